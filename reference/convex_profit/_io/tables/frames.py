"""Tables in memory: a data frame, or a mapping of columns. Rows are counted from 0."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convex_profit._io.places import quoted
from convex_profit._io.tables.arrays import as_array, exact_column, holds_amounts
from convex_profit._io.tables.cell_columns import decimal_mark
from convex_profit._io.tables.cells import stored_cell, stored_text
from convex_profit._io.tables.column import Column
from convex_profit._io.tables.header import Header, Wanted, match_header
from convex_profit._io.tables.labels import distinct_labels, is_summary, suspects
from convex_profit._io.tables.table import Table, gather
from convex_profit._io.tables.totals import check_totals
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


def named_columns(table: Any) -> list[tuple[object, Any]]:
    """Return the headings and columns of a mapping, a data frame or a structured array."""
    if isinstance(table, Mapping) or (hasattr(table, "iloc") and table.ndim == 2):
        return list(table.items())  # pandas lets a heading be repeated
    names = getattr(getattr(table, "dtype", None), "names", None)
    names = names or getattr(table, "column_names", None) or getattr(table, "columns", ())
    return [(name, table[name]) for name in names]


def read_frame(
    table: Any, wanted: Wanted, decimal: str | None
) -> tuple[list[str] | None, list[Column]]:
    """Return the ids, if it has any, and the exact columns of the value and the sizes."""
    try:
        return _read(table, wanted, decimal_mark(decimal))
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
    named = _index(table, [name for name, _ in named]) + named
    header = match_header(-1, [stored_text(name) for name, _ in named], wanted)
    used = {
        k: as_array(named[k][1], f"column {quoted(header.cells[k])}")
        for k in (*header.numbers, *header.labels)
    }
    rows = range(len(used[header.numbers[0]]))
    for k, array in used.items():
        if len(array) != len(rows):
            first, other = (quoted(header.cells[j]) for j in (header.numbers[0], k))
            raise InputError(f"column {other} has {len(array)} rows, but {first} has {len(rows)}")

    # Numbers that are stored as such need no reading, unless some row needs a closer look.
    labels = [_labels(used[k]) for k in header.labels if k == header.id or _is_text(used[k])]
    if all(holds_amounts(used[k]) for k in header.numbers) and not any(
        any(map(is_summary, each)) for each in labels
    ):
        columns = [exact_column(used[k]) for k in header.numbers]
        ids = None if header.id is None else distinct_labels(labels[0], rows, header)
        check_totals([], suspects(labels, rows), header, columns, rows)
        return ids, columns
    return gather(Table(header, _rows(header, used, len(rows)), "."), decimal).finish()


def _index(table: Any, headings: list[object]) -> list[tuple[object, Any]]:
    """A pandas index counts as the first columns, as in `to_csv`, unless it only numbers rows."""
    if not hasattr(table, "iloc"):
        return []
    levels = map(table.index.get_level_values, range(table.index.nlevels))
    telling = (each for each in levels if each.name is not None or _is_text(each))
    return [(each.name, each) for each in telling if each.name not in headings]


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
