"""Appendix C: non-negative prices, and removing the assumptions on the items.

P is the best profit of one item, and δ the size of the noise of Lemma C.2. The steps of `Robust`,
which is that lemma's algorithm, are tested in wrappers/.
"""

from fractions import Fraction
from itertools import pairwise

from convex_profit import is_exceptional, naive
from convex_profit._engine.exact import dot, exp
from convex_profit.online import Robust, expected_profit
from properties.cases.builders.algorithms import cleaned, inner_branch
from properties.cases.builders.black_boxes import BlackBox, FixedNoise
from properties.cases.builders.values import (
    best_single_under,
    in_general_position,
    is_heavy,
    opt_or_enough,
    optima,
)
from properties.harness import enclosed, measured, requires, statement
from properties.harness.definitions import conjugate, profit
from properties.harness.hypotheses import cost_function, regular, supermodular
from properties.harness.sets import best_single, family

E, DELTA = exp(1), Fraction(1, 100)


@statement("C.1")
def lemma_c_1(g, z, prices):
    """g(z) is the maximum of ⟨λ, z⟩ − g*(λ) over λ ≥ 0, and a negative price never does better."""
    requires(cost_function(g))
    best, clipped, at_prices = g.gradient(z), [max(p, 0) for p in prices], conjugate(g, prices)

    assert all(enclosed(price) >= 0 for price in best)
    assert enclosed(dot(best, z) - g(z)) == conjugate(g, best)
    assert enclosed(at_prices) == conjugate(g, clipped)
    assert enclosed(dot(clipped, z) - g(z)) <= at_prices


@statement("C.2")
def lemma_c_2(g, instance, beta):
    """If the inner algorithm has the ratio β, then `Robust` has 2·max(β, e(ηd + d + δ)).

    The mean is exact, at the largest noise. The inner algorithm takes an optimal set of its items
    U′ one time in β, however large they are. So the bound must hold even at η = 0.
    """
    requires(regular(g))
    d, best = g.dimension, naive.opt(cleaned(instance))
    box = BlackBox(frozenset(best.ids), beta)
    expected = expected_profit(FixedNoise(Robust(box)), instance, replay=False)

    assert enclosed(expected) >= best.profit / (2 * beta) + best_single(instance) / (2 * E)
    assert measured(expected) >= naive.opt(instance).profit / (2 * max(beta, E * (d + DELTA)))


@statement("C.2")
def lemma_c_2_the_cleaned_items(g, instance, seed):
    """U′ is in general position, has no exceptional item, and loses at most (d + δ)P of OPT."""
    requires(regular(g))
    d, kept, given = g.dimension, cleaned(instance, seed), {e.id: e for e in instance.items}
    opt, (optimal, *_) = optima(instance, g, None)
    loss = (d + DELTA) * best_single_under(instance, None)

    assert in_general_position(kept)
    assert not any(is_exceptional(g, e) for e in kept.items)
    assert all(e.value <= given[e.id].value and e.size == given[e.id].size for e in kept.items)
    assert measured(opt) <= opt_or_enough(kept, optimal, enough=opt - loss) + loss


@statement("C.2")
def lemma_c_2_a_reckless_inner_algorithm(g, instance, seed):
    """If it picks a largest feasible set of U′, `Robust` keeps no pick that lowers the profit."""
    requires(regular(g))
    kept = cleaned(instance)
    picks = family(kept, kept.items)[-1]
    box = BlackBox(frozenset(e.id for e in picks))
    taken = list(inner_branch(FixedNoise(Robust(box)), box, instance, seed).accepted)
    earned = [profit(g, taken[:k]) for k in range(len(taken) + 1)]

    assert all(enclosed(before) <= after for before, after in pairwise(earned))
    assert enclosed(earned[-1]) >= profit(g, picks)


@statement("C.3")
def claim_c_3(g, instance, v):
    """An optimal set has at most d heavy items: those of which a part earns more than the whole.

    This holds for submodular values v and for costs with kinks too.
    """
    requires(cost_function(g), supermodular(g))
    d, (_, optimal_sets) = g.dimension, optima(instance, g, v)
    heavy = max(sum(is_heavy(g, v, e) for e in best) for best in optimal_sets)

    assert measured(heavy) <= d
