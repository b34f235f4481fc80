"""A count of the work in one attempt at a proof, so that no formula can stall a check."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

STEPS = 1_000_000
"""For one attempt. A step is about the work of reading one term of a polynomial."""

_left: ContextVar[float] = ContextVar("steps left", default=float("inf"))


class Exhausted(Exception):
    """The budget has run out. It is no `LimitError`, which would end only the current method."""


@contextmanager
def budget() -> Iterator[None]:
    """A context with `STEPS` to spend."""
    token = _left.set(STEPS)
    try:
        yield
    finally:
        _left.reset(token)


def spend(steps: int) -> None:
    """Count work that is about to be done."""
    _left.set(left := _left.get() - steps)
    if left < 0:
        raise Exhausted
