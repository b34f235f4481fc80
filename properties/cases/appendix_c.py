"""The cases of Appendix C."""

from hypothesis import strategies as st

from convex_profit import profit
from convex_profit.offline.singles import exceptional_mask
from convex_profit.testing import CLOSED_FORM, QUADRATIC, convex_costs, costs, instances
from convex_profit.testing.strategies.numbers import grid
from properties.cases.builders.draws import a_load_or_kink, a_resource, some_prices
from properties.cases.builders.values import (
    ENUMERATED,
    heavy_items,
    in_general_position,
    is_heavy,
    once_if_large,
    values,
)
from properties.harness import also, enclosed, finite, generated

SEEDS = once_if_large(st.integers(0, 99), 0)


def _needs_cleaning(g, instance):
    exceptional = instance.items.take(exceptional_mask(instance))
    return any(profit(g, [e]) > 0 for e in exceptional) or not in_general_position(instance)


lemma_c_1 = [
    generated(
        100,
        g=convex_costs(),
        z=a_load_or_kink,
        i=a_resource,
        others=some_prices,
        negative=grid("-1 -1/2 -5"),
        prices=lambda i, others, negative: [*others[:i], negative, *others[i + 1 :]],
        nontrivial=lambda z, prices, at_prices: (
            finite(at_prices) and any(a and enclosed(p) < 0 for a, p in zip(z, prices, strict=True))
        ),
    )
]

lemma_c_2 = [
    generated(
        30,
        g=costs(QUADRATIC),
        instance=lambda g: instances(g, max_items=4),
        beta=grid("1 2 10"),
        nontrivial=lambda best: len(best.ids) >= 2,
        max_items=5,
    )
]

lemma_c_2_the_cleaned_items = [
    generated(
        40,
        g=costs(CLOSED_FORM),
        instance=lambda g: instances(g, min_items=3),
        seed=SEEDS,
        nontrivial=_needs_cleaning,
        max_items=100_000,
    ),
    also("on heavy items", instance=heavy_items),
]

lemma_c_2_a_reckless_inner_algorithm = [
    generated(
        20,
        g=costs(QUADRATIC),
        instance=lambda g: instances(g, min_items=4),
        seed=SEEDS,
        nontrivial=lambda taken, picks: len(taken) < len(picks),
        max_items=ENUMERATED,
    )
]

claim_c_3 = [
    generated(
        100,
        g=costs((*CLOSED_FORM, "kinked")),
        instance=heavy_items,
        v=lambda instance: values(instance, "1 1/4 0", singles=True),
        nontrivial=lambda g, instance, v, heavy: (
            heavy > 0 and sum(is_heavy(g, v, e) for e in instance.items) > g.dimension
        ),
    )
]
