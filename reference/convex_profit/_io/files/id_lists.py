"""Reading a file that lists some of an instance's ids."""

import csv
import os
from collections.abc import Collection, Iterator

from convex_profit._io.files.decoding import decode, read_bytes
from convex_profit._io.files.exact_json import loads
from convex_profit._io.places import at, quoted
from convex_profit.errors import InputError

_HEADINGS = ("id", "ids", "accepted")


def read_ids(path: str | os.PathLike[str], known: Collection[str]) -> list[str]:
    """Return the ids that a file lists, each of which must be `known`.

    It has one id on each line, or several between commas or spaces, perhaps under a heading. Or it
    is JSON: a list, or an object with the list `accepted`, as `run --json` prints.
    """
    with at(os.fspath(path)):
        data = read_bytes(path)
        text = decode(data, None).open().read().lstrip("\ufeff") if data.strip() else ""
        lines = [line.strip() for line in text.split("\n")]
        is_json = text.lstrip().startswith(("[", "{")) and next(filter(None, lines)) not in known
        found = list(_in_json(text) if is_json else _in_lines(lines, known))
        for place, id in found:
            if id not in known:
                raise InputError(f"{place}: no item has the id {quoted(id)}")
        return [id for _, id in found]


def _in_json(text: str) -> Iterator[tuple[str, str]]:
    document = loads(text)
    ids = document.get("accepted") if isinstance(document, dict) else document
    if not isinstance(ids, list):
        raise InputError("expected a list of ids, or an object with the list 'accepted'")
    for number, id in enumerate(ids, 1):
        if type(id) not in (str, int):
            raise InputError(f"entry {number}: an id is a text or a whole number")
        yield f"entry {number}", str(id)


def _in_lines(lines: list[str], known: Collection[str]) -> Iterator[tuple[str, str]]:
    for number, line in enumerate(lines, 1):
        try:
            cells = [line] if line in known else next(csv.reader([line], skipinitialspace=True))
        except csv.Error as error:
            raise InputError(f"line {number}: {error}") from None
        for cell in filter(None, map(str.strip, cells)):
            if cell in known:
                yield f"line {number}", cell
            elif number > 1 or len(cells) > 1 or cell.lower() not in _HEADINGS:
                yield from ((f"line {number}", word) for word in cell.split())
