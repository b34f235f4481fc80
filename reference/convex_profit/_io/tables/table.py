"""From the rows of a table, wherever they were stored, to exact items."""

from array import array
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from convex_profit import limits
from convex_profit._io.tables.cell_columns import Marks, NumberColumn, read_flags
from convex_profit._io.tables.column import Column
from convex_profit._io.tables.header import Header, looks_numeric
from convex_profit._io.tables.labels import distinct_labels, suspects
from convex_profit._io.tables.rows import Batch, ItemRows
from convex_profit._io.tables.totals import check_summaries, check_totals
from convex_profit.errors import InputError, LimitError

_ONE_ROW = "if the header takes two rows, put all headings in one row and delete the other"


class Irregular(Exception):
    """The fast reader met a row that is not simply an item, so the general one must take over."""


class Table(NamedTuple):
    """A header and the rows below it."""

    header: Header
    rows: Iterable[list[str]]
    usual_decimal: str | None = None  # the decimal mark that the kind of file implies
    shortcut: Iterable[Batch] | None = None  # the same items, unless it raises `Irregular`


class Gathered(NamedTuple):
    """A table that has been read, in compact form, so that the file's bytes can be let go."""

    header: Header
    ids: list[str] | None
    rows: Sequence[int]
    columns: list[NumberColumn]
    thousands: str | None
    totals: list[tuple[int, list[str]]]
    suspects: dict[int, str]
    flags: list[bool] | None

    def finish(self) -> tuple[list[str] | None, list[Column]]:
        """Return the ids, if there are any, and the exact columns of the value and the sizes."""
        exact = [column.finish(self.thousands) for column in self.columns]
        check_summaries(self.suspects, exact, self.rows)
        check_totals(self.totals, self.header, exact, self.rows)
        return self.ids, exact


def gather(table: Table, decimal: str | None) -> Gathered:
    """Read a table's rows."""
    if table.shortcut is not None:
        with suppress(Irregular):
            return _gather(table, table.shortcut, [], decimal)
    source = ItemRows(table.header, table.rows)
    return _gather(table, source.batches(), source.totals, decimal)


def _gather(
    table: Table, batches: Iterable[Batch], totals: list[tuple[int, list[str]]], decimal: str | None
) -> Gathered:
    header, marks = table.header, Marks()
    columns = [NumberColumn(header.cells[k], marks, k != header.numbers[0]) for k in header.numbers]
    flags: list[bool] | None = None if header.flag is None else []
    ids: list[str] = []
    suspected: dict[int, str] = {}
    rows = array("l")
    for batch in batches:
        rows.fromlist(batch.rows)
        if len(rows) > limits.ITEMS:
            raise LimitError(f"there are more than {limits.ITEMS:,} items, which is the limit")
        try:
            for column, cells in zip(columns, batch.columns, strict=False):
                column.extend(cells, batch.rows)
        except InputError as error:
            if _continues(header, batch):
                raise InputError(f"{error}; {_ONE_ROW}") from None
            raise
        if flags is not None:
            flags += read_flags(batch.columns[-1], batch.rows, header.cells[header.read[-1]])
        suspected |= suspects(batch.labels, batch.rows)
        if header.id is not None:
            ids += batch.labels[0]

    thousands = marks.thousands_mark(decimal, table.usual_decimal)
    distinct = None if header.id is None else distinct_labels(ids, rows, header)
    return Gathered(header, distinct, rows, columns, thousands, totals, suspected, flags)


def _continues(header: Header, batch: Batch) -> bool:
    """Whether the row just below a file's header has no number, as a row of units has none."""
    firsts = (cells[0] for cells in batch.columns)
    texts = [cell for cell in firsts if isinstance(cell, str) and not looks_numeric(cell)]
    return batch.rows[0] == header.row + 1 > 0 and len(texts) == len(batch.columns)
