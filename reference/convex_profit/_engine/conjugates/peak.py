"""A peak is the result of a conjugate: the supremum of ⟨λ, z⟩ − g(z), and where it is reached."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial, reduce
from typing import NamedTuple

from flint import arb

from convex_profit._engine.exact import Number, Real, ball
from convex_profit._engine.formulas.nodes import Max
from convex_profit.errors import Undecided

ZERO = Fraction(0)


class Peak(NamedTuple):
    """`load` is an exact maximizer, or None if there is none or it is only approximated."""

    value: Number | float
    load: tuple[Number, ...] | None = None


UNBOUNDED = Peak(math.inf)

Method = Callable[[Sequence[Number]], Peak]
"""The conjugate of one convex function, as a function of the prices."""


def highest(peaks: Iterable[Peak]) -> Peak:
    """The peak of a union of regions."""
    return reduce(_higher, peaks)


def _higher(one: Peak, other: Peak) -> Peak:
    a, b = one.value, other.value
    if isinstance(a, float) or isinstance(b, float):
        return UNBOUNDED
    approximate = any(isinstance(value, Real) and load is None for value, load in (one, other))
    if not (approximate and ball(a, 64).overlaps(ball(b, 64))):
        with suppress(Undecided):
            return one if a >= b else other
    # Symmetric regions tie, which no enclosure can show; their maximum is known all the same.
    return Peak(Real(arb.max, partial(Max, evaluate=False), a, b))
