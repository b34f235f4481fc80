"""The entries of proofs_notes/errata.md: the printed form fails, and the repaired form holds.

Where a repair is the statement itself, its property is in statements/. The errata of the
constants are in test_constants.py. `pytest properties/ -m erratum` runs them all.
"""

from fractions import Fraction as F

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from convex_profit import (
    Instance,
    fractional_profit,
    is_exceptional,
    load,
    naive,
    offline,
    picked,
    profit,
    separable_bound,
    surplus,
    truncated,
)
from convex_profit._engine.exact import exp
from convex_profit.online import Decision, Threshold, play
from convex_profit.testing import QUADRATIC, costs, instances, loads
from convex_profit.testing.strategies.costs import cost_of
from convex_profit.testing.strategies.numbers import amounts, levels, shares
from properties.cases.builders.examples import Q, on
from properties.cases.large.recipes import ETA
from properties.harness import cases, enclosed
from properties.harness.sets import best_single, plus, powerset, times


@pytest.mark.erratum("differentiability-in-two-facts")
@pytest.mark.statement("2.5", "2.7")
@cases(40)
@given(st.sampled_from(["Max(x + y - 1, 0)", "Max(x + 2*y, 3*x + 6*y - 4) + x^2"]), st.data())
def test_lemma_2_5_needs_no_gradient(text, data):
    """The printed proof does not cover these costs, but they are superadditive too."""
    g, x, y = cost_of(text), data.draw(loads(2)), data.draw(loads(2))
    assert g.check("differentiable").status == "refuted"
    assert g(x) + g(y) <= g(plus(x, y))


@pytest.mark.erratum("infinitesimal-items")
@pytest.mark.statement("3.4")
def test_lemma_3_4_fails_with_whole_items():
    """Only a slope of some set could meet (P2), and none of them does."""
    instance = on(Q, (3, 1), ("3/2", 1))
    slopes = {instance.cost.gradient(load(x, 1)) for x in powerset(instance.items)}
    assert slopes == {(0,), (1,), (2,)}
    assert not any(naive.p2(instance, prices) for prices in slopes)


@pytest.mark.erratum("infinitesimal-items")
@pytest.mark.statement("3.4")
@cases(40)
@given(instances(costs(QUADRATIC), kinds=("none",), max_items=5))
def test_lemma_3_4_holds_with_a_fraction_of_the_tied_items(instance):
    """A quadratic's slopes are linear in the fraction θ, so θ can be solved for."""
    g, prices = instance.cost, naive.classifier(instance)
    low, high = (
        g.gradient(load(picked(instance.items, prices, strict), g.dimension))
        for strict in (True, False)
    )
    meetings = [(p - a) / (b - a) for p, a, b in zip(prices, low, high, strict=True) if a < b]
    theta = min([1, *meetings])
    gaps = [a + theta * (b - a) - p for p, a, b in zip(prices, low, high, strict=True)]

    assert enclosed(theta) >= 0
    assert all(enclosed(gap) <= 0 for gap in gaps)  # (P1)
    assert any(enclosed(gap) == 0 for gap in gaps)  # (P2)


@pytest.mark.erratum("smaller-slips")
@pytest.mark.statement("3.5")
def test_the_proof_of_theorem_3_5_bounds_the_wrong_function():
    """It says g(y) ≥ L(y, μ)."""
    instance, prices = on(Q, (3, 1)), [F(1)]
    g, (e,) = instance.cost, instance.items
    assert g(e.size) == F(1, 2) < surplus(e, prices) + g.conjugate(prices)


@pytest.mark.erratum("smaller-slips")
@pytest.mark.statement("3.5")
@cases(40)
@given(instances(costs(QUADRATIC), kinds=("none",), max_items=4), st.data())
def test_the_linearization_bounds_the_profit(instance, data):
    """π(y) ≤ L(y, μ) = ⟨v, y⟩ − ⟨μ, Sy⟩ + g*(μ)."""
    g, items, prices = instance.cost, instance.items, data.draw(loads(instance.dimension))
    y = {e.id: data.draw(shares) for e in items}
    linearized = sum(y[e.id] * surplus(e, prices) for e in items) + g.conjugate(prices)
    assert fractional_profit(g, items, y) <= linearized


