"""A constant-competitive secretary rule for linear weights under a matroid, from a preprint.

S. Singla, "The Matroid Secretary Conjecture is True", arXiv:2609.14555. The preprint is not
refereed, and this follows a second-hand account of it, not its text.
"""

from bisect import insort
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from convex_profit._engine.exact import Number
from convex_profit.model.constraints import Matroid
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.randomness import Randomness

PREPRINT = "Singla's unrefereed preprint (arXiv:2609.14555) is right"


@dataclass(frozen=True)
class Singla:
    """A linear rule that is claimed to take each item of the optimum with probability 1/4.

    If the claim holds, `FeldmanZenklusen` over this rule has the ratio 64 (their Theorem 1.6), and
    Theorems 1.2 and 1.3 lose their factor log log rank.

    Examples
    --------
    >>> print(Singla().submodular_guarantee(rank=10).conditions[0])
    Singla's unrefereed preprint (arXiv:2609.14555) is right
    """

    @property
    def sample_rate(self) -> Fraction:
        return Fraction(3, 4)

    def submodular_guarantee(self, rank: int) -> Guarantee:
        return Guarantee(Fraction(64), "Singla's rule", conditions=(PREPRINT,))

    def start(
        self, n: int, matroid: Matroid, randomness: Randomness
    ) -> Callable[[str, Number], bool]:
        return _Run(n, matroid, randomness).offer


class _Run:
    """A set X starts as the sample. Sampled items try to leave it, and later ones to enter it.

    A change stands only if the greedy basis of X keeps its verdict on every item that has had
    its turn. The accepted items therefore stay in that basis, and so are independent.
    """

    def __init__(self, n: int, matroid: Matroid, randomness: Randomness) -> None:
        self._matroid, self._randomness = matroid, randomness
        self._to_come = n
        self._after_sample = n - randomness.binomial(n, Fraction(1, 2))
        self._sample: deque[str] = deque()
        self._present: list[tuple[Number, str]] = []  # X, heaviest first; ids break ties.
        self._settled: set[str] = set()

    def offer(self, id: str, weight: Number) -> bool:
        to_come = self._to_come
        self._to_come -= 1
        if to_come > self._after_sample:
            if weight > 0:
                self._sample.append(id)
                insort(self._present, (-weight, id))
            return False
        # These coins scatter the sample's turns uniformly among the real arrivals.
        while self._sample and self._randomness.coin(
            Fraction(len(self._sample), len(self._sample) + to_come)
        ):
            leaving = self._sample.popleft()
            self._propose(leaving, [entry for entry in self._present if entry[1] != leaving])
        if not weight > 0:
            return False
        proposal = list(self._present)
        insort(proposal, (-weight, id))
        return self._propose(id, proposal)

    def _propose(self, id: str, proposal: list[tuple[Number, str]]) -> bool:
        """Give the item its turn, and return whether it entered the basis."""
        old, new = self._basis(self._present), self._basis(proposal)
        stands = self._settled.isdisjoint(old ^ new)
        if stands:
            self._present = proposal
        self._settled.add(id)
        return stands and id in new

    def _basis(self, entries: list[tuple[Number, str]]) -> set[str]:
        return set(self._matroid.greedy(id for _, id in entries))
