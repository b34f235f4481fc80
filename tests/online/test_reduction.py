"""Theorem 6.1 as repaired, and the tools of its proof."""

import random
from fractions import Fraction

import pytest

from convex_profit._engine.exact import exp
from convex_profit.errors import AssumptionError, InputError
from convex_profit.model.constraints import Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, load
from convex_profit.online import (
    Decision,
    Greedy,
    Guarantee,
    Player,
    Reduction,
    Secretary,
    Seeded,
    Setting,
    expected_profit,
    lovasz_extension,
    outcomes,
    play,
    round_at_fixed_load,
)
from tests.online.cases import coverage, subsets, untidy


class Claimed(Greedy):
    """Greedy, with a made-up ratio."""

    def __init__(self, ratio):
        object.__setattr__(self, "ratio", Fraction(ratio))

    def guarantee(self, setting):
        return Guarantee(self.ratio, "a claim")


class Clairvoyant(Player):
    """Takes the optimum for the cost that it is given, so that β = 1."""

    def __init__(self, instance, values):
        self.instance, self.values = instance, values

    def start(self, setting, randomness):
        self.setting, self.wanted = setting, best_set(self.instance, setting.cost, self.values)[1]
        return self

    def guarantee(self, setting):
        return Guarantee(Fraction(1), "hindsight")

    def decide(self, item):
        return Decision.ACCEPTED if item in self.wanted else Decision.NOT_CHOSEN


def best_set(instance, cost, values):
    return max(
        (values({e.id for e in chosen}) - cost(load(chosen, cost.dimension)), chosen)
        for chosen in subsets(instance.items)
        if instance.feasible(chosen)
    )


def test_the_separable_algorithm_gets_the_probability_of_the_proof():
    setting = Setting(Cost("(x + y)^2"), n=0)
    starts = outcomes(lambda source: Reduction(Claimed(10)).start(setting, source).strategy)
    separable = sum(chance for strategy, chance in starts if "separable" in strategy[0])
    assert 0 <= separable - 10 / (10 + 4 * exp(1)) < Fraction(1, 2**32)
    assert Reduction(Claimed(10)).guarantee(setting).ratio == 2 * (10 + 4 * exp(1))


@pytest.mark.parametrize("seed", range(8))
def test_the_ratio_holds_exactly_with_submodular_values(seed):
    instance = untidy("x^2 + x*y + y^2", 4, seed, [None, "graphic"][seed % 2])
    values = coverage(instance.items.ids, random.Random(seed))
    reduction = Reduction(Clairvoyant(instance, values))
    best = best_set(instance, instance.cost, values)[0]
    ratio = reduction.guarantee(Setting.of(instance, values)).ratio
    assert best >= expected_profit(reduction, instance, values=values) >= best / ratio > 0


def test_a_pick_that_gains_only_under_the_bound_is_declined():
    instance = Instance("(x + y)^2", [("a", 9, [1, 0]), ("b", "1/10", [0, "1/10"])])
    run = play(Reduction(Claimed(10**12)), instance, shuffle=False)
    assert run.decisions == [Decision.ACCEPTED, Decision.LOSES_MONEY]


def test_a_loss_under_the_bound_is_not_reported_as_a_loss():
    run = play(Reduction(Claimed(10**12)), Instance("(x + y)^2", [("a", "3/2", [1, 0])]))
    assert run.decisions == [Decision.LOSES_UNDER_BOUND]


@pytest.mark.parametrize(
    ("inner", "cost", "message"),
    [(Greedy(), "z^2", "baseline"), (Secretary(), "(x - y)^2 + x + y", "supermodular")],
)
def test_where_it_does_not_apply(inner, cost, message):
    setting = Setting(Cost(cost), 3, Uniform(1))
    assert Reduction(inner).guarantee(setting).ratio is None
    with pytest.raises(AssumptionError, match=message):
        Reduction(inner).start(setting, Seeded())


@pytest.mark.parametrize("seed", range(10))
def test_the_lovasz_extension_is_the_mean_over_level_sets(seed):
    rng = random.Random(seed)
    values, x = coverage("abcde", rng), {id: Fraction(rng.randint(0, 6), 6) for id in "abcde"}
    levels = [{id for id in x if x[id] > Fraction(k, 6)} for k in range(6)]
    assert lovasz_extension(values, x) == sum(map(values, levels)) / 6


@pytest.mark.parametrize("cost", ["x", "x + y", "w + x + y + z"])
@pytest.mark.parametrize("additive", [True, False])
def test_rounding_keeps_the_load_and_the_value(cost, additive):
    for seed in range(15):
        rng, items = random.Random(seed), untidy(cost, 14, seed).items
        d = len(items[0].size)
        x = {id: Fraction(rng.randint(0, 7), 7) for id in items.ids}
        values = None if additive else coverage(items.ids, rng)
        y = round_at_fixed_load(items, x, values)
        assert sum(0 < share < 1 for share in x.values()) > d
        assert sum(share < 1 for share in y.values()) <= d
        assert all(0 < share <= 1 and x[id] for id, share in y.items())
        for i in range(d):
            assert sum((y.get(e.id, 0) - x[e.id]) * e.size[i] for e in items) == 0
        if additive:
            assert sum((y.get(e.id, 0) - x[e.id]) * e.value for e in items) >= 0
        else:
            assert lovasz_extension(values, y) >= lovasz_extension(values, x)


@pytest.mark.parametrize(("x", "message"), [({"e0": 2}, "between"), ({"no": 1}, "not an item")])
def test_bad_points_are_refused(x, message):
    with pytest.raises(InputError, match=message):
        round_at_fixed_load(untidy("z", 2, 0).items, x)
