"""The slices rule and the rent, where they meet kinks, capacities, ties and odd numbers."""

import pickle
import random
from fractions import Fraction
from itertools import accumulate

import pytest

from convex_profit import (
    AssumptionError,
    Cost,
    Family,
    Instance,
    OracleMatroid,
    Uniform,
    bounds,
    offline,
)
from convex_profit.model.constraints import feasible_sets
from convex_profit.offline.renting import iteration
from convex_profit.offline.renting.machine import Machine, menu
from convex_profit.offline.renting.weights import Rent
from convex_profit.online import (
    Auto,
    Decision,
    Hedged,
    Seeded,
    Setting,
    Slices,
    expected_profit,
    play,
)
from tests.online.cases import MATROIDS, Branch, large, untidy
from tests.online.test_every_algorithm import assert_sound

COSTS = [
    ("(x^2 + x*y + y^2)/3", None),
    ("Max(x + y, 3*x + 3*y - 4)", None),
    ("x + 2*y", [2, "3/2"]),
    ("x/(5 - x) + y^2", [4, 0]),
    ("x^(3/2) + exp(y) - 1", None),
    ("x*log(1 + x) + sqrt(2)*y", [3, 3]),
]


def weight(instance, item, rent):
    """w_ρ by its definition: every slice of the menu is tried."""
    found = [0]
    for share in menu(len(instance.items)):
        squeezed = item._replace(size=tuple(size / share for size in item.size))
        if instance.feasible([squeezed]):
            found.append(item.value - share * instance.cost(squeezed.size) - rent * share)
    return max(found)


def heaviest(instance, rent):
    weights = {item.id: weight(instance, item, rent) for item in instance.items}
    return max(sum(map(weights.get, ids)) for ids in feasible_sets(instance.constraint, [*weights]))


def test_the_menu():
    assert menu(0) == menu(1)
    assert menu(1)[:3] == (1, Fraction(31, 32), Fraction(15, 16))
    assert (len(menu(1)), menu(1)[-1]) == (65, Fraction(1, 16))
    assert menu(3)[-2:] == (Fraction(22, 1024), Fraction(21, 1024))  # 1/48 is between them.


@pytest.mark.parametrize(("cost", "capacity"), COSTS)
def test_the_rent_is_the_weight_of_the_heaviest_set_at_that_rent(cost, capacity):
    positive = 0
    for seed, kind in enumerate([None, *MATROIDS, "family"]):
        instance = untidy(cost, 5, seed, kind, capacity)
        low, high = bounds(offline.rent(instance), 80)
        # W falls as the rent rises, so these put its fixed point between the two.
        assert heaviest(instance, low) >= low
        assert heaviest(instance, high) <= high
        positive += low > 0
    assert positive >= 5


@pytest.mark.parametrize(("cost", "capacity"), COSTS)
@pytest.mark.parametrize("kind", [None, "graphic", "laminar"])
def test_floats_change_no_rent(cost, capacity, kind, monkeypatch):
    instance = untidy(cost, 60, 1, kind, capacity)
    guided = offline.rent(instance)
    monkeypatch.setattr(iteration, "_FEW", 10**9)
    assert offline.rent(instance) == guided > 0


@pytest.mark.parametrize("scale", [Fraction(1, 10**400), Fraction(10**400)])
def test_the_rent_scales_past_the_range_of_floats(scale):
    instance = untidy("z^2", 40, 0, "partition")
    items = [(id, value * scale**2, [size * scale]) for id, value, (size,) in instance.items]
    scaled = Instance("z^2", items, instance.constraint)
    assert offline.rent(scaled) == offline.rent(instance) * scale**2
    for seed in range(3):
        runs = [play(Slices(hand_over=False), each, Branch(seed)) for each in (instance, scaled)]
        assert runs[0].decisions == runs[1].decisions


def test_at_the_rent_zero_no_tie_between_slices_needs_a_proof(monkeypatch):
    """Under a linear cost every slice earns the same, and proving that for √2 takes long."""
    monkeypatch.setattr(Rent, "compare", None)
    assert offline.rent(Instance("sqrt(2)*z", [(k, 1, [1 + k]) for k in range(30)])) == 0


@pytest.mark.parametrize("count", [2, 40])
def test_weights_too_close_for_any_enclosure(count):
    tiny = Fraction(1, 10**60)
    items = [(f"e{k:02}", 9 + k * tiny, [1]) for k in range(count)]
    assert offline.rent(Instance("z^2", items, Uniform(1))) == offline.rent(
        Instance("z^2", [items[-1]])
    )


