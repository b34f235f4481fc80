"""What `serve` answers to a case that takes one request."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from convex_profit import offline
from convex_profit._engine.exact import Number, bounds
from convex_profit.conformance.wire.case import (
    Case,
)
from convex_profit.model.constraints import Constraint
from convex_profit.model.costs import balanced_curve, separable_bound
from convex_profit.model.files import (
    constraint_from_json,
    rational_text,
    rational_to_json,
)
from convex_profit.model.instance import Instance, picked, profit, truncated_profit
from convex_profit.online import (
    Guarantee,
    Randomness,
    Threshold,
    Valued,
    play,
)

_BITS = 100


class FirstFit:
    """It chooses every item, since Algorithm 5.1 itself skips what is infeasible or loses money."""

    def start(
        self, f: Valued, n: int, constraint: Constraint, randomness: Randomness
    ) -> Callable[[str], bool]:
        return lambda id: True

    def guarantee(self, rank: int) -> Guarantee:
        return Guarantee(None, "taking whatever fits has no guarantee")


def result(case: Case, factor: Fraction) -> Any:
    """The one field of the reply. `factor` stands for the 12 of line 2."""
    cost = case.cost
    match case.op:
        case "profit":
            return _number(profit(cost, case.items))
        case "gradient":
            return _numbers(cost.gradient(case.load))
        case "conjugate":
            return _number(cost.conjugate(case.prices))
        case "curve":
            return _numbers(balanced_curve(cost).at(case.level))
        case "picked":
            return [item.id for item in picked(case.items, case.prices, case.strict)]
        case "opt":
            return offline.opt(case.instance).ids
        case "fopt":
            return _number(offline.fopt(case.instance).profit)
        case "classifier":
            return _numbers(offline.classifier(case.instance))
        case "offline":
            return offline.offline_solution(case.instance).ids
        case "truncated_profit":
            return _number(truncated_profit(cost, case.items, case.prices))
        case "separable_cost":
            return _number(separable_bound(cost)(case.load))
        case "run":
            algorithm = Threshold(case.sample_size, FirstFit(), factor)
            return play(algorithm, case.instance, shuffle=False).accepted.ids
    # The constraint of a sample may also speak of items that are yet to come.
    sample = Instance(cost, case.items)
    sample.constraint = constraint_from_json(case.constraint)
    mu = offline.learn(sample, factor)
    return None if mu is None else _numbers(mu)


def _numbers(numbers: Sequence[Number]) -> list[int | float | str]:
    return [_number(number) for number in numbers]


def _number(number: Number | float) -> int | float | str:
    if isinstance(number, float):
        return str(math.inf)
    lower, upper = bounds(number, _BITS + 1)
    if lower == upper:
        return rational_to_json(lower)
    # A short rational that was not recognized as one is the simplest in its enclosure.
    short = Fraction(lower + upper, 2).limit_denominator(2 ** (_BITS // 3))
    return rational_text(short if lower <= short <= upper else lower)
