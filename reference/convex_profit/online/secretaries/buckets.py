"""The O(log log rank) secretary rule for linear weights under a matroid.

M. Feldman, O. Svensson and R. Zenklusen, "A Simple O(log log(rank))-Competitive Algorithm for the
Matroid Secretary Problem", arXiv:1404.4473v2, Algorithms 1, 2 and 4.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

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
        def plan(sample: dict[str, Number], left: int) -> _Rule:
            if randomness.coin(_HALF):
                return _first_heavier(sample)
            if not sample:
                return lambda id, weight: False
            heaviest, rank = max(sample.values()), 4 * matroid.rank_of(sample)
            return bucket_rule(left, matroid, randomness, heaviest, rank)

        choose = _after_half(n, randomness, plan)
        empty = matroid.builder()
        return lambda id, weight: choose(id, weight if empty.can_add(id) else Fraction(0))


def _after_half(
    n: int, randomness: Randomness, plan: Callable[[dict[str, Number], int], _Rule]
) -> _Rule:
    """Reject a Binomial(n, ½) prefix, then follow the rule that `plan` makes from it.

    An id of weight 0 only takes up its place in the order.
    """
    size = to_sample = randomness.binomial(n, _HALF)
    sample: dict[str, Number] = {}
    rule = cache(lambda: plan(sample, n - size))

    def offer(id: str, weight: Number) -> bool:
        nonlocal to_sample
        if not to_sample:
            return rule()(id, weight) and weight > 0
        to_sample -= 1
        if weight > 0:
            sample[id] = weight
        return False

    return offer


def _first_heavier(sample: dict[str, Number]) -> _Rule:
    """Take the first id that outweighs the whole sample, and no other. Ids break ties."""
    bar = max(((weight, id) for id, weight in sample.items()), default=None)
    taken = False

    def offer(id: str, weight: Number) -> bool:
        nonlocal taken
        if taken or not weight or (bar is not None and (weight, id) < bar):
            return False
        taken = True
        return True

    return offer


def bucket_rule(
    n: int, matroid: Matroid, randomness: Randomness, heaviest: Number, rank: int
) -> _Rule:
    """Their Algorithm 2, which is told W and ρ̃, and ignores weights outside (W/8ρ̃, W]."""
    classes = _classes(rank)
    length = 1 << randomness.below(_lengths(classes))
    shift = randomness.below(length)

    def bucket(weight: Number) -> int:
        halvings = next(k for k in range(classes) if weight * 2 ** (k + 1) > heaviest)
        return -(-(classes - halvings + shift) // length)

    def plan(sample: dict[str, Number], left: int) -> _Rule:
        parity = randomness.below(2)
        buckets = {id: bucket(weight) for id, weight in sample.items()}

        def basis_from(first: int) -> Builder:
            basis = matroid.builder()
            for id in matroid.greedy(id for id, i in buckets.items() if i >= first):
                basis.add(id)
            return basis

        spanning = cache(lambda i: basis_from(i - 1))
        growing = cache(lambda i: basis_from(i + 1))  # Tᵢ is added to this one.

        def offer(id: str, weight: Number) -> bool:
            if not weight or (i := bucket(weight)) % 2 != parity:
                return False
            if (i > 1 and spanning(i).can_add(id)) or not growing(i).can_add(id):
                return False
            growing(i).add(id)
            return True

        return offer

    choose = _after_half(n, randomness, plan)
    lightest = heaviest / (8 * rank)
    return lambda id, weight: choose(id, weight if lightest < weight <= heaviest else Fraction(0))


def _classes(rank: int) -> int:
    """h = ⌈3 + log₂ ρ̃⌉, the number of weight classes."""
    return 3 + (rank - 1).bit_length()


def _union_ratio(classes: int) -> int:
    """α₀ where the longest bucket has only h + 1 classes, so that the top one is rarely in it."""
    return 16 * classes + 88


def _lengths(classes: int) -> int:
    """k, the number of bucket lengths. Past the rank 2²³⁹, α₀ needs one more to stay bounded."""
    return classes.bit_length() + 1 + (_union_ratio(classes) > UNION_RATIO)
