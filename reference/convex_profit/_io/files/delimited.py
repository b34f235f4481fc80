"""Tables in text files: CSV, with commas or another delimiter."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from convex_profit import limits
from convex_profit._io.files.decoding import Text
from convex_profit._io.files.regular import regular_batches
from convex_profit._io.tables.header import Wanted, find_headers
from convex_profit._io.tables.table import Table
from convex_profit.errors import InputError, LimitError

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t]*\n', re.IGNORECASE)  # Excel's own first line


def read_delimited(text: Text, wanted: Wanted) -> Table:
    """Split the text at the delimiter under which it has a header with the wanted columns."""
    declared = _DECLARED.match(text.open().readline(100))
    tops = {
        delimiter: list(islice(_rows(text, delimiter, limits.HEADER_ROWS), limits.HEADER_ROWS))
        for delimiter in (declared[1] if declared else _DELIMITERS)
    }
    delimiter, header = next(iter(find_headers(tops, wanted).items()))
    rows = islice(_rows(text, delimiter, header.row), header.row, None)
    shortcut = None
    if not any('"' in block for block in iter(partial(text.open().read, 2**20), "")):
        shortcut = regular_batches(_blocks_of_lines(text), delimiter, header)
    return Table(header, rows, "." if delimiter == "," else None, shortcut)


def _blocks_of_lines(text: Text) -> Iterator[list[str]]:
    stream, passed = text.open(), 0
    while lines := stream.readlines(2**20):
        if len(longest := max(lines, key=len)) > limits.LINE_LENGTH:
            raise LimitError(
                f"line {passed + lines.index(longest) + 1} is longer than {limits.LINE_LENGTH:,} "
                "characters, which is the limit"
            )
        passed += len(lines)
        yield lines


def _rows(text: Text, delimiter: str, titles: int) -> Iterator[list[str]]:
    """Yield the rows. The first `titles` of them may be free text, and count as empty if so."""
    lines = chain.from_iterable(_blocks_of_lines(text))
    # Strict, or one stray quote would swallow the rows after it without a word.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 0
    while True:
        try:
            for row in reader:
                number += 1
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
