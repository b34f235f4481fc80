"""Algorithm 5.1, on a given order and sample size."""

from fractions import Fraction
from numbers import Integral

from convex_profit import spec
from convex_profit._engine.exact import rational
from convex_profit.errors import InputError
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, Solution, require_instance
from convex_profit.naive.adapter import curve_point, family, solution, solved, spec_items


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
    curve, items = sample.curve(), spec_items(sample.items)
    feasible = family(sample, items)
    mu = solved(sample.cost, lambda g: spec.learn(g, items, feasible, factor))
    return None if mu is None else curve_point(curve, mu, items)


def run_threshold(instance: Instance, sample_size: int) -> Solution:
    """What Algorithm 5.1 accepts when items arrive as listed and line 1 draws `sample_size`.

    Under a constraint it uses first fit: it takes each filtered item that keeps the set feasible.
    """
    require_instance(instance)
    if not isinstance(sample_size, Integral) or not 0 <= sample_size <= len(instance.items):
        raise InputError(
            f"a sample of {sample_size!r} cannot come from {len(instance.items)} items"
        )
    items, constraint = spec_items(instance.items), instance.constraint
    # These two refuse a cost that has no curve, and a sample too large to enumerate.
    instance.curve()
    family(instance, items[:sample_size])
    feasible = None if constraint is None else constraint.allows
    accepted = solved(instance.cost, lambda g: spec.algorithm_5_1(g, items, sample_size, feasible))
    return solution(instance, accepted)
