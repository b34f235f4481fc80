"""Which tests run, and on whose input: --statement, --cost and --instance."""

import pytest

from convex_profit import AssumptionError, ConvexProfitError, Cost, read_instance
from properties.harness.running import run
from properties.statements import TITLES


def add_options(group):
    group.addoption("--cost", metavar="EXPR", help="test the statements on this cost")
    group.addoption(
        "--instance",
        metavar="FILE",
        help="test the statements on this instance; a table takes its cost from --cost",
    )
    group.addoption(
        "--assume",
        action="append",
        default=[],
        metavar="CHECK",
        help="take this check of your cost on trust if it is undecided; repeatable",
    )


def numbers(item):
    """The statements that a test belongs to."""
    return [number for mark in item.iter_markers("statement") for number in mark.args]


class SelectionPlugin:
    def __init__(self, config):
        self.config = config
        try:
            self.wanted = {n for text in config.getoption("statement") for n in numbers_of(text)}
        except LookupError as error:
            raise pytest.UsageError(f"--statement: {error}") from None
        text, path = config.getoption("cost"), config.getoption("instance")
        self.user_input, self.refusal = (text, path) != (None, None), None
        assume, option = config.getoption("assume"), "--cost" if path is None else "--instance"
        try:
            run.instance = None if path is None else read_instance(path, cost=text, assume=assume)
            if self.user_input:
                run.cost = Cost(text, assume=assume) if path is None else run.instance.cost
        except AssumptionError as error:
            # The file is sound, but only a convex cost makes an instance.
            self.refusal = str(error)
        except ConvexProfitError as error:
            raise pytest.UsageError(f"{option}: {error}") from None

    def pytest_collection_modifyitems(self, items):
        for item in items:
            if unknown := [number for number in numbers(item) if number not in TITLES]:
                raise pytest.UsageError(f"{item.nodeid}: there is no statement {unknown[0]!r}")
        if others := [item for item in items if not self._is_wanted(item)]:
            items[:] = filter(self._is_wanted, items)
            self.config.hook.pytest_deselected(items=others)

    def pytest_runtest_setup(self, item):
        if self.refusal and hasattr(item, "version"):
            pytest.skip(self.refusal)

    def _is_wanted(self, item):
        if self.wanted and self.wanted.isdisjoint(numbers(item)):
            return False
        takes_input = hasattr(item, "version") or item.path.name == "test_implementation.py"
        return takes_input or not self.user_input


def numbers_of(text):
    """The statement with this number, or all those of a section such as "A"."""
    found = [each for each in TITLES if text.upper() in (each, each.partition(".")[0])]
    if not found:
        raise LookupError(f"there is no statement {text!r}; choose from {', '.join(TITLES)}")
    return found
