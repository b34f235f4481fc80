"""The exact optimum of a model of the cost: the highest of some cuts, plus a quadratic term."""

from collections.abc import Sequence
from itertools import compress
from typing import Any, Generic, NamedTuple

from flint import fmpq_mat

from convex_profit._engine.maximizing.lemke import Outcome, Rows, minimize
from convex_profit._engine.maximizing.points import (
    ZERO,
    Cut,
    Mixture,
    Vector,
    Vertex,
    Witness,
    fractions,
    matrix,
    mix,
)
from convex_profit.errors import AssumptionError

Affine = tuple[Sequence[Any], Any]
"""The slope and offset of a `Cut` whose numbers may be FLINT's, or irrational."""


class Plan(NamedTuple, Generic[Witness]):
    """The model's optimum over a hull, and the multipliers that prove it."""

    goal: Mixture[Witness]
    cuts: list[Cut]
    """The cuts that have a multiplier."""
    mean_cut: Cut
    """Their average by the multipliers. An average of cuts is a cut."""
    shadow_prices: Vector
    """The multipliers of the capacities."""


def model_peak(
    prices: Sequence[Any],
    cuts: Sequence[Affine],
    hessian: Rows | None = None,
    walls: Sequence[Affine] = (),
) -> Outcome:
    """The z ≥ 0 that maximizes ⟨prices, z⟩ − max(cuts) − ½zᵀ·hessian·z where no wall is positive.

    After z come the height of the highest cut above the first, and the multipliers of the other
    cuts and of the walls. The outcome may also be a ray of endless gain. Some z must be allowed.
    """
    size, (first, start) = len(prices), cuts[0]
    quadratic = [[*row, 0] for row in hessian or [[0] * size] * size] + [[0] * (size + 1)]
    linear = [*(b - price for b, price in zip(first, prices, strict=True)), 1]
    rows = [[*(a - b for a, b in zip(slope, first, strict=True)), -1] for slope, _ in cuts[1:]]
    rooms = [offset - start for _, offset in cuts[1:]] + [offset for _, offset in walls]
    return minimize(quadratic, linear, rows + [[*slope, 0] for slope, _ in walls], rooms)


def solve_model(
    vertices: Sequence[Vertex[Witness]],
    near: Mixture[Witness],
    cuts: Sequence[Cut],
    hessian: fmpq_mat | None,
    capacity: Vector | None,
) -> Plan[Witness]:
    """Maximize value − max(cuts) − ½(z − c)ᵀ·hessian·(z − c) over the hull, within the capacity.

    Here c is the load of `near`, a mixture of the vertices that fits. The unknowns are the weights
    of the steps from its heaviest vertex to the others, so that floats see their differences.
    """
    anchor = near.heaviest
    others = [vertex for vertex in vertices if vertex is not anchor] or [anchor]
    start, count = matrix([anchor.load]).transpose(), len(others)
    steps = matrix(v.load for v in others).transpose() - start * fmpq_mat([[1] * count])
    gains = matrix([[vertex.value - anchor.value for vertex in others]])
    quadratic = None
    if hessian is not None:
        bent = hessian * steps
        quadratic = (steps.transpose() * bent).tolist()
        gains -= (start.transpose() - matrix([near.load])) * bent

    slopes, offsets = matrix(cut.slope for cut in cuts), matrix([cut.offset] for cut in cuts)
    moved = list(zip((slopes * steps).tolist(), (offsets - slopes * start).entries(), strict=True))
    walls: list[Affine] = [([1] * count, 1)]
    if capacity is not None:
        rooms = matrix([capacity]).transpose() - start
        walls += zip(steps.tolist(), rooms.entries(), strict=True)
    numbers, unbounded = model_peak(gains.entries(), moved, quadratic, walls)
    if unbounded:
        raise AssumptionError("the cost is not convex: its Hessian has a negative direction")

    shares = numbers[count + 1 : count + len(cuts)]
    mean = matrix([shares := [1 - sum(shares, ZERO), *shares]])
    return Plan(
        mix(dict(zip(others, numbers, strict=False)), anchor),
        list(compress(cuts, shares)),
        Cut(fractions(mean * slopes), *fractions(mean * offsets)),
        tuple(numbers[count + len(cuts) + 1 :]) or (ZERO,) * len(anchor.load),
    )
