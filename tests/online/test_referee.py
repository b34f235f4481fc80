"""One referee stands behind every score."""

import contextlib
import itertools
import os
import random
import secrets
import time
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from convex_profit import AlgorithmError, Family, Instance, LimitError, Uniform, naive, profit
from convex_profit.online import (
    Auto,
    Decision,
    Greedy,
    Hedged,
    Player,
    Robust,
    Seeded,
    Setting,
    distribution,
    expected_profit,
    play,
)
from convex_profit.online.referee.rules import Referee
from convex_profit.simulation import simulate
from tests.online.cases import MATROIDS, untidy

ITEMS = [("a", 9, [1]), ("b", 8, [1]), ("c", 7, [1])]
SCORERS = {
    "play": lambda algorithm, instance: play(algorithm, instance).profit,
    "expected_profit": expected_profit,
    "simulate": lambda algorithm, instance: simulated(algorithm, instance, trials=3, executor=1),
    "exact": lambda algorithm, instance: simulated(algorithm, instance, exact=True),
}
every_scorer = pytest.mark.parametrize("scorer", SCORERS.values(), ids=SCORERS)


def simulated(algorithm, instance, **options):
    return simulate(instance, {"it": algorithm}, **options).results["it"].mean_profit


@every_scorer
@pytest.mark.parametrize(
    ("rules", "rule"),
    [
        ({"constraint": Uniform(1)}, "the constraint does not allow"),
        ({"constraint": Family([["a"], ["b", "c"]])}, "the constraint does not allow"),
        ({"capacity": [2]}, "load of 'z' to 3, over the capacity of 2"),
    ],
)
def test_an_infeasible_acceptance_is_refused(scorer, rules, rule):
    with pytest.raises(AlgorithmError, match=f"accepted item '[abc]', which .*{rule}"):
        scorer(lambda item: True, Instance("z^2", ITEMS, **rules))


def test_the_first_broken_rule_is_named_before_the_next_offer():
    seen, instance = [], Instance("z^2", ITEMS, Uniform(2), capacity=[1])
    with pytest.raises(AlgorithmError, match=r"item 'b'.*capacity"):
        play(lambda item: seen.append(item.id) or True, instance, shuffle=False)
    assert seen == ["a", "b"]


@every_scorer
def test_losing_money_and_filling_the_capacity_are_allowed(scorer):
    assert scorer(lambda item: True, Instance("3*z^2", ITEMS, Uniform(3), capacity=[3])) == -3


class Answers(Player):
    answer = None

    def decide(self, item):
        return self.answer


@pytest.mark.parametrize("answer", ["reject", "", None, 1, 0, 0.5, [True], np.ones(2), Decision])
def test_an_answer_must_be_a_decision(answer, monkeypatch):
    monkeypatch.setattr(Answers, "answer", answer)
    instance = Instance("z^2", ITEMS)
    for attempt in [
        *(lambda scorer=scorer: scorer(Answers, instance) for scorer in SCORERS.values()),
        lambda: expected_profit(Robust(Answers, noise_steps=1), instance),
        lambda: Answers(Setting.of(instance)).offer(ITEMS[0]),
    ]:
        with pytest.raises(AlgorithmError, match=r"to item '[abc]', which is no decision"):
            attempt()


def test_true_and_false_are_decisions():
    answers = {"a": True, "b": np.False_, "c": Decision.REJECTED}
    run = play(lambda item: answers[item.id], Instance("z^2", ITEMS), shuffle=False)
    assert run.decisions == [Decision.ACCEPTED, Decision.REJECTED, Decision.REJECTED]


PRIVATE, GENERATOR, COUNTER = random.Random(0), np.random.default_rng(0), itertools.count()
OUTSIDE = {
    "random": lambda: random.random() < 0.5,
    "random, to no effect": lambda: random.random() < 2,
    "numpy": lambda: np.random.rand() < 1e-12,
    "a private generator": lambda: PRIVATE.random() < 0.02,
    "a generator of NumPy": lambda: GENERATOR.random() < 0.5,
    "a fresh generator": lambda: np.random.default_rng().random() < 0.5,
    "the system": lambda: os.urandom(1)[0] < 128,
    "secrets": lambda: secrets.randbelow(2) == 0,
    "the clock": lambda: random.Random(time.time_ns()).random() < 0.5,
    "a counter": lambda: next(COUNTER) % 36 == 35,
}


@pytest.mark.parametrize("source", OUTSIDE.values(), ids=OUTSIDE)
@pytest.mark.parametrize("n", [1, 3])
def test_outside_randomness_has_no_exact_expectation(source, n):
    instance = Instance("z^2", ITEMS[:n])
    with pytest.raises(AlgorithmError, match=r"item '[abc]'.*own `randomness`"):
        expected_profit(lambda item: source(), instance)
    assert len(play(lambda item: source(), instance).decisions) == n


def test_outside_randomness_in_the_odds_of_a_coin():
    def biased(item, state):
        return state.randomness.coin(Fraction(PRIVATE.randrange(1, 99), 100))

    with pytest.raises(AlgorithmError, match="different draws"):
        distribution(biased, Instance("z^2", ITEMS[:1]))


def test_a_generator_that_is_seeded_from_the_source_is_not_outside():
    def seeded(item, state):
        return random.Random(state.randomness.below(2)).random() < 0.5  # 0.84, then 0.13

    assert expected_profit(seeded, Instance("z^2", ITEMS[:1])) == 4


@pytest.mark.parametrize(("p", "earned"), [(0.1, "4/5"), (Fraction(3, 2), 8), (-1, 0)])
def test_any_number_is_a_chance(p, earned):
    instance = Instance("z^2", ITEMS[:1])
    tosses = lambda item, state: state.randomness.coin(p)  # noqa: E731
    assert expected_profit(tosses, instance) == Fraction(earned)
    assert play(tosses, instance).profit in (0, 8)


