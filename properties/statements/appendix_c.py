"""Appendix C: non-negative prices, and removing the assumptions on the items.

The steps of `Robust` are in wrappers/.
"""

from fractions import Fraction
from itertools import count, pairwise

import pytest
from hypothesis import strategies as st

from convex_profit import is_exceptional, naive, offline, profit
from convex_profit._engine.exact import dot, exp
from convex_profit.offline.position import ties
from convex_profit.offline.singles import exceptional_mask
from convex_profit.online import Robust, Seeded, expected_profit
from convex_profit.testing import CLOSED_FORM, QUADRATIC, convex_costs, costs, instances
from convex_profit.testing.strategies.numbers import grid
from properties.strategies.valued import (
    ENUMERATED,
    NEARLY_ALL,
    heavy_items,
    once_if_large,
    optima,
    profit_under,
    values,
)
from properties.support import also, control, enclosed, for_all, ratio, record, yours
from properties.support.draws import (
    NOT_MONOTONE,
    NOT_SUPERADDITIVE,
    a_load_or_kink,
    a_resource,
    some_prices,
)
from properties.support.sets import best_single, family, times
from properties.trials import faults
from properties.trials.doubles import BlackBox, FixedNoise
from properties.trials.runs import played

DELTA = Fraction(1, 100)
SEEDS = once_if_large(st.integers(0, 99), 0)


@pytest.mark.statement("C.1")
@yours()
@control("without monotonicity", g=NOT_MONOTONE)
@for_all(
    100,
    g=convex_costs(),
    z=a_load_or_kink,
    i=a_resource,
    other=some_prices,
    negative=grid("-1 -1/2 -5"),
)
def test_lemma_c_1_non_negative_prices_suffice(g, z, i, other, negative):
    """g(z) is the maximum of ⟨λ, z⟩ − g*(λ) over λ ≥ 0, and a negative price never does better.

    Non-trivial: λ has a negative price where z is positive, and g*(λ) is finite.
    """
    prices = [negative if j == i else p for j, p in enumerate(other)]
    clipped, best, conjugate = [max(p, 0) for p in prices], g.gradient(z), g.conjugate(prices)

    assert all(enclosed(price) >= 0 for price in best)
    assert enclosed(dot(best, z) - g(z)) == g.conjugate(best)
    assert enclosed(conjugate) == g.conjugate(clipped)
    assert enclosed(dot(clipped, z) - g(z)) <= conjugate
    record(g, z, prices, nontrivial=z[i] > 0 and not isinstance(conjugate, float))


def inner_branch(algorithm, box, instance, seed=0):
    """The first run in which the coin spares us the secretary."""
    runs = (played(algorithm, instance, Seeded(f"{seed} {k}")) for k in count())
    return next(each for each in runs if box.costs)


def cleaned(instance, seed=None):
    """U′, which `Robust` gives to its inner algorithm. With no seed, the noise is the largest."""
    box = BlackBox()
    inner_branch(FixedNoise(Robust(box)) if seed is None else Robust(box), box, instance, seed)
    return instance.restricted(e for e in box.seen if e.value or any(e.size))


def untied(instance):
    if len(instance.items) <= ENUMERATED:
        return naive.general_position(instance)
    return not ties(instance.items, instance.curve()).groups


@pytest.mark.statement("C.2")
@yours(max_items=100_000)
@control("without the noise", patch=faults.NO_NOISE)
@control("without the filter", patch=faults.NO_FILTER)
@control("with d − 1 in place of d", fewer=1, instance=heavy_items)
@also("on heavy items", instance=heavy_items)
@for_all(40, g=costs(CLOSED_FORM), instance=lambda g: instances(g, min_items=3), seed=SEEDS)
def test_lemma_c_2_what_the_inner_algorithm_is_given(instance, seed, fewer=0):
    """Its items U′ are in general position, none is exceptional, and OPT ≤ OPT(U′) + (d + δ)P.

    Non-trivial: the given items tie, or a profitable one is exceptional.
    """
    g, kept, given = instance.cost, cleaned(instance, seed), {e.id: e for e in instance.items}
    (opt, (optimal, *_)), best = optima(instance, g, None), offline.best_single(instance)
    loss = (g.dimension - fewer + DELTA) * (max(best.profit, 0) if best else 0)
    # Noise makes a search slow. Among many items, what is left of an optimal set mostly suffices.
    ids = {e.id for e in optimal}
    bound = profit(g, [e for e in kept.items if e.id in ids]) + loss
    if len(given) <= ENUMERATED or enclosed(opt) > bound:
        bound = optima(kept, g, None)[0] + loss

    assert untied(kept)
    assert not any(is_exceptional(g, e) for e in kept.items)
    assert all(e.value <= given[e.id].value and e.size == given[e.id].size for e in kept.items)
    assert enclosed(opt) <= bound
    exceptional = instance.items.take(exceptional_mask(instance))
    awkward = any(profit(g, [e]) > 0 for e in exceptional) or not untied(instance)
    record(instance, nontrivial=awkward, tightness=ratio(opt, bound))


