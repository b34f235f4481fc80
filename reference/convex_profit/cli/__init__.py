"""The `convex-profit` command: arguments and printing, no mathematics.

Each command imports the layers below inside its function, so that `--help` answers at once.
"""

import errno
import os
import sys
import traceback
import warnings
from collections.abc import Sequence
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from convex_profit.cli import audit, check, cost, run, serve, simulate, solve, vectors, verify
from convex_profit.cli.output import Status, abandon, note, prepare_streams
from convex_profit.errors import ConvexProfitError, LimitError

# How a write fails on a full disk, or on a stream that is closed or has lost its terminal.
_WRITE_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF, errno.EAGAIN)


class _Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        # Typer 0.20 escapes "[default: 0]" for Rich even when Rich does not print it.
        return super().get_help(ctx).replace("\\[", "[")


app = typer.Typer(
    help="Online profit maximization with convex costs, in exact arithmetic.",
    epilog="Exit status: 0 done, 1 a check failed, 2 bad input, 3 a limit was reached, "
    "70 an internal error.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
# A cost may begin with a minus sign.
app.command(cls=_Command, context_settings={"ignore_unknown_options": True})(cost.cost)
for _function in (
    solve.solve,
    run.run,
    simulate.simulate,
    check.check,
    verify.verify,
    audit.audit,
    serve.serve,
    vectors.vectors,
):
    app.command(cls=_Command)(_function)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print("convex-profit", version("convex-profit"))
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    prepare_streams()
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: note(f"warning: {message}")
            try:
                # The * of a cost is no pattern for file names.
                app(arguments, prog_name="convex-profit", windows_expand_args=False)
            finally:
                sys.stdout.flush()
    except SystemExit as end:
        # Typer turns a closed pipe into status 1, which here means a failed check.
        return (
            _closed_pipe() if isinstance(end.__context__, BrokenPipeError) else int(end.code or 0)
        )
    except ConvexProfitError as error:
        note(f"error: {error}")
        return Status.LIMIT if isinstance(error, LimitError) else Status.BAD_INPUT
    except MemoryError:
        note("error: out of memory")
        return Status.LIMIT
    except KeyboardInterrupt:
        return Status.INTERRUPTED
    except BrokenPipeError:
        return _closed_pipe()
    except Exception as error:
        if isinstance(error, OSError) and error.errno in _WRITE_ERRORS:
            return _failed_write(error)
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{os.path.basename(place.filename)}, line {place.lineno}"
        note(f"internal error: {type(error).__name__}: {error} ({where})")
        return Status.INTERNAL
    return Status.DONE


def _closed_pipe() -> int:
    abandon(sys.stdout)
    return Status.CLOSED_PIPE


def _failed_write(error: OSError) -> int:
    abandon(sys.stdout)
    reason = "it is closed" if error.errno == errno.EBADF else error.strerror
    note(f"error: cannot write {error.filename or 'to standard output'}: {reason}")
    return Status.BAD_INPUT
