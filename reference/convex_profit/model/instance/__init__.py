"""Items, instances, profit, and the sets that prices pick."""

from convex_profit.instance.arguments import as_cost
from convex_profit.instance.item import Item
from convex_profit.instance.items import Items
from convex_profit.instance.problem import Instance, require_instance
from convex_profit.instance.profits import (
    fractional_profit,
    is_exceptional,
    load,
    picked,
    profit,
    surplus,
    truncated_profit,
    value,
)
from convex_profit.instance.solutions import FractionalSolution, Solution
from convex_profit.tables.column import Column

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
