"""Tables in .xlsx workbooks, read through openpyxl."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from convex_profit import limits
from convex_profit._io.extras import require
from convex_profit._io.files.calculation import Formulas, awaits_calculation
from convex_profit._io.files.workbook_xml import in_usual_form
from convex_profit._io.places import at, quoted
from convex_profit._io.tables.cells import stored_cell, stored_text
from convex_profit._io.tables.header import Header, Wanted, find_headers, refuse_late_header
from convex_profit._io.tables.table import Table, gather
from convex_profit.errors import ConvexProfitError, InputError, LimitError
from convex_profit.model.instance import Items

_SHEET_ROWS = 2**20  # the most that the format allows
# The built-in formats of dates and times in East Asia and Thailand, which openpyxl does not know.
_LOCAL_DATES = frozenset([*range(27, 37), *range(50, 59), *range(71, 82)])


def read_workbook(
    data: bytes, wanted: Wanted, sheet: str | None, decimal: str | None
) -> tuple[Items, list[bool] | None]:
    """Return the items and flags of the named sheet, or of the only visible one that fits."""
    with _library_faults():
        _check_archive(data)
        data = in_usual_form(data)
        values = _load(data, saved_values=True)
        tops = {
            title: list(islice(_texts(values[title]), limits.HEADER_ROWS))
            for title in _titles(values, sheet)
        }
        try:
            headers = find_headers(tops, wanted)
        except InputError:
            for title in tops:
                with at(f"sheet {quoted(title)}"):
                    refuse_late_header(_texts(values[title]), wanted)
            raise
        if len(headers) > 1:
            titles = ", ".join(map(quoted, headers))
            raise InputError(f"the sheets {titles} all have the columns; choose one with --sheet")
        [(title, header)] = headers.items()
        with at(f"sheet {quoted(title)}"):
            formulas = Formulas(_formula_cells(data, title, len(header.cells)))
            rows = _rows(values[title], formulas, header, not awaits_calculation(data))
            table = gather(Table(header, rows), decimal)
            return Items(*table.finish()), table.flags


@contextmanager
def _library_faults() -> Iterator[None]:
    """A damaged workbook can raise almost anything in zipfile, the XML parser or openpyxl."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # on styles that it would drop
            yield
    except (ConvexProfitError, MemoryError):
        raise
    except Exception as error:
        raise InputError(
            f"this is not a readable .xlsx workbook ({type(error).__name__}); "
            "save it again as .xlsx or as CSV"
        ) from error


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.FILE_BYTES:
            raise LimitError(
                f"the workbook unpacks to more than {limits.FILE_BYTES:,} bytes, which is the limit"
            )


def _load(data: bytes, saved_values: bool) -> Any:
    openpyxl = require("openpyxl", "xlsx")
    return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved_values)


def _formula_cells(data: bytes, title: str, width: int) -> Iterator[tuple[Any, ...]]:
    """Only a second reading shows which cells are formulas. It starts when it is first needed."""
    yield from _cells(_load(data, saved_values=False)[title], width)


def _titles(book: Any, sheet: str | None) -> list[str]:
    if sheet is None:
        return [page.title for page in book.worksheets if page.sheet_state == "visible"]
    titles = [page.title for page in book.worksheets]
    named = [title for title in titles if title.casefold() == sheet.casefold()]
    if not named:
        shown = ", ".join(map(quoted, titles))
        raise InputError(f"--sheet: there is no sheet {quoted(sheet)}, only {shown}")
    return named


def _cells(sheet: Any, width: int | None = None) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs state too small a range, which would drop rows
    for number, row in enumerate(sheet.iter_rows(max_col=width), 1):
        if number > _SHEET_ROWS:
            raise LimitError(f"the sheet has more than {_SHEET_ROWS:,} rows, which is the limit")
        yield row


def _texts(sheet: Any) -> Iterator[list[str]]:
    return ([stored_text(_value(cell)) for cell in row] for row in _cells(sheet))


def _value(cell: Any) -> Any:
    value = cell.value
    if type(value) in (int, float) and cell.has_style and cell.style_array.numFmtId in _LOCAL_DATES:
        from_excel = require("openpyxl.utils.datetime", "xlsx").from_excel
        try:
            return from_excel(value, cell.parent.parent.epoch)
        except (OverflowError, ValueError):
            return "#VALUE!"  # as openpyxl has it for a number that is past the last date
    return value


def _rows(values: Any, written: Formulas, header: Header, calculated: bool) -> Iterator[list[str]]:
    """Yield the rows below the header as text, each as wide as the header."""
    width = len(header.cells)
    used = [k for k in (header.id, *header.read) if k is not None]
    for number, row in islice(enumerate(_cells(values, width), 1), header.row, None):
        cells = [stored_text(_value(cell)) for cell in row]
        for k in used:
            value, kind, fault = _value(row[k]), row[k].data_type, None
            if kind == "e":
                fault = f"the cell holds the error {quoted(cells[k])}"
            elif value is None and kind == "n" and written.fill(number, k):
                fault = "the formula has no saved value; open and save it in a spreadsheet"
            elif not value and not calculated and written.fill(number, k):
                fault = (
                    "the formula was never calculated, so its saved value is a placeholder; open "
                    "the workbook in a spreadsheet, recalculate all formulas, and save it"
                )
            elif k in header.numbers and k != header.id:
                cells[k] = stored_cell(value)
            if fault:
                raise InputError(f"row {number}, column {quoted(header.cells[k])}: {fault}")
        yield cells
