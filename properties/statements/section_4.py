"""Section 4: the offline problem under a down-closed constraint.

Assumption 3.1's bound on single items is left out. This section never uses it, and no instance
that is small enough to enumerate meets it.
"""

from itertools import combinations

import pytest

from convex_profit import (
    Instance,
    bounds,
    is_exceptional,
    load,
    naive,
    offline,
    picked,
    profit,
    surplus,
    truncated_profit,
)
from convex_profit.testing import CLOSED_FORM, CONSTRAINTS, FAMILIES, QUADRATIC, costs, instances
from convex_profit.testing.strategies.costs import G
from convex_profit.testing.strategies.numbers import grid
from properties.strategies.classifiers import (
    ENUMERABLE,
    any_prices,
    raised_to_p1_prime,
    tied_at,
    with_one_plain_tie,
)
from properties.strategies.worst_cases import searched_for_theorem_4_2, tight_for_theorem_4_2
from properties.support import (
    also,
    by_hand,
    control,
    enclosed,
    for_all,
    premise,
    ratio,
    record,
    yours,
)
from properties.support.draws import one_of
from properties.support.sets import family, powerset, without

SUPERADDITIVE = costs(CLOSED_FORM) | costs((*FAMILIES, "superadditive"))


def any_items(g):
    return instances(g, min_items=3)


def lambda_star(instance):
    return naive.classifier(instance)


def slopes_and_prices(instance, prices, strict):
    """(∂ᵢg(Sx), λᵢ) for each i, and each feasible x within U°_λ if strict, or else within U_λ."""
    sets = family(instance, picked(instance.items, prices, strict))
    gradients = [instance.cost.gradient(load(x, instance.dimension)) for x in sets]
    return [pair for gradient in gradients for pair in zip(gradient, prices, strict=True)]


def premise_of_one_plain_tie(instance, prices):
    tied = tied_at(instance, prices)
    premise(len(tied) <= 1, "at most one item tied at λ*")
    premise(not any(is_exceptional(instance.cost, e) for e in tied), "no exceptional tied item")


@pytest.mark.statement("4.1")
@yours(max_items=ENUMERABLE)
@control("with tied items in (P1′)", strict=False)
@control(
    "with the constraint ignored",
    prices=lambda instance: naive.classifier(Instance(instance.cost, instance.items)),
)
@for_all(
    80,
    g=SUPERADDITIVE | one_of(G),
    instance=lambda g: instances(g, max_items=5),
    prices=lambda_star,
    step=grid("1/1000 1/2 1"),
)
def test_lemma_4_1_exactly_one_classifier_is_good(instance, prices, step, strict=True):
    """The curve holds a λ* with (P1′)–(P3′). (P1′) holds just from λ* up, (P2′) just from λ* down.

    Non-trivial: λ* is past the start of the curve.
    """
    g, curve, (low, high) = instance.cost, instance.curve(), bounds(prices.level)
    below, above = curve.at(low * (1 - step)), curve.at(high * (1 + step) or step)

    assert all(enclosed(a) <= b for a, b in slopes_and_prices(instance, prices, strict))  # (P1′)
    assert any(enclosed(a) >= b for a, b in slopes_and_prices(instance, prices, False))  # (P2′)
    for i in range(g.dimension):
        assert enclosed(g.marginal(i).conjugate([prices[i]])) == prices.level  # (P3′)
    # Above, (P1′) holds and (P2′) fails. Below, it is the other way round.
    assert all(a < b for a, b in slopes_and_prices(instance, above, False))
    assert not high or any(a > b for a, b in slopes_and_prices(instance, below, True))
    record(instance, nontrivial=high > 0)


