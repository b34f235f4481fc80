"""Reading a number as the rational that was written."""

import numbers
import re
from decimal import Decimal
from fractions import Fraction

from convex_profit import limits
from convex_profit.errors import InputError, LimitError

_DECIMAL = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE](?P<exponent>[+-]?\d+))?", re.ASCII)


def rational(number: object) -> Fraction:
    """The rational that `number` spells. A float counts as the decimal that it prints as.

    Examples
    --------
    >>> rational(0.1), rational("7/2"), rational("2.5e-1")
    (Fraction(1, 10), Fraction(7, 2), Fraction(1, 4))
    """
    # A Fraction made of NumPy's integers keeps them, and they overflow.
    if type(number) is Fraction and type(number.numerator) is type(number.denominator) is int:
        return number
    if isinstance(number, numbers.Rational) and not isinstance(number, bool):
        return Fraction(int(number.numerator), int(number.denominator))
    if isinstance(number, bool) or not isinstance(number, str | Decimal | numbers.Real):
        raise InputError(f"expected a number, got {_shown(number)}")
    text = str(number)
    above, slash, below = text.partition("/")
    numerator = _decimal(above, text)
    if not slash:
        return numerator
    denominator = _decimal(below, text)
    if denominator == 0:
        raise InputError(f"{_shown(text)} divides by zero")
    return numerator / denominator


def _decimal(part: str, text: str) -> Fraction:
    mantissa, _, exponent = part.lower().partition("e")
    if (
        len(part) > limits.DIGITS
        and max(sum(map(str.isdigit, mantissa)), len(exponent)) > limits.DIGITS
    ):
        raise LimitError(f"{_shown(text)} is longer than the limit of {limits.DIGITS} digits")
    match = _DECIMAL.fullmatch(part.strip())
    if match is None:
        raise InputError(f"{_shown(text)} is not a number")
    if abs(int(match["exponent"] or 0)) > limits.EXPONENT:
        raise LimitError(f"the exponent of {_shown(text)} is past the limit of {limits.EXPONENT}")
    return Fraction(match[0])


def _shown(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else text[:37] + "..."