def test_a_weight_of_exactly_zero_is_no_pick():
    """The sample's rent is 4, and 4 − θ/θ² − 4θ is at most 0, with equality at θ = 1/2."""
    machine = Machine(Cost("z^2"), None, 1)
    rent = iteration.highest_rent(machine, Instance("z^2", [("a", "17/4", [0])]).items, None)
    level, above = Instance("z^2", [("b", 4, [1]), ("c", 4 + Fraction(1, 10**60), [1])]).items
    assert (rent.exact, rent.bid(level)) == (4, None)
    assert machine.menu[rent.bid(above).slice] == Fraction(1, 2)


@pytest.mark.parametrize(
    "instance",
    [
        Instance("z^2", []),
        Instance("z^2", [("a", 1, [1]), ("b", 0, [0]), ("c", 3, [2])]),
        Instance("z^2", [("a", 9, [1])], Uniform(0)),
        Instance("z^2", [("a", 9, [1])], Family([])),
        Instance("z^2", [("a", 9, [2])], capacity=[1]),
    ],
    ids=["no items", "no profit", "rank 0", "no sets", "too large"],
)
def test_where_nothing_can_earn_the_rent_is_zero(instance):
    assert offline.rent(instance) == expected_profit("slices", instance) == 0


def test_an_oracle_that_is_no_matroid_cannot_make_the_iteration_circle():
    family = Family([["a"], ["b", "c", "d"]])
    items = [("a", 5, [0]), *((id, 9, [1]) for id in "bcd")]
    with pytest.raises(AssumptionError, match="no matroid"):
        offline.rent(Instance("z^2", items, OracleMatroid(family.allows)))


@pytest.mark.parametrize(("cost", "capacity"), COSTS)
@pytest.mark.parametrize("rents", [True, False])
def test_handing_over_keeps_what_was_earned(cost, capacity, rents):
    handed = 0
    for seed, kind in enumerate([None, None, None, "uniform", "graphic", "family"]):
        constraint = untidy("z", 60, seed, kind).constraint
        items = large("x + y", 60, seed, sizes=Fraction(1, 3)).items
        instance = Instance(cost, items, constraint, capacity and [each or 1 for each in capacity])
        plain, full = (play(Slices(flag), instance, Branch(seed, rents)) for flag in (False, True))
        assert_sound(instance, plain)
        assert_sound(instance, full)
        if "takes over" not in " ".join(full.player.strategy):
            assert full.decisions == plain.decisions
            continue
        handed += 1
        if rents:
            sample = full.offered[: plain.player._sample_size]
            machine = Machine(instance.cost, instance.capacity, 60)
            rent = iteration.highest_rent(machine, sample, instance.constraint).exact
            assert full.profit >= rent - offline.best_single(instance).profit
        else:
            assert full.accepted[0] == plain.accepted[0]
    assert handed


def test_the_run_is_handed_over_when_the_slices_pass_one():
    instance = large("z^2", 400, sizes=Fraction(1, 10))
    plain, full = (play(Slices(flag), instance, Branch(0)) for flag in (False, True))
    size = plain.decisions.count(Decision.SAMPLED)
    machine = Machine(instance.cost, None, 400)
    rent = iteration.highest_rent(machine, plain.offered[:size], None).exact

    def best_slice(item):
        gains = {t: item.value - item.size[0] ** 2 / t - rent * t for t in machine.menu}
        return max(gains, key=gains.get) if max(gains.values()) > 0 else 0

    lent = accumulate(map(best_slice, plain.offered[size:]))
    last = size + 1 + next(k for k, total in enumerate(lent) if total > 1)
    assert f"After item {last} " in full.player.strategy[1]
    assert full.decisions[:last] == plain.decisions[:last]
    assert full.decisions != plain.decisions


def test_the_rent_of_the_sample_has_the_menu_of_all_items():
    """With n = 2 the thinnest slice is 1/32, so a free item worth 33 pays 33/(1 + 1/32)."""
    instance = Instance("z^2", [("a", 33, [0]), ("b", 1, [0])])
    run = play("slices", instance, Branch(0, sample=1), shuffle=False)
    assert "a rent of about 32 " in run.player.strategy[0]


