"""Finding a row that is labelled as a mean, a maximum or the like of other rows, and is one."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

from convex_profit._io.tables.column import Column
from convex_profit._io.tables.labels import names_nothing_else, statistics_named
from convex_profit._io.tables.subtotals import PARTS, in_parts, rounding_step


class Margin(NamedTuple):
    """A row's position, those of the rows that it summarizes, and how, in a message's words."""

    position: int
    covered: Sequence[int]
    relation: str


class _Numbers:
    """One column's numbers in a group of two or more rows, counted in parts of its unit."""

    def __init__(self, column: Column, cells: list[int], step: int) -> None:
        self._cells, self._one, self._step = cells, PARTS * column.denominator, step

    @cached_property
    def statistics(self) -> dict[str, int]:
        cells, n = sorted(self._cells), len(self._cells)
        total = sum(cells)
        variance = (n * sum(x * x for x in cells) - total**2) // (n * (n - 1))
        return {
            "sum": total,
            "mean": total // n,
            "median": (cells[n // 2] + cells[(n - 1) // 2]) // 2,
            "minimum": cells[0],
            "maximum": cells[-1],
            "count": n * self._one,
            "standard deviation": isqrt(variance),
            "variance": variance // self._one,
        }

    def has(self, statistic: str, number: int) -> bool:
        """Whether this number is the statistic, perhaps as computed in floats or rounded."""
        gap = abs(self.statistics[statistic] - number)
        may_be_rounded = statistic not in ("sum", "minimum", "maximum", "count")
        return gap * 10**6 <= number or (
            may_be_rounded and 2 * gap <= self._step and gap * 10 <= number
        )

    def spans(self, number: int) -> bool:
        """Whether this number could be a weighted mean of these, or is their sum."""
        known = self.statistics
        return known["minimum"] <= number <= known["maximum"] or self.has("sum", number)


def find_margin(columns: list[Column], labels: dict[int, str], from_index: bool) -> Margin | None:
    """Return a row whose label, given by rising position, speaks of a statistic that it holds.

    The statistic is of all unlabelled rows, or of the run of them just above or below.
    """
    cells, steps = list(map(in_parts, columns)), list(map(rounding_step, columns))
    count = len(cells[0])
    plain = [k for k in range(count) if k not in labels]

    def group(positions: Sequence[int]) -> list[_Numbers]:
        parts = zip(columns, cells, steps, strict=True)
        return [_Numbers(column, [x[k] for k in positions], step) for column, x, step in parts]

    whole, uses = group(plain), Counter(labels.values())
    runs = [range(a + 1, b) for a, b in pairwise([-1, *labels, count])]
    # For the rows whose labels name the same statistics: what each of them summarizes, if any.
    findings: dict[frozenset[str], list[Margin | None]] = defaultdict(list)
    for (k, label), above, below in zip(labels.items(), runs, runs[1:], strict=False):
        row, named, found = [each[k] for each in cells], frozenset(statistics_named(label)), None
        for covered in (plain, above, below):
            if len(covered) > 1 and any(row) and not found:
                numbers = whole if covered is plain else group(covered)
                if statistic := _statistic_held(row, numbers, named):
                    found = Margin(k, covered, f"holds the {statistic} of")
        if plain and uses[label] == 1 and names_nothing_else(label):
            if margin := found or _pivot_margin(k, label, row, plain, whole, from_index):
                return margin
        elif found or len(above) > 1 or len(below) > 1:
            findings[named].append(found)
    # Among many people named Max, one may have the largest numbers by chance.
    for each in findings.values():
        if 2 * len(margins := list(filter(None, each))) >= len(each):
            return margins[0]
    return None


def _pivot_margin(
    k: int, label: str, row: list[int], plain: list[int], whole: list[_Numbers], from_index: bool
) -> Margin | None:
    """A pivot table's margin comes from records that it does not show, so cannot be recomputed."""
    last = k > plain[-1]
    if label == "All" and from_index and last:
        return Margin(k, plain, "stands where pandas puts the margin of")
    moved_by_sorting = label.strip("()").lower() == "all" and (from_index or k < plain[0])
    averages = len(plain) > 1 and statistics_named(label) & {"sum", "mean", "median"}
    if averages and (last or moved_by_sorting) and all(map(_Numbers.spans, whole, row)):
        return Margin(k, plain, "could be a weighted mean of")
    return None


def _statistic_held(row: list[int], group: list[_Numbers], named: frozenset[str]) -> str | None:
    """Return a named statistic that the row holds. Beside a mean, some columns may be sums."""
    if all(each.statistics["minimum"] == each.statistics["maximum"] for each in group):
        named = named & {"count"}  # among equal items, one more says nothing
    elif "sum" in named:
        named = named | {"mean"}  # a spreadsheet's pivot table calls any summary a total
    for statistic in sorted(named - {"sum"}):
        pairs = list(zip(group, row, strict=True))
        held = [each.has(statistic, number) for each, number in pairs]
        sums = [statistic == "mean" and each.has("sum", number) for each, number in pairs]
        if any(held) and all(map(max, held, sums)):
            return statistic
    return None
