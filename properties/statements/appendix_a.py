"""Appendix A: conjugates, taken over z ≥ 0. The two probabilistic facts have their own file."""

import math
from fractions import Fraction

import pytest
from hypothesis import strategies as st

from convex_profit import Cost
from convex_profit._engine.exact import dot
from convex_profit.testing import convex_costs, costs
from convex_profit.testing.strategies.numbers import amounts, grid, shares
from properties.support import control, enclosed, for_all, ratio, record, yours
from properties.support.draws import (
    NOT_MONOTONE,
    NOT_SUPERADDITIVE,
    SUPERADDITIVE,
    a_load,
    a_load_or_kink,
    a_resource,
    one_of,
    sides,
    some_prices,
)
from properties.support.sets import between, plus, times, unit

CONVEX = convex_costs() | costs("kinked")


def finite(number):
    return not isinstance(number, float)


def as_if_separable(g, prices):
    """Σ gᵢ*(λᵢ)."""
    return sum(g.marginal(i).conjugate([price]) for i, price in enumerate(prices))


def one_sided(g, x, i):
    return g.gradient(x), g.gradient(x)


@pytest.mark.statement("A.2")
@yours()
@control("with one subgradient at a kink", sides=one_sided)
@control("with a conjugate that ignores the coupling", conjugate=as_if_separable)
@for_all(120, g=CONVEX, x=a_load_or_kink, i=a_resource, share=shares, step=grid("1/4 1 1/64"))
def test_claim_a_2_linearization(g, x, i, share, step, sides=sides, conjugate=Cost.conjugate):
    """g(x) = ⟨x, u⟩ − g*(u) exactly if u is a subgradient at x.

    Along axis i the subgradients reach from the slope on one side of x to that on the other. Where
    xᵢ = 0 they have no lower end.

    Non-trivial: x ≠ 0.
    """
    (below, above), axis = sides(g, x, i), unit(g.dimension, i)
    lower, higher = plus(below, times(-step, axis)), plus(above, times(step, axis))
    inside, outside = [below, between(below, above, share)], [higher]
    (outside if x[i] else inside).append(lower)

    assert all(enclosed(dot(x, u) - g(x)) == conjugate(g, u) for u in inside)
    assert all(dot(x, u) - g(x) < conjugate(g, u) for u in outside)
    record(g, x, i, share, step, nontrivial=any(x))


@pytest.mark.statement("A.3")
@yours()
@control("over the prices up to 4 only", most=4)
@control("with a conjugate that ignores the coupling", conjugate=as_if_separable)
@for_all(120, g=CONVEX, x=a_load_or_kink, other=some_prices)
def test_claim_a_3_double_dual(g, x, other, most=math.inf, conjugate=Cost.conjugate):
    """g**(x) = g(x): no slope u lifts ⟨x, u⟩ − g*(u) above g(x), and a subgradient reaches it.

    Non-trivial: x ≠ 0, and another slope is in the running.
    """
    best = [slope if enclosed(slope) <= most else most for slope in g.gradient(x)]

    assert enclosed(dot(x, best) - g(x)) == conjugate(g, best)
    assert enclosed(dot(x, other) - g(x)) <= conjugate(g, other)
    record(g, x, other, nontrivial=any(x) and finite(conjugate(g, other)))


@pytest.mark.statement("A.4")
@yours()
@control("with a hundredth to spare", spare=Fraction(101, 100))
@for_all(120, g=CONVEX, x=a_load, u=some_prices)
def test_claim_a_4_fenchel_young(g, x, u, spare=1):
    """g(x) ≥ ⟨x, u⟩ − g*(u) for every u.

    Non-trivial: g*(u) is finite, and is needed: ⟨x, u⟩ > g(x).
    """
    gain, conjugate = dot(x, u) - g(x), g.conjugate(u)

    assert enclosed(spare * gain) <= conjugate
    nontrivial = finite(conjugate) and enclosed(gain) > 0
    record(g, x, u, nontrivial=nontrivial, tightness=ratio(gain, conjugate))


def at_absolute_prices(g, prices):
    """The conjugate of an even function over the whole space."""
    return g.conjugate([p if enclosed(p) >= 0 else -p for p in prices])


def levelling_off(g, prices):
    conjugate = g.conjugate(prices)
    return conjugate if enclosed(conjugate) <= 2 else Fraction(2)


@pytest.mark.statement("A.5")
@yours()
@control("(a) with a fixed cost", g=one_of("x^2 + 2", "x^2 + x*y + y^2 + 1"))
@control(
    "(b) over negative loads too",
    g=one_of("x^2"),
    u=st.tuples(grid("1 -1 -3")),
    conjugate=at_absolute_prices,
)
@control("(c) for a conjugate that levels off", conjugate=levelling_off)
@for_all(120, g=CONVEX, u=some_prices, w=some_prices, step=a_load, share=grid("1/2 1/4 2/3"))
def test_claim_a_5_dual_function_facts(g, u, w, step, share, conjugate=Cost.conjugate):
    """(a) g* ≥ 0; (b) g* is nondecreasing; (c) g* is convex, between any two prices.

    Non-trivial: g* is finite at both prices, and differs there.
    """
    at_u, at_w, inside = (conjugate(g, each) for each in (u, w, between(u, w, share)))
    bounded = finite(at_u) and finite(at_w)
    chord = at_u + share * (at_w - at_u) if bounded else math.inf

    assert enclosed(at_u) >= 0
    assert enclosed(at_u) <= conjugate(g, plus(u, step))
    assert enclosed(inside) <= chord
    record(
        g,
        (u, w, step, share),
        nontrivial=bounded and enclosed(at_u) != at_w,
        tightness=ratio(inside, chord) if bounded else None,
    )


@pytest.mark.statement("A.6")
@yours()
@control("for a cost that falls somewhere", g=NOT_MONOTONE)
@for_all(
    120,
    g=costs(separable=False) | convex_costs(dimensions=(2, 3)),
    i=a_resource,
    t=lambda g, i: amounts.map(lambda a: 3 * a - 2) | a_load(g).map(lambda x: g.gradient(x)[i]),
)
def test_claim_a_6_duals_and_marginals_commute(g, i, t):
    """g*(t·eᵢ) = (gᵢ)*(t) for every real t.

    Non-trivial: d ≥ 2 and t ≠ 0.
    """
    assert enclosed(g.conjugate(times(t, unit(g.dimension, i)))) == g.marginal(i).conjugate([t])
    record(g, i, t, nontrivial=g.dimension > 1 and enclosed(t) != 0)


@pytest.mark.statement("A.7")
@yours()
@control("without superadditivity", g=NOT_SUPERADDITIVE)
@control("with the largest term in place of the sum", total=max)
@for_all(120, g=costs(separable=False) | SUPERADDITIVE, prices=some_prices)
def test_claim_a_7_subadditivity_over_coordinates(g, prices, total=sum):
    """g*(λ) ≤ Σ gᵢ*(λᵢ).

    Non-trivial: the sum is finite, and two of its terms are positive.
    """
    whole = g.conjugate(prices)
    parts = [g.marginal(i).conjugate([price]) for i, price in enumerate(prices)]
    bound = total(parts) if all(map(finite, parts)) else math.inf

    assert enclosed(whole) <= bound
    nontrivial = finite(bound) and sum(enclosed(part) > 0 for part in parts) >= 2
    record(g, prices, nontrivial=nontrivial, tightness=ratio(whole, bound))
