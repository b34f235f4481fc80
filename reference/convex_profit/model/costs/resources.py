"""The names of a cost's resources, and their order."""

from collections.abc import Iterable

import sympy

from convex_profit import limits
from convex_profit.errors import InputError, LimitError


def names_in(expression: sympy.Expr) -> set[str]:
    """The names of the variables."""
    return {symbol.name for symbol in expression.free_symbols}


def alphabetical(used: set[str]) -> tuple[str, ...]:
    """The names in their default order, which is alphabetical without regard to case."""
    return tuple(sorted(used, key=lambda name: (name.casefold(), name)))


def checked(used: tuple[str, ...], given: Iterable[str] | None) -> tuple[str, ...]:
    """The resources that were `given`, which must cover those `used`. One name needs no list."""
    if isinstance(given, str) and set(used) <= {given}:
        given = [given]
    resources = used if given is None else tuple(given)
    if not resources:
        raise InputError("the cost has no variable; name its resources")
    if len(resources) > limits.DIMENSION:
        raise LimitError(f"{len(resources)} resources are past the limit of {limits.DIMENSION}")
    for name in resources:
        if resources.count(name) > 1:
            raise InputError(f"the resource {name!r} is named twice")
    for name in used:
        if name not in resources:
            known = ", ".join(map(repr, resources))
            raise InputError(f"unknown variable {name!r} in the cost; the resources are {known}")
    return resources
