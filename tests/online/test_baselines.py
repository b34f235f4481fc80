"""The baselines promise nothing, but must be fair yardsticks."""

from fractions import Fraction

import pytest

from convex_profit import offline
from convex_profit.model.constraints import Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance
from convex_profit.online import Adaptive, Decision, Greedy, Setting, play
from tests.online.cases import large

N = 3000


def instances():
    coupled = large("x^2 + x*y + y^2", N, sizes=Fraction(1, 60))
    yield coupled
    yield large("z^3", N, sizes=Fraction(1, 100))
    yield Instance(coupled.cost, coupled.items, Uniform(200))
    yield Instance(Cost("0", ["x", "y"]), coupled.items, capacity=[10, 8])


@pytest.mark.parametrize(
    "instance", list(instances()), ids=["coupled", "cubic", "rank", "knapsack"]
)
def test_adaptive_prices_come_close_to_the_optimum_and_beat_greedy(instance):
    best = offline.fopt(instance).profit
    adaptive, greedy = (play(each, instance).profit / best for each in (Adaptive(), Greedy()))
    assert adaptive > Fraction(95, 100)
    assert greedy < Fraction(90, 100)


def test_adaptive_observes_two_percent():
    assert play(Adaptive(), large("z^2", 500)).decisions.count(Decision.SAMPLED) == 10


def test_greedy_gives_each_reason():
    items = [("a", 2, [1]), ("b", 3, [1]), ("c", 2, [1]), ("d", 99, [3]), ("e", 4, [1])]
    instance = Instance("z^2", [*items, ("f", 9, [0])], Uniform(2), capacity=[3])
    names = [each.name for each in play(Greedy(), instance, shuffle=False).decisions]
    assert names == [
        *("ACCEPTED", "NO_GAIN", "LOSES_MONEY", "OVER_CAPACITY", "ACCEPTED", "INFEASIBLE")
    ]


@pytest.mark.parametrize("baseline", [Greedy(), Adaptive()])
def test_they_claim_no_guarantee(baseline):
    assert str(baseline.guarantee(Setting(Cost("z^2"), 5))).startswith("none: a baseline")
