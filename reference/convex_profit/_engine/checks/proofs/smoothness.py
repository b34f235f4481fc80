"""Proving that a cost is continuously differentiable on the closed orthant."""

from collections.abc import Iterator

import sympy

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities.regions import zero
from convex_profit._engine.checks.outcome import Outcome, attempt, every, first, relaxed
from convex_profit._engine.checks.proofs.cells import cells, facets
from convex_profit._engine.checks.proofs.domain import analytic, continuous
from convex_profit._engine.checks.proofs.structure import compositions, summands
from convex_profit._engine.formulas.calculus import derivative
from convex_profit._engine.formulas.pieces import Region, is_smooth
from convex_profit._engine.formulas.rewriting import distributed, together
from convex_profit._engine.formulas.sizes import nodes_in
from convex_profit._engine.formulas.structure import variables_of


@attempt
def differentiable(cost: sympy.Expr) -> Outcome:
    """Prove that `cost` has a gradient, one-sided on the boundary, and that it is continuous."""
    if is_smooth(cost) and analytic(cost, ()):
        return Outcome("it is built from functions that are smooth on the whole orthant")
    return continuous(cost) and first(_attempts(cost))


def _attempts(cost: sympy.Expr) -> Iterator[Outcome]:
    if len(parts := summands(cost)) > 1:
        yield every(map(differentiable, parts), "each of its terms has a continuous gradient")
    for outer, h in compositions(cost):
        if differentiable(h) and _by_gradients(outer):
            yield Outcome("it is a composition of functions with continuous gradients")
    yield _by_gradients(cost)


@attempt
def _by_gradients(cost: sympy.Expr) -> Outcome:
    if not (outcome := continuous(cost)):
        return outcome
    inside = (
        _is_continuous(derivative(piece, x), relaxed(region))
        for region, piece in cells(cost)
        for x in variables_of(piece)
    )
    across = (zero(change, region) for region, _, jump in facets(cost) for change in jump.values())
    kinks = "" if is_smooth(cost) else ", and the pieces agree in value and slope where they meet"
    return every(inside) and every(across, f"its gradient is continuous up to the boundary{kinks}")


def _is_continuous(slope: sympy.Expr, region: Region) -> Outcome:
    """A singularity may cancel only once the formula is rearranged."""
    spend(20 * nodes_in(slope))
    rearrangements = (sympy.S, distributed, together)
    return first(continuous(rearrange(slope), region) for rearrange in rearrangements)
