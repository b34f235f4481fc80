"""What holds for every algorithm, on items that break every assumption."""

import pickle
from fractions import Fraction

import pytest

from convex_profit.errors import AssumptionError, InputError
from convex_profit.model.constraints import Family, Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, Item, profit
from convex_profit.online import (
    ALGORITHMS,
    FeldmanSvenssonZenklusen,
    Greedy,
    Reduction,
    Secretary,
    Seeded,
    Setting,
    Singla,
    expected_profit,
    play,
)
from convex_profit.online.catalog import named
from tests.online.cases import MATROIDS, untidy

EVERY = {**ALGORITHMS, "reduction": Reduction(Secretary())}
COSTS = ["x^2/4 + y^2/2 + x", "(x^2 + x*y + y^2)/3", "x^(3/2) + y^3/9"]
ANYWHERE = ["auto", "auto-singla", "secretary", "greedy", "adaptive", "slices"]


def assert_sound(instance, run):
    accepted = list(run.accepted)
    assert instance.feasible(accepted)
    steps = [profit(instance.cost, accepted[:k]) for k in range(len(accepted) + 1)]
    assert steps == sorted(steps)
    assert run.profit == steps[-1] >= 0


@pytest.mark.parametrize("name", EVERY)
def test_the_set_is_feasible_and_profit_never_falls(name):
    taken = 0
    for seed, kind in enumerate([None, None, None, *MATROIDS] * 2):
        instance = untidy(COSTS[(seed + seed // 9) % 3], 40, seed, kind)
        run = play(EVERY[name], instance, seed)
        assert_sound(instance, run)
        taken += len(run.accepted)
    assert taken >= 5


@pytest.mark.parametrize("name", ANYWHERE)
@pytest.mark.parametrize(
    ("cost", "capacity"),
    [("x + 0*y", [2, "3/2"]), ("Max(x, 3*x - 4) + y", None), ("(x - y)^2 + x + y", None)],
)
def test_costs_outside_the_theorems(name, cost, capacity):
    taken = 0
    for seed, kind in enumerate([None, "graphic", "uniform"]):
        items = untidy("x + y", 30, seed, kind)
        convex = Cost(cost, ["x", "y"], assume=["convex"])
        instance = Instance(convex, items.items, items.constraint, capacity)
        run = play(ALGORITHMS[name], instance, seed)
        assert_sound(instance, run)
        taken += len(run.accepted)
    assert taken


@pytest.mark.parametrize("name", [*ANYWHERE, "hedged"])
def test_a_cost_that_is_convex_only_within_the_capacity(name):
    setting = Setting(Cost("x/(10 - x)"), n=60, capacity=[9])
    items = [Item(str(k), 2 + k % 5, [[1, 10, 12, 1][k % 4]]) for k in range(60)]
    player = ALGORITHMS[name].start(setting, Seeded(0))
    taken = [item for item in items if player.offer(item)]
    assert sum(item.size[0] for item in taken) <= 9
    assert len(taken) >= {"secretary": 0, "slices": 1}.get(name, 5)
    assert (ALGORITHMS[name].guarantee(setting).ratio is None) != (name in ("slices", "hedged"))


@pytest.mark.parametrize("name", ANYWHERE)
def test_a_family_that_is_no_matroid(name):
    items = [(id, 9 - k, [1]) for k, id in enumerate("abcd")]
    instance = Instance("z^2", items, Family([["a"], ["b", "c"]]))
    runs = [play(ALGORITHMS[name], instance, seed) for seed in range(6)]
    for run in runs:
        assert_sound(instance, run)
    assert any(run.profit > 0 for run in runs)


@pytest.mark.parametrize("name", EVERY)
def test_a_batch_gets_the_answers_of_single_offers(name):
    """So a batch cannot gain by looking ahead."""
    for seed, kind in enumerate([None, None, None, None, "partition", "graphic"]):
        instance = untidy(COSTS[seed % 3], 60, seed, kind)
        items, setting = instance.items, Setting.of(instance)
        single, whole, parts = (EVERY[name].start(setting, Seeded(seed)) for _ in range(3))
        answers = [single.offer(item) for item in items]
        assert whole.offer_all(items) == answers
        pieces = [items[:7], items[7:7], items[7:50], items[50:]]
        assert [each for piece in pieces for each in parts.offer_all(piece)] == answers


@pytest.mark.parametrize("name", EVERY)
@pytest.mark.parametrize("constraint", [None, Uniform(0), Uniform(1)])
def test_no_item_one_item_and_huge_numbers(name, constraint):
    algorithm = pickle.loads(pickle.dumps(EVERY[name]))
    huge = [("a", "1e500", ["1e200"]), ("b", "1e-500", ["1e-400"]), ("c", "3e500", ["1e200"])]
    for items in ([], [("a", 3, [1])], huge):
        instance = Instance("z^2", items, constraint)
        for seed in range(4):
            assert_sound(instance, play(algorithm, instance, seed))


@pytest.mark.parametrize("rule", [Singla(), FeldmanSvenssonZenklusen()], ids=repr)
def test_a_secretary_rule_goes_on_after_pickling(rule):
    taken = 0
    for seed, kind in enumerate(MATROIDS * 3):
        instance = untidy("z", 40, seed, kind)
        whole, offer = (rule.start(40, instance.constraint, Seeded(seed)) for _ in range(2))
        for id, value, _ in instance.items:
            offer = pickle.loads(pickle.dumps(offer))
            answer = offer(id, value)
            assert answer == whole(id, value)
            taken += answer
    assert taken >= 5


def test_one_seed_gives_every_algorithm_the_same_order():
    instance = untidy("z^2", 20, 0)
    orders = {tuple(play(each, instance, 5).offered.ids) for each in EVERY.values()}
    assert len(orders) == 1
    assert orders != {tuple(instance.items.ids)}


def test_expected_profit_is_the_mean_over_orders():
    instance = Instance("z^2", [("a", 2, [1]), ("b", 4, [1]), ("c", 6, [1])])
    by_order = {"abc": 3, "acb": 4, "bac": 6, "bca": 6, "cab": 6, "cba": 6}
    assert expected_profit(Greedy(), instance) == Fraction(sum(by_order.values()), 6)


@pytest.mark.parametrize(
    ("offers", "message"),
    [
        ([("a", 1, [1, 2])], "2 entries"),
        ([("a", 1, [-1])], "negative"),
        ([("a", -1, [1])], "negative"),
        ([("a", 1, [1]), ("a", 1, [1])], "twice"),
        ([(id, 1, [1]) for id in "abc"], "2 announced"),
    ],
)
def test_bad_offers_are_refused(offers, message):
    player = Greedy().start(Setting(Cost("z^2"), n=2), Seeded())
    with pytest.raises(InputError, match=message):
        list(map(player.offer, offers))


def test_a_float_in_an_offer_is_the_decimal_it_spells():
    player = Greedy().start(Setting(Cost("3*z"), n=1), Seeded())
    assert player.offer(Item("a", 2.1, (0.7,))).name == "NO_GAIN"  # In floats, 3*0.7 < 2.1.


def test_an_unknown_name_lists_the_choices():
    with pytest.raises(InputError, match="choose from auto, "):
        named("best")


@pytest.mark.parametrize("name", ["threshold", "adaptive", "slices"])
def test_submodular_values_are_not_taken_for_additive_ones(name):
    with pytest.raises(AssumptionError, match="additive"):
        play(ALGORITHMS[name], untidy("z^2", 3, 0), values=lambda ids: Fraction(len(ids) > 0))
