"""What is true beyond the printed statements, and which bounds cannot be improved."""

from fractions import Fraction as F

import pytest

from convex_profit import Instance, is_exceptional, naive, picked, profit, surplus
from convex_profit.online import Adaptive, play
from convex_profit.testing import CLOSED_FORM, costs, instances
from convex_profit.testing.strategies.numbers import grid
from properties.cases.builders.examples import E1, on
from properties.cases.builders.prices import good_pair
from properties.cases.builders.worst_cases import (
    power_sum,
    tight_for_theorem_4_2,
)
from properties.cases.large.instances import built
from properties.cases.large.recipes import Recipe
from properties.cases.large.runs import ThresholdTrial
from properties.harness import enclosed, for_all, seed
from properties.harness.sets import best_single, unit

pytestmark = pytest.mark.sharper


@pytest.mark.statement("3.5")
@for_all(40, instance=instances(costs(CLOSED_FORM), kinds="none", max_items=5))
def test_theorem_3_5_by_its_two_halves(instance):
    """With σ the surplus of a good pair and τ its level, π ≥ σ + τ and FOPT ≤ σ + dτ."""
    prices, x = good_pair(instance)
    spare, d = x.surplus(prices), instance.dimension

    assert enclosed(x.profit(instance.cost)) >= spare + prices.level
    assert enclosed(naive.fopt(instance).profit) <= spare + d * prices.level


@pytest.mark.statement("3.5")
@pytest.mark.parametrize("epsilon", [F(1, 100), F(1, 10**6)], ids=str)
def test_theorem_3_5_with_d_is_tight(epsilon):
    half, prices = F(1, 2), [F(1), F(1)]
    instance = on(
        "(x^2 + y^2)/2", (1, E1), (half - epsilon, (0, half)), (half - 2 * epsilon, (0, half))
    )
    assert naive.p1(instance, prices)
    assert naive.p2(instance, prices)
    assert naive.p3(instance.cost, prices)
    earned = profit(instance.cost, picked(instance.items, prices))
    assert 2 - 6 * epsilon <= naive.fopt(instance).profit / earned < 2


@pytest.mark.statement("4.1")
@for_all(30, instance=instances(costs(CLOSED_FORM), max_items=5), step=grid("1/1000 1/2 1"))
def test_lemma_4_1_by_the_packages_predicates(instance, step):
    """(P1′) holds exactly from λ* up, and (P2′) exactly from λ* down."""
    curve, prices = instance.curve(), naive.classifier(instance)
    above, below = curve.at(prices.level + step), curve.at(prices.level * (1 - step))

    assert naive.p1_prime(instance, prices)
    assert naive.p2_prime(instance, prices)
    assert naive.p1_prime(instance, above)
    assert not naive.p2_prime(instance, above)
    assert naive.p2_prime(instance, below)
    assert prices.level == 0 or not naive.p1_prime(instance, below)


@pytest.mark.statement("4.2")
@pytest.mark.parametrize(("d", "reached"), [(1, "2.98"), (2, "4.96")])
def test_theorem_4_2_is_tight(d, reached):
    """The ratio approaches 2d + 1 on Σ zᵢᵖ as p grows. This is p = 100."""
    instance = tight_for_theorem_4_2(d, power=100)
    assert list(naive.classifier(instance)) == [100] * d
    worst = naive.fopt(instance).profit / naive.offline_solution(instance).profit
    assert f"{float(worst):.2f}" == reached


@pytest.mark.statement("4.2")
@for_all(25, instance=instances(costs(CLOSED_FORM), ties=False, exceptional=False, min_items=3))
def test_theorem_4_2_weighs_its_two_solutions(instance):
    """FOPT ≤ (d + 1)·OPT(U°_λ*) + d·max(0, π(e°)), where e° is the threshold item."""
    g, d, prices = instance.cost, instance.dimension, naive.classifier(instance)
    opened = naive.opt(instance.restricted(picked(instance.items, prices, strict=True))).profit
    tied = instance.restricted(e for e in instance.items if surplus(e, prices) == 0)
    fopt, bound = naive.fopt(instance).profit, (d + 1) * opened + d * best_single(tied)

    assert not any(is_exceptional(g, e) for e in tied.items)
    assert enclosed(fopt) <= bound


@pytest.mark.statement("C.3")
@pytest.mark.parametrize("d", [1, 2, 3, 4])
def test_claim_c_3_is_tight(d):
    instance = Instance(power_sum(d, 2), [(f"e{i}", "3/2", unit(d, i)) for i in range(d)])
    assert sum(is_exceptional(instance.cost, e) for e in naive.opt(instance).items) == d


@pytest.mark.large
@pytest.mark.statement("5.5")
@pytest.mark.parametrize("d", [1, 2])
def test_algorithm_5_1_gives_up_most_of_the_profit(d):
    """It aims at FOPT(L)/12d, and earns about that. Prices aimed at the optimum earn nearly all."""
    large = built(Recipe(power_sum(d, 2), "even", "none", 1000, 1.0, seed()))
    for t in large.runs(ThresholdTrial).first_two:
        assert t.profit <= large.fopt / (8 * d), t
    if d == 1:
        assert play(Adaptive(), large.instance, seed()).profit >= large.fopt * F(95, 100)
