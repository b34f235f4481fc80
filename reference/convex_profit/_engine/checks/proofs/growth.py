"""Whether the slope of t ↦ g(t·u) tends to infinity along every ray u ≥ 0, u ≠ 0."""

import math
from collections.abc import Iterator
from fractions import Fraction

import sympy

from convex_profit._engine.checks.inequalities import polynomials
from convex_profit._engine.checks.inequalities.ratios import HUGE, estimate, round_fraction_of
from convex_profit._engine.checks.inequalities.regions import nonnegative, rule_out
from convex_profit._engine.checks.inequalities.signs import Constraint
from convex_profit._engine.checks.inequalities.space import Space
from convex_profit._engine.checks.outcome import Lead, Outcome, Point, attempt, every, first
from convex_profit._engine.checks.proofs.cells import cells
from convex_profit._engine.checks.proofs.convexity import convex
from convex_profit._engine.checks.proofs.domain import analytic, restricted
from convex_profit._engine.checks.proofs.monotonicity import nondecreasing
from convex_profit._engine.checks.proofs.strictness import strictly_convex
from convex_profit._engine.checks.proofs.structure import summands
from convex_profit._engine.checks.proofs.supermodularity import supermodular
from convex_profit._engine.exact import ball, evaluator, symbolic
from convex_profit._engine.formulas.calculus import derivative
from convex_profit._engine.formulas.pieces import Condition, Region, is_smooth
from convex_profit._engine.formulas.structure import Variables, groups, variables_of

_T = sympy.Dummy("t", nonnegative=True)
_STARTS = (1, 10**3, 10**6, 10**12, 10**24, 10**50)


@attempt
def gradient_unbounded(cost: sympy.Expr, variables: Variables) -> Outcome:
    """Prove it for a `cost` that is defined on the orthant. A lead's point is a ray's direction."""
    if missing := [x for x in variables if x not in variables_of(cost)]:
        return Outcome(leads=(Lead({x: Fraction(x == missing[0]) for x in variables}),))
    axes = every(_steepens(cost, x) for x in variables)
    return axes and first(_beyond_the_axes(cost, variables))


def _beyond_the_axes(cost: sympy.Expr, variables: Variables) -> Iterator[Outcome]:
    if len(groups(cost)) == len(variables):
        yield Outcome("its slope tends to infinity in each variable, whatever the others are")
    # For a convex cost the claim is g(t·u)/t → ∞, which adding a convex term cannot spoil.
    if convex(cost):
        if supermodular(cost) or nondecreasing(cost):
            yield Outcome(
                "it is convex, and outgrows linear functions on the axes, so on every ray"
            )
        if len(parts := summands(cost)) > 1 and all(map(convex, parts)):
            core = sympy.Add(*(part for part in parts if nondecreasing(part) or supermodular(part)))
            if all(_steepens(core, x) for x in variables):
                yield Outcome(
                    "its terms are convex, and some outgrow linear functions on every ray"
                )
            if any(gradient_unbounded(part, variables) for part in parts):
                yield Outcome(
                    "its terms are convex, and one outgrows linear functions on every ray"
                )
    yield _by_degrees(cost)
    yield _by_radial_curvature(cost)


@attempt
def _steepens(cost: sympy.Expr, x: sympy.Symbol) -> Outcome:
    """Prove that t·f''(t) ≥ c > 0 from some t on, along the axis of `x`. Then f' ≥ c·log(t) - C."""
    axis = {y: Fraction(y == x) for y in variables_of(cost)}
    for start, tail, piece in _tails(cost, axis):
        curvature = _T * derivative(piece, _T, _T)
        least = min(_values(curvature, start) or [Fraction(0)])
        if least > 0 and nonnegative(curvature - symbolic(round_fraction_of(least)), tail):
            return Outcome("its slope tends to infinity")
    return Outcome(leads=(Lead(axis),))


def slope_bound(cost: sympy.Expr, direction: Point) -> tuple[int, int] | None:
    """Some (T, C) for which it is proved that t ↦ g(t·direction) has slope ≤ C at all t > T."""
    for start, tail, piece in _tails(cost, direction):
        slope = derivative(piece, _T)
        values = _values(slope, start)
        is_moderate = len(values) > 1 and values[-1] < HUGE
        if is_moderate and values[-1] - values[-2] < 1 + abs(values[-2]) / 8:
            for bound in (guess := max(0, math.ceil(max(values))), 2 * guess + 1):
                if nonnegative(bound - slope, tail):
                    return start, bound
    return None


def _tails(cost: sympy.Expr, direction: Point) -> Iterator[tuple[int, Region, sympy.Expr]]:
    """Half-lines t > T on which t ↦ g(t·direction) is one analytic formula."""
    ray = restricted(cost, {x: _T * symbolic(direction.get(x, 0)) for x in variables_of(cost)})
    for start in _STARTS:
        tail = (Condition(_T, ">"), Condition(_T - start, ">"))
        for region, piece in (found := cells(ray, tail))[: len(found) == 1]:
            walls_are_behind = all(rule_out((Condition(-h, ">="), *tail)) for h, _ in region)
            if walls_are_behind and analytic(piece, tail) and _is_exactly(ray, piece, tail):
                yield start, tail, piece


def _is_exactly(ray: sympy.Expr, piece: sympy.Expr, tail: Region) -> bool:
    """A cell says nothing of single points, at which a Piecewise may jump."""
    return not ray.has(sympy.Piecewise) or bool(rule_out((Condition(ray - piece, "!="), *tail)))


def _values(expression: sympy.Expr, start: int) -> list[Fraction]:
    """Estimates far along the half-line, from which a bound is guessed."""
    evaluate = evaluator(expression, (_T,))
    balls = (ball(evaluate([Fraction(start * k + 1)]), 1024) for k in (1, 3, 100, 10**6, 10**30))
    return [estimate(each) for each in balls if each.is_finite()]


@attempt
def _by_degrees(cost: sympy.Expr) -> Outcome:
    """On each ray, a polynomial needs a first non-zero homogeneous part that is positive."""
    if not is_smooth(cost):
        return Outcome()
    space = Space([cost], (Condition(sympy.Add(*variables_of(cost)), ">"),))
    if (polynomial := space.field.polynomial(cost)) is None:
        return Outcome()
    proof = "on every ray it is a polynomial of degree 2 or more, with a positive leading term"
    if convex(cost) and strictly_convex(cost, variables_of(cost)):
        return Outcome(proof)
    vanishing: list[Constraint] = []
    for part in polynomials.homogeneous_parts(polynomial):
        if not (outcome := convex(cost) or space.rule_out((-part, ">"), *vanishing)):
            return outcome
        vanishing.append((part, "="))
        if outcome := space.rule_out(*vanishing):
            return Outcome(proof)
    return outcome


@attempt
def _by_radial_curvature(cost: sympy.Expr) -> Outcome:
    """Prove that zᵀ∇²g(z)z ≥ c·Σzᵢ far out, which is the test of `_steepens` on all rays."""
    variables = variables_of(cost)
    if not is_smooth(cost) or len(variables) > 3:
        return Outcome()
    total = sympy.Add(*variables)
    curvature = sympy.Add(*(x * y * derivative(cost, x, y) for x in variables for y in variables))
    for start in _STARTS[:2]:
        far = (Condition(total - start, ">"),)
        if analytic(cost, far) and nonnegative(curvature - total / 1000, far):
            return Outcome("far out, its curvature along any ray falls no faster than 1/t")
    return Outcome()
