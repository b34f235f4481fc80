"""Checking the arguments of the strategies and of the search."""

from collections.abc import Iterable, Sequence
from numbers import Integral
from reprlib import repr as brief

from convex_profit.errors import AssumptionError, InputError
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.testing.drawing.recipes import cost_of


def whole(name: str, number: object, least: int, most: int | None = None) -> int:
    """An integer within these bounds."""
    if isinstance(number, Integral) and not isinstance(number, bool):
        count = int(number)
        if least <= count and (most is None or count <= most):
            return count
    span = f"of at least {least}" if most is None else f"from {least} to {most}"
    raise InputError(f"{name}: expected a whole number {span}, got {brief(number)}")


def flag(name: str, value: object) -> bool:
    """True or False."""
    if value not in (True, False):
        raise InputError(f"{name}: expected True or False, got {brief(value)}")
    return bool(value)


def some_of(name: str, given: str | Iterable[str], known: Sequence[str]) -> tuple[str, ...]:
    """One or more of the known words. A set is put in order, so that seeded runs repeat."""
    words = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    unknown = [word for word in words if word not in known]
    if unknown or not words:
        fault = f"{brief(unknown[0])} is unknown" if unknown else "none is given"
        raise InputError(f"{name}: {fault}; choose from {', '.join(known)}")
    return tuple(sorted(words, key=known.index) if isinstance(given, set | frozenset) else words)


def given_cost(cost: object, ties: bool) -> Cost:
    """A convex cost. Ties are ruled out along its curve, so it may need one."""
    g = cost_of(cost) if isinstance(cost, str) else cost
    if not isinstance(g, Cost):
        raise InputError(f"cost: expected a Cost or its text, got {brief(cost)}")
    g.require("convex")
    if not ties:
        try:
            balanced_curve(g)
        except AssumptionError as error:
            raise AssumptionError(f"ties=False speaks of thresholds, but {error}") from None
    return g
