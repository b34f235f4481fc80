"""Irrational numbers, held between rational bounds. A comparison is right, or it raises."""

from collections.abc import Callable, Sequence
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import total_ordering
from typing import Any, TypeAlias

Number: TypeAlias = Any  # An int, a Fraction, a `Real`, or whatever else adds and compares exactly.
Vector: TypeAlias = Sequence[Number]


class Undecided(ArithmeticError):
    """The bounds at hand are too wide to give an answer."""


@total_ordering
class Real:
    """A rational centre, plus rational multiples of unknowns that each lie between −1 and 1.

    Sums keep track of the unknowns, so x − x is exactly 0 however little is known of x.
    """

    def __init__(self, centre: Fraction, terms: dict[object, Number]) -> None:
        self.centre, self.terms, radius = centre, terms, sum(map(abs, terms.values()))
        self.lower, self.upper = centre - radius, centre + radius

    def __add__(self, other: Number) -> Number:
        if not isinstance(other, Real):
            return Real(self.centre + other, self.terms)
        terms = {x: self.terms.get(x, 0) + other.terms.get(x, 0) for x in self.terms | other.terms}
        centre, terms = self.centre + other.centre, {x: c for x, c in terms.items() if c}
        return Real(centre, terms) if terms else centre

    def __mul__(self, factor: Fraction | int) -> Number:
        terms = {x: Fraction(factor) * c for x, c in self.terms.items()}
        return Real(factor * self.centre, terms) if factor else Fraction(0)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __rsub__(self, other: Number) -> Number:
        return -self + other

    def __neg__(self) -> Number:
        return self * -1

    def __lt__(self, other: Number) -> bool:
        return sign(self - other) < 0

    def __eq__(self, other: object) -> bool:
        return sign(self - other) == 0 if isinstance(other, Real | Fraction | int) else False

    def __repr__(self) -> str:
        return f"Real({float(self.centre):.12g})"


def between(lower: Number, upper: Number) -> Number:
    """A number of which only these bounds are known."""
    radius = Fraction(upper - lower) / 2
    return Real(lower + radius, {object(): radius}) if radius else lower


def bounds(x: Number) -> tuple[Fraction, Fraction]:
    return (x.lower, x.upper) if isinstance(x, Real) else (Fraction(x), Fraction(x))


def sign(x: Number) -> int:
    lower, upper = bounds(x)
    if lower <= 0 <= upper and lower < upper:
        raise Undecided("two irrational numbers are too close to compare")
    return (lower > 0) - (upper < 0)


def given_zero(numbers: Vector, zero: Number) -> Vector:
    """The same numbers, less one unknown, which is eliminated as `zero` is known to be 0."""
    if not isinstance(zero, Real):
        return numbers
    x, c = max(zero.terms.items(), key=lambda term: abs(term[1]))
    return tuple(a - zero * (a.terms.get(x, 0) / c) if isinstance(a, Real) else a for a in numbers)


def dot(y: Vector, z: Vector) -> Number:
    return sum((a * b for a, b in zip(y, z, strict=True) if b), Fraction(0))


def solve(f: Callable[[Fraction], Number], target: Number, digits: int = 36) -> Number:
    """The x ≥ 0 with f(x) = target, where f is continuous, strictly increasing, and 0 at 0."""
    if target == 0:
        return Fraction(0)
    low, high = bounds(target)
    guess = _guess(f, low)
    simple = guess.limit_denominator(10**12)
    if low == high and abs(simple - guess) * 10**30 < guess and bounds(f(simple)) == (low, low):
        return simple
    margin = guess / 10 ** (digits if low == high else digits - 9)  # A vague target costs digits.
    below, above = guess - margin, guess + margin
    if bounds(f(below))[1] < low and high < bounds(f(above))[0]:
        return between(below, above)
    raise Undecided("the root of an equation could not be enclosed")


def _guess(f: Callable[[Fraction], Number], target: Fraction) -> Fraction:
    """The secant method on logarithms. It decides nothing, as `solve` checks the result."""
    with localcontext(Context(prec=45)):
        tried: list[tuple[Decimal, Decimal]] = []
        u = Decimal(0)
        for _ in range(100):
            ratio = bounds(f(Fraction(u.exp())))[0] / target
            miss = (Decimal(ratio.numerator) / ratio.denominator).ln()
            if abs(miss) < Decimal("1e-38") or (tried and miss == tried[-1][1]):
                break
            slope = (miss - tried[-1][1]) / (u - tried[-1][0]) if tried else 1
            tried.append((u, miss))
            u -= miss / slope
        return Fraction(u.exp())
