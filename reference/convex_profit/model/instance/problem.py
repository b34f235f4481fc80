"""An instance of the problem, and its solutions."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Sequence
from fractions import Fraction
from numbers import Integral
from os import PathLike
from typing import Any

from convex_profit import limits
from convex_profit._io.display import literal, shortened
from convex_profit._io.tables.frames import read_frame
from convex_profit._io.tables.header import Wanted
from convex_profit._io.vectors import amounts
from convex_profit.errors import AssumptionError, InputError, LimitError
from convex_profit.model.constraints import Constraint, Uniform, require_constraint
from convex_profit.model.constraints.validation import item_id
from convex_profit.model.costs import Cost, Curve, balanced_curve
from convex_profit.model.instance.arguments import as_cost, entries
from convex_profit.model.instance.arrays import items_from_arrays, require_plain_order
from convex_profit.model.instance.item import Item, as_item
from convex_profit.model.instance.items import Items
from convex_profit.model.instance.profits import load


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
        The cost is infinite beyond this load, so its formula need be convex only within it.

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
        self.cost = as_cost(cost)
        self.dimension = self.cost.dimension
        self.items = self._stored(items)
        require_constraint(constraint)
        self.constraint = constraint
        self.capacity = (
            None if capacity is None else amounts(capacity, self.cost.resources, "capacity")
        )
        self._validate()
        self.cost = self.cost.within(self.capacity)
        self.cost.require("convex")

    @classmethod
    def from_arrays(
        cls,
        cost: Cost | str,
        values: Any,
        sizes: Any,
        *,
        ids: Any = None,
        constraint: Constraint | None = None,
        capacity: Iterable[Fraction | int | float | str] | None = None,
        resources: Sequence[str] | None = None,
    ) -> Instance:
        """The instance with these n values, and these sizes of shape (n, d).

        The numbers are copied, and a float counts as the decimal that it prints as. `ids` are
        text or integers; by default "1", "2" and so on. `resources` names the columns of `sizes`.
        It is needed where the cost's alphabetical order would put x10 before x2. Rows and
        columns that have labels, as in pandas, are matched by them.

        Examples
        --------
        >>> Instance.from_arrays("x^2 + y^2", [9, 7.5], [[1, 0], [0.1, 2]])
        Instance(Cost('x^2 + y^2'), [('1', 9, [1, 0]), ('2', '15/2', ['1/10', 2])])
        """
        cost = as_cost(cost, resources)
        if not cost.order_given:
            require_plain_order(cost)
        items = items_from_arrays(values, sizes, ids, cost.resources)
        return cls(cost, items, constraint, capacity)

    @classmethod
    def from_table(
        cls,
        cost: Cost | str,
        table: Any,
        *,
        constraint: Constraint | None = None,
        capacity: Iterable[Fraction | int | float | str] | None = None,
        resources: Sequence[str] | None = None,
        value_column: str | None = None,
        id_column: str | None = None,
        decimal: str | None = None,
    ) -> Instance:
        """The instance in a data frame or a mapping of columns, by the rules of a CSV file.

        The options are those of `read_instance`. Messages count rows from 0.

        Examples
        --------
        >>> Instance.from_table("cpu^2", {"id": [7, 8], "CPU": [1, 0.5], "value": [9, 4]})
        Instance(Cost('cpu^2'), [('7', 9, [1]), ('8', 4, ['1/2'])])
        """
        cost = as_cost(cost, resources)
        items = Items(*read_frame(table, Wanted(cost.resources, value_column, id_column), decimal))
        return cls(cost, items, constraint, capacity)

    def restricted(self, items: Iterable[Item | str | int]) -> Instance:
        """The instance on some of these items, or ids, in the order given."""
        other = copy.copy(self)
        other.items = self._stored(items if isinstance(items, Items) else self.chosen(items))
        return other

    def feasible(self, items: Iterable[Item | str | int]) -> bool:
        """Whether the constraint and the capacity allow this set of items, or of ids."""
        chosen = self.chosen(items)
        if self.constraint is not None and not self.constraint.allows([e.id for e in chosen]):
            return False
        return self.fits(chosen)

    def fits(self, items: Iterable[Item | str | int]) -> bool:
        """Whether the load of this set is within the capacity."""
        if self.capacity is None:
            return True
        used = load(self.chosen(items), self.dimension)
        return all(z <= c for z, c in zip(used, self.capacity, strict=True))

    def chosen(self, items: Iterable[Item | str | int]) -> list[Item]:
        """These items as a list, with each id replaced by its item."""
        return [
            e if isinstance(e, Item) and type(e.size) is tuple else self._item(e)
            for e in entries(items)
        ]

    def curve(self) -> Curve:
        """The curve on which λ* and μ lie; `AssumptionError` if they are undefined here."""
        if self.capacity is not None:
            raise AssumptionError("a capacity makes the cost infinite, so it has no balanced curve")
        self.cost.require("differentiable")
        return balanced_curve(self.cost)

    def _stored(self, items: Iterable[Sequence[Any]]) -> Items:
        return items if isinstance(items, Items) else Items.of(items, self.cost.resources)

    def _item(self, entry: object) -> Item:
        if isinstance(entry, str | Integral):
            return self.items.named(item_id(entry))
        return as_item(entry, self.cost.resources)

    def _validate(self) -> None:
        items, columns, d = self.items, self.items.columns, self.dimension
        if len(items) > limits.ITEMS:
            raise LimitError(f"{len(items)} items are past the limit of {limits.ITEMS}")
        if (id := items.repeated_id()) is not None:
            raise InputError(f"the id {id!r} is repeated")
        if len(columns) != d + 1:
            raise InputError(f"sizes have {len(columns) - 1} numbers, for {d} resources")
        names = ["value", *(f"size in {name!r}" for name in self.cost.resources)]
        for name, column in zip(names, columns, strict=True):
            if (negative := column.negative()).any():
                raise InputError(
                    f"item {items[int(negative.argmax())].id!r}: its {name} is negative"
                )
        if self.capacity is not None and min(self.capacity) < 0:
            raise InputError(f"capacity: expected {d} numbers, none of them negative")
        # A uniform matroid names no item, so ids that are not yet text can stay so.
        if self.constraint is not None and not isinstance(self.constraint, Uniform):
            self.constraint.check_items(items.ids)

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if isinstance(other, Instance) else NotImplemented

    def __repr__(self) -> str:
        parts = [repr(self.cost), repr(self.items), *self._extras()]
        return f"Instance({', '.join(parts if self.items.is_short else map(shortened, parts))})"

    def _repr_html_(self) -> str:
        parts = [f"cost {self.cost.text}", *self._extras()]
        return self.items.html(self.cost.resources, "; ".join(map(shortened, parts)))

    def _extras(self) -> list[str]:
        extras = [] if self.constraint is None else [repr(self.constraint)]
        if self.capacity is not None:
            extras.append(f"capacity={list(map(literal, self.capacity))}")
        return extras


def require_instance(instance: object) -> None:
    """Raise `InputError` unless this is an `Instance`."""
    if not isinstance(instance, Instance):
        advice = "; read_instance reads a file" if isinstance(instance, str | PathLike) else ""
        raise InputError(f"expected an Instance, got {type(instance).__name__}{advice}")
