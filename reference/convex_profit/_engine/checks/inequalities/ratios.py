"""Quotients of FLINT polynomials, in lowest terms."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import NamedTuple

from flint import arb, fmpq, fmpq_mpoly

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.outcome import TooHard

HUGE = Fraction(10**400)
_TERMS = 300_000
_STEPS = 20_000_000


class Ratio(NamedTuple):
    """`above` / `below`."""

    above: fmpq_mpoly
    below: fmpq_mpoly

    @classmethod
    def of(cls, polynomial: fmpq_mpoly) -> Ratio:
        return cls(polynomial, polynomial**0)

    def plus(self, other: Ratio) -> Ratio:
        if self.below == other.below:
            return _lowest(self.above + other.above, self.below)
        shared = self.below.gcd(other.below)
        mine, theirs = other.below / shared, self.below / shared
        above = product(self.above, mine) + product(other.above, theirs)
        return _lowest(above, product(self.below, mine))

    def times(self, other: Ratio) -> Ratio:
        return _lowest(product(self.above, other.above), product(self.below, other.below))

    def raised(self, exponent: int) -> Ratio:
        above, below = self if exponent >= 0 else self[::-1]
        return _lowest(power(above, abs(exponent)), power(below, abs(exponent)))


def product(left: fmpq_mpoly, right: fmpq_mpoly) -> fmpq_mpoly:
    """The product, unless it would take long."""
    if (work := len(left) * len(right)) > _STEPS:
        raise TooHard
    spend(work // 16)
    if len(result := left * right) > _TERMS:
        raise TooHard
    return result


def power(base: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
    """The power, unless it would take long."""
    if exponent > 1 and len(base) > 1 and math.comb(len(base) + exponent - 1, exponent) > _TERMS:
        return product(power(base, exponent // 2), power(base, exponent - exponent // 2))
    spend(len(result := base**exponent))
    return result


def to_flint(value: Fraction) -> fmpq:
    """`value` as FLINT's rational."""
    return fmpq(value.numerator, value.denominator)


def from_flint(value: fmpq) -> Fraction:
    """`value` as Python's rational."""
    return Fraction(int(value.p), int(value.q))


def midpoint(enclosure: arb) -> fmpq | None:
    """The centre of a ball; None if it is not finite, or too far from 1 to write down."""
    if not enclosure.is_finite():
        return None
    mantissa, exponent = enclosure.mid().man_exp()
    return mantissa * fmpq(2) ** int(exponent) if abs(exponent) < 4000 else None


def estimate(enclosure: arb) -> Fraction:
    """A rough value for guiding a search, in which astronomical numbers are cut short."""
    if (centre := midpoint(enclosure)) is not None:
        return Fraction(0) if enclosure.contains(0) else from_flint(centre)
    return HUGE * ((enclosure > 1) - (enclosure < -1))


def round_fraction_of(value: Fraction) -> Fraction:
    """A power of two that is at most 1, and at most half of |value|."""
    exponent = value.numerator.bit_length() - value.denominator.bit_length() - 2
    return Fraction(2) ** min(0, exponent)


def _lowest(above: fmpq_mpoly, below: fmpq_mpoly) -> Ratio:
    if below.is_one():
        return Ratio(above, below)
    if below.is_zero():
        raise TooHard
    spend((len(above) + len(below)) * above.context().nvars())
    shared = above.gcd(below) * below.leading_coefficient()
    return Ratio(above / shared, below / shared)
