"""A caller's size, load, prices or capacity: one exact number for each resource, in order."""

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from numbers import Number as Scalar
from typing import Any

import numpy as np

from convex_profit._engine.exact import Number, Real, rational
from convex_profit._io.containers import as_array, is_array, is_sparse, row_labels
from convex_profit._io.names import loosely, resource_order
from convex_profit.errors import InputError

Resources = Sequence[str] | int | None
"""The names of the resources; or how many they are, where the names are not known; or None."""

_TRUTHS = (bool, np.bool_)


def vector(
    numbers: object, resources: Resources = None, what: str = "prices"
) -> tuple[Number, ...]:
    """Return numbers that may be irrational. `what` names them in an error.

    A labelled vector, such as a dict or a pandas Series, is put in the order of the resources.
    It is refused where their names are not known.

    Examples
    --------
    >>> print(*vector({"y": 0.5, "x": 3}, ["x", "y"]))
    3 1/2
    """
    return tuple([x if type(x) is Real else exact(x) for x in in_order(numbers, resources, what)])


def amounts(
    numbers: object, resources: Resources = None, what: str = "size"
) -> tuple[Fraction, ...]:
    """Return rational numbers, as `vector` does. In a size, True and False are 1 and 0."""
    return tuple(map(exact_size if what == "size" else exact, in_order(numbers, resources, what)))


def exact(number: object) -> Fraction:
    """Return the rational that a number spells. NumPy's durations, though integers, are none."""
    if type(number) is int:  # the usual case, for which `rational` is slower
        return Fraction(number)
    if type(number) is np.timedelta64:
        raise InputError(f"{number} is a duration; divide it by a unit, such as one second")
    return rational(number)


def exact_size(number: object) -> Fraction:
    """Return an item's use of one resource, which may be given as True or False."""
    return exact(int(bool(number)) if type(number) in _TRUTHS else number)


def in_order(numbers: Any, resources: Resources, what: str) -> Sequence[Any]:
    """Return the entries of a vector as they are, in the order of the resources."""
    labels, entries = (
        (None, numbers) if type(numbers) in (tuple, list) else labelled_entries(numbers, what)
    )
    length = resources if resources is None or isinstance(resources, int) else len(resources)
    if length is not None and len(entries) != length:
        raise InputError(f"{what}: expected {length} numbers, got {len(entries)}")
    if labels is None:
        return entries
    if resources is None or isinstance(resources, int):
        if len(labels) > 1:
            raise InputError(
                f"{what}: its labels cannot be matched, as the resources have no names here; "
                "give a list in the order of cost.resources"
            )
        return entries
    order = resource_order(labels, resources, what)
    if isinstance(numbers, Mapping) and not _names_all(labels, resources):
        raise InputError(f"{what}: its keys must be the resources {list(resources)}")
    return [entries[k] for k in order]


def _names_all(labels: Sequence[object], resources: Sequence[str]) -> bool:
    return sorted(loosely(str(label)) for label in labels) == sorted(map(loosely, resources))


def labelled_entries(numbers: Any, what: str) -> tuple[Sequence[object] | None, Sequence[Any]]:
    """Return a vector's labels, or None if it has none but 0, 1, 2 and so on, and its entries."""
    if isinstance(numbers, tuple):
        return getattr(numbers, "_fields", None), numbers
    if type(numbers) is np.ndarray and not numbers.ndim:
        numbers = numbers[()]
    if isinstance(numbers, (Scalar, Real, np.bool_)):
        return None, [numbers]
    if isinstance(numbers, np.void) and numbers.dtype.names:  # a row of a structured array
        return numbers.dtype.names, [numbers[name] for name in numbers.dtype.names]
    if isinstance(numbers, Mapping) and not is_sparse(numbers):
        return list(numbers), list(numbers.values())
    # "12" would pass for [1, 2], and a set for its entries in any order.
    if isinstance(numbers, str | bytes | Set) or not isinstance(numbers, Iterable):
        raise InputError(f"{what}: expected a list of numbers, got {type(numbers).__name__}")
    if not is_array(numbers) and not is_sparse(numbers):
        return None, tuple(numbers)
    index = row_labels(numbers)
    labels = None if index is None or list(index) == list(range(len(index))) else list(index)
    return labels, list(as_array(numbers, what, "resource"))


def aligned_vectors(vectors: Any, what: str) -> Any:
    """Return a mapping of vectors with all labelled ones in the order of the first of them."""
    if not isinstance(vectors, Mapping):
        return vectors
    aligned, first = dict(vectors), None
    for key, numbers in vectors.items():
        if not (is_array(numbers) or hasattr(numbers, "_fields")):
            continue
        labels, aligned[key] = labelled_entries(numbers, f"{what}[{key!r}]")
        first = first or labels
        if labels and first and labels != first:
            if len(set(labels)) < len(labels) or set(labels) != set(first):
                raise InputError(f"{what}[{key!r}]: its labels are not those of the first vector")
            aligned[key] = [aligned[key][labels.index(label)] for label in first]
    return aligned
