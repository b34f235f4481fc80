"""Instances that approach a bound: found by `worst_case`, or built by hand.

A search scores a thousand instances, so it uses the engine's quicker arithmetic. The statement then
judges the one that it found.
"""

from fractions import Fraction
from functools import cache

from convex_profit import Instance, Partition, offline, spec
from convex_profit.naive.adapter import AnyCost
from convex_profit.testing import worst_case
from convex_profit.testing.strategies.costs import cost_of
from properties.cases.builders.prices import good_pair
from properties.harness import enclosed, seed
from properties.harness.sets import times, unit

_HALF = Fraction(1, 2)
_CLOSE = Fraction(91, 100)


@cache
def searched_for_theorem_3_5(d):
    """An instance on which a good pair earns little more than OPT/d."""

    def loss(instance):
        return _loss(instance, good_pair(instance, solver=offline)[1].profit(instance.cost))

    return _search(loss, d, d, kinds="none")


@cache
def searched_for_theorem_4_2(d):
    """An instance on which the better solution earns little more than OPT/(2d + 1)."""

    def loss(instance):
        return _loss(instance, _profit_of(spec.offline_solution, instance))

    return _search(loss, d, 2 * d + 1, ties=False, exceptional=False)


def _loss(instance, earned):
    """OPT stands in for FOPT, which is no smaller and takes longer."""
    return _profit_of(spec.opt, instance) / earned if enclosed(earned) > 0 else None


def _profit_of(algorithm, instance):
    g, constraint = AnyCost(instance.cost), instance.constraint
    chosen = algorithm(g, list(instance.items), None if constraint is None else constraint.allows)
    return spec.profit(g, chosen)


def _search(score, d, bound, **space):
    found = worst_case(score, d, **space, steps=20_000, seed=seed(), above=_CLOSE * bound)
    return found.instance


def power_sum(dimension, power):
    """Σ zᵢᵖ."""
    return cost_of(" + ".join(f"z{i}^{power}" for i in range(dimension)))


def tight_for_theorem_4_2(dimension, power):
    """FOPT is nearly 2d + 1 times what either solution earns, as the power p grows.

    The cost is almost a unit box, and λ* = (p, …, p). Two items fill each axis, but only one of
    these 2d is picked. A free item is worth one more, and is parallel to the only other open one.
    """
    value, step = Fraction(power, 2), Fraction(1, 1000)
    half = [times(_HALF, unit(dimension, i)) for i in range(dimension)]
    fillers = [half[0], *half[1:], *half[1:]]
    items = [
        ("free", value - _HALF**power, [0] * dimension),
        ("open", value + step, half[0]),
        ("tied", value, half[0]),
        *((f"filler{k}", value - k * step, size) for k, size in enumerate(fillers, start=1)),
    ]
    return Instance(power_sum(dimension, power), items, Partition([(["free", "open"], 1)]))
