"""The cost g, with its checks, its conjugate, the balanced curve, g⁺ and ḡ."""

from convex_profit._engine.checks import CHECKS, Verdict
from convex_profit.model.costs.cost import Cost
from convex_profit.model.costs.curve import Curve, CurvePoint, balanced_curve
from convex_profit.model.costs.transforms import separable_bound, truncated

COST_ASSUMPTIONS = tuple(name for name in CHECKS if name != "separable")
"""The checks that Assumption 3.1 asks of a cost."""

__all__ = [
    "CHECKS",
    "COST_ASSUMPTIONS",
    "Cost",
    "Curve",
    "CurvePoint",
    "Verdict",
    "balanced_curve",
    "separable_bound",
    "truncated",
]
