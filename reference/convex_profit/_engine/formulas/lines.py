"""Conditions that are linear in one variable, as those of a tariff are. They need no solver."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import sympy


class Line(NamedTuple):
    """`slope`·`x` + `offset`. A constant has no `x`."""

    x: sympy.Symbol | None
    slope: Fraction
    offset: Fraction
    root: Fraction
    """Where it is zero, if it has a slope."""


class End(NamedTuple):
    """One end of an interval, and the place in a list of the inequality that sets it."""

    point: Fraction
    is_open: bool
    place: int


@lru_cache(maxsize=2**16)
def as_line(node: sympy.Expr) -> Line | None:
    """`node` as a line with rational coefficients, if it is written as one."""
    offset, rest = node.as_coeff_Add(rational=True)
    slope, x = rest.as_coeff_Mul(rational=True)
    if not (x.is_Symbol or rest == 0):
        return None
    return line_of(x if slope else None, Fraction(slope.p, slope.q), Fraction(offset.p, offset.q))


def line_of(x: sympy.Symbol | None, slope: Fraction, offset: Fraction) -> Line:
    """The line with these coefficients."""
    return Line(x, slope, offset, -offset / slope if slope else offset)


def interval(inequalities: Iterable[tuple[int, Line, bool]]) -> tuple[End | None, End | None]:
    """The lower and upper end of where all these lines are ≥ 0; None if there is no such end.

    Each line has a slope, and comes with its place and with whether it must be positive.
    """
    low = high = None
    for place, line, is_open in inequalities:
        root, rises = line.root, line.slope.numerator > 0
        if rises and (low is None or (root, is_open) > low[:2]):
            low = End(root, is_open, place)
        if not rises and (high is None or (root, not is_open) < (high.point, not high.is_open)):
            high = End(root, is_open, place)
    return low, high


def is_empty(low: End | None, high: End | None) -> bool:
    """Whether no number lies between these ends."""
    if low is None or high is None:
        return False
    return low.point > high.point or (low.point == high.point and (low.is_open or high.is_open))
