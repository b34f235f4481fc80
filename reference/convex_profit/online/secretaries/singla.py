"""A secretary rule of ratio 4 for linear weights under any matroid.

The rule and its analysis are from S. Singla, "The Matroid Secretary Conjecture is True",
arXiv:2609.14555. proofs_notes/slices.md proves the ratio of the rule as it is written here.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from convex_profit._engine.exact import Number
from convex_profit.model.constraints import Constraint, Matroid
from convex_profit.model.constraints.greedy_basis import Entry, GreedyBasis, greedy_basis
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.randomness import Randomness

SINGLA_RATIO = 4
"""α: each item of the heaviest independent set is taken with probability at least 1/α."""


@dataclass(frozen=True)
class Singla:
    """A rule for linear weights that takes each item of the optimum with probability 1/4 or more.

    `FeldmanZenklusen` over this rule has the ratio 64 (their Theorem 1.6), and with it Theorems
    1.2 and 1.3 lose their factor log log rank.

    Examples
    --------
    >>> print(Singla().submodular_guarantee(rank=10))
    expected profit at least OPT/64 (Singla's rule)
    """

    @property
    def sample_rate(self) -> Fraction:
        return Fraction(3, 4)

    def submodular_guarantee(self, rank: int) -> Guarantee:
        return Guarantee(Fraction(64), "Singla's rule")

    def start(
        self, n: int, matroid: Matroid, randomness: Randomness
    ) -> Callable[[str, Number], bool]:
        return SinglaRun(n, matroid, randomness).offer


class SinglaRun:
    """A set X starts as the sample. Sampled items try to leave it, and later ones to enter it.

    A change stands only if the greedy basis of X keeps its verdict on every item that has had
    its turn. The accepted items therefore stay in that basis, and so are feasible together. That
    much holds under any constraint; the ratio needs a matroid.
    """

    def __init__(self, n: int, constraint: Constraint, randomness: Randomness) -> None:
        self._constraint, self._randomness = constraint, randomness
        self._to_come = n
        self._after_sample = n - randomness.binomial(n, Fraction(1, 2))
        self._sample: deque[Entry] = deque()  # Those that have not had their turn.
        self._basis: GreedyBasis | None = None
        self._settled: set[str] = set()

    @property
    def is_sampling(self) -> bool:
        """Whether the next item will only be observed."""
        return self._to_come > self._after_sample

    def offer(self, id: str, weight: Number) -> bool:
        """Answer the next item. Of two equal weights, the smaller id counts as the heavier."""
        return self.offer_entry((-weight, id) if weight > 0 else None)

    def offer_entry(self, entry: Entry | None) -> bool:
        """The same for an item that is given by its place in greedy's order; None if weightless."""
        sampled, to_come = self.is_sampling, self._to_come
        self._to_come -= 1
        if sampled:
            if entry is not None:
                self._sample.append(entry)
            return False
        if self._basis is None:
            self._basis = greedy_basis(self._constraint)
            for each in sorted(self._sample):  # In this order no item displaces another.
                self._basis.toggle(each)
        # These coins scatter the sample's turns uniformly among the real arrivals.
        while self._sample and self._randomness.coin(
            Fraction(len(self._sample), len(self._sample) + to_come)
        ):
            self._take_turn(self._basis, self._sample.popleft())
        return entry is not None and self._take_turn(self._basis, entry)

    def _take_turn(self, basis: GreedyBasis, entry: Entry) -> bool:
        """Let the item change sides if it may, and return whether it entered or left the basis."""
        moved = basis.toggle(entry)
        if not (stands := self._settled.isdisjoint(moved)):
            basis.toggle(entry)
        self._settled.add(entry[1])
        return stands and entry[1] in moved
