"""The cases of Section 2."""

from itertools import combinations

from hypothesis import strategies as st

from convex_profit import Cost
from convex_profit.testing import costs, subsets
from properties.cases.builders.draws import (
    SUPERADDITIVE,
    SUPERMODULAR,
    a_load,
    a_load_or_kink,
    few_items,
    fractions_of,
    some_items,
)
from properties.harness import generated
from properties.harness.sets import meet


def _sum_of_squares(forms):
    """A convex quadratic, whose couplings may have either sign."""
    return Cost(" + ".join(f"({a}*x + ({b})*y + ({c})*z)^2" for a, b, c in forms), "xyz")


def _has_load(items):
    return any(any(e.size) for e in items)


lemma_2_4 = [
    generated(
        120,
        g=costs(separable=False),
        x=a_load,
        y=a_load,
        # Where one load is below the other, Definition 2.3 holds for any cost.
        nontrivial=lambda g, x, y: meet(x, y) not in (x, y) or (g.dimension == 1 and x != y),
    )
]

lemma_2_4_is_an_equivalence = [
    generated(
        30,
        g=st.lists(st.tuples(*[st.integers(-1, 2)] * 3), min_size=1, max_size=3).map(
            _sum_of_squares
        ),
        nontrivial=lambda hessian: any(hessian[i][j] for i, j in combinations(range(3), 2)),
        on_user_input=False,
    )
]

lemma_2_5 = [
    generated(
        120,
        g=SUPERMODULAR,
        lower=a_load_or_kink,
        step=a_load,
        y=a_load,
        nontrivial=lambda step, y: any(step) and any(y),
    )
]

corollary_2_6 = [
    generated(
        120,
        g=SUPERADDITIVE,
        instance=some_items,
        items=few_items,
        a=lambda items: subsets(items),
        b=lambda items, a: [e for e in items if e not in a],
        x=fractions_of,
        y=fractions_of,
        nontrivial=lambda a, b: _has_load(a) and _has_load(b),
    )
]

fact_2_7 = [
    generated(
        120,
        g=SUPERMODULAR,
        instance=some_items,
        items=few_items,
        nontrivial=lambda items: sum(any(e.size) for e in items) >= 2,
    )
]
