"""Which sets of items may be accepted together: matroids and other down-closed families.

A constraint speaks of item ids only, so one object serves an instance and every part of it.
Wherever a constraint is expected, `None` means that every set is feasible.
"""

from convex_profit.model.constraints.base import Builder, Constraint, require_constraint
from convex_profit.model.constraints.enumeration import FailedAxiom, check_matroid, feasible_sets
from convex_profit.model.constraints.family import Family, OracleMatroid
from convex_profit.model.constraints.graphic import Graphic
from convex_profit.model.constraints.laminar import Laminar, Partition, Uniform
from convex_profit.model.constraints.linear import Linear
from convex_profit.model.constraints.matroid import Matroid
from convex_profit.model.constraints.transversal import Transversal

__all__ = [
    "Builder",
    "Constraint",
    "FailedAxiom",
    "Family",
    "Graphic",
    "Laminar",
    "Linear",
    "Matroid",
    "OracleMatroid",
    "Partition",
    "Transversal",
    "Uniform",
    "check_matroid",
    "feasible_sets",
    "require_constraint",
]
