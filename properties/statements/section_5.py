"""Section 5: the analysis of Algorithm 5.1. The algorithm's own lines are in test_algorithm_5_1.py.

From Lemma 5.3 on, a case is one seeded run on a large instance. Its η is the largest for which its
profits are found to be small, from 100 to over 10⁴, and the bounds are those of the notes at that
η. `assert_mean` plays as many runs as it takes to refute a false bound on a probability or a mean.
"""

from fractions import Fraction

import numpy as np
import pytest

from convex_profit import fractional_profit, is_exceptional, naive, offline
from convex_profit.online import Adaptive, play
from convex_profit.testing import MATROIDS, costs, instances
from properties.strategies.plans import Plan, one, tight
from properties.support import by_hand, control, enclosed, for_all, premise, ratio, record, yours
from properties.support.sets import best_single, powerset, without
from properties.trials import faults
from properties.trials.bounds import earned_share, left_share, share, too_small
from properties.trials.large import ROUNDING, for_each, greedy
from properties.trials.means import assert_mean
from properties.trials.runs import ThresholdTrial

UNCONSTRAINED = Plan(separable=None, constrained=False)
SEPARABLE = Plan(separable=True, constrained=True)
NICE = "a profitable item, and general position"
FINELY_CUT = "the tight family, finely cut"


@pytest.mark.statement("5.2")
@yours(max_items=10)
@control("with exceptional items", instance=lambda g: instances(g, max_items=3))
@control("with 9P/10", steepest=Fraction(9, 10))
@for_all(
    70, g=costs(), instance=lambda g: instances(g, exceptional=False, min_items=3, max_items=5)
)
def test_claim_5_2_the_lipschitz_bound(instance, steepest=1):
    """0 ≤ π(y_A) − π(y_{A − e}) ≤ P, for an optimal fractional y.

    Non-trivial: y uses two items that have a size.
    """
    g, (fopt, y), single = instance.cost, naive.fopt(instance), best_single(instance)
    premise(not any(is_exceptional(g, e) for e in instance.items), "no exceptional item")
    earned = {a: fractional_profit(g, instance.items, {id: y[id] for id in a}) for a in powerset(y)}
    steps = [earned[a] - earned[without(a, id)] for a in earned for id in a]
    # Zero, unless the optimum is irrational and y is a rational point beside it.
    shortfall = fopt - earned[tuple(y)]
    assert enclosed(shortfall) <= fopt / 10**10

    assert all(enclosed(step) <= steepest * single for step in steps)
    assert all(enclosed(step) >= -shortfall for step in steps)
    record(
        instance,
        nontrivial=sum(any(e.size) for e in instance.items if e.id in y) >= 2,
        tightness=max((ratio(step, single) or 0.0 for step in steps), default=None),
    )


@pytest.mark.large
@pytest.mark.statement("5.3")
@yours("curve")
@control("with no learning", patch=faults.NO_LEARNING)
@control("with 12 in place of 48d", pieces=lambda d: 12, plans=[tight("none")])
@control("with FOPT/(d − 1/10) at λ*", spare=Fraction(1, 10), plans=[tight("none")])
@by_hand(FINELY_CUT, plans=[tight("none", "partition")])
@for_each(UNCONSTRAINED, SEPARABLE)
def test_lemma_5_3_goldilocks(large, pieces=lambda d: 48 * d, spare=0):
    """(a) μ ≥ λ* but for a chance of 16/η, and (b) FOPT(U_μ) ≥ FOPT/48d but for 8/ηd.

    (a) rests on FOPT ≤ (d + 1)·FOPT(U_λ*). Without a constraint the factor is d, and the chance
    8/η. Every run is non-trivial.
    """
    premise(large.eta > 0, "a profitable item")
    d, items, trials = large.d, large.instance.items, large.runs(ThresholdTrial)
    picked = items.take(offline.picked_mask(items, large.classifier))
    factor = (d if large.instance.constraint is None else d + 1) - spare
    enough = large.fopt / pieces(d)

    assert large.fopt <= factor * large.fopt_of(picked) * ROUNDING
    assert_mean((t.not_too_small for t in trials), at_least=1 - too_small(large, large.eta))
    assert_mean((t.kept >= enough for t in trials), at_least=1 - Fraction(8, large.eta * d))
    for t in trials.first:
        # Line 2: μ reaches the target, and no larger point does.
        target = large.fopt_of(t.sample) / (12 * d)
        assert large.fopt_of(t.picked(t.sample)) * ROUNDING >= target, t
        assert t.mu is None or large.fopt_of(t.picked(t.sample, strict=True)) < target * ROUNDING, t
        record(large, t, nontrivial=True, tightness=ratio(enough, t.kept) if t.good else None)


def steepest_slope(instance, items, i):
    """∂ᵢg at the feasible set that greedy builds to raise it.

    It is the largest without a constraint, and under a matroid for a separable or quadratic cost.
    """
    with np.errstate(all="ignore"):
        rises = items.float_sizes @ instance.cost.float_hessian(items.float_sizes.sum(axis=0))[i]
    chosen = greedy(instance.constraint, items.take(np.argsort(-rises)))
    return instance.cost.gradient(chosen.total()[1])[i]


