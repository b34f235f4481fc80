"""Telling the rows of a table that are items from those that are not."""

from collections.abc import Iterable, Iterator, Sequence
from operator import eq, itemgetter
from typing import NamedTuple

from convex_profit._io.names import loosely
from convex_profit._io.tables.decimals import Cells
from convex_profit._io.tables.header import Header
from convex_profit._io.tables.labels import is_summary
from convex_profit.errors import InputError

# Rows are read in batches, so that a large file's cells are never all in memory as text.
_BATCH = 8_192


class Batch(NamedTuple):
    """Some items: their row numbers, the columns of their labels, and those of `Header.read`."""

    rows: list[int]
    labels: Sequence[list[str]]
    columns: Sequence[Cells]


class ItemRows:
    """The rows below a header, without empty ones, comments, repeated headers and totals.

    Attributes
    ----------
    totals : list of (row number, cells)
        The rows passed so far that are labelled as totals. The caller must check them.
    """

    def __init__(self, header: Header, rows: Iterable[list[str]]) -> None:
        self._header = header
        self._rows = rows
        self._named = max(k for k, cell in enumerate(header.cells) if cell) + 1
        self._headings = list(map(loosely, header.cells))
        self.totals: list[tuple[int, list[str]]] = []

    def batches(self) -> Iterator[Batch]:
        """Yield the items, some thousands at a time."""
        header, label = self._header, self._header.label
        value, full = header.numbers[0], len(header.cells)
        used = itemgetter(*header.labels, *header.read)
        width = None  # of the first item's row
        numbers: list[int] = []
        cells: list[str] = []  # flat: a list for each row would keep the garbage collector busy
        for number, row in enumerate(self._rows, header.row + 1):
            if not (len(row) == width == full and row[value][:1].isdigit()):
                if self._is_filler(row):
                    continue
                width = width or len(row)
                self._check_width(number, row, width)
            if is_summary(row[label]):
                self.totals.append((number, row))
                continue
            numbers.append(number)
            cells += used(row)
            if len(numbers) == _BATCH:
                yield self._batch(numbers, cells)
                numbers, cells = [], []
        yield self._batch(numbers, cells)

    def _batch(self, numbers: list[int], cells: list[str]) -> Batch:
        labels = len(self._header.labels)
        cells, step = list(map(str.strip, cells)), labels + len(self._header.read)
        columns = [cells[k::step] for k in range(step)]
        return Batch(numbers, columns[:labels], columns[labels:])

    def _is_filler(self, row: list[str]) -> bool:
        text = "".join(row).strip(" \t\n\u00a0\ufeff\x1a")  # \x1a ends a file from DOS
        if not text or (len(row) == 1 and text.startswith(("#", "```"))):
            return True
        return len(row) >= self._named and all(map(eq, map(loosely, row), self._headings))

    def _check_width(self, number: int, row: list[str], width: int) -> None:
        """Refuse a row whose cells may have slipped into the wrong columns."""
        header, named = self._header, self._named
        if len(row) == width == len(header.cells):
            return
        # Delimiters at the end of a line are harmless if every row has them, or if a slip
        # would have pushed a cell that cannot be empty past the last column.
        harmless = len(row) == width or named - 1 in (header.id, *header.numbers)
        if harmless and len(row) >= named and not "".join(row[named:]).strip():
            return
        expected = f"the header has {named}"
        if len(row) == named:
            expected = f"the rows above have {width}"
        advice = "; a cell that holds the delimiter needs quotes" if len(row) > named else ""
        if len(row) == width == named + 1:
            advice += ", and a column of row names needs a cell in the header"
        cells = "1 cell" if len(row) == 1 else f"{len(row)} cells"
        raise InputError(f"row {number} has {cells}, but {expected}{advice}")
