"""Tables in text files: CSV, with commas or another delimiter."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, islice

from convex_profit import limits
from convex_profit._io.files.decoding import Text
from convex_profit._io.files.regular import regular_batches
from convex_profit._io.files.row_names import has_row_names
from convex_profit._io.tables.header import (
    Header,
    Wanted,
    find_headers,
    looks_numeric,
    match_header,
    refuse_late_header,
)
from convex_profit._io.tables.table import Table
from convex_profit.errors import InputError, LimitError

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t]*\n', re.IGNORECASE)  # Excel's own first line
_MISSING = {"", "na", "n/a", "nan", "null", "-"}
_SAMPLE = 100  # rows that show whether a table has row names


def read_delimited(text: Text, wanted: Wanted) -> Table:
    """Split the text at the delimiter under which it has a header with the wanted columns."""
    delimiter, header = _find_header(text, wanted)
    sample = list(islice(_rows(text, delimiter, header.row), header.row, header.row + _SAMPLE))
    if has_row_names(header, sample, _lines(text), delimiter):
        header = match_header(header.row, ["", *header.cells], wanted)
    rows = islice(_rows(text, delimiter, header.row, header), header.row, None)
    shortcut = None
    blocks = iter(partial(text.open().read, 2**20), "")
    if delimiter != " " and not any('"' in block for block in blocks):
        shortcut = regular_batches(_blocks_of_lines(text), delimiter, header)
    return Table(header, rows, "." if delimiter in ", " else None, shortcut)


def _find_header(text: Text, wanted: Wanted) -> tuple[str, Header]:
    def among(delimiters: str) -> tuple[str, Header]:
        most = limits.HEADER_ROWS
        tops = {each: list(islice(_rows(text, each, most), most)) for each in delimiters}
        if not any(map(any, tops.values())) and any('"' in x for x in islice(_lines(text), most)):
            raise InputError(
                "there is no header: a quoted cell is not closed, or text follows its closing quote"
            )
        return next(iter(find_headers(tops, wanted).items()))

    declared = _DECLARED.match(text.open().readline(100))
    delimiters = declared[1] if declared else _DELIMITERS
    try:
        return among(delimiters)
    except InputError as error:
        fault = error
    if not declared:
        # Spaces come last, since a title may list the headings with spaces between them.
        try:
            delimiter, header = among(" ")
            below = islice(_rows(text, " ", header.row), header.row, None)
            if any(map(looks_numeric, next(filter(any, below), ["0"]))):
                return delimiter, header
        except InputError as error:
            if text.open().read(1) == '"' and '" "' in text.open().readline():
                fault = error  # R's `write.table`, so this is the message that fits
    for delimiter in delimiters if declared else delimiters + " ":
        with suppress(InputError):
            refuse_late_header(_rows(text, delimiter, limits.HEADER_ROWS), wanted)
    raise fault


def _blocks_of_lines(text: Text) -> Iterator[list[str]]:
    stream, passed = text.open(), 0
    while lines := stream.readlines(2**20):
        if max(map(len, lines)) > limits.LINE_LENGTH:
            for number, line in enumerate(lines, passed + 1):
                if len(line.removesuffix("\n")) > limits.LINE_LENGTH:
                    raise LimitError(
                        f"line {number} is longer than {limits.LINE_LENGTH:,} characters, "
                        "which is the limit"
                    )
        passed += len(lines)
        yield lines


def _lines(text: Text) -> Iterator[str]:
    return chain.from_iterable(_blocks_of_lines(text))


def _rows(
    text: Text, delimiter: str, titles: int, header: Header | None = None
) -> Iterator[list[str]]:
    """Yield the rows. The first `titles` of them may be free text, and count as empty if so.

    Given the header, refuse a row whose quotes enclose other rows.
    """
    lines, padded = _lines(text), True
    if delimiter == " ":
        # R writes a quote within a cell as \", and an empty cell as nothing between two spaces.
        lines = (line.replace('\\"', '""') for line in lines)
        padded = _is_aligned(text)
    # Strict, or one stray quote would swallow the rows after it without a word.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=padded, strict=True)
    number = last_line = 0
    while True:
        try:
            for row in reader:
                number += 1
                if (line := reader.line_num) > last_line + 1 and header and number >= header.row:
                    _refuse_enclosed_rows(number, row, delimiter, header)
                last_line = line
                yield row
            return
        except csv.Error as error:
            number += 1
            if number <= titles:
                yield []
            elif "field limit" in str(error):
                raise LimitError(
                    f"row {number}: a cell is longer than {csv.field_size_limit():,} characters, "
                    "which is the limit; is a quote left open?"
                ) from None
            else:
                raise InputError(
                    f"row {number}: a quoted cell is not closed, or text follows its closing quote"
                ) from None


def _is_aligned(text: Text) -> bool:
    """Whether the first line shows that runs of spaces only line the columns up."""
    first = next((line for line in _lines(text) if line.strip() and line[0] != "#"), "")
    return "  " in first or first.startswith(" ")


def _refuse_enclosed_rows(number: int, row: list[str], delimiter: str, header: Header) -> None:
    """Refuse a row of several lines if, but for its quotes, these would be rows of their own.

    Two stray quotes, as in `"12 inch` and `14 inch"`, make one cell of all that lies between.
    """
    # Only a cell that spans lines is split again, as the others may rightly hold the delimiter.
    kept = (cell if "\n" in cell else cell.replace(delimiter, "_") for cell in row)
    lines = [line.split(delimiter) for line in delimiter.join(kept).split("\n")]
    items = sum(_looks_like_an_item(cells, len(row), header) for cells in lines)
    if items > (number != header.row):
        raise InputError(
            f"row {number}: a quoted cell runs over {len(lines)} lines, which look like items; "
            'remove the stray quotes, or write a quote within a quoted cell as ""'
        )


def _looks_like_an_item(cells: list[str], width: int, header: Header) -> bool:
    if len(cells) <= max(header.numbers) or len(cells) < min(width, len(header.cells)):
        return False
    numbers = [cells[k].strip(' "').replace("_", ",") for k in header.numbers]
    present = [cell for cell in numbers if cell.lower() not in _MISSING]
    return bool(present) and all(map(looks_numeric, present))
