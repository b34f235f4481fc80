"""A guess in floats at the sets that the optimum mixes. The exact search checks it."""

from collections.abc import Callable
from fractions import Fraction
from typing import Generic, NamedTuple

import numpy as np
from numpy.typing import NDArray

from convex_profit import limits
from convex_profit._engine.exact.evaluation import scalar_evaluator
from convex_profit._engine.maximizing.points import Vector, Witness
from convex_profit._engine.maximizing.rounding import as_float
from convex_profit._engine.maximizing.tangents import Tangents

Floats = NDArray[np.float64]
Point = tuple[Floats, Witness]
"""A vertex's value and load in one array, and its name."""

_NOISE = 2.0**-44  # Relative to the terms of a profit.
_RIDGE = 2.0**-40  # Makes a step along a flat direction long, but finite.
_TINY = 2.0**-1000
_HALVES = np.append(0.5 ** np.arange(128), 0)


class Guess(NamedTuple, Generic[Witness]):
    """A mixture that looks optimal, its load, the capacities' shadow prices, and the prices."""

    witnesses: list[Witness]
    weights: list[Fraction]
    load: Floats
    shadow_prices: Floats
    prices: Floats


def guess(
    tangents: Tangents,
    oracle: Callable[[Floats], Point[Witness]],
    start: Point[Witness],
    capacity: Vector | None = None,
) -> Guess[Witness] | None:
    """Maximize value − g(load) over a hull, as `Search` does; None at kinks or past floats' range.

    This is an active-set method. It takes Newton steps in the affine hull of the vertices in use,
    holding the full capacities fixed. A step ends early where a weight runs out or a capacity
    fills. After a whole step, a capacity whose shadow price is negative is released, or the
    oracle is asked.
    """
    if tangents.kinked:
        return None
    size = tangents.dimension
    room = np.array([*map(as_float, capacity)] if capacity else [np.inf] * size)
    points, witnesses, weights = start[0][None], [start[1]], np.ones(1)
    full, shadow_prices, prices = np.zeros(size, dtype=bool), np.zeros(size), np.zeros(size)
    with np.errstate(all="ignore"):
        for steps in range(limits.FOPT_STEPS * (1 + size)):
            here = weights @ points
            if steps == 0 or not tangents.quadratic:
                centre, (gradient, hessian) = here[1:], float_derivatives(tangents, here[1:])
            slope = gradient + hessian @ (here[1:] - centre)
            try:
                step, shadow_prices, gain = _newton(
                    points, int(weights.argmax()), slope, hessian, full
                )
            except np.linalg.LinAlgError:
                break
            change = step @ points
            noise = _NOISE * (abs(here[0]) + abs(slope + shadow_prices) @ here[1:])
            if not np.isfinite(change.sum() + noise):
                return None
            rising = ~full & (change[1:] > _RIDGE * (abs(step) @ points[:, 1:]))
            walls = np.concatenate([weights / -step, (room - here[1:]).clip(0) / change[1:]])
            walls[~np.concatenate([step < 0, rising])] = np.inf
            wall = int(walls.argmin())
            length = reach = min(1.0, walls[wall])
            if not tangents.quadratic and reach * gain > noise:
                length = _line_search(tangents, here, reach * change, noise) * reach
            weights = (weights + length * step).clip(0)
            if length < reach:
                if length * gain <= noise:
                    break
            elif reach < 1 and wall < len(weights):
                kept = np.arange(len(weights)) != wall
                points, weights = points[kept], weights[kept]
                del witnesses[wall]
            elif reach < 1:
                full[wall - len(weights)] = True
            elif (shadow_prices * here[1:]).min() < -noise:
                full[(shadow_prices * here[1:]).argmin()] = False
            else:
                prices = slope + hessian @ change[1:] + shadow_prices.clip(0)
                point, witness = oracle(prices)
                ahead = point[0] - points[:, 0] - (point[1:] - points[:, 1:]) @ prices
                if ahead.min() > noise:
                    points, weights = np.vstack([points, point]), np.append(weights, 0)
                    witnesses.append(witness)
                elif tangents.quadratic or gain <= noise:
                    break
        load, weights = weights @ points[:, 1:], weights / weights.sum()
    if not np.isfinite([*load, *shadow_prices, *weights]).all():
        return None
    return Guess(
        witnesses, list(map(Fraction, weights.tolist())), load, shadow_prices.clip(0), prices
    )


def guess_among(
    tangents: Tangents, points: Floats, capacity: Vector | None = None
) -> dict[int, Fraction]:
    """The likely weights of these rows of (value, load), if any. The first row must fit."""

    def oracle(prices: Floats) -> Point[int]:
        return points[k := int((points @ [1, *-prices]).argmax())], k

    found = guess(tangents, oracle, (points[0], 0), capacity)
    return dict(zip(found.witnesses, found.weights, strict=True)) if found else {}


def float_derivatives(tangents: Tangents, load: Floats) -> tuple[Floats, Floats]:
    """The gradient and the Hessian; from a little inside if they are infinite on the boundary."""
    for point in (load, np.where(load > 0, load, 2.0**-30 * (load.max() or 1))):
        jet = tangents.jet(point, scalar_evaluator, 2)
        both = np.array([jet.gradient(len(load)), *jet.hessian(len(load))], dtype=float)
        if np.isfinite(both).all():
            break
    return both[0], both[1:]


def _newton(
    points: Floats, anchor: int, slope: Floats, hessian: Floats, full: NDArray[np.bool_]
) -> tuple[Floats, Floats, float]:
    """Newton's change of the weights, its shadow prices, and its first-order gain."""
    count, moves = len(points), points - points[anchor]
    loads = moves[:, 1:]
    gains, held = moves[:, 0] - loads @ slope, loads[:, full]
    system = np.zeros((count + held.shape[1],) * 2)
    system[:count, :count] = loads @ hessian @ loads.T
    system[:count, count:], system[count:, :count] = held, held.T
    diagonal = system.ravel()[:: len(system) + 1][:count]
    diagonal += _RIDGE * (diagonal + abs(moves[:, 0]) + abs(loads) @ abs(slope)) + _TINY
    solved = np.linalg.solve(system, np.concatenate([gains, np.zeros(held.shape[1])]))
    step, shadow_prices = solved[:count], np.zeros(len(slope))
    step[anchor], shadow_prices[full] = -step.sum(), solved[count:]
    return step, shadow_prices, float(gains @ step)


def _line_search(tangents: Tangents, here: Floats, change: Floats, noise: float) -> float:
    """The largest power of 1/2 at which the profit along `change` is as good as at any."""
    trials = here[:, None] + change[:, None] * _HALVES
    profits = trials[0] - tangents.float_value(trials[1:].clip(_TINY))
    profits[~np.isfinite(profits)] = -np.inf
    return float(_HALVES[(profits >= profits.max() - noise).argmax()])
