"""SubmodMS of Assumption 5.1: what Algorithm 5.1 asks of it, and the function it is given."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Protocol

from convex_profit._engine.exact import Number
from convex_profit.model.constraints import Constraint
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.interface import SetFunction
from convex_profit.online.randomness import Randomness


class Valued(ABC):
    """A set of ids that knows its value under a set function f.

    The empty set stands for f itself: call it on some ids, or grow it one id at a time, which
    is faster along a chain of sets.

    Examples
    --------
    >>> f = Valued.by(lambda ids: min(len(ids), 2))
    >>> f(["a", "b", "c"]), f.plus("a").value
    (2, 1)
    """

    value: Number

    @abstractmethod
    def plus(self, id: str) -> Valued:
        """Return this set with one new id. This evaluates f."""

    def __call__(self, ids: Iterable[str]) -> Number:
        """Return the value of this set with these new ids."""
        grown = self
        for id in dict.fromkeys(ids):
            grown = grown.plus(id)
        return grown.value

    @staticmethod
    def by(function: SetFunction) -> Valued:
        """Return the empty set, valued by a plain function."""
        return _Evaluated(function, frozenset(), function(frozenset()))


@dataclass
class _Evaluated(Valued):
    function: SetFunction
    ids: frozenset[str]
    value: Number

    def plus(self, id: str) -> Valued:
        ids = self.ids | {id}
        return _Evaluated(self.function, ids, self.function(ids))


class SubmodMS(Protocol):
    """An algorithm for the monotone submodular secretary problem (Assumption 5.1)."""

    def start(
        self, f: Valued, n: int, constraint: Constraint, randomness: Randomness
    ) -> Callable[[str], bool]:
        """Begin a run: return a function that is offered each of `n` ids, and answers at once.

        It may evaluate `f` only on feasible sets of the ids offered so far.
        """

    def guarantee(self, rank: int) -> Guarantee:
        """Return its ratio α where no feasible set has more than `rank` items."""
