"""Section 6: from separable to supermodular costs.

The values v of a set may be submodular; None stands for the sum of the items' own values. P is the
best profit of one item. The steps of `Reduction` are tested in wrappers/.
"""

from fractions import Fraction

from convex_profit._engine.exact import exp
from convex_profit.online import (
    Reduction,
    Secretary,
    Setting,
    expected_profit,
    lovasz_extension,
    outcomes,
    round_at_fixed_load,
)
from properties.cases.builders.black_boxes import BlackBox
from properties.cases.builders.values import best_single_under, optima, profit_under
from properties.harness import enclosed, measured, requires, statement
from properties.harness.definitions import separable_bound, spec_cost
from properties.harness.hypotheses import convex, cost_function, superadditive, supermodular
from properties.harness.sets import times, unit

E = exp(1)


@statement("6.1")
def theorem_6_1(g, instance, v, beta):
    """With a black box of ratio β for the separable bound ḡ, the ratio is d(β + 2ed).

    The mean is exact over the coins. The black box earns at least its set's profit in any order,
    and the secretary counts for P/e, which the next statement holds it to.
    """
    requires(cost_function(g), supermodular(g))
    d, g_bar, single = g.dimension, separable_bound(g), best_single_under(instance, v)
    (opt, _), (opt_bar, (best, *_)) = optima(instance, g, v), optima(instance, g_bar, v)

    def start(randomness):
        box = BlackBox(frozenset(e.id for e in best), beta)
        return box.costs, Reduction(box).start(Setting.of(instance, v), randomness)

    expected = 0
    for (costs_of_box, player), chance in outcomes(start):
        if costs_of_box:
            assert costs_of_box == {g_bar}
            expected += chance * profit_under(g, v, [e for e in instance.items if player.offer(e)])
        else:
            expected += chance * single / E

    assert measured(opt) <= d * opt_bar + d * (d + 1) * single
    assert measured(expected) >= opt / (d * (beta + 2 * E * d))


@statement("6.1")
def theorem_6_1_over_all_orders(g, instance, v, beta, slack, retuned):
    """With any coin p, the ratio is max(dβ/p, e·d(d + 1)/(1 − p)), which is `best_ratio`.

    The black box quotes a ratio of `slack` times β, which sets the coin unless it is retuned.
    """
    requires(cost_function(g), supermodular(g))
    (opt, _), (_, (best, *_)) = optima(instance, g, v), optima(instance, separable_bound(g), v)
    box, single = (
        BlackBox(frozenset(e.id for e in best), beta, slack),
        best_single_under(instance, v),
    )
    algorithm = Reduction(box, retuned)
    expected = expected_profit(algorithm, instance, values=v, replay=False)

    assert enclosed(expected_profit(Secretary(), instance, values=v)) >= single / E
    assert measured(expected) >= opt / algorithm.guarantee(Setting.of(instance, v)).best_ratio


@statement("6.1")
def theorem_6_1_the_rounding(g, instance, v):
    """x*/d earns OPT/d under ḡ, and so does a point of equal load with ≤ d fractional entries."""
    requires(cost_function(g), supermodular(g))
    d, g_bar = g.dimension, separable_bound(g)
    opt, (*_, best) = optima(instance, g, v)

    def load_of(x):
        return [sum(x.get(e.id, 0) * e.size[i] for e in best) for i in range(d)]

    x = {e.id: Fraction(1, d) for e in best}
    rounded = round_at_fixed_load(best, x, v)
    fractional = sum(share < 1 for share in rounded.values())

    assert rounded.keys() <= x.keys()
    assert load_of(rounded) == load_of(x)
    assert lovasz_extension(v, rounded) >= lovasz_extension(v, x) >= opt / d + g_bar(load_of(x))
    assert fractional <= d


def marginal(g, i, amount):
    """gᵢ(amount), by Definition 2.2."""
    return spec_cost(g)(times(amount, unit(g.dimension, i)))


@statement("6.2")
def lemma_6_2_the_lower_bound(g, z):
    """(1) Σ gᵢ(zᵢ) ≤ g(z)."""
    requires(cost_function(g), superadditive(g))

    assert measured(sum(marginal(g, i, z[i]) for i in range(g.dimension))) <= g(z)


@statement("6.2")
def lemma_6_2_the_upper_bound(g, z):
    """(2) g(z) ≤ (1/d)·Σ gᵢ(d·zᵢ), which is ḡ(z)."""
    requires(convex(g))
    d = g.dimension
    upper = sum(marginal(g, i, d * z[i]) for i in range(d)) / d

    assert measured(g(z)) <= upper
    assert enclosed(separable_bound(g)(z)) == upper
