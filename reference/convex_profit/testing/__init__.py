"""Test your own conjecture or code: Hypothesis strategies, and a search for the worst case.

The strategies build a statement's hypotheses, and never filter for them.
"""

from convex_profit.testing.drawing.constraints import CONSTRAINTS, MATROIDS
from convex_profit.testing.search.worst import WorstCase, worst_case
from convex_profit.testing.strategies.constraints import constraints
from convex_profit.testing.strategies.costs import (
    CLOSED_FORM,
    FAMILIES,
    QUADRATIC,
    convex_costs,
    costs,
)
from convex_profit.testing.strategies.instances import instances
from convex_profit.testing.strategies.numbers import loads, subsets

__all__ = [
    "CLOSED_FORM",
    "CONSTRAINTS",
    "FAMILIES",
    "MATROIDS",
    "QUADRATIC",
    "WorstCase",
    "constraints",
    "convex_costs",
    "costs",
    "instances",
    "loads",
    "subsets",
    "worst_case",
]
