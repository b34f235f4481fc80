"""Which cells of a workbook come from formulas, and whether those were ever calculated."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any

from convex_profit._io.extras import require

# Read from the XML, since openpyxl reports `fullCalcOnLoad` as set where the file has none.
_PENDING = re.compile(
    rb"[cC]alcPr\s[^<>]{0,500}"
    rb"""(?:fullCalcOnLoad=["'](?:1|true)|(?:calcOnSave|calcCompleted)=["'](?:0|false))"""
)
_FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[\s>/]")


def awaits_calculation(data: bytes) -> bool:
    """Return whether a workbook has formulas, and says that they were saved uncalculated.

    A program that cannot calculate, such as XlsxWriter, saves 0 for each of them.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = [name for name in archive.namelist() if name.endswith(".xml")]
        return all(
            any(pattern.search(archive.read(name)) for name in parts)
            for pattern in (_PENDING, _FORMULA)
        )


class Formulas:
    """The rows of a sheet with their formulas, read only as far as a question needs."""

    def __init__(self, rows: Iterable[Sequence[Any]]) -> None:
        self._rows = enumerate(rows, 1)
        self._passed = 0
        self._last: dict[int, int] = {}  # for each column, the last row that a formula fills

    def fill(self, number: int, column: int) -> bool:
        """Return whether a formula fills this cell. Rows must be asked for from the top down."""
        while self._passed < number:
            self._passed, row = next(self._rows)
            for k, cell in enumerate(row):
                if cell.data_type == "f":
                    # An array formula is stored in the first cell of its range only.
                    area = getattr(cell.value, "ref", cell.coordinate)
                    _, _, right, bottom = require("openpyxl.utils", "xlsx").range_boundaries(area)
                    self._last.update(dict.fromkeys(range(k, min(right, len(row))), bottom))
        return self._last.get(column, 0) >= number
