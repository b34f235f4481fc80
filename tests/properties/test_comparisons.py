"""The two ways in which a property judges: an enclosure, and a test of a mean."""

import random
from fractions import Fraction
from itertools import chain, count, repeat

import pytest

from convex_profit._engine.exact import power
from properties.harness import enclosed
from properties.harness.means import assert_mean


def test_a_mean_is_refuted_at_odds_of_a_billion():
    """Each miss of a fair coin multiplies the stake by 3/2, and 1.5⁵¹ < 10⁹ < 1.5⁵²."""
    assert_mean(chain([False] * 51, repeat(True)), Fraction(1, 2))
    with pytest.raises(AssertionError, match=r"52 runs average 0, so the mean is not 0\.5"):
        assert_mean(repeat(False), Fraction(1, 2))


@pytest.mark.parametrize(("truth", "claim"), [(0.6, 0.976), (0.02, 0.1), (0.2, 0.5)])
def test_a_false_probability_is_often_refuted_and_a_true_one_never(truth, claim):
    def refuted(seed, at_least):
        rng = random.Random(seed)
        try:
            assert_mean((rng.random() < truth for _ in count()), Fraction(at_least))
        except AssertionError:
            return True
        return False

    assert sum(refuted(seed, claim) for seed in range(40)) >= 15
    assert not any(refuted(seed, truth) for seed in range(40))


def test_a_mean_with_room_to_spare_takes_few_runs():
    outcomes = iter([Fraction(1, 10), Fraction(1, 2), "not read"])
    assert_mean(outcomes, Fraction(1, 4))
    assert next(outcomes) == "not read"


def test_an_enclosed_comparison_sees_a_small_violation():
    root, tiny = power(2, Fraction(1, 2)), Fraction(1, 2**39)
    assert enclosed(root * root) == 2
    assert not enclosed(root * root) >= 2 + tiny
    assert not enclosed(Fraction(2)) >= 2 + tiny**9
