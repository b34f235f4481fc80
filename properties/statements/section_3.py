"""Section 3: the offline problem without a constraint.

A *good pair* is prices λ and a solution x with (P1)–(P3), where x takes the items that are worth
more than their price, and any shares of the tied ones. Those shares stand for the paper's
infinitesimal items. A solution is a `Part`: its value ⟨v, x⟩ and its load Sx.
"""

import math

from convex_profit import bounds, naive
from properties.cases.builders.prices import Part, fractional, good_pair, solver_for
from properties.harness import enclosed, finite, holds, measured, requires, statement
from properties.harness.definitions import (
    conjugate,
    curve,
    load,
    marginal_conjugate,
    picked,
    profit,
    surplus,
)
from properties.harness.hypotheses import (
    cost_function,
    differentiable,
    has_curve,
    superadditive,
    unconstrained,
)
from properties.harness.sets import below, powerset


@statement("3.3")
def claim_3_3(g, instance):
    """If λ = ∇g(occ_λ), then U_λ is optimal, even among fractional solutions."""
    requires(cost_function(g), differentiable(g), unconstrained(instance))

    def slopes(items):
        return g.gradient(load(g, items))

    fixed_points = []
    for prices in map(slopes, powerset(instance.items)):
        chosen = picked(instance.items, prices)
        if all(enclosed(a) == b for a, b in zip(slopes(chosen), prices, strict=True)):
            fixed_points.append(chosen)
    requires(holds(fixed_points, "prices with λ = ∇g(occ_λ)"))
    opt, fopt = naive.opt(instance).profit, naive.fopt(instance).profit

    for chosen in fixed_points:
        assert enclosed(profit(g, chosen)) == opt
        assert enclosed(profit(g, chosen)) == fopt


@statement("3.4")
def lemma_3_4(g, instance, rise):
    """The curve starts at ∇g(0), and rises strictly and without bound. It holds a good pair."""
    requires(has_curve(g), unconstrained(instance))
    prices, x = good_pair(instance)
    origin, start = curve(g, 0), g.gradient([0] * g.dimension)
    higher = curve(g, bounds(prices.level)[1] + rise)
    far = math.ceil(bounds(higher[0])[1]) + 1
    slopes = g.gradient(x.load)

    for i in range(g.dimension):
        assert enclosed(origin[i]) == start[i]
        assert enclosed(start[i]) <= prices[i]
        assert enclosed(prices[i]) < higher[i]
        assert enclosed(slopes[i]) <= prices[i]  # (P1)
        assert enclosed(marginal_conjugate(g, i, prices[i])) == prices.level  # (P3)
    assert any(enclosed(slopes[i]) == prices[i] for i in range(g.dimension))  # (P2)
    assert enclosed(curve(g, marginal_conjugate(g, 0, far))[0]) == far


@statement("3.5")
def theorem_3_5(g, instance, uneven):
    """A good pair earns FOPT/d, however it shares the tied items. The paper has d + 1."""
    requires(has_curve(g), superadditive(g), unconstrained(instance))
    _, x = good_pair(instance, uneven)
    d, fopt = g.dimension, solver_for(instance).fopt(instance).profit

    assert measured(x.profit(g)) >= fopt / d


@statement("3.6")
def lemma_3_6(g, instance, pair, items, other):
    """π(x) ≥ σ_λ(x) ≥ π(y) − g*(λ) for each y that has no more surplus σ_λ than x.

    Here y is each set of the items, a drawn fractional solution, and the best one.
    """
    requires(cost_function(g), differentiable(g))
    prices, x = pair
    requires(holds(below(g.gradient(x.load), prices), "∇g(Sx) ≤ λ"))
    best = naive.fopt(instance.restricted(items)).x
    sets = [Part.of(g.dimension, (1, each)) for each in powerset(items)]
    solutions = [*sets, fractional(instance, other), fractional(instance, best)]
    sigma, gap = x.surplus(prices), conjugate(g, prices)
    rivals = [y for y in solutions if enclosed(y.surplus(prices)) <= sigma]

    assert enclosed(x.profit(g)) >= sigma
    if finite(gap):
        for y in rivals:
            assert measured(y.profit(g)) <= sigma + gap


@statement("3.7")
def lemma_3_7(g, level):
    """g*(λ) ≤ d·gᵢ*(λᵢ) for each i, at every λ with (P3), and so at λ* for i = i*."""
    requires(has_curve(g), superadditive(g))
    d, prices = g.dimension, curve(g, level)
    whole = conjugate(g, prices)

    for i in range(d):
        assert measured(whole) <= d * marginal_conjugate(g, i, prices[i])


@statement("3.8")
def lemma_3_8(g, pair, i):
    """A solution of picked items whose slope meets the price of i earns σ_λ(x) + gᵢ*(λᵢ)."""
    requires(cost_function(g), differentiable(g))
    prices, x = pair
    slopes, level = g.gradient(x.load), marginal_conjugate(g, i, prices[i])
    requires(
        holds(all(enclosed(surplus(e, prices)) >= 0 for e in x.support), "x uses picked items"),
        holds(below(slopes, prices), "∇g(Sx) ≤ λ"),
        holds(enclosed(slopes[i]) == prices[i], "equality at i"),
        holds(finite(level), "a finite conjugate"),
    )

    assert measured(x.profit(g)) >= x.surplus(prices) + level
    assert enclosed(x.surplus(prices) + level) >= level
