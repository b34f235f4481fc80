"""Line 2 of Algorithm 5.1: the classifier μ that is learned from the sample."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from convex_profit._engine.exact import rational
from convex_profit._engine.maximizing import Search, maximum
from convex_profit.errors import InputError
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, require_instance
from convex_profit.offline.bisection import bisect_thresholds
from convex_profit.offline.fractional import relaxation
from convex_profit.offline.greedy import Ground
from convex_profit.offline.surpluses import Indices, has_size

_ROUGH_STEPS = 200


def learn(sample: Instance, factor: int | Fraction = 12) -> CurvePoint | None:
    """Return μ, the largest point of the curve with FOPT(L_μ) ≥ FOPT(L)/(12d), exactly.

    This is line 2 of Algorithm 5.1, and μ is the threshold of a sampled item. The answer is None,
    for μ = ∞, if FOPT(L) = 0 or if the items of size zero reach the target alone. Another
    `factor`, of at least 1, takes the place of 12.

    Notes
    -----
    About log₂ n comparisons are made. Each is read off certified bounds, which are tightened only
    until they part.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> learn(Instance(Cost("t^2"), [(f"e{k}", k, [1]) for k in range(10_000)]))
    CurvePoint(prices=(9858), level=24295041)
    """
    require_instance(sample)
    if (times := rational(factor)) < 1:
        raise InputError(f"the factor of line 2 must be at least 1, got {factor}")
    curve, ground = sample.curve(), Ground(sample)
    whole = relaxation(ground)
    free = np.flatnonzero(~has_size(sample.items))

    def reaches_target(picked: Indices) -> bool:
        part = relaxation(ground, np.sort(np.concatenate([free, picked])))
        return _at_least(part, times * sample.dimension, whole)

    if reaches_target(free[:0]):
        return None
    low, _ = bisect_thresholds(sample.items, curve, lambda split: reaches_target(split.picked))
    return None if low is None else low.point


def _at_least(part: Search[Indices], times: Fraction, whole: Search[Indices]) -> bool:
    """Decide whether `times` the first maximum is at least the second."""
    for _ in range(_ROUGH_STEPS):
        if times * part.lower >= whole.upper:
            return True
        if times * part.upper < whole.lower:
            return False
        wider = part if times * (part.upper - part.lower) > whole.upper - whole.lower else whole
        if wider.is_close():
            break
        wider.step()
    return times * maximum(part)[0] >= maximum(whole)[0]
