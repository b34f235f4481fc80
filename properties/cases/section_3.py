"""The cases of Section 3."""

import operator

from hypothesis import strategies as st

from convex_profit.testing import CLOSED_FORM, FAMILIES, costs, instances
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR
from convex_profit.testing.strategies.numbers import grid, levels, shares
from properties.cases.builders.draws import a_resource, few_items, fractions_of, one_of
from properties.cases.builders.prices import (
    ENUMERABLE,
    around_a_fixed_point,
    good_pair,
    markups,
    overpriced_pair,
    paying_pair,
)
from properties.cases.builders.worst_cases import searched_for_theorem_3_5
from properties.harness import also, enclosed, finite, generated

MANY = 50_000
WITH_CURVE = costs(CLOSED_FORM) | costs((*FAMILIES, "superadditive"))
DIFFERENTIABLE = WITH_CURVE | one_of(NOT_SUPERMODULAR, "x^2 + y", "(x + y)^2")


def _unconstrained(g):
    return instances(g, kinds="none", max_items=5)


def _picks_a_proper_part(instance, fixed_points):
    return any(any(any(e.size) for e in x) and len(x) < len(instance.items) for x in fixed_points)


claim_3_3 = [
    generated(
        80,
        g=DIFFERENTIABLE,
        instance=around_a_fixed_point,
        nontrivial=_picks_a_proper_part,
        max_items=ENUMERABLE,
    )
]

lemma_3_4 = [
    generated(
        80,
        g=WITH_CURVE,
        instance=_unconstrained,
        rise=grid("1 1/1000 25"),
        nontrivial=lambda prices: prices.level > 0,
        max_items=MANY,
    )
]

theorem_3_5 = [
    generated(
        80,
        g=costs(CLOSED_FORM) | costs((*FAMILIES, "superadditive"), dimensions=(2, 3, 4)),
        instance=_unconstrained,
        uneven=st.booleans(),
        nontrivial=lambda g, x, fopt: enclosed(x.profit(g)) < fopt,
        max_items=MANY,
    ),
    also("searched, d = 2", instance=lambda: searched_for_theorem_3_5(2), uneven=False),
]

lemma_3_6 = [
    generated(
        60,
        g=costs(CLOSED_FORM) | one_of(NOT_SUPERMODULAR, "x^2 + y", "exp(x) - 1"),
        instance=_unconstrained,
        items=few_items,
        shares=fractions_of,
        markup=markups,
        pair=overpriced_pair,
        other=fractions_of,
        nontrivial=lambda g, gap, rivals: (
            finite(gap) and any(enclosed(y.profit(g)) > 0 for y in rivals)
        ),
        max_items=MANY,
    ),
    also("a good pair", g=costs(CLOSED_FORM), pair=good_pair),
]

lemma_3_7 = [
    generated(
        80,
        g=costs((*CLOSED_FORM, "superadditive"), dimensions=(2, 3, 4)),
        level=st.builds(operator.add, levels, shares),
        nontrivial=lambda d, level: d > 1 and level > 0,
    )
]

lemma_3_8 = [
    generated(
        100,
        g=DIFFERENTIABLE,
        instance=_unconstrained,
        items=few_items,
        shares=fractions_of,
        markup=markups,
        i=a_resource,
        pair=paying_pair,
        nontrivial=lambda level: enclosed(level) > 0,
        max_items=MANY,
    )
]
