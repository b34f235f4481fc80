"""Other versions of a property: the same body, with some of its arguments replaced.

Each decorator adds one test. A keyword replaces the body's argument of that name: something that
`for_all` draws, a fixture, or a default such as a constant or an algorithm.
"""

from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from traceback import extract_tb
from unittest import mock

import pytest

_PROPERTIES = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Version:
    kind: str = "stated"
    name: str = "as stated"
    changes: dict = field(default_factory=dict)
    patch: dict = field(default_factory=dict)

    def call(self, test, **arguments):
        """Run the test in this version. A control passes if it is refuted."""
        __tracebackhide__ = True
        with ExitStack() as stack:
            for target, broken in self.patch.items():
                stack.enter_context(mock.patch(target, broken))
            try:
                test(**arguments | self.changes)
            except AssertionError as error:
                if self.kind == "control" and _raised_by_a_property(error):
                    return
                raise
        if self.kind == "control":
            pytest.fail(f"no case refuted this false version ({self.name})", pytrace=False)


def control(name, /, *, patch=None, **changes):
    """A false version of the statement, which one of the body's assertions must refute.

    `patch` maps dotted names to broken stand-ins, for a fault that no argument reaches.
    """
    return pytest.mark.version(Version("control", f"control: {name}", changes, patch or {}))


def also(name, /, **changes):
    """The true statement on more cases that are generated or searched for."""
    return pytest.mark.version(Version("also", name, changes))


def by_hand(name, /, **changes):
    """The true statement on a case that was built for it. It is left out of `searched`."""
    return pytest.mark.version(Version("by hand", f"by hand: {name}", changes))


def _raised_by_a_property(error):
    """An assertion inside the package or a library is a crash, and refutes nothing."""
    return _PROPERTIES in Path(extract_tb(error.__traceback__)[-1].filename).resolve().parents
