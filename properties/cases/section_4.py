"""The cases of Section 4."""

from convex_profit import naive, profit
from convex_profit.testing import CLOSED_FORM, CONSTRAINTS, FAMILIES, QUADRATIC, costs, instances
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR
from convex_profit.testing.strategies.numbers import grid
from properties.cases.builders.draws import one_of
from properties.cases.builders.prices import (
    ENUMERABLE,
    any_prices,
    raised_to_p1_prime,
    with_at_most_one_tie,
)
from properties.cases.builders.worst_cases import searched_for_theorem_4_2, tight_for_theorem_4_2
from properties.harness import also, by_hand, enclosed, generated
from properties.harness.sets import family

SUPERADDITIVE = costs(CLOSED_FORM) | costs((*FAMILIES, "superadditive"))


def any_items(g):
    return instances(g, min_items=3)


def _lambda_star(instance):
    return naive.classifier(instance)


def _falls_short_of_fopt(better, fopt):
    return enclosed(better) < fopt


def _truncation_matters(g, instance, opened, plus):
    """π⁺ differs from π on the open items, and some feasible set of them has a load."""
    truncates = enclosed(plus[opened]) > profit(g, opened)
    return truncates and any(any(e.size) for x in family(instance, opened) for e in x)


lemma_4_1 = [
    generated(
        80,
        g=SUPERADDITIVE | one_of(NOT_SUPERMODULAR),
        instance=lambda g: instances(g, max_items=5),
        step=grid("1/1000 1/2 1"),
        nontrivial=lambda high: high > 0,
        max_items=ENUMERABLE,
    )
]

theorem_4_2 = [
    generated(
        70,
        g=SUPERADDITIVE,
        instance=lambda g: any_items(g).map(with_at_most_one_tie),
        nontrivial=_falls_short_of_fopt,
        max_items=ENUMERABLE,
    ),
    also("searched, d = 1", instance=lambda: searched_for_theorem_4_2(1)),
    also("searched, d = 2", instance=lambda: searched_for_theorem_4_2(2)),
    by_hand("the tight family, d = 1", instance=lambda: tight_for_theorem_4_2(1, power=100)),
    by_hand("the tight family, d = 2", instance=lambda: tight_for_theorem_4_2(2, power=100)),
]

theorem_4_2_the_linear_solution = [
    generated(
        30,
        g=SUPERADDITIVE,
        instance=any_items,
        nontrivial=lambda earned, fopt: enclosed(earned) < fopt,
        on_user_input=False,
    )
]

theorem_4_2_on_many_items = [
    generated(
        8,
        g=costs(QUADRATIC),
        instance=lambda g: instances(g, min_items=12, max_items=16, ties=False, exceptional=False),
        nontrivial=_falls_short_of_fopt,
        min_items=ENUMERABLE + 1,
        max_items=50_000,
    )
]

lemma_4_3 = [
    generated(
        70,
        g=SUPERADDITIVE,
        instance=any_items,
        nontrivial=lambda prices, parts: prices.level > 0 and any(last for _, last in parts),
        max_items=ENUMERABLE,
    )
]

lemma_4_4 = [
    generated(
        70,
        g=SUPERADDITIVE | one_of(NOT_SUPERMODULAR, "x^2 + y", "(x + y)^2"),
        instance=lambda g: instances(g, min_items=4),
        start=any_prices,
        prices=raised_to_p1_prime,
        nontrivial=lambda pi: any(sum(any(e.size) for e in x) >= 2 for x in pi),
        max_items=ENUMERABLE,
    ),
    also("at λ*", g=costs(CLOSED_FORM), prices=_lambda_star),
]

lemma_4_5 = [
    generated(
        60,
        g=costs(CLOSED_FORM, separable=True) | costs(separable=True),
        instance=lambda g: instances(g, kinds=CONSTRAINTS[1:], min_items=4, max_items=5),
        start=any_prices,
        prices=raised_to_p1_prime,
        nontrivial=_truncation_matters,
        max_items=8,
    ),
    also("at λ*", g=costs(CLOSED_FORM, separable=True), prices=_lambda_star),
]
