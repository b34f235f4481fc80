"""Section 3: the offline problem without a constraint. FOPT stands for the best x′ in [0, 1]ⁿ.

A *good pair* is prices λ and a solution x with (P1)–(P3), where x takes the open items and any
shares of the tied ones. Those shares stand for the paper's infinitesimal items.
"""

import math
import operator
from fractions import Fraction

import pytest
from hypothesis import strategies as st

from convex_profit import balanced_curve, bounds, load, naive, picked, profit
from convex_profit.testing import CLOSED_FORM, FAMILIES, costs, instances
from convex_profit.testing.strategies.costs import G
from convex_profit.testing.strategies.numbers import grid, levels, shares
from properties.strategies.classifiers import (
    ENUMERABLE,
    Part,
    around_a_fixed_point,
    fractional,
    good_pair,
    marked_up,
    markups,
    paying_pair,
    solver,
    whole_items_at,
)
from properties.strategies.worst_cases import searched_for_theorem_3_5
from properties.support import also, control, enclosed, for_all, premise, ratio, record, yours
from properties.support.draws import a_resource, few_items, fractions_of, one_of
from properties.support.sets import powerset

MANY = 50_000
DIFFERENTIABLE = costs(CLOSED_FORM) | costs((*FAMILIES, "superadditive"))


def unconstrained(g):
    return instances(g, kinds="none", max_items=5)


def moved_to(instance, factor):
    """The picked set at this multiple of the level of λ*."""
    level = factor * bounds(naive.classifier(instance).level)[1]
    return whole_items_at(instance, instance.curve().at(level))


def tilted(prices):
    *others, last = prices
    return [*others, 10 * last]


def unbalanced(instance):
    """The picked set at λ*, with its last price raised."""
    return whole_items_at(instance, tilted(naive.classifier(instance)))


@pytest.mark.statement("3.3")
@yours(max_items=ENUMERABLE)
@control("with prices above the slopes", meets=operator.le)
@for_all(80, g=DIFFERENTIABLE | one_of(G, "x^2 + y", "(x + y)^2"), instance=around_a_fixed_point)
def test_claim_3_3_a_fixed_point_is_optimal(instance, meets=operator.eq):
    """If λ = ∇g(occ_λ), then U_λ is optimal, even among fractional solutions.

    Non-trivial: λ picks some load, and leaves some item out.
    """
    g, d, items = instance.cost, instance.dimension, instance.items
    fixed = []
    for candidate in powerset(items):
        prices = g.gradient(load(candidate, d))
        chosen = picked(items, prices)
        if all(map(meets, map(enclosed, g.gradient(load(chosen, d))), prices)):
            fixed.append(chosen)
    premise(fixed, "prices with λ = ∇g(occ_λ)")
    opt, fopt = naive.opt(instance).profit, naive.fopt(instance).profit

    for chosen in fixed:
        assert enclosed(profit(g, chosen)) == opt
        assert enclosed(profit(g, chosen)) == fopt
    record(instance, nontrivial=any(any(load(x, d)) and len(x) < len(items) for x in fixed))


@pytest.mark.statement("3.4")
@yours(max_items=MANY)
@control("with whole items", pair=lambda instance: whole_items_at(instance, good_pair(instance)[0]))
@control("with a curve that stands still", rise=0)
@for_all(80, g=DIFFERENTIABLE, instance=unconstrained, pair=good_pair, rise=grid("1 1/1000 25"))
def test_lemma_3_4_the_curve_holds_a_good_classifier(instance, pair, rise):
    """The curve starts at ∇g(0), is balanced, and rises strictly and without bound.

    One of its points forms a good pair with a solution that takes one share of all tied items.

    Non-trivial: that point is past the start of the curve.
    """
    g, curve, (prices, x) = instance.cost, instance.curve(), pair
    higher = curve.at(bounds(prices.level)[1] + rise) if rise else prices
    start, slopes = g.gradient([0] * g.dimension), g.gradient(x.load)

    for i in range(g.dimension):
        assert enclosed(curve.at(0)[i]) == start[i]
        assert enclosed(start[i]) <= prices[i]
        assert prices[i] < higher[i]
        assert enclosed(slopes[i]) <= prices[i]  # (P1)
        assert enclosed(g.marginal(i).conjugate([prices[i]])) == prices.level  # (P3)
    assert any(enclosed(slopes[i]) == prices[i] for i in range(g.dimension))  # (P2)
    far = math.ceil(bounds(higher[0])[1]) + 1
    assert enclosed(curve.at(g.marginal(0).conjugate([far]))[0]) == far
    record(instance, nontrivial=prices.level > 0)


