"""`convex-profit check`: the paper's statements, from an installed package or from a clone.

The statements are pytest tests. They run in a process of their own, which sees none of the user's
pytest configuration, and writes only to a temporary folder.
"""

import json
import os
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from itertools import dropwhile
from pathlib import Path
from typing import Annotated

import typer

from convex_profit.cli.options import Assume, Json, Seed, names, protect
from convex_profit.cli.output import Status, note, plain, print_json
from convex_profit.errors import InputError

_PACKAGE = Path(__file__).resolve().parents[1]
_IN_WHEEL = _PACKAGE / "_paper"
"""Where pyproject.toml puts properties/ and proofs_notes/ when it builds a wheel."""

_FAILED, _USAGE_ERROR, _NO_TESTS = 1, 4, 5  # pytest's exit statuses
_MOST_JOBS = 4
"""One section's tests stay in one process, so more than this gains little."""


def check(
    statements: Annotated[
        list[str] | None,
        typer.Argument(metavar="[STATEMENT ..]", help="As in 4.2, or a section. By default, all."),
    ] = None,
    cost: Annotated[
        str | None, typer.Option(metavar="EXPR", help="Test them on this cost.")
    ] = None,
    instance: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Test them on these items. A table also needs --cost."),
    ] = None,
    assume: Assume = None,
    seed: Seed = 0,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="The number of processes.", show_default=False),
    ] = None,
    as_json: Json = False,
) -> None:
    """Test the paper's statements, and print the scoreboard."""
    if find_spec("pytest") is None:
        raise InputError(
            "this needs pytest: install the 'properties' extra, "
            'with pip install "convex-profit[properties]"'
        )
    if assume and cost is None and instance is None:
        raise InputError("--assume is about your own cost, so it needs --cost or --instance")
    protect([instance] if instance else [], {})
    given = {"--cost": cost, "--instance": instance, "--hypothesis-seed": seed or None}
    options = [f"{flag}={value}" for flag, value in given.items() if value is not None]
    options += [f"--statement={each}" for each in names(*statements or ())]
    options += [f"--assume={each}" for each in names(*assume or ())]
    options += _processes(jobs or (1 if statements else min(os.cpu_count() or 1, _MOST_JOBS)))

    if not statements and sys.stderr.isatty():
        note("Testing all statements, which takes a few minutes.")
    done, board = _pytest(options)
    # pytest's report starts after its lines of dots.
    report = list(dropwhile(lambda line: not line.startswith("="), done.stdout.splitlines()))
    if as_json:
        print_json(board)
        for line in report if done.returncode == _FAILED else ():
            note(line)
    else:
        print(*map(plain, report), sep="\n")
    if done.returncode == _FAILED:
        raise typer.Exit(Status.CHECK_FAILED)


def _processes(count: int) -> list[str]:
    if count == 1 or find_spec("xdist") is None:
        return []
    return ["-pxdist.plugin", f"--numprocesses={count}", "--dist=loadfile"]


def _pytest(options: list[str]) -> tuple[subprocess.CompletedProcess[str], object]:
    """Run the tests that belong to a statement. Returns the process and the scoreboard."""
    root = _IN_WHEEL if _IN_WHEEL.is_dir() else _PACKAGE.parents[1]
    if not (root / "properties/statements").is_dir():
        raise InputError(f"the copy of convex-profit in {_PACKAGE} lacks the statements")
    with tempfile.TemporaryDirectory(prefix="convex-profit-") as scratch:
        settings, board = Path(scratch, "pytest.ini"), Path(scratch, "scoreboard.json")
        settings.touch()
        command = [sys.executable, "-m", "pytest", str(root / "properties"), "-m", "statement"]
        command += [f"--config-file={settings}", f"--rootdir={root}", f"--confcutdir={root}"]
        command += ["-phypothesispytest", "-pno:cacheprovider", "--import-mode=importlib"]
        command += ["-qq", "-rN", "--tb=short", "--color=no", "--disable-warnings"]
        done = subprocess.run(
            [*command, f"--scoreboard={board}", *options],
            env=_environment(root, scratch),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="backslashreplace",
        )
        complaint = done.stderr.strip().removeprefix("ERROR: ")
        if done.returncode == _USAGE_ERROR:
            raise InputError(complaint.removeprefix("--statement: "))
        if done.returncode not in (0, _FAILED, _NO_TESTS) or not board.exists():
            last_words = " ".join((complaint or done.stdout).split())[-500:]
            raise RuntimeError(f"pytest ended with status {done.returncode}: {last_words}")
        return done, json.loads(board.read_text(encoding="utf-8"))


def _environment(root: Path, scratch: str) -> dict[str, str]:
    ignored = ("PYTEST_", "HYPOTHESIS_", "PYTHONOPTIMIZE", "PYTHONWARNINGS")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ignored)}
    return kept | {
        "PYTHONPATH": os.pathsep.join(filter(None, [str(root), kept.get("PYTHONPATH")])),
        "PYTHONSAFEPATH": "1",  # No file in the current folder may stand in for a module.
        "PYTHONDONTWRITEBYTECODE": "1",
        "PYTHONIOENCODING": "utf-8:backslashreplace",
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "HYPOTHESIS_STORAGE_DIRECTORY": scratch,
        "OMP_NUM_THREADS": "1",
        "TMPDIR": scratch,
    }
