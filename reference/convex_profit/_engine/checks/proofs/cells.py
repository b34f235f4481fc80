"""A continuous cost as analytic pieces on open cells, and the facets between the cells.

Together they cover the open orthant except for a set that almost every line misses. A continuous
function is therefore convex, supermodular or monotone as soon as it is so inside each cell and
across each facet.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, islice
from typing import NamedTuple

import sympy

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities.regions import cases, positive, rule_out, zero
from convex_profit._engine.checks.inequalities.samples import sample_points
from convex_profit._engine.checks.outcome import TooHard, interior
from convex_profit._engine.checks.proofs.domain import analytic, completed, continuous
from convex_profit._engine.exact import ball, evaluator
from convex_profit._engine.formulas.derivatives import derivative
from convex_profit._engine.formulas.pieces import Condition, Filled, Region, are_apart, tightened
from convex_profit._engine.formulas.structure import variables_of


class Cell(NamedTuple):
    """The cost is `piece` on the open `region`."""

    region: Region
    piece: sympy.Expr


class Facet(NamedTuple):
    """Crossing `region` in the direction of `normal`, which is not 0, the gradient gains `jump`."""

    region: Region
    normal: dict[sympy.Symbol, sympy.Expr]
    jump: dict[sympy.Symbol, sympy.Expr]


@lru_cache(maxsize=1024)
def cells(expression: sympy.Expr, region: Region = ()) -> list[Cell]:
    """The cells of `expression` in the open orthant, within the open `region`."""
    found = []
    for conditions, piece in cases(_parted(expression), interior(expression) + region):
        shorter = tightened(conditions)
        opened = None if shorter is None else _opened(shorter)
        if opened is not None and (piece == expression or not rule_out(opened)):
            found.append(Cell(opened, piece))
    return found


def _parted(expression: sympy.Expr) -> sympy.Expr:
    """With a wall at each removable singularity that lies inside the orthant."""
    if not any(not positive(f.args[0], interior(f)) for f in completed(expression).atoms(Filled)):
        return expression
    return completed(expression)


def _opened(conditions: Region) -> Region | None:
    """An open region that differs from `conditions` only on a thin set; None if they are thin.

    Each of its expressions changes sign wherever it is zero, so every wall parts two cells.
    """
    opened: Region = ()
    for h, relation in conditions:
        polynomial = _polynomial(h)
        if zero(h, opened) if polynomial is None else polynomial.is_zero:
            if relation in (">", "!="):
                return None
        elif relation != "!=" and (polynomial is not None or _is_wall(h, opened)):
            if relation == "=":
                return None
            opened += (Condition(_odd_part(h), ">"),)
        else:
            raise TooHard
    return tuple(dict.fromkeys(opened))


def _is_wall(h: sympy.Expr, region: Region) -> bool:
    return bool(analytic(h, region) and rule_out((*_critical(h), *region)))


def is_rarely_zero(h: sympy.Expr, region: Region) -> bool:
    """Whether `h` is proved analytic on the open `region`, and zero on no open part of it."""
    if analytic(h, interior(h)):  # the orthant is connected, so one value settles it
        evaluate = evaluator(h, variables := variables_of(h))
        points = (list(point.values()) for point in sample_points(variables) if all(point.values()))
        return any(ball(evaluate(point), 256) != 0 for point in islice(points, 20))
    return _is_wall(h, region)


def facets(expression: sympy.Expr) -> Iterator[Facet]:
    """The facets of a continuous `expression`. On each, `normal` and `jump` are continuous."""
    variables = variables_of(expression)
    for one, other in combinations(cells(expression), 2):
        if are_apart(one.region + other.region):
            continue
        walls = [h for h, _ in one.region if (-h, ">") in other.region]
        if not walls:
            raise TooHard
        h = walls[0]
        sides = [k for k, _ in dict.fromkeys(one.region + other.region) if k not in (h, -h)]
        # A wall that may coincide with this one must not exclude the facet.
        region = (
            Condition(h, "="),
            *(Condition(k, ">" if k.is_Symbol or _coprime(h, k) else ">=") for k in sides),
        )
        if rule_out(region):
            continue
        normal = {x: derivative(h, x) for x in variables}
        jump = {x: derivative(one.piece, x) - derivative(other.piece, x) for x in variables}
        # Not just the jump: a singular term that both pieces share would cancel in it.
        formulas = (derivative(each, x) for each in (h, one.piece, other.piece) for x in variables)
        if not all(continuous(formula, region) for formula in formulas):
            raise TooHard
        if _polynomial(h) is None and not rule_out((*_critical(h), *region)):
            raise TooHard
        yield Facet(region, normal, jump)


def _critical(h: sympy.Expr) -> Region:
    """Where `h` and its gradient are zero."""
    return tuple(Condition(part, "=") for part in (h, *(derivative(h, x) for x in variables_of(h))))


@lru_cache(maxsize=4096)
def _polynomial(h: sympy.Expr) -> sympy.Poly | None:
    variables = variables_of(h)
    spend(500)
    polynomial = h.as_poly(*variables) if variables else None
    is_rational = polynomial is not None and (polynomial.domain.is_QQ or polynomial.domain.is_ZZ)
    return polynomial if is_rational else None


@lru_cache(maxsize=4096)
def _odd_part(h: sympy.Expr) -> sympy.Expr:
    """Almost everywhere of the sign of `h`. For a polynomial, it has no repeated factor."""
    if h.is_Symbol or (polynomial := _polynomial(h)) is None:
        return h
    constant, factors = polynomial.sqf_list()
    odd = math.prod(
        (f for f, times in factors if times % 2), start=polynomial.one * sympy.sign(constant)
    )
    return odd.as_expr().as_content_primitive()[1]


def _coprime(h: sympy.Expr, k: sympy.Expr) -> bool:
    one, other = _polynomial(h), _polynomial(k)
    if one is None or other is None:
        return False
    if one.is_linear and other.is_linear:  # both are primitive
        return k not in (h, -h)
    return bool(one.gcd(other).is_ground)