@pytest.mark.statement("3.5")
@yours(max_items=MANY)
@control("with d − 1/4", less=Fraction(1, 4), instance=lambda: searched_for_theorem_3_5(2))
@control("without (P1)", pair=lambda instance: moved_to(instance, Fraction(1, 4)))
@control("without (P2)", pair=lambda instance: moved_to(instance, 2))
@control("without (P3)", g=costs(CLOSED_FORM, True, (2, 3)), pair=unbalanced)
@control("without superadditivity", g=one_of(G))
@also("searched, d = 2", instance=lambda: searched_for_theorem_3_5(2), uneven=False)
@for_all(
    80,
    g=costs(CLOSED_FORM) | costs((*FAMILIES, "superadditive"), dimensions=(2, 3, 4)),
    instance=unconstrained,
    uneven=st.booleans(),
    pair=lambda instance, uneven: good_pair(instance, uneven),
)
def test_theorem_3_5_the_picked_set_earns_a_share(instance, pair, less=0):
    """π(x) ≥ FOPT/d for a good pair (λ, x). The paper has d + 1.

    Non-trivial: x is not itself optimal.
    """
    _, x = pair
    earned, fopt = x.profit(instance.cost), solver(instance).fopt(instance).profit
    share = fopt / (instance.dimension - less)

    assert enclosed(earned) >= share
    record(instance, x, nontrivial=enclosed(earned) < fopt, tightness=ratio(share, earned))


def overpriced_pair(instance, shares, markup):
    x = fractional(instance, shares)
    return marked_up(instance.cost.gradient(x.load), markup), x


@pytest.mark.statement("3.6")
@yours(max_items=MANY)
@control("with prices below the slopes", markup=lambda g: [Fraction(-1, 8)] * g.dimension)
@control("for every y", qualifies=lambda mine, theirs: True)
@control("with nine tenths of the gap", part=Fraction(9, 10))
@also("a good pair", g=costs(CLOSED_FORM), pair=good_pair)
@for_all(
    60,
    g=costs(CLOSED_FORM) | one_of(G, "x^2 + y", "exp(x) - 1"),
    instance=unconstrained,
    items=few_items,
    shares=fractions_of,
    markup=markups,
    pair=overpriced_pair,
    other=fractions_of,
)
def test_lemma_3_6_the_linearization_gap(
    instance, items, pair, other, qualifies=operator.ge, part=1
):
    """π(x) ≥ σ_λ(x) ≥ π(y) − g*(λ), if ∇g(Sx) ≤ λ and y has no more surplus than x.

    Here y is each set, a drawn fractional solution, and the best one.

    Non-trivial: g*(λ) is finite, and some such y earns something.
    """
    g, (prices, x) = instance.cost, pair
    gap, spare = g.conjugate(prices), x.surplus(prices)
    rivals = [Part.of(g.dimension, (1, each)) for each in powerset(items)]
    rivals += [fractional(instance, y) for y in (other, naive.fopt(instance.restricted(items)).x)]
    earnings = [y.profit(g) for y in rivals if qualifies(enclosed(spare), y.surplus(prices))]
    bounded = [] if gap == math.inf else earnings

    assert enclosed(x.profit(g)) >= spare
    assert all(enclosed(spare) >= earned - part * gap for earned in bounded)
    closeness = max((ratio(earned, spare + gap) or 0.0 for earned in bounded), default=0.0)
    record(instance, prices, x, nontrivial=closeness > 0, tightness=closeness)


@pytest.mark.statement("3.7")
@yours("curve")
@control("with d − 1/4", less=Fraction(1, 4))
@control("without (P3)", prices=lambda g, level: tilted(balanced_curve(g).at(level)))
@control("without superadditivity", g=one_of(G))
@for_all(
    80,
    g=costs((*CLOSED_FORM, "superadditive"), dimensions=(2, 3, 4)),
    level=st.builds(operator.add, levels, shares),
    prices=lambda g, level: balanced_curve(g).at(level),
)
def test_lemma_3_7_balance_bounds_the_conjugate(g, prices, less=0):
    """g*(λ) ≤ d·gᵢ*(λᵢ) for each i, at every λ with (P3), and so at λ* for i = i*.

    Non-trivial: d ≥ 2, and the right side is positive.
    """
    whole, d = g.conjugate(prices), g.dimension
    parts = [g.marginal(i).conjugate([prices[i]]) for i in range(d)]

    assert all(enclosed(whole) <= (d - less) * part for part in parts)
    record(
        g, prices, nontrivial=d > 1 and enclosed(parts[0]) > 0, tightness=ratio(whole, d * parts[0])
    )


@pytest.mark.statement("3.8")
@yours(max_items=MANY)
@control("without equality", pair=overpriced_pair)
@control("with prices below the slopes", markup=lambda g: [Fraction(-1, 2)] * g.dimension)
@control(
    "with any items",
    pair=lambda instance, shares, markup, i: paying_pair(instance, shares, markup, i, False),
)
@for_all(
    100,
    g=DIFFERENTIABLE | one_of(G, "x^2 + y", "(x + y)^2"),
    instance=unconstrained,
    items=few_items,
    shares=fractions_of,
    markup=markups,
    i=a_resource,
    pair=paying_pair,
)
def test_lemma_3_8_profit_pays_for_one_level(instance, pair, i):
    """π(x) ≥ σ_λ(x) + gᵢ*(λᵢ) ≥ gᵢ*(λᵢ), if x uses picked items and ∇g(Sx) ≤ λ, equal at i.

    Non-trivial: the right side is positive.
    """
    g, (prices, x) = instance.cost, pair
    level = g.marginal(i).conjugate([prices[i]])
    premise(level != math.inf, "a finite conjugate")
    earned, spare = x.profit(g), x.surplus(prices)

    assert enclosed(earned) >= spare + level
    assert enclosed(spare + level) >= level
    record(
        instance, prices, x, nontrivial=enclosed(level) > 0, tightness=ratio(spare + level, earned)
    )
