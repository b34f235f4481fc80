"""Items, instances, profit, and the sets that prices pick."""

from convex_profit._io.tables.column import Column
from convex_profit.model.instance.arguments import as_cost
from convex_profit.model.instance.item import Item
from convex_profit.model.instance.items import Items
from convex_profit.model.instance.problem import Instance, require_instance
from convex_profit.model.instance.profits import (
    fractional_profit,
    is_exceptional,
    load,
    picked,
    profit,
    surplus,
    truncated_profit,
    value,
)
from convex_profit.model.instance.solutions import FractionalSolution, Solution

__all__ = [
    "Column",
    "FractionalSolution",
    "Instance",
    "Item",
    "Items",
    "Solution",
    "as_cost",
    "fractional_profit",
    "is_exceptional",
    "load",
    "picked",
    "profit",
    "require_instance",
    "surplus",
    "truncated_profit",
    "value",
]
