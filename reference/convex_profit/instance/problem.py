"""An instance of the problem, and its solutions."""

from __future__ import annotations

import copy
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from convex_profit import limits
from convex_profit.constraints import Constraint
from convex_profit.costs import Cost, Curve, balanced_curve
from convex_profit.errors import AssumptionError, InputError, LimitError
from convex_profit.exact import Number, amounts
from convex_profit.instance.items import Item, Items
from convex_profit.instance.profits import load


class Instance:
    """Items, a convex cost of their total load, and perhaps a constraint on which may be taken.

    Parameters
    ----------
    cost
        A `Cost`, or its text.
    items
        (id, value, size) triples. Values and sizes are non-negative, and ids are distinct.
    constraint
        The feasible sets F. By default, all sets.
    capacity
        The cost is infinite beyond this load.

    Examples
    --------
    >>> instance = Instance("z^2", [("a", 3, [1]), ("b", "7/2", [0.5])])
    >>> instance.items[1]
    Item('b', value=7/2, size=(1/2))
    """

    def __init__(
        self,
        cost: Cost | str,
        items: Iterable[Sequence[Any]],
        constraint: Constraint | None = None,
        capacity: Iterable[Fraction | int | float | str] | None = None,
    ) -> None:
        self.cost = cost if isinstance(cost, Cost) else Cost(cost)
        self.dimension = self.cost.dimension
        self.items = self._stored(items)
        self.constraint = constraint
        self.capacity = None if capacity is None else amounts(capacity, what="capacity")
        self._validate()

    def restricted(self, items: Iterable[Item]) -> Instance:
        """The instance on some of these items, in the order given."""
        other = copy.copy(self)
        other.items = self._stored(items)
        return other

    def feasible(self, items: Sequence[Item]) -> bool:
        """Whether the constraint and the capacity allow this set."""
        if self.constraint is not None and not self.constraint.allows([e.id for e in items]):
            return False
        return self.fits(items)

    def fits(self, items: Iterable[Item]) -> bool:
        """Whether the load of this set is within the capacity."""
        if self.capacity is None:
            return True
        return all(z <= c for z, c in zip(load(items, self.dimension), self.capacity, strict=True))

    def curve(self) -> Curve:
        """The curve on which λ* and μ lie; `AssumptionError` if they are undefined here."""
        if self.capacity is not None:
            raise AssumptionError("a capacity makes the cost infinite, so it has no balanced curve")
        self.cost.require("differentiable")
        return balanced_curve(self.cost)

    def _stored(self, items: Iterable[Sequence[Any]]) -> Items:
        return items if isinstance(items, Items) else Items.of(items, self.dimension)

    def _validate(self) -> None:
        ids, columns, d = self.items.ids, self.items.columns, self.dimension
        if len(ids) > limits.ITEMS:
            raise LimitError(f"{len(ids)} items are past the limit of {limits.ITEMS}")
        if len(set(ids)) < len(ids):
            raise InputError(f"the id {Counter(ids).most_common(1)[0][0]!r} is repeated")
        if len(columns) != d + 1:
            raise InputError(f"sizes have {len(columns) - 1} numbers, for {d} resources")
        names = ["value", *(f"size in {name!r}" for name in self.cost.resources)]
        for name, column in zip(names, columns, strict=True):
            if (negative := column.numerators < 0).any():
                raise InputError(f"item {ids[int(negative.argmax())]!r}: its {name} is negative")
        if self.capacity is not None and (len(self.capacity) != d or min(self.capacity) < 0):
            raise InputError(f"capacity: expected {d} numbers, none of them negative")
        if self.constraint is not None:
            self.constraint.check_items(ids)
        self.cost.require("convex")

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if isinstance(other, Instance) else NotImplemented

    def __repr__(self) -> str:
        extras = "" if self.constraint is None else f", {self.constraint!r}"
        extras += "" if self.capacity is None else f", capacity={list(map(str, self.capacity))}"
        return f"Instance({self.cost!r}, {self.items!r}{extras})"


class Solution(NamedTuple):
    """A set of items, with its profit."""

    profit: Number
    items: tuple[Item, ...]

    @property
    def ids(self) -> list[str]:
        """The ids of the items."""
        return [item.id for item in self.items]


class FractionalSolution(NamedTuple):
    """FOPT, and the non-zero shares x of a feasible point that earns it.

    Where the optimum is irrational, x is rational and earns the lower end of an enclosure.
    """

    profit: Number
    x: dict[str, Fraction]
