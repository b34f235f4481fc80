"""A caller's vectors made exact, so that no float of theirs decides anything."""

from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import Any

from convex_profit._engine.exact.rationals import rational
from convex_profit._engine.exact.real import Number, Real
from convex_profit.errors import InputError


def vector(numbers: object, length: int | None = None, what: str = "prices") -> tuple[Number, ...]:
    """Numbers that may be irrational. `what` names them in an error."""
    entries = _entries(numbers, length, what)
    return tuple([x if type(x) is Real else rational(x) for x in entries])


def amounts(numbers: object, length: int | None = None, what: str = "size") -> tuple[Fraction, ...]:
    """Rational numbers. `what` names them in an error."""
    return tuple(map(rational, _entries(numbers, length, what)))


def dot(left: Iterable[Number], right: Iterable[Number]) -> Number:
    """The inner product of two vectors of equal length."""
    return sum((a * b for a, b in zip(left, right, strict=True)), Fraction(0))


def _entries(numbers: Any, length: int | None, what: str) -> tuple[object, ...]:
    # "12" would pass for [1, 2], a mapping for its keys, and a set in any order.
    if not isinstance(numbers, tuple | list) and (
        isinstance(numbers, str | bytes | Mapping | Set) or not isinstance(numbers, Iterable)
    ):
        raise InputError(f"{what}: expected a list of numbers, got {type(numbers).__name__}")
    entries = tuple(numbers)
    if length is not None and len(entries) != length:
        raise InputError(f"{what}: expected {length} numbers, got {len(entries)}")
    return entries
