"""Proving that a cost is supermodular, or separable: both it and its negative are supermodular."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

import sympy

from convex_profit._engine.checks.inequalities.regions import nonnegative
from convex_profit._engine.checks.outcome import Lead, Outcome, attempt, every, first, substitute
from convex_profit._engine.checks.proofs.cells import cells, facets
from convex_profit._engine.checks.proofs.convexity import convex
from convex_profit._engine.checks.proofs.domain import completed, continuous
from convex_profit._engine.checks.proofs.hessians import derivatives
from convex_profit._engine.checks.proofs.monotonicity import nondecreasing, rises_with
from convex_profit._engine.checks.proofs.structure import (
    UP,
    compositions,
    ridge,
    shown,
    summands,
    unscaled,
)
from convex_profit._engine.formulas.pieces import is_smooth
from convex_profit._engine.formulas.structure import terms, variables_of

_STEPS = sympy.symbols("step:2", cls=sympy.Dummy, nonnegative=True)


def supermodular(cost: sympy.Expr) -> Outcome:
    """Prove g(a ∨ b) + g(a ∧ b) ≥ g(a) + g(b) for a `cost` that is defined on the orthant."""
    coupled = sympy.Add(*(term for term in terms(cost) if len(variables_of(term)) > 1))
    return first(_attempts(coupled)) if coupled else Outcome("each term has at most one variable")


def separable(cost: sympy.Expr) -> Outcome:
    """Prove that a `cost` that is defined on the orthant is a sum of functions of one variable."""
    if all(len(variables_of(term)) == 1 for term in terms(cost)):
        return Outcome("each term has at most one variable")
    sides = (supermodular(side * cost) for side in (-1, 1))
    return every(sides, "the terms that couple its variables cancel out")


def _attempts(cost: sympy.Expr) -> Iterator[Outcome]:
    if len(parts := summands(cost)) > 1:
        yield every(map(supermodular, parts), "each of its terms is supermodular")
    if (form := ridge(cost)) and min(form.values()) > 0 and convex(cost):
        yield Outcome("it is a convex function of a linear form without negative slopes")
    if not is_smooth(cost):
        yield _as_product(cost)
    yield _by_derivatives(cost)
    for outer, h in compositions(cost):
        if rises_with(outer, UP) and convex(outer) and supermodular(h) and nondecreasing(h):
            yield Outcome(
                f"it is a convex, nondecreasing function of {shown(h)},"
                " which is supermodular and nondecreasing"
            )
    if not is_smooth(cost) and not continuous(cost):
        pairs = (_by_definition(cost, x, y) for x, y in combinations(variables_of(cost), 2))
        yield every(pairs, "the inequality holds on every rectangle, whichever pieces it meets")


@attempt
def _as_product(cost: sympy.Expr) -> Outcome:
    side, body = unscaled(cost)
    if side < 0 or not body.is_Mul or not all(map(continuous, body.args)):
        return Outcome()
    factors = (
        nonnegative(completed(f)) and nondecreasing(f) and supermodular(f) for f in body.args
    )
    return every(factors, "it is a product of non-negative, nondecreasing, supermodular factors")


@attempt
def _by_derivatives(cost: sympy.Expr) -> Outcome:
    kinks = "" if is_smooth(cost) else ", nor does one slope drop at a kink as another load grows"
    proof = f"no mixed second derivative is ever negative{kinks}"
    return continuous(cost) and every(_mixed_derivatives(cost), proof)


def _mixed_derivatives(cost: sympy.Expr) -> Iterator[Outcome]:
    for region, piece in cells(cost):
        of = derivatives(piece, region)
        for i, j in combinations(range(len(of.variables)), 2):
            yield _in_plane(
                of.space.nonnegative(of.hessian[i, j]), of.variables[i], of.variables[j]
            )
    for region, normal, jump in facets(cost):
        for x, y in combinations(variables_of(cost), 2):
            yield _in_plane(nonnegative(jump[x] * normal[y], region), x, y)


def _in_plane(outcome: Outcome, x: sympy.Symbol, y: sympy.Symbol) -> Outcome:
    plane = {x: Fraction(1), y: Fraction(1)}
    return Outcome(outcome.proof, tuple(Lead(lead.point, plane) for lead in outcome.leads))


@attempt
def _by_definition(cost: sympy.Expr, x: sympy.Symbol, y: sympy.Symbol) -> Outcome:
    difference = completed(cost)
    for variable, step in zip((x, y), _STEPS, strict=True):
        difference = substitute(difference, {variable: variable + step}) - difference
    return nonnegative(difference)
