"""Checks of the data that defines a constraint. Each returns it in its normal form."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import chain
from numbers import Integral, Rational
from reprlib import repr as brief
from typing import Any

from convex_profit._io.names import vertex_name
from convex_profit._io.places import at
from convex_profit.errors import InputError


def count(number: object, place: str) -> int:
    """Return a rank or a capacity as an int."""
    if isinstance(number, bool) or not isinstance(number, Rational) or number.denominator != 1:
        raise InputError(f"{place} must be a whole number, not {brief(number)}")
    if number < 0:
        raise InputError(f"{place} must not be negative, but is {number}")
    return int(number.numerator)


def listed(things: object, place: str) -> tuple[Any, ...]:
    """Return a collection as a tuple. Text is refused, or "ab" would pass for ["a", "b"]."""
    if isinstance(things, list):
        return tuple(things)
    if isinstance(things, str | bytes | Mapping) or not isinstance(things, Iterable):
        raise InputError(f"{place} must be a list, not {brief(things)}")
    if isinstance(things, set | frozenset):
        # The order of a set changes from run to run; results must not.
        return tuple(sorted(things, key=repr))
    return tuple(things)


def item_id(id: object) -> str:
    """Return an id as text: 7 and "7" are one id. An item stands for its own."""
    if type(id) is str:
        return id
    id = getattr(id, "id", id)
    if isinstance(id, bool) or not isinstance(id, str | int | Integral):
        raise InputError(f"an item id must be text or an integer, not {brief(id)}")
    return str.__str__(id) if isinstance(id, str) else str(int(id))


def distinct_ids(ids: object, place: str) -> tuple[str, ...]:
    """Return a list of item ids, none of them repeated."""
    entries = listed(ids, place)
    with at(place):
        names = tuple(map(item_id, entries))
    if len(set(names)) < len(names):
        [(id, _)] = Counter(names).most_common(1)
        raise InputError(f"{place} lists item {id!r} twice")
    return names


def by_id(entries: object, place: str) -> dict[str, tuple[Any, ...]]:
    """Return a mapping from item ids to lists."""
    if not isinstance(entries, Mapping):
        raise InputError(f"{place} must map each item id to a list, not be {brief(entries)}")
    pairs = zip(distinct_ids(entries.keys(), place), entries.values(), strict=True)
    return {id: tuple(x) if type(x) is list else listed(x, f"{place}[{id!r}]") for id, x in pairs}


def names_by_id(entries: object, place: str) -> dict[str, tuple[str, ...]]:
    """Return a mapping from item ids to vertices or slots, as text: 7 and "7" are one name."""
    named = by_id(entries, place)
    if set(map(type, chain.from_iterable(named.values()))) <= {str}:
        return named
    for id, names in named.items():
        with at(f"{place}[{id!r}]"):
            named[id] = tuple(map(vertex_name, names))
    return named
