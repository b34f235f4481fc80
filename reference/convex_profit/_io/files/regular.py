"""A faster way through a CSV file in which every line below the header is simply an item.

NumPy splits such lines without making a Python object of each cell. The cells are the same as
those of `ItemRows`, which takes over at any doubt.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from convex_profit._io.tables.decimals import PACKED
from convex_profit._io.tables.header import Header
from convex_profit._io.tables.labels import is_summary
from convex_profit._io.tables.rows import Batch
from convex_profit._io.tables.table import Irregular


def regular_batches(blocks: Iterable[list[str]], delimiter: str, header: Header) -> Iterator[Batch]:
    """Yield the items of a text without quotes, given as blocks of lines from its start."""
    if header.id in header.numbers or header.flag in header.numbers:
        raise Irregular
    kinds = ["U1"] * len(header.cells)
    flag = [] if header.flag is None else [header.flag]
    for k in (*header.labels, *flag):
        kinds[k] = "O"
    for k in header.numbers:
        kinds[k] = PACKED
    passed = 0
    for block in blocks:
        skipped = max(header.row - passed, 0)
        lines = block[skipped:]
        rows = [n for n, line in enumerate(lines, passed + skipped + 1) if line != "\n"]
        passed += len(block)
        if not rows:
            continue
        try:
            table = np.loadtxt(lines, ",".join(kinds), comments=None, delimiter=delimiter, ndmin=1)
        except ValueError:
            raise Irregular from None
        columns = [np.ascontiguousarray(table[f"f{k}"]) for k in header.numbers]
        for column in columns:
            codes = column.view(np.uint8).reshape(len(column), -1)
            starts_with_digit = (codes[:, 0] >= ord("0")) & (codes[:, 0] <= ord("9"))
            if not starts_with_digit.all() or codes[:, -1].any():  # the latter may be cut short
                raise Irregular
        labels = [list(map(str.strip, table[f"f{k}"].tolist())) for k in header.labels]
        if len(table) != len(rows) or any(any(map(is_summary, each)) for each in labels):
            raise Irregular
        yield Batch(rows, labels, [*columns, *(table[f"f{k}"].tolist() for k in flag)])
