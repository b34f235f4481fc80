"""The pytest side of versions, and of the user's input: which tests run, and with what."""

from functools import partial

import pytest
from hypothesis.errors import Unsatisfiable

from convex_profit import AlgorithmError, AssumptionError, ConvexProfitError, Cost, read_instance
from properties.runner.hypotheses import unmet
from properties.statements import STATEMENTS
from properties.support.running import not_applicable, run
from properties.support.versions import Version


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


def version_of(item):
    return getattr(getattr(item, "callspec", None), "params", {}).get("version", Version())


class SelectionPlugin:
    def __init__(self, config):
        self.config = config
        self.wanted = {number for text in config.getoption("statement") for number in _named(text)}
        text, path = config.getoption("cost"), config.getoption("instance")
        self.yours, self.refusal = (text, path) != (None, None), None
        assume, option = config.getoption("assume"), "--cost" if path is None else "--instance"
        try:
            run.instance = None if path is None else read_instance(path, cost=text, assume=assume)
            if self.yours:
                run.cost = Cost(text, assume=assume) if path is None else run.instance.cost
        except AssumptionError as error:
            # The file is sound, but only a convex cost makes an instance.
            self.refusal = str(error)
        except ConvexProfitError as error:
            raise pytest.UsageError(f"{option}: {error}") from None

    def pytest_generate_tests(self, metafunc):
        others = [mark.args[0] for mark in metafunc.definition.iter_markers("version")]
        if others and not self.yours:
            marks = {"control": pytest.mark.control, "also": pytest.mark.also}
            versions = [Version(), *reversed(others)]
            params = [pytest.param(v, id=v.name, marks=marks.get(v.kind, ())) for v in versions]
            metafunc.parametrize("version", params)

    def pytest_collection_modifyitems(self, items):
        for item in items:
            if unknown := [number for number in numbers(item) if number not in STATEMENTS]:
                raise pytest.UsageError(f"{item.nodeid}: the paper has no statement {unknown[0]!r}")
        if others := [item for item in items if not self._is_wanted(item)]:
            items[:] = filter(self._is_wanted, items)
            self.config.hook.pytest_deselected(items=others)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_setup(self, item):
        mark = item.get_closest_marker("yours")
        if not self.yours or mark is None:
            return
        needs = [name for number in numbers(item) for name in STATEMENTS[number].hypotheses]
        on_items = "instance" in getattr(item.obj, "draws", ["instance"])
        if reason := self.refusal or unmet([*needs, *["no capacity"] * on_items, *mark.args], run):
            not_applicable(reason)
        most = mark.kwargs["max_items"]
        if run.instance is not None and most is not None and len(run.instance.items) > most:
            not_applicable(f"too large to enumerate: more than {most:,} items")

    @pytest.hookimpl(wrapper=True)
    def pytest_pyfunc_call(self, pyfuncitem):
        __tracebackhide__ = True
        test, run.version = pyfuncitem.obj, version_of(pyfuncitem)
        pyfuncitem.obj = partial(run.version.call, test)
        try:
            return (yield)
        except (ConvexProfitError, Unsatisfiable) as error:
            if not self.yours or isinstance(error, AlgorithmError):
                raise
            built = "no items could be built that meet its hypotheses"
            not_applicable(built if isinstance(error, Unsatisfiable) else f"undecided: {error}")
        finally:
            pyfuncitem.obj, run.version = test, Version()

    def _is_wanted(self, item):
        if self.wanted and self.wanted.isdisjoint(numbers(item)):
            return False
        theirs = item.get_closest_marker("yours") or item.path.name == "test_implementation.py"
        return not self.yours or bool(theirs)


def _named(text):
    found = [each for each in STATEMENTS if text.upper() in (each, each.partition(".")[0])]
    if not found:
        raise pytest.UsageError(f"--statement: no {text!r}; choose from {', '.join(STATEMENTS)}")
    return found
