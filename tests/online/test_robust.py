"""The wrapper of Lemma C.2, and the compositions of Theorems 1.1 to 1.3."""

from fractions import Fraction

import pytest

from convex_profit import naive
from convex_profit._engine.exact import exp
from convex_profit.model.constraints import Family, Partition, Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, is_exceptional, profit
from convex_profit.online import (
    ALGORITHMS,
    Adaptive,
    Auto,
    Decision,
    Player,
    Reduction,
    Robust,
    Seeded,
    Setting,
    Threshold,
    expected_profit,
    outcomes,
    play,
)
from tests.online.cases import untidy


class Tails(Seeded):
    """The wrapper's coin always picks the inner algorithm."""

    def coin(self, p):
        return False


class Spy(Player):
    def __init__(self):
        self.seen = []

    def start(self, setting, randomness):
        return self

    def decide(self, item):
        self.seen.append(item)
        return Decision.NOT_CHOSEN


@pytest.mark.parametrize("cost", ["x^2 + x*y + y^2 + x", "x^(3/2) + 3*y^2"])
def test_the_inner_algorithm_sees_tidy_items_and_blanks(cost):
    instance, spy = untidy(cost, 150, 0, "graphic"), Spy()
    run = play(Robust(spy), instance, Tails(), shuffle=False)
    cost, kept = instance.cost, []
    for item, seen, decision in zip(instance.items, spy.seen, run.decisions, strict=True):
        if decision is Decision.NOT_CHOSEN:
            assert seen.size == item.size
            assert 0 < item.value - seen.value < profit(cost, [item]) / (100 * 150)
            assert not is_exceptional(cost, seen)
            assert instance.feasible([item])
            kept.append(seen)
        else:
            assert seen == (item.id, 0, (0, 0))
    assert {each.name for each in run.decisions} == {
        *("NOT_CHOSEN", "INFEASIBLE", "UNPROFITABLE", "EXCEPTIONAL")
    }
    points = sorted(instance.curve().threshold(e.value, e.size) for e in kept if any(e.size))
    assert len(points) > 50
    assert all(points[k] < points[k + 1] for k in range(len(points) - 1))


def test_the_filter_comes_after_the_noise():
    """(1; 1) is on the edge of being exceptional, and any noise pushes it over."""
    run = play(Robust(Spy()), Instance("z^2/2", [("a", 1, [1])]), Tails())
    assert run.decisions == [Decision.EXCEPTIONAL]


def test_noise_rescues_identical_items():
    instance = Instance("z^2/2", [(str(k), 1000, [1]) for k in range(400)])
    assert play(Threshold(), instance).profit == 0
    assert len(play(Robust(Threshold()), instance, Tails()).accepted) > 3


def test_the_coin_is_fair():
    setting = Setting(Cost("z^2"), n=0)
    starts = outcomes(lambda source: Robust(Threshold()).start(setting, source).strategy)
    assert sum(chance for strategy, chance in starts if "secretary" in strategy[0]) == 0.5


def test_blanks_leave_the_law_of_algorithm_5_1_as_it_is():
    items = [("a", 9, [1]), ("b", 7, [1]), ("c", 4, ["1/2"])]
    padded = Instance("z^2", [*items, ("blank", 0, [0]), ("another", 0, [0])])
    plain = expected_profit(Threshold(), Instance("z^2", items))
    assert expected_profit(Threshold(), padded) == plain > 0


@pytest.mark.parametrize("constraint", [None, Partition([(["a", "b"], 1)])])
def test_the_whole_composition_can_be_enumerated(constraint):
    instance = Instance("x^2 + x*y + y^2", [("a", 9, [1, 0]), ("b", 9, [0, 1])], constraint)
    earned = expected_profit(Auto(noise_steps=2), instance)
    # The secretary half takes whichever item comes first, for a profit of 8.
    assert 4 < earned < naive.opt(instance).profit


K = exp(1) * (10_001 * 2 + Fraction(1, 100))
SEPARABLE = 2 * Fraction(64 * 5 * 8000, 17) / (1 - Fraction(45, 2**64))


@pytest.mark.parametrize(
    ("cost", "constraint", "source", "ratio"),
    [
        ("x^2 + x*y + y^2", None, "Theorem 1.1", 2 * K),
        ("x^2 + y^2", Uniform(3), "Theorem 1.2", SEPARABLE),
        ("x^2 + x*y + y^2", Uniform(3), "Theorem 1.3", 2 * (SEPARABLE + 4 * exp(1))),
        ("(x + y)^2", None, "Theorem 6.1 over Theorem 1.1", 2 * (2 * K + 4 * exp(1))),
    ],
)
def test_the_constants_of_the_main_theorems(cost, constraint, source, ratio):
    setting, algorithm = Setting(Cost(cost), 10, constraint), ALGORITHMS["auto-singla"]
    promise = algorithm.guarantee(setting)
    assert (promise.source, promise.benchmark) == (source, "OPT")
    assert promise.ratio == ratio
    assert promise.conditions == ()
    assert isinstance(
        algorithm.choose(setting), Robust if source in ("Theorem 1.1", "Theorem 1.2") else Reduction
    )
    assert Auto().guarantee(setting).conditions == ()


def test_the_guarantee_uses_the_rank_and_not_the_number_of_items():
    instance = Instance("z^2", [(str(k), 1, [1]) for k in range(1000)], Uniform(2))
    promise = Threshold().guarantee(Setting.of(instance))
    assert promise.ratio == 128288160 * 4 * 3 * Fraction(4000, 17)


@pytest.mark.parametrize(
    ("setting", "reason"),
    [
        (lambda: Setting(Cost("z^2"), 5, capacity=[1]), "capacity"),
        (lambda: Setting(Cost("z^2"), 5, Family([["a"]])), "matroid"),
        (lambda: Setting(Cost("x^2 + y^2 + (x - y)^2 + x + y"), 5), "not supermodular"),
        (lambda: Setting(Cost("z"), 5, Uniform(1)), "not strictly convex"),
    ],
)
def test_auto_says_why_no_theorem_applies(setting, reason):
    promise = Auto().guarantee(setting())
    assert promise.ratio is None
    assert reason in promise.source
    assert Auto().choose(setting()) == Adaptive()


def test_changed_parameters_show_in_the_guarantee():
    setting = Setting(Cost("z^2"), 5)
    assert "coarse" in Auto(noise_steps=10).guarantee(setting).conditions[0]
    assert Auto(noise_steps=10).choose(setting) == Robust(Threshold(), noise_steps=10)
    assert "given" in Robust(Threshold(2)).guarantee(setting).source
