"""The cases of Section 6."""

from fractions import Fraction

from hypothesis import strategies as st

from convex_profit.testing import QUADRATIC, convex_costs, costs, instances
from convex_profit.testing.strategies.numbers import grid
from properties.cases.builders.draws import SUPERADDITIVE, a_load
from properties.cases.builders.values import many_small_items, once_if_large, values
from properties.harness import also, enclosed, generated

COUPLED = costs((*QUADRATIC, "kinked"), separable=False)
BETAS = once_if_large(grid("1 2 10 3/2 100"), Fraction(2))


def _enough_items(g):
    # With more resources, no count that we can afford would reach d(d + 1).
    return many_small_items(g, st.integers(40, 80) if g.dimension <= 6 else st.just(6))


def _uses_two_resources(z):
    return sum(map(bool, z)) >= 2


theorem_6_1 = [
    generated(
        25,
        g=costs((*QUADRATIC, "kinked"), dimensions=2),
        instance=_enough_items,
        v=values,
        beta=BETAS,
        # Single items cannot account for the optimum.
        nontrivial=lambda d, opt, single: enclosed(opt) > d * (d + 1) * single,
        max_items=100_000,
    ),
    also("with submodular values", instance=lambda g: many_small_items(g, st.just(10), flat=True)),
]

theorem_6_1_over_all_orders = [
    generated(
        40,
        g=COUPLED,
        instance=lambda g: instances(g, max_items=3),
        v=values,
        beta=BETAS,
        slack=grid("1 2 100"),
        retuned=st.booleans(),
        nontrivial=lambda single: enclosed(single) > 0,
        max_items=5,
    )
]

theorem_6_1_the_rounding = [
    generated(
        30,
        g=COUPLED,
        instance=lambda g: instances(g, min_items=4, max_items=7),
        v=values,
        nontrivial=lambda d, best: len(best) > d,
        on_user_input=False,
    )
]

lemma_6_2_the_lower_bound = [
    generated(60, g=SUPERADDITIVE, z=a_load, nontrivial=_uses_two_resources)
]

lemma_6_2_the_upper_bound = [
    generated(60, g=convex_costs(dimensions=(2, 3, 4)), z=a_load, nontrivial=_uses_two_resources)
]
