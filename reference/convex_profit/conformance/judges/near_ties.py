"""Which comparisons are too close to hold a program to, and μ and λ* where none is.

Each of μ and λ* is usually one item's threshold. That tie is part of its definition, and is kept.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from convex_profit import naive, offline
from convex_profit._engine.exact import Number, bounds
from convex_profit.conformance.wire.case import UnusableCase
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, Item, Items


@dataclass(frozen=True)
class Margin:
    """How far apart two numbers must be before we rely on a program to order them."""

    tolerance: Fraction
    large: bool = False

    @property
    def width(self) -> Fraction:
        """The least relative gap.

        Each side of a comparison is a sum of a few results that may each be off by the tolerance.
        Large cases look for single precision too, so their floor is lower. It is still a thousand
        times the worst rounding error of a sum of 2,000 doubles.
        """
        return max(8 * self.tolerance, Fraction(1, 2 ** (32 if self.large else 16)))

    def too_close(self, gap: Number, scale: Number) -> bool:
        """Whether a program may get the sign of `gap`, a difference of such numbers, wrong."""
        if self.tolerance == 0 and isinstance(gap, Fraction):
            return False
        most = self.width * max(Fraction(1), rough(scale))
        return -most <= gap <= most

    def near_its_price(self, item: Item, surplus: Number) -> bool:
        """Whether an error within the tolerance in the prices could change this surplus's sign."""
        return self.too_close(surplus, item.value + sum(item.size))

    def near_no_gain(self, item: Item, gain: Number, total_value: Fraction) -> bool:
        """Whether an error within the tolerance in two profits could change this gain's sign."""
        return self.too_close(gain, total_value)


def rough(number: Number) -> Fraction:
    """A rational near a number that is not zero. It only sets the scale of a tolerance."""
    return bounds(number, 24)[1]


def clear_classifier(instance: Instance, margin: Margin) -> CurvePoint:
    """Return λ*; `UnusableCase` if an item other than its threshold item nearly ties with it."""
    if margin.large:
        _require_alone_at(instance.items, prices := offline.classifier(instance), margin.width)
        return prices
    _require_general_position(instance, margin)
    prices = naive.classifier(instance)
    for item in instance.items:
        surplus = prices.surplus(item.value, item.size)
        if margin.near_its_price(item, surplus) and surplus != 0:
            raise UnusableCase("an item nearly ties with λ*")
    return prices


def clear_mu(
    sample: Instance, margin: Margin, factor: Fraction, slow: bool = False
) -> CurvePoint | None:
    """Return μ, or None for ∞; `UnusableCase` if line 2 could end elsewhere within the margin.

    μ is the engine's, or if `slow` that of `naive`.
    """
    items = sample.items
    if not margin.large:
        _require_general_position(sample, margin)
    mu = naive.learn(sample, factor) if slow else offline.learn(sample, factor)
    if margin.large and mu is not None:
        _require_alone_at(items, mu, margin.width)
    if not any(sample.feasible([e]) for e in _picked(items, sample.curve().origin)):
        return mu  # Every FOPT is that of the empty set, so there is nothing to round.
    total = offline.fopt(sample).profit
    target = total / (factor * sample.dimension)

    def check(part: Sequence[Item]) -> None:
        found = total if len(part) == len(items) else offline.fopt(sample.restricted(part)).profit
        if margin.too_close(found - target, target):
            raise UnusableCase("a filtered sample nearly meets the target of line 2")

    # FOPT(L_λ) is monotone in λ, so the sets on the two sides of μ come closest.
    check([item for item in items if not any(item.size)] if mu is None else _picked(items, mu))
    if mu is not None and (above := _picked(items, mu, strict=True)):
        check(above)
    return mu


def _picked(items: Items, prices: CurvePoint, strict: bool = False) -> Items:
    return items.take(offline.picked_mask(items, prices, strict))


def _require_general_position(instance: Instance, margin: Margin) -> None:
    """Refuse if two items have nearly one threshold, which many items always do somewhere."""
    curve, items = instance.curve(), list(instance.items)
    ends = {item: curve.threshold(item.value, item.size) for item in items}
    # General position is asked of exact programs too, so a tolerance of 0 counts as a tiny one.
    margin = Margin(margin.tolerance or Fraction(1, 2**40))
    for item in items:
        others = (end for other, end in ends.items() if other is not item and end is not None)
        for prices in (curve.origin, *others):
            if margin.near_its_price(item, prices.surplus(item.value, item.size)):
                raise UnusableCase("the items are not clearly in general position")


def _require_alone_at(items: Items, point: CurvePoint, width: Fraction) -> None:
    """Refuse if a slight change of these prices moves any item across them but one that ties."""
    enclosures = [bounds(price, 64) for price in point]
    lower = [low - width * max(Fraction(1), low) for low, _ in enclosures]
    upper = [high + width * max(Fraction(1), high) for _, high in enclosures]
    near = np.flatnonzero(offline.picked_mask(items, lower) != offline.picked_mask(items, upper))
    if len(near) > 1 or any(point.surplus(e.value, e.size) != 0 for e in items.take(near)):
        raise UnusableCase("an item nearly ties with the prices")
