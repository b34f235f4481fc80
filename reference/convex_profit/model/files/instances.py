"""Reading an instance from a file of any supported kind, and writing one."""

import json
import os
from collections.abc import Iterable, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from convex_profit._io.files import shapes
from convex_profit._io.files.atomic import write_atomic
from convex_profit._io.files.decoding import Text, decode, read_bytes
from convex_profit._io.files.delimited import read_delimited
from convex_profit._io.places import at
from convex_profit._io.tables.cell_columns import decimal_mark
from convex_profit._io.tables.header import Wanted
from convex_profit._io.tables.table import gather
from convex_profit.errors import InputError
from convex_profit.model.constraints import Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.files.bulk_json import collector_paused, load_instance
from convex_profit.model.files.instance_json import instance_from_json, instance_to_json
from convex_profit.model.files.workbook import read_workbook
from convex_profit.model.instance import Instance, Items

_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")
_ZIP = b"PK\x03\x04"
_UNSUPPORTED = {
    b"\xd0\xcf\x11\xe0": "this is an old .xls or a password-protected workbook; save it as .xlsx",
    b"\x1f\x8b": "this file is compressed; unpack it first",
}


def read_instance(
    path: str | os.PathLike[str],
    *,
    cost: str | Cost | None = None,
    resources: Sequence[str] | None = None,
    rank: int | None = None,
    capacity: Sequence[int | Fraction | float | str] | None = None,
    value_column: str | None = None,
    id_column: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    assume: Iterable[str] = (),
) -> Instance:
    """Read an instance from JSON, CSV or .xlsx, with every number exactly as it is written.

    What could be read in two ways is refused. An option that does not apply to the file is
    refused too, rather than ignored.

    Parameters
    ----------
    path : path
        The kind of file is told from its content.
    cost : str or Cost, optional
        A table needs one, and has a column for each of its resources. It replaces the cost of
        a JSON file.
    resources : sequence of str, optional
        The resources in order; by default the cost's variables in alphabetical order.
    rank : int, optional
        Accept at most this many items, in a file that has no constraint of its own.
    capacity : sequence of rationals, optional
        The largest load allowed, in a file that states none.
    value_column, id_column : str, optional
        The headings of these columns, where they are not `value` and `id`.
    decimal : {"point", "comma", ".", ","}, optional
        The decimal mark, for a table that does not show it.
    encoding : str, optional
        The code page of a text file without a byte-order mark, such as "cp1251".
    sheet : str, optional
        The sheet of a workbook, where several have the columns.
    assume : iterable of str
        Passed on to `Cost`.

    Raises
    ------
    InputError
        One line with the file, the row and column or the JSON path, and the cause.
    LimitError
        If the file is past a stated limit.

    Warns
    -----
    UnicodeWarning
        If the spelling of an id rests on taking the file for Windows-1252.
    """
    instance, _ = read_marked(
        path,
        None,
        cost=cost,
        resources=resources,
        rank=rank,
        capacity=capacity,
        value_column=value_column,
        id_column=id_column,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        assume=assume,
    )
    return instance


