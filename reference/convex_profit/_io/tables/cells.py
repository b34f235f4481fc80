"""One cell of a table as a number, in any of the ways that people write one."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from convex_profit._engine.exact import rational
from convex_profit._io.places import quoted
from convex_profit.errors import InputError

_CURRENCIES = "$€£¥₹₩₽₺₪"
# Not Unicode's own folding, which would turn 10² into 102.
_SPELLINGS = str.maketrans("０１２３４５６７８９．，−’\u00a0\u2009\u202f", "0123456789.,-'   ")

_DASHES = "-–—"
_ACCOUNTING_ZERO = re.compile(f"([{_CURRENCIES}]) *[{_DASHES}]|[{_DASHES}] *([{_CURRENCIES}])")
_NO_CENTS = re.compile(f"(?<=[0-9][.,])[{_DASHES}]{{1,2}}$")  # as in the price 5,-
_FRACTION = re.compile(r"([0-9]+) ?/ ?([0-9]+)")
_DECIMAL = re.compile(r"(?=[.,]?[0-9])[0-9]*(?:(?P<mark>[.,])[0-9]*)?(?:[eE][+-]?[0-9]+)?")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}(?P<group>[.,' ])[0-9]{3}(?:(?P=group)[0-9]{3})*"
    r"(?:(?!(?P=group))(?P<mark>[.,])[0-9]+)?"
)
# In South Asia only the last group has three digits: 1,23,45,678.
_LAKHS = re.compile(
    r"[1-9][0-9]?(?P<group>[,' ])(?:[0-9]{2}(?P=group))+[0-9]{3}"
    r"(?:(?!(?P=group))(?P<mark>[.,])[0-9]+)?"
)
_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}\b.*|[0-9]{1,2}[-.] ?[^\W\d]{3}|[0-9]+:[0-9:.]+"
)
_DURATION = re.compile(r"[0-9]+ (?:(?:nano|micro|milli)?second|minute|hour|day|week)s?\b.*")


class Reading(NamedTuple):
    """A cell's number, and what its spelling shows about the file's conventions."""

    number: Fraction
    mark: str = ""  # the point or comma that was taken as the decimal mark
    group: str = ""  # what separates its thousands
    ambiguous: bool = False  # the mark could also separate thousands
    currency: str = ""


def read_cell(cell: str) -> Reading:
    """Read a cell that holds a number which is not negative, or say why it does not.

    Examples
    --------
    >>> read_cell("1.234,5 €")
    Reading(number=Fraction(2469, 2), mark=',', group='.', ambiguous=False, currency='€')
    """
    text = cell.translate(_SPELLINGS).strip()
    if not text:
        raise InputError("the cell is empty; write 0 if it means zero")
    if nil := _ACCOUNTING_ZERO.fullmatch(text):
        return Reading(Fraction(0), currency=nil[1] or nil[2])
    sign = text[0] if text[0] in "+-" else ""
    text = text.removeprefix(sign)
    currency = next((end for end in text[:1] + text[-1:] if end in _CURRENCIES), "")
    if currency:
        text = text.replace(currency, "", 1).strip()
        if not sign and text.startswith("-"):
            sign, text = "-", text[1:]
    reading = _unsigned(_NO_CENTS.sub("00", text) if text[-1:] in _DASHES else text)
    if reading is None:
        raise InputError(f"{quoted(cell)} is not a number{_hint(text)}")
    if sign == "-" and reading.number:
        raise InputError(f"must not be negative, but is {quoted(cell)}")
    return reading._replace(currency=currency) if currency else reading


def stored_text(value: object) -> str:
    """A stored float stands for the shortest decimal that gives it, which is what was typed."""
    if isinstance(value, float | np.floating):
        return str(value).removesuffix(".0")
    return "" if value is None else str(value)


def stored_cell(value: object) -> str:
    """Spell a stored 1.234 as 1234e-3: it is never ambiguous, whatever mark text cells use."""
    text = stored_text(value)
    if not isinstance(value, float | np.floating | Decimal) or "." not in text or "-" in text[:1]:
        return text
    _, digits, exponent = Decimal(text).as_tuple()
    return f"{''.join(map(str, digits))}e{exponent}"


def _unsigned(text: str) -> Reading | None:
    if match := _DECIMAL.fullmatch(text):
        ambiguous = bool(_AMBIGUOUS.fullmatch(text))
        return Reading(rational(text.replace(",", ".")), match["mark"] or "", "", ambiguous)
    if match := _GROUPED.fullmatch(text) or _LAKHS.fullmatch(text):
        number = rational(text.replace(match["group"], "").replace(",", "."))
        return Reading(number, match["mark"] or "", match["group"])
    if match := _FRACTION.fullmatch(text):
        return Reading(rational(f"{match[1]}/{match[2]}"))
    return None


def _hint(text: str) -> str:
    if not text.strip(_DASHES):
        return " but a dash; write 0 if it means zero"
    if _DURATION.fullmatch(text):
        return " but a duration; divide it by a unit, such as one second"
    if text.endswith("%"):
        return "; write a percentage as a plain number, such as 0.5 or 50"
    if text.startswith("="):
        return " but a formula; save its value instead"
    if _DATE.fullmatch(text):
        return " but a date or a time; a spreadsheet may have converted it"
    return ""
