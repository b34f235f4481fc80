"""Finding a row that speaks of a total and is one: of a group of rows, or of all."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, groupby

from convex_profit._io.tables.column import Column

# Numbers count in this many parts of their column's unit, since an exact sum of unlike fractions
# takes quadratic time.
PARTS = 10**18


class _Sums:
    """Running sums of each column, over the rows at some positions."""

    def __init__(self, cells: list[list[int]], steps: list[int], positions: Sequence[int]) -> None:
        self._steps, self.positions = steps, positions
        self._running = [[0, *accumulate(map(each.__getitem__, positions))] for each in cells]

    def between(self, start: int, stop: int) -> list[int]:
        return [running[stop] - running[start] for running in self._running]

    def give(self, totals: list[int], start: int, stop: int) -> bool:
        """Whether these rows have these totals, to within the rounding of their cells."""
        sums = zip(self._running, totals, self._steps, strict=True)
        return start < stop and all(
            _agree(running[stop] - running[start], total, stop - start, step)
            for running, total, step in sums
        )

    def runs(self, totals: list[int], position: int) -> Iterator[Sequence[int]]:
        """Yield runs of rows that end just above this position, or start just below, and fit."""
        stop, start = (bisect_left(self.positions, k) for k in (position, position + 1))
        ends = set()
        for running, total in zip(self._running, totals, strict=True):
            above = bisect_left(running, running[stop] - total + 1, 0, stop)
            below = bisect_left(running, running[start] + total, start, len(running) - 1)
            ends |= {(above, stop), (max(above - 1, 0), stop), (start, below), (start, below - 1)}
        return (self.positions[a:b] for a, b in sorted(ends) if self.give(totals, a, b))


def find_subtotal(columns: list[Column], suspects: list[int]) -> tuple[int, Sequence[int]] | None:
    """Return one of the rows at these rising positions that is a total, and the rows it covers.

    A total covers a run of rows next to it, or all others. Totals whose groups are interleaved
    give themselves away by covering all others together.
    """
    cells = list(map(in_parts, columns))
    steps = list(map(rounding_step, columns))
    marked, everything = set(suspects), range(len(cells[0]))
    plain = _Sums(cells, steps, [k for k in everything if k not in marked])
    # An item may speak of a total too, and lie within a group.
    mixed = _Sums(cells, steps, everything)
    for k in suspects:
        if any(totals := mixed.between(k, k + 1)):
            for run in (*plain.runs(totals, k), *mixed.runs(totals, k)):
                if not marked.issuperset(run):
                    return k, run
    adjacent = groupby(enumerate(suspects), lambda pair: pair[1] - pair[0])
    blocks = [[k for _, k in block] for _, block in adjacent]
    for together in (*([k] for k in suspects), *blocks, suspects):
        totals = [sum(each[k] for k in together) for each in cells]
        if any(totals) and plain.give(totals, 0, len(plain.positions)):
            return together[0], plain.positions
    return None


def in_parts(column: Column) -> list[int]:
    """The numerators of a column in parts, rounded down."""
    return [x * PARTS // 1 for x in column.numerators.tolist()]


def rounding_step(column: Column) -> int:
    """One unit in the last decimal place of a column, in parts; 0 if it has too many places."""
    if column.numerators.dtype == object and Fraction in map(type, column.numerators):
        return 0
    places = next((k for k in range(10) if 10**k % column.denominator == 0), None)
    return 0 if places is None else PARTS * column.denominator // 10**places


def _agree(added: int, total: int, terms: int, step: int) -> bool:
    gap = abs(added - total)
    if gap * 10**6 <= total:  # a spreadsheet adds in floats, and a data frame may in short ones
        return True
    if terms < 2 or gap * 10 > total or not step:
        return False
    # Each term may have been rounded by half a step, and the total to fewer places than they.
    coarse = step
    while coarse < 100 * step and total % (10 * coarse) == 0:
        coarse *= 10
    return 2 * gap < terms * step + coarse