def read_marked(
    path: str | os.PathLike[str],
    column: str | None = "accepted",
    *,
    cost: str | Cost | None = None,
    resources: Sequence[str] | None = None,
    rank: int | None = None,
    capacity: Sequence[int | Fraction | float | str] | None = None,
    value_column: str | None = None,
    id_column: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    assume: Iterable[str] = (),
) -> tuple[Instance, list[bool] | None]:
    """Return what `read_instance` does, and whether this column says yes for each item.

    The list is None for a JSON file, and for a table without the column.
    """
    mark = decimal_mark(decimal)
    assume = tuple(assume)
    if isinstance(cost, Cost):
        resources, assume = resources or cost.resources, (*cost.assume, *assume)
        cost = cost.text
    name = os.fspath(path)
    with at(name if name.isprintable() else repr(name)):
        source = _open(path, encoding)
        if isinstance(source, Text):
            _refuse("a workbook", sheet=sheet)
            if _is_json(source, Path(path).suffix.lower()):
                _refuse("a table", value_column=value_column, id_column=id_column, decimal=decimal)
                with collector_paused():
                    document = _amended(_parse(source), cost, resources, rank)
                    instance = instance_from_json(document, assume=assume, capacity=capacity)
                    return instance, None
        if cost is None:
            raise InputError('a table of items needs a cost, as in --cost "cpu^2 + memory^2"')
        with at("--cost"):
            parsed = Cost(cost, resources, assume=assume)
        constraint = None if rank is None else Uniform(rank)
        wanted = Wanted(parsed.resources, value_column, id_column, column)
        if isinstance(source, Text):
            table = gather(read_delimited(source, wanted), mark)
            source.vouch_for(zip(table.rows, table.ids or (), strict=False), "row")
            del source  # a large file's bytes and its exact numbers need not both be in memory
            items, flags = Items(*table.finish()), table.flags
        else:
            items, flags = read_workbook(source, wanted, sheet, mark)
        return Instance(parsed, items, constraint, capacity), flags


def write_instance(path: str | os.PathLike[str], instance: Instance) -> None:
    """Write an instance as JSON, one item to a line, so that it reads back exactly.

    The file is replaced in one step. What the cost was told to `assume` is not saved.

    Raises
    ------
    InputError
        If the path names a table or cannot be written, or the constraint is defined by code.
    """
    if not isinstance(path, str | os.PathLike) or not isinstance(instance, Instance):
        raise InputError("write_instance takes a path, and then an Instance")
    if Path(path).suffix.lower() in _TABLE_SUFFIXES:
        raise InputError(f"cannot write {os.fspath(path)}: an instance is saved as .json")
    dumps = json.JSONEncoder(ensure_ascii=False).encode
    members = []
    for key, member in instance_to_json(instance).items():
        if key == "items" and member:
            members.append('"items": [\n    ' + ",\n    ".join(map(dumps, member)) + "\n  ]")
        else:
            members.append(f'"{key}": {dumps(member)}')
    write_atomic(path, "{\n  " + ",\n  ".join(members) + "\n}\n")


def _open(path: str | os.PathLike[str], encoding: str | None) -> Text | bytes:
    """Return a text file's text, or a workbook's bytes."""
    data = read_bytes(path)
    for start, advice in _UNSUPPORTED.items():
        if data.startswith(start):
            raise InputError(advice)
    if data.startswith(_ZIP):
        _refuse("a text file", encoding=encoding)
        return data
    if not data or data.isspace():
        raise InputError("the file is empty")
    return decode(data, encoding)


def _refuse(kind: str, **options: str | None) -> None:
    for name, option in options.items():
        if option is not None:
            raise InputError(f"--{name.replace('_', '-')} applies only to {kind}")


def _is_json(text: Text, suffix: str) -> bool:
    start = text.open().read(4096).lstrip("\ufeff \t\n")
    return suffix == ".json" or (start.startswith("{") and suffix not in _TABLE_SUFFIXES)


def _parse(text: Text) -> dict[str, Any]:
    content = text.open().read().lstrip("\ufeff")
    document = shapes.mapping(load_instance(content), "")
    if text.guessed:
        lines = enumerate(content.split("\n"), 1)
        text.vouch_for(((k, word) for k, line in lines for word in line.split('"')), "line")
    return document


def _amended(
    document: dict[str, Any],
    cost: str | None,
    resources: Sequence[str] | None,
    rank: int | None,
) -> dict[str, Any]:
    """Return a JSON instance with the caller's options put in."""
    if isinstance(document.get("resources"), str):
        document["resources"] = [document["resources"]]
    for flag, key, option in [
        ("--resources", "resources", None if resources is None else list(resources)),
        ("--rank", "constraint", None if rank is None else {"type": "uniform", "rank": rank}),
    ]:
        if option is not None:
            if document.get(key) not in (None, option):
                raise InputError(f"{flag} conflicts with the file's own {key!r}")
            document[key] = option
    return document if cost is None else document | {"cost": cost}