@pytest.mark.large
@pytest.mark.statement("5.4")
@yours("curve")
@control("with no learning", patch=faults.NO_LEARNING)
@control("with ties", plans=[Plan(separable=None, constrained=False, spoiled=True)])
@control("with 2d in place of 48d", pieces=2, plans=[one("none", 500)])
@by_hand(FINELY_CUT, plans=[tight("none", "partition")])
@for_each(UNCONSTRAINED, SEPARABLE)
def test_lemma_5_4_the_filtered_remainder(large, pieces=48):
    """But for a chance of 408/η, R°_μ is (a) open at λ*, has (b) ∇g ≤ λ* and (c) FOPT ≥ FOPT/192d.

    (d) On the event of Lemma 5.3, its FOPT has a mean of (1/2 − q)·FOPT/48d. (a) and (b) are
    asserted in every run with μ ≥ λ*, which makes the run non-trivial.
    """
    premise(large.eta > 0 and large.general_position, NICE)
    prices, trials = large.classifier, large.runs(ThresholdTrial)
    worth = large.fopt / (pieces * large.d)

    assert_mean((t.good * share(t.left, worth) for t in trials), left_share(large, large.eta))
    events = (t.not_too_small and t.left >= worth / 4 for t in trials)
    assert_mean(events, at_least=1 - Fraction(408, large.eta))
    for t in trials.first:
        if t.not_too_small:
            slopes = [steepest_slope(large.instance, t.filtered, i) for i in range(large.d)]
            assert offline.picked_mask(t.filtered, prices, strict=True).all(), t
            assert all(enclosed(a) <= b for a, b in zip(slopes, prices, strict=True)), t
        tightness = ratio(worth / 4, t.left) if t.left >= worth / 4 else None
        record(large, t, nontrivial=t.not_too_small, tightness=tightness)


@pytest.mark.large
@pytest.mark.statement("5.5")
@yours("curve")
@control("with no learning", patch=faults.NO_LEARNING)
@control("with 2d in place of 48d", pieces=2, plans=[one("none", 500)])
@by_hand(FINELY_CUT, plans=[tight("none")])
@for_each(UNCONSTRAINED)
def test_theorem_5_5_unconstrained(large, pieces=48):
    """E[π] ≥ (1/2 − 16/η)·FOPT/48d, even if only the runs with μ ≥ λ* count, and π ≥ 0 in all.

    Non-trivial: μ ≥ λ*. Then all of R°_μ is accepted, and that earns FOPT(R°_μ).
    """
    premise(large.eta > 0 and large.general_position, NICE)
    trials, worth = large.runs(ThresholdTrial), large.fopt / (pieces * large.d)
    promised = earned_share(large, large.eta)

    assert_mean((t.not_too_small * share(t.profit, worth) for t in trials), at_least=promised)
    for t in trials.first:
        assert t.profit >= 0, t
        if t.not_too_small:
            assert t.accepted.ids == t.filtered.ids, t
            assert enclosed(t.profit) >= t.left, t
        tightness = trials.closeness(promised * worth)
        record(large, t, nontrivial=t.not_too_small, tightness=tightness)


@pytest.mark.large
@pytest.mark.statement("5.6")
@yours("curve")
@control("with the matroid ignored", patch=faults.MATROID_IGNORED)
@control("with d/10 in place of 48d", pieces=Fraction(1, 10), plans=[one("partition", 500)])
@by_hand(FINELY_CUT, plans=[tight("partition")])
@for_each(SEPARABLE)
def test_theorem_5_6_matroid_and_separable(large, pieces=48):
    """E[π] ≥ FOPT/48αd times (1/2 − 24/η)/(2d + 1), and times 1/2 − (24 + 96d)/η.

    That is tested at α = 1, with a SubmodMS that knows the best set of R°_μ. The package's own
    must pick a feasible subset of R°_μ; if μ ≥ λ*, none of its picks may be declined.

    Non-trivial: μ ≥ λ*, and the matroid does not allow all of R°_μ.
    """
    premise(large.eta > 0 and large.general_position, NICE)
    trials, worth = large.runs(ThresholdTrial), large.fopt / (pieces * large.d)
    promised = earned_share(large, large.eta)

    for t in trials.first:
        assert t.profit >= 0, t
        assert large.instance.feasible(t.accepted), t
        assert set(t.accepted.ids) <= set(t.filtered.ids), t
        if t.not_too_small:
            assert not t.declined, t
            assert enclosed(t.ideal_profit) == t.best.profit, t
            assert enclosed(t.best.profit) >= t.left / (2 * large.d + 1), t
            assert enclosed(t.best.profit) >= t.left - 2 * large.d * large.single, t
        tightness = ratio(promised * worth, sum(each.ideal_profit for each in trials.first) / 2)
        record(large, t, nontrivial=t.not_too_small and t.binding, tightness=tightness)
    assert_mean((t.not_too_small and share(t.ideal_profit, worth) for t in trials), promised)


@pytest.mark.statement("5.6")
@control("with exceptional items", instance=lambda g: instances(g, kinds=MATROIDS, max_items=3))
@for_all(30, g=costs(), instance=lambda g: instances(g, kinds=MATROIDS, exceptional=False))
def test_theorem_5_6_fractions_add_little(instance):
    """FOPT ≤ OPT + 2dP under a matroid, which takes a factor d off α.

    Non-trivial: FOPT > OPT.
    """
    gap = naive.fopt(instance).profit - naive.opt(instance).profit
    bound = 2 * instance.dimension * best_single(instance)

    assert enclosed(gap) <= bound
    record(instance, nontrivial=enclosed(gap) > 0, tightness=ratio(gap, bound))


@pytest.mark.sharper
@pytest.mark.large
@pytest.mark.statement("5.5")
@for_each(Plan(separable=None, constrained=False, count=0))
def test_algorithm_5_1_gives_up_most_of_the_profit(large):
    """It aims at FOPT(L)/12d, and earns about that. Prices aimed at the optimum earn nearly all."""
    for t in large.runs(ThresholdTrial).first:
        assert t.profit <= large.fopt / (8 * large.d), t
    if large.d == 1:
        assert play(Adaptive(), large.instance, t.seed).profit >= large.fopt * Fraction(95, 100)
