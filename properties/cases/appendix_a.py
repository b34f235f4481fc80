"""The cases of Appendix A."""

from fractions import Fraction

from hypothesis import strategies as st

from convex_profit.testing import convex_costs, costs
from convex_profit.testing.strategies.numbers import amounts, grid, shares
from convex_profit.testing.strategies.set_functions import submodular_functions
from properties.cases.builders.draws import (
    SUPERADDITIVE,
    SUPERMODULAR,
    a_load,
    a_load_or_kink,
    a_resource,
    few_items,
    fractions_of,
    some_items,
    some_prices,
)
from properties.harness import enclosed, finite, generated

CONVEX = convex_costs() | costs("kinked")


def _chances(ids):
    return st.fixed_dictionaries({id: grid("1/2 1/10 9/10 1/4 1/50") for id in ids})


claim_a_2 = [
    generated(
        100,
        g=CONVEX,
        x=a_load_or_kink,
        i=a_resource,
        share=shares,
        step=grid("1/4 1 1/64"),
        nontrivial=lambda x: any(x),
    )
]

claim_a_3 = [
    generated(
        100,
        g=CONVEX,
        x=a_load_or_kink,
        u=some_prices,
        nontrivial=lambda x, at_u: any(x) and finite(at_u),
    )
]

claim_a_4 = [
    generated(
        120,
        g=CONVEX,
        x=a_load,
        u=some_prices,
        nontrivial=lambda gain, at_u: finite(at_u) and enclosed(gain) > 0,
    )
]

claim_a_5 = [
    generated(
        100,
        g=CONVEX,
        u=some_prices,
        w=some_prices,
        step=a_load,
        share=grid("1/2 1/4 2/3"),
        nontrivial=lambda at_u, at_w: finite(at_u) and finite(at_w) and enclosed(at_u) != at_w,
    )
]

claim_a_6 = [
    generated(
        120,
        g=costs(separable=False) | convex_costs(dimensions=(2, 3)),
        i=a_resource,
        t=lambda g, i: amounts.map(lambda a: 3 * a - 2) | a_load(g).map(lambda x: g.gradient(x)[i]),
        nontrivial=lambda g, t: g.dimension > 1 and enclosed(t) != 0,
    )
]

claim_a_7 = [
    generated(
        120,
        g=costs(separable=False) | SUPERADDITIVE,
        prices=some_prices,
        nontrivial=lambda parts: (
            all(map(finite, parts)) and sum(enclosed(part) > 0 for part in parts) >= 2
        ),
    )
]

fact_a_8 = [
    generated(
        120,
        g=SUPERADDITIVE,
        instance=some_items,
        items=few_items,
        x=lambda items: fractions_of(items) | st.just({e.id: Fraction(1) for e in items}),
        nontrivial=lambda items, x, whole: (
            enclosed(whole) > 0 and sum(any(e.size) for e in items if x[e.id]) >= 2
        ),
    )
]

fact_a_9 = [
    generated(
        120,
        ids=st.integers(2, 6).map(lambda n: tuple("abcdef"[:n])),
        function=lambda ids: submodular_functions(ids, True) | submodular_functions(ids, False),
        p=_chances,
        # The bound on the probability is below 1 for some t.
        nontrivial=lambda bound, deviation: bound < max(deviation.values()) ** 2,
    )
]

fact_a_9_for_profits = [
    generated(
        30,
        g=SUPERMODULAR,
        instance=some_items,
        items=few_items,
        p=lambda items: _chances([e.id for e in items]),
        nontrivial=lambda items, variance: len(items) >= 2 and enclosed(variance) > 0,
    )
]
