"""Section 6: from separable to supermodular costs.

The steps of `Reduction` are in wrappers/.
"""

from fractions import Fraction

import pytest
from hypothesis import strategies as st

from convex_profit import offline, separable_bound
from convex_profit._engine.exact import exp
from convex_profit.online import (
    Reduction,
    Secretary,
    Setting,
    expected_profit,
    lovasz_extension,
    outcomes,
    round_at_fixed_load,
)
from convex_profit.testing import QUADRATIC, convex_costs, costs, instances
from convex_profit.testing.strategies.numbers import grid
from properties.strategies.valued import (
    crowds,
    heavy_items,
    once_if_large,
    optima,
    profit_under,
    values,
)
from properties.support import also, control, enclosed, for_all, ratio, record, yours
from properties.support.draws import NOT_SUPERADDITIVE, SUPERADDITIVE, a_load, one_of
from properties.support.sets import family, times, unit
from properties.trials import faults
from properties.trials.doubles import BlackBox

COUPLED = costs((*QUADRATIC, "kinked"), separable=False)
BETAS = once_if_large(grid("1 2 10 3/2 100"), Fraction(2))
MISTUNED = {
    "retuned": False,
    "v": None,
    "beta": Fraction(100),
    "slack": 100,
    "instance": heavy_items,
    "g": one_of("x^2 + x*y + y^2"),
}
"""Items that earn under g only, so that all rests on the secretary, whom this coin starves."""


def best_single(instance, v):
    """P, under the values v."""
    if v is None:
        best = offline.best_single(instance)
        return max(best.profit, 0) if best else 0
    singles = [each for e in instance.items for each in family(instance, [e])]
    return max(profit_under(instance.cost, v, each) for each in singles)


def many(g):
    # With more resources, no count that we can afford would reach d(d + 1).
    return crowds(g, st.integers(40, 80) if g.dimension <= 6 else st.just(6))


@pytest.mark.statement("6.1")
@yours(max_items=100_000)
@control("with the reduction on g", patch=faults.REDUCTION_ON_G)
@control("with a black box that takes nothing", idle=True)
@control("without the factor d", power=0, g=one_of("x^2 + y^2", "2*x^2 + 3*y^2 + x*y"))
@also("with submodular values", instance=lambda g: crowds(g, st.just(10), flat=True))
@for_all(25, g=costs((*QUADRATIC, "kinked"), dimensions=2), instance=many, v=values, beta=BETAS)
def test_theorem_6_1_the_reduction(instance, v, beta, power=1, idle=False):
    """OPT ≤ d·OPT(ḡ) + d(d + 1)P, and E[π] ≥ OPT/(d(β + 2ed)) for a black box of ratio β.

    The mean is exact over the coins. The black box earns at least its set's profit in any order,
    and the secretary counts for P/e, which the next test holds it to.

    Non-trivial: OPT > d(d + 1)P, so that single items cannot account for it.
    """
    g, d, e = instance.cost, instance.dimension, exp(1)
    (opt, _), single = optima(instance, g, v), best_single(instance, v)
    bounded, (best, *_) = optima(instance, separable_bound(g), v)

    def started(source):
        box = BlackBox(frozenset() if idle else frozenset(item.id for item in best), beta)
        return box.costs, Reduction(box).start(Setting.of(instance, v), source)

    expected = 0
    for (told, player), chance in outcomes(started):
        assert told <= {separable_bound(g)}
        taken = [item for item in instance.items if told and player.offer(item)]
        expected += chance * (profit_under(g, v, taken) if told else single / e)
    bound, promised = (
        d**power * bounded + d * (d + 1) * single,
        opt / (d**power * (beta + 2 * e * d)),
    )

    assert enclosed(opt) <= bound
    assert enclosed(expected) >= promised
    tightness = max(ratio(opt, bound) or 0.0, ratio(promised, expected) or 0.0)
    record(instance, v, beta, nontrivial=enclosed(opt) > d * (d + 1) * single, tightness=tightness)


