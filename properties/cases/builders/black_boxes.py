"""Stand-ins for the black boxes that a statement quantifies over."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from convex_profit.online import (
    Algorithm,
    Decision,
    FeldmanZenklusen,
    Guarantee,
    Player,
    Randomness,
    Seeded,
    Singla,
    SubmodMS,
    Valued,
)

SUBMODMS = FeldmanZenklusen(Singla())
"""The rule for large runs. The O(log log rank) rule rejects its first 99.99% of the items."""


class _TakingWanted(Player):
    def __init__(self, setting, wanted, seen):
        super().__init__(setting)
        self._wanted, self._seen = wanted, seen

    def decide(self, item):
        self._seen.append(item)
        return Decision.ACCEPTED if item.id in self._wanted else Decision.NOT_CHOSEN


@dataclass
class BlackBox:
    """Takes the ids of `wanted` with probability 1/β, and else nothing.

    If they are optimal, its ratio is exactly β: the worst that a statement allows.
    """

    wanted: frozenset = frozenset()
    beta: Fraction = Fraction(1)
    slack: Fraction = Fraction(1)
    """Its `ratio` is this many times β, which is its `best_ratio`."""
    seen: list = field(default_factory=list)
    """The items that it was offered."""
    costs: set = field(default_factory=set)
    """The costs that it was started on."""

    def start(self, setting, randomness):
        self.costs.add(setting.cost)
        return _TakingWanted(
            setting, self.wanted if randomness.coin(1 / self.beta) else (), self.seen
        )

    def guarantee(self, setting):
        return Guarantee(self.slack * self.beta, "a black box").sharpened(self.beta)


class FixedPicks:
    """A SubmodMS that picks the ids of `wanted`, feasible or not, and keeps what it is given."""

    def __init__(self, wanted=()):
        self.wanted = frozenset(wanted)

    def start(self, f, n, constraint, randomness):
        self.f, self.n, self.constraint, self.randomness = f, n, constraint, randomness
        self.offered = []
        return self._offer

    def _offer(self, id):
        self.offered.append(id)
        return id in self.wanted

    def guarantee(self, rank):
        """That of `SUBMODMS`, so that Theorem 6.1's coin falls the same way with either."""
        return SUBMODMS.guarantee(rank)


@dataclass
class Watched:
    """A SubmodMS that keeps the objective which it is given."""

    inner: SubmodMS
    f: Valued | None = None

    def start(self, f, n, constraint, randomness):
        self.f = f
        return self.inner.start(f, n, constraint, randomness)

    def guarantee(self, rank):
        return self.inner.guarantee(rank)


class _FixedShare(Seeded):
    """Every integer that it draws is the same share of its range."""

    def __init__(self, share):
        super().__init__()
        self._share = share

    def below(self, bound):
        return math.floor(self._share * (bound - 1))


@dataclass
class _WithFixedForks(Randomness):
    """The given source, except in its forks, from which `Robust` draws the noise."""

    source: Randomness
    share: Fraction

    def below(self, bound):
        return self.source.below(bound)

    def coin(self, p):
        return self.source.coin(p)

    def binomial(self, n, p):
        return self.source.binomial(n, p)

    def permutation(self, n):
        return self.source.permutation(n)

    def fork(self):
        return _FixedShare(self.share)


@dataclass
class FixedNoise:
    """An algorithm with Lemma C.2's noise at a share of its range, for an exact enumeration."""

    algorithm: Algorithm
    share: Fraction = Fraction(1)

    def start(self, setting, randomness):
        return self.algorithm.start(setting, _WithFixedForks(randomness, self.share))
