"""Matching the rows of columns that each carry an index, as pandas and xarray objects do."""

from collections.abc import Iterable, Mapping
from reprlib import repr as brief
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convex_profit.errors import InputError

_BY_POSITION = "to match the rows by position, pass .to_numpy()"


def row_orders(indexes: Mapping[str, Any]) -> dict[str, NDArray[np.intp]]:
    """Return, for each column that needs it, the order that matches its rows to the first's.

    `indexes` maps the name of each column to its index, or to None if it has none. All are of
    one length. An index that only counts 0, 1, 2 and so on is as good as none.
    """
    labelled = {name: index for name, index in indexes.items() if has_labels(index)}
    if not labelled:
        return {}
    first, reference = next(iter(labelled.items()))
    counting = [name for name in indexes if name not in labelled and indexes[name] is not None]
    if counting and is_shuffled_count(reference):
        raise InputError(
            f"{first} and {counting[0]} number their rows in different orders; to match the rows "
            f"by number, pass .sort_index(); {_BY_POSITION}"
        )
    orders = {
        name: _order(name, index, first, reference)
        for name, index in labelled.items()
        if not index.equals(reference)
    }
    if orders and (plain := [name for name in indexes if name not in labelled]):
        raise InputError(
            f"{first} and {next(iter(orders))} have their labels in different orders, and "
            f"{plain[0]} has none, so it could follow either; put them in one order"
        )
    return orders


def index_of_ids(ids: NDArray[Any], own: Any, others: Iterable[Any]) -> Any:
    """Return the index of a column of ids. Ids that are the other columns' labels are their own."""
    index = next(filter(has_labels, others), None)
    if index is None or has_labels(own) or is_shuffled_count(index):
        return own
    places = {str(label): k for k, label in enumerate(index.tolist())}
    names = list(map(str, ids.tolist()))
    if len(places) == len(names) and places.keys() == set(names):
        return index[[places[name] for name in names]]
    return own


def has_labels(index: Any) -> bool:
    """Return whether there is an index, and it does more than count the rows from 0."""
    if index is None or not len(index):
        return False
    return index.dtype.kind not in "iu" or not np.array_equal(index, np.arange(len(index)))


def is_shuffled_count(index: Any) -> bool:
    """Return whether these labels are 0, 1, 2 and so on in some order, as sorting leaves them."""
    return index.dtype.kind in "iu" and not has_labels(index.sort_values())


def _order(name: str, index: Any, first: str, reference: Any) -> NDArray[np.intp]:
    for owner, labels in ((first, reference), (name, index)):
        if not labels.is_unique:
            repeated = labels[labels.duplicated()].tolist()[0]
            raise InputError(
                f"{first} and {name} cannot be matched by their labels, as {owner} repeats "
                f"{brief(repeated)}; {_BY_POSITION}"
            )
    places = {label: k for k, label in enumerate(index.tolist())}
    try:
        return np.array([places[label] for label in reference.tolist()], np.intp)
    except KeyError as error:
        raise InputError(
            f"{first} has the label {brief(error.args[0])}, but {name} has not; {_BY_POSITION}"
        ) from None