@pytest.mark.statement("4.2")
@yours(max_items=ENUMERABLE)
@control("with the constant 2", constant=lambda d: 2, instance=lambda: searched_for_theorem_4_2(1))
@control("with 2d", constant=lambda d: 2 * d, instance=lambda: searched_for_theorem_4_2(2))
@control("with any tied items", g=costs(QUADRATIC), instance=any_items)
@control("without superadditivity", g=one_of(G))
@also("searched, d = 1", instance=lambda: searched_for_theorem_4_2(1))
@also("searched, d = 2", instance=lambda: searched_for_theorem_4_2(2))
@by_hand("the tight family, d = 1", instance=tight_for_theorem_4_2(1, power=100))
@by_hand("the tight family, d = 2", instance=tight_for_theorem_4_2(2, power=100))
@for_all(70, g=SUPERADDITIVE, instance=lambda g: any_items(g).map(with_one_plain_tie))
def test_theorem_4_2_the_better_solution_earns_a_share(instance, constant=lambda d: 2 * d + 1):
    """The better of (a) OPT(U°_λ*) and (b) the best single item of U_λ* earns FOPT/(2d + 1).

    At most one item may be tied at λ*, and it must not be exceptional.

    Non-trivial: it earns less than FOPT.
    """
    g, d, prices = instance.cost, instance.dimension, naive.classifier(instance)
    premise_of_one_plain_tie(instance, prices)
    a = naive.opt(instance.restricted(picked(instance.items, prices, strict=True))).profit
    singles = [x for x in family(instance, picked(instance.items, prices)) if len(x) == 1]
    better = max([a, *(profit(g, x) for x in singles)])
    fopt = naive.fopt(instance).profit
    share = fopt / constant(d)

    assert enclosed(better) >= share
    assert enclosed(better) == naive.offline_solution(instance, prices).profit
    record(instance, nontrivial=enclosed(better) < fopt, tightness=ratio(share, better))


@pytest.mark.statement("4.2")
@for_all(40, g=SUPERADDITIVE, instance=any_items)
def test_theorem_4_2_the_linear_solution_loses_d_levels(instance):
    """The proof's inequality π(x^lin) ≥ FOPT − dτ, whatever is tied."""
    prices = naive.classifier(instance)
    earned = profit(instance.cost, naive.x_lin(instance, prices))
    assert enclosed(earned) >= naive.fopt(instance).profit - instance.dimension * prices.level


@pytest.mark.statement("4.2")
@yours(max_items=50_000)
@for_all(
    8,
    g=costs(QUADRATIC),
    instance=lambda g: instances(g, min_items=12, max_items=16, ties=False, exceptional=False),
)
def test_theorem_4_2_on_the_fast_path(instance):
    """The same bound, where there are too many sets to enumerate.

    Non-trivial: the better solution earns less than FOPT.
    """
    premise_of_one_plain_tie(instance, offline.classifier(instance))
    better, fopt = offline.offline_solution(instance).profit, offline.fopt(instance).profit
    share = fopt / (2 * instance.dimension + 1)

    assert enclosed(better) >= share
    record(instance, nontrivial=enclosed(better) < fopt, tightness=ratio(share, better))


def is_plain(g, tied):
    return len(tied) <= 1 and not any(is_exceptional(g, e) for e in tied)


@pytest.mark.statement("4.3")
@yours("curve", max_items=ENUMERABLE)
@control("without the maximum", at_least_zero=lambda earned: earned)
@control("with an exceptional item", allowed=lambda g, tied: len(tied) <= 1)
@control("with several tied items", allowed=lambda g, tied: all(is_plain(g, [e]) for e in tied))
@for_all(70, g=SUPERADDITIVE, instance=any_items)
def test_lemma_4_3_the_occupying_set_pays_for_one_level(
    instance, allowed=is_plain, at_least_zero=lambda earned: max(0, earned)
):
    """π(x^rest) + max(0, π(x°)) ≥ gᵢ*(λᵢ*), for every witness x^occ of (P2′).

    Here x^rest is its open part, and its tied part x° is at most one item, not exceptional.

    Non-trivial: the level is positive, and some such witness has a tied item.
    """
    g, prices = instance.cost, naive.classifier(instance)
    tied = tied_at(instance, prices)
    witnesses = [
        x
        for x in family(instance, picked(instance.items, prices))
        if any(a >= b for a, b in zip(g.gradient(load(x, g.dimension)), prices, strict=True))
    ]
    assert naive.x_occ(instance, prices) in witnesses
    parts = [([e for e in x if e not in tied], [e for e in x if e in tied]) for x in witnesses]
    parts = [(rest, threshold) for rest, threshold in parts if allowed(g, threshold)]
    earnings = [profit(g, rest) + at_least_zero(profit(g, threshold)) for rest, threshold in parts]

    assert all(enclosed(earned) >= prices.level for earned in earnings)
    record(
        instance,
        nontrivial=prices.level > 0 and any(threshold for _, threshold in parts),
        tightness=max((ratio(prices.level, earned) or 0.0 for earned in earnings), default=None),
    )


