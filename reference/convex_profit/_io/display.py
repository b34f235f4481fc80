"""Showing an object briefly: as Python at a prompt, or as a table in a notebook."""

from collections.abc import Iterable, Sequence, Sized
from fractions import Fraction
from html import escape
from itertools import islice

PASTED = 50
"""An object with up to this many items prints in full."""

_ROWS = 20
_CELL = 120


def literal(number: Fraction) -> int | str:
    """Return what stands for this number in Python that can be pasted, with no import.

    Examples
    --------
    >>> [literal(Fraction(text)) for text in ["3", "7.5", "-0.057", "1/30"]]
    [3, '15/2', '-0.057', '1/30']
    """
    if number.denominator == 1:
        return number.numerator
    if number.denominator > 16 and 10**12 % number.denominator == 0:  # 49.99, but 15/2
        whole, decimals = divmod(abs(number) * 10**12, 10**12)
        return f"{'-' * (number < 0)}{whole}.{int(decimals):012}".rstrip("0")
    return str(number)


def shortened(text: str, length: int = _CELL) -> str:
    """Return the text, or its start if it is longer than this."""
    return text if len(text) <= length else text[: length - 3] + "..."


def counted(things: Sized, noun: str) -> str:
    """Return the repr of a few things, or else how many they are."""
    return repr(things) if len(things) <= PASTED else f"<{len(things):,} {noun}>"


def html_table(
    headings: Sequence[object], rows: Iterable[Sequence[object]], count: int, caption: str = ""
) -> str:
    """Return the first of `count` rows as a table for `_repr_html_`. All text stays text.

    `rows` may be lazy: only those that are shown are read.
    """

    def line(tag: str, cells: Sequence[object]) -> str:
        shown = (f"<{tag}>{escape(shortened(str(cell)))}</{tag}>" for cell in cells)
        return f"<tr>{''.join(shown)}</tr>"

    body = [line("td", row) for row in islice(rows, _ROWS)]
    if count > len(body):
        body.append(f'<tr><td colspan="{len(headings)}">and {count - len(body):,} more</td></tr>')
    # Without these classes a notebook typesets what stands between two dollar signs.
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        + (f"<caption>{escape(caption)}</caption>" if caption else "")
        + f"<thead>{line('th', headings)}</thead><tbody>{''.join(body)}</tbody></table>"
    )
