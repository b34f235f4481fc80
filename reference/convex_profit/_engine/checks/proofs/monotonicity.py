"""Proving that a cost is nondecreasing in each variable."""

from collections.abc import Iterator
from fractions import Fraction

import sympy

from convex_profit._engine.checks.inequalities.regions import nonnegative
from convex_profit._engine.checks.outcome import Lead, Outcome, attempt, every, first, substitute
from convex_profit._engine.checks.proofs.cells import cells
from convex_profit._engine.checks.proofs.domain import completed, continuous
from convex_profit._engine.checks.proofs.hessians import derivatives
from convex_profit._engine.checks.proofs.structure import UP, compositions, summands, unscaled
from convex_profit._engine.formulas.pieces import is_smooth
from convex_profit._engine.formulas.structure import variables_of

_STEP = sympy.Dummy("step", nonnegative=True)


@attempt
def nondecreasing(cost: sympy.Expr) -> Outcome:
    """Prove that `cost`, which is defined on the orthant, never falls as a variable grows."""
    return first(_attempts(cost))


def _attempts(cost: sympy.Expr) -> Iterator[Outcome]:
    if len(parts := summands(cost)) > 1:
        yield every(map(nondecreasing, parts), "each of its terms is nondecreasing")
    side, body = unscaled(cost)
    if isinstance(body, sympy.Max | sympy.Min):
        pieces = (nondecreasing(side * piece) for piece in body.args)
        yield every(pieces, "each of its pieces is nondecreasing")
    if not is_smooth(cost):
        for outer, h in compositions(cost):
            parts_hold = rises_with(outer, UP) and nondecreasing(h)
            yield every([parts_hold], "it is a composition of nondecreasing functions")
    slopes = (rises_with(cost, x) for x in variables_of(cost))
    yield every(slopes, "it is continuous and no partial derivative is ever negative")
    if not is_smooth(cost) and not continuous(cost):
        steps = (_by_definition(cost, x) for x in variables_of(cost))
        yield every(steps, "no step along an axis lowers it, from any piece to any other")


@attempt
def rises_with(cost: sympy.Expr, x: sympy.Symbol) -> Outcome:
    """Prove that `cost` is continuous, and that its slope in `x` is never negative."""
    return continuous(cost) and every(_slopes(cost, x))


def _slopes(cost: sympy.Expr, x: sympy.Symbol) -> Iterator[Outcome]:
    for region, piece in cells(cost):
        if x in variables_of(piece):
            of = derivatives(piece, region)
            outcome = of.space.nonnegative(of.gradient[of.variables.index(x)])
            leads = tuple(Lead(lead.point, {x: Fraction(1)}) for lead in outcome.leads)
            yield Outcome(outcome.proof, leads)


@attempt
def _by_definition(cost: sympy.Expr, x: sympy.Symbol) -> Outcome:
    return nonnegative(substitute(completed(cost), {x: x + _STEP}) - completed(cost))
