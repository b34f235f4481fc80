"""Finding a short exact form of a number."""

from fractions import Fraction

import sympy

from convex_profit._engine.exact.programs import Sealed, Unknown
from convex_profit._engine.exact.real import Number, Real, ball, symbolic, to_fraction
from convex_profit._engine.exact.sealing import is_too_deep, ordinary, sealed
from convex_profit.errors import LimitError

_BITS = 128
_READABLE = 200  # Operations in a closed form.


def nearby_rational(number: Real) -> Fraction | None:
    """A rational with few digits that agrees with `number` to many: a guess, to be verified."""
    enclosure = ball(number, _BITS)
    if enclosure.contains(0):
        return Fraction(0)
    if not 2.0**-_BITS < abs(enclosure) < 2.0**_BITS:
        return None
    guess = to_fraction(enclosure).limit_denominator(2 ** (_BITS // 3))
    return guess if enclosure.overlaps(ball(guess, _BITS)) else None


def simplest(number: Number) -> Number:
    """`number` as a Fraction if it is proved equal to a short one, and otherwise unchanged."""
    if not isinstance(number, Real):
        return number
    try:
        guess = nearby_rational(number)
        return guess if guess is not None and number == guess else number
    except LimitError:
        return number


def closed_form(number: Number) -> sympy.Expr | None:
    """An expression equal to `number`, or None if no readable one is known.

    Examples
    --------
    >>> from convex_profit._engine.exact import power
    >>> closed_form(power(8, Fraction(1, 2)) + 1)
    1 + 2*sqrt(2)
    """
    form = symbolic(simplest(number))
    if form.has(Unknown) or is_too_deep(form) or _operations(form) > _READABLE:
        return None
    return ordinary(min(form, sealed(sympy.expand_mul(form)), key=_operations))


def _operations(form: sympy.Expr) -> int:
    inner = (part.formula for part in sympy.preorder_traversal(form) if isinstance(part, Sealed))
    hidden = (part for formula in inner for part in formula.args)
    return int(sympy.count_ops(form)) + sum(1 + _operations(part) for part in hidden)
