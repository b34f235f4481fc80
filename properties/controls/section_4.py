"""False versions of the statements of Section 4."""

from fractions import Fraction

from convex_profit import Instance
from convex_profit.testing import QUADRATIC, costs, instances
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR
from properties.cases.builders.draws import one_of
from properties.cases.builders.worst_cases import searched_for_theorem_4_2
from properties.cases.section_4 import any_items
from properties.harness import control

NINE_TENTHS = Fraction(9, 10)
WITHOUT_P1_PRIME = control("without (P1′)", without="(P1′)", prices=lambda start: start)


def without_constraint(instance):
    return Instance(instance.cost, instance.items)


def _one_or_two_items(g):
    return instances(g, min_items=1, max_items=2)


lemma_4_1 = [
    control(
        "with tied items in (P1′)",
        replace={
            "p1_prime(instance, prices)": (
                "all(below(slopes(g, x), prices) for x in picked_sets(instance, prices))"
            )
        },
    ),
    control(
        "with the constraint ignored",
        replace={"naive.classifier(instance)": "naive.classifier(without_constraint(instance))"},
    ),
]

theorem_4_2 = [
    control(
        "with the constant 2",
        replace={"2 * d + 1": "2"},
        instance=lambda: searched_for_theorem_4_2(1),
    ),
    control(
        "with 2d", replace={"2 * d + 1": "2 * d"}, instance=lambda: searched_for_theorem_4_2(2)
    ),
    control(
        "with 9/10 of 2d + 1",
        replace={"2 * d + 1": "NINE_TENTHS * (2 * d + 1)"},
        instance=lambda: searched_for_theorem_4_2(2),
    ),
    control(
        "with any tied items",
        without=("at most one item tied at λ*", "no exceptional tied item"),
        g=costs(QUADRATIC),
        instance=any_items,
    ),
    control("without superadditivity", without="superadditive", g=one_of(NOT_SUPERMODULAR)),
]

theorem_4_2_the_linear_solution = [
    control("with d − 1 levels", replace={"d * prices.level": "(d - 1) * prices.level"})
]

lemma_4_3 = [
    control(
        "without the maximum",
        replace={"max(0, profit(g, last))": "profit(g, last)"},
        g=one_of("x^2 + x"),
        instance=_one_or_two_items,
    ),
    control(
        "with an exceptional item",
        replace={"is_exceptional(g, e)": "False"},
        g=costs(QUADRATIC),
        instance=_one_or_two_items,
    ),
    control("with several tied items", replace={"len(last) <= 1": "True"}),
]

lemma_4_4 = [
    WITHOUT_P1_PRIME,
    control(
        "on all sets",
        replace={"open_sets(instance, prices)": "powerset(picked(instance.items, prices, True))"},
    ),
]

lemma_4_5 = [
    control("with π itself", replace={"truncated(g, prices)": "g"}),
    WITHOUT_P1_PRIME,
]
