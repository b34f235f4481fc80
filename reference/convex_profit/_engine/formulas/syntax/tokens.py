"""Splitting a cost expression into numbers, names and operators."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from convex_profit import limits
from convex_profit._engine.formulas.syntax.names import continues_name
from convex_profit.errors import InputError, LimitError

_NUMBER = re.compile(r"(?P<digits>[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE](?P<exponent>[+-]?[0-9]+))?")
_QUOTED = re.compile(r"`((?:[^`]|``)*)`")
_OPERATOR = re.compile(r"\*\*|<=|>=|[-+*/^(),<>&|−×·⋅≤≥ˆ＾∗÷]")
_LIBRARY = re.compile(r"(np|numpy|jnp|math|Math|sympy|sp|torch|cvxpy|cp)\.[A-Za-z]\w*", re.ASCII)

# Formulas are often pasted from a typeset page, and some keyboards type ˆ for ^.
_SPELLINGS = {
    **dict.fromkeys(["**", "ˆ", "＾"], "^"),
    **dict.fromkeys("×·⋅∗", "*"),
    "−": "-",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
}

_HINTS = {
    "[]{}": "only round brackets are used",
    "=!": "a cost is one expression, and its conditions use <, <=, > and >=",
    "\"'": "put a name with spaces or signs in `backticks`",
    "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿⁱˣʸᵗᵏ": "write a power as x^2",
    ";": "separate arguments by a comma and a space, and write decimals with a point",
    "‐‑‒–—ー": "write a minus sign as -",
    "√": "write a root as sqrt(x)",
    "%": "write 5% as 0.05",
    "\\": "write plain text such as x^2/2, not LaTeX",
}


class Token(NamedTuple):
    """One word of an expression. Columns count characters from 1."""

    kind: Literal["number", "name", "quoted", "operator", "end"]
    text: str
    column: int

    def __str__(self) -> str:
        if self.kind == "end":
            return "the end"
        return repr(self.text if len(self.text) <= 30 else self.text[:27] + "...")


def tokenize(text: str) -> Iterator[Token]:
    """Yield the tokens of `text`, and then one of kind "end"."""
    # A spreadsheet's formula begins with =.
    start = text.index("=") + 1 if text.lstrip().startswith("=") else 0
    while start < len(text):
        column, end = start + 1, start + 1
        if text[start].isspace():
            pass
        elif match := _NUMBER.match(text, start):
            yield Token("number", match[0], column)
            end = match.end()
        elif match := _OPERATOR.match(text, start):
            yield Token("operator", _SPELLINGS.get(match[0], match[0]), column)
            end = match.end()
        elif match := _QUOTED.match(text, start):
            yield Token("quoted", match[1].replace("``", "`"), column)
            end = match.end()
        elif match := _LIBRARY.match(text, start):
            yield Token("name", match[0], column)
            end = match.end()
        elif continues_name("", text[start]):
            while end < len(text) and continues_name(text[end - 1], text[end]):
                end += 1
            yield Token("name", text[start:end], column)
        else:
            raise InputError(f"column {column}: {_complaint(text[start])}")
        start = end
    yield Token("end", "", len(text) + 1)


def number(text: str) -> Fraction:
    """The exact value of a number token."""
    digits, _, exponent = text.lower().partition("e")
    if len(digits.replace(".", "")) > limits.DIGITS:
        raise LimitError(f"a number has more than {limits.DIGITS} digits")
    if len(exponent) > 20 or abs(int(exponent or 0)) > limits.EXPONENT:
        raise LimitError(f"a number's exponent is beyond ±{limits.EXPONENT}")
    return Fraction(digits) * Fraction(10) ** int(exponent or 0)


def _complaint(character: str) -> str:
    if character == "`":
        return "this backtick is never closed"
    hints = [f"; {hint}" for characters, hint in _HINTS.items() if character in characters]
    code = "" if character.isascii() else f" (U+{ord(character):04X})"
    return f"unexpected character {character!r}{code}{''.join(hints)}"
