"""A player as a service uses it: started by hand, offered plain data, and stored between offers."""

import copy
import pickle

import pytest

from convex_profit import InputError, Instance
from convex_profit.online import ALGORITHMS, Seeded, Setting, play
from tests.online.cases import untidy


def takes_gains(item, state):
    return state.randomness.coin("1/2") and state.gain(item) > 0


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize(
    ("cost", "matroid"), [("x^2 + 2*y^2", None), ("x^(3/2) + y^2", "graphic"), ("exp(x) - 1", None)]
)
def test_a_player_can_be_pickled_between_any_two_offers(name, cost, matroid):
    instance = untidy(cost, 10, 0, matroid)
    for seed in range(3):
        steady, stored = (ALGORITHMS[name].start(Setting.of(instance), seed) for _ in range(2))
        for item in instance.items:
            stored = pickle.loads(pickle.dumps(stored))
            assert stored.offer(item) is steady.offer(item)


def test_a_function_player_can_be_pickled_too():
    player = play(takes_gains, untidy("z^2", 6, 0)).player
    assert pickle.loads(pickle.dumps(player)).setting == player.setting


def test_a_copy_of_a_player_has_coins_of_its_own():
    source = Seeded(0)
    assert copy.deepcopy(source).permutation(20) == source.permutation(20)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_seed_stands_for_a_source(name):
    instance = untidy("z^2", 12, 0)
    by_seed, by_source = (ALGORITHMS[name].start(Setting.of(instance), x) for x in (3, Seeded(3)))
    assert by_seed.offer_all(instance.items) == by_source.offer_all(instance.items)


def test_an_offer_may_be_a_dict():
    player = ALGORITHMS["greedy"].start(Setting("cpu^2 + 9*ram^2", 3), 0)
    assert player.offer({"size": {"ram": 0, "cpu": 2}, "id": "a", "value": 5})
    assert not player.offer({"id": "b", "value": 5, "size": [0, 2]})
    with pytest.raises(InputError, match="keys id, value and size"):
        player.offer({"id": "c", "value": 5, "sizes": [0, 2]})


def test_records_keep_the_names_of_the_resources():
    run = play("greedy", Instance("cpu^2 + value^2", [("a", 9, [1, 2])]))
    sizes = {"cpu": 1, "size_1": 1, "size_2": 2}
    assert run.records() == [
        {"id": "a", "value": 9, **sizes, "accepted": True, "decision": "accepted"}
    ]
