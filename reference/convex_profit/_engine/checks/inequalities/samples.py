"""The points at which a claim is tried before a proof is sought. They can only refute it."""

import random
from fractions import Fraction
from functools import lru_cache

import sympy

from convex_profit._engine.checks.outcome import Capped, Point

_SCALES = [Fraction(10) ** k for k in (1, -1, 2, -2, 3, -4, 6, -8, 12, -16, 30, -30)]


@lru_cache(maxsize=256)
def sample_points(variables: tuple[sympy.Symbol, ...]) -> list[Point]:
    """Points of the orthant on many scales, always the same, with the most readable first."""
    generator = random.Random(0)
    d = len(variables)
    rows = [[c] * d for c in (*map(Fraction, ("1", "0", "2", "1/2", "3", "5")), *_SCALES)]
    for other in ("0", "2", "10", "1000", "1/1000"):
        rows += [[Fraction(other if i == j else 1) for i in range(d)] for j in range(min(d, 6))]
    for scale in (*[Fraction(1)] * 6, Fraction(1, 2), Fraction(1, 4), *_SCALES):
        rows.append([Fraction(generator.randint(1, 9)) * scale for _ in range(d)])
    for scales in (_SCALES[:4], _SCALES):
        rows += [[generator.choice([Fraction(1), *scales]) for _ in range(d)] for _ in range(8)]
    within = dict.fromkeys(tuple(map(_within, variables, row)) for row in rows)
    return [dict(zip(variables, row, strict=True)) for row in within]


def _within(x: sympy.Symbol, value: Fraction) -> Fraction:
    if not isinstance(x, Capped) or value <= x.capacity:
        return value
    return x.capacity if value == _SCALES[-2] else x.capacity * value / (x.capacity + value)
