import json
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from convex_profit.cli import main

# The same examples on every run, and no verdict that depends on the machine's speed.
settings.register_profile(
    "tests",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("tests")
# Hypothesis also draws the constants of every local module imported so far, which depends on the
# files that a worker was dealt. It has no setting for this; test_repeatable.py guards the patch.
providers.is_local_module_file = lambda path: False


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run the command in this process."""
    monkeypatch.setenv("COLUMNS", "100")

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def examples():
    return Path(__file__).parents[1] / "docs/examples"
