"""Join each statement to its cases and controls, and make a test of each version.

A function `f` in statements/x.py has its cases in the list `f` of cases/x.py, and its controls in
the list `f` of controls/x.py.
"""

import sys
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path
from traceback import extract_tb
from unittest import mock

import pytest
from hypothesis.errors import Unsatisfiable

from convex_profit import AlgorithmError, ConvexProfitError
from properties.harness.hypotheses import no_capacity
from properties.harness.provenance import watching
from properties.harness.rewriting import first_hypotheses, rewritten
from properties.harness.running import run
from properties.harness.sources import Cases
from properties.harness.stating import first_objection
from properties.harness.versions import Version

PROPERTIES = Path(__file__).resolve().parents[1]


class CollectionPlugin:
    def __init__(self, user_input):
        self.user_input = user_input
        # A statement that fails then shows the two sides of its inequality.
        files = filter(_has_statements, (PROPERTIES / "statements").iterdir())
        pytest.register_assert_rewrite(*(f"properties.statements.{file.stem}" for file in files))

    def pytest_collect_file(self, file_path, parent):
        # pytest itself collects a file that is named on the command line.
        if _has_statements(file_path) and not parent.session.isinitpath(file_path):
            return pytest.Module.from_parent(parent, path=file_path)
        return None

    def pytest_pycollect_makeitem(self, collector, name, obj):
        if not _has_statements(collector.path) or not _is_statement(obj):
            return None
        cases_file, controls_file = (_beside(collector, each) for each in ("cases", "controls"))
        cases, *further = getattr(cases_file, name)
        versions = [Version(), *further, *getattr(controls_file, name, ())]
        for version in versions:
            if unknown := version.draws.keys() - cases.draws.keys():
                raise LookupError(f"{name}[{version.name}]: its cases have no draw {unknown.pop()}")
        if self.user_input:
            too_few = run.instance is not None and len(run.instance.items) < cases.min_items
            versions = versions[:1] if cases.on_user_input and not too_few else []
        return [_item(collector, obj, cases, each, vars(controls_file)) for each in versions]


def _has_statements(path):
    in_folder = path.resolve().parent == PROPERTIES / "statements"
    return in_folder and path.suffix == ".py" and path.stem != "__init__"


def _is_statement(thing):
    return callable(thing) and isinstance(getattr(thing, "statement", None), str)


def _beside(collector, folder):
    """The file of the same name in this folder. A list in it that has no statement is an error."""
    module = import_module(f"properties.{folder}.{collector.path.stem}")
    for name, value in vars(module).items():
        is_listing = isinstance(value, list) and value and isinstance(value[0], Cases | Version)
        if is_listing and not _is_statement(getattr(collector.obj, name, None)):
            raise LookupError(f"{module.__name__} has {name}, which is not a statement")
    return module


def _item(collector, function, cases, version, names):
    def test():
        __tracebackhide__ = True
        run.version = version
        try:
            if version.kind == "control":
                _refute(function, cases, version, names)
                return
            with watching():
                if run.cost is None:
                    cases.test(function)
                else:
                    _test_on_user_input(function, cases)
        finally:
            run.version = Version()

    # pytest puts the name into the environment, whose encoding may lack the paper's symbols.
    encoding = sys.getfilesystemencoding()
    name = f"{function.__name__}[{version.name}]".encode(encoding, "replace").decode(encoding)
    item = pytest.Function.from_parent(collector, name=name, callobj=test)
    item.version = version
    item.add_marker(pytest.mark.statement(function.statement))
    for mark in (*cases.marks, *{"control", "also"} & {version.kind}):
        item.add_marker(mark)
    return item


def _refute(function, cases, control, names):
    __tracebackhide__ = True
    false_version = rewritten(function, control.replace, names)
    with ExitStack() as stack:
        for target, stand_in in control.patch.items():
            stack.enter_context(mock.patch(target, stand_in))
        try:
            cases.test(false_version)
        except AssertionError as error:
            # An assertion inside the package or a library is a crash, and refutes nothing.
            if PROPERTIES in Path(extract_tb(error.__traceback__)[-1].filename).resolve().parents:
                return
            raise
    pytest.fail(f"no case refuted this false version ({control.name})", pytrace=False)


def _test_on_user_input(function, cases):
    """The hypotheses come first, since building a case may itself need them."""
    __tracebackhide__ = True
    instance = run.instance
    hypotheses = first_hypotheses(function, g=run.cost, instance=instance)
    if cases.has_items:
        hypotheses = no_capacity(instance) + hypotheses
    if reason := first_objection(hypotheses):
        pytest.skip(reason)
    if None not in (instance, cases.max_items) and len(instance.items) > cases.max_items:
        pytest.skip(f"too large to enumerate: more than {cases.max_items:,} items")
    try:
        cases.test(function)
    except Unsatisfiable:
        pytest.skip("no items could be built that meet its hypotheses")
    except AlgorithmError:
        raise
    except ConvexProfitError as error:
        pytest.skip(f"undecided: {error}")
