"""A faster way through an instance file whose items are all in order.

The items go from the parser into columns, with no `Fraction` and no Python call for each number.
At any doubt the file is left to `loads` and `items_from_json`, which say what is wrong and where.
"""

import gc
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from convex_profit import limits
from convex_profit._io.files import shapes
from convex_profit._io.files.exact_json import loads
from convex_profit._io.tables.arrays import spelled_column
from convex_profit._io.tables.decimals import PACKED
from convex_profit.errors import ConvexProfitError
from convex_profit.model.instance import Column, Items

# Numbers stay as written, told from text by being bytes. Objects stay pairs, so no key is lost.
_RAW = json.JSONDecoder(parse_int=str.encode, parse_float=str.encode, object_pairs_hook=tuple)
_BETWEEN = re.compile(r"[ \t\r\n]*[{:,][ \t\r\n]*")  # `loads` checks which mark may stand where


@contextmanager
def collector_paused() -> Iterator[None]:
    """Parsed JSON has no cycles, and looking for them would take a third of the time."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def load_instance(text: str) -> Any:
    """Return what `loads` does, but perhaps with the member "items" already read as `Items`."""
    try:
        start, end, items = _find_items(text)
        return loads(f"{text[:start]}[]{text[end:]}") | {"items": items}
    except (ConvexProfitError, ValueError, TypeError, KeyError, RecursionError):
        return loads(text)


def _find_items(text: str) -> tuple[int, int, Items]:
    """Step through the members of the document, and return where its items stand, and them."""
    end = 0
    while mark := _BETWEEN.match(text, end):
        key, end = _RAW.raw_decode(text, mark.end())
        if not (mark := _BETWEEN.match(text, end)):
            break
        member, end = _RAW.raw_decode(text, mark.end())
        if key == "items":
            return mark.end(), end, _items(member)
    raise ValueError("no items")


def _items(entries: Any) -> Items:
    _require(type(entries) is list and len(entries) <= limits.ITEMS)
    _require(set(map(type, entries)) == {tuple} and set(map(len, entries)) == {3})
    members = list(chain.from_iterable(map(itemgetter("id", "value", "size"), map(dict, entries))))
    ids, values, sizes = members[::3], members[1::3], members[2::3]
    _require(set(map(type, sizes)) == {list} and len(set(map(len, sizes))) == 1)
    dimension, flat = len(sizes[0]), list(chain.from_iterable(sizes))
    _require(dimension <= limits.DIMENSION)
    columns = [values, *(flat[k::dimension] for k in range(dimension))]
    if set(map(type, ids)) != {str} or not "".join(ids).isascii():
        ids = list(map(_id, ids))
    items = Items(ids, list(map(_column, columns)))
    _require(items.repeated_id() is None)
    return items


def _id(node: object) -> str:
    if type(node) is bytes and node.isdigit() and len(node) <= limits.DIGITS:
        return node.decode()
    return shapes.name(loads(node) if type(node) is bytes else node, "id")


def _column(cells: list[Any]) -> Column:
    kinds = set(map(type, cells))
    _require(kinds <= {bytes, str})
    # An array would drop a zero character at the end of a text.
    _require(str not in kinds or "\0" not in "".join([x for x in cells if type(x) is str]))

    def read(k: int) -> Fraction:
        return shapes.amount(cells[k].decode() if type(cells[k]) is bytes else cells[k], "")

    return spelled_column(np.array(cells, PACKED), read)


def _require(regular: bool) -> None:
    if not regular:
        raise ValueError("the general reader must take over")
