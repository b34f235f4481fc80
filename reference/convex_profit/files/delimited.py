"""Tables in text files: CSV, with commas or another delimiter."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from convex_profit.errors import InputError, LimitError
from convex_profit.files.decoding import Text
from convex_profit.files.header import SEARCHED_ROWS, Wanted, find_headers
from convex_profit.files.table import Table

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t]*\n', re.IGNORECASE)  # Excel's own first line


def read_delimited(text: Text, wanted: Wanted) -> Table:
    """Split the text at the delimiter under which it has a header with the wanted columns."""
    declared = _DECLARED.match(text.open().readline(100))
    tops = {
        delimiter: list(islice(_rows(text, delimiter, SEARCHED_ROWS), SEARCHED_ROWS))
        for delimiter in (declared[1] if declared else _DELIMITERS)
    }
    delimiter, header = next(iter(find_headers(tops, wanted).items()))

    def check_ids(ids: list[str], rows: list[int]) -> None:
        text.vouch_for(zip(rows, ids, strict=True), "row")

    rows = islice(_rows(text, delimiter, header.row), header.row, None)
    return Table(header, rows, "." if delimiter == "," else None, check_ids)


def _rows(text: Text, delimiter: str, titles: int) -> Iterator[list[str]]:
    """Yield the rows. The first `titles` of them may be free text, and count as empty if so."""
    # Strict, or one stray quote would swallow the rows after it without a word.
    reader = csv.reader(text.open(), delimiter=delimiter, skipinitialspace=True, strict=True)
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
