"""A guess at FOPT under capacities, from the simplex method of HiGHS. Nothing rests on it.

A basic solution splits few items. It is written as a mixture of feasible sets, and the exact search
then solves for their weights and proves the result with one pass of greedy.
"""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from convex_profit._engine.formulas.structure import degree
from convex_profit._engine.maximizing.guess import float_derivatives
from convex_profit._engine.maximizing.rounding import as_float
from convex_profit.model.constraints import Laminar, Uniform
from convex_profit.offline.greedy import Ground
from convex_profit.offline.interior import interior_point
from convex_profit.offline.surpluses import Floats, Indices, Table

Proposal = list[tuple[Indices, Fraction]]
"""Feasible sets, and the weights that the optimum seems to give them. A weight may be 0."""

_NOISE = 1e-9
_FULL = 1e-6  # A capacity with less than this share left is taken to be full.
# With fewer resources or sizes than these, the usual guess takes less time than loading HiGHS.
_RESOURCES, _SIZES = 5, 2_000
_GROUPS = 500  # Each is a dense row.
_ITEMS = 2_000  # HiGHS is slow on more, so it gets only those that are hard to decide.


def proposal(ground: Ground, table: Table) -> Proposal | None:
    """Guess the best mixture of the items of `table`; None where this method does not apply."""
    capacity, dimension = ground.instance.capacity, ground.instance.dimension
    if capacity is None or ground.tangents.kinked:
        return None
    if dimension < _RESOURCES or table.sizes.size < _SIZES:
        return None
    if (groups := _groups(ground, table)) is None:
        return None
    with np.errstate(all="ignore"):
        # HiGHS has absolute tolerances, so the largest number of each row becomes 1.
        units = table.sizes.max(axis=0).clip(2.0**-1000)
        rows = np.vstack([table.sizes.T / units[:, None], groups[0]])
        rooms = np.array(list(map(as_float, capacity))) / units
        bounds = np.concatenate([rooms, groups[1]]).clip(max=len(table.rows))
        found = _optimum(ground, table.values, rows, bounds, units)
    return found and _as_mixture(ground, table, *found)


def _optimum(
    ground: Ground, values: Floats, rows: Floats, bounds: Floats, units: Floats
) -> tuple[Floats, Floats] | None:
    """Each item's share and surplus at a basic solution. The first rows give loads in `units`."""
    unit, d = values.max() or 1.0, len(units)
    values, scales = values / unit, np.pad(units, (0, len(rows) - d))

    def derivatives(totals: Floats) -> tuple[Floats, Floats]:
        gradient, hessian = float_derivatives(ground.tangents, totals[:d] * units)
        gradient, hessian = (np.pad(each, (0, len(rows) - d)) for each in (gradient, hessian))
        return gradient * scales / unit, hessian * np.outer(scales, scales / unit)

    is_linear = degree(ground.tangents.expression) <= 1
    shares, is_open = np.zeros(len(values)), np.ones(len(values), dtype=bool)
    slopes = derivatives(np.zeros(len(rows)))[0]
    if not is_linear or len(values) > _ITEMS:
        if (found := interior_point(values, rows, bounds, derivatives)) is None:
            return None
        near, prices = found
        doubt = abs(values - prices @ rows)
        is_open = (doubt <= np.sort(doubt)[: 8 * len(rows)][-1]) | (abs(near - 0.5) < 0.499)
        shares = np.where(is_open, 0, near.round())
        if not is_linear:
            # Hold the load at the one found. Prices above the slopes keep it from falling short.
            totals = rows @ near
            bounds = np.where((scales > 0) & (totals < bounds * (1 - _FULL)), totals, bounds)
            slopes = np.where(scales > 0, prices - 1 / d, 0)
    gains = values - slopes @ rows
    solved = _basic_solution(gains[is_open], rows[:, is_open], bounds - rows @ shares)
    if solved is None:
        return None
    shares[is_open] = solved[0]
    return shares, gains - solved[1] @ rows


def _basic_solution(gains: Floats, rows: Floats, bounds: Floats) -> tuple[Floats, Floats] | None:
    """The x in the unit cube with rows·x ≤ bounds that gains most, and the rows' prices."""
    from scipy.optimize import linprog

    if not np.isfinite(gains.sum() + rows.sum() + bounds.sum()):
        return None
    options = {
        "presolve": False,
        "primal_feasibility_tolerance": _NOISE,
        "dual_feasibility_tolerance": _NOISE,
    }
    found = linprog(-gains, rows, bounds.clip(0), bounds=(0, 1), method="highs-ds", options=options)
    return (found.x, -found.ineqlin.marginals) if found.status == 0 else None


def _groups(ground: Ground, table: Table) -> tuple[Floats, list[int]] | None:
    """The constraint as rows of zeros and ones, with their quotas; None if it has no such form."""
    constraint, count = ground.constraint, len(table.rows)
    if constraint is None:
        return np.zeros((0, count)), []
    if isinstance(constraint, Uniform):
        return np.ones((1, count)), [min(constraint.rank, count)]
    if not isinstance(constraint, Laminar) or ground.layers is None:
        return None
    if len(constraint.groups) > min(_GROUPS, 10**7 // count):
        return None
    rows = np.zeros((len(constraint.groups) + 1, count))  # The last is for the label −1.
    for labels in ground.layers:
        rows[labels[table.rows], np.arange(count)] = 1
    return rows[:-1], [min(quota, count) for _, quota in constraint.groups]


def _as_mixture(ground: Ground, table: Table, shares: Floats, surpluses: Floats) -> Proposal:
    """Write these shares of the items as a mixture of sets, by systematic sampling.

    The split items lie end to end on a line, group by group. Each set takes those that a comb with
    teeth one apart hits. So it takes from each group the group's total share, rounded up or down.
    """
    whole = table.rows[shares > 1 - _NOISE]
    is_split = (shares >= _NOISE) & (shares <= 1 - _NOISE)
    split = np.flatnonzero(is_split)
    if isinstance(ground.constraint, Laminar) and ground.layers:
        split = split[np.lexsort([layer[table.rows[split]] for layer in ground.layers[::-1]])]
    ends = np.concatenate([[0], np.cumsum(shares[split])])
    cuts = np.unique([*(ends % 1), 1])
    sets, weights = [], []
    for start, width in zip(cuts, np.diff(cuts), strict=False):
        if width > _NOISE:
            is_hit = np.diff(np.floor(ends - start - width / 2)) > 0
            sets.append(ground.greedy(np.concatenate([whole, table.rows[split[is_hit]]])))
            weights.append(Fraction(width))
    # In a degenerate solution, items that are not split help to fix the prices.
    tied = np.flatnonzero((abs(surpluses) < _NOISE) & ~is_split)
    for item in table.rows[tied[: ground.instance.dimension]]:
        sets.append(ground.greedy(np.setxor1d(sets[0], [item])))
        weights.append(Fraction(0))
    return list(zip(sets, weights, strict=True))
