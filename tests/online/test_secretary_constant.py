"""Each step of proofs_notes/secretary.md, by enumeration, beside a false version of it."""

import random
from fractions import Fraction

import pytest

from convex_profit.model.constraints import Uniform
from convex_profit.online import FeldmanSvenssonZenklusen, Valued, outcomes
from convex_profit.online.secretaries import buckets
from convex_profit.online.secretaries.feldman_zenklusen import SampleGreedy
from tests.online.cases import MATROIDS, coverage, matroid, subsets
from tests.online.test_matroid_secretary import chances, optimum


def spanned(constraint, id, others):
    """The chance that a random half of the others spans this id."""
    halves = subsets(others)
    same = (constraint.rank_of([*half, id]) == constraint.rank_of(half) for half in halves)
    return Fraction(sum(same), len(halves))


def test_an_item_that_is_seldom_spanned_is_taken_by_some_length():
    """W = 16 and ρ̃ = 16, so h = 7, k = 4 and γ = 1/4."""
    shares = []
    for kind in MATROIDS:
        weights = dict(zip("abc", map(Fraction, [16, 9, 1]), strict=True))
        constraint = matroid(kind, list(weights), random.Random(4))
        found = chances(
            lambda *given: buckets.BucketRule(*given, Fraction(16), 16), weights, constraint
        )
        for id, peers in [("a", "b"), ("b", "a"), ("c", "ab")]:
            if free := 1 - spanned(constraint, id, list(peers)):
                shares.append(4 * found[id] / (free / 4))
    assert len(shares) >= 10
    assert min(shares) == Fraction(1, 4)  # Tight, so γ = 1/2 is false.


def test_items_that_are_often_spanned_are_served_by_the_shortest_length():
    shares = []
    for kind in MATROIDS:
        weights = dict(zip("abcd", map(Fraction, [16, 9, 10, 3]), strict=True))
        constraint = matroid(kind, list(weights), random.Random(5))
        heavier = {id: [e for e in "abc" if e != id] for id in weights}
        best = optimum(weights, constraint)
        owed = sum(weights[id] * spanned(constraint, id, heavier[id]) for id in best)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(buckets, "_lengths", lambda classes: 1)
            found = chances(
                lambda *given: buckets.BucketRule(*given, Fraction(16), 4), weights, constraint
            )
        if owed:
            shares.append(sum(weights[id] * found[id] for id in weights) / owed)
    assert len(shares) >= 3
    assert Fraction(1, 8) <= min(shares) < 1


def test_the_union_ratio_is_4004_at_most_for_any_number_of_classes():
    def union(h, k):
        longest = 2 ** (k - 1)
        return 8 * (9 + 4 / min(Fraction(1, 2), Fraction(longest - h + 1, longest)))

    for h in range(5, 1100):
        assert union(h, buckets._lengths(h)) <= min(16 * h + 88, buckets.UNION_RATIO)
    assert union(255, k=9) > buckets.UNION_RATIO  # Without the extra length.


@pytest.mark.parametrize(("rank", "h", "k"), [(1, 5, 4), (1000, 15, 5), (2**250, 255, 10)])
def test_the_ratios_are_those_of_the_notes(rank, h, k):
    found, a = FeldmanSvenssonZenklusen().submodular_guarantee(rank), min(16 * h + 88, 4004)
    assert found.ratio == 8 * 4004 * 4005 * k
    assert found.best_ratio == Fraction(8010 * 16019 * a * k, 8009 - a)


def test_the_scale_comes_from_the_sample(monkeypatch):
    told = []
    monkeypatch.setattr(
        buckets, "BucketRule", lambda *given: told.append(given[3:]) or (lambda *_: False)
    )

    def run(source):
        offer = FeldmanSvenssonZenklusen().start(4, Uniform(2), source)
        return [
            offer(id, Fraction(weight)) for id, weight in zip("abcd", [3, 5, 1, 9], strict=True)
        ]

    list(outcomes(run))
    assert told == [(3, 4), (5, 8), (5, 8)]


def test_the_three_steps_of_the_reduction():
    p, q, ids, slacks = Fraction(3, 4), Fraction(1, 4), list("abcde"), []
    for seed, kind in enumerate(MATROIDS * 3):
        rng = random.Random(seed)
        f, constraint = coverage(ids, rng), matroid(kind, ids, rng)
        sampled = later = deficit = 0
        for sample in subsets(ids):
            greedy, chance = SampleGreedy(Valued.by(f), constraint), p ** len(sample)
            chance *= q ** (len(ids) - len(sample))
            for id in sample:
                greedy.observe(id)
            w = {id: weight for id in ids if id not in sample and (weight := greedy.weight(id))}
            sampled += chance * f([id for _, id in greedy._keys])
            later += chance * sum(map(w.get, optimum(w, constraint)))
            deficit += chance * max(sum(map(w.get, some)) - f(some) for some in subsets(w))
        if best := max(f(some) for some in subsets(ids) if constraint.allows(some)):
            bounds = ((1 + p) / p * sampled, later, q * q / p * sampled)
            slacks.append(
                [a / b for a, b in zip((best, q * sampled, deficit), bounds, strict=True)]
            )
    assert len(slacks) >= 15
    for step in zip(*slacks, strict=True):
        assert Fraction(1, 2) < max(step) <= 1  # So twice as strong a bound is false.
