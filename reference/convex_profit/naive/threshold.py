"""Algorithm 5.1 without a constraint, on a given order and sample size."""

from fractions import Fraction
from numbers import Integral

from convex_profit._engine.exact import rational
from convex_profit.errors import AssumptionError, InputError
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, Item, Solution, picked, profit, require_instance
from convex_profit.naive.fractional import fopt


def learn(sample: Instance, factor: int | Fraction = 12) -> CurvePoint | None:
    """μ of line 2: the largest point of the curve with FOPT(L_μ) ≥ FOPT(L) / 12d.

    None stands for μ = ∞: the items of size zero, which every point picks, reach that target
    alone. Otherwise L_μ shrinks only just past a threshold, so μ is a sampled item's threshold.
    Another `factor` in place of 12 gives a variant of the algorithm.

    Examples
    --------
    >>> learn(Instance("z^2", [("a", 5, [1]), ("b", 1, [0.01])]))
    CurvePoint(prices=(100), level=2500)
    """
    require_instance(sample)
    if (factor := rational(factor)) < 1:
        raise InputError(f"the factor of line 2 must be at least 1, but is {factor}")
    curve = sample.curve()
    target = fopt(sample).profit / (factor * sample.dimension)

    def reaches_target(items: list[Item]) -> bool:
        return fopt(sample.restricted(items)).profit >= target

    if reaches_target([item for item in sample.items if not any(item.size)]):
        return None
    thresholds = (curve.threshold(item.value, item.size) for item in sample.items)
    descending = sorted((point for point in thresholds if point is not None), reverse=True)
    return next(point for point in descending if reaches_target(picked(sample.items, point)))


def run_threshold(instance: Instance, sample_size: int) -> Solution:
    """What Algorithm 5.1 accepts when items arrive as listed and line 1 draws `sample_size`."""
    require_instance(instance)
    if instance.constraint is not None:
        raise AssumptionError("the slow reference runs Algorithm 5.1 without a constraint only")
    if not isinstance(sample_size, Integral) or not 0 <= sample_size <= len(instance.items):
        raise InputError(
            f"a sample of {sample_size!r} cannot come from {len(instance.items)} items"
        )
    sample = instance.restricted(instance.items[:sample_size])  # line 1
    prices = learn(sample)  # line 2
    rest = instance.items[sample_size:]  # line 3
    if prices is None:  # line 4
        filtered = [item for item in rest if item.value > 0 and not any(item.size)]
    else:
        filtered = picked(rest, prices, strict=True)
    accepted: list[Item] = []
    for item in filtered:  # line 5
        if profit(instance.cost, [*accepted, item]) >= profit(instance.cost, accepted):
            accepted.append(item)
    return Solution(profit(instance.cost, accepted), tuple(accepted))
