"""Section 1: the three main theorems, for the algorithm that `Auto` composes.

Nearly any algorithm would meet their ratios on one instance. Each test therefore holds a branch of
the algorithm to what the proof needs from that branch: Algorithm 5.1 where all profits are small,
and the secretary where one is not. The items may tie or be exceptional.

Below, h is the cost that Algorithm 5.1 is run on: g, or ḡ in Theorem 1.3. The ratios themselves are
asserted in test_1_exactly.py.
"""

from fractions import Fraction
from functools import cache, partial

import pytest

from convex_profit import bounds, offline
from convex_profit._engine.exact import exp
from convex_profit.online import (
    Auto,
)
from properties.strategies.plans import LEAST_ETA, Plan, one, tight
from properties.support import by_hand, control, enclosed, record, run, yours
from properties.trials import faults
from properties.trials.bounds import earned_share, left_share, share, too_small
from properties.trials.doubles import SUBMODMS
from properties.trials.large import for_each
from properties.trials.means import assert_mean
from properties.trials.runs import Trial
from properties.trials.theorems import BRANCH, algorithm_of, covers

UNCONSTRAINED = Plan(separable=None, constrained=False, spoiled=True)
SEPARABLE = Plan(separable=True, constrained=True, spoiled=True)
COUPLED = Plan(separable=False, constrained=True, spoiled=True, bounded=True)


@cache
def trial_of(theorem):
    return lambda large, seed: Trial(large, seed, partial(algorithm_of, theorem, large.setting))


def assert_competitive(large, theorem):
    """On a large instance, one of the two branches earns its term of Lemma C.2.

    Non-trivial: items pass the filter of Algorithm 5.1, or the secretary takes a best item.
    """
    h, trials = large.core.cost, large.runs(trial_of(theorem))
    assert run.cost or Auto().guarantee(large.setting).source == f"Theorem {theorem}"

    def safe(t):
        """Check what holds in every run, and tell whether μ was high enough."""
        assert t.profit >= 0, t
        assert large.instance.feasible(t.accepted), t
        assert large.ordinary.issuperset(t.passed.ids), t
        if t.objective is not None:  # It is the profit under h, less the noise.
            assert enclosed(t.objective(t.best.ids)) <= t.best.profit, t
            assert enclosed(t.objective(t.best.ids)) >= t.best.profit - large.single / 100, t
        return not t.declined and covers(t.mu, h, t.best.items)

    best = offline.best_single(large.core.restricted(large.instance.items))
    single, small = bounds(best.profit)[0] if best else 0, large.eta >= LEAST_ETA

    def caught(t):
        return not t.passed and t.profit >= single

    if small:
        # The noise and the filter cost at most (d + δ)·P ≤ 2·OPT/η.
        eta, worth = large.eta - 2, large.attained * (1 - Fraction(2, large.eta)) / (48 * large.d)
        left = (safe(t) and share(t.left, worth) for t in trials)
        earned = (bool(t.passed) and share(t.ideal_profit, worth) for t in trials)
        assert_mean(map(safe, trials), at_least=1 - too_small(large, eta), first=4)
        assert_mean(left, at_least=BRANCH * left_share(large, eta))
        assert_mean(earned, at_least=BRANCH * earned_share(large, eta))
    else:
        assert_mean(map(caught, trials), at_least=BRANCH / exp(1))
    promise = algorithm_of(theorem, large.setting, SUBMODMS).guarantee(large.setting)
    tightness = trials.closeness(max(large.attained, single) / promise.best_ratio)
    for t in trials.played:
        safe(t)
        nontrivial = len(t.passed) > 0 if small else single > 0 and caught(t)
        record(large, t, nontrivial=nontrivial, tightness=tightness)


@pytest.mark.large
@pytest.mark.statement("1.1")
@yours("curve")
@control("with no learning", patch=faults.NO_LEARNING)
@control("without the noise", patch=faults.NO_NOISE)
@control("without the filter", patch=faults.NO_FILTER)
@control("without the secretary", patch=faults.IDLE_SECRETARY, plans=[one("none", 0)])
@by_hand("the tight family, finely cut", plans=[tight("none")])
@for_each(UNCONSTRAINED)
def test_theorem_1_1_unconstrained_and_supermodular(large):
    """372d: Algorithm 5.1's branch earns (1/2 − 16/η)·OPT/48d, or the secretary's P/e."""
    assert_competitive(large, "1.1")


@pytest.mark.large
@pytest.mark.statement("1.2")
@yours("curve")
@control("with the matroid ignored", patch=faults.MATROID_IGNORED)
@control("without the noise", patch=faults.NO_NOISE)
@control("without the filter", patch=faults.NO_FILTER)
@for_each(SEPARABLE)
def test_theorem_1_2_matroid_and_separable(large):
    """O(αd + d²): as Theorem 1.1, with the bounds of Theorem 5.6 at α = 1."""
    assert_competitive(large, "1.2")


@pytest.mark.large
@pytest.mark.statement("1.3")
@yours("curve")
@control("with the reduction on g", patch=faults.REDUCTION_ON_G)
@control("with the matroid ignored", patch=faults.MATROID_IGNORED)
@for_each(COUPLED, bounded=True)
def test_theorem_1_3_matroid_and_supermodular(large):
    """O(αd² + d³): as Theorem 1.2, under ḡ. Theorem 6.1 takes that to g."""
    assert_competitive(large, "1.3")
