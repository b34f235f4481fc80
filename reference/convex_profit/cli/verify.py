"""`convex-profit verify`."""

import gc
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from os.path import realpath
from pathlib import Path
from typing import Annotated

import typer

from convex_profit._io.files.outputs import check_folder, program_files
from convex_profit.cli.options import Json, Seed, names, protect
from convex_profit.cli.output import Status, note, print_json
from convex_profit.conformance.wire.protocol import FAILURES, TIMEOUT
from convex_profit.errors import InputError


def verify(
    command: Annotated[
        list[str] | None,
        typer.Argument(metavar="-- COMMAND", help="A program that speaks the wire protocol."),
    ] = None,
    python: Annotated[
        str | None, typer.Option(metavar="MODULE:OBJECT", help="A Python object or function.")
    ] = None,
    seed: Seed = 0,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="OP,OP", help="Check these operations, all required."),
    ] = None,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="How long to wait for one reply.")
    ] = TIMEOUT,
    max_items: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Send up to N items, at most 2,000.")
    ] = None,
    max_resources: Annotated[
        int | None, typer.Option(min=1, metavar="D", help="Send up to D resources, at most 16.")
    ] = None,
    replay: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Try one saved failure again.")
    ] = None,
    failures: Annotated[Path, typer.Option(metavar="DIR", help="Where failures are saved.")] = Path(
        FAILURES
    ),
    junit: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write a JUnit XML report.")
    ] = None,
    quiet: Annotated[bool, typer.Option("--quiet", help="Show no progress.")] = False,
    json: Json = False,
) -> None:
    """Check another implementation against the reference, and shrink what it gets wrong."""
    target = python or command
    if target is None or (python and command):
        raise InputError("name one implementation: -- COMMAND, or --python module:object")
    if replay is not None and only:
        raise InputError("--replay tries one saved case, so it cannot be used with --only")
    protect([*program_files(target), *filter(None, [replay])], {"--junit": junit})
    _check_failures_folder(failures, junit)
    from convex_profit import conformance
    from convex_profit.model.files import write_atomic

    with _signals_as_exits(), _rare_garbage_collection(), _progress(quiet) as progress:
        if replay is None:
            ops = names(*only) if only else None
            report = conformance.verify(
                target,
                seed=seed,
                ops=ops,
                timeout=timeout,
                progress=progress,
                max_items=max_items,
                max_resources=max_resources,
            )
        else:
            report = conformance.replay(replay, target, timeout=timeout)
    try:
        if replay is None:
            conformance.save_failures(report, failures, target)
    except InputError as error:
        note(f"warning: the failures were not saved: {error}")
    try:
        if junit is not None:
            write_atomic(junit, conformance.report_junit(report))
    finally:  # Neither report is lost because the other cannot be written.
        if json:
            print_json(conformance.report_json(report))
        else:
            print(conformance.report_text(report))
    raise typer.Exit(Status.DONE if report.passed else Status.CHECK_FAILED)


def _check_failures_folder(folder: Path, junit: Path | None) -> None:
    # The default may be unwritable, as in a read-only checkout. That only earns a warning later.
    if folder != Path(FAILURES):
        check_folder("--failures", folder)
    if junit is not None and Path(realpath(folder)).is_relative_to(realpath(junit)):
        raise InputError(f"--junit: {junit} is also the folder for failures, or holds it")


@contextmanager
def _signals_as_exits() -> Iterator[None]:
    """The program has a session of its own, so being told to stop must unwind to stop it too."""
    main = threading.current_thread() is threading.main_thread()
    wanted = ("SIGTERM", "SIGHUP", "SIGQUIT") if main else ()
    stops = [getattr(signal, name) for name in wanted if hasattr(signal, name)]
    before = {each: signal.signal(each, lambda n, _: sys.exit(128 + n)) for each in stops}
    try:
        yield
    finally:
        for each, handler in before.items():
            signal.signal(each, handler)


@contextmanager
def _rare_garbage_collection() -> Iterator[None]:
    """Every case is kept until the end, and the collector would search them again and again."""
    before = gc.get_threshold()
    gc.set_threshold(50_000)
    try:
        yield
    finally:
        gc.set_threshold(*before)


@contextmanager
def _progress(quiet: bool) -> Iterator[Callable[[str, int, int], None] | None]:
    """A bar on a terminal, and one line for each operation in a log."""
    if quiet:
        yield None
    elif sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task("starting", total=None)
            yield lambda op, done, total: bar.update(
                task, description=f"{op:<16}", completed=done, total=total
            )
    else:
        begun: set[str] = set()

        def log(op: str, done: int, total: int) -> None:
            if op not in begun:
                begun.add(op)
                note(f"[{done / total:4.0%}] {op}")

        yield log
