"""Powers and elementary functions of exact numbers.

Outside its domain a function raises `ArithmeticError`.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import sympy
from flint import arb, fmpz

from convex_profit._engine.exact.balls import BALL_FUNCTIONS, ball_power
from convex_profit._engine.exact.rationals import rational
from convex_profit._engine.exact.real import Number, Real, real_power, shown, sign, unknown
from convex_profit._engine.exact.sealing import applied

_EXPONENT = 1_000  # The inverse of the slope of t^1.0001 would have millions of digits.
_DOMAINS: dict[str, Callable[[Number], bool]] = {
    "log": lambda x: x > 0,
    "coth": bool,
    "csch": bool,
    "acosh": lambda x: x >= 1,
    "atanh": lambda x: -1 < x < 1,
}


def power(base: Number | int, exponent: Fraction | int) -> Number:
    """``base**exponent``; a Fraction if a rational base and a moderate exponent give one."""
    if not isinstance(base, Real):
        base = rational(base)
    above, below = exponent.as_integer_ratio()
    if abs(above) > _EXPONENT * below and base > 0 and base != 1:
        huge: Real = Real(lambda x: ball_power(x, exponent), lambda _: unknown(huge, list), base)
        return huge
    if below == 1 and (above >= 0 or base):
        return base if above == 1 else base**above
    side = sign(base)
    if side < 0 or (side == 0 and exponent < 0):
        raise ArithmeticError(f"{shown(base)} has no real power {exponent}")
    if side == 0:
        return Fraction(0)
    if isinstance(base, Fraction):
        parts = (base.numerator, base.denominator)
        root = Fraction(*(int(fmpz(part).root(below)) for part in parts))
        if root**below == base:
            return root**above
    return real_power(base, exponent)


def elementary(name: str, argument: Number | int) -> Number:
    """The function that SymPy calls `name`, one of `BALL_FUNCTIONS`."""
    if isinstance(argument, int):
        argument = Fraction(argument)
    if name in _DOMAINS and not _DOMAINS[name](argument):
        raise ArithmeticError(f"{name} is undefined at {shown(argument)}")
    function = getattr(sympy, name)
    # By Lindemann's theorem, no other rational argument has a rational value.
    if isinstance(argument, Fraction) and argument in (0, 1):
        value = function(argument.numerator)
        if value.is_Integer:
            return Fraction(int(value))
    return Real(partial(_on_ball, name), partial(applied, function), argument)


def _on_ball(name: str, argument: arb) -> arb:
    return BALL_FUNCTIONS[name](argument)


def exp(number: Number | int) -> Number:
    """The exponential."""
    return elementary("exp", number)


def log(number: Number | int) -> Number:
    """The natural logarithm."""
    return elementary("log", number)
