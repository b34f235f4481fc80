"""Why each hypothesis is there: drop it, keep the others, and the statement fails."""

from fractions import Fraction as F

import pytest

from convex_profit import (
    Instance,
    Uniform,
    fractional_profit,
    is_exceptional,
    naive,
    picked,
    profit,
    separable_bound,
    truncated_profit,
)
from convex_profit.model.costs import COST_ASSUMPTIONS
from convex_profit.online import Threshold, play
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR, cost_of
from properties.cases.builders.examples import E1, E2, Q, on
from properties.harness.sets import best_single

pytestmark = pytest.mark.necessity


def unmet(instance, prices):
    """The hypotheses of Section 4 that fail here."""
    g = instance.cost
    holds = {
        **{name: g.holds(name) for name in COST_ASSUMPTIONS},
        "general position": naive.general_position(instance),
        "no exceptional items": not any(is_exceptional(g, e) for e in instance.items),
        "(P1′)": naive.p1_prime(instance, prices),
        "(P2′)": naive.p2_prime(instance, prices),
        "(P3′)": naive.p3(g, prices),
    }
    return [name for name in holds if not holds[name]]


@pytest.mark.statement("2.6")
def test_corollary_2_6_needs_supermodularity():
    instance = on(NOT_SUPERMODULAR, (19, E1), (19, E2))
    g, (a, b) = instance.cost, instance.items
    assert [name for name in COST_ASSUMPTIONS if not g.holds(name)] == ["supermodular"]
    assert (profit(g, [a, b]), profit(g, [a]), profit(g, [b])) == (19, 5, 5)


@pytest.mark.statement("2.6")
def test_corollary_2_6_needs_disjoint_sets():
    """A loss in both sets is counted twice on the right."""
    instance = on(Q, (0, 1))
    g, a = instance.cost, set(instance.items)
    assert profit(g, a | a) == F(-1, 2) > profit(g, a) + profit(g, a)


@pytest.mark.statement("4.2")
@pytest.mark.parametrize(
    ("dropped", "problem", "prices", "fopt", "earned"),
    [
        ("general position", (Q, *[(6, 1)] * 6), [6], 18, F(11, 2)),
        ("no exceptional items", (Q, ("1/2", 1)), [F(1, 2)], F(1, 8), 0),
        ("supermodular", (NOT_SUPERMODULAR, (19, E1), (75, (2, 2))), [19, 19], F(191, 5), 5),
        ("(P2′)", (Q, (1, 1)), [2], F(1, 2), 0),
        ("(P3′)", ("(x^2 + y^2)/2", (1, E1), (4, E2)), [1, 5], 4, F(1, 2)),
    ],
    ids=["general-position", "no-exceptional-items", "supermodularity", "P2", "P3"],
)
def test_theorem_4_2_needs(dropped, problem, prices, fopt, earned):
    instance, prices = on(*problem), list(map(F, prices))
    assert unmet(instance, prices) == [dropped]
    assert naive.fopt(instance).profit == fopt
    assert naive.offline_solution(instance, prices).profit == earned
    assert earned < F(fopt) / (2 * instance.dimension + 1)


@pytest.mark.statement("4.4", "4.5")
def test_lemmas_4_4_and_4_5_need_p1_prime():
    """π falls on a feasible set of open items, so no monotone π⁺ can agree with it there."""
    instance, prices = on(Q, (1, 1), ("5/4", 1)), [F(0)]
    g, (a, b) = instance.cost, picked(instance.items, prices, strict=True)
    assert unmet(instance, prices) == ["(P1′)"]
    assert (profit(g, [a, b]), profit(g, [b])) == (F(1, 4), F(3, 4))
    assert truncated_profit(g, [a, b], prices) != profit(g, [a, b])


@pytest.mark.statement("4.5")
@pytest.mark.parametrize(
    ("values", "tied", "at_most", "at_least"),
    [(["21/4"] * 3, ["general position"], F(29, 4), F(15, 2)), (["21/4", 6, 7], [], F(39, 4), 10)],
    ids=["equal-values", "general-position"],
)
def test_lemma_4_5_needs_separability(values, tied, at_most, at_least):
    """No π⁺ exists at all: its value on the one infeasible set has nowhere to lie."""
    cost = "3*(x^2 + y^2 + z^2)/2 + 2*x*y + 2*x*z"
    axes = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    instance = on(cost, *zip(values, axes, strict=True), constraint=Uniform(2))
    g, prices = instance.cost, naive.classifier(instance)
    assert unmet(instance, prices) == tied
    a, b, c = picked(instance.items, prices, strict=True)

    assert profit(g, [a, b]) + profit(g, [a, c]) - profit(g, [a]) == at_most  # Submodularity.
    assert profit(g, [b, c]) == at_least  # Monotonicity.
    assert at_most < at_least


@pytest.mark.statement("5.2")
def test_claim_5_2_needs_no_exceptional_items():
    instance = on(Q, ("1/2", 1))
    assert is_exceptional(instance.cost, instance.items[0])
    step = fractional_profit(instance.cost, instance.items, naive.fopt(instance).x)
    assert (step, best_single(instance)) == (F(1, 8), 0)


@pytest.mark.statement("5.5", "5.6")
@pytest.mark.parametrize("constraint", [None, Uniform(10)], ids=["5.5", "5.6"])
def test_theorems_5_5_and_5_6_need_assumption_3_1(constraint):
    """Equal items all tie at μ, so none passes the filter. Their order makes no difference."""
    instance = on(Q, *[(10, 1)] * 10, constraint=constraint)
    assert naive.opt(instance).profit == 50
    assert [play(Threshold(size), instance).profit for size in range(11)] == [0] * 11


@pytest.mark.statement("6.1")
def test_theorem_6_1_needs_supermodularity():
    """Neither the best single item nor the best set under ḡ earns anything."""
    instance = on(NOT_SUPERMODULAR, (14, E1), (14, E2))
    bounded = Instance(separable_bound(instance.cost), instance.items)
    assert (naive.opt(instance).profit, naive.opt(bounded).profit, best_single(instance)) == (
        9,
        0,
        0,
    )


@pytest.mark.statement("6.2")
def test_lemma_6_2_lower_bound_needs_superadditivity():
    g = cost_of(NOT_SUPERMODULAR)
    g.require("convex", "nondecreasing", "zero_at_origin")
    assert (g([1, 1]), g.marginal(0)([1]) + g.marginal(1)([1])) == (19, 28)


@pytest.mark.statement("A.7")
def test_claim_a_7_needs_superadditivity():
    g = cost_of("x^2 - x*y + y^2")
    assert (g.conjugate([1, 1]), g.marginal(0).conjugate([1]) + g.marginal(1).conjugate([1])) == (
        1,
        F(1, 2),
    )


@pytest.mark.statement("A.8")
def test_fact_a_8_needs_supermodularity():
    instance = on(NOT_SUPERMODULAR, (19, E1), (19, E2))
    g, (a, b) = instance.cost, instance.items
    expected = sum(profit(g, kept) for kept in ([], [a], [b], [a, b])) / 4
    assert expected == F(29, 4) < profit(g, [a, b]) / 2
