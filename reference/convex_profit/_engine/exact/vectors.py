"""Vectors of exact numbers."""

from collections.abc import Iterable
from fractions import Fraction

from convex_profit._engine.exact.real import Number


def dot(left: Iterable[Number], right: Iterable[Number]) -> Number:
    """The inner product of two vectors of equal length."""
    return sum((a * b for a, b in zip(left, right, strict=True)), Fraction(0))
