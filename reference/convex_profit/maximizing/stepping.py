"""How far to go towards the optimum of a model that is not the cost itself."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from fractions import Fraction
from typing import Generic, NamedTuple

from convex_profit.errors import LimitError
from convex_profit.maximizing.points import Mixture, Witness

_SHORTEST_STEP = 2**14


class Trial(NamedTuple, Generic[Witness]):
    """A mixture, and a lower bound on its profit."""

    mixture: Mixture[Witness]
    profit: Fraction


def trials(
    at: Callable[[int], Trial[Witness]],
    start: Fraction,
    promised: Fraction,
    rounding: Fraction,
    kink_bits: int,
    kinked: bool,
) -> list[Trial[Witness]]:
    """Points worth a tangent, on a way whose profit begins at `start` with slope `promised`.

    `at(k)` halves the way k times. The first point is the furthest that loses no more than the way
    promised. By concavity it either gains a fair share, or has a tangent that refutes the model.
    Steep costs are thus never linearized far up their slope.

    If there may be a kink, two more lie on both sides of where the gain falls off. Tangents from
    further away would find a curved kink one bit at a time.
    """

    def is_tame(halvings: int) -> bool:
        try:
            return at(halvings).profit >= start - abs(promised) - rounding
        except LimitError:
            return False

    def gains(halvings: int) -> bool:
        fair = promised / 2 ** (halvings + 2)
        # A shorter step would be lost in the rounding, and might not even cross the kink.
        return halvings >= kink_bits or fair <= rounding or at(halvings).profit - start >= fair

    tame = _least(is_tame, 0)
    steady = _least(gains, tame) if kinked or at(tame).profit <= start else tame
    return [at(halvings) for halvings in sorted({max(tame, steady - 1), steady})]


def _least(test: Callable[[int], bool], low: int) -> int:
    """The least number of halvings from `low` on that passes a monotone test."""
    high = low
    while not test(high):
        if high >= _SHORTEST_STEP:
            raise LimitError(f"the search needs a step below the limit of 2^-{_SHORTEST_STEP}")
        low, high = high + 1, 2 * high + 1
    return bisect_left(range(high), True, low, key=test)
