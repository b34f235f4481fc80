"""Arguments that several commands share."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from convex_profit.errors import ConvexProfitError

if TYPE_CHECKING:
    from fractions import Fraction

    from convex_profit.model.instance import Instance


def _text(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help, show_default=False)


Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]
Seed = Annotated[int, typer.Option(min=0, metavar="N", help="The same seed gives the same result.")]
Resources = Annotated[
    str | None, _text("X,Y", "The resources in order. By default, the cost's variables by name.")
]
Assume = Annotated[
    list[str] | None, _text("CHECK", "Trust a check of the cost whose verdict is unknown.")
]


def names(*lists: str | None) -> list[str]:
    """The entries of comma-separated lists."""
    return [entry.strip() for text in lists if text is not None for entry in text.split(",")]


def numbers(flag: str, text: str) -> "list[Fraction]":
    """The rationals of a comma-separated list that was given to `flag`."""
    from convex_profit._engine.exact import rational

    try:
        return [rational(entry) for entry in names(text)]
    except ConvexProfitError as error:
        raise type(error)(f"{flag}: {error}") from None


def _read(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A JSON, CSV or .xlsx file.")],
    cost: Annotated[str | None, _text("EXPR", "The cost, in the names of the columns.")] = None,
    resources: Resources = None,
    rank: Annotated[int | None, _text("K", "Accept at most K items.")] = None,
    capacity: Annotated[str | None, _text("A,B", "The largest load allowed.")] = None,
    assume: Assume = None,
    value_column: Annotated[str | None, _text("NAME", "The column of values.")] = None,
    id_column: Annotated[str | None, _text("NAME", "The column of ids.")] = None,
    decimal: Annotated[str | None, _text("point|comma", "The table's decimal mark.")] = None,
    encoding: Annotated[str | None, _text("NAME", "The file's code page, as in cp1251.")] = None,
    sheet: Annotated[str | None, _text("NAME", "The sheet of a workbook.")] = None,
) -> "Instance":
    from convex_profit.model.files import read_instance

    return read_instance(
        file,
        cost=cost,
        resources=names(resources) or None,
        rank=rank,
        capacity=None if capacity is None else numbers("--capacity", capacity),
        assume=names(*assume or ()),
        value_column=value_column,
        id_column=id_column,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
    )


def reads_instance(command: Callable[..., None]) -> Callable[..., None]:
    """Put FILE and the options for reading it in place of a command's first parameter."""
    reading = inspect.signature(_read).parameters
    file, *options = reading.values()
    _, *own = inspect.signature(command).parameters.values()

    @functools.wraps(command)
    def wrapper(**arguments: Any) -> None:
        command(_read(**{name: arguments.pop(name) for name in reading}), **arguments)

    parameters = [file, *own, *options]
    wrapper.__annotations__ = {each.name: each.annotation for each in parameters}
    wrapper.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return wrapper
