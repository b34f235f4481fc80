from collections import Counter
from fractions import Fraction
from itertools import permutations

import pytest
from scipy.stats import chisquare

from convex_profit import limits
from convex_profit.errors import LimitError
from convex_profit.online import Seeded, outcomes

DRAWS = {
    "below": lambda source: source.below(5),
    "coin": lambda source: source.coin(Fraction(2, 7)),
    "fair binomial": lambda source: source.binomial(6, Fraction(1, 2)),
    "dyadic binomial": lambda source: source.binomial(4, Fraction(3, 4)),
    "binomial": lambda source: source.binomial(4, Fraction(3, 7)),
    "permutation": lambda source: tuple(source.permutation(4)),
    "fork": lambda source: (source.fork().below(2), source.fork().below(2), source.below(2)),
}


def law(experiment):
    chances = Counter()
    for result, chance in outcomes(experiment):
        chances[result] += chance
    return chances


@pytest.mark.parametrize("name", DRAWS)
def test_seeded_draws_follow_the_enumerated_law(name):
    exact, source = law(DRAWS[name]), Seeded(name)
    seen = Counter(DRAWS[name](source) for _ in range(4000))
    assert sum(exact.values()) == 1
    assert seen.keys() == exact.keys()
    assert chisquare([seen[k] for k in exact], [float(4000 * p) for p in exact.values()])[1] > 1e-3


def test_enumerated_laws_are_the_known_ones():
    assert law(DRAWS["coin"]) == {True: Fraction(2, 7), False: Fraction(5, 7)}
    assert law(DRAWS["dyadic binomial"])[3] == Fraction(27, 64)
    assert law(DRAWS["permutation"]) == dict.fromkeys(permutations(range(4)), Fraction(1, 24))


def test_later_draws_may_depend_on_earlier_ones():
    assert law(lambda source: source.below(1 + source.below(2))) == {0: 0.75, 1: 0.25}


@pytest.mark.parametrize(("p", "heads"), [(0, 0), (1, 9)])
def test_sure_coins_have_one_outcome(p, heads):
    assert list(outcomes(lambda source: source.binomial(9, Fraction(p)))) == [(heads, 1)]
    assert Seeded(1).binomial(9, Fraction(p)) == heads


def test_seeds_repeat_and_differ():
    orders = [Seeded(seed).permutation(30) for seed in (1, 1, -1, 2)]
    assert orders[0] == orders[1]
    assert len(set(map(tuple, orders))) == 3
    assert Seeded().permutation(0) == []


@pytest.mark.parametrize("draw", [lambda s: s.below(2**64), lambda s: s.permutation(10)])
def test_a_hopeless_enumeration_is_refused_at_once(draw):
    with pytest.raises(LimitError, match="1,000,000 runs"):
        next(outcomes(draw))


def test_the_limit_counts_runs(monkeypatch):
    monkeypatch.setattr(limits, "ENUMERATED_RUNS", 9)
    assert len(list(outcomes(lambda source: (source.below(3), source.below(3))))) == 9
    with pytest.raises(LimitError):
        list(outcomes(lambda source: (source.below(2), source.below(5))))
