"""Loads at which a cost is infinite or not real. A 0/0 that has a limit does not count."""

from contextlib import suppress
from functools import lru_cache
from itertools import islice

import sympy

from convex_profit._engine.checks.inequalities.samples import sample_points
from convex_profit._engine.checks.outcome import Capped, within_budget
from convex_profit._engine.checks.proofs.domain import defined
from convex_profit._engine.checks.refutations.probe import Probe, Vector
from convex_profit._engine.checks.verdict import Verdict, refuted
from convex_profit._engine.exact import symbolic
from convex_profit._engine.formulas.asymptotes import INFINITIES
from convex_profit._engine.formulas.faces import at
from convex_profit._engine.formulas.structure import Variables, variables_of
from convex_profit.errors import Undecided


@lru_cache(maxsize=256)
def hole(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    """The refutation of every check, if the cost is found to have no value somewhere."""
    probe = Probe(cost, variables)
    leads = [lead.point for lead in within_budget(defined, cost).leads]
    points = filter(probe.allows, map(probe.point, [*leads, *sample_points(variables_of(cost))]))
    suspects = (point for point in points if probe.sign([(0, point)]) is None)
    return next(filter(None, (hole_at(cost, variables, z) for z in islice(suspects, 12))), None)


def hole_at(cost: sympy.Expr, variables: Variables, point: Vector) -> Verdict | None:
    """That refutation, if `point` gives it."""
    ray = {
        x: (symbolic(z), -1 if isinstance(x, Capped) and z == x.capacity else 1)
        for x, z in zip(variables, point, strict=True)
    }
    try:
        with suppress(ArithmeticError):
            if at(cost, ray) not in INFINITIES:
                return None
    except Undecided:
        return None
    return refuted(f"g{Probe.show(point)} is not a finite real number", point=point)
