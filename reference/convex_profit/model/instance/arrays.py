"""Items from an array of values and a matrix of sizes."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convex_profit._io.containers import (
    as_array,
    evaluated,
    is_array,
    is_sparse,
    named_columns,
    row_labels,
    stored_array,
)
from convex_profit._io.names import loosely, resource_order
from convex_profit._io.places import located, quoted
from convex_profit._io.tables.alignment import (
    has_labels,
    index_of_ids,
    is_shuffled_count,
    row_orders,
)
from convex_profit._io.tables.arrays import exact_column, holds_amounts
from convex_profit._io.tables.column import Column
from convex_profit._io.tables.frames import check_index
from convex_profit._io.vectors import exact, exact_size, in_order
from convex_profit.errors import ConvexProfitError, InputError
from convex_profit.model.constraints.validation import item_id
from convex_profit.model.costs import Cost
from convex_profit.model.instance.items import Items


def items_from_arrays(values: Any, sizes: Any, ids: Any, resources: Sequence[str]) -> Items:
    """Return the items of `Instance.from_arrays`, which share no memory with the arguments."""
    arrays, indexes = {"values": as_array(values, "values")}, {"values": row_labels(values)}
    count = len(arrays["values"])
    sizes = evaluated(sizes)
    for name, array, index in _size_columns(sizes, count, resources):
        arrays[name], indexes[name] = array, index
    _require_items_in_rows(sizes, indexes["values"], resources)
    if ids is not None:
        arrays["ids"] = _id_array(ids, count)
        if (index := index_of_ids(arrays["ids"], row_labels(ids), indexes.values())) is not None:
            indexes["ids"] = index
    for name, order in row_orders(indexes).items():
        arrays[name] = arrays[name][order]
    names = None if ids is None else _ids(arrays.pop("ids"))
    value_array, *size_arrays = arrays.values()
    columns = [_column(value_array, "values[{}]", exact)]
    columns += [_column(x, f"sizes[{{}}, {k}]", exact_size) for k, x in enumerate(size_arrays)]
    if (index := next(filter(has_labels, indexes.values()), None)) is not None:
        check_index(index, columns)
    return Items(names, columns)


def require_plain_order(cost: Cost) -> None:
    """Refuse to guess which column is which, where the alphabet puts x10 before x2."""
    natural = sorted(cost.resources, key=_natural)
    for found, expected in zip(cost.resources, natural, strict=True):
        if found != expected:
            raise InputError(
                f"the cost's resources are in alphabetical order, which puts {quoted(found)} "
                f"before {quoted(expected)}; say in which order the columns of sizes are, "
                f"with Cost(text, resources) or resources={natural}"
            )


def _natural(name: str) -> list[str | int]:
    parts = re.split(r"([0-9]{1,100})", name.casefold())
    return [int(part) if k % 2 else part for k, part in enumerate(parts)]


def _size_columns(
    sizes: Any, count: int, resources: Sequence[str]
) -> list[tuple[str, NDArray[Any], Any]]:
    """Return for each resource a name for messages, its column, and that column's index."""
    shape = (count, len(resources))
    if named := named_columns(sizes):
        # One by one, as the columns of a data frame may differ in type.
        arrays = [as_array(column, f"sizes[{heading!r}]") for heading, column in named]
        for array in arrays:
            _require_shape((len(array), len(arrays)), shape)
        order = resource_order([heading for heading, _ in named], resources, "sizes")
        return [
            (f"sizes for {resource!r}", arrays[k], row_labels(named[k][1]))
            for resource, k in zip(resources, order, strict=True)
        ]
    matrix, index = _matrix(sizes, count, resources), row_labels(sizes)
    _require_shape(matrix.shape, shape)
    return [
        (f"sizes for {resource!r}", as_array(matrix[:, k], f"sizes[:, {k}]"), index)
        for k, resource in enumerate(resources)
    ]


def _matrix(sizes: Any, count: int, resources: Sequence[str]) -> NDArray[Any]:
    if is_sparse(sizes):
        if sizes.ndim == 2:  # before it is made dense, which a wrong shape may be too large for
            _require_shape(sizes.shape, (count, len(resources)))
        sizes = sizes.toarray()
    if is_array(sizes):
        sizes = sizes if np.ma.isMaskedArray(sizes) else stored_array(sizes, "sizes")
        if sizes.ndim != 1 or sizes.dtype != object:
            flat = sizes.shape == (count,) and (len(resources) == 1 or not count)
            matrix: NDArray[Any] = sizes.reshape(count, len(resources)) if flat else sizes
            return matrix
    rows = as_array(sizes, "sizes")
    matrix = np.empty((len(rows), len(resources)), object)
    for k, row in enumerate(rows):
        matrix[k] = np.fromiter(_row(row, f"sizes[{k}]", resources), object)
    return matrix


def _row(row: Any, place: str, resources: Sequence[str]) -> Sequence[Any]:
    if is_sparse(row):
        row = as_array(row, place, "resource")
    if isinstance(row, str) or not hasattr(row, "__len__"):
        row = as_array([row] if len(resources) == 1 else row, place)
    if len(row) != len(resources):
        raise InputError(f"{place} has {len(row)} numbers, for {len(resources)} resources")
    return in_order(row, resources, place)


def _require_shape(found: tuple[int, ...], expected: tuple[int, int]) -> None:
    if found != expected:
        raise InputError(
            f"sizes: expected shape {expected}, a row for each value and a column "
            f"for each resource, got shape {found}"
        )


def _require_items_in_rows(sizes: Any, items: Any, resources: Sequence[str]) -> None:
    """Refuse a square table whose labels show that it has a column for each item."""
    headings = [heading for heading, _ in named_columns(sizes)] if len(resources) > 1 else []
    wanted, rows = set(map(loosely, resources)), row_labels(sizes)
    if not headings or {loosely(str(heading)) for heading in headings} == wanted:
        return
    short = rows is not None and len(rows) == len(resources)
    if (short and {loosely(str(label)) for label in rows} == wanted) or (
        has_labels(items) and not is_shuffled_count(items) and set(headings) == set(items)
    ):
        raise InputError("sizes: its labels show a column for each item; give each item a row")


def _column(array: NDArray[Any], place: str, read: Callable[[object], Fraction]) -> Column:
    if array.dtype == bool and read is exact_size:
        array = array.astype(np.int64)
    if holds_amounts(array):
        return exact_column(array)
    numbers = []
    for k, entry in enumerate(array):
        try:
            numbers.append(number := read(entry))
            if number < 0:
                raise InputError(f"must not be negative, but is {entry}")
        except ConvexProfitError as error:
            raise located(place.format(k), error) from None
    return Column.of(numbers)


def _id_array(ids: Any, count: int) -> NDArray[Any]:
    array = np.arange(ids.start, ids.stop, ids.step) if isinstance(ids, range) else ids
    array = as_array(array, "ids")
    if len(array) != count:
        raise InputError(f"ids: there are {len(array)}, for {count} values")
    return array


def _ids(array: NDArray[Any]) -> list[str] | NDArray[Any]:
    if array.dtype.kind in "iu":
        return array.copy()
    if array.dtype.kind in "mM":  # `tolist` would give some as counts of nanoseconds
        raise InputError("ids: these are dates or durations; convert them to text")
    names: list[str] = []
    try:
        names.extend(map(item_id, array.tolist()))
    except InputError as error:
        raise located(f"ids[{len(names)}]", error) from None
    return names
