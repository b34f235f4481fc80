"""The engine's rent and slices rule equal those of `spec`, which tries every slice and set."""

from fractions import Fraction
from functools import cache
from itertools import permutations
from math import factorial
from random import Random
from unittest import mock

from hypothesis import strategies as st

from convex_profit import Graphic, Instance, Partition, Uniform, offline, spec
from convex_profit.online import Seeded, Slices, expected_profit, outcomes, play
from convex_profit.testing import QUADRATIC, costs
from properties.cases.builders.draws import SUPERMODULAR
from properties.cases.builders.renting import Walled, perhaps_capped
from properties.harness import enclosed, for_all

RATIONAL = costs((*QUADRATIC, "kinked"), dimensions=(1, 2))


class RentBranch(Seeded):
    """Draws that both sides make alike: the first coin is heads, and a binomial is n coins."""

    tossed = False

    def coin(self, p):
        first, self.tossed = not self.tossed, True
        return first or (p > 0 and super().coin(p))

    def binomial(self, n, p):
        return sum(self.coin(p) for _ in range(n))


def arguments(instance):
    """The cost, the items and the family, as `spec` takes them."""
    feasible = instance.constraint and instance.constraint.allows
    return Walled(instance), list(instance.items), feasible


@for_all(20, g=SUPERMODULAR, instance=lambda g: perhaps_capped(g, max_items=4))
def test_the_rent(instance):
    assert enclosed(offline.rent(instance)) == spec.rent(*arguments(instance))


def _contested(g, seed):
    """Twelve items of different weights, of which the constraint lets only a few be taken."""
    rng, ids = Random(seed), list("abcdefghijkl")
    sizes = [[Fraction(rng.randint(0, 4), 4) for _ in range(g.dimension)] for _ in ids]
    items = [(id, g(s) + rng.randint(1, 9), s) for id, s in zip(ids, sizes, strict=True)]
    triangle = Graphic({id: rng.sample(range(3), 2) for id in ids})
    constraint = rng.choice([None, Uniform(1), Partition([(ids[:6], 1), (ids[6:], 1)]), triangle])
    return Instance(g, items, constraint, rng.choice([None, [2] * g.dimension]))


@for_all(
    30,
    g=RATIONAL,
    seed=st.integers(0, 10**6),
    instance=lambda g, seed: _contested(g, seed) if seed % 4 else perhaps_capped(g, min_items=5),
)
def test_the_decisions_of_the_rent_branch(instance, seed):
    g, items, feasible = arguments(instance)
    run = play(Slices(hand_over=False), instance, RentBranch(seed), shuffle=False)

    assert list(run.accepted) == spec.slices_rule(g, items, RentBranch(seed).coin, feasible)


@for_all(6, g=RATIONAL, instance=lambda g: perhaps_capped(g, min_items=3, max_items=3))
def test_the_expected_profit(instance):
    """The two break the secretary's ties in different ways, which leaves the profit the same."""
    g, items, feasible = arguments(instance)
    total = Fraction(0)
    with mock.patch.object(spec.slices, "weight", cache(spec.slices.weight)):
        for order in permutations(items):

            def earned(source, order=order):
                return spec.profit(g, spec.slices_rule(g, order, source.coin, feasible))

            total += sum(profit * chance for profit, chance in outcomes(earned))

    assert expected_profit(Slices(hand_over=False), instance) == total / factorial(len(items))
