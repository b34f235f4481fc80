"""Items from an array of values and a matrix of sizes."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convex_profit._engine.exact import rational
from convex_profit._io.names import loosely
from convex_profit._io.places import located, quoted
from convex_profit._io.tables.arrays import as_array, exact_column, holds_amounts
from convex_profit._io.tables.column import Column
from convex_profit._io.tables.frames import named_columns
from convex_profit.errors import ConvexProfitError, InputError
from convex_profit.model.constraints.validation import item_id
from convex_profit.model.costs import Cost
from convex_profit.model.instance.items import Items


def items_from_arrays(values: Any, sizes: Any, ids: Any, resources: Sequence[str]) -> Items:
    """Return the items of `Instance.from_arrays`, which share no memory with the arguments."""
    values = as_array(values, "values")
    columns = [_column(values, "values[{}]")]
    for k, array in enumerate(_size_columns(sizes, len(values), resources)):
        columns.append(_column(array, f"sizes[{{}}, {k}]"))
    return Items(None if ids is None else _ids(ids, len(values)), columns)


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


def _size_columns(sizes: Any, count: int, resources: Sequence[str]) -> list[NDArray[Any]]:
    shape: tuple[int, ...]
    if named := named_columns(sizes):
        _check_headings([str(name) for name, _ in named], resources)
        # One by one, as the columns of a data frame may differ in type.
        columns = [as_array(column, f"sizes[{name!r}]") for name, column in named]
        shape = (next((len(each) for each in columns if len(each) != count), count), len(columns))
    elif hasattr(sizes, "__array__"):
        matrix = sizes if np.ma.isMaskedArray(sizes) else np.asarray(sizes)
        if matrix.shape == (count,) and (len(resources) == 1 or not count):
            matrix = matrix.reshape(count, len(resources))
        shape = matrix.shape
        wide = range(len(resources) if shape[1:] == (len(resources),) else 0)
        columns = [as_array(matrix[:, k], f"sizes[:, {k}]") for k in wide]
    else:
        rows = [_row(row, k, len(resources)) for k, row in enumerate(as_array(sizes, "sizes"))]
        shape = (len(rows), len(resources))
        columns = [np.fromiter((row[k] for row in rows), object) for k in range(len(resources))]
    if shape != (count, len(resources)):
        raise InputError(
            f"sizes: expected shape {count, len(resources)}, a row for each value and a column "
            f"for each resource, got shape {shape}"
        )
    return columns


def _row(row: Any, k: int, dimension: int) -> NDArray[Any]:
    bare = dimension == 1 and (isinstance(row, str) or not hasattr(row, "__len__"))
    array = as_array([row] if bare else row, f"sizes[{k}]")
    if len(array) != dimension:
        raise InputError(f"sizes[{k}] has {len(array)} numbers, for {dimension} resources")
    return array


def _check_headings(headings: list[str], resources: Sequence[str]) -> None:
    names = list(map(loosely, resources))
    for heading, resource in zip(headings, resources, strict=False):
        exact = heading in resources
        if heading != resource if exact else loosely(heading) in set(names) - {loosely(resource)}:
            raise InputError(
                f"sizes: the column {quoted(heading)} stands in the place of the resource "
                f"{quoted(resource)}; reorder them, or use Instance.from_table, which goes by name"
            )


def _column(array: NDArray[Any], place: str) -> Column:
    if holds_amounts(array):
        return exact_column(array)
    numbers = []
    for k, entry in enumerate(array):
        try:
            numbers.append(number := rational(entry))
            if number < 0:
                raise InputError(f"must not be negative, but is {entry}")
        except ConvexProfitError as error:
            raise located(place.format(k), error) from None
    return Column.of(numbers)


def _ids(ids: Any, count: int) -> list[str] | NDArray[Any]:
    array = np.arange(ids.start, ids.stop, ids.step) if isinstance(ids, range) else ids
    array = as_array(array, "ids")
    if len(array) != count:
        raise InputError(f"ids: there are {len(array)}, for {count} values")
    if array.dtype.kind in "iu":
        return array.copy()
    names: list[str] = []
    try:
        names.extend(map(item_id, array.tolist()))
    except InputError as error:
        raise located(f"ids[{len(names)}]", error) from None
    return names
