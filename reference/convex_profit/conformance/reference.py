"""The reference's own answer to a case. `serve` replies with it, and the judges start from it."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from convex_profit import naive, offline
from convex_profit.conformance.wire.case import Case
from convex_profit.model.constraints import Constraint
from convex_profit.model.costs import balanced_curve, separable_bound, truncated
from convex_profit.model.files import constraint_from_json
from convex_profit.model.instance import Instance, load, profit, value
from convex_profit.naive import costs as slow_costs
from convex_profit.online import Guarantee, Randomness, Threshold, Valued, play


class FirstFit:
    """It chooses every item, since Algorithm 5.1 itself skips what is infeasible or loses money."""

    def start(
        self, f: Valued, n: int, constraint: Constraint, randomness: Randomness
    ) -> Callable[[str], bool]:
        return lambda id: True

    def guarantee(self, rank: int) -> Guarantee:
        return Guarantee(None, "taking whatever fits has no guarantee")


def compute(case: Case, factor: Fraction, slow: bool = False) -> Any:
    """Return a number, prices (None for μ = ∞) or a list of ids, as the operation's reply has.

    The answer is the engine's, or if `slow` that of `naive`, which runs `spec`. `factor` stands for
    the 12 of line 2. A run has its sample size given, and uses first fit under a constraint.
    """
    solver = naive if slow else offline
    cost = case.cost
    match case.op:
        case "profit":
            return profit(cost, case.items)
        case "gradient":
            return cost.gradient(case.load)
        case "conjugate":
            return slow_costs.conjugate(cost, case.prices) if slow else cost.conjugate(case.prices)
        case "curve":
            return (
                slow_costs.curve(cost, case.level) if slow else balanced_curve(cost).at(case.level)
            )
        case "picked":
            mask = offline.picked_mask(case.items, case.prices, case.strict)
            return [item.id for item, picked in zip(case.items, mask, strict=True) if picked]
        case "opt":
            return solver.opt(case.instance).ids
        case "fopt":
            return solver.fopt(case.instance).profit
        case "classifier":
            return solver.classifier(case.instance)
        case "offline":
            return solver.offline_solution(case.instance).ids
        case "truncated_profit":
            bent = (slow_costs.truncated if slow else truncated)(cost, case.prices)
            return value(case.items) - bent(load(case.items, cost.dimension))
        case "separable_cost":
            return (slow_costs.separable_bound if slow else separable_bound)(cost)(case.load)
        case "learn":
            # The constraint of a sample may also speak of items that are yet to come.
            sample = Instance(cost, case.items)
            sample.constraint = constraint_from_json(case.constraint)
            return solver.learn(sample, factor)
    algorithm = Threshold(case.sample_size, FirstFit(), factor)
    return list(play(algorithm, case.instance, shuffle=False).accepted.ids)
