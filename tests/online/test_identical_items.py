"""Exact expectations where orders differ only in identical items."""

from collections import Counter
from fractions import Fraction
from itertools import permutations
from math import comb

import pytest

from convex_profit import Instance, LimitError, Partition, Uniform
from convex_profit.online import ALGORITHMS, distribution, expected_profit, play
from convex_profit.online.referee.enumeration import outcomes

TWELVE = [(f"e{k}", 6, [1]) for k in range(12)]


def gains(item, state):
    return state.gain(item) > 0


@pytest.mark.parametrize("algorithm", ["greedy", gains])
@pytest.mark.parametrize(("constraint", "taken"), [(None, 3), (Uniform(2), 2)])
def test_twelve_identical_items_are_one_order(algorithm, constraint, taken):
    instance = Instance("z^2", TWELVE, constraint)
    assert expected_profit(algorithm, instance) == 6 * taken - taken**2
    chances = distribution(algorithm, instance)
    assert list(chances.values()) == [Fraction(1, comb(12, taken))] * comb(12, taken)


def test_one_other_item_comes_in_every_place():
    def takes_the_first(item, state):
        return not state.seen

    instance = Instance("z^2", [*TWELVE, ("rich", 19, [1])])
    assert expected_profit(takes_the_first, instance) == Fraction(12 * 5 + 18, 13)


@pytest.mark.parametrize("name", ["threshold", "secretary", "adaptive", "slices"])
def test_it_agrees_with_playing_every_order(name):
    items = [("a", 6, [1]), ("b", 6, [1]), ("c", 9, [2]), ("d", 9, [2]), ("e", 6, [1])]
    expected = Counter()
    for order in permutations(items):
        listed = Instance("z^2", order)
        for run, chance in outcomes(
            lambda s, i=listed: play(ALGORITHMS[name], i, s, shuffle=False)
        ):
            expected[frozenset(run.accepted.ids)] += chance / 120
    assert distribution(name, Instance("z^2", items)) == expected


@pytest.mark.parametrize(
    "algorithm",
    [
        lambda item: item.id == "e7",
        lambda item, state: item.id == "e3" and not state.seen,
        lambda item, state: bool(state.seen) and item.id < state.seen[0].id,
    ],
)
def test_an_algorithm_that_reads_the_ids_is_refused(algorithm):
    with pytest.raises(LimitError, match="tells identical items apart"):
        expected_profit(algorithm, Instance("z^2", TWELVE))


def test_items_that_a_constraint_or_a_value_names_are_not_identical():
    parts = Partition([(["e0", "e1"], 1), ([id for id, *_ in TWELVE[2:]], 1)])
    with pytest.raises(LimitError, match="12! orders"):
        expected_profit("greedy", Instance("z^2", TWELVE, parts))
    with pytest.raises(LimitError, match="12! orders"):
        expected_profit("greedy", Instance("z^2", TWELVE), values=lambda ids: 9 * ("e0" in ids))
