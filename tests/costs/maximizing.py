"""Maximizing the surplus with mpmath alone, to check conjugates against.

It shares no code with the package, and needs neither derivatives nor smoothness: bisection for
one resource and the ellipsoid method for more, both on difference quotients.
"""

from fractions import Fraction
from functools import cache

import mpmath
import sympy
from mpmath import mpf

from convex_profit._engine.exact import bounds

DIGITS = 100
TOLERANCE = mpf(10) ** -20
# A surplus past this, at the small prices that the tests use, counts as unbounded.
HUGE = 10**4


def number(value):
    if isinstance(value, sympy.Expr):
        return mpf(sympy.N(value, DIGITS)._to_mpmath(4 * DIGITS))
    value = bounds(value, 100)[0] if not isinstance(value, int | str) else Fraction(value)
    return mpf(value.numerator) / value.denominator


@cache
def _function(cost):
    return sympy.lambdify(cost.variables, cost.expression, "mpmath")


def maximize(cost, prices, enough=mpmath.inf):
    """The highest surplus found, and its load. The search stops early past `enough`."""
    with mpmath.workdps(DIGITS):
        g, prices = _function(cost), [number(price) for price in prices]

        def surplus(load):
            return mpmath.fdot(prices, load) - g(*load)

        search = _bisection if len(prices) == 1 else _ellipsoid
        return search(surplus, len(prices), enough)


def _bisection(surplus, _, enough):
    """On the load's logarithm, so that it reaches suprema that no load attains."""
    low, high = mpf(-120), mpf(55)
    for _ in range(110):
        middle = (low + high) / 2
        load = mpmath.exp(middle)
        value = surplus([load])
        if value > enough:
            break
        rising = surplus([load * (1 + mpf(10) ** -35)]) - value > mpf(10) ** -95 * (1 + load)
        low, high = (middle, high) if rising else (low, middle)
    return value, [load]


def _ellipsoid(surplus, size, enough):
    side, step = mpf(10) ** 7, mpf(10) ** -45
    centre = [side / (2 + mpf(i) / 7) for i in range(size)]
    axes = [[side * size * (i == j) for j in range(size)] for i in range(size)]
    stretch, squeeze = size / mpmath.sqrt(size**2 - 1), 1 - mpmath.sqrt(mpf(size - 1) / (size + 1))
    best = -mpmath.inf, centre
    for _ in range(3000 * size):
        slopes = [(z <= 0) - (z > side) for z in centre]
        if feasible := not any(slopes):
            value = surplus(centre)
            best = max(best, (value, centre))
            moved = ([z + step * (i == j) for j, z in enumerate(centre)] for i in range(size))
            slopes = [(surplus(load) - value) / step for load in moved]
        ascent = [mpmath.fdot(column, slopes) for column in zip(*axes, strict=True)]
        # By concavity, nothing in the ellipsoid beats the centre by more than this.
        gain = mpmath.norm(ascent)
        if feasible and (gain < TOLERANCE / 10 or value > enough):
            return best
        ascent = [entry / gain for entry in ascent]
        shift = [mpmath.fdot(row, ascent) for row in axes]
        centre = [z + s / (size + 1) for z, s in zip(centre, shift, strict=True)]
        axes = [
            [stretch * (entry - squeeze * s * a) for entry, a in zip(row, ascent, strict=True)]
            for row, s in zip(axes, shift, strict=True)
        ]
    raise AssertionError("the ellipsoid method did not converge")


def confirm(cost, prices, *claims):
    """Assert that each claimed conjugate is the maximum. Return where that maximum lies."""
    infinite = [claim is sympy.oo or isinstance(claim, float) for claim in claims]
    value, load = maximize(cost, prices, HUGE if any(infinite) else mpmath.inf)
    if any(infinite):
        assert all(infinite), (cost, prices, claims)
        assert value > HUGE, (cost, prices, value)
        return "unbounded"
    with mpmath.workdps(DIGITS):
        for claim in claims:
            assert abs(number(claim) - value) <= TOLERANCE * (1 + abs(value)), (cost, prices, claim)
    used = sum(z > 1e-4 for z in load)
    return "origin" if not used else "interior" if used == len(load) else "face"
