"""Greedy shrinking, for the search's result and for the failing cases of `conformance`."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Case = TypeVar("Case")
Move = TypeVar("Move")


def shrunk(
    case: Case,
    moves: Callable[[Case], Iterable[Move]],
    attempt: Callable[[Case, Move], Case | None],
    may_continue: Callable[[], bool],
) -> Case:
    """Apply moves until none succeeds, or the budget of `may_continue` runs out.

    `attempt` returns the simpler case that a move leads to, or None if that is not to be kept.
    """
    start = None
    while case is not start:
        start, position, listed = case, 0, list(moves(case))
        while position < len(listed) and may_continue():
            if (simpler := attempt(case, listed[position])) is None:
                position += 1
            else:
                # The next move now has this position, so earlier ones wait for the next pass.
                case, listed = simpler, list(moves(simpler))
    return case
