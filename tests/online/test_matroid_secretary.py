"""The black boxes of Theorems 1.2 and 1.3, held to their own papers' claims."""

import math
import random
from collections import Counter
from fractions import Fraction

import pytest

from convex_profit.model.constraints import Graphic, Uniform
from convex_profit.online import (
    FeldmanSvenssonZenklusen,
    FeldmanZenklusen,
    Seeded,
    Singla,
    Valued,
    outcomes,
)
from convex_profit.online.secretaries.buckets import BucketRule
from convex_profit.online.secretaries.feldman_zenklusen import SampleGreedy
from tests.online.cases import MATROIDS, coverage, matroid, subsets


class EagerBuckets(FeldmanSvenssonZenklusen):
    """With a sample small enough that the rule is reached in a test."""

    sample_rate = Fraction(1, 4)


def taken(start, weights, constraint, source):
    ids = list(weights)
    order = [ids[k] for k in source.permutation(len(ids))]
    offer = start(len(ids), constraint, source)
    return [id for id in order if offer(id, weights[id])]


def chances(start, weights, constraint):
    """Each id's exact probability of being taken. Every outcome must be independent."""
    found = Counter()
    for ids, chance in outcomes(lambda source: taken(start, weights, constraint, source)):
        assert constraint.allows(ids)
        found.update(dict.fromkeys(ids, chance))
    return found


def optimum(weights, constraint):
    return constraint.greedy(sorted(filter(weights.get, weights), key=lambda e: (-weights[e], e)))


@pytest.mark.parametrize("kind", MATROIDS)
@pytest.mark.parametrize("weights", [(5, 4, 3, 2, 1), (2, 2, 0, 2), (1, 2, 3, 4)], ids=str)
def test_singla_takes_each_item_of_the_optimum_with_probability_a_quarter(kind, weights):
    weights = dict(zip("abcde", map(Fraction, weights), strict=False))
    constraint = matroid(kind, list(weights), random.Random(len(weights)))
    found, best = chances(Singla().start, weights, constraint), optimum(weights, constraint)
    assert best
    assert min(found[id] for id in best) >= Fraction(1, 4)


def test_singla_on_two_parallel_items():
    """The heavier is taken unless it is sampled, or neither is and the lighter comes first."""
    found = chances(Singla().start, {"a": Fraction(2), "b": Fraction(1)}, Uniform(1))
    assert found["a"] == 1 - Fraction(1, 2) - Fraction(1, 8)


@pytest.mark.parametrize("kind", MATROIDS)
def test_each_weight_class_gets_its_share_from_the_buckets(kind):
    """Corollary 4.3 of Feldman, Svensson and Zenklusen, with W = 16 and ρ̃ = 4, so h = 5."""
    weights = dict(zip("abcd", map(Fraction, [16, 9, 3, 1]), strict=True))
    constraint = matroid(kind, list(weights), random.Random(4))
    found = chances(lambda *given: BucketRule(*given, Fraction(16), 4), weights, constraint)
    best = optimum(weights, constraint)
    assert best
    for members in ("ab", "c", "d"):
        wanted = Fraction(sum(id in best for id in members), 8 * (3 + 1))
        assert sum(found[id] for id in members) >= wanted


def test_the_buckets_by_hand():
    """One bucket for each class, even buckets, and the sample {s, t}."""

    class Script(Seeded):
        def below(self, bound):
            return 0

        def binomial(self, n, p):
            return 2

    edges = {"s": (1, 2), "t": (2, 3), "blocked": (1, 2), "unspanned": (4, 5), "odd": (2, 3)}
    edges |= {"good": (1, 3), "second": (2, 3), "light": (6, 7), "heavy": (8, 9)}
    weights = [16, 3, 8, 8, 4, 8, 5, Fraction(1, 2), 17]
    offer = BucketRule(9, Graphic(edges), Script(), Fraction(16), 4)
    assert [id for id, w in zip(edges, weights, strict=True) if offer(id, Fraction(w))] == ["good"]