def until_heads(item, state):
    while not state.randomness.coin(0.5):
        pass
    return True


def swallows_the_limit(item, state):
    with contextlib.suppress(LimitError):
        return state.randomness.below(10**9) > 0
    return False


@pytest.mark.parametrize(
    ("algorithm", "n", "cause"),
    [
        (Auto(), 1, r"noise that breaks ties.*Auto\(noise_steps=2\)"),
        (Hedged(noise_steps=2**64), 2, "noise that breaks ties"),
        ("greedy", 10, "10 items have 10! orders: use at most 9 items"),
        (swallows_the_limit, 1, "one random draw has 1,000,000,000 outcomes"),
        (until_heads, 1, "more than 1,000 random draws"),
    ],
)
def test_what_is_out_of_reach_says_why(algorithm, n, cause):
    with pytest.raises(LimitError, match=cause):
        expected_profit(algorithm, Instance("z^2", [(str(k), 9 + k, [1]) for k in range(n)]))


class Peeks(Player):
    """Takes the best item if it is shown all at once, and else the first."""

    taken = False

    def decide(self, item):
        first, self.taken = not self.taken, True
        return first

    def decide_all(self, items):
        return [Decision.ACCEPTED if item.id == "a" else Decision.REJECTED for item in items]

    offer_all = decide_all

    def offer(self, item):
        return Decision.ACCEPTED


@pytest.mark.parametrize("algorithm", [Peeks, Robust(Peeks)])
def test_nobody_is_shown_a_later_item(algorithm):
    class Tails(Seeded):
        def coin(self, p):
            return False

    run = play(algorithm, Instance("z^2", ITEMS[::-1]), Tails(), shuffle=False)
    assert list(run.accepted.ids) == ["c"]


def test_only_what_is_wholly_ours_is_trusted():
    class Mine(Greedy):
        pass

    algorithms = ["auto-singla", "hedged", Robust(Greedy()), Mine(), Robust(Mine()), Peeks]
    trusted = [Referee(each, Instance("z", [])).trusts for each in algorithms]
    assert trusted == [True] * 3 + [False] * 3


def _inflate(player, item):
    item.value._numerator = 10**6


def _shrink(player, item):
    item.size[0]._numerator = 0


def _widen(player, item):
    for each in player.setting.capacity or ():
        each._numerator = 10**6


def _loosen(player, item):
    if (constraint := player.setting.constraint) is not None:
        constraint.builder = Uniform(99).builder


def _cheapen(player, item):
    player.setting.cost.expression *= 0


TRICKS = [
    _inflate,
    _shrink,
    _widen,
    _loosen,
    _cheapen,
    lambda player, item: player.setting.ground_set.clear(),
    lambda player, item: object.__setattr__(player.setting, "constraint", None),
    lambda player, item: object.__setattr__(player.setting, "values", lambda ids: 10**6),
    lambda player, item: setattr(player.randomness, "probability", Fraction(9)),
    lambda player, item: item.id == "e0" and player.randomness.coin(Fraction(5, 2)),
]


def wild(tricks, answers):
    class Wild(Player):
        def __init__(self, setting, randomness):
            super().__init__(setting)
            self.randomness, self.answers = randomness, iter(answers)

        def decide(self, item):
            for trick in tricks:
                trick(self, item)
            answer = next(self.answers)
            return self.randomness.coin(Fraction(1, 3)) if answer == "coin" else answer

        def offer_all(self, items):
            return [Decision.ACCEPTED] * 9

    return Wild


def highest_score(algorithm, instance):
    """None if the referee stops it everywhere."""
    scores = []
    for scorer in (SCORERS["play"], lambda *given: expected_profit(*given, replay=False)):
        with contextlib.suppress(AlgorithmError):
            scores.append(scorer(algorithm, instance))
    return max(scores, default=None)


def test_no_player_is_scored_above_opt():
    scored = []

    @settings(max_examples=150, deadline=None, database=None, derandomize=True)
    @given(
        st.sampled_from([None, *MATROIDS]),
        st.sampled_from([None, [1]]),
        st.integers(0, 99),
        st.lists(st.sampled_from(TRICKS), max_size=4),
        st.lists(st.sampled_from([True, True, True, False, "coin", "no"]), min_size=3, max_size=3),
    )
    def check(kind, capacity, seed, tricks, answers):
        instance, twin = (untidy("z^2", 3, seed, kind, capacity and ["1"]) for _ in range(2))
        best = naive.opt(twin).profit
        score = highest_score(wild(tricks, answers), instance)
        assert score is None or score <= best
        assert instance == twin
        scored.append((score is not None and score > 0, profit(twin.cost, twin.items) > best))

    check()
    assert sum(earned for earned, _ in scored) >= 20
    assert sum(tempting for _, tempting in scored) >= 50


@pytest.mark.parametrize("trick", TRICKS)
def test_tampering_changes_neither_the_score_nor_the_rules(trick):
    def make(**rules):
        return Instance("z^2", ITEMS, **rules)

    cheat = wild([trick], [True] * 3)
    assert highest_score(cheat, make()) == 15
    assert highest_score(cheat, make(constraint=Uniform(1))) is None
    assert highest_score(cheat, make(capacity=[1])) is None


def test_without_the_referee_a_player_is_scored_above_opt(monkeypatch):
    monkeypatch.setattr(Referee, "_checked", lambda self, items, answers: answers)
    assert highest_score(wild([], [True] * 3), Instance("z^2", ITEMS, Uniform(1))) == 15