def test_the_rule_is_never_told_of_a_skip():
    """At rent 0 many picks lose money. The picks are those of a run that takes them all."""
    rng, skips = random.Random(0), 0
    for seed in range(20):
        items = [(f"e{k}", rng.randint(3, 9), [rng.randint(1, 2)]) for k in range(24)]
        instance = Instance("z^2", items, Uniform(12))
        first, second = (
            Slices(False).start(Setting.of(instance), Branch(seed, sample=0)) for _ in "12"
        )
        second.ledger.take = lambda item: Decision.ACCEPTED
        answers = first.offer_all(instance.items)
        picks = [each in (Decision.ACCEPTED, Decision.LOSES_MONEY) for each in answers]
        assert picks == list(map(bool, second.offer_all(instance.items)))
        skips += answers.count(Decision.LOSES_MONEY)
    assert skips >= 20


@pytest.mark.parametrize("kind", [None, *MATROIDS, "family"])
@pytest.mark.parametrize("rents", [True, False])
def test_a_run_goes_on_after_pickling(kind, rents):
    cost = "x^(3/2) + exp(y) - 1" if kind in (None, "graphic") else "(x^2 + x*y + y^2)/3"
    instance = untidy(cost, 30, 2, kind, [6, 6])
    whole, player = (Slices().start(Setting.of(instance), Branch(3, rents)) for _ in "12")
    for item in instance.items:
        player = pickle.loads(pickle.dumps(player))
        assert player.offer(item) == whole.offer(item)


@pytest.mark.parametrize(("cost", "capacity"), COSTS)
@pytest.mark.parametrize(("constraint", "limit"), [(None, Fraction(23, 2)), (Uniform(500), 20)])
def test_the_ratios(cost, capacity, constraint, limit):
    setting = Setting(Cost(cost), 1000, constraint, capacity)
    promise, hedged = Slices().guarantee(setting), Hedged().guarantee(setting)
    assert 3 * (limit - Fraction(1, 1000)) < promise.ratio == promise.best_ratio < 3 * limit
    assert hedged.ratio == hedged.best_ratio == 10 * promise.ratio
    assert promise.conditions == hedged.conditions == ()


@pytest.mark.parametrize(
    ("cost", "capacity", "reason"),
    [
        ("Max(x, y)", None, "not supermodular"),
        ("x^2 + y^2 + x*y - x^2*y/10", [6, 2], "not supermodular"),
        ("x^2 - x", None, "not nondecreasing"),
        ("x/(10 - x) - x", [9], "not nondecreasing"),
        ("x^2 + 1", [9], "not zero at origin"),
        ("sqrt(x)", None, "not convex"),
    ],
)
def test_a_cost_outside_the_theorem_has_no_guarantee(cost, capacity, reason):
    setting = Setting(Cost(cost), 9, capacity=capacity)
    for algorithm in (Slices(), Hedged()):
        assert algorithm.guarantee(setting).ratio is None
        assert reason in algorithm.guarantee(setting).source


def test_only_the_loads_within_the_capacity_count():
    assert Slices().guarantee(Setting("x^2 + y^2 + x*y - x^2*y/10", 9, capacity=[2, 2])).ratio


def test_a_family_makes_the_guarantee_conditional():
    (condition,) = Slices().guarantee(Setting("z^2", 3, Family([["a"], ["b", "c"]]))).conditions
    assert "only for matroids" in condition


def test_hedged_is_one_part_slices_and_nine_parts_adaptive():
    instance = Instance("Max(z, 4*z - 3)", [("a", 9, [1]), ("b", 4, [1]), ("c", 2, [1])])
    slices, adaptive = (expected_profit(each, instance) for each in ("slices", "adaptive"))
    assert slices != adaptive
    assert expected_profit("hedged", instance) == (slices + 9 * adaptive) / 10


def test_hedged_hedges_auto_for_its_parameters_and_for_submodular_values():
    setting, auto = Setting("z^2", 9), Auto()
    for hedged in (Hedged(auto.submodms), Hedged(noise_steps=auto.noise_steps)):
        assert hedged.guarantee(setting).ratio == 10 * auto.guarantee(setting).ratio
        assert pickle.loads(pickle.dumps(hedged)) == hedged != Hedged()
    valued = Setting("z^2", 9, values=len)
    assert Hedged().choose(setting) == Slices()
    assert Hedged().choose(valued) == auto.choose(valued)
    assert Slices().guarantee(valued).ratio is None
    assert type(Hedged().start(valued, Seeded(0))) is type(auto.start(valued, Seeded(0)))
