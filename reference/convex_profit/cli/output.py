"""Printing. Whatever a user or another program wrote stays plain text."""

import json
import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Context
from enum import IntEnum
from fractions import Fraction
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from convex_profit._engine.exact import Number

_LONGEST_EXACT = 24
_MOST_LISTED = 12
_HUGE = 2**20_000  # Writing out the digits of a longer fraction would take seconds.


class Status(IntEnum):
    """Exit statuses. 70 is our own fault; the last two are the shell's for SIGINT and SIGPIPE."""

    DONE = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    LIMIT = 3
    INTERNAL = 70
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def prepare_streams() -> None:
    """Make the standard streams safe to use, even those that were closed before we started."""
    # Python leaves None for a closed stream. Its stand-in also keeps a file that is opened later
    # from getting its descriptor. That of standard output is read-only, so a result cannot be
    # lost in silence.
    for name, flags in (("stdin", os.O_RDONLY), ("stdout", os.O_RDONLY), ("stderr", os.O_WRONLY)):
        if getattr(sys, name) is None:
            mode = "r" if name == "stdin" else "w"
            setattr(sys, name, os.fdopen(os.open(os.devnull, flags), mode, encoding="utf-8"))
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")


def abandon(stream: TextIO) -> None:
    """Discard what cannot be written to a stream. Python would try again at exit, and complain."""
    with suppress(OSError), open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


def plain(text: str) -> str:
    """One line, with every character that a terminal would act on written as an escape."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def say(text: str = "") -> None:
    """Print a paragraph on standard output."""
    print(textwrap.fill(plain(text), _width(), break_long_words=False, break_on_hyphens=False))


def note(text: str) -> None:
    """Print one line on standard error. If that fails, the command goes on without it."""
    try:
        print(plain(text), file=sys.stderr, flush=True)
    except OSError:
        abandon(sys.stderr)


def print_json(document: object) -> None:
    """Print a command's one JSON document."""
    print(json.dumps(document, allow_nan=False))


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print aligned columns. Long cells wrap, and none is cut."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False)
    for heading in headings:
        table.add_column(Text(plain(heading)), overflow="fold")
    for row in rows:
        table.add_row(*(Text(plain(cell)) for cell in row))
    console = Console(width=_width())
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def show(number: "Number | float") -> str:
    """A number for a person: exact if that is short, and marked ≈ where it is rounded."""
    from convex_profit._engine.exact import ball, bounds, simplest
    from convex_profit.model.files import real_to_json

    if isinstance(number, Fraction) and max(map(abs, number.as_integer_ratio())) > _HUGE:
        return "≈ " + str(ball(number, 64).str(8, radius=False))
    real = real_to_json(number)
    if isinstance(real, str) or isinstance(number, float):
        return str(real)
    exact = real["exact"] if len(real["exact"] or "") <= _LONGEST_EXACT else None
    if exact and exact.lstrip("-").isdigit():
        return str(exact)
    lower, upper = bounds(simplest(number), 32)
    middle = (lower + upper) / 2
    rounded = Context(prec=8).divide(middle.numerator, middle.denominator)
    digits = format(rounded, "g")
    return digits if lower == rounded == upper else f"{exact or ''} ≈ {digits}".lstrip()


def listing(names: Sequence[str]) -> str:
    """Ids, with a count in place of the rest of a long list."""
    more = len(names) - _MOST_LISTED
    return (", ".join(names[:_MOST_LISTED]) + (f" and {more:,} more" if more > 0 else "")) or "none"


def _width() -> int:
    return min(100, shutil.get_terminal_size((100, 24)).columns)
