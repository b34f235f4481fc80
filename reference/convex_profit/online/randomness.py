"""Where an algorithm's coins come from: a seed, or an enumeration of every outcome."""

from __future__ import annotations

import math
import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

import numpy as np

from convex_profit import limits
from convex_profit.errors import LimitError

_T = TypeVar("_T")


class Randomness(ABC):
    """A source of random draws. Probabilities are rational, and every draw has exactly its law."""

    @abstractmethod
    def below(self, bound: int) -> int:
        """Return a uniform integer from 0 to ``bound - 1``."""

    @abstractmethod
    def coin(self, p: Fraction) -> bool:
        """Return True with probability `p`."""

    @abstractmethod
    def binomial(self, n: int, p: Fraction) -> int:
        """Return the number of heads in `n` tosses of such a coin."""

    @abstractmethod
    def permutation(self, n: int) -> list[int]:
        """Return 0 to ``n - 1`` in a uniformly random order."""

    @abstractmethod
    def fork(self) -> Randomness:
        """Return an independent source, whose draws do not shift the draws of this one."""


class Seeded(Randomness):
    """Pseudo-random draws that the seed alone determines, on every machine.

    Examples
    --------
    >>> Seeded(1).permutation(5) == Seeded(1).permutation(5)
    True
    """

    def __init__(self, seed: int | str = 0) -> None:
        # As text, since `Random` would give the integers 1 and -1 the same stream. Only raw bits
        # are drawn from it: its other methods may change between Python versions.
        self._bits = random.Random(str(seed)).getrandbits

    def below(self, bound: int) -> int:
        if bound < 1:
            raise ValueError(f"no integer from 0 lies below {bound}")
        width = (bound - 1).bit_length()
        while (draw := self._bits(width)) >= bound:
            pass
        return draw

    def coin(self, p: Fraction) -> bool:
        return self.below(p.denominator) < p.numerator

    def binomial(self, n: int, p: Fraction) -> int:
        # Compare n uniform numbers with p, one binary digit at a time. Each digit settles about
        # half of those that still agree with p.
        heads = 0
        while n and p:
            zeros = self._bits(n).bit_count()
            p *= 2
            if p >= 1:
                heads, n, p = heads + zeros, n - zeros, p - 1
            else:
                n = zeros
        return heads

    def permutation(self, n: int) -> list[int]:
        while True:
            keys = np.frombuffer(self._bits(64 * n).to_bytes(8 * n, "little"), dtype="<u8")
            order = np.argsort(keys)
            if np.diff(keys[order]).all():  # Equal keys would favour some orders.
                return list(order.tolist())

    def fork(self) -> Randomness:
        return Seeded(self._bits(128))


class _Path(Randomness):
    """One path down the tree of draws: it repeats `choices`, then takes each first branch."""

    def __init__(self, choices: list[int]) -> None:
        self._choices = choices
        self.widths: list[int] = []
        self.probability = Fraction(1)

    def _branch(self, width: int) -> int:
        if width > limits.ENUMERATED_RUNS:
            raise _too_many()
        if len(self.widths) == len(self._choices):
            self._choices.append(0)
        self.widths.append(width)
        return self._choices[len(self.widths) - 1]

    def below(self, bound: int) -> int:
        self.probability /= bound
        return self._branch(bound)

    def coin(self, p: Fraction) -> bool:
        return bool(self.binomial(1, p))

    def binomial(self, n: int, p: Fraction) -> int:
        if p in (0, 1):
            return n if p else 0
        heads = self._branch(n + 1)
        self.probability *= math.comb(n, heads) * p**heads * (1 - p) ** (n - heads)
        return heads

    def permutation(self, n: int) -> list[int]:
        if math.factorial(min(n, 20)) > limits.ENUMERATED_RUNS:
            raise _too_many()
        left = list(range(n))
        return [left.pop(self.below(len(left))) for _ in range(n)]

    def fork(self) -> Randomness:
        return self


def outcomes(experiment: Callable[[Randomness], _T]) -> Iterator[tuple[_T, Fraction]]:
    """Yield every run of `experiment` with its exact probability. These add up to 1.

    The experiment is called once for each sequence of draws, and must depend on nothing else.

    Raises
    ------
    LimitError
        Past `limits.ENUMERATED_RUNS` runs.

    Examples
    --------
    >>> for heads, chance in outcomes(lambda source: source.binomial(2, Fraction(1, 3))):
    ...     print(heads, chance)
    0 4/9
    1 4/9
    2 1/9
    """
    choices: list[int] | None = []
    for _ in range(limits.ENUMERATED_RUNS):
        assert choices is not None
        path = _Path(choices)
        result = experiment(path)
        yield result, path.probability
        if (choices := _next_path(choices, path.widths)) is None:
            return
    raise _too_many()


def _next_path(choices: Sequence[int], widths: Sequence[int]) -> list[int] | None:
    for depth in reversed(range(len(widths))):
        if choices[depth] + 1 < widths[depth]:
            return [*choices[:depth], choices[depth] + 1]
    return None


def _too_many() -> LimitError:
    return LimitError(
        f"an exact enumeration is limited to {limits.ENUMERATED_RUNS:,} runs: "
        "use fewer items or coarser random draws, or simulate"
    )
