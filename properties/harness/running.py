"""What the running test needs to know about its run. The plugin fills it in."""

from dataclasses import dataclass, field
from functools import cached_property

import pytest
from hypothesis import currently_in_test_context, reject

from convex_profit import Cost, Instance, offline
from properties.support.versions import Version


@dataclass
class Run:
    cost: Cost | None = None
    """The cost of --cost or of --instance."""
    instance: Instance | None = None
    """The instance of --instance."""
    version: Version = field(default_factory=Version)

    @cached_property
    def clauses(self):
        """Which clauses of Assumption 3.1 on the items that instance meets."""
        return offline.assumptions(self.instance)


run = Run()


def yours(*needs, max_items=None):
    """Let a property run on the input of --cost and --instance. No other test does.

    The statement's own hypotheses are in statements.py. `needs` names further ones of this test,
    and `max_items` is the largest instance that it can take.
    """
    return pytest.mark.yours(*needs, max_items=max_items)


def not_applicable(reason):
    """End a test on the user's input without a verdict."""
    pytest.skip(reason)


def premise(holds, name):
    """State a hypothesis that the case was built to meet, in words that can follow "needs".

    It is no assertion, so that a control which drops it must refute the conclusion.
    """
    __tracebackhide__ = True
    if holds or run.version.kind == "control":
        return
    if run.cost is None:
        pytest.fail(f"this case was meant to have {name}")
    if run.instance is None and currently_in_test_context():
        reject()
    not_applicable(f"needs {name}")
