"""What the tests of files share."""

import re
from contextlib import contextmanager
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from convex_profit.errors import InputError

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


def seeded(examples):
    # Each example overwrites the same file, so sharing the fixture is harmless.
    quiet = [HealthCheck.function_scoped_fixture, HealthCheck.too_slow]
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=quiet,
    )


@contextmanager
def refused(message, kind=InputError):
    """Expect an error that holds `message`, on one line and safe for a terminal."""
    with pytest.raises(kind, match=re.escape(message)) as caught:
        yield
    assert str(caught.value).isprintable()


def rows(instance):
    return [(item.id, item.value, *item.size) for item in instance.items]
