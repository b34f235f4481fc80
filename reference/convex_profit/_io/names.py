"""Comparing names, and spelling as text those that are not text."""

import math
import re
import unicodedata
from collections.abc import Sequence
from numbers import Integral, Real
from reprlib import repr as brief

from convex_profit._io.places import quoted
from convex_profit.errors import InputError

_SPACING = re.compile(r"[\s_.\-\u200b\ufeff]+")


def loosely(name: str) -> str:
    """Return a name without its letter case and spacing.

    Examples
    --------
    >>> loosely(" CPU  cores") == loosely("cpu_cores")
    True
    """
    return _SPACING.sub(" ", unicodedata.normalize("NFKC", name).casefold()).strip()


def resource_order(labels: Sequence[object], resources: Sequence[str], what: str) -> list[int]:
    """Return the position of each resource among as many labels.

    Labels that name every resource decide the order. Other labels leave the order as it is,
    unless one of them shows that it is wrong.

    Examples
    --------
    >>> resource_order(["Y", "X"], ["x", "y"], "size"), resource_order("ab", ["x", "y"], "size")
    ([1, 0], [0, 1])
    """
    texts, in_order = list(map(str, labels)), list(range(len(labels)))
    spellings = [(texts, resources), (list(map(loosely, texts)), list(map(loosely, resources)))]
    for given, wanted in spellings:
        if len(set(given)) == len(given) and set(given) == set(wanted):
            return [given.index(name) for name in wanted]
    for k, text in enumerate(texts):
        given, wanted = spellings[text not in resources]
        if given[k] in wanted and given[k] != wanted[k]:
            raise InputError(
                f"{what}: the label {quoted(text)} stands in the place of the resource "
                f"{quoted(resources[k])}; name every resource, or none"
            )
    if list(labels) != in_order and set(labels) == set(in_order):
        raise InputError(f"{what}: its labels {brief(list(labels))} are out of order; sort them")
    return in_order


def vertex_name(vertex: object) -> str:
    """Return a vertex or a slot as text. Those that Python holds equal get the same text.

    Examples
    --------
    >>> vertex_name(7), vertex_name((0, 1.0)), vertex_name(("pump", 0.5))
    ('7', '(0, 1)', "('pump', 0.5)")
    """
    if isinstance(vertex, str):
        return str.__str__(vertex)
    if isinstance(vertex, tuple | list | frozenset):
        parts = [repr(str(x)) if isinstance(x, str) else vertex_name(x) for x in vertex]
        if isinstance(vertex, frozenset):
            return f"{{{', '.join(sorted(parts))}}}"
        return f"({', '.join(parts)})"
    if isinstance(vertex, Integral) and not isinstance(vertex, bool):
        return str(vertex)
    if isinstance(vertex, Real) and not isinstance(vertex, bool) and math.isfinite(vertex):
        return str(math.floor(vertex) if vertex % 1 == 0 else vertex)
    raise InputError(f"a name must be text or an integer, or a tuple of them, not {brief(vertex)}")
