"""Values that are a function of the whole set (Section 6)."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from convex_profit import AlgorithmError, InputError, Instance, Uniform, naive
from convex_profit.online import Guarantee, Player, Reduction, expected_profit, play
from convex_profit.simulation import simulate

COVERS = {"a": {1, 2}, "b": {2, 3}, "c": {1, 2, 3}, "d": {4}}
INSTANCE = Instance("z^2", [("a", 0, [1]), ("b", 0, [1]), ("c", 0, [2]), ("d", 0, [1])])


def coverage(ids):
    return 10 * len(set().union(*(COVERS[id] for id in ids)))


def peeks(item, state):
    return state.setting.values(frozenset("abcd")) > 0


class PeeksAtTheStart(Player):
    def __init__(self, setting):
        super().__init__(setting)
        setting.values(["a"])

    def decide(self, item):
        return False


class PeeksInside:
    """Inside a wrapper of ours, which is shown all the items at once."""

    def start(self, setting, randomness):
        return PeeksAtTheStart(setting)

    def guarantee(self, setting):
        return Guarantee(Fraction(10**9), "a claim")


@pytest.mark.parametrize("algorithm", [peeks, PeeksAtTheStart, Reduction(PeeksInside())])
@pytest.mark.parametrize("judge", [play, expected_profit])
def test_an_algorithm_cannot_value_items_that_have_not_arrived(algorithm, judge):
    with pytest.raises(AlgorithmError, match="has not arrived"):
        judge(algorithm, INSTANCE, values=coverage)


def test_each_run_starts_with_nothing_seen():
    def values_what_it_knows(item, state):
        known.add(item.id)
        return state.setting.values(frozenset(known)) > 0

    known = set()
    play(values_what_it_knows, INSTANCE, values=coverage)
    with pytest.raises(AlgorithmError, match="has not arrived"):
        play(values_what_it_knows, INSTANCE, values=coverage)


def test_rejected_items_and_the_one_on_offer_may_be_valued():
    def adds_to_all_seen(item, state):
        seen = [e.id for e in state.seen]
        return state.setting.values([*seen, item.id]) > state.setting.values(seen)

    run = play(adds_to_all_seen, INSTANCE, shuffle=False, values=coverage)
    assert (list(run.accepted.ids), run.profit) == (["a", "b", "d"], 31)


def test_the_optimum():
    assert naive.opt(INSTANCE, values=coverage).profit == 31
    one = Instance("z^2", INSTANCE.items, Uniform(1))
    assert naive.opt(one, values=coverage).ids == ["c"]


@pytest.mark.parametrize("kind", [Decimal, float, np.float32, np.int64])
def test_any_kind_of_number_is_exact(kind):
    def values(ids):
        return kind(coverage(ids)) if kind is np.int64 else kind(f"{coverage(ids)}.1" if ids else 0)

    best = Fraction(31) if kind is np.int64 else Fraction(311, 10)
    assert play("greedy", INSTANCE, shuffle=False, values=values).profit == best
    assert naive.opt(INSTANCE, values=values).profit == best


@pytest.mark.parametrize("bad", [float("nan"), Decimal("NaN"), float("inf"), None, "many"])
@pytest.mark.parametrize("algorithm", ["greedy", lambda item: True])
def test_what_is_no_number_is_refused(bad, algorithm):
    with pytest.raises(InputError, match=r"values: the function gave .* for the set \['"):
        play(algorithm, INSTANCE, values=lambda ids: bad if ids else 0)


def test_what_is_no_function_is_refused():
    with pytest.raises(InputError, match="function of a set of ids, got dict"):
        naive.opt(INSTANCE, values=COVERS)


def test_a_simulation():
    exact = simulate(INSTANCE, ["greedy"], values=coverage, exact=True)
    assert exact.results["greedy"].mean_profit == expected_profit(
        "greedy", INSTANCE, values=coverage
    )
    # Alone the items are worth 20, 20, 30 and 10, and all of them together cost 25.
    assert exact.fopt == 55
    sampled = simulate(INSTANCE, ["greedy"], values=coverage, trials=20, executor=2)
    assert set(sampled.results["greedy"].profits) == set(exact.results["greedy"].profits)
