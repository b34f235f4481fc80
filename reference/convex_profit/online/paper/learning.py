"""Line 2 of Algorithm 5.1, for a player that has seen nothing but its sample."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from convex_profit.model.constraints import Constraint
from convex_profit.model.costs import Cost, CurvePoint
from convex_profit.model.instance import Instance, Item
from convex_profit.offline import learn
from convex_profit.online.interface import Setting

# An exact enumeration meets the same few small samples in thousands of orders.
_REMEMBERED_SIZE = 8


def learn_prices(
    setting: Setting, sample: Sequence[Item], factor: Fraction | int
) -> CurvePoint | None:
    """Return μ for this sample, or None where μ = ∞."""
    if len(sample) <= _REMEMBERED_SIZE:
        return _remembered(setting.cost, setting.constraint, tuple(sorted(sample)), factor)
    return _learn(setting.cost, setting.constraint, sample, factor)


def _learn(
    cost: Cost, constraint: Constraint | None, sample: Sequence[Item], factor: Fraction | int
) -> CurvePoint | None:
    instance = Instance(cost, sample)
    # Set afterwards, since the constraint also speaks of items that are yet to come.
    instance.constraint = constraint
    return learn(instance, factor)


_remembered = lru_cache(maxsize=1024)(_learn)