@pytest.mark.parametrize("weights", [(100, 1, 1), (1, 1, 1), (7, 0, 0)], ids=str)
def test_a_heaviest_item_is_taken_with_probability_an_eighth(weights):
    """Their Claim A.2."""
    weights = dict(zip("cba", map(Fraction, weights), strict=True))
    assert chances(FeldmanSvenssonZenklusen().start, weights, Uniform(1))["c"] >= Fraction(1, 8)


@pytest.mark.parametrize("rule", [Singla(), FeldmanSvenssonZenklusen()], ids=repr)
def test_linear_rules_stay_independent_on_larger_matroids(rule):
    sizes = []
    for seed, kind in enumerate(MATROIDS * 15):
        rng = random.Random(seed)
        weights = {f"e{k}": Fraction(rng.randint(0, 3) * 2 ** rng.randint(0, 6)) for k in range(50)}
        constraint = matroid(kind, list(weights), rng)
        ids = taken(rule.start, weights, constraint, Seeded(seed))
        assert constraint.allows(ids)
        assert all(map(weights.get, ids))
        sizes.append(len(ids))
    assert sum(size > 1 for size in sizes) >= 8


def test_the_constant_of_the_bucket_rule():
    for rank in (1, 2, 4, 5, 1000, 2**9, 2**9 + 1, 10**6):
        k = 1 + math.ceil(math.log2(4 + math.ceil(math.log2(4 * rank))))
        assert FeldmanZenklusen(FeldmanSvenssonZenklusen()).guarantee(rank).ratio == 128288160 * k


def plain_greedy(f, constraint, ids):
    """Each id that greedy takes, with its gain."""
    gains = {}
    while options := [e for e in ids if e not in gains and constraint.allows([*gains, e])]:
        best = min(options, key=lambda e: (-f({*gains, e}), e))
        gains[best] = f({*gains, best}) - f(set(gains))
    return gains


@pytest.mark.parametrize("kind", MATROIDS)
def test_weights_are_the_gains_in_plain_greedy(kind):
    positive = 0
    for seed in range(20):
        rng, ids = random.Random(seed), list("abcdefghijkl")
        f, constraint = coverage(ids, rng), matroid(kind, ids, rng)
        rng.shuffle(ids)
        lazy = SampleGreedy(Valued.by(f), constraint)
        for id in ids[:6]:
            lazy.observe(id)
        chosen = plain_greedy(f, constraint, ids[:6])
        for id in ids[6:]:
            assert lazy.weight(id) == plain_greedy(f, constraint, [*chosen, id]).get(id, 0)
            positive += lazy.weight(id) > 0
    assert positive > 20


@pytest.mark.parametrize("rule", [Singla(), EagerBuckets(), FeldmanSvenssonZenklusen()], ids=repr)
def test_submodms_evaluates_only_feasible_sets_of_items_that_have_arrived(rule):
    asked = []
    for seed, kind in enumerate(MATROIDS * 5):
        rng, ids = random.Random(seed), [f"e{k}" for k in range(30)]
        f, constraint, arrived = coverage(ids, rng), matroid(kind, ids, rng), set()

        def watched(chosen, f=f, constraint=constraint, arrived=arrived):
            assert constraint.allows(chosen)
            assert chosen <= arrived
            asked.append(len(chosen))
            return f(chosen)

        offer = FeldmanZenklusen(rule).start(Valued.by(watched), 30, constraint, Seeded(seed))
        assert constraint.allows([id for id in ids if arrived.add(id) or offer(id)])
    assert len(asked) > 500
    assert max(asked) >= 3 or rule.sample_rate > 0.99


@pytest.mark.parametrize("kind", MATROIDS)
def test_submodms_over_singla_keeps_its_ratio_exactly(kind):
    rng, ids = random.Random(2), list("abcd")
    f, constraint = coverage(ids, rng), matroid(kind, ids, rng)

    def value(source):
        order = [ids[k] for k in source.permutation(4)]
        offer = FeldmanZenklusen(Singla()).start(Valued.by(f), 4, constraint, source)
        return f(list(filter(offer, order)))

    best = max(f(chosen) for chosen in subsets(ids) if constraint.allows(chosen))
    assert best > sum(v * p for v, p in outcomes(value)) >= best / 64 > 0
