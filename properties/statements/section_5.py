"""Section 5: the analysis of Algorithm 5.1. Its five lines are tested in definitions/.

From Lemma 5.3 on, the instance is `large`, and each t is one seeded run on it. The bounds are those
of the notes at the largest η for which its profits are small, from 100 to over 10⁴. `assert_mean`
plays as many runs as it takes to refute a false bound on a probability or a mean.
"""

from fractions import Fraction

from convex_profit import naive, offline
from properties.cases.large.instances import ROUNDING, largest_slopes, share
from properties.cases.large.runs import ThresholdTrial
from properties.harness import assert_mean, enclosed, measured, requires, statement
from properties.harness.definitions import fractional_profit
from properties.harness.hypotheses import (
    cost_function,
    differentiable,
    has_curve,
    matroid,
    nice,
    no_exceptional_item,
    regular,
    separable,
    small_profits,
    supermodular,
    unconstrained,
)
from properties.harness.sets import below, best_single, powerset, without

HALF = Fraction(1, 2)


@statement("5.2")
def claim_5_2(g, instance):
    """Dropping one item from a part of an optimal fractional solution y loses between 0 and P."""
    requires(cost_function(g), differentiable(g), supermodular(g), no_exceptional_item(instance))
    (fopt, y), single = naive.fopt(instance), best_single(instance)
    pi = {a: fractional_profit(g, instance.items, {id: y[id] for id in a}) for a in powerset(y)}
    # Zero, unless the optimum is irrational and y is a rational point beside it.
    shortfall = fopt - pi[tuple(y)]

    assert enclosed(shortfall) <= fopt / 10**10
    for a in pi:
        for e in a:
            assert enclosed(pi[a] - pi[without(a, e)]) >= -shortfall
            assert measured(pi[a] - pi[without(a, e)]) <= single


@statement("5.3")
def lemma_5_3(g, instance, large):
    """Goldilocks: the learned prices μ are (a) not too small, and (b) not too large.

    (a) rests on FOPT ≤ (d + 1)·FOPT(U_λ*), where d will do without a constraint.
    """
    requires(regular(g), has_curve(g), no_exceptional_item(instance), small_profits(large))
    d, eta, fopt, trials = large.d, large.eta, large.fopt, large.runs(ThresholdTrial)
    factor, c = (d, 8) if instance.constraint is None else (d + 1, 16)
    at_lambda = instance.items.take(offline.picked_mask(instance.items, large.classifier))
    enough = fopt / (48 * d)

    assert fopt <= factor * large.fopt_of(at_lambda) * ROUNDING
    assert_mean((t.mu_reaches_lambda for t in trials), at_least=1 - Fraction(c, eta))  # (a)
    assert_mean((t.fopt_picked >= enough for t in trials), at_least=1 - Fraction(8, eta * d))  # (b)
    for t in trials.first_two:  # Line 2: μ reaches the target, and no larger point does.
        target = large.fopt_of(t.sample) / (12 * d)
        assert large.fopt_of(t.picked(t.sample)) * ROUNDING >= target, t
        assert t.mu is None or large.fopt_of(t.picked(t.sample, strict=True)) < target * ROUNDING, t


@statement("5.4")
def lemma_5_4(g, instance, large):
    """But for a chance of 408/η, R°_μ is (a) open at λ*, has (b) ∇g ≤ λ* and (c) FOPT ≥ FOPT/192d.

    (d) On the good event of Lemma 5.3, its FOPT has a mean of (1/2 − q)·FOPT/48d, where q bounds
    the chance that the event fails.
    """
    requires(regular(g), has_curve(g), nice(large))
    d, eta, fopt, trials = large.d, large.eta, large.fopt, large.runs(ThresholdTrial)
    q = Fraction(16 if instance.constraint is None else 24, eta)

    for t in trials.first_two:
        if t.mu_reaches_lambda:
            assert offline.picked_mask(t.filtered, large.classifier, strict=True).all(), t  # (a)
            assert below(largest_slopes(instance, t.filtered), large.classifier), t  # (b)
    events = (t.mu_reaches_lambda and t.fopt_passed >= fopt / (192 * d) for t in trials)
    assert_mean(events, at_least=1 - Fraction(408, eta))  # (c)
    shares = (t.good_event * share(t.fopt_passed, of=fopt / (48 * d)) for t in trials)
    assert_mean(shares, at_least=HALF - q)  # (d)


@statement("5.5")
def theorem_5_5(g, instance, large):
    """E[π] ≥ (1/2 − 16/η)·FOPT/48d, even if only the runs with μ ≥ λ* count."""
    requires(regular(g), has_curve(g), unconstrained(instance), nice(large))
    d, eta, fopt, trials = large.d, large.eta, large.fopt, large.runs(ThresholdTrial)
    worth, part = fopt / (48 * d), HALF - Fraction(16, eta)

    assert_mean((t.mu_reaches_lambda * share(t.profit, of=worth) for t in trials), at_least=part)
    for t in trials.first_two:
        assert t.profit >= 0, t
        if t.mu_reaches_lambda:  # All of R°_μ is accepted, and that is the best use of it.
            assert t.accepted.ids == t.filtered.ids, t
            assert enclosed(t.profit) >= t.fopt_passed, t


@statement("5.6")
def theorem_5_6(g, instance, large):
    """E[π] ≥ FOPT/48αd times (1/2 − 24/η)/(2d + 1), and also times 1/2 − (24 + 96d)/η.

    That is tested at α = 1, with a SubmodMS that knows the best set of R°_μ. The package's own
    must pick a feasible subset of R°_μ. If μ ≥ λ*, none of its picks may be declined.
    """
    requires(regular(g), has_curve(g), separable(g), matroid(instance), nice(large))
    d, eta, fopt, trials = large.d, large.eta, large.fopt, large.runs(ThresholdTrial)
    worth = fopt / (48 * d)
    part = max((HALF - Fraction(24, eta)) / (2 * d + 1), HALF - Fraction(24 + 96 * d, eta))

    for t in trials.first_two:
        assert t.profit >= 0, t
        assert instance.feasible(t.accepted), t
        assert set(t.accepted.ids) <= set(t.filtered.ids), t
        if t.mu_reaches_lambda:
            assert not t.declined, t
            assert enclosed(t.ideal_profit) == t.best.profit, t
            assert enclosed(t.best.profit) >= t.fopt_passed / (2 * d + 1), t
            assert enclosed(t.best.profit) >= t.fopt_passed - 2 * d * large.single, t
    shares = (t.mu_reaches_lambda and share(t.ideal_profit, of=worth) for t in trials)
    assert_mean(shares, at_least=part)


@statement("5.6")
def theorem_5_6_fractions_add_little(g, instance):
    """FOPT ≤ OPT + 2dP, which takes a factor d off α."""
    requires(regular(g), matroid(instance), no_exceptional_item(instance))
    gap = naive.fopt(instance).profit - naive.opt(instance).profit

    assert measured(gap) <= 2 * g.dimension * best_single(instance)
