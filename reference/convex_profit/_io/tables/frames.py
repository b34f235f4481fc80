"""Tables in memory: a data frame, or a mapping of columns. Rows are counted from 0."""

from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convex_profit._io.containers import as_array, evaluated, named_columns, row_labels
from convex_profit._io.places import quoted
from convex_profit._io.tables.alignment import has_labels, index_of_ids, row_orders
from convex_profit._io.tables.arrays import exact_column, holds_amounts
from convex_profit._io.tables.cell_columns import decimal_mark
from convex_profit._io.tables.cells import stored_cell, stored_text
from convex_profit._io.tables.column import Column
from convex_profit._io.tables.header import Header, Wanted, match_header
from convex_profit._io.tables.labels import distinct_labels, is_summary, suspects
from convex_profit._io.tables.table import Table, gather
from convex_profit._io.tables.totals import check_summaries, check_totals
from convex_profit.errors import InputError

# Messages about a table name the flags of the command line.
_ARGUMENTS = {
    "--cost": "the cost",
    "--value-column": "value_column",
    "--id-column": "id_column",
    "--decimal point": "decimal='point'",
    "--decimal comma": "decimal='comma'",
    "--decimal": "decimal",
}


def read_frame(
    table: Any, wanted: Wanted, decimal: str | None
) -> tuple[list[str] | None, list[Column]]:
    """Return the ids, if it has any, and the exact columns of the value and the sizes."""
    try:
        return _read(evaluated(table), wanted, decimal_mark(decimal))
    except InputError as error:
        message = str(error)
    for flag, argument in _ARGUMENTS.items():
        message = message.replace(flag, argument)
    raise InputError(message)


def _read(table: Any, wanted: Wanted, decimal: str | None) -> tuple[list[str] | None, list[Column]]:
    named = named_columns(table)
    if not named:
        raise InputError(
            "a table is a data frame, or maps each heading to its column; "
            f"this {type(table).__name__} has no columns"
        )
    if any(isinstance(name, tuple) for name, _ in named):
        raise InputError("the header has several rows; give each column one name")
    levels = _index_columns(table, named)
    named = levels + named
    header = match_header(-1, [stored_text(name) for name, _ in named], wanted)
    used = _used_columns(header, [column for _, column in named], len(levels))
    rows = range(len(used[header.numbers[0]]))

    # Numbers that are stored as such need no reading, unless a row of totals is among them.
    labels = [
        _labels(used[k])
        for k in header.labels
        if k == header.id or (k in used and _is_text(used[k]))
    ]
    if all(holds_amounts(used[k]) for k in header.numbers) and not any(
        any(map(is_summary, each)) for each in labels
    ):
        columns = [exact_column(used[k]) for k in header.numbers]
        ids = None if header.id is None else distinct_labels(labels[0], rows, header)
        check_summaries(suspects(labels, rows), columns, rows)
        check_totals([], header, columns, rows)
    else:
        ids, columns = gather(Table(header, _rows(header, used, len(rows)), "."), decimal).finish()
    index = row_labels(table if levels else named[header.numbers[0]][1])
    if has_labels(index) and len(index) == len(columns[0].numerators):  # no total was left out
        check_index(index, columns)
    return ids, columns


def _used_columns(header: Header, columns: list[Any], levels: int) -> dict[int, NDArray[Any]]:
    """Return the columns of numbers and of labels, by position, with their rows matched."""
    names = [f"column {quoted(cell)}" for cell in header.cells]
    needed = [k for k in (*header.numbers, header.id) if k is not None]
    used = {k: as_array(columns[k], names[k]) for k in needed}
    for k in header.labels:
        if k not in used:
            with suppress(InputError):  # a column that no item needs may hold anything
                used[k] = as_array(columns[k], names[k])
    first, count = header.numbers[0], len(used[header.numbers[0]])
    for k, array in used.items():
        if len(array) != count:
            raise InputError(
                f"{names[k]} has {len(array)} rows, but {quoted(header.cells[first])} has {count}"
            )
        if k in header.numbers[1:] and array.dtype == bool:
            used[k] = array.astype(np.int64)
    indexes = {names[k]: row_labels(columns[k]) for k in header.numbers if k >= levels}
    if (id := header.id) is not None and id >= levels:
        index = index_of_ids(used[id], row_labels(columns[id]), indexes.values())
        indexes |= {} if index is None else {names[id]: index}
    orders = row_orders(indexes)
    return {k: x[orders[names[k]]] if names[k] in orders else x for k, x in used.items()}


def _index_columns(table: Any, named: list[tuple[object, Any]]) -> list[tuple[object, Any]]:
    """A pandas index counts as the first columns, as in `to_csv`, unless it only numbers rows."""
    if not hasattr(table, "iloc"):
        return []
    headings = [name for name, _ in named]
    telling = (each for each in _levels(table.index) if each.name is not None or _is_text(each))
    return [(each.name, each) for each in telling if each.name not in headings]


def check_index(index: Any, columns: list[Column]) -> None:
    """Raise `InputError` if a pandas index shows that one of these rows summarizes others."""
    labels = [_labels(as_array(each, "the index")) for each in _levels(index) if _is_text(each)]
    rows = range(len(index))
    check_summaries(suspects(labels, rows), columns, rows, from_index=True)


def _levels(index: Any) -> list[Any]:
    return [index.get_level_values(k) for k in range(index.nlevels)]


def _is_text(array: NDArray[Any]) -> bool:
    return array.dtype.kind not in "biuf"


def _labels(array: NDArray[Any]) -> list[str]:
    if array.dtype.kind in "iu":
        return list(map(str, array.tolist()))
    return ["" if _is_missing(cell) else stored_text(cell).strip() for cell in array]


def _is_missing(cell: object) -> bool:
    return not isinstance(cell, str) and str(cell) in ("None", "nan", "<NA>", "NaT")


def _rows(header: Header, used: dict[int, NDArray[Any]], count: int) -> list[list[str]]:
    cells = np.full((count, len(header.cells)), "", object)
    for k, array in used.items():
        # A missing number is not made an empty cell, or a row of them would be passed over.
        numbers = (stored_cell(cell) or repr(cell) for cell in array)
        cells[:, k] = list(numbers) if k in header.numbers else _labels(array)
    return list(cells.tolist())
