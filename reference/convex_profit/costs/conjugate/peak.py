"""What every method returns: the supremum of ⟨λ, z⟩ − g(z), and where it is reached."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from convex_profit.exact import Number

ZERO = Fraction(0)


class Peak(NamedTuple):
    """`load` is an exact maximizer, or None if there is none or it is only approximated."""

    value: Number | float
    load: tuple[Number, ...] | None = None


UNBOUNDED = Peak(math.inf)

Method = Callable[[Sequence[Number]], Peak]
"""The conjugate of one convex function, as a function of the prices."""
