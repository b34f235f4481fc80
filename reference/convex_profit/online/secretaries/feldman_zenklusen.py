"""SubmodMS from a secretary rule for linear weights.

M. Feldman and R. Zenklusen, "The Submodular Secretary Problem Goes Linear", arXiv:1507.08384v1,
Algorithm 3.
"""

import heapq
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Protocol

from convex_profit._engine.exact import Number
from convex_profit.errors import AssumptionError
from convex_profit.model.constraints import Constraint, Matroid
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.randomness import Randomness
from convex_profit.online.secretaries.submodular import Valued

_NOTHING = Fraction(0)


class LinearRule(Protocol):
    """A matroid secretary algorithm for linear weights, and what the reduction makes of it."""

    @property
    def sample_rate(self) -> Fraction:
        """The p that the reduction should use with this rule."""

    def start(
        self, n: int, matroid: Matroid, randomness: Randomness
    ) -> Callable[[str, Number], bool]:
        """Begin a run: return a function that is offered each of `n` ids with its weight."""

    def submodular_guarantee(self, rank: int) -> Guarantee:
        """Return the ratio of the reduction over this rule, at `sample_rate`."""


@dataclass(frozen=True)
class FeldmanZenklusen:
    """SubmodMS under any matroid. It evaluates f on independent sets only.

    It rejects a Binomial(n, p) prefix and runs greedy on it. A later item weighs what it would
    have gained in that greedy run, and the linear rule chooses by these weights.

    Parameters
    ----------
    linear : FeldmanSvenssonZenklusen or Singla

    Examples
    --------
    >>> from convex_profit.online import Singla
    >>> print(FeldmanZenklusen(Singla()).guarantee(rank=100).ratio)
    64
    """

    linear: LinearRule

    def start(
        self, f: Valued, n: int, constraint: Constraint, randomness: Randomness
    ) -> Callable[[str], bool]:
        if not isinstance(constraint, Matroid):
            raise AssumptionError("Feldman and Zenklusen's algorithm needs a matroid constraint")
        to_sample = randomness.binomial(n, self.linear.sample_rate)
        choose = self.linear.start(n - to_sample, constraint, randomness)
        return _Run(to_sample, SampleGreedy(f, constraint), choose)

    def guarantee(self, rank: int) -> Guarantee:
        return self.linear.submodular_guarantee(rank)


# Greedy prefers the smaller key: a larger gain, then the earlier id. The analysis needs this
# order among ties to be the same in every run.
_Key = tuple[Number, str]


class SampleGreedy:
    """Greedy on the observed ids, and the place that one more id would have taken in it.

    A gain can only shrink as the set grows, so it is evaluated again only when it would win.
    """

    def __init__(self, f: Valued, matroid: Matroid) -> None:
        self._matroid = matroid
        self._chosen = matroid.builder()
        self._prefixes = [f]
        self._waiting: list[tuple[_Key, int]] = []

    def observe(self, id: str) -> None:
        """Add an id to the sample, which closes with the first call of `weight`."""
        if self._chosen.can_add(id) and (gain := self._gain(id, 0)):
            self._waiting.append(((-gain, id), 0))

    def weight(self, id: str) -> Number:
        """Return the id's gain at the step where greedy would take it, or 0 if it would not."""
        step = 0
        while self._fits(id, step) and (gain := self._gain(id, step)):
            turn = bisect_left(self._keys, (-gain, id), lo=step)
            if turn == step:
                return gain
            step = turn
        return _NOTHING

    def _gain(self, id: str, step: int) -> Number:
        before = self._prefixes[step]
        after = before.plus(id)
        return _NOTHING if after is before else max(after.value - before.value, _NOTHING)

    def _fits(self, id: str, step: int) -> bool:
        if self._chosen.can_add(id):
            return True
        return self._matroid.allows([*(key[1] for key in self._keys[:step]), id] if step else [id])

    @cached_property
    def _keys(self) -> list[_Key]:
        """Run greedy, and return the key with which it took each id."""
        keys: list[_Key] = []
        heapq.heapify(self._waiting)
        while self._waiting:
            key, step = heapq.heappop(self._waiting)
            id = key[1]
            if not self._chosen.can_add(id):
                continue
            if step == len(keys):
                self._chosen.add(id)
                self._prefixes.append(self._prefixes[-1].plus(id))
                keys.append(key)
            elif gain := self._gain(id, len(keys)):
                heapq.heappush(self._waiting, ((-gain, id), len(keys)))
        return keys


@dataclass
class _Run:
    to_sample: int
    greedy: SampleGreedy
    choose: Callable[[str, Number], bool]

    def __call__(self, id: str) -> bool:
        if self.to_sample:
            self.to_sample -= 1
            self.greedy.observe(id)
            return False
        weight = self.greedy.weight(id)
        return self.choose(id, weight) and weight > 0
