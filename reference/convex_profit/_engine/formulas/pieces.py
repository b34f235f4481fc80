"""The one piecewise form: a kinked expression as smooth formulas on disjoint regions.

The reader says which regions are `possible`. So one walk lists the cells of the orthant for a
proof, or finds the single piece at a point, along a ray or far away.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

import sympy

from convex_profit._engine.formulas.nodes import rebuilt

Relation = Literal[">", ">=", "=", "!="]
SIGNS: dict[Relation, set[int]] = {">": {1}, ">=": {0, 1}, "=": {0}, "!=": {-1, 1}}


class Condition(NamedTuple):
    """`expression` stands in `relation` to zero."""

    expression: sympy.Expr
    relation: Relation


Region = tuple[Condition, ...]
"""The points of the closed orthant that meet every condition."""

Case = tuple[Region, sympy.Expr]
Possible = Callable[[Region], bool]
"""False only of a region that holds no point of interest."""


class Filled(sympy.Function):  # type: ignore[misc]
    """`Filled(u, formula, limit)` is `formula` where u ≠ 0, and its `limit` where u = 0."""

    nargs = 3

    @classmethod
    def eval(cls, u: sympy.Expr, formula: sympy.Expr, limit: sympy.Expr) -> sympy.Expr | None:
        return limit if u == 0 or formula == limit else formula if u.is_Rational else None


KINKS = (sympy.Max, sympy.Min, sympy.Abs, sympy.Piecewise, Filled)


@lru_cache(maxsize=2**14)
def is_smooth(expression: sympy.Basic) -> bool:
    """Whether `expression` is one formula, without cases."""
    return not isinstance(expression, KINKS) and all(map(is_smooth, expression.args))


def piece(expression: sympy.Expr, side: Callable[[sympy.Expr], int]) -> Case:
    """The one case that holds where `side` gives the sign of each smooth expression."""
    known: dict[sympy.Expr, int] = {}

    def holds(region: Region) -> bool:
        for h, relation in region:
            if (known[h] if h in known else known.setdefault(h, side(h))) not in SIGNS[relation]:
                return False
        return True

    return next(cases(expression, (), holds))


def cases(expression: sympy.Expr, region: Region, possible: Possible) -> Iterator[Case]:
    """Disjoint parts that cover the smooth `region`, each with the one formula valid there."""
    if is_smooth(expression):
        yield region, expression
    elif isinstance(expression, KINKS):
        for conditions, value in branches(expression, lambda c: any(parts(c, region, possible))):
            for part in parts(conditions, region, possible):
                yield from cases(value, part, possible)
    else:
        arguments = expression.args
        i = next(i for i, argument in enumerate(arguments) if not is_smooth(argument))
        for part, value in cases(arguments[i], region, possible):
            yield from cases(_replaced(expression, i, value), part, possible)


@lru_cache(maxsize=2**14)
def _replaced(node: sympy.Expr, index: int, value: sympy.Expr) -> sympy.Expr:
    return rebuilt(node.func, [*node.args[:index], value, *node.args[index + 1 :]])


def parts(conditions: Region, region: Region, possible: Possible) -> Iterator[Region]:
    """Smooth regions whose union is the part of the smooth `region` where `conditions` hold."""
    kinked = [each for each in conditions if not is_smooth(each.expression)]
    part = region + tuple([c for c in conditions if c not in kinked and c not in region])
    if part != region and not possible(part):
        return
    if not kinked:
        yield part
        return
    (h, relation), *rest = kinked
    for within, value in cases(h, part, possible):
        yield from parts((Condition(value, relation), *rest), within, possible)


def branches(node: sympy.Expr, possible: Possible) -> list[Case]:
    """The choices of one kink, on disjoint regions. They may hold kinks themselves."""
    if not isinstance(node, sympy.Piecewise):
        return _choices(node)
    found: list[Case] = []
    unclaimed: list[Region] = [()]
    for value, test in node.args:
        outcomes = [each for region in unclaimed for each in _decide(test, region, possible)]
        found += [(region, value) for region, holds in outcomes if holds]
        unclaimed = [region for region, holds in outcomes if not holds]
    return found + [(region, sympy.nan) for region in unclaimed]


@lru_cache(maxsize=1024)
def _choices(node: sympy.Expr) -> list[Case]:
    u = node.args[0]
    if isinstance(node, sympy.Abs):
        return [((Condition(u, ">="),), u), ((Condition(-u, ">"),), -u)]
    if isinstance(node, Filled):
        sides = (Condition(u, ">"), Condition(-u, ">"), Condition(u, "="))
        return [((each,), node.args[1 + (each.relation == "=")]) for each in sides]
    side, rivals = 1 if isinstance(node, sympy.Max) else -1, list(enumerate(node.args))
    return [
        (tuple(Condition(side * (a - b), ">" if j < i else ">=") for j, b in rivals if j != i), a)
        for i, a in rivals
    ]


def _decide(test: sympy.Basic, region: Region, possible: Possible) -> Iterator[tuple[Region, bool]]:
    """Split `region` into parts on each of which `test` is true or false."""
    if test in (sympy.true, sympy.false):
        yield region, bool(test)
    elif isinstance(test, sympy.And | sympy.Or):
        head, *tail = test.args
        for part, holds in _decide(head, region, possible):
            if holds == isinstance(test, sympy.Or):
                yield part, holds
            else:
                yield from _decide(test.func(*tail), part, possible)
    else:
        for condition, holds in zip(_sides(test), (True, False), strict=True):
            if possible(part := (*region, condition)):
                yield part, holds


@lru_cache(maxsize=4096)
def _sides(test: sympy.Basic) -> Region:
    """The condition that makes a comparison true, and the one that makes it false."""
    if isinstance(test, sympy.Eq | sympy.Ne):
        both = (Condition(test.lhs - test.rhs, "="), Condition(test.lhs - test.rhs, "!="))
        return both if isinstance(test, sympy.Eq) else both[::-1]
    gap, is_strict = test.gts - test.lts, isinstance(test, sympy.Lt | sympy.Gt)
    return Condition(gap, ">" if is_strict else ">="), Condition(-gap, ">=" if is_strict else ">")
