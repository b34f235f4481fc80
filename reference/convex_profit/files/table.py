"""From the rows of a table, wherever they were stored, to exact items."""

from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from typing import NamedTuple
from unicodedata import normalize

from convex_profit import limits
from convex_profit.errors import InputError, LimitError
from convex_profit.files.columns import Marks, NumberColumn
from convex_profit.files.decoding import Text
from convex_profit.files.header import Header
from convex_profit.files.places import quoted
from convex_profit.files.regular import Irregular
from convex_profit.files.rows import Batch, ItemRows
from convex_profit.files.totals import check_totals
from convex_profit.instance import Items


class Table(NamedTuple):
    """A header and the rows below it."""

    header: Header
    rows: Iterable[list[str]]
    usual_decimal: str | None = None  # the decimal mark that the kind of file implies
    text: Text | None = None  # where the rows come from, unless from a workbook
    shortcut: Iterable[Batch] | None = None  # the same items, unless it raises `Irregular`


def read_items(table: Table, decimal: str | None) -> Items:
    """Return a table's items. Without an id column, they are named "1", "2" and so on."""
    if table.shortcut is not None:
        with suppress(Irregular):
            return _items(table, table.shortcut, [], decimal)
    source = ItemRows(table.header, table.rows)
    return _items(table, source.batches(), source.totals, decimal)


def _items(
    table: Table, batches: Iterable[Batch], totals: list[tuple[int, list[str]]], decimal: str | None
) -> Items:
    header, marks = table.header, Marks()
    columns = [NumberColumn(header.cells[k], marks) for k in header.numbers]
    ids: list[str] = []
    numbers: list[int] = []
    for batch in batches:
        numbers += batch.rows
        if len(numbers) > limits.ITEMS:
            raise LimitError(f"there are more than {limits.ITEMS:,} items, which is the limit")
        for column, cells in zip(columns, batch.columns, strict=True):
            column.extend(cells, batch.rows)
        if header.id is not None:
            ids += map(partial(normalize, "NFC"), batch.labels)

    thousands = marks.thousands_mark(decimal, table.usual_decimal)
    exact = [column.finish(thousands) for column in columns]
    check_totals(totals, header, exact, numbers)
    if header.id is None:
        return Items([str(k) for k in range(1, len(numbers) + 1)], exact)
    _check_distinct(ids, numbers, header.cells[header.id])
    if table.text is not None:
        table.text.vouch_for(zip(numbers, ids, strict=True), "row")
    return Items(ids, exact)


def _check_distinct(ids: list[str], numbers: list[int], heading: str) -> None:
    if all(ids) and len(set(ids)) == len(ids):
        return
    first: dict[str, int] = {}
    for id, number in zip(ids, numbers, strict=True):
        place = f"row {number}, column {quoted(heading)}"
        if not id:
            raise InputError(f"{place}: the cell is empty, but every item needs an id")
        if first.setdefault(id, number) != number:
            raise InputError(f"{place}: {quoted(id)} is already the id of row {first[id]}")
