"""`Robust` and `Reduction` do what the steps of Lemma C.2 and Theorem 6.1 say.

Their bounds are tested with those statements. These tests belong to no row of the scoreboard.
"""

import math
from collections import Counter
from fractions import Fraction
from itertools import count

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from convex_profit import Instance, Item, Uniform, is_exceptional, profit, separable_bound
from convex_profit._engine.exact import exp
from convex_profit.online import (
    Decision,
    Greedy,
    Reduction,
    Robust,
    Secretary,
    Seeded,
    Setting,
    Threshold,
    outcomes,
)
from convex_profit.testing import QUADRATIC, costs, instances
from convex_profit.testing.strategies.costs import cost_of
from convex_profit.testing.strategies.numbers import grid
from properties.cases.builders.black_boxes import BlackBox, FixedNoise
from properties.cases.builders.examples import E1, E2, on
from properties.harness import cases

STREAMS = instances(costs(QUADRATIC, dimensions=(1, 2)), kinds=("none", "partition", "graphic"))
REFUSED = st.sets(st.sampled_from("abcdef"), max_size=2)


def inner_branch(algorithm, instance, seed=0):
    """The first player that the coins do not make a secretary."""
    players = (algorithm.start(Setting.of(instance), Seeded(k)) for k in count(100 * seed))
    return next(each for each in players if not each.strategy[0].startswith("The secretary"))


def answers(player, instance, at_once):
    return player.offer_all(instance.items) if at_once else list(map(player.offer, instance.items))


def following(instance, wanted, dropped):
    """The answers of a wrapper that takes each pick which is feasible and loses no money."""
    taken = []
    for e in instance.items:
        if e.id in dropped or e.id not in wanted:
            yield dropped.get(e.id, Decision.NOT_CHOSEN)
        elif not instance.feasible([*taken, e]):
            yield Decision.INFEASIBLE
        elif profit(instance.cost, [*taken, e]) < profit(instance.cost, taken):
            yield Decision.LOSES_MONEY
        else:
            taken.append(e)
            yield Decision.ACCEPTED


@pytest.mark.parametrize("at_once", [False, True])
@cases(40)
@given(STREAMS, REFUSED, grid("1 0 1/2"), st.sampled_from([4, 2**64]))
# A profit of 0, one that is small, and an item that only the noise makes exceptional.
@example(on("z^2", (1, 1), ("1/2", 0), (2, 1), (9, 1), (3, 1)), set(), Fraction(0), 4)
@example(on("z^2", (1, 1), ("1/2", 0), (2, 1), (9, 1), (3, 1)), set(), Fraction(1), 4)
def test_robust_blanks_lowers_filters_and_skips(at_once, instance, refused, share, steps):
    g, n, cleaned, dropped = instance.cost, len(instance.items), [], {}
    for e in instance.items:
        noise = Fraction(math.floor(share * (steps - 1)), steps) * profit(g, [e]) / (100 * n)
        lowered = e._replace(value=e.value - noise)
        if not instance.feasible([e]):
            dropped[e.id] = Decision.INFEASIBLE
        elif profit(g, [e]) <= 0:
            dropped[e.id] = Decision.UNPROFITABLE
        elif is_exceptional(g, lowered):
            dropped[e.id] = Decision.EXCEPTIONAL
        cleaned.append(Item(e.id, 0, (0,) * g.dimension) if e.id in dropped else lowered)
    box = BlackBox(frozenset(instance.items.ids) - refused)
    player = inner_branch(FixedNoise(Robust(box, steps), share), instance)

    assert answers(player, instance, at_once) == list(following(instance, box.wanted, dropped))
    assert (box.seen, box.costs) == (cleaned, {g})


@cases(20)
@given(STREAMS | instances("x^(3/2)", kinds="none"), st.integers(0, 9))
def test_robust_draws_the_same_noise_for_one_item_as_for_many(instance, seed):
    boxes = [BlackBox(frozenset(instance.items.ids)) for _ in range(2)]
    found = [
        answers(inner_branch(Robust(box), instance, seed), instance, at_once)
        for at_once, box in enumerate(boxes)
    ]
    assert (found[0], boxes[0].seen) == (found[1], boxes[1].seen)


@pytest.mark.parametrize("at_once", [False, True])
@cases(30)
@given(STREAMS, REFUSED)
def test_the_reduction_asks_under_the_bound_and_skips(at_once, instance, refused):
    box = BlackBox(frozenset(instance.items.ids) - refused)
    player = inner_branch(Reduction(box), instance)

    assert answers(player, instance, at_once) == list(following(instance, box.wanted, {}))
    assert (box.seen, box.costs) == (list(instance.items), {separable_bound(instance.cost)})


@pytest.mark.parametrize("at_once", [False, True])
@pytest.mark.parametrize("inner", [Greedy(), Robust(Threshold(0))], ids=["loses", "unprofitable"])
def test_the_reduction_says_which_cost_an_item_fails_under(at_once, inner):
    """The item earns 1/2 under g, and loses 1/2 under ḡ."""
    instance, box = on("x^2 + x*y + y^2", ("3/2", E1)), BlackBox(beta=Fraction(10**6))
    box.start = lambda setting, _: inner_branch(inner, Instance(setting.cost, instance.items))
    player = inner_branch(Reduction(box), instance)
    assert answers(player, instance, at_once) == [Decision.LOSES_UNDER_BOUND]


def secretary_chance(algorithm, setting):
    alone = Secretary().start(setting, Seeded()).strategy
    chances = Counter()
    for strategy, chance in outcomes(lambda source: algorithm.start(setting, source).strategy):
        chances[strategy == alone] += chance
    return chances[True]


@pytest.mark.parametrize("cost", ["x^2", "(x + y)^2", "x^2 + y^2 + z^2"])
def test_the_coins(cost):
    """Lemma C.2's is fair. Theorem 6.1 gives the secretary 2ed/(β + 2ed), less a relative 2⁻³²."""
    setting, box = Setting(cost_of(cost), 3), BlackBox(beta=Fraction(3), slack=Fraction(5))
    weight = 2 * exp(1) * setting.cost.dimension

    assert secretary_chance(Robust(box), setting) == Fraction(1, 2)
    for algorithm, beta in (Reduction(box), 15), (Reduction(box, retuned=True), 3):
        chance = secretary_chance(algorithm, setting)
        assert 1 - Fraction(1, 2**32) < chance * (beta + weight) / weight < 1


def test_both_show_the_inner_prices_and_strategy():
    instance = on("x^2 + x*y + y^2", (9, E1), (12, E2), constraint=Uniform(1))
    inner, box = Threshold(1), BlackBox(beta=Fraction(10**6))
    box.start = FixedNoise(Robust(inner), Fraction(0)).start
    players = (inner_branch(Reduction(box), instance, seed) for seed in count())
    player = next(each for each in players if len(each.strategy) == 3)
    player.offer_all(instance.items)

    assert list(player.prices) == [9, 9]
    assert player.setting == Setting.of(instance)
    assert player.strategy == (
        "The cost is replaced by its separable upper bound 2*x^2 + 2*y^2.",
        "Unprofitable and exceptional items are dropped, and slight noise breaks all ties.",
        *inner.start(Setting.of(instance), Seeded()).strategy,
    )


def test_robust_keeps_no_room_for_an_item_that_was_declined():
    instance = on("x^2 + y^2", (9, E1), (9, E2), constraint=Uniform(1))
    player = inner_branch(Robust(BlackBox(frozenset("b")), noise_steps=1), instance)
    assert answers(player, instance, at_once=False) == [Decision.NOT_CHOSEN, Decision.ACCEPTED]
