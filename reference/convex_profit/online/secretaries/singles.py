"""What each item would earn alone, exactly, for many items at a time."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from convex_profit.model.instance import Items
from convex_profit.online.interface import Setting


class Singles(NamedTuple):
    """For each item: v, π and ⟨∇g(s), s⟩ as numerators, and whether it is feasible alone."""

    values: NDArray[Any]
    profits: NDArray[Any]
    full_prices: NDArray[Any]
    denominator: int
    feasible: list[bool]


def single_profits(setting: Setting, items: Items) -> Singles | None:
    """Evaluate a polynomial cost on whole columns of Python integers; None in other settings."""
    cost = setting.cost
    if cost.degree is None or setting.capacity is not None or setting.values is not None:
        return None
    worth, *sizes = items.columns
    terms = []
    for coefficient, powers in cost.monomials or []:
        numerators, denominator = coefficient.numerator, coefficient.denominator
        for size, power in zip(sizes, map(int, powers), strict=True):
            if power:
                numerators = numerators * size.numerators.astype(object) ** power
                denominator *= size.denominator**power
        if degree := int(sum(powers)):
            terms.append((numerators, denominator, degree))
    common = math.lcm(worth.denominator, *(denominator for _, denominator, _ in terms))
    values = worth.numerators.astype(object) * (common // worth.denominator)
    profits, full_prices = values, np.zeros(len(items), dtype=object)
    for numerators, denominator, degree in terms:
        term = numerators * (common // denominator)
        # By Euler's identity, a monomial adds its degree times itself to ⟨∇g(s), s⟩.
        profits, full_prices = profits - term, full_prices + degree * term
    feasible = [True] * len(items)
    if setting.constraint is not None:
        feasible = list(map(setting.constraint.builder().can_add, items.ids))
    return Singles(values, profits, full_prices, common, feasible)
