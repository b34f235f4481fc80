"""A row of totals must not pass for an item, nor an item for a row of totals."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from numpy.typing import NDArray

from convex_profit._io.places import at, quoted
from convex_profit._io.tables.cells import read_cell
from convex_profit._io.tables.column import Column
from convex_profit._io.tables.header import Header
from convex_profit._io.tables.labels import statistics_named
from convex_profit._io.tables.margins import find_margin
from convex_profit._io.tables.subtotals import find_subtotal
from convex_profit.errors import InputError

_PARTS = 10**18
# A spreadsheet adds in floating point, so its sums may be off by this many of those parts.
_SLACK = 10**9


def check_summaries(
    suspects: dict[int, str], columns: list[Column], rows: Sequence[int], from_index: bool = False
) -> None:
    """Raise `InputError` if a row is labelled as a summary of other rows, and its numbers agree.

    `columns` holds the items, and `rows` their row numbers. `suspects` has the labels that
    speak of a summary, by row number. `from_index` says that these are in a pandas index.
    """
    labels = {bisect_left(rows, number): suspects[number] for number in sorted(suspects)}
    totals = [k for k, label in labels.items() if "sum" in statistics_named(label)]
    if totals and (subtotal := find_subtotal(columns, totals)):
        (k, covered), fault = subtotal, "adds up as a total within"
    elif labels and (margin := find_margin(columns, labels, from_index)):
        k, covered, fault = margin
    else:
        return
    first, last = rows[covered[0]], rows[covered[-1]]
    span = f"row {first}" if first == last else f"rows {first} to {last}"
    raise InputError(
        f"row {rows[k]} is labelled {quoted(labels[k])}, and {fault} {span}; "
        "delete it if it is a summary, or rename it if it is an item"
    )


def check_totals(
    labelled: list[tuple[int, list[str]]],
    header: Header,
    columns: list[Column],
    rows: Sequence[int],
) -> None:
    """Raise `InputError` unless the rows set aside are totals, and the last item is none.

    A row may be left out only if it is labelled as a total, comes last, and does add up.
    """
    for number, cells in labelled:
        if not (rows and number > rows[-1] and _states_the_sums(number, cells, header, columns)):
            raise InputError(
                f"row {number} is labelled {quoted(cells[header.label].strip())}, but is not a "
                "last row of sums; delete it if it is a summary, or rename it if it is an item"
            )
    # Among three rows, or among zeros, a sum is too likely to be chance.
    if labelled or len(rows) <= 3 or not columns[0].numerators[-1]:
        return
    if all(_adds_up(cells[:-1], Fraction(cells.item(-1))) for cells, _ in columns):
        raise InputError(
            f"row {rows[-1]} is the sum of the rows above it; delete it if it is a total, "
            "or move it up if it is an item"
        )


def _states_the_sums(number: int, cells: list[str], header: Header, columns: list[Column]) -> bool:
    for k, (numerators, denominator) in zip(header.numbers, columns, strict=True):
        if not cells[k].strip():
            continue
        with at(f"row {number}, column {quoted(header.cells[k])}"):
            cell = read_cell(cells[k])
        # A total is often the one number long enough to have its thousands separated.
        readings = [cell.number, cell.number * 1000] if cell.ambiguous else [cell.number]
        if not any(_adds_up(numerators, reading * denominator) for reading in readings):
            return False
    return True


def _adds_up(terms: NDArray[Any], total: Fraction) -> bool:
    if not total:
        return not terms.any()
    if terms.max(keepdims=True).item() > 2 * total:  # spares nearly every table the sum below
        return False
    # Each term is rounded down first: an exact sum of unlike fractions takes quadratic time.
    scale, whole = _PARTS * total.denominator, total.numerator
    return bool(abs(sum(term * scale // whole for term in terms.tolist()) - _PARTS) <= _SLACK)
