"""What the harness knows about the current run, test and case."""

from dataclasses import dataclass, field
from functools import cached_property
from types import FrameType

from convex_profit import Cost, Instance, offline
from properties.harness.versions import Version


@dataclass
class Run:
    cost: Cost | None = None
    """The user's cost, from --cost or --instance."""
    instance: Instance | None = None
    """The user's instance, from --instance."""
    version: Version = field(default_factory=Version)
    """The version of the statement that is being tested."""
    frame: FrameType | None = None
    """The statement's stack frame in the current case, which holds its local variables."""
    inequalities: list = field(default_factory=list)
    """The smaller and the larger side of each `measured` comparison in the current case."""

    @cached_property
    def clauses(self):
        """Which clauses of Assumption 3.1 the items of the user's instance meet."""
        return offline.assumptions(self.instance)


run = Run()
