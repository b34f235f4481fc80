"""A value v(A) that is a function of the whole set, as in Section 6, in place of a sum."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from convex_profit._engine.exact import Number, Real
from convex_profit._io.display import shortened
from convex_profit._io.vectors import exact_size
from convex_profit.errors import InputError

SetFunction = Callable[[frozenset[str]], Number]
"""A function of sets of item ids, with the value 0 on the empty set."""


@dataclass(frozen=True)
class _Exact:
    function: Callable[[frozenset[str]], Any]

    def __call__(self, ids: Iterable[str]) -> Number:
        ids = frozenset(ids)
        value = self.function(ids)
        try:
            return value if isinstance(value, Real) else exact_size(value)
        except InputError:
            raise InputError(
                f"values: the function gave {shortened(repr(value), 40)} for the set "
                f"{shortened(repr(sorted(ids)), 80)}, and not a finite number"
            ) from None


def exact_values(values: object) -> SetFunction | None:
    """Return the user's function with exact results: a float counts as the decimal it prints as."""
    if values is None or isinstance(values, _Exact):
        return values
    if not callable(values):
        raise InputError(
            f"values: expected a function of a set of ids, got {type(values).__name__}"
        )
    return _Exact(values)
