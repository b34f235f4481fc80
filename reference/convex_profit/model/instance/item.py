"""One item."""

from __future__ import annotations

from fractions import Fraction
from numbers import Integral
from reprlib import repr as brief
from typing import Any, NamedTuple

from convex_profit._engine.exact import amounts, rational
from convex_profit._io.places import located
from convex_profit.errors import ConvexProfitError, InputError
from convex_profit.model.constraints.validation import item_id


class Item(NamedTuple):
    """A request e, with its value v(e) and its size s(e)."""

    id: str
    value: Fraction
    size: tuple[Fraction, ...]

    def __repr__(self) -> str:
        return f"Item({self.id!r}, value={self.value}, size=({', '.join(map(str, self.size))}))"


def as_item(triple: Any, dimension: int | None = None) -> Item:
    """Return an `Item` or an (id, value, size) triple as an item with exact numbers."""
    try:
        if isinstance(triple, (str, dict)):  # three letters or keys would unpack too
            raise TypeError
        name, value, size = triple
        count = len(size)
    except (TypeError, ValueError):
        advice = "; pass the item itself, not its id" if isinstance(triple, str | Integral) else ""
        raise InputError(f"an item is (id, value, [sizes]), got {brief(triple)}{advice}") from None
    name = item_id(name)
    try:
        if dimension not in (None, count) and not isinstance(size, str):
            raise InputError(f"its size has {count} numbers, for {dimension} resources")
        return Item(name, rational(value), amounts(size))
    except ConvexProfitError as error:
        raise located(f"item {name!r}", error) from None
