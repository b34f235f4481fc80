"""λ* and μ, on instances where no comparison that decides them is close.

Each of them is usually one item's threshold. That tie is part of its definition, and is kept.
"""

from collections.abc import Sequence
from fractions import Fraction

from convex_profit import naive
from convex_profit._engine.exact import Number
from convex_profit.conformance.judges.expectations import too_close
from convex_profit.conformance.wire.case import Unfit
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, Item, picked


def near_its_price(item: Item, prices: CurvePoint, tolerance: Fraction) -> bool:
    """Whether an error within the tolerance in these prices could move the item across them."""
    left = prices.surplus(item.value, item.size)
    return too_close(left, item.value + sum(item.size), tolerance)


def clear_classifier(instance: Instance, tolerance: Fraction) -> CurvePoint:
    """Return λ*; `Unfit` if an item other than its threshold item nearly ties with it."""
    _require_general_position(instance, tolerance)
    prices = naive.classifier(instance)
    for item in instance.items:
        if near_its_price(item, prices, tolerance) and prices.surplus(item.value, item.size) != 0:
            raise Unfit("an item nearly ties with λ*")
    return prices


def clear_mu(sample: Instance, tolerance: Fraction, factor: Fraction) -> CurvePoint | None:
    """Return μ, or None for ∞; `Unfit` if line 2 could end elsewhere within the tolerance."""
    _require_general_position(sample, tolerance)
    mu = naive.learn(sample, factor)
    weightless = [item for item in sample.items if not any(item.size)]
    if not any(sample.feasible([e]) for e in picked(sample.items, sample.curve().origin)):
        return mu  # Every FOPT is that of the empty set, so there is nothing to round.
    target = naive.fopt(sample).profit / (factor * sample.dimension)

    def check(items: Sequence[Item]) -> None:
        gap: Number = naive.fopt(sample.restricted(items)).profit - target
        if too_close(gap, target, tolerance):
            raise Unfit("a filtered sample nearly meets the target of line 2")

    # FOPT(L_λ) is monotone in λ, so the sets on the two sides of μ come closest.
    check(weightless if mu is None else picked(sample.items, mu))
    if mu is not None and (above := picked(sample.items, mu, strict=True)):
        check(above)
    return mu


def _require_general_position(instance: Instance, tolerance: Fraction) -> None:
    curve, items = instance.curve(), list(instance.items)
    ends = {item: curve.threshold(item.value, item.size) for item in items}
    # General position is asked of exact programs too, so a tolerance of 0 counts as a tiny one.
    tolerance = tolerance or Fraction(1, 2**40)
    for item in items:
        others = (end for other, end in ends.items() if other is not item and end is not None)
        if any(near_its_price(item, point, tolerance) for point in (curve.origin, *others)):
            raise Unfit("the items are not clearly in general position")
