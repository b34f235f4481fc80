"""Finding a table's header, and the columns that are needed in it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from convex_profit import limits
from convex_profit._io.names import loosely
from convex_profit._io.places import quoted
from convex_profit.errors import InputError, LimitError

_NUMBER = re.compile(r"\W{0,2}[0-9](?:[0-9.,/]|[\s'’](?=[0-9]{3}))*([eE][+-]?[0-9]+)? ?\W?")
_FURTHER = 20  # times as many rows are searched for a header, only to explain a refusal


class Wanted(NamedTuple):
    """The names of the columns to read; None stands for the usual name."""

    resources: Sequence[str]
    value: str | None
    id: str | None
    flag: str | None = None  # a column of yes or no, which need not be there


class Header(NamedTuple):
    """A header, its row number, and the positions of the wanted columns in it."""

    row: int  # -1 in a data frame, whose items are counted from 0
    cells: list[str]
    numbers: list[int]  # the value, then each resource
    id: int | None
    flag: int | None = None

    @property
    def read(self) -> list[int]:
        """The columns whose cells are read: the numbers, and then the flag if there is one."""
        return self.numbers if self.flag is None else [*self.numbers, self.flag]

    @property
    def label(self) -> int:
        """The column that names a row: that of the ids, or else the first."""
        return self.id or 0

    @property
    def labels(self) -> list[int]:
        """The columns that could call a row a total: without ids, those that lead the numbers."""
        if self.id is not None:
            return [self.id]
        others = [k for k in range(len(self.cells)) if k not in self.read]
        return [k for k in others if k < min(self.numbers)] or others[:1]


def looks_numeric(cell: str) -> bool:
    """Return whether a cell is more like a number than like a heading."""
    return bool(_NUMBER.fullmatch(cell.strip()))


def find_headers(tops: Mapping[str, list[list[str]]], wanted: Wanted) -> dict[str, Header]:
    """Return the header of each table that fits, best first. A table is given by its top rows.

    The tables are the sheets of a workbook, or one text split at each possible delimiter.
    """
    names = {loosely(name) for name in [wanted.value or "value", *wanted.resources]}
    best: dict[str, tuple[tuple[int, bool, int], int]] = {}
    for label, top in tops.items():
        filled = [(k, row) for k, row in enumerate(top) if "".join(row).strip()]
        for (k, row), (_, below) in zip(filled, [*filled[1:], (0, [])], strict=False):
            found = len(names.intersection(map(loosely, set(row))))
            # A title may list the names too, but numbers do not follow it.
            numbers_follow = len(below) > 1 and any(map(str.isdigit, "".join(below)))
            score = (found, numbers_follow, 0 if found == len(names) else len(row))
            if label not in best or score > best[label][0]:
                best[label] = (score, k)
    if not best:
        raise InputError(
            f"there is no header in the first {limits.HEADER_ROWS} rows: they are empty"
        )
    highest = max(score for score, _ in best.values())
    return {
        label: _header_at(k, tops[label], wanted)
        for label, (score, k) in sorted(best.items(), key=lambda entry: entry[1][0], reverse=True)
        if score == highest or score[0] == len(names)
    }


def refuse_late_header(rows: Iterable[list[str]], wanted: Wanted) -> None:
    """Raise `LimitError` if the header stands below the rows that are searched for it."""
    names = {loosely(name) for name in [wanted.value or "value", *wanted.resources]}
    for number, row in enumerate(islice(rows, _FURTHER * limits.HEADER_ROWS), 1):
        if len(row) >= len(names) and names.issubset(map(loosely, row)):
            if number <= limits.HEADER_ROWS:
                return
            raise LimitError(
                f"the header is in row {number}, past the limit of {limits.HEADER_ROWS} rows that "
                "are searched for it; delete some rows above it"
            )


def _header_at(k: int, top: list[list[str]], wanted: Wanted) -> Header:
    """Return the header in top[k], unless a heading that it lacks is in a row beside it."""
    names = [wanted.value or "value", *wanted.resources, *([wanted.id] if wanted.id else [])]
    missing = [name for name in names if loosely(name) not in map(loosely, top[k])]
    for j in (k - 1, k + 1, k - 2, k + 2) if missing else ():
        if 0 <= j < len(top) and not any(map(looks_numeric, top[j] if j > k else ())):
            upper, lower = sorted((j, k))
            stacked = map(" ".join, zip(top[upper], top[lower], strict=False))
            found = set(map(loosely, [*top[j], *stacked]))
            if name := next((name for name in missing if loosely(name) in found), None):
                raise InputError(
                    f"the header is spread over more than one row: {quoted(name)} needs row "
                    f"{j + 1} as well as row {k + 1}; put all headings in one row"
                )
    return _topmost(match_header(k + 1, top[k], wanted), top[:k])


def _topmost(header: Header, above: list[list[str]]) -> Header:
    """Titles above the header are passed over, but items must not be."""
    for number, row in enumerate(above, 1):
        if all(k < len(row) and looks_numeric(row[k]) for k in header.numbers):
            raise InputError(
                f"row {number} looks like an item, but stands above the header in row {header.row}"
            )
    return header


def match_header(row: int, cells: list[str], wanted: Wanted) -> Header:
    """Find the wanted columns among these headings."""
    place = f"row {row}" if row > 0 else "the header"
    cells = [cell.strip().lstrip("\ufeff") for cell in cells]

    def position(name: str | None, usual: str = "") -> int | None:
        # The spelling that the user gave tells `x` from `X`; the usual name cannot.
        found = [k for k, cell in enumerate(cells) if cell == name] or [
            k for k, cell in enumerate(cells) if cell and loosely(cell) == loosely(name or usual)
        ]
        if len(found) > 1:
            first, second = (f"column {k + 1} ({quoted(cells[k])})" for k in found[:2])
            raise InputError(
                f"{place}: {quoted(name or usual)} could be {first} or {second}; rename one"
            )
        return found[0] if found else None

    def needed(name: str | None, usual: str, advice: str) -> int:
        if (k := position(name, usual)) is None:
            shown = ", ".join(map(quoted, cells[:12])) + (", ..." if len(cells) > 12 else "")
            raise InputError(
                f"there is no column {quoted(name or usual)} ({place} has {shown}); {advice}"
            )
        return k

    value = needed(wanted.value, "value", "name the column of values with --value-column")
    advice = "each variable of --cost needs a column of its name"
    sizes = [needed(name, "", advice) for name in wanted.resources]
    for name, k in zip(wanted.resources, sizes, strict=True):
        if (other := wanted.resources[sizes.index(k)]) != name:
            raise InputError(
                f"{place}: {quoted(other)} and {quoted(name)} both mean column "
                f"{quoted(cells[k])}; spell it one way in --cost"
            )
    id = needed(wanted.id, "", "check --id-column") if wanted.id else position(None, "id")
    return Header(
        row, cells, [value, *sizes], id, position(None, wanted.flag) if wanted.flag else None
    )
