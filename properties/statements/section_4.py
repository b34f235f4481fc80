"""Section 4: the offline problem under a down-closed constraint.

At prices λ, an item is *open* if it is worth more than its price (U°_λ), and *tied* if it is worth
exactly that. Assumption 3.1's bound on single items is left out: this section never uses it.
"""

from itertools import combinations

from convex_profit import bounds, is_exceptional, naive, offline
from properties.cases.builders.prices import tied_at
from properties.harness import enclosed, holds, measured, requires, statement
from properties.harness.definitions import (
    curve,
    load,
    marginal_conjugate,
    picked,
    profit,
    surplus,
    truncated,
)
from properties.harness.hypotheses import (
    cost_function,
    differentiable,
    has_curve,
    separable,
    superadditive,
)
from properties.harness.sets import below, family, powerset, reaches, without


def slopes(g, items):
    """∇g(s(A))."""
    return g.gradient(load(g, items))


def open_sets(instance, prices):
    """The feasible sets within U°_λ."""
    return family(instance, picked(instance.items, prices, strict=True))


def picked_sets(instance, prices):
    """The feasible sets within U_λ."""
    return family(instance, picked(instance.items, prices))


def p1_prime(instance, prices):
    """(P1′): no feasible set of open items has a slope above its price."""
    return all(below(slopes(instance.cost, x), prices) for x in open_sets(instance, prices))


def p2_prime(instance, prices):
    """(P2′): some feasible set of picked items has a slope that reaches its price."""
    return any(reaches(slopes(instance.cost, x), prices) for x in picked_sets(instance, prices))


def one_ordinary_tie(g, tied):
    """All that Theorem 4.2 needs of Assumption 3.1's clauses on the items."""
    ordinary = not any(is_exceptional(g, e) for e in tied)
    single = holds(len(tied) <= 1, "at most one item tied at λ*")
    return single + holds(ordinary, "no exceptional tied item")


@statement("4.1")
def lemma_4_1(g, instance, step):
    """The curve holds a λ* with (P1′)–(P3′). Above it (P2′) fails, and below it (P1′) does."""
    requires(has_curve(g))
    prices = naive.classifier(instance)
    low, high = bounds(prices.level)

    assert p1_prime(instance, prices)
    assert p2_prime(instance, prices)
    for i in range(g.dimension):
        assert enclosed(marginal_conjugate(g, i, prices[i])) == prices.level  # (P3′)
    assert not p2_prime(instance, curve(g, high * (1 + step) or step))
    assert high == 0 or not p1_prime(instance, curve(g, low * (1 - step)))


@statement("4.2")
def theorem_4_2(g, instance):
    """The better of the best open set and the best single picked item earns FOPT/(2d + 1)."""
    requires(has_curve(g), superadditive(g))
    d, prices = g.dimension, naive.classifier(instance)
    requires(one_ordinary_tie(g, tied_at(instance, prices)))
    singles = [x for x in picked_sets(instance, prices) if len(x) == 1]
    better = max(profit(g, x) for x in open_sets(instance, prices) + singles)
    fopt = naive.fopt(instance).profit

    assert measured(better) >= fopt / (2 * d + 1)
    assert enclosed(better) == naive.offline_solution(instance, prices).profit


@statement("4.2")
def theorem_4_2_the_linear_solution(g, instance):
    """The proof's inequality π(x^lin) ≥ FOPT − d·gᵢ*(λᵢ*), whatever is tied."""
    requires(has_curve(g), superadditive(g))
    d, prices, fopt = g.dimension, naive.classifier(instance), naive.fopt(instance).profit
    earned = profit(g, naive.x_lin(instance, prices))

    assert enclosed(earned) >= fopt - d * prices.level


@statement("4.2")
def theorem_4_2_on_many_items(g, instance):
    """The same theorem, where there are too many sets to enumerate."""
    requires(has_curve(g), superadditive(g))
    requires(one_ordinary_tie(g, tied_at(instance, offline.classifier(instance))))
    better, fopt = offline.offline_solution(instance).profit, offline.fopt(instance).profit

    assert measured(better) >= fopt / (2 * g.dimension + 1)


@statement("4.3")
def lemma_4_3(g, instance):
    """A witness x^occ of (P2′) pays for one level: π(x^rest) + max(0, π(x°)) ≥ gᵢ*(λᵢ*).

    Here x^rest is its open part, and its tied part x° is at most one item, not exceptional.
    """
    requires(has_curve(g), superadditive(g))
    prices = naive.classifier(instance)
    tied = tied_at(instance, prices)
    witnesses = [x for x in picked_sets(instance, prices) if reaches(slopes(g, x), prices)]
    parts = [(without(x, *tied), [e for e in x if e in tied]) for x in witnesses]
    parts = [(rest, last) for rest, last in parts if len(last) <= 1]
    parts = [(rest, last) for rest, last in parts if not any(is_exceptional(g, e) for e in last)]

    assert naive.x_occ(instance, prices) in witnesses
    for rest, last in parts:
        assert measured(profit(g, rest) + max(0, profit(g, last))) >= prices.level


@statement("4.4")
def lemma_4_4(g, instance, prices):
    """Each item of a feasible open set adds at least its surplus, so π increases on such sets."""
    requires(cost_function(g), differentiable(g))
    requires(holds(p1_prime(instance, prices), "(P1′)"))
    pi = {x: profit(g, x) for x in open_sets(instance, prices)}

    for x in pi:
        assert enclosed(pi[x]) >= 0
        for e in x:
            assert measured(pi[x] - pi[without(x, e)]) >= surplus(e, prices)
            assert pi[x] > pi[without(x, e)]


@statement("4.5")
def lemma_4_5(g, instance, prices):
    """The truncated profit π⁺ is submodular on all sets.

    Within U°_λ it is (i) non-negative and monotone, and (ii) equal to π on feasible sets.
    """
    requires(cost_function(g), differentiable(g), separable(g))
    requires(holds(p1_prime(instance, prices), "(P1′)"))
    g_plus, opened = truncated(g, prices), tuple(picked(instance.items, prices, strict=True))
    plus = {x: sum(e.value for e in x) - g_plus(load(g, x)) for x in powerset(instance.items)}

    for x in plus:
        for e, f in combinations(x, 2):
            a, b, common = without(x, e), without(x, f), without(x, e, f)
            assert enclosed(plus[a] + plus[b]) >= plus[common] + plus[x]
    for x in powerset(opened):  # (i)
        assert enclosed(plus[x]) >= 0
        assert all(enclosed(plus[x]) >= plus[without(x, e)] for e in x)
    for x in family(instance, opened):  # (ii)
        assert enclosed(plus[x]) == profit(g, x)
