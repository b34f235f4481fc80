"""Getting entries and labels out of other libraries' containers, without changing any.

pandas, Polars, Arrow, SciPy and xarray are recognized by their attributes, so none is needed.
"""

from collections.abc import Iterable, Mapping, Set
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convex_profit._io.extras import one_line
from convex_profit.errors import InputError

# The methods that run a lazy table: of Polars, of an Arrow stream, of an Arrow dataset, of Dask.
_RUNNERS = ("collect", "read_all", "to_table", "compute")


def evaluated(table: Any) -> Any:
    """Return a lazy table's content, and anything else as it is."""
    runner = next((name for name in _RUNNERS if hasattr(type(table), name)), None)
    try:
        return table if runner is None else getattr(table, runner)()
    except Exception as error:
        raise InputError(f"this {type(table).__name__} fails: {one_line(error)}") from error


def named_columns(table: Any) -> list[tuple[object, Any]]:
    """Return the headings and columns of a table in memory; none if it is not a table."""
    if is_sparse(table):  # one format of sparse matrix is a dict
        return []
    if isinstance(table, Mapping) or (hasattr(table, "iloc") and table.ndim == 2):
        return list(table.items())  # pandas lets a heading be repeated
    if hasattr(table, "column_names"):  # and so does Arrow
        return list(zip(table.column_names, table.columns, strict=True))
    if _is_arrow(table) and str(table.type).startswith("struct"):
        return list(zip([field.name for field in table.type], table.flatten(), strict=True))
    if hasattr(getattr(table, "dtype", None), "to_schema"):  # a Polars column of structs
        table = table.struct.unnest()
    if getattr(table, "ndim", None) == 2 and (headings := _coordinate(table, 1)) is not None:
        return [(name, table[:, k]) for k, name in enumerate(headings)]
    names = getattr(getattr(table, "dtype", None), "names", None) or getattr(table, "columns", ())
    return [(name, table[name]) for name in names]


def row_labels(entries: Any) -> Any:
    """Return the index of a pandas or xarray object, or None for a container without one."""
    return entries.index if hasattr(entries, "iloc") else _coordinate(entries, 0)


def _coordinate(entries: Any, axis: int) -> Any:
    is_xarray = hasattr(type(entries), "indexes") and len(entries.dims) > axis
    return entries.indexes.get(tuple(entries.dims)[axis]) if is_xarray else None


def is_sparse(entries: Any) -> bool:
    """Return whether this is one of SciPy's sparse matrices or arrays."""
    return hasattr(type(entries), "toarray")


def as_array(entries: Any, what: str, each: str = "item") -> NDArray[Any]:
    """Return a list or the like as an array of one dimension. `what` names it in an error.

    Each entry keeps its type, and a missing one stays missing.
    """
    if is_sparse(entries):
        if entries.ndim == 2 and 1 not in entries.shape:
            raise InputError(
                f"{what}: expected one entry for each {each}, got shape {entries.shape}"
            )
        return np.ravel(entries.toarray())
    if is_array(entries):
        array = stored_array(entries, what)
        if array.ndim != 1:
            raise InputError(f"{what}: expected one entry for each {each}, got shape {array.shape}")
        if np.ma.is_masked(entries):
            raise InputError(f"{what}: entry {np.ma.getmaskarray(entries).argmax()} is masked")
        return array
    if isinstance(entries, str | bytes | Mapping | Set) or not isinstance(entries, Iterable):
        raise InputError(f"{what}: expected a list or an array, got {type(entries).__name__}")
    # NumPy would find one type for all entries, and so round long integers to floats.
    return np.fromiter(entries, object)


def is_array(entries: Any) -> bool:
    """Return whether this container stores its entries in a type of its own."""
    return hasattr(entries, "__array__") or getattr(entries, "typecode", None) == "f"


def stored_array(entries: Any, what: str) -> NDArray[Any]:
    """Return what `np.asarray` does, except where that would change an entry or fail."""
    dtype = getattr(entries, "dtype", None)
    try:
        if hasattr(dtype, "pyarrow_dtype"):
            return _from_arrow(getattr(entries, "array", entries).__arrow_array__())
        if _is_arrow(entries):
            return _from_arrow(entries)
        if dtype is not None and hasattr(dtype, "fill_value"):
            # pandas widens a sparse column to the type of its fill value, which is float64.
            return np.asarray(entries, dtype.subtype if dtype.subtype.kind == "f" else object)
        if not isinstance(dtype, np.dtype) and "Int128" in str(dtype):  # Polars would panic
            return np.fromiter(entries.to_list(), object)
        return np.asarray(entries)
    except (TypeError, ValueError, NotImplementedError) as error:
        cause = " ".join(str(error).split())[:100]
        raise InputError(f"{what}: cannot read this {type(entries).__name__}: {cause}") from None


def _is_arrow(entries: Any) -> bool:
    return hasattr(type(entries), "null_count") and hasattr(type(entries), "type")


def _from_arrow(column: Any) -> NDArray[Any]:
    if hasattr(column.type, "run_end_type"):
        column = import_module("pyarrow.compute").run_end_decode(column)
    if not hasattr(column.type, "index_type"):
        return np.asarray(column)
    # Arrow's own conversion of a dictionary column puts some other entry in place of a null.
    parts = [_decoded(chunk) for chunk in getattr(column, "chunks", [column])]
    return np.concatenate(parts) if parts else np.empty(0)


def _decoded(chunk: Any) -> NDArray[Any]:
    entries = np.asarray(chunk.dictionary)
    if not chunk.indices.null_count:
        return entries[np.asarray(chunk.indices)]  # type: ignore[no-any-return]
    return np.fromiter(
        (None if k is None else entries[k] for k in chunk.indices.to_pylist()), object
    )
