"""The positive root of an increasing function, as an exact number."""

from collections.abc import Callable

import sympy
from flint import arb, ctx

from convex_profit._engine.exact.real import Number, Real, symbolic, unknown
from convex_profit._engine.exact.recognition import nearby_rational
from convex_profit.errors import Undecided

# Under t·log(t), a price of p is reached only at a load of about exp(p).
_SQUARINGS = 64


def increasing_root(
    enclose: Callable[..., arb], residual: Callable[[Number], Number], *arguments: Number
) -> Real:
    """The x > 0 at which a strictly increasing function is zero. There must be one.

    The function is given twice: ``enclose(x, *arguments)`` on balls finds the root, and
    ``residual(x)`` on exact numbers gives the equation that proves its ties.
    """
    known: list[sympy.Expr] | None = None

    def equations() -> list[sympy.Expr]:
        nonlocal known
        if known is None:
            known = []  # Evaluating the residual may compare the root, and so come back here.
            known = [symbolic(residual(root))]
        return known

    def express(*_: sympy.Expr) -> sympy.Expr:
        guess = nearby_rational(root)
        try:
            if guess and residual(guess) == 0:
                return symbolic(guess)
        except Undecided:
            pass
        return unknown(root, equations)

    root = Real(lambda *balls: root_ball(lambda x: enclose(x, *balls)), express, *arguments)
    return root


def root_ball(function: Callable[[arb], arb]) -> arb:
    """Enclose the root between points where the sign is certain; NaN if none are found."""
    low, high = _outward(function, -1), _outward(function, 1)
    if low is None or high is None:
        return arb("nan")
    at_low, at_high = function(low), function(high)
    epsilon, last_side = arb(2) ** (4 - ctx.prec), 0
    for step in range(2 * ctx.prec):
        if not high - low > epsilon * high:
            break
        # Regula falsi with the Illinois rule; a bisection now and then bounds the worst case.
        x = (low - at_low.mid() * (high - low) / (at_high - at_low).mid()).mid()
        if high > 4 * low or step % 8 == 7 or not low < x < high:
            x = (low * high).sqrt().mid()
        value = function(x)
        if value < 0:
            low, at_low, at_high, last_side = x, value, at_high / (1 + (last_side < 0)), -1
        elif value > 0:
            high, at_high, at_low, last_side = x, value, at_low / (1 + (last_side > 0)), 1
        else:
            return _around(x, function, epsilon * x, low, high)
    return low.union(high)


def _outward(function: Callable[[arb], arb], side: int) -> arb | None:
    """A point below (-1) or above (1) the root, by repeated squaring."""
    x = arb(2) ** side
    for _ in range(_SQUARINGS):
        if side * function(x) > 0:
            return x
        x = x * x
    return None


def _around(x: arb, function: Callable[[arb], arb], radius: arb, low: arb, high: arb) -> arb:
    """Widen a point whose sign is uncertain, until the signs on both sides are certain."""
    while radius < (high - low).min(16 * x):
        left, right = low.max((x - radius).mid()), high.min((x + radius).mid())
        if function(left) < 0 < function(right):
            return left.union(right)
        radius *= 16
    return low.union(high)
