"""This project's own results, S.1 to S.8 of proofs_notes/slices.md. They are not in the paper.

`single` is P, the best profit of one item. Weights come from `spec` and rents from the engine,
which agreement/test_slices.py holds equal to it.
"""

from fractions import Fraction

from convex_profit import naive, offline
from convex_profit.online import Setting, Slices, expected_profit
from properties.cases.builders.policies import best_policy, plain_and_spiked, teams
from properties.cases.builders.renting import (
    allows,
    best_single,
    chances_under_singla,
    earnings,
    halves,
    heaviest_weight,
    rent_branch_profits,
    rent_of,
    weights,
    without_losses,
)
from properties.harness import assert_mean, enclosed, measured, requires, statement
from properties.harness.definitions import load, profit
from properties.harness.hypotheses import cost_function, matroid, supermodular
from properties.harness.sets import family, powerset


@statement("S.1")
def lemma_s_1(g, instance, parts):
    """If the slices of A add up to at most 1, then π(A) ≥ Σ φₑ(θₑ).

    The values are the same on both sides, so the costs are compared.
    """
    requires(cost_function(g))
    chosen = list(instance.items)[: len(parts)]
    theta = [part / sum(parts) for part in parts[: len(chosen)]]
    paid = sum(e.value - earnings(g, e, t) for e, t in zip(chosen, theta, strict=True))

    assert measured(g(load(g, chosen))) <= paid


@statement("S.2")
def lemma_s_2_the_slices(g, instance):
    """(a) A set has slices with Σ θₑ ≤ d and Σ φₑ(θₑ) ≥ π(A). Again the costs are compared."""
    requires(cost_function(g), supermodular(g))
    d, chosen = g.dimension, [e for e in instance.items if any(e.size)]
    z = load(g, chosen)
    theta = [min(1, sum(e.size[i] / z[i] for i in range(d) if z[i])) for e in chosen]
    paid = sum(e.value - earnings(g, e, t) for e, t in zip(chosen, theta, strict=True))

    assert sum(theta) <= d
    assert measured(paid) <= g(z)


@statement("S.2")
def lemma_s_2_the_rent(g, instance):
    """(b) OPT ≤ (17/16)(d + 1)·ρ_U."""
    requires(cost_function(g), supermodular(g))
    d, opt = g.dimension, naive.opt(instance).profit

    assert measured(opt) <= Fraction(17, 16) * (d + 1) * offline.rent(instance)


@statement("S.3")
def lemma_s_3(g, instance, share):
    """A feasible set B of positive weights, less the picks that lose, earns min(ρ − P, w_ρ(B)).

    The rent is some share of ρ_U, and B is filled in the order of the items.
    """
    requires(cost_function(g), supermodular(g))
    rho, single = share * offline.rent(instance), best_single(instance)
    w = weights(instance, rho)
    picks = []
    for e in instance.items:
        if enclosed(w[e]) > 0 and allows(instance, [*picks, e]):
            picks.append(e)
    earned = profit(g, without_losses(instance, picks))

    assert measured(earned) >= min(rho - single, sum(w[e] for e in picks))


@statement("S.4")
def lemma_s_4(g, instance):
    """E min(ρ_L − P, W_R(ρ_L)) ≥ (3/8)(ρ_U − 3P), exactly over the splits into L and R."""
    requires(cost_function(g))
    rho, single = offline.rent(instance), best_single(instance)
    mean = 0
    for sample, later, chance in halves(instance):
        rent = rent_of(instance, sample)
        mean += chance * min(rent.exact - single, heaviest_weight(instance, later, rent))

    assert measured(mean + Fraction(9, 8) * single) >= Fraction(3, 8) * rho


@statement("S.5")
def theorem_s_5(g, instance, hand_over):
    """The rule earns ρ_U/(8α/3 + 3·87/32), exactly over the orders and the coins.

    So few items have ρ_U ≤ 3P as a rule, and then the one-item branch is enough. The next
    statement tests the other branch.
    """
    requires(cost_function(g), supermodular(g), matroid(instance))
    d, alpha = g.dimension, 1 if instance.constraint is None else 4
    odds, opt = Fraction(8 * alpha, 3) + 3 * Fraction(87, 32), naive.opt(instance).profit
    expected = expected_profit(Slices(hand_over), instance)
    ratio = Slices(hand_over).guarantee(Setting.of(instance)).ratio

    assert measured(expected) >= offline.rent(instance) / odds
    assert enclosed(expected) >= opt / ratio
    assert ratio < (Fraction(23, 2) if alpha == 1 else 20) * (d + 1)


@statement("S.5")
def theorem_s_5_the_rent_branch(g, instance):
    """This branch earns (3/8α)(ρ_U − 3P), on average over sampled runs of many small items.

    The proof counts no profit above ρ_U, so each run is cut off there.
    """
    requires(cost_function(g), supermodular(g), matroid(instance))
    rho, single = offline.rent(instance), best_single(instance)
    alpha = 1 if instance.constraint is None else 4

    if enclosed(rho) > 3 * single:
        shares = (earned / rho for earned in rent_branch_profits(instance))
        assert_mean(shares, at_least=Fraction(3, 8 * alpha) * (1 - 3 * single / rho), first=4)


@statement("S.6")
def theorem_s_6(g, instance):
    """Singla's rule is feasible, and takes each item of the optimum with probability 1/4.

    The weights are the values. Of equal weights, the optimum prefers the smaller id.
    """
    requires(matroid(instance))
    ranked = sorted((e for e in instance.items if e.value), key=lambda e: (-e.value, e.id))
    independent = family(instance, ranked)
    best = max(
        independent,
        key=lambda chosen: (sum(e.value for e in chosen), [e in chosen for e in ranked]),
    )
    chances = chances_under_singla(instance)

    assert set(chances) <= set(map(frozenset, independent))
    for e in best:
        assert measured(sum(p for chosen, p in chances.items() if e in chosen)) >= Fraction(1, 4)


@statement("S.7")
def theorem_s_7(d, m, p, base):
    """On m teams of d items, no policy earns over 1 + (d − 1)p, while OPT nears d. K is `base`."""
    requires()
    g, prior = teams(d, m, p, base)
    opt = sum(
        chance * max(profit(g, chosen) for chosen in powerset(set(items)))
        for items, chance in prior
    )
    best = best_policy(g, prior)

    assert opt >= (1 - (1 - p**d) ** m) * (d - Fraction(d * d * (d - 1), base))
    assert measured(best) <= 1 + (d - 1) * p


@statement("S.8")
def theorem_s_8(n, prize):
    """A policy's shares of OPT on the two instances add up to at most 1 + 2/n + 1/W.

    W is the `prize`, which the large item earns alone.
    """
    requires()
    g, plain, spiked = plain_and_spiked(n, prize)
    opt_plain, opt_spiked = (
        max(profit(g, items[i:j]) for i in (0, 1) for j in range(n + 1))
        for items in (plain, spiked)
    )
    shares = best_policy(g, [(plain, 1 / opt_plain), (spiked, 1 / opt_spiked)])

    assert measured(shares) <= 1 + Fraction(2, n) + Fraction(1, prize)