@pytest.mark.statement("C.2")
@yours(max_items=5)
@control("without the secretary", patch=faults.IDLE_SECRETARY)
@control("with an inner algorithm that takes nothing", idle=True)
@for_all(30, g=costs(QUADRATIC), instance=lambda g: instances(g, max_items=4), beta=grid("1 2 10"))
def test_lemma_c_2_the_expected_profit(instance, beta, idle=False):
    """E[π] ≥ OPT(U′)/2β + P/2e ≥ OPT/(2·max(β, e(ηd + d + δ))), exactly, at the largest noise.

    The inner algorithm takes an optimal set of U′ one time in β, however large its items. So the
    bound must hold even at η = 0.

    Non-trivial: that set has two items.
    """
    best, single = naive.opt(cleaned(instance)), best_single(instance)
    box = BlackBox(frozenset(() if idle else best.ids), beta)
    expected = expected_profit(FixedNoise(Robust(box)), instance, replay=False)
    bound = naive.opt(instance).profit / (2 * max(beta, exp(1) * (instance.dimension + DELTA)))

    assert enclosed(expected) >= best.profit / (2 * beta) + single / (2 * exp(1))
    assert enclosed(expected) >= bound
    record(instance, beta, nontrivial=len(best.ids) >= 2, tightness=ratio(bound, expected))


@pytest.mark.statement("C.2")
@yours(max_items=ENUMERATED)
@control("without skipping losses", patch=faults.NO_SKIPPING)
@for_all(20, g=costs(QUADRATIC), instance=lambda g: instances(g, min_items=4), seed=SEEDS)
def test_lemma_c_2_a_reckless_inner_algorithm(instance, seed):
    """Its branch keeps no pick that lowers the profit, and so earns at least what all picks would.

    Non-trivial: the picks, a largest feasible set of U′, are not all worth taking together.
    """
    g, kept = instance.cost, cleaned(instance)
    picks = family(kept, kept.items)[-1]
    box = BlackBox(frozenset(e.id for e in picks))
    taken = list(inner_branch(FixedNoise(Robust(box)), box, instance, seed).accepted)
    earned = [profit(g, taken[:k]) for k in range(len(taken) + 1)]

    assert all(enclosed(before) <= after for before, after in pairwise(earned))
    assert enclosed(earned[-1]) >= profit(g, picks)
    record(instance, seed, nontrivial=len(taken) < len(picks))


def same_singles(instance):
    return values(instance, "1 1/4 0", singles=True)


@pytest.mark.statement("C.3")
@yours()
@control("with d − 1", fewer=1)
@control("without supermodularity", g=NOT_SUPERADDITIVE)
@control("with complements", v=lambda instance: values(instance, "-20", singles=True))
@for_all(100, g=costs((*CLOSED_FORM, "kinked")), instance=heavy_items, v=same_singles)
def test_claim_c_3_few_heavy_items(instance, v, fewer=0):
    """Every optimal set has at most d heavy items, also for submodular values and kinked costs.

    Non-trivial: an optimal set has a heavy item, and the instance has more than d.
    """
    g, d = instance.cost, instance.dimension

    def heavy(e):
        whole = profit_under(g, v, [e])
        return enclosed(NEARLY_ALL * (whole + g(e.size)) - g(times(NEARLY_ALL, e.size))) > whole

    most = max(sum(map(heavy, best)) for best in optima(instance, g, v)[1])
    assert most <= d - fewer
    record(
        instance, v, nontrivial=most > 0 and sum(map(heavy, instance.items)) > d, tightness=most / d
    )
