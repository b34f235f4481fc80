"""Many rationals in one array."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from operator import mul
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

# Past this, a common denominator costs more than a Fraction in each cell.
_DENOMINATOR_BITS = 256


class Column(NamedTuple):
    """Rationals over one denominator. The array holds int64, or else Python ints or Fractions."""

    numerators: NDArray[Any]
    denominator: int

    @classmethod
    def of(cls, numbers: Sequence[Fraction]) -> Column:
        """The most compact column of these numbers."""
        return cls.of_ratios(
            [int(x.numerator) for x in numbers], [int(x.denominator) for x in numbers]
        )

    @classmethod
    def of_ratios(cls, above: Sequence[int], below: Sequence[int]) -> Column:
        """The same for these numerators and denominators, which need not be in lowest terms."""
        common, distinct = 1, set(below)
        for denominator in distinct:
            common = math.lcm(common, denominator)
            if common.bit_length() > _DENOMINATOR_BITS:
                return cls(np.fromiter(map(Fraction, above, below), object), 1)
        factors = {denominator: common // denominator for denominator in distinct}
        scaled = list(map(mul, above, map(factors.__getitem__, below)))
        return cls(np.array(scaled, object), common).reduced()

    def reduced(self) -> Column:
        """The same numbers, whose numerators must be integers, in their most compact form."""
        numerators = self.numerators
        if numerators.dtype == object:
            spare = math.gcd(self.denominator, *numerators.tolist())
        else:
            spare = math.gcd(self.denominator, int(np.gcd.reduce(numerators)))
        if spare > 1 and numerators.any():
            numerators = numerators // spare
        with suppress(OverflowError):
            numerators = numerators.astype(np.int64, copy=False)
        return Column(numerators, self.denominator // spare)

    def total(self, rows: Any = slice(None)) -> Fraction:
        """The exact sum over these rows."""
        chosen = self.numerators[rows]
        if chosen.dtype == object:
            return Fraction(sum(chosen.tolist()), self.denominator)
        # In two halves, so that neither sum overflows.
        high, low = int((chosen >> 32).sum()), int((chosen & 0xFFFFFFFF).sum())
        return Fraction((high << 32) + low, self.denominator)

    def negative(self) -> NDArray[np.bool_]:
        """Which numbers are below zero."""
        if self.numerators.dtype != object:
            return self.numerators < 0
        return np.array([x.numerator < 0 for x in self.numerators.tolist()], bool)

    def floats(self) -> NDArray[np.float64]:
        """Each number to a relative 2⁻⁵¹, unless it is outside the range of normal floats."""
        if self.numerators.dtype != object and self.denominator < 2**1000:
            return self.numerators.astype(np.float64) / float(self.denominator)
        return np.array([_quotient(x, self.denominator) for x in self.numerators.tolist()], float)


def _quotient(numerator: int | Fraction, denominator: int) -> float:
    try:
        return float(numerator / denominator)
    except OverflowError:
        return math.inf
