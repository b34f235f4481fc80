"""What a guarantee asks of the cost: which checks fail, and which are only assumed."""

from collections.abc import Sequence
from fractions import Fraction

from convex_profit._engine.checks import check
from convex_profit._io.vectors import amounts
from convex_profit.errors import AssumptionError
from convex_profit.model.costs import Cost

SUBADDITIVE = ("convex", "supermodular", "nondecreasing", "zero_at_origin")
"""The checks that Section 6 asks of a cost. They make profit submodular."""

STRICT = "strictly_convex"
"""No proof uses it. Only the balanced curve asks for it, and only along each axis."""

_ASSUMED = "the cost passes the check {}, which was assumed"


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
            found.append(_ASSUMED.format(name))
        elif name == STRICT and any(axis.check(name).status != "proved" for axis in _axes(cost)):
            found.append(f"each axis of the cost passes the check {name}, which was assumed")
    return tuple(found)


def admissible(
    cost: Cost, capacity: Sequence[Fraction] | None
) -> tuple[str | None, tuple[str, ...]]:
    """Judge a cost by the checks in `SUBADDITIVE`, on the loads within the capacity alone.

    Return why it fails, or None, and a condition for each check that is only assumed.
    """
    conditions: tuple[str, ...] = ()
    for name in SUBADDITIVE:
        verdict = cost.check(name)
        if verdict.status != "proved" and capacity is not None:
            room = amounts(capacity, cost.resources, "capacity")
            verdict = check(cost.expression, cost.variables, name, room)
        words = name.replace("_", " ")
        if verdict.status == "refuted":
            return f"the cost is not {words}. {verdict.reason}", ()
        if verdict.status == "unknown" and name not in cost.assume:
            advice = f"To go on without a proof, use --assume {name}"
            return f"the check '{words}' of the cost is undecided. {verdict.reason} {advice}", ()
        if verdict.status == "unknown":
            conditions += (_ASSUMED.format(name),)
    return None, conditions


def _axes(cost: Cost) -> list[Cost]:
    return [cost.marginal(i) for i in range(cost.dimension)]
