"""Solutions of an instance."""

from fractions import Fraction
from typing import NamedTuple

from convex_profit._engine.exact import Number
from convex_profit._io.display import counted
from convex_profit.model.instance.item import Item


class Solution(NamedTuple):
    """A set of items, with its profit."""

    profit: Number
    items: tuple[Item, ...]

    @property
    def ids(self) -> list[str]:
        """The ids of the items."""
        return [item.id for item in self.items]

    def __repr__(self) -> str:
        return f"Solution(profit={self.profit!r}, items={counted(self.items, 'items')})"


class FractionalSolution(NamedTuple):
    """FOPT, and the non-zero shares x of a feasible point that earns it.

    Where the optimum is irrational, x is rational and earns the lower end of an enclosure.
    """

    profit: Number
    x: dict[str, Fraction]

    def __repr__(self) -> str:
        return f"FractionalSolution(profit={self.profit!r}, x={counted(self.x, 'shares')})"
