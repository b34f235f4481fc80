"""Where an algorithm's coins come from."""

from __future__ import annotations

import random
from abc import ABC, abstractmethod
from fractions import Fraction

import numpy as np

from convex_profit._engine.exact import rational
from convex_profit.errors import InputError

_WHOLE = (int, np.integer)


class Randomness(ABC):
    """A source of random draws. Probabilities are rational, and every draw has exactly its law."""

    @abstractmethod
    def below(self, bound: int) -> int:
        """Return a uniform integer from 0 to ``bound - 1``."""

    @abstractmethod
    def coin(self, p: Fraction) -> bool:
        """Return True with probability `p`: always from 1 on, and never from 0 down."""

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
        if hasattr(seed, "random"):
            raise InputError("a seed is a whole number or text, and not a generator")
        # As text, since `Random` would give the integers 1 and -1 the same stream. Only raw bits
        # are drawn from it: its other methods may change between Python versions.
        self._generator = random.Random(str(seed))

    def below(self, bound: int) -> int:
        if type(bound) is not int or bound < 1:  # Noise asks for a million of these.
            bound = whole(bound, least=1)
        width = (bound - 1).bit_length()
        while (draw := self._generator.getrandbits(width)) >= bound:
            pass
        return draw

    def coin(self, p: Fraction) -> bool:
        p = rational(p)
        return self.below(p.denominator) < p.numerator

    def binomial(self, n: int, p: Fraction) -> int:
        # Compare n uniform numbers with p, one binary digit at a time. Each digit settles about
        # half of those that still agree with p.
        heads, n, p = 0, whole(n), rational(p)
        while n and p:
            zeros = self._generator.getrandbits(n).bit_count()
            p *= 2
            if p >= 1:
                heads, n, p = heads + zeros, n - zeros, p - 1
            else:
                n = zeros
        return heads

    def permutation(self, n: int) -> list[int]:
        n = whole(n)
        while True:
            keys = np.frombuffer(
                self._generator.getrandbits(64 * n).to_bytes(8 * n, "little"), dtype="<u8"
            )
            order = np.argsort(keys)
            if np.diff(keys[order]).all():  # Equal keys would favour some orders.
                return list(order.tolist())

    def fork(self) -> Randomness:
        return Seeded(self._generator.getrandbits(128))


def as_randomness(given: Randomness | int | str) -> Randomness:
    """Return the source itself, or the one that a seed stands for."""
    return given if isinstance(given, Randomness) else Seeded(given)


def whole(number: int, least: int = 0) -> int:
    """Return the size of a draw as an int, or raise `InputError`."""
    if not isinstance(number, _WHOLE) or number < least:
        raise InputError(f"a random draw needs a whole number of at least {least}, not {number!r}")
    return int(number)
