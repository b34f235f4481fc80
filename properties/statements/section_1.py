"""Section 1: the three main theorems, with the constants of the notes.

Each ratio is tested on two or three items, exactly over all orders and coins. But nearly any
algorithm would meet so large a ratio on one instance. So each branch of the algorithm is also held
to what the proof needs from it, there and on large instances, which need not be nice.

Below, h is the cost that Algorithm 5.1 is run on: g, or ḡ in Theorem 1.3. P is the best profit of
one item, α the ratio of SubmodMS, and δ the size of the noise of Lemma C.2.
"""

from fractions import Fraction
from functools import partial

from convex_profit import Instance, naive
from convex_profit._engine.exact import exp
from convex_profit.online import (
    Adaptive,
    Auto,
    Hedged,
    Reduction,
    Robust,
    Setting,
    Threshold,
    expected_profit,
    outcomes,
)
from properties.cases.builders.algorithms import algorithm_of, alpha_of, covers, expectation
from properties.cases.builders.black_boxes import FixedNoise
from properties.cases.large.instances import share
from properties.cases.large.plans import LEAST_ETA
from properties.cases.large.runs import played
from properties.harness import assert_mean, enclosed, measured, requires, statement
from properties.harness.definitions import separable_bound
from properties.harness.hypotheses import has_curve, matroid, regular, separable, unconstrained
from properties.harness.sets import best_single

E, DELTA, HALF = exp(1), Fraction(1, 100), Fraction(1, 2)
BRANCH = HALF - Fraction(1, 10**4)
"""Each branch of Lemma C.2 is at least this likely, after Theorem 6.1's coin and leftover ties."""


@statement("1.1")
def theorem_1_1(g, instance):
    """Without a constraint, the ratio is O(d)."""
    requires(regular(g), has_curve(g), unconstrained(instance))
    d, opt = g.dimension, naive.opt(instance).profit
    expected = expectation(algorithm_of("1.1", Setting.of(instance)), instance, h=g)

    assert measured(expected.profit) >= opt / (192 * d + 2 * E * (33 * d + DELTA))
    assert_both_branches_earn(expected, instance, h=g)


@statement("1.2")
def theorem_1_2(g, instance):
    """Under a matroid and for a separable cost, the ratio is O(αd + d²)."""
    requires(regular(g), has_curve(g), separable(g), matroid(instance))
    d, alpha, opt = g.dimension, alpha_of(instance), naive.opt(instance).profit
    expected = expectation(algorithm_of("1.2", Setting.of(instance)), instance, h=g)
    beta = 192 * alpha * d + 2 * E * (192 * d**2 + 49 * d + DELTA)

    assert measured(expected.profit) >= opt / beta
    assert_both_branches_earn(expected, instance, h=g)


@statement("1.3")
def theorem_1_3(g, instance):
    """Under a matroid the ratio is O(αd² + d³), if Theorem 6.1's coin is set from β."""
    requires(regular(g), has_curve(g), matroid(instance))
    d, alpha, opt = g.dimension, alpha_of(instance), naive.opt(instance).profit
    algorithm = Reduction(Robust(Threshold()), retuned=True)
    expected = expectation(algorithm, instance, h=separable_bound(g))
    beta = 192 * alpha * d + 2 * E * (192 * d**2 + 49 * d + DELTA)

    assert measured(expected.profit) >= opt / (d * (beta + 2 * E * d))


@statement("1.3")
def theorem_1_3_with_the_papers_coin(g, instance):
    """`Auto` sets that coin from the paper's larger β, and earns the ratio that it then quotes."""
    requires(regular(g), has_curve(g), matroid(instance))
    setting, opt = Setting.of(instance), naive.opt(instance).profit
    algorithm = algorithm_of("1.3", setting)
    expected = expectation(algorithm, instance, h=separable_bound(g))

    assert measured(expected.profit) >= opt / algorithm.guarantee(setting).best_ratio
    assert_both_branches_earn(expected, instance, h=separable_bound(g))


