"""Exact columns from arrays, without a Python object for each number where that can be had."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convex_profit._engine.exact import rational
from convex_profit._io.tables.column import Column
from convex_profit._io.tables.decimals import PACKED, decimal_column, scan


def holds_amounts(array: NDArray[Any]) -> bool:
    """Return whether these are NumPy's integers or floats, all finite and none negative."""
    kind = array.dtype.kind
    return kind in "iuf" and bool(array.min(initial=0) >= 0 and array.max(initial=0) < np.inf)


def exact_column(array: NDArray[Any]) -> Column:
    """Return a copy of an array that `holds_amounts`, with floats as the decimals they print as.

    Examples
    --------
    >>> exact_column(np.array([0.1, 2.5], np.float32))
    Column(numerators=array([ 1, 25]), denominator=10)
    """
    if array.dtype.kind != "f":
        return Column(array.astype(np.int64 if int(array.max(initial=0)) < 2**63 else object), 1)
    # No two decimals of so few digits give the same float. So one that gives it is the shortest.
    places = min(np.finfo(array.dtype).precision, 15) - len(f"{array.max(initial=0):.0f}")
    if places >= 0:
        scale = array.dtype.type(10**places)
        digits = np.rint(array * scale)
        if (digits / scale == array).all():
            return Column(digits.astype(np.int64), 10**places).reduced()
    with np.printoptions(legacy=False):
        return spelled_column(array.astype(PACKED), lambda k: rational(array[k]))


def spelled_column(cells: NDArray[np.bytes_], read: Callable[[int], Fraction]) -> Column:
    """Return the numbers that packed cells such as 12, 1.5e-07 and 7/2 spell.

    `read` is given the position of each cell that is spelled in any other way.
    """
    whole = cells.view(np.uint8)[cells.itemsize - 1 :: cells.itemsize] == 0  # not cut short
    divided = np.flatnonzero(np.char.find(cells, b"/") >= 0)
    divisors = np.ones(len(cells), np.uint64)
    if len(divided):
        parts, cells = np.char.partition(cells[divided], b"/"), cells.copy()
        cells[divided], below = parts[:, 0], scan(parts[:, 2].copy())
        divisors[divided] = below.digits * ((below.mark == 0) & (below.exponent == 0))
    above = scan(cells)
    plain = whole & above.plain & (above.mark != ord(",")) & (divisors != 0)
    if plain.all() and not len(divided):
        return decimal_column(above, {}).reduced()
    powers = 10 ** np.arange(int(abs(above.exponent).max(initial=0)) + 1, dtype=object)
    numerators = above.digits * powers[above.exponent.clip(min=0)]
    denominators = divisors * powers[(-above.exponent).clip(min=0)]
    for k in np.flatnonzero(~plain).tolist():
        numerators[k], denominators[k] = read(k).as_integer_ratio()
    return Column.of_ratios(numerators.tolist(), denominators.tolist())
