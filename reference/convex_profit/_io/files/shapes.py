"""Taking parsed JSON apart. Each function checks one shape, and names the path if it is wrong."""

import difflib
import unicodedata
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from convex_profit._engine.exact import rational
from convex_profit._io.names import vertex_name
from convex_profit._io.places import key_path, located, quoted
from convex_profit.errors import ConvexProfitError, InputError

T = TypeVar("T")


def fields(
    node: object, path: str, required: Sequence[str], optional: Sequence[str] = ()
) -> dict[str, Any]:
    """Return an object that has all the required keys, and no unknown one."""
    members = mapping(node, path)
    place = f"{path}: " if path else ""
    for key in members:
        if key not in required and key not in optional:
            hint = suggestion(str(key), [*required, *optional])
            raise InputError(f"{place}unknown key {quoted(str(key))}; {hint}")
    for key in required:
        if key not in members:
            raise InputError(f"{place}the key {key!r} is missing")
    return members


def suggestion(word: str, choices: Sequence[str]) -> str:
    """Return the end of a message about an unknown word."""
    close = difflib.get_close_matches(word[:100].lower(), choices, n=1)
    return f"did you mean {close[0]!r}?" if close else f"expected one of {', '.join(choices)}"


def mapping(node: object, path: str) -> dict[str, Any]:
    if not isinstance(node, dict):
        raise _expected("an object", node, path)
    return node


def each(node: object, path: str, read: Callable[[Any, str], T]) -> list[T]:
    """Return a list, with each entry read by `read`."""
    if not isinstance(node, (list, tuple)):
        raise _expected("a list", node, path)
    try:
        return [read(entry, path) for entry in node]
    except ConvexProfitError:  # only a fault is worth a path for each entry
        return [read(entry, f"{path}[{index}]") for index, entry in enumerate(node)]


def one_or_more(node: object, path: str, read: Callable[[Any, str], T]) -> list[T]:
    """Return a list as `each` does. A list of one may be its bare entry, as R writes it."""
    if node is None or isinstance(node, list | tuple | dict):
        return each(node, path, read)
    return [read(node, path)]


def lists_by_id(node: object, path: str, read: Callable[[Any, str], T]) -> dict[str, list[T]]:
    """Return an object whose members are lists, with each of their entries read by `read`."""
    lists: dict[str, list[T]] = {}
    for key, entries in mapping(node, path).items():
        if (id := name(key, path)) in lists:
            raise InputError(f"{path}: the key {quoted(id)} is given twice")
        lists[id] = one_or_more(entries, key_path(path, id), read)
    return lists


def text(node: object, path: str) -> str:
    if not isinstance(node, str):
        raise _expected("text", node, path)
    if not node.isascii() and any("\ud800" <= character <= "\udfff" for character in node):
        raise InputError(f"{path}: {quoted(node)} holds half of a Unicode surrogate pair")
    return node


def name(node: object, path: str) -> str:
    """Return an id. Keys are always text, so 7 and "7" are one name.

    So are the two ways to store an accented letter, which look the same.
    """
    if type(node) is int:
        return str(node)
    return unicodedata.normalize("NFC", text(node, path))


def vertex(node: object, path: str) -> str:
    """Return a vertex or a slot: a name, or a list of names, as Python writes a tuple."""
    return vertex_name(_vertex_parts(node, path))


def _vertex_parts(node: object, path: str) -> object:
    if isinstance(node, list):
        return each(node, path, _vertex_parts)
    return node if type(node) in (int, Fraction) else name(node, path)


def number(node: object, path: str) -> Fraction:
    if isinstance(node, bool) or not isinstance(node, int | float | str | Decimal | Fraction):
        raise _expected("a number", node, path)
    try:
        return rational(node)
    except ConvexProfitError as error:
        raise located(path, error) from None


def amount(node: object, path: str) -> Fraction:
    """Return a number that is not negative."""
    if (result := number(node, path)).numerator < 0:
        raise InputError(f"{path}: must not be negative, but is {result}")
    return result


def count(node: object, path: str) -> int:
    if (result := amount(node, path)).denominator != 1:
        raise InputError(f"{path}: must be a whole number, but is {result}")
    return result.numerator


def _expected(shape: str, node: object, path: str) -> InputError:
    if node is None or isinstance(node, bool):
        found = {None: "null", True: "true", False: "false"}[node]
    elif isinstance(node, str):
        found = f"the text {quoted(node)}"
    else:
        found = {"dict": "an object", "list": "a list"}.get(type(node).__name__, "a number")
    return InputError(f"{path or 'the document'}: expected {shape}, but found {found}")