@pytest.mark.erratum("a-witness-that-loses-money")
@pytest.mark.statement("4.3")
def test_lemma_4_3_fails_for_a_witness_that_loses_money():
    instance = on("z + z^2", (1, 1))
    g, (e,), prices = instance.cost, instance.items, naive.classifier(instance)
    assert not is_exceptional(g, e)
    assert surplus(e, prices) == 0
    assert g.gradient(e.size)[0] >= prices[0]  # So {e} is a witness of (P2′).

    assert profit(g, []) + profit(g, [e]) == -1 < prices.level
    assert profit(g, []) + max(0, profit(g, [e])) == prices.level


@pytest.mark.erratum("a-witness-that-loses-money")
@pytest.mark.statement("4.3")
def test_lemma_4_3_may_have_a_witness_without_the_threshold_item():
    """Then x^occ − x° has the entry −1."""
    instance = on(Q, (3, 1), (1, 1))
    (a, b), prices = instance.items, naive.classifier(instance)
    assert surplus(b, prices) == 0
    assert naive.x_occ(instance, prices) == (a,)


@pytest.mark.erratum("no-largest-price")
@pytest.mark.statement("5.3")
@pytest.mark.parametrize("items", [[(0, 1)], [(1, 0), (2, 1)]], ids=["worthless", "free"])
@cases(10)
@given(level=levels)
def test_line_2_may_have_no_largest_price(items, level):
    """Every point passes its test. The repair is μ = ∞."""
    sample = on(Q, *items)
    kept = sample.restricted(picked(sample.items, sample.curve().at(100 * level)))
    assert naive.fopt(kept).profit >= naive.fopt(sample).profit / 12
    assert naive.learn(sample) is None


@pytest.mark.erratum("the-length-of-the-filtered-stream")
@pytest.mark.statement("5.6")
def test_the_filtered_stream_has_no_known_length():
    """Two streams agree until their last items, and R°_μ has one item or two."""
    streams = [on(Q, (3, 1), (4, 1), (last, 1)) for last in (2, 5)]
    runs = [play(Threshold(1), each, shuffle=False).decisions for each in streams]
    assert [each[1:] for each in runs] == [
        [Decision.ACCEPTED, Decision.BELOW_PRICE],
        [Decision.ACCEPTED, Decision.ACCEPTED],
    ]


@pytest.mark.erratum("chebyshev-in-the-goldilocks-lemma", "the-probability-of-the-good-event")
@pytest.mark.statement("5.3", "5.4")
def test_half_the_items_earn_more_than_half():
    """Both proofs take the mean to equal half of the optimum."""
    instance = on(Q, (3, 1), (4, 1))
    mean = sum(profit(instance.cost, x) for x in powerset(instance.items)) / 4
    assert mean == F(11, 4) > naive.fopt(instance).profit / 2


@pytest.mark.erratum("the-coin-of-the-reduction")
@pytest.mark.statement("6.1")
def test_theorem_6_1_fails_with_its_branches_swapped():
    """Even with a secretary that never misses, and the two probabilities adding up to 1."""
    instance, beta, e = on(Q, *[(1, 0)] * 22), 10, exp(1)
    opt, p = profit(instance.cost, instance.items), beta / (beta + 2 * e)
    secretary, box, claimed = best_single(instance), opt / beta, opt / (beta + 2 * e)

    assert p * secretary + (1 - p) * box < claimed
    assert p * box + (1 - p) * secretary / e > claimed


