"""Appendix A: conjugates, which are taken over z ≥ 0, and two facts on random subsets."""

import math
from itertools import combinations

from convex_profit import bounds
from convex_profit._engine.exact import dot
from properties.cases.builders.draws import one_sided_gradients
from properties.harness import enclosed, finite, holds, measured, requires, statement
from properties.harness.definitions import conjugate, fractional_profit, marginal_conjugate, profit
from properties.harness.hypotheses import (
    convex,
    cost_function,
    nondecreasing,
    superadditive,
    supermodular,
    zero_at_origin,
)
from properties.harness.sets import between, plus, powerset, times, unit, without


@statement("A.2")
def claim_a_2(g, x, i, share, step):
    """g(x) = ⟨x, u⟩ − g*(u) exactly if u is a subgradient at x.

    Along axis i the subgradients reach from the slope on one side of x to that on the other. Where
    xᵢ = 0 they have no lower end.
    """
    requires(convex(g))
    (left, right), axis = one_sided_gradients(g, x, i), unit(g.dimension, i)
    subgradients, others = [left, between(left, right, share)], [plus(right, times(step, axis))]
    (others if x[i] else subgradients).append(plus(left, times(-step, axis)))

    for u in subgradients:
        assert enclosed(dot(x, u) - g(x)) == conjugate(g, u)
    for u in others:
        assert dot(x, u) - g(x) < conjugate(g, u)


@statement("A.3")
def claim_a_3(g, x, u):
    """g**(x) = g(x): no slope u lifts ⟨x, u⟩ − g*(u) above g(x), and a subgradient reaches it."""
    requires(convex(g))
    best, at_u = g.gradient(x), conjugate(g, u)

    assert enclosed(dot(x, best) - g(x)) == conjugate(g, best)
    assert enclosed(dot(x, u) - g(x)) <= at_u


@statement("A.4")
def claim_a_4(g, x, u):
    """The Fenchel-Young inequality: g(x) ≥ ⟨x, u⟩ − g*(u) for every u."""
    requires(convex(g))
    gain, at_u = dot(x, u) - g(x), conjugate(g, u)

    assert measured(gain) <= at_u


@statement("A.5")
def claim_a_5(g, u, w, step, share):
    """The conjugate is (a) non-negative, (b) nondecreasing, and (c) convex."""
    requires(convex(g), zero_at_origin(g))
    at_u, at_w = conjugate(g, u), conjugate(g, w)

    assert enclosed(at_u) >= 0
    assert enclosed(at_u) <= conjugate(g, plus(u, step))
    if finite(at_u) and finite(at_w):
        assert measured(conjugate(g, between(u, w, share))) <= at_u + share * (at_w - at_u)


@statement("A.6")
def claim_a_6(g, i, t):
    """The marginal of the conjugate is the conjugate of the marginal, at every real t."""
    requires(convex(g), nondecreasing(g))

    assert enclosed(conjugate(g, times(t, unit(g.dimension, i)))) == marginal_conjugate(g, i, t)


@statement("A.7")
def claim_a_7(g, prices):
    """g*(λ) ≤ Σ gᵢ*(λᵢ)."""
    requires(convex(g), superadditive(g))
    parts = [marginal_conjugate(g, i, price) for i, price in enumerate(prices)]

    if all(map(finite, parts)):
        assert measured(conjugate(g, prices)) <= sum(parts)


@statement("A.8")
def fact_a_8(g, items, x):
    """A random half L of the items earns half of π(x). Lemma 5.3 needs this for fractions too."""
    requires(cost_function(g), superadditive(g))
    outcomes = [fractional_profit(g, items, {id: x[id] for id in half}) for half in powerset(x)]
    mean, whole = sum(outcomes) / len(outcomes), fractional_profit(g, items, x)

    assert measured(mean) >= whole / 2


def moments(f, p):
    """For a set that holds each id with chance p[id]: its law, and the mean and variance of f."""
    chance = {y: math.prod(p[id] if id in y else 1 - p[id] for id in p) for y in f}
    mean = sum(chance[y] * f[y] for y in f)
    return chance, mean, sum(chance[y] * (f[y] - mean) * (f[y] - mean) for y in f)


def steps(f):
    """What one element adds to f, for each set that holds it."""
    return [f[y] - f[without(y, id)] for y in f for id in y]


def is_submodular(f):
    triples = ((y, a, b) for y in f for a, b in combinations(y, 2))
    return all(
        f[without(y, a)] + f[without(y, b)] >= f[without(y, a, b)] + f[y] for y, a, b in triples
    )


@statement("A.9")
def fact_a_9(function, p):
    """If no step of f exceeds M, then Var f ≤ 2M·E f, and Pr[|f − E f| ≥ t] ≤ 2M·E f/t².

    For a monotone f both hold with M in place of 2M, which the repair of Lemma 5.4 uses.
    """
    f = {y: function(y) for y in powerset(p)}
    requires(holds(min(f.values()) >= 0, "non-negative"), holds(is_submodular(f), "submodular"))
    chance, mean, variance = moments(f, p)
    m, monotone = max(map(abs, steps(f))), min(steps(f)) >= 0
    bound = (1 if monotone else 2) * m * mean
    deviation = {y: abs(f[y] - mean) for y in f}

    assert measured(variance) <= bound
    for t in set(deviation.values()) - {0}:
        assert sum(chance[y] for y in f if deviation[y] >= t) <= bound / t**2


@statement("A.9")
def fact_a_9_for_profits(g, items, p):
    """The same for π, which is submodular by Fact 2.7, once it is lifted to be non-negative."""
    requires(convex(g), supermodular(g))
    pi = {y: profit(g, [e for e in items if e.id in y]) for y in powerset(p)}
    # Rational bounds stand for the least profit and the largest step, since ties are common.
    least = min(bounds(each, 60)[0] for each in pi.values())
    m = max((abs(end) for step in steps(pi) for end in bounds(step, 60)), default=0)
    _, mean, variance = moments({y: pi[y] - least for y in pi}, p)

    assert measured(variance) <= 2 * m * mean
