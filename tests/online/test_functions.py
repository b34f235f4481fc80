"""What may stand for an algorithm, and what a run looks like."""

import functools
import math
from fractions import Fraction

import numpy as np
import pytest

from convex_profit import AlgorithmError, InputError, Instance, OracleMatroid, Uniform
from convex_profit.online import Greedy, Player, Robust, Setting, Threshold, distribution, play
from tests.online.cases import large, untidy

THREE = Instance("z^2", [("a", 9, [1]), ("b", 2, [1]), ("c", 7, [1])])


def function(item, state, least=0):
    return state.gain(item) > least


def generator(items, state):
    for item in items:
        yield state.gain(item) > 0


class Callable:
    def __call__(self, items, state):
        yield from generator(items, state)


@functools.wraps(generator)
def decorated(*given):
    return generator(*given)


class NoGuarantee:
    def start(self, setting, randomness):
        return Greedy().start(setting, randomness)


class Lone(Player):
    def __init__(self, setting, randomness):
        self.decide = Greedy().start(setting, randomness).decide

    def decide(self, item):
        raise NotImplementedError


FORMS = [function, functools.partial(function, least=0), generator, Callable(), decorated]
FORMS += ["greedy", Greedy, NoGuarantee(), NoGuarantee, Lone]


@pytest.mark.parametrize("form", FORMS, ids=lambda form: getattr(form, "__name__", "object"))
def test_each_form_of_greedy_is_greedy(form):
    for kind, capacity in [(None, None), ("graphic", None), ("uniform", [1, 2])]:
        instance = untidy("x^2 + y^3/9", 25, 0, kind, capacity)
        ids = list(play(form, instance, 3).accepted.ids)
        assert ids == list(play(Greedy(), instance, 3).accepted.ids) != []
    assert distribution(form, THREE, replay=False) == distribution(Greedy(), THREE)


def test_the_state_follows_a_run_that_loses_money():
    log = []

    def rule(item, state):
        before = [each.id for each in state.seen], len(state.accepted), *state.load
        log.append((*before, state.fits(item), state.gain(item)))
        return state.fits(item)

    play(rule, Instance("z^2", THREE.items, Uniform(2)), shuffle=False)
    assert log == [
        ([], 0, 0, True, 8),
        (["a"], 1, 1, True, -1),
        (["a", "b"], 2, 2, False, -math.inf),
    ]


def test_a_default_is_not_taken_for_the_state():
    assert play(lambda item, bar=8: item.value > bar, THREE).profit == 8
    assert play(lambda item, state=None: state is not None, THREE).profit == 9


def test_an_oracle_is_not_copied():
    class Oracle(list):
        def __call__(self, ids):
            return len(ids) < 2

        def __deepcopy__(self, memo):
            raise TypeError

    assert len(play(function, Instance("z", THREE.items, OracleMatroid(Oracle()))).accepted) == 1


def reads_ahead(items):
    yield from (item.value == 9 for item in list(items))


def yields_only_yes(items):
    yield from (True for item in items if item.value > 5)


def stops(items):
    yield True


class NoPlayer:
    def start(self, setting, randomness):
        pass


@pytest.mark.parametrize(
    ("algorithm", "message"),
    [
        (reads_ahead, "asked for another item before it answered item 'a'"),
        (yields_only_yes, "asked for another item before it answered item 'b'"),
        (stops, "ended before it answered item 'b'"),
        (NoPlayer, "start returned None, and not a Player"),
    ],
)
def test_a_broken_dialogue(algorithm, message):
    with pytest.raises(AlgorithmError, match=message):
        play(algorithm, THREE, shuffle=False)


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: play("best", THREE), "unknown algorithm 'best'"),
        (lambda: play(Robust, THREE), r"make the algorithm Robust\(...\) first.*'inner'"),
        (lambda: play(None, THREE), "None is no algorithm"),
        (lambda: play(generator([], None), THREE), "is no algorithm"),
        (lambda: play(lambda: True, THREE), r"must take \(item\) or \(item, state\), not \(\)"),
        (lambda: play(THREE, Greedy()), "an algorithm, then an Instance"),
        (lambda: play("greedy", THREE, np.random.default_rng(0)), "a seed is a whole number"),
        (lambda: Setting("z^2", 3, 1), "1 is no constraint"),
        (
            lambda: Greedy().start(Setting("z^2", 3), None).offer_all(["a"]),
            "an offer is .* not 'a'",
        ),
        (lambda: Robust(3), "3 is no algorithm"),
        (lambda: Threshold(line_2_factor=0), "at least 1"),
        (lambda: play(lambda item, state: state.randomness.below(0), THREE), "at least 1, not 0"),
    ],
)
def test_a_slip_gets_one_line(slip, message):
    with pytest.raises(InputError, match=message):
        slip()


def test_a_run_is_shown_briefly():
    run = play(lambda item: False, large("z^2", 2000, sizes=Fraction(1)))
    assert repr(run) == "<Run: 0 of 2,000 items accepted, profit 0>"
    assert run._repr_html_().count("<tr>") == 22
    assert "<b>" not in play("greedy", Instance("z", [("<b>", 2, [1])]))._repr_html_()
    assert "0 of 0" in play("greedy", Instance("z", []))._repr_html_()


def test_a_run_as_records():
    sizes = {"z": 1, "size_1": 1}
    assert play("greedy", THREE, shuffle=False).records()[:2] == [
        {"id": "a", "value": 9, **sizes, "accepted": True, "decision": "accepted"},
        {"id": "b", "value": 2, **sizes, "accepted": False, "decision": "loses_money"},
    ]