def assert_both_branches_earn(expected, instance, h):
    """The secretary earns P/e. Where μ covers the slopes of R°_μ, SubmodMS earns OPT(R°_μ)/α."""
    single = best_single(Instance(h, instance.items, instance.constraint))

    assert enclosed(expected.of_secretary) >= BRANCH * single / E
    assert enclosed(alpha_of(instance) * expected.of_filter) >= expected.on_offer


@statement("1.1")
def theorem_1_1_on_large_instances(g, instance, large, trials):
    """Algorithm 5.1's branch earns what Theorem 5.5 promises, or the secretary's earns P/e."""
    requires(regular(g), has_curve(g), unconstrained(instance))
    assert_one_branch_earns(large, trials)


@statement("1.2")
def theorem_1_2_on_large_instances(g, instance, large, trials):
    """The same with Theorem 5.6, at α = 1."""
    requires(regular(g), has_curve(g), separable(g), matroid(instance))
    assert_one_branch_earns(large, trials)


@statement("1.3")
def theorem_1_3_on_large_instances(g, instance, large, trials):
    """The same under ḡ. Theorem 6.1 takes that to g."""
    requires(regular(g), has_curve(g), matroid(instance))
    assert_one_branch_earns(large, trials)


def assert_one_branch_earns(large, trials):
    """With small profits, Algorithm 5.1 earns its term of Lemma C.2. Else the secretary does."""
    d, h, constrained = large.d, large.core.cost, large.instance.constraint is not None

    def high_enough(t):
        assert_sound(t, large)
        return not t.declined and covers(t.mu, h, t.best.items)

    if large.eta >= LEAST_ETA:
        # The noise and the filter cost at most (d + δ)·P ≤ 2·OPT/η.
        eta, worth = large.eta - 2, large.attained * (1 - Fraction(2, large.eta)) / (48 * d)
        c = 16 if constrained else 8
        left = HALF - Fraction(c + 8, eta)
        earned = max(left / (2 * d + 1), left - Fraction(96 * d, eta)) if constrained else left

        assert_mean(map(high_enough, trials), at_least=1 - Fraction(c, eta), first=4)  # Lemma 5.3
        shares = (high_enough(t) and share(t.fopt_passed, of=worth) for t in trials)
        assert_mean(shares, at_least=BRANCH * left)  # Lemma 5.4
        shares = (bool(t.passed) and share(t.ideal_profit, of=worth) for t in trials)
        assert_mean(shares, at_least=BRANCH * earned)  # Theorems 5.5 and 5.6
    else:
        assert_mean((t.secretary_took_the_best for t in trials), at_least=BRANCH / E)
    for t in trials.played:
        assert_sound(t, large)


def assert_sound(t, large):
    """What holds in every run."""
    assert t.profit >= 0, t
    assert large.instance.feasible(t.accepted), t
    assert large.ordinary.issuperset(t.passed.ids), t
    if t.objective is not None:  # SubmodMS maximizes the profit under h, less the noise.
        assert enclosed(t.objective(t.best.ids)) <= t.best.profit, t
        assert enclosed(t.objective(t.best.ids)) >= t.best.profit - DELTA * large.single, t


@statement("1.1")
def theorem_1_1_hedged(g, instance):
    """Playing `Auto` in one run of ten, and else `Adaptive`, has ten times the ratio."""
    requires(regular(g), has_curve(g), unconstrained(instance))
    hedged, opt = Hedged(noise_steps=2**64), naive.opt(instance).profit
    mean = partial(expected_profit, instance=instance, replay=False)
    mixed, auto, adaptive = map(mean, map(FixedNoise, (hedged, Auto(), Adaptive())))

    assert all(each.profit >= 0 for each, _ in outcomes(partial(played, Adaptive(), instance)))
    assert enclosed(mixed) == (auto + 9 * adaptive) / 10
    assert enclosed(mixed) >= opt / hedged.guarantee(Setting.of(instance)).best_ratio