@pytest.mark.erratum("the-order-of-the-reduction")
@pytest.mark.statement("6.1")
@pytest.mark.parametrize("d", [2, 4, 8])
def test_the_reduction_can_lose_d_squared_whatever_beta_is(d):
    """No item earns under ḡ, so no set does, and the black box may take nothing."""
    g = cost_of(" + ".join(f"z{i}^2/2" for i in range(d)))
    axes = [[int(i == j) for j in range(d)] for i in range(d)]
    instance = Instance(g, [(str(k), F(d, 2), size) for k, size in enumerate(axes * (d // 2))])

    assert all(profit(separable_bound(g), [e]) == 0 for e in instance.items)
    assert profit(g, instance.items) > F(d * d, 4) * best_single(instance)


@pytest.mark.erratum("exceptional-items-and-submodular-values-in-the-reduction")
@pytest.mark.statement("6.1")
@pytest.mark.parametrize(("value", "exceptional"), [("1/2", True), (0, False)])
def test_a_fraction_can_earn_more_than_the_whole_item(value, exceptional):
    instance = on(Q, (value, 1))
    g, (e,) = instance.cost, instance.items
    assert is_exceptional(g, e) == exceptional
    assert fractional_profit(g, [e], {e.id: F(1, 2)}) > profit(g, [e])


@pytest.mark.erratum("exceptional-items-and-submodular-values-in-the-reduction")
@pytest.mark.statement("4.3", "6.1")
@cases(40)
@given(instances(kinds=("none",), exceptional=False, max_items=3), shares)
def test_a_fraction_of_an_unexceptional_item_earns_no_more_than_all_or_none(instance, theta):
    g = instance.cost
    for e in instance.items:
        assert enclosed(fractional_profit(g, [e], {e.id: theta})) <= max(0, profit(g, [e]))


@pytest.mark.erratum("smaller-slips")
@pytest.mark.statement("6.1")
@cases(40)
@given(costs(dimensions=(2, 3, 4)), st.data())
def test_shrinking_a_load_by_d_divides_its_cost_by_d(g, data):
    """ḡ(z/d) ≤ g(z)/d. The proof prints this without the last division, which is too weak."""
    d, z = g.dimension, data.draw(loads(g.dimension))
    assert enclosed(separable_bound(g)(times(F(1, d), z))) <= g(z) / d


@pytest.mark.erratum("conjugates-over-the-whole-space")
@pytest.mark.statement("A.6")
def test_claim_a_6_fails_over_the_whole_plane():
    """For max(x + y, 0)², the prices (1, 0) earn more than any bound. On the orthant, 1/4."""
    t = sympy.Symbol("t", positive=True)
    x, y = t, -t
    assert sympy.limit(x - sympy.Max(x + y, 0) ** 2, t, sympy.oo) == sympy.oo

    g = cost_of("(x + y)^2")
    assert g.conjugate([1, 0]) == g.marginal(0).conjugate([1]) == F(1, 4)


@pytest.mark.erratum("the-truncation-formula-on-the-whole-line")
@pytest.mark.statement("B.1")
@cases(10)
@given(amounts)
def test_the_formula_for_claim_b_1_needs_the_half_line(amount):
    """For f = 2z on all of ℝ, f*(u) = ∞ at every u ≤ γ = 1. On z ≥ 0, f⁺ is γz."""
    z, u = sympy.Symbol("z"), sympy.Rational(1 - amount)
    assert sympy.limit(u * z - 2 * z, z, -sympy.oo) == sympy.oo
    assert truncated(cost_of("2*z"), [1])([amount]) == amount


@pytest.mark.erratum("the-number-of-high-valued-items")
@pytest.mark.statement("C.2")
def test_more_than_eta_d_items_can_be_high_valued():
    copies = Instance("z^2", [(str(k), 2, [1]) for k in range(ETA + 1)])
    assert offline.fopt(copies).profit == profit(copies.cost, copies.items[:1]) == 1


@pytest.mark.erratum("the-reduction-to-nice-instances")
@pytest.mark.statement("C.2")
def test_the_noise_of_lemma_c_2_can_make_an_item_exceptional():
    """So the filter must come after the noise. An item that loses money has no noise to draw."""
    instance = on(Q, (1, 1), ("0.999", 1), (0, 1))
    g, (before, after, loser) = instance.cost, instance.items
    assert (is_exceptional(g, before), is_exceptional(g, after)) == (False, True)
    assert profit(g, [loser]) < 0


@pytest.mark.erratum("the-reduction-to-nice-instances")
@pytest.mark.statement("C.2")
def test_no_tie_at_a_fixed_price_is_not_general_position():
    instance = on(Q, (3, 1), (6, 2))
    assert all(surplus(e, [F(1)]) != 0 for e in instance.items)
    assert all(surplus(e, naive.classifier(instance)) == 0 for e in instance.items)