@pytest.mark.statement("6.1")
@yours(max_items=5)
@control("without the secretary", patch=faults.IDLE_SECRETARY)
@control("with the retuned ratio for the other coin", promised=True, **MISTUNED)
@for_all(
    40,
    g=COUPLED,
    instance=lambda g: instances(g, max_items=3),
    v=values,
    beta=BETAS,
    slack=grid("1 2 100"),
    retuned=st.booleans(),
)
def test_theorem_6_1_over_all_orders(instance, v, beta, slack, retuned, promised=None):
    """With any coin p, the ratio is max(dβ/p, e·d(d + 1)/(1 − p)). That is `best_ratio`.

    The black box quotes a ratio of `slack` times β, which sets the coin unless it is retuned.

    Non-trivial: some item is profitable alone.
    """
    g, (opt, _) = instance.cost, optima(instance, instance.cost, v)
    _, (best, *_) = optima(instance, separable_bound(g), v)
    box, single = BlackBox(frozenset(e.id for e in best), beta, slack), best_single(instance, v)
    expected = expected_profit(Reduction(box, retuned), instance, values=v, replay=False)
    promise = Reduction(box, promised or retuned).guarantee(Setting.of(instance, v))

    assert enclosed(expected_profit(Secretary(), instance, values=v)) >= single / exp(1)
    assert enclosed(expected) >= opt / promise.best_ratio
    tightness = ratio(opt / promise.best_ratio, expected)
    record(instance, v, beta, slack, retuned, nontrivial=enclosed(single) > 0, tightness=tightness)


@pytest.mark.statement("6.1")
@control("with d − 1 fractional entries", fewer=1)
@for_all(30, g=COUPLED, instance=lambda g: instances(g, min_items=4, max_items=7), v=values)
def test_theorem_6_1_rounds_a_fractional_solution(instance, v, fewer=0):
    """x*/d earns OPT/d under ḡ, and so does a point of equal load with ≤ d fractional entries.

    Non-trivial: x* has more than d items, so something had to be rounded.
    """
    d, bar = instance.dimension, separable_bound(instance.cost)
    opt, (*_, best) = optima(instance, instance.cost, v)

    def load_of(x):
        return [sum(x.get(e.id, 0) * e.size[i] for e in best) for i in range(d)]

    x = {e.id: Fraction(1, d) for e in best}
    rounded = round_at_fixed_load(best, x, v)

    assert load_of(rounded) == load_of(x)
    assert lovasz_extension(v, rounded) >= lovasz_extension(v, x) >= opt / d + bar(load_of(x))
    assert sum(share < 1 for share in rounded.values()) <= d - fewer
    assert rounded.keys() <= x.keys()
    record(instance, v, nontrivial=len(best) > d)


def marginal(g, i, amount):
    """gᵢ(amount), by Definition 2.2."""
    return g(times(amount, unit(g.dimension, i)))


@pytest.mark.statement("6.2")
@yours()
@control("without superadditivity", g=NOT_SUPERADDITIVE)
@for_all(60, g=SUPERADDITIVE, z=a_load)
def test_lemma_6_2_the_lower_bound(g, z):
    """(1) Σ gᵢ(zᵢ) ≤ g(z), for a superadditive cost.

    Non-trivial: z uses two resources.
    """
    lower = sum(marginal(g, i, amount) for i, amount in enumerate(z))

    assert enclosed(lower) <= g(z)
    record(g, z, nontrivial=sum(map(bool, z)) >= 2, tightness=ratio(lower, g(z)))


@pytest.mark.statement("6.2")
@yours()
@control("without convexity", g=one_of("x*y", "x*y + x + y + z"))
@control("with d − 1/2 in place of d", less=Fraction(1, 2))
@for_all(60, g=convex_costs(dimensions=(2, 3, 4)), z=a_load)
def test_lemma_6_2_the_upper_bound(g, z, less=0):
    """(2) g(z) ≤ (1/d)·Σ gᵢ(d·zᵢ) = ḡ(z), for a convex cost, which may be kinked.

    Non-trivial: z uses two resources.
    """
    d = g.dimension - less
    upper = sum(marginal(g, i, d * amount) for i, amount in enumerate(z)) / d

    assert enclosed(g(z)) <= upper
    assert less or enclosed(separable_bound(g)(z)) == upper
    record(g, z, nontrivial=sum(map(bool, z)) >= 2, tightness=ratio(g(z), upper))
