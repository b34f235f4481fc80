"""Hypothesis strategies that build a statement's hypotheses, and never filter for them."""

from properties.strategies.constraints import CONSTRAINTS, MATROIDS, constraints
from properties.strategies.costs import CLOSED_FORM, FAMILIES, QUADRATIC, convex_costs, costs
from properties.strategies.instances import instances
from properties.strategies.numbers import amounts, levels, loads, shares, sizes, subsets

__all__ = [
    "CLOSED_FORM",
    "CONSTRAINTS",
    "FAMILIES",
    "MATROIDS",
    "QUADRATIC",
    "amounts",
    "constraints",
    "convex_costs",
    "costs",
    "instances",
    "levels",
    "loads",
    "shares",
    "sizes",
    "subsets",
]
