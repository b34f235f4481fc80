"""Arguments that several commands share."""

import functools
import inspect
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from convex_profit._io.files.outputs import check_outputs, is_standard_output, program_files
from convex_profit.errors import ConvexProfitError, InputError

if TYPE_CHECKING:
    from fractions import Fraction


_OUTPUT_FLAGS = ("--plot",)
"""The flags of commands that read an instance which name a file to write. Other paths are read."""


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


def protect(inputs: Iterable[Path | str], outputs: Mapping[str, Path | None]) -> None:
    """Refuse outputs that cannot be written, or that would destroy an input or one another.

    `outputs` maps each flag to its file. Standard output counts as an output too.
    """
    inputs = list(inputs)
    check_outputs(outputs, inputs)
    for path in (*inputs, *filter(None, outputs.values())):
        if is_standard_output(path):
            raise InputError(f"standard output goes to {path}, which this command also uses")


def _protect_arguments(arguments: Mapping[str, Any]) -> None:
    """Apply `protect` to the arguments of a command that reads an instance."""
    paths = {f"--{name}": each for name, each in arguments.items() if isinstance(each, Path)}
    outputs = {flag: paths.pop(flag, None) for flag in _OUTPUT_FLAGS}
    given = arguments.get("algorithm") or ()
    algorithms = names(given) if isinstance(given, str) else names(*given)
    modules = [file for name in algorithms if ":" in name for file in program_files(name)]
    protect([*paths.values(), *modules], outputs)


class Source(NamedTuple):
    """FILE, and the options of `read_instance` that were given for it."""

    file: Path
    options: dict[str, Any]


def _source(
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
) -> Source:
    options = {
        "cost": cost,
        "resources": names(resources) or None,
        "rank": rank,
        "capacity": None if capacity is None else numbers("--capacity", capacity),
        "assume": names(*assume or ()),
        "value_column": value_column,
        "id_column": id_column,
        "decimal": decimal,
        "encoding": encoding,
        "sheet": sheet,
    }
    return Source(file, options)


def reads_instance(command: Callable[..., None]) -> Callable[..., None]:
    """As `reads_file`, for a command whose first parameter is the instance in that file."""

    @functools.wraps(command)
    def with_instance(source: Source, **arguments: Any) -> None:
        from convex_profit.model.files import read_instance

        command(read_instance(source.file, **source.options), **arguments)

    return reads_file(with_instance)


def reads_file(command: Callable[..., None]) -> Callable[..., None]:
    """Put FILE and the options for reading it in place of a command's first parameter."""
    reading = inspect.signature(_source).parameters
    file, *options = reading.values()
    _, *own = inspect.signature(command).parameters.values()

    @functools.wraps(command)
    def wrapper(**arguments: Any) -> None:
        _protect_arguments(arguments)
        command(_source(**{name: arguments.pop(name) for name in reading}), **arguments)

    parameters = [file, *own, *options]
    wrapper.__annotations__ = {each.name: each.annotation for each in parameters}
    wrapper.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return wrapper
