"""The classic secretary algorithm, by exact enumeration."""

import math
from fractions import Fraction

import pytest

from convex_profit._engine.exact import exp
from convex_profit.model.constraints import Partition
from convex_profit.model.instance import Instance
from convex_profit.online import Decision, Secretary, distribution, play


def success(n):
    """The textbook probability for a cutoff of ⌊n/e⌋."""
    r = math.floor(n / math.e)
    return Fraction(r, n) * sum(Fraction(1, k) for k in range(r, n)) if r else Fraction(1, n)


def with_profits(profits, constraint=None):
    return Instance("z^2", [(str(k), p + 1, [1]) for k, p in enumerate(profits)], constraint)


@pytest.mark.parametrize("n", range(1, 8))
def test_the_best_item_is_taken_with_the_textbook_probability(n):
    chance = distribution(Secretary(), with_profits(range(n, 0, -1)))[frozenset("0")]
    assert chance == success(n) > 1 / exp(1)


def test_the_cutoff_keeps_one_over_e():
    assert all(success(n) > 1 / exp(1) for n in range(1, 120))
    for n in (8, 19, 87, 193, 1000):
        run = play(Secretary(), with_profits([1] * n))
        assert run.decisions.count(Decision.SAMPLED) == math.floor(n / math.e)


def test_ties_are_broken_fairly_and_cost_nothing():
    chances = distribution(Secretary(), with_profits([2] * 5))
    assert {chances[frozenset(id)] for id in "01234"} == {Fraction(4, 25)}
    chances = distribution(Secretary(), with_profits([3, 3, 1, 1, 1]))
    assert chances[frozenset("0")] == chances[frozenset("1")] > success(5) / 2


def test_loops_and_losing_items_are_never_taken_and_hide_nothing():
    instance = with_profits([100, 1, 0, Fraction(-1, 2)], Partition([(["0"], 0)]))
    assert distribution(Secretary(), instance) == {frozenset(): 0.25, frozenset("1"): 0.75}


def test_an_item_past_the_capacity_hides_nothing():
    instance = Instance("z", [("big", 99, [9]), ("a", 2, [1]), ("b", 0, [1])], capacity=[1])
    assert distribution(Secretary(), instance)[frozenset("a")] == Fraction(2, 3)
