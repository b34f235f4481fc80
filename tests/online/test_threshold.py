"""Algorithm 5.1."""

from fractions import Fraction
from itertools import permutations
from math import comb

import pytest

from convex_profit import naive
from convex_profit.errors import AssumptionError, InputError
from convex_profit.model.constraints import Family, Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, picked
from convex_profit.online import (
    Decision,
    Guarantee,
    Seeded,
    Setting,
    Threshold,
    expected_profit,
    play,
)
from tests.online.cases import MATROIDS, large, untidy


class TakeWhatFits:
    """A user's own SubmodMS, which records what it is given."""

    def start(self, f, n, constraint, randomness):
        self.n, self.values, chosen = n, {}, constraint.builder()

        def offer(id):
            self.values[id] = f([id]) if constraint.allows([id]) else None
            if wanted := bool(self.values[id]) and chosen.can_add(id):
                chosen.add(id)
            return wanted

        return offer

    def guarantee(self, rank):
        return Guarantee(Fraction(7), "my rule", conditions=("I am right",))


class TakeEverything(TakeWhatFits):
    def start(self, f, n, constraint, randomness):
        return lambda id: True


@pytest.mark.parametrize("cost", ["z^2/4", "2*x^2 + 3*y^2 + x*y", "x^2 + y^3 + x"])
def test_it_equals_the_slow_reference(cost):
    accepted = 0
    for seed in range(25):
        instance, size = untidy(cost, 16, seed), seed % 11
        run = play(Threshold(size), instance, shuffle=False)
        assert list(run.accepted) == list(naive.run_threshold(instance, size).items)
        assert run.player.prices == naive.learn(instance.restricted(instance.items[:size]))
        accepted += len(run.accepted)
    assert accepted > 20


def test_the_exact_expectation_equals_a_sum_over_the_slow_reference():
    instance = Instance("z^2", [("a", 9, [1]), ("b", 5, [1]), ("c", 4, ["1/2"]), ("d", 1, [0])])
    total = sum(
        comb(4, size) * naive.run_threshold(instance.restricted(order), size).profit
        for order in permutations(instance.items)
        for size in range(5)
    )
    assert expected_profit(Threshold(), instance) == total / (24 * 16) > 0


def test_each_decision_has_its_reason():
    items = [
        ("a", 3, [1]),
        ("tie", 6, [2]),
        ("b", 4, [1]),
        ("zero", "21/4", ["3/2"]),
        ("c", 4, [1]),
    ]
    run = play(Threshold(1), Instance("z^2", items), shuffle=False)
    assert [each.name for each in run.decisions] == [
        "SAMPLED",
        "BELOW_PRICE",
        "ACCEPTED",
        "ACCEPTED",  # Its marginal profit is exactly zero.
        "LOSES_MONEY",
    ]


def test_infinite_prices_pass_only_valuable_items_of_size_zero():
    instance = Instance("z^2", [("a", 100, [1]), ("b", 1, [0]), ("c", 0, [0])])
    run = play(Threshold(0), instance, shuffle=False)
    assert run.player.prices is None
    assert run.decisions == [Decision.NO_PRICES, Decision.ACCEPTED, Decision.NO_PRICES]


def test_prices_appear_with_the_last_sampled_item():
    player = Threshold(2).start(Setting(Cost("z^2"), n=2), Seeded())
    player.offer(("a", 5, [1]))
    assert player.prices is None
    player.offer(("b", 3, [1]))
    assert list(player.prices) == [5]


@pytest.mark.parametrize("scale", [1, Fraction(1, 10**320), 10**320])
def test_near_ties_that_floats_cannot_see(scale):
    """The prices are irrational, and each later item is a copy of the threshold, nearly."""
    size, gap = [scale, 3 * scale], Fraction(1, 10**30)
    later = [(f"e{k}", (10**4 + k * gap) * scale**2, size) for k in (-1, 0, 1)]
    instance = Instance("x^2 + 2*y^2", [("a", 10**4 * scale**2, size), *later])
    assert play(Threshold(1), instance, shuffle=False).accepted.ids == ["e1"]
    player = Threshold(1).start(Setting.of(instance), Seeded())
    assert [item.id for item in instance.items if player.offer(item)] == ["e1"]


def test_a_large_run_takes_exactly_the_filtered_items():
    run = play(Threshold(), large("x^2 + x*y + 2*y^2", 4000, sizes=Fraction(1, 150)), 3)
    later = run.offered[run.player.sample_size :]
    assert list(run.accepted) == picked(later, run.player.prices, strict=True)
    assert len(run.accepted) > 10


@pytest.mark.parametrize("kind", MATROIDS)
def test_submodms_is_offered_every_later_item_and_filtered_ones_are_worthless(kind):
    instance, own = untidy("x^2/4 + y^2/4", 30, 1, kind), TakeWhatFits()
    run = play(Threshold(4, own), instance, shuffle=False)
    assert own.n == len(own.values) == 26
    for item, decision in list(zip(run.offered, run.decisions, strict=True))[4:]:
        if own.values[item.id] is not None:
            filtered_out = decision in (Decision.BELOW_PRICE, Decision.NO_PRICES)
            alone = item.value - instance.cost(item.size)
            assert own.values[item.id] == (0 if filtered_out else alone)


def test_a_careless_submodms_cannot_break_the_constraint_or_the_filter():
    items = [("a", 5, [1]), ("low", 4, [1]), ("b", 9, [1]), ("c", 9, [1])]
    run = play(Threshold(1, TakeEverything()), Instance("z^2", items, Uniform(1)), shuffle=False)
    assert run.decisions[1:] == [Decision.BELOW_PRICE, Decision.ACCEPTED, Decision.INFEASIBLE]


def test_a_users_ratio_and_conditions_reach_the_guarantee():
    promise = Threshold(submodms=TakeWhatFits()).guarantee(Setting(Cost("x^2+y^2"), 9, Uniform(3)))
    assert promise.ratio == Fraction(7 * 5 * 8000, 17)
    assert "I am right" in promise.conditions


@pytest.mark.parametrize("size", [-1, 4])
def test_a_sample_size_out_of_range(size):
    with pytest.raises(InputError, match="from 0 to 3"):
        play(Threshold(size), untidy("z^2", 3, 0))


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        (lambda: Instance("z^2", [], capacity=[1]), "capacity"),
        (lambda: Instance(Cost("Max(z, 2*z - 1) + z^2", assume=["convex"]), []), "differentiable"),
        (lambda: Instance("z^2", [("a", 1, [1])], Family([["a"]])), "matroid"),
    ],
)
def test_where_it_is_undefined(instance, message):
    with pytest.raises(AssumptionError, match=message):
        play(Threshold(), instance())