@pytest.mark.statement("4.4")
@yours(max_items=ENUMERABLE)
@control("without (P1′)", prices=lambda start: start)
@control("on all sets", sets_within=lambda instance, items: powerset(items))
@also("at λ*", g=costs(CLOSED_FORM), prices=lambda_star)
@for_all(
    70,
    g=SUPERADDITIVE | one_of(G, "x^2 + y", "(x + y)^2"),
    instance=lambda g: instances(g, min_items=4),
    start=any_prices,
    prices=raised_to_p1_prime,
)
def test_lemma_4_4_profit_is_monotone_on_open_items(instance, prices, sets_within=family):
    """At any λ with (P1′), each item of a feasible set within U°_λ adds at least its surplus.

    So π is increasing and non-negative on those sets.

    Non-trivial: such a set has two items with a size.
    """
    g, sets = instance.cost, sets_within(instance, picked(instance.items, prices, strict=True))
    earned = {x: profit(g, x) for x in sets}
    gains = [(earned[x] - earned[without(x, e)], e) for x in sets for e in x]

    assert all(enclosed(earned[x]) >= 0 for x in sets)
    for gain, e in gains:
        assert enclosed(gain) >= surplus(e, prices)
        assert gain > 0
    record(
        instance,
        prices,
        nontrivial=any(sum(any(e.size) for e in x) >= 2 for x in sets),
        tightness=max(
            (ratio(surplus(e, prices), a) or 0.0 for a, e in gains if any(e.size)), default=None
        ),
    )


@pytest.mark.statement("4.5")
@yours(max_items=8)
@control("with π itself", extension=lambda g, x, prices: profit(g, x))
@control("without (P1′)", prices=lambda start: start)
@also("at λ*", g=costs(CLOSED_FORM, separable=True), prices=lambda_star)
@for_all(
    60,
    g=costs(CLOSED_FORM, separable=True) | costs(separable=True),
    instance=lambda g: instances(g, kinds=CONSTRAINTS[1:], min_items=4, max_items=5),
    start=any_prices,
    prices=raised_to_p1_prime,
)
def test_lemma_4_5_the_truncated_profit(instance, prices, extension=truncated_profit):
    """At any λ with (P1′), π⁺ is submodular on all sets.

    Within U°_λ it is (i) non-negative and monotone, and (ii) equal to π on feasible sets.

    Non-trivial: π⁺ differs from π on some set within U°_λ, and a feasible one has a load.
    """
    g, opened = instance.cost, picked(instance.items, prices, strict=True)
    plus = {x: extension(g, x, prices) for x in powerset(instance.items)}
    feasible = family(instance, opened)

    for x in plus:
        for e, f in combinations(x, 2):
            neither = without(without(x, e), f)
            assert enclosed(plus[x] + plus[neither]) <= plus[without(x, e)] + plus[without(x, f)]
    for x in powerset(opened):
        assert enclosed(plus[x]) >= 0
        assert all(enclosed(plus[x]) >= plus[without(x, e)] for e in x)
    assert all(enclosed(plus[x]) == profit(g, x) for x in feasible)
    truncates = enclosed(plus[tuple(opened)]) > profit(g, opened)
    record(instance, prices, nontrivial=truncates and any(any(e.size) for x in feasible for e in x))
