"""Telling a comma between two arguments from one inside a number, as in 1,000 or 2,5."""

import re
from typing import NamedTuple

import sympy

from convex_profit._engine.formulas.syntax.tokens import Token
from convex_profit.errors import InputError

ADVICE = "write numbers as in 1000 or 2.5, and put a space after a comma between arguments"

_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}(\.\d*)?")
_DECIMAL = re.compile(r"(\d+|[1-9]\d{0,2}(\.\d{3})+),\d+([eE][+-]?\d+)?")


class Comma(NamedTuple):
    """A comma in a call, with the tokens on both sides."""

    before: Token
    column: int
    after: Token

    @property
    def is_spaced(self) -> bool:
        """Whether a space follows it."""
        return self.after.column > self.column + 1

    @property
    def number(self) -> str | None:
        """The number that it may be part of."""
        text = f"{self.before.text},{self.after.text}"
        is_tight = self.before.column + len(text) == self.after.column + len(self.after.text)
        is_number = self.before.kind == self.after.kind == "number" and is_tight
        return (
            text if is_number and (_THOUSANDS.fullmatch(text) or _DECIMAL.fullmatch(text)) else None
        )


def doubts(commas: list[Comma], arguments: list[sympy.Expr], *, is_logarithm: bool) -> list[str]:
    """Refuse a call in which a comma seems to be part of a number; say so where it only may be."""
    found = []
    for comma in commas:
        is_padded = comma.after.kind == "number" and re.match(r"0\d", comma.after.text)
        if is_padded and comma.before.kind == "number":
            raise _ambiguous(comma)
        # Max(x - 1,5) would be pointless with one argument.
        if comma.number is None or (len(arguments) == 2 and not is_logarithm):
            continue
        if is_logarithm:
            is_likely = arguments[-1] not in (2, 10)
        else:
            has_two_constants = sum(not each.free_symbols for each in arguments) > 1
            is_likely = has_two_constants or any(each.is_spaced for each in commas)
        if is_likely or _THOUSANDS.fullmatch(comma.number):
            raise _ambiguous(comma)
        found.append(f"column {comma.column}: {comma.number} is read as two arguments; {ADVICE}")
    return found[:1]


def _ambiguous(comma: Comma) -> InputError:
    text = f"{comma.before.text[-20:]},{comma.after.text[:20]}"
    return InputError(f"column {comma.column}: the comma in {text} is ambiguous; {ADVICE}")
