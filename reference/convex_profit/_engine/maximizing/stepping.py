"""The line search: how far to step towards the optimum of an approximation of the cost."""

from bisect import bisect_left
from collections.abc import Callable
from fractions import Fraction

from convex_profit.errors import LimitError

_SHORTEST_STEP = 2**14


def trials(
    profit: Callable[[int], Fraction],
    start: Fraction,
    promised: Fraction,
    rounding: Fraction,
    kink_bits: int,
    kinked: bool,
) -> list[int]:
    """Choose where to take tangents on a step whose profit starts at `start` with slope `promised`.

    A point is given by how often the step is halved. The first is the furthest that loses no more
    than `promised`. By concavity it either gains a fair share, or has a tangent that refutes
    the model. Steep costs are thus never linearized far up their slope.

    If there may be a kink or it gains nothing, it gives way to the points on both sides of where
    the gain falls off. Tangents from further away would find a curved kink one bit at a time.
    """

    def loses_little(halvings: int) -> bool:
        try:
            return profit(halvings) >= start - abs(promised) - rounding
        except LimitError:
            return False

    def gains(halvings: int) -> bool:
        fair = promised / 2 ** (halvings + 2)
        # A shorter step would be lost in the rounding, and might not even cross the kink.
        return halvings >= kink_bits or fair <= rounding or profit(halvings) - start >= fair

    furthest = _least(loses_little, 0)
    steady = _least(gains, furthest) if kinked or profit(furthest) <= start else furthest
    return sorted({max(furthest, steady - 1), steady})


def _least(test: Callable[[int], bool], low: int) -> int:
    """The least number of halvings from `low` on that passes a monotone test."""
    high = low
    while not test(high):
        if high >= _SHORTEST_STEP:
            raise LimitError(f"the search needs a step below the limit of 2^-{_SHORTEST_STEP}")
        low, high = high + 1, 2 * high + 1
    return bisect_left(range(high), True, low, key=test)
