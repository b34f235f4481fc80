"""Read a folder of vectors, and JSON nodes of the expected shapes. This file must be trusted."""

import json
import math
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

Json = dict[str, Any]

_SCHEMA = "vectors.schema.json"


class Malformed(Exception):
    """A folder, a file or a part of a vector is not what the protocol describes."""


class Vector(NamedTuple):
    name: str
    heading: Json
    """The other fields of its file, such as `op`."""
    requests: Any
    answers: Any


def read_folder(folder: Path) -> list[Vector]:
    """The vectors of every JSON file in the folder but the schema."""
    try:
        paths = sorted(p for p in folder.iterdir() if p.suffix == ".json" and p.name != _SCHEMA)
    except OSError as error:
        raise Malformed(f"cannot read the folder {folder}: {error.strerror}") from None
    if not paths:
        raise Malformed(f"{folder} has no vectors; `convex-profit vectors DIR` writes them")
    vectors = []
    for path in paths:
        try:
            vectors += _read_file(path)
        except Malformed as error:
            raise Malformed(f"{path}: {error}") from None
        except OSError as error:
            raise Malformed(f"{path}: {error.strerror}") from None
    return vectors


def _read_file(path: Path) -> list[Vector]:
    if not path.is_file():
        raise Malformed("it is not a regular file")
    try:
        document = json.loads(path.read_bytes(), object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise Malformed(f"it is not JSON: {error}") from None
    if not isinstance(document, dict) or not {"op", "vectors"} <= set(document):
        raise Malformed("it is not a file of vectors")
    if (document.get("format"), document.get("protocol")) != (1, 1):
        raise Malformed("only format 1 of protocol 1 is known")
    text(document["op"], "op")
    vectors = []
    for number, node in enumerate(sequence(document.pop("vectors"), "vectors"), start=1):
        if not isinstance(node, dict) or not {"id", "requests", "answers"} <= set(node):
            raise Malformed(f"vector {number} needs an id, requests and answers")
        name = text(node["id"], f"the id of vector {number}")
        vectors.append(Vector(name, document, node["requests"], node["answers"]))
    return vectors


def _without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    """Readers differ in which of two equal keys they keep, so the other would go unchecked."""
    node = dict(pairs)
    if len(node) < len(pairs):
        keys = [key for key, _ in pairs]
        raise Malformed(f"an object repeats the key {max(keys, key=keys.count)!r}")
    return node


def fields(node: Any, what: str, *names: str) -> list[Any]:
    """The values of these keys. Any other key is refused, since it could change the meaning."""
    if not isinstance(node, dict) or set(node) != set(names):
        raise Malformed(f"{what} must be an object with exactly the keys {', '.join(names)}")
    return [node[name] for name in names]


def sequence(node: Any, what: str, length: int | None = None) -> list[Any]:
    if not isinstance(node, list) or length not in (None, len(node)):
        raise Malformed(f"{what} must be a list" + (f" of length {length}" if length else ""))
    return node


def text(node: Any, what: str) -> str:
    if not isinstance(node, str):
        raise Malformed(f"{what} must be a text")
    return node


def whole(node: Any, what: str) -> int:
    if type(node) is not int or node < 0:
        raise Malformed(f"{what} must be a whole number")
    return node


def number(node: Any, what: str) -> Fraction:
    """The exact value of an integer or of a binary float."""
    if not (type(node) is int or (type(node) is float and math.isfinite(node))):
        raise Malformed(f"{what} must be a finite number")
    return Fraction(node)


def numbers(node: Any, what: str, length: int | None = None) -> list[Fraction]:
    return [number(entry, f"an entry of {what}") for entry in sequence(node, what, length)]


def positions(node: Any, what: str, ids: Sequence[str]) -> list[int]:
    """Where each id of a list stands in `ids`."""
    for id in sequence(node, what):
        if id not in ids:
            raise Malformed(f"{what} has {id!r}, which is not the id of an item")
        if node.count(id) > 1:
            raise Malformed(f"{what} has {id!r} twice")
    return [ids.index(id) for id in node]
