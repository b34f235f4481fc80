"""Short rationals on a known side of a number, or of a matrix."""

from fractions import Fraction

from flint import arb, fmpq, fmpq_mat

from convex_profit import limits
from convex_profit._engine.exact import Number, Real, ball, workprec
from convex_profit._engine.exact.real import to_fraction
from convex_profit.errors import LimitError

_MAGNITUDE = 2**16
"""Numbers past 2**this are refused, and those below 2**-this are only bounded by it."""


def enclose(number: Number, bits: int) -> tuple[Fraction, Fraction]:
    """Return rationals on both sides, as a rule within a relative 2**-bits.

    Unlike `exact.bounds` this never tries to prove a zero: a wide answer is still a right one.
    """
    if not isinstance(number, Real):
        return number, number
    extra = 32
    while (found := ball(number, bits + extra)).rel_accuracy_bits() < bits:
        if extra >= limits.PRECISION:
            break
        extra *= 4
    with workprec(bits + 8):
        if not abs(found) < arb(2) ** _MAGNITUDE:
            raise LimitError(f"a cost or price is past the limit of 2^{_MAGNITUDE}")
        if abs(found) < arb(2) ** -_MAGNITUDE:
            return Fraction(-1, 2**_MAGNITUDE), Fraction(1, 2**_MAGNITUDE)
        return to_fraction(found.lower()), to_fraction(found.upper())


def round_down(x: Fraction, bits: int) -> Fraction:
    """Round x down by a relative 2**-bits at most. A short fraction is left as it is."""
    top, bottom = x.numerator, x.denominator
    if min(top.bit_length(), bottom.bit_length()) <= bits:
        return x
    shift = max(0, bits + 1 + bottom.bit_length() - top.bit_length())
    return Fraction((top << shift) // bottom, 1 << shift)


def as_float(x: Fraction) -> float:
    """The nearest float, or an infinite one."""
    return float(ball(x, 64))


def semidefinite(balls: list[list[arb]]) -> fmpq_mat:
    """The midpoints of balls around a semidefinite matrix, with the diagonal raised by the radii.

    A resource whose curvature is not positive and finite is left out.
    """
    least, most = arb(2) ** -_MAGNITUDE, arb(2) ** _MAGNITUDE
    scales = {
        i: row[i].upper().sqrt().mid()
        for i, row in enumerate(balls)
        if least < row[i].upper() < most and all(entry.is_finite() for entry in row)
    }
    result = fmpq_mat(len(balls), len(balls))
    for i, scale in scales.items():
        excess = arb(0)
        for j in scales:
            entry = balls[max(i, j)][min(i, j)]
            result[i, j] = entry.mid().fmpq() if abs(entry.mid()) > least else fmpq(0)
            excess += (entry.rad() + least) / scales[j]
        result[i, i] = (balls[i][i].mid() + excess * scale).upper().fmpq()
    return result
