"""One item."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from numbers import Integral
from reprlib import repr as brief
from typing import Any, NamedTuple

from convex_profit._io.names import loosely
from convex_profit._io.places import located
from convex_profit._io.vectors import Resources, amounts, exact, labelled_entries
from convex_profit.errors import ConvexProfitError, InputError
from convex_profit.model.constraints.validation import item_id


class Item(NamedTuple):
    """A request e, with its value v(e) and its size s(e)."""

    id: str
    value: Fraction
    size: tuple[Fraction, ...]

    def __repr__(self) -> str:
        return f"Item({self.id!r}, value={self.value}, size=({', '.join(map(str, self.size))}))"


def as_item(triple: Any, resources: Resources = None) -> Item:
    """Return an `Item` or an (id, value, size) triple as an item with exact numbers."""
    try:
        if isinstance(triple, (str, dict)):  # three letters or keys would unpack too
            raise TypeError
        name, value, size = triple if type(triple) in (Item, tuple, list) else _by_field(triple)
    except (TypeError, ValueError):
        advice = "; pass the item itself, not its id" if isinstance(triple, str | Integral) else ""
        raise InputError(f"an item is (id, value, [sizes]), got {brief(triple)}{advice}") from None
    name = item_id(name)
    try:
        return Item(name, exact(value), amounts(size, resources))
    except ConvexProfitError as error:
        raise located(f"item {name!r}", error) from None


def _by_field(triple: Any) -> Sequence[Any]:
    """Return a triple in the order of an `Item`, if it has labels, as a data frame's row does."""
    labels, entries = labelled_entries(triple, "item")
    if labels is None or len(labels) != len(Item._fields):
        return entries
    fields = [loosely(str(label)) for label in labels]
    others = (entry for k, entry in enumerate(entries) if fields[k] not in Item._fields)
    return [entries[fields.index(x)] if x in fields else next(others, None) for x in Item._fields]
