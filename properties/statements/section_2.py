"""Section 2: supermodular costs."""

from fractions import Fraction
from itertools import combinations, product

import pytest
from hypothesis import strategies as st

from convex_profit import Cost, fractional_profit, load, profit
from convex_profit.testing import costs, subsets
from properties.support import control, enclosed, for_all, ratio, record, yours
from properties.support.draws import (
    NOT_CONVEX,
    NOT_SUPERADDITIVE,
    SUPERADDITIVE,
    SUPERMODULAR,
    a_load,
    a_load_or_kink,
    few_items,
    fractions_of,
    some_items,
)
from properties.support.sets import plus, powerset, without

ONLY_SUPERADDITIVE = costs("superadditive")


def meet(x, y):
    return tuple(map(min, x, y))


def join(x, y):
    return tuple(map(max, x, y))


@pytest.mark.statement("2.4")
@yours("supermodular")
@control("for a cost that is only superadditive", g=ONLY_SUPERADDITIVE)
@control("without convexity", g=NOT_CONVEX)
@for_all(120, g=costs(separable=False), x=a_load, y=a_load)
def test_lemma_2_4_supermodular_costs_have_increasing_gradients(g, x, y):
    """Definition 2.3, an increasing gradient and a non-negative Hessian come together.

    Non-trivial: x ≠ y, and neither is below the other unless d = 1.
    """
    low, high = meet(x, y), join(x, y)

    assert enclosed(g(x) + g(y)) <= g(low) + g(high)
    assert all(enclosed(a) <= b for a, b in zip(g.gradient(low), g.gradient(x), strict=True))
    # On the boundary, z^(3/2) has no second derivative.
    inside = plus(x, [Fraction(1, 97)] * g.dimension)
    assert all(enclosed(entry) >= 0 for row in g.hessian(inside) for entry in row)
    record(
        g,
        (x, y),
        nontrivial=low not in (x, y) or (g.dimension == 1 and x != y),
        tightness=ratio(g(x) + g(y), g(low) + g(high)),
    )


@pytest.mark.statement("2.4")
@control("with a positive Hessian", least=1)
@for_all(30, forms=st.lists(st.tuples(*[st.integers(-1, 2)] * 3), min_size=1, max_size=3))
def test_lemma_2_4_is_an_equivalence(forms, least=0):
    """On a convex quadratic the three conditions agree, and the unit cube decides each of them.

    Non-trivial: some resources are coupled, whichever the sign.
    """
    g = Cost(" + ".join(f"({a}*x + ({b})*y + ({c})*z)^2" for a, b, c in forms), "xyz")
    corners = list(product([0, 1], repeat=3))
    value, slope = {x: g(x) for x in corners}, {x: g.gradient(x) for x in corners}
    pairs, hessian = list(combinations(corners, 2)), g.hessian([1, 1, 1])

    supermodular = all(
        value[x] + value[y] <= value[meet(x, y)] + value[join(x, y)] for x, y in pairs
    )
    increasing = all(meet(slope[x], slope[y]) == slope[x] for x, y in pairs if meet(x, y) == x)
    assert supermodular == increasing == all(entry >= least for row in hessian for entry in row)
    record(g, nontrivial=any(hessian[i][j] for i, j in combinations(range(3), 2)))


@pytest.mark.statement("2.5")
@yours()
@control("without supermodularity", g=NOT_SUPERADDITIVE)
@control("without convexity", g=NOT_CONVEX)
@control("with a hundredth to spare", spare=Fraction(101, 100))
@for_all(120, g=SUPERMODULAR, lower=a_load_or_kink, step=a_load, y=a_load)
def test_lemma_2_5_superadditivity(g, lower, step, y, spare=1):
    """g(x′ + y) − g(x′) ≤ g(x + y) − g(x) for x′ ≤ x, and so g(x) + g(y) ≤ g(x + y) + g(0).

    Non-trivial: x′ ≠ x and y ≠ 0.
    """
    x = plus(lower, step)
    early, late = g(plus(lower, y)) - g(lower), g(plus(x, y)) - g(x)

    assert enclosed(spare * early) <= late
    assert enclosed(g(x) + g(y)) <= g(plus(x, y)) + g([0] * g.dimension)
    record(g, lower, x, y, nontrivial=any(step) and any(y), tightness=ratio(early, late))


@pytest.mark.statement("2.6")
@yours()
@control("without superadditivity", g=NOT_SUPERADDITIVE)
@control("for sets that overlap", b=lambda items: subsets(items))
@for_all(
    120,
    g=SUPERADDITIVE,
    instance=some_items,
    items=few_items,
    a=lambda items: subsets(items),
    b=lambda items, a: [e for e in items if e not in a],
    x=fractions_of,
    y=fractions_of,
)
def test_corollary_2_6_profit_is_subadditive(instance, items, a, b, x, y):
    """π(x + y) ≤ π(x) + π(y) for all vectors x, y ≥ 0, and so for disjoint sets.

    Non-trivial: both sets have a load.
    """
    g, union = instance.cost, {*a, *b}
    # x + y may exceed 1, which is half as much of items that are twice as large.
    doubled = [e._replace(value=2 * e.value, size=plus(e.size, e.size)) for e in items]
    together = fractional_profit(g, doubled, {id: (x[id] + y[id]) / 2 for id in x})

    assert enclosed(together) <= fractional_profit(g, items, x) + fractional_profit(g, items, y)
    assert enclosed(profit(g, union)) <= profit(g, a) + profit(g, b)
    record(
        instance,
        (a, x, y),
        nontrivial=any(load(a, g.dimension)) and any(load(b, g.dimension)),
        tightness=ratio(profit(g, union), profit(g, a) + profit(g, b)),
    )


@pytest.mark.statement("2.7")
@yours()
@control("without supermodularity", g=NOT_SUPERADDITIVE)
@control("for a cost that is only superadditive", g=ONLY_SUPERADDITIVE)
@for_all(120, g=SUPERMODULAR, instance=some_items, items=few_items)
def test_fact_2_7_the_cost_of_a_set_is_supermodular(instance, items):
    """h(A) = g(s(A)) is supermodular, and so π is submodular, on all subsets of these items.

    It is enough to compare sets that differ by two items.

    Non-trivial: two items have a size.
    """
    g, ratios = instance.cost, []
    h = {a: g(load(a, g.dimension)) for a in powerset(items)}
    earned = {a: profit(g, a) for a in h}

    for union in h:
        for e, f in combinations(union, 2):
            a, b, both = without(union, e), without(union, f), without(without(union, e), f)
            assert enclosed(h[a] + h[b]) <= h[both] + h[union]
            assert enclosed(earned[a] + earned[b]) >= earned[both] + earned[union]
            if any(e.size) and any(f.size):
                ratios.append(ratio(h[a] + h[b], h[both] + h[union]))
    tightness = max(filter(None, ratios), default=None)
    record(instance, [e.id for e in items], nontrivial=ratios, tightness=tightness)
