"""From the rows of a table, wherever they were stored, to exact items."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from convex_profit import limits
from convex_profit.errors import InputError, LimitError
from convex_profit.files.cells import read_cell
from convex_profit.files.columns import Marks, NumberColumn
from convex_profit.files.header import Header
from convex_profit.files.places import at, quoted
from convex_profit.files.rows import ItemRows
from convex_profit.instance import Column, Items

# Rows are read in batches, so that a large file's cells are never all in memory as text.
_BATCH = 8_192


class Table(NamedTuple):
    """A header and the rows below it."""

    header: Header
    rows: Iterable[list[str]]
    usual_decimal: str | None  # the decimal mark that the kind of file implies
    check_ids: Callable[[list[str], list[int]], None]  # given the ids and their row numbers


def read_items(table: Table, decimal: str | None) -> Items:
    """Return a table's items. Without an id column, they are named "1", "2" and so on."""
    header, marks = table.header, Marks()
    columns = [NumberColumn(header.cells[k], marks) for k in header.numbers]
    source = ItemRows(header, table.rows)
    stream = iter(source)
    ids: list[str] = []
    numbers: list[int] = []
    while True:
        start, batch = len(numbers), []
        for number, row in islice(stream, _BATCH):
            numbers.append(number)
            batch.append(row)
        if not batch:
            break
        if len(numbers) > limits.ITEMS:
            raise LimitError(f"there are more than {limits.ITEMS:,} items, which is the limit")
        for k, column in zip(header.numbers, columns, strict=True):
            column.extend([row[k].strip() for row in batch], numbers[start:])
        if header.id is not None:
            ids += [row[header.id].strip() for row in batch]

    thousands = marks.thousands_mark(decimal, table.usual_decimal)
    exact = [column.finish(thousands) for column in columns]
    if source.totals:
        _check_labelled_totals(source, header, exact, numbers)
    elif len(numbers) > 3 and all(map(_ends_in_its_sum, exact)) and exact[0].numerators[-1]:
        raise InputError(
            f"row {numbers[-1]} is the sum of the rows above it; delete it if it is a total, "
            "or move it up if it is an item"
        )
    if header.id is None:
        return Items([str(k) for k in range(1, len(numbers) + 1)], exact)
    _check_distinct(ids, numbers, header.cells[header.id])
    table.check_ids(ids, numbers)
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


def _check_labelled_totals(
    source: ItemRows, header: Header, columns: list[Column], numbers: list[int]
) -> None:
    """A row is left out as a total only if it says so, comes last, and does add up."""
    for number, row in source.totals:
        adds_up = bool(numbers) and number > numbers[-1]
        for k, column in zip(header.numbers, columns, strict=True):
            if adds_up and row[k].strip():
                with at(f"row {number}, column {quoted(header.cells[k])}"):
                    cell = read_cell(row[k])
                # A total is often the one number long enough to have its thousands separated.
                stated = [cell.number, cell.number * 1000] if cell.ambiguous else [cell.number]
                adds_up = any(_agree(column.total(), candidate) for candidate in stated)
        if not adds_up:
            raise InputError(
                f"row {number} is labelled {quoted(row[source.label].strip())}, but is not a last "
                "row of sums; delete it if it is a summary, or rename it if it is an item"
            )


def _ends_in_its_sum(column: Column) -> bool:
    return _agree(column.total(slice(-1)), column.total([-1]))


def _agree(total: Fraction, stated: Fraction) -> bool:
    """A spreadsheet adds in floating point, so its sums are off in their last digits."""
    return abs(total - stated) * 10**9 <= total
