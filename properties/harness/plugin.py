"""The pytest side of the scoreboard: its options, its markers and its report."""

import json
from contextlib import suppress
from pathlib import Path

import pytest

from properties.harness import selection
from properties.harness.collection import PROPERTIES
from properties.harness.recording import drain
from properties.harness.scoreboard import Scoreboard

_MARKERS = (
    "statement(number): the statement of the paper that this test belongs to",
    "control: a false version of a statement, which passes by being refuted",
    "also: a statement on further cases, such as those of a search",
    "erratum(anchor): belongs to this entry of proofs_notes/errata.md",
    "necessity: the statement fails without one of its hypotheses",
    "sharper: a stronger form holds, or the bound is tight",
    "constants: arithmetic that z3 decides for all d",
    "large: seeded runs on instances with small profits",
)
# pytest's own ways to run a part of the tests.
_NARROWING = ("keyword", "deselect", "ignore", "ignore_glob", "lf", "stepwise")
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
    selection.add_options(group)


class ScoreboardPlugin:
    """Cases travel on the test reports, so under xdist the controller sees every worker's."""

    def __init__(self, config, chosen):
        self.config, self.board = config, Scoreboard(chosen.user_input, chosen.wanted)
        self.file = config.getoption("scoreboard")
        if self.file is not None:
            self.file = config.invocation_params.dir / self.file
            with suppress(OSError):
                self.file.parent.mkdir(parents=True, exist_ok=True)
            if self.file.is_dir() or not self.file.parent.is_dir():
                raise pytest.UsageError(f"--scoreboard: cannot write a file at {self.file}")
        for line in _MARKERS:
            config.addinivalue_line("markers", line)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self, item, call):
        report = yield
        error = call.excinfo and call.excinfo.value
        reason = str(error) if report.skipped else f"see {item.name}"
        report.statements = selection.numbers(item)
        kind = item.version.kind if hasattr(item, "version") else "stated"
        report.entry = [kind, reason, drain()]
        return report

    def pytest_runtest_logreport(self, report):
        if report.when == "call" or not report.passed:
            for number in getattr(report, "statements", ()):
                self.board.rows[number].add(report.outcome, *report.entry)

    def pytest_sessionfinish(self, session, exitstatus):
        if hasattr(self.config, "workerinput"):
            return
        ended = exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
        self.board.full = ended and not session.shouldfail and self._asked_for_everything()
        if self.board.count("failed") and exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED
        if self.file is not None:
            self.file.write_text(json.dumps(self.board.document(), indent=1) + "\n")

    def pytest_terminal_summary(self, terminalreporter):
        if self.board.entries():
            terminalreporter.section("scoreboard")
            *rows, verdict = self.board.lines()
            for row in rows:
                terminalreporter.line(row)
            short = bool(self.board.count("failed"))
            terminalreporter.line(verdict, bold=True, red=short, green=not short)

    def _asked_for_everything(self):
        config = self.config
        if any(config.getoption(name, None) for name in ("statement", *_NARROWING, *_NOT_RUNNING)):
            return False
        if config.getoption("markexpr") not in (
            "",
            "statement",
        ):  # The latter keeps every row whole.
            return False
        paths = (Path(config.invocation_params.dir, each).resolve() for each in config.args)
        return any(PROPERTIES.is_relative_to(path) for path in paths)
