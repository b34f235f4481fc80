"""Ball arithmetic, at a precision that no other thread changes meanwhile."""

import functools
import os
import threading
from collections.abc import Callable
from contextlib import nullcontext
from fractions import Fraction
from typing import TYPE_CHECKING

from flint import arb, ctx, fmpq

BALL_FUNCTIONS: dict[str, Callable[[arb], arb]] = {
    name: getattr(arb, name)
    for name in "exp log sinh cosh tanh coth sech csch asinh acosh atanh".split()  # noqa: SIM905
}

PRECISION_LOCK = threading.RLock()
"""FLINT has one precision for the whole process, so one thread at a time may use it."""

if hasattr(os, "register_at_fork"):
    # A child must not inherit the lock from a thread that it does not have.
    os.register_at_fork(
        before=PRECISION_LOCK.acquire,
        after_in_parent=PRECISION_LOCK.release,
        after_in_child=PRECISION_LOCK._at_fork_reinit,  # type: ignore[attr-defined]
    )


class workprec:  # noqa: N801
    """A context in which balls are computed at this precision."""

    def __init__(self, bits: int) -> None:
        self._bits = max(2, bits)

    def __enter__(self) -> None:
        PRECISION_LOCK.acquire()
        self._before, ctx.prec = ctx.prec, self._bits

    def __exit__(self, *_: object) -> None:
        ctx.prec = self._before
        PRECISION_LOCK.release()


if TYPE_CHECKING:
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):  # noqa: N801
        """Without its lock of Python 3.11, which could deadlock with `PRECISION_LOCK`."""

        def __init__(self, function):
            super().__init__(function)
            self.lock = nullcontext()


def ball_power(base: arb, exponent: Fraction | int) -> arb:
    """Enclose the power on the part of the ball where it is real."""
    above, below = exponent.numerator, exponent.denominator
    if above > 0 and base.contains(0):  # Arb's general power gives up there.
        return arb(0, base.abs_upper() ** (above if below == 1 else fmpq(above, below)))
    return (base if below == 1 else base.root(below)) ** above
