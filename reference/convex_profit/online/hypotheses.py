"""What a guarantee asks of the cost: which checks fail, and which are only assumed."""

from collections.abc import Sequence

from convex_profit.errors import AssumptionError
from convex_profit.model.costs import Cost

SUBADDITIVE = ("convex", "supermodular", "nondecreasing", "zero_at_origin")
"""The checks that Section 6 asks of a cost. They make profit submodular."""

STRICT = "strictly_convex"
"""No proof uses it. Only the balanced curve asks for it, and only along each axis."""


def unmet(cost: Cost, checks: Sequence[str]) -> str | None:
    """Say which of these checks the cost fails, if any."""
    if cost.capacity is not None:
        return "the paper's theorems need a cost that is convex beyond the capacity too"
    for name in checks:
        try:
            cost.require(name)
        except AssumptionError as error:
            if name != STRICT or not all(axis.holds(STRICT) for axis in _axes(cost)):
                return str(error)
    return None


def assumed(cost: Cost, checks: Sequence[str]) -> tuple[str, ...]:
    """Return a condition for each of these checks that is met without a proof."""
    found = []
    for name in checks:
        if name not in cost.assume or cost.check(name).status == "proved":
            continue
        if cost.holds(name):
            found.append(f"the cost passes the check {name}, which was assumed")
        elif name == STRICT and any(axis.check(name).status != "proved" for axis in _axes(cost)):
            found.append(f"each axis of the cost passes the check {name}, which was assumed")
    return tuple(found)


def _axes(cost: Cost) -> list[Cost]:
    return [cost.marginal(i) for i in range(cost.dimension)]
