"""A primal-dual interior-point method in floats, to guess the load of FOPT under capacities."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from convex_profit.offline.surpluses import Floats

_STEPS, _GAP = 80, 1e-12


def interior_point(
    values: Floats,
    rows: Floats,
    bounds: Floats,
    derivatives: Callable[[Floats], tuple[Floats, Floats]],
) -> tuple[Floats, Floats] | None:
    """Maximize ⟨values, x⟩ − g(rows·x) over 0 ≤ x ≤ 1 with rows·x ≤ bounds, for a convex g.

    `derivatives` gives the gradient and the Hessian of g. The numbers should be of order 1.
    Returns x and the price of each row, or None if floats fail.
    """
    n, m = len(values), len(bounds)
    bounds = bounds.clip(1e-12)
    x = np.full(n, min(1, (bounds / rows.sum(axis=1)).min()) / 2)
    # The slacks of x ≥ 0, of x ≤ 1 and of the rows stand in one array, as do their multipliers.
    slacks = np.concatenate([x, 1 - x, bounds - rows @ x])
    duals = 1 / slacks.clip(1)
    for _ in range(_STEPS):
        gradient, hessian = derivatives(rows @ slacks[:n])
        gap = slacks @ duals / len(slacks)
        if not np.isfinite(gap + gradient.sum() + hessian.sum()):
            return None
        if gap < _GAP:
            break
        pulls, weights = gap / 8 / slacks, duals / slacks
        ascent = values + pulls[:n] - pulls[n : 2 * n] - (gradient + pulls[2 * n :]) @ rows
        freedom, stiffness = (
            1 / (weights[:n] + weights[n : 2 * n]),
            hessian + np.diag(weights[2 * n :]),
        )
        scaled = rows * freedom
        try:  # Newton's system is diagonal but for a part of rank m.
            change = np.linalg.solve(np.eye(m) + scaled @ rows.T @ stiffness, scaled @ ascent)
        except np.linalg.LinAlgError:
            break
        step = freedom * (ascent - stiffness @ change @ rows)
        slack_step = np.concatenate([step, -step, -change])
        dual_step = pulls - duals - weights * slack_step
        slacks = slacks + slack_step / max(1, (-slack_step / slacks).max() / 0.99)
        duals = duals + dual_step / max(1, (-dual_step / duals).max() / 0.99)
    return slacks[:n], gradient + duals[2 * n :]
