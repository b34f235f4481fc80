"""Recognizing R's row names: a first column that has no cell in the header."""

import re
from collections.abc import Iterable
from itertools import islice, takewhile

from convex_profit._io.places import quoted
from convex_profit._io.tables.header import Header, looks_numeric
from convex_profit.errors import InputError

_NOT_TEXT = {"na", "nan", "true", "false"}


def has_row_names(
    header: Header, sample: list[list[str]], lines: Iterable[str], delimiter: str
) -> bool:
    """Return whether the headings start above the second cell of each row.

    `sample` holds the first rows below the header, and `lines` the file's text. One cell too many
    can also come from a delimiter that ends each row, or from a decimal comma, so there must be
    a sign of R: row names that count up, or that are in quotes.

    Raises
    ------
    InputError
        If the rows make sense both with row names and with a delimiter at their end.
    """
    block = takewhile(lambda row: row != header.cells, sample)  # R repeats it when it appends
    rows = [row for row in block if "".join(row).strip() and not _is_comment(row)]
    if not header.cells[-1] or {len(row) for row in rows} != {len(header.cells) + 1}:
        return False
    names = [row[0].strip() for row in rows]
    if len(set(names)) < len(names) or not _holds_numbers(header, rows, shift=1):
        return False
    counting = len(rows) > 1 and any(
        names == [str(start + k) for k in range(len(rows))] for start in (0, 1)
    )
    in_quotes = _only_names_are_quoted(header, rows[0], lines, delimiter)
    last_is_used = any(row[-1].strip() for row in rows)
    if not _holds_numbers(header, rows, shift=0):
        return counting or in_quotes or (0 in header.numbers and last_is_used)
    if in_quotes and 0 in header.numbers:  # no writer quotes one column of numbers alone
        return True
    if last_is_used:
        return (counting and in_quotes) or (delimiter != "," and (counting or in_quotes))
    if counting or in_quotes:
        raise InputError(
            f"row {header.row} has one cell fewer than the rows below it; if these start with row "
            f"names, put {quoted(delimiter)} before the header, and if not, put it after"
        )
    return False


def _is_comment(row: list[str]) -> bool:
    return len(row) == 1 and row[0].startswith("#")


def _holds_numbers(header: Header, rows: list[list[str]], shift: int) -> bool:
    """Whether each column of numbers, moved right by `shift`, holds at least one.

    A few bad cells must not decide where the columns are.
    """
    columns = ([row[k + shift].strip() for row in rows] for k in header.numbers)
    return all(any(looks_numeric(x) or x.lower() in _NOT_TEXT for x in cells) for cells in columns)


def _only_names_are_quoted(
    header: Header, row: list[str], lines: Iterable[str], delimiter: str
) -> bool:
    """Whether this row's first cell is in quotes, while its value, one cell further on, is not."""
    if delimiter in row[0] and looks_numeric(row[0]):  # as "1,234" is, which needs its quotes
        return False
    start, mark = f'"{row[0]}"{delimiter}', re.escape(delimiter)
    bare = re.compile(f"{mark}{re.escape(row[header.numbers[0] + 1])}(?:{mark}|$)")
    below = islice(lines, header.row, header.row + 100)
    return any(line.startswith(start) and bare.search(line) for line in below)
