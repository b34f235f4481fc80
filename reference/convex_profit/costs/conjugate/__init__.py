"""The conjugate g*(λ) = sup {⟨λ, z⟩ − g(z) : z ≥ 0} of a convex cost."""

from collections.abc import Sequence

from convex_profit.costs.conjugate.methods import peak
from convex_profit.costs.cost import Cost
from convex_profit.exact import Number

__all__ = ["conjugate"]


def conjugate(cost: Cost, prices: Sequence[Number]) -> Number | float:
    """g*(λ), or `math.inf`."""
    cost.require("convex")
    return peak(cost.expression, cost.variables, prices).value
