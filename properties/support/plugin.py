"""The pytest side of the scoreboard: its options, its markers and its report."""

import json
from contextlib import suppress
from pathlib import Path

import pytest

from properties.statements import STATEMENTS
from properties.support.recording import drain
from properties.support.scoreboard import Scoreboard

_MARKERS = (
    "statement(number): the statement of the paper that this test belongs to",
    "erratum(anchor): belongs to this entry of proofs_notes/errata.md",
    "necessity: the statement fails without one of its hypotheses",
    "sharper: a stronger form holds, or the bound is tight",
    "constants: arithmetic that z3 decides for all d",
    "large: trials on instances that meet all of Assumption 3.1",
)
# pytest's own ways to run a part of the tests.
_NARROWING = ("keyword", "markexpr", "deselect", "ignore", "ignore_glob", "lf", "stepwise")
_NOT_RUNNING = ("collectonly", "setuponly", "setupplan", "showfixtures", "show_fixtures_per_test")


def add_options(parser):
    group = parser.getgroup("properties", "the paper's statements")
    group.addoption(
        "--statement",
        action="append",
        default=[],
        metavar="NUMBER",
        help="run only this statement's tests, such as 4.2, or a section's, such as A; repeatable",
    )
    group.addoption("--scoreboard", metavar="FILE", help="write the scoreboard as JSON")


class ScoreboardPlugin:
    """Cases travel on the test reports, so under xdist the controller sees every worker's."""

    def __init__(self, config, folder):
        self.config, self.folder, self.board = config, folder, Scoreboard()
        self.wanted = {number for text in config.getoption("statement") for number in _named(text)}
        self.file = config.getoption("scoreboard")
        if self.file is not None:
            self.file = config.invocation_params.dir / self.file
            with suppress(OSError):
                self.file.parent.mkdir(parents=True, exist_ok=True)
            if self.file.is_dir() or not self.file.parent.is_dir():
                raise pytest.UsageError(f"--scoreboard: cannot write a file at {self.file}")
        for line in _MARKERS:
            config.addinivalue_line("markers", line)

    def pytest_collection_modifyitems(self, items):
        for item in items:
            if unknown := [number for number in _numbers(item) if number not in STATEMENTS]:
                raise pytest.UsageError(f"{item.nodeid}: the paper has no statement {unknown[0]!r}")
        if self.wanted:
            others = [item for item in items if self.wanted.isdisjoint(_numbers(item))]
            items[:] = [item for item in items if not self.wanted.isdisjoint(_numbers(item))]
            self.config.hook.pytest_deselected(items=others)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item):
        report = yield
        report.statements, report.cases = _numbers(item), drain()
        return report

    def pytest_runtest_logreport(self, report):
        if report.when == "call" or not report.passed:
            for number in getattr(report, "statements", ()):
                self.board.rows[number].add(report.outcome, report.cases)

    def pytest_sessionfinish(self, session, exitstatus):
        if hasattr(self.config, "workerinput"):
            return
        ended = exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
        self.board.full = ended and not session.shouldfail and self._asked_for_everything()
        if self.board.full and self.board.short():
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
        if self.file is not None:
            self.file.write_text(json.dumps(self.board.document(), indent=1) + "\n")

    def pytest_terminal_summary(self, terminalreporter):
        if self.board.shown():
            terminalreporter.section("scoreboard")
            *rows, verdict = self.board.lines()
            for row in rows:
                terminalreporter.line(row)
            short = bool(self.board.short())
            terminalreporter.line(verdict, bold=True, red=short, green=not short)

    def _asked_for_everything(self):
        config = self.config
        if self.wanted or any(config.getoption(name, None) for name in _NARROWING + _NOT_RUNNING):
            return False
        paths = (Path(config.invocation_params.dir, each).resolve() for each in config.args)
        return any(self.folder.is_relative_to(path) for path in paths)


def _numbers(item):
    return [number for mark in item.iter_markers("statement") for number in mark.args]


def _named(text):
    numbers = [each for each in STATEMENTS if text.upper() in (each, each.partition(".")[0])]
    if not numbers:
        raise pytest.UsageError(f"--statement: no {text!r}; choose from {', '.join(STATEMENTS)}")
    return numbers
