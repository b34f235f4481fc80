"""Numbers as they are written to JSON."""

import decimal
import math
from contextlib import suppress
from fractions import Fraction
from typing import Any

import flint

from convex_profit import limits
from convex_profit._engine.exact import Number, bounds, closed_form

# More than a float holds, so `approx` is good to its last digit or so.
_BITS = 64


def rational_text(number: Fraction | int) -> str:
    """Return "p/q", or "p" for an integer, at any length: `str` refuses past 4,300 digits."""
    return str(flint.fmpq(number.numerator, number.denominator))


def rational_to_json(number: Fraction | int) -> int | float | str:
    """Return what `json.dumps` must be given for this number to read back exactly.

    Examples
    --------
    >>> [rational_to_json(Fraction(text)) for text in ["3", "0.1", "1/3"]]
    [3, 0.1, '1/3']
    """
    if number.denominator == 1 and abs(number.numerator) <= 2**53:
        return number.numerator
    nearest = _nearest_float(number)
    if nearest is not None and Fraction(repr(nearest)) == number:
        return nearest
    text = rational_text(number)
    if len(text) > limits.DIGITS:
        # As a fraction, 1e-1000 would be past the limit on digits when it is read back.
        exactly = decimal.Context(prec=limits.DIGITS, traps=[decimal.Inexact])
        with suppress(decimal.Inexact):
            return str(exactly.normalize(exactly.divide(number.numerator, number.denominator)))
    return text


def real_to_json(number: Number | int | float) -> dict[str, Any] | str:
    """Return a result as JSON: a float near it, rationals that enclose it, and its closed form.

    The enclosure is within a relative 1e-9. `exact` is None where no closed form is known, and
    `approx` is None beyond the range of floats. Infinity is the text "inf".

    Examples
    --------
    >>> real_to_json(Fraction(53, 4))
    {'approx': 13.25, 'lower': '53/4', 'upper': '53/4', 'exact': '53/4'}
    >>> real_to_json(math.inf)
    'inf'
    """
    if isinstance(number, float):
        if not math.isinf(number):
            raise TypeError(f"a result must be exact, but this is the float {number}")
        return str(number)
    if isinstance(number, int | Fraction):  # It may be very long, so it is written out only once.
        text = rational_text(Fraction(number))
        return {"approx": _nearest_float(number), "lower": text, "upper": text, "exact": text}
    lower, upper = bounds(number, _BITS)
    return {
        "approx": _nearest_float((lower + upper) / 2),
        "lower": rational_text(lower),
        "upper": rational_text(upper),
        "exact": rational_text(lower) if lower == upper else _closed_text(number),
    }


def _nearest_float(number: Fraction | int) -> float | None:
    try:
        return float(number)
    except OverflowError:
        return None


def _closed_text(number: Any) -> str | None:
    form = closed_form(number)
    try:
        return None if form is None else str(form).replace("**", "^")
    except ValueError:  # it holds an integer too long for `str`, and so for any reader
        return None
