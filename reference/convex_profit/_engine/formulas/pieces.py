"""An expression with kinks, as smooth formulas on disjoint regions.

`cases` lists them all, but for the regions that the caller rules out. `piece` finds the one formula
that holds at a point or along a ray.
"""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import Literal, NamedTuple

import sympy

from convex_profit._engine.formulas.lines import Line, as_line, interval, is_empty, line_of
from convex_profit._engine.formulas.nodes import rebuilt

Relation = Literal[">", ">=", "=", "!="]
SIGNS: dict[Relation, set[int]] = {">": {1}, ">=": {0, 1}, "=": {0}, "!=": {-1, 1}}

_FEW = 12  # So many conditions are not worth thinning out.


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


def piece(
    expression: sympy.Expr, side: Callable[[sympy.Expr], int]
) -> tuple[sympy.Expr, Iterator[sympy.Expr]]:
    """The formula that holds where `side` gives the sign of each smooth expression.

    It goes on holding for as long as none of the expressions that come with it changes sign.
    """
    rivals: list[tuple[sympy.Expr, sympy.Expr]] = []
    sign = cache(side)

    def compare(a: sympy.Expr, b: sympy.Expr = sympy.S.Zero) -> int:
        rivals.append((a, b))
        return sign(_gap(a, b))

    def holds(test: sympy.Basic) -> bool:
        if isinstance(test, sympy.And | sympy.Or):
            return (all if isinstance(test, sympy.And) else any)(map(holds, test.args))
        if test in (sympy.true, sympy.false):
            return bool(test)
        h, relation = _sides(test)[0]
        return compare(resolved(h)) in SIGNS[relation]

    @cache
    def resolved(node: sympy.Expr) -> sympy.Expr:
        if is_smooth(node):
            return node
        if isinstance(node, sympy.Piecewise):
            return resolved(next((value for value, test in node.args if holds(test)), sympy.nan))
        if isinstance(node, Filled):
            return resolved(node.args[1 if compare(resolved(node.args[0])) else 2])
        best, *others = arguments = [resolved(argument) for argument in node.args]
        if isinstance(node, sympy.Abs):
            return -best if compare(best) < 0 else best
        if not isinstance(node, sympy.Max | sympy.Min):
            return resolved(rebuilt(node.func, arguments))
        for other in others:
            if sign(_gap(other, best)) == (1 if isinstance(node, sympy.Max) else -1):
                best = other
        rivals.extend((best, other) for other in arguments if other != best)
        return best

    return resolved(expression), (_gap(a, b) for a, b in rivals)


@lru_cache(maxsize=2**16)
def _gap(a: sympy.Expr, b: sympy.Expr) -> sympy.Expr:
    return a - b


def are_apart(region: Region) -> bool:
    """Whether two linear bounds on one variable contradict each other, even with equality."""
    lines = [
        line
        for h, relation in region
        if relation != "!=" and (line := as_line(h)) and line.x is not None
    ]
    bounds = (
        [(0, line, False) for line in lines if line.x == x] for x in {line.x for line in lines}
    )
    return any(is_empty(*interval(each)) for each in bounds)


def tightened(region: Region) -> Region | None:
    """A long `region` without the linear bounds that others imply; None if they leave no point."""
    if len(region) <= _FEW:
        return region
    bounds: dict[sympy.Symbol, list[tuple[int, Line, bool]]] = {}
    for place, (h, relation) in enumerate(region):
        if relation in (">", ">=") and (line := as_line(h)) and line.x is not None:
            bounds.setdefault(line.x, []).append((place, line, relation == ">"))
    needless: set[int] = set()
    for each in bounds.values():
        if is_empty(*(ends := interval(each))):
            return None
        needless |= {place for place, _, _ in each} - {end.place for end in ends if end}
    return tuple(condition for place, condition in enumerate(region) if place not in needless)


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
        left = (tightened(region) for region, holds in outcomes if not holds)
        unclaimed = [region for region in left if region is not None]
    return found + [(region, sympy.nan) for region in unclaimed]


@lru_cache(maxsize=1024)
def _choices(node: sympy.Expr) -> list[Case]:
    u = node.args[0]
    if isinstance(node, sympy.Abs):
        return [((Condition(u, ">="),), u), ((Condition(-u, ">"),), -u)]
    if isinstance(node, Filled):
        sides = (Condition(u, ">"), Condition(-u, ">"), Condition(u, "="))
        return [((each,), node.args[1 + (each.relation == "=")]) for each in sides]
    side, found = 1 if isinstance(node, sympy.Max) else -1, []
    for i, a in enumerate(node.args):
        gaps = ((side * (a - node.args[j]), j < i) for j in _rivals(node.args, i, side))
        found.append((tuple(Condition(h, ">" if is_later else ">=") for h, is_later in gaps), a))
    return found


def _rivals(arguments: tuple[sympy.Expr, ...], i: int, side: int) -> list[int]:
    """The arguments that the i-th must beat. Among many lines, its two neighbours will do."""
    others = [j for j in range(len(arguments)) if j != i]
    lines = list(filter(None, map(as_line, arguments)))
    if not _FEW < len(lines) == len(arguments) or len({line.x for line in lines} - {None}) > 1:
        return others
    x, slope, offset, _ = lines[i]
    gaps = [line_of(x, side * (slope - b.slope), side * (offset - b.offset)) for b in lines]
    ends = interval((j, gaps[j], j < i) for j in others if gaps[j].slope)
    return [end.place for end in ends if end] + [j for j in others if not gaps[j].slope]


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
