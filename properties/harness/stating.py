"""`statement` marks a function as a statement, and `requires` lists its hypotheses."""

import inspect
from collections.abc import Callable
from itertools import chain
from typing import NamedTuple

import pytest
from hypothesis import currently_in_test_context, reject

from convex_profit import ConvexProfitError
from properties.harness.provenance import observed
from properties.harness.running import run


class Objection(NamedTuple):
    """Why a hypothesis is not known to hold."""

    status: str
    """Either "unmet" or "undecided"."""
    cause: str = ""


class Hypothesis(NamedTuple):
    name: str
    examine: Callable[[], Objection | None]


def statement(number):
    """Mark a function as a statement, or as one part of it. Its cases supply the arguments."""

    def mark(function):
        function.statement = number
        return function

    return mark


def holds(condition, name):
    """A hypothesis of one statement only. Those that several share are in hypotheses.py."""
    return [Hypothesis(name, lambda: None if condition else Objection("unmet"))]


def requires(*hypotheses):
    """State hypotheses. The first call in a statement may speak of `g` and `instance` only.

    Our own cases are built to meet them, so one that does not is an error. On the user's input
    the statement then does not apply. A control may drop some, and is held to the rest.
    """
    __tracebackhide__ = True
    run.frame = inspect.currentframe().f_back
    kept = (each for each in chain(*hypotheses) if each.name not in run.version.without)
    with observed():  # Checking a hypothesis computes no part of the statement.
        reason = first_objection(kept, decided_only=run.cost is None)
    if reason is None:
        return
    has_other_cases = run.instance is None and currently_in_test_context()
    if has_other_cases and (run.cost is not None or run.version.kind == "control"):
        reject()
    if run.cost is None:
        pytest.fail(f"this case was built to meet the hypotheses, but it is {reason}")
    pytest.skip(reason)


def first_objection(hypotheses, decided_only=False):
    """The first of these hypotheses that is not known to hold, with the cause; else None."""
    for name, examine in hypotheses:
        try:
            objection = examine()
        except ConvexProfitError as error:
            objection = Objection("undecided", str(error))
        if objection is not None and (objection.status == "unmet" or not decided_only):
            cause = f" ({objection.cause})" if objection.cause else ""
            return f"{objection.status}: {name}{cause}"
    return None
