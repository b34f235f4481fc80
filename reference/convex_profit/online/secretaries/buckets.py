"""The O(log log rank) secretary rule for linear weights under a matroid.

M. Feldman, O. Svensson and R. Zenklusen, "A Simple O(log log(rank))-Competitive Algorithm for the
Matroid Secretary Problem", arXiv:1404.4473v2, Algorithms 1, 2 and 4.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from convex_profit._engine.exact import Number
from convex_profit.model.constraints import Builder, Matroid
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.randomness import Randomness

UNION_RATIO = 4004
"""α₀: one run for each bucket length, all together, holds 1/α₀ of the best weight.

proofs_notes/secretary.md derives it, and every other constant of this file.
"""

_HALF = Fraction(1, 2)
_Rule = Callable[[str, Number], bool]


@dataclass(frozen=True)
class FeldmanSvenssonZenklusen:
    """A linear rule with a ratio of order log log ρ on a matroid of rank ρ.

    Inside `FeldmanZenklusen` it gives SubmodMS the ratio 8·4004·4005·k, where
    k = 1 + ⌈log₂(4 + ⌈log₂ 4ρ⌉)⌉. That is the O(log log rank) of Theorems 1.2 and 1.3. It needs a
    sample of 8009 items in 8010, so it earns next to nothing in practice.

    Examples
    --------
    >>> print(FeldmanSvenssonZenklusen().submodular_guarantee(rank=1000).ratio)
    641440800
    """

    @property
    def sample_rate(self) -> Fraction:
        return Fraction(2 * UNION_RATIO + 1, 2 * UNION_RATIO + 2)

    def submodular_guarantee(self, rank: int) -> Guarantee:
        classes = _classes(4 * max(rank, 1))
        k, p, union = _lengths(classes), self.sample_rate, min(_union_ratio(classes), UNION_RATIO)
        ratio = Fraction(8 * k * UNION_RATIO * (UNION_RATIO + 1))
        margin = Fraction(1, union) - (1 - p) / p
        found = Guarantee(ratio, "Feldman, Svensson and Zenklusen's rule")
        return found.sharpened(k * (1 + p) / (p * (1 - p) * margin) if margin > 0 else None)

    def start(self, n: int, matroid: Matroid, randomness: Randomness) -> _Rule:
        return _Unaided(n, matroid, randomness)


class _AfterHalf(ABC):
    """Rejects a Binomial(n, ½) prefix, then follows the rule that `_plan` makes from it.

    An id that does not count only takes up its place in the order.
    """

    def __init__(self, n: int, matroid: Matroid, randomness: Randomness) -> None:
        self._matroid, self._randomness = matroid, randomness
        self._to_sample = randomness.binomial(n, _HALF)
        self._later = n - self._to_sample
        self._sample: dict[str, Number] = {}
        self._rule: _Rule | None = None

    def __call__(self, id: str, weight: Number) -> bool:
        if not self._counts(id, weight):
            weight = Fraction(0)
        if self._to_sample:
            self._to_sample -= 1
            if weight > 0:
                self._sample[id] = weight
            return False
        if self._rule is None:
            self._rule = self._plan()
        return self._rule(id, weight) and weight > 0

    @abstractmethod
    def _counts(self, id: str, weight: Number) -> bool:
        """Whether the rule attends to this id."""

    @abstractmethod
    def _plan(self) -> _Rule:
        """The rule for the ids after the sample."""


class _Unaided(_AfterHalf):
    """Their Algorithm 4, which learns W and ρ̃ from the sample, or else goes for a single id."""

    def __init__(self, n: int, matroid: Matroid, randomness: Randomness) -> None:
        super().__init__(n, matroid, randomness)
        self._empty = matroid.builder()

    def _counts(self, id: str, weight: Number) -> bool:
        return self._empty.can_add(id)

    def _plan(self) -> _Rule:
        sample = self._sample
        if self._randomness.coin(_HALF):
            return _FirstHeavier(max(((w, id) for id, w in sample.items()), default=None))
        if not sample:
            return _reject
        heaviest, rank = max(sample.values()), 4 * self._matroid.rank_of(sample)
        return BucketRule(self._later, self._matroid, self._randomness, heaviest, rank)


def _reject(id: str, weight: Number) -> bool:
    return False


@dataclass
class _FirstHeavier:
    """Takes the first id that outweighs the bar, and no other. Ids break ties."""

    bar: tuple[Number, str] | None
    taken: bool = False

    def __call__(self, id: str, weight: Number) -> bool:
        if self.taken or not weight or (self.bar is not None and (weight, id) < self.bar):
            return False
        self.taken = True
        return True


class BucketRule(_AfterHalf):
    """Their Algorithm 2, which is told W and ρ̃, and ignores weights outside (W/8ρ̃, W]."""

    def __init__(
        self, n: int, matroid: Matroid, randomness: Randomness, heaviest: Number, rank: int
    ) -> None:
        self._heaviest, self._lightest = heaviest, heaviest / (8 * rank)
        self._classes = _classes(rank)
        self._length = 1 << randomness.below(_lengths(self._classes))
        self._shift = randomness.below(self._length)
        super().__init__(n, matroid, randomness)
        self._spanning: dict[int, Builder] = {}
        self._growing: dict[int, Builder] = {}  # Tᵢ is added to these.

    def _counts(self, id: str, weight: Number) -> bool:
        return self._lightest < weight <= self._heaviest

    def _plan(self) -> _Rule:
        self._parity = self._randomness.below(2)
        self._buckets = {id: self._bucket(weight) for id, weight in self._sample.items()}
        return self._offer

    def _bucket(self, weight: Number) -> int:
        halvings = next(k for k in range(self._classes) if weight * 2 ** (k + 1) > self._heaviest)
        return -(-(self._classes - halvings + self._shift) // self._length)

    def _basis_from(self, first: int) -> Builder:
        basis = self._matroid.builder()
        for id in self._matroid.greedy(id for id, i in self._buckets.items() if i >= first):
            basis.add(id)
        return basis

    def _offer(self, id: str, weight: Number) -> bool:
        if not weight or (i := self._bucket(weight)) % 2 != self._parity:
            return False
        if i not in self._growing:
            self._spanning[i], self._growing[i] = self._basis_from(i - 1), self._basis_from(i + 1)
        if (i > 1 and self._spanning[i].can_add(id)) or not self._growing[i].can_add(id):
            return False
        self._growing[i].add(id)
        return True


def _classes(rank: int) -> int:
    """h = ⌈3 + log₂ ρ̃⌉, the number of weight classes."""
    return 3 + (rank - 1).bit_length()


def _union_ratio(classes: int) -> int:
    """α₀ where the longest bucket has only h + 1 classes, so that the top one is rarely in it."""
    return 16 * classes + 88


def _lengths(classes: int) -> int:
    """k, the number of bucket lengths. Past the rank 2²³⁹, α₀ needs one more to stay bounded."""
    return classes.bit_length() + 1 + (_union_ratio(classes) > UNION_RATIO)
