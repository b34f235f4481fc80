"""Columns of cells as exact numbers, with one decimal mark for the whole table."""

import numpy as np

from convex_profit._io.places import located, quoted
from convex_profit._io.tables.cells import Reading, read_cell
from convex_profit._io.tables.column import Column
from convex_profit._io.tables.decimals import Cells, Decimals, decimal_column, scan
from convex_profit.errors import ConvexProfitError, InputError

_OTHER = {".": ",", ",": "."}
_NAME = {".": "point", ",": "comma"}
_TRUTHS = {"true": "1", "false": "0"}
_YES = ["1", "1.0", "1,0", "true", "t", "yes", "y", "accept", "accepted"]
_NO = ["0", "0.0", "0,0", "false", "f", "no", "n", "reject", "rejected"]
_FLAGS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)


def decimal_mark(option: str | None) -> str | None:
    """Return the mark that a user names, as "," or as "comma"."""
    for mark, name in _NAME.items():
        if option in (mark, name):
            return mark
    if option is not None:
        raise InputError(f"--decimal must be point or comma, not {quoted(str(option))}")
    return None


def read_flags(cells: Cells, rows: list[int], heading: str) -> list[bool]:
    """Return the meaning of cells that each say yes or no."""
    meanings = {cell: _FLAGS.get(cell.strip().lower()) for cell in set(cells)}
    if None in meanings.values():
        row, cell = next(x for x in zip(rows, cells, strict=True) if meanings[x[1]] is None)
        found = quoted(cell.strip()) if cell.strip() else "an empty cell"
        raise InputError(
            f"row {row}, column {quoted(heading)}: expected 1 or 0, true or false, or yes or no, "
            f"but found {found}"
        )
    return [meanings[cell] is True for cell in cells]


class Marks:
    """What a table shows about its points and commas. Each fact keeps the first cell to show it."""

    def __init__(self) -> None:
        self.decimal: dict[str, str] = {}
        self.grouping: set[str] = set()
        self.ambiguous: dict[str, str] = {}

    def note(self, reading: Reading, cell: str) -> None:
        if reading.group in _OTHER:
            self.grouping.add(reading.group)
            self.decimal.setdefault(_OTHER[reading.group], cell)
        elif reading.mark:
            (self.ambiguous if reading.ambiguous else self.decimal).setdefault(reading.mark, cell)

    def thousands_mark(self, given: str | None, usual: str | None) -> str | None:
        """Return the mark that separates thousands in cells such as 1,234, if either does.

        `given` is the user's decimal mark, and `usual` the one to take if no cell shows any.
        """
        if given is not None:
            if cell := self.decimal.get(_OTHER[given]):
                raise InputError(f"{cell} does not fit --decimal {_NAME[given]}")
            return _OTHER[given]
        if len(self.decimal) == 2:
            (first, earlier), (second, later) = self.decimal.items()
            raise InputError(
                f"{later} needs a decimal {_NAME[second]}, but {earlier} needs a decimal "
                f"{_NAME[first]}; use one of them throughout"
            )
        decimal = next(iter(self.decimal), usual)
        for mark, cell in self.ambiguous.items():
            # A thousandfold error is too costly to infer from the other mark's use alone.
            if mark != decimal and mark not in self.grouping:
                raise InputError(
                    f"{cell} is ambiguous; give --decimal {_NAME[mark]} if its {_NAME[mark]} "
                    f"starts the decimals, or --decimal {_NAME[_OTHER[mark]]} if it separates "
                    "thousands"
                )
        return next(iter(self.grouping), None)


class NumberColumn:
    """One column, gathered a batch of rows at a time."""

    def __init__(self, heading: str, marks: Marks, is_size: bool) -> None:
        self._is_size = is_size
        self._heading = heading
        self._marks = marks
        self._batches = [scan([])]
        self._length = 0
        self._others: dict[int, Reading] = {}  # the cells that are not plain, by position
        self._currency = ""

    def extend(self, cells: Cells, rows: list[int]) -> None:
        """Take the next cells, which stand in these rows."""
        batch = scan(cells)
        # Plain cells that are spelled alike show the same, so the first of each kind is enough.
        singly = ~batch.plain
        for mark in b".,":
            for kind in (batch.ambiguous, ~batch.ambiguous):
                singly[np.flatnonzero(kind & (batch.mark == mark))[:1]] = True
        for i in np.flatnonzero(singly).tolist():
            cell = cells[i] if isinstance(cells, list) else cells[i].decode("latin-1").strip()
            reading = self._read(cell, rows[i])
            if not batch.plain[i]:
                self._others[self._length + i] = reading
        self._batches.append(batch)
        self._length += len(cells)

    def _read(self, cell: str, row: int) -> Reading:
        place = f"row {row}, column {quoted(self._heading)}"
        try:
            reading = read_cell(_TRUTHS.get(cell.lower(), cell) if self._is_size else cell)
        except ConvexProfitError as error:
            raise located(place, error) from None
        self._marks.note(reading, f"{place}: {quoted(cell)}")
        self._currency = self._currency or reading.currency
        if reading.currency not in ("", self._currency):
            raise InputError(f"{place}: {quoted(cell)} is not in {self._currency}, as those above")
        return reading

    def finish(self, thousands: str | None) -> Column:
        """Return the exact column, now that the meaning of cells such as 1,234 is known."""
        cells = Decimals(*map(np.concatenate, zip(*self._batches, strict=True)))
        self._batches.clear()
        if thousands is not None:
            cells.exponent[cells.ambiguous & (cells.mark == ord(thousands))] += 3
        others = {
            i: other.number * 1000 if other.ambiguous and other.mark == thousands else other.number
            for i, other in self._others.items()
        }
        return decimal_column(cells, others)
