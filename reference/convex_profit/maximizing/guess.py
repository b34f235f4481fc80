"""The search's twin in floats. It finds the optimum's shape, and nothing rests on its answer."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from convex_profit import limits
from convex_profit.exact import float_evaluator
from convex_profit.maximizing.model import Plan
from convex_profit.maximizing.points import Vector, Vertex, Witness
from convex_profit.maximizing.rounding import as_float
from convex_profit.maximizing.tangents import Tangents

Floats = NDArray[np.float64]
Named = TypeVar("Named")
Point = tuple[Floats, Witness]
"""A vertex's value and load in one array, and its name."""

_NOISE = 2.0**-44  # Relative to the terms of a profit.
_RIDGE = 2.0**-40  # Makes a step along a flat direction long, but finite.
_TINY = 2.0**-1000
_HALVES = np.append(0.5 ** np.arange(128), 0)


class Guess(NamedTuple, Generic[Witness]):
    """A mixture that looks optimal, its load, the rents of the capacities, and the prices."""

    witnesses: list[Witness]
    weights: Floats
    load: Floats
    rents: Floats
    prices: Floats

    def plan(self, vertex: Callable[[Witness], Vertex[Named]]) -> Plan[Named]:
        """The same in exact numbers."""
        pairs = zip(self.witnesses, (self.weights / self.weights.sum()).tolist(), strict=True)
        weights = {vertex(witness): Fraction(w) for witness, w in pairs if w}
        return Plan(weights, {}, tuple(map(Fraction, self.rents.tolist())))


def guess(
    tangents: Tangents,
    oracle: Callable[[Floats], Point[Witness]],
    start: Point[Witness],
    capacity: Vector | None = None,
) -> Guess[Witness] | None:
    """Maximize value − g(load) over a hull, as `Search` does; None at kinks or past floats' range.

    This is an active-set method. It takes Newton steps in the affine hull of the vertices in use,
    holding the full capacities fixed. A step ends early where a weight runs out or a capacity
    fills. After a whole step, a capacity of negative rent is released, or the oracle is asked.
    """
    if tangents.kinked:
        return None
    room = _room(capacity, size := tangents.dimension)
    points, witnesses, weights = start[0][None], [start[1]], np.ones(1)
    full, rents, prices = np.zeros(size, dtype=bool), np.zeros(size), np.zeros(size)
    with np.errstate(all="ignore"):
        for _ in range(limits.FOPT_STEPS * (1 + size)):
            here = weights @ points
            slope, hessian = _derivatives(tangents, here[1:])
            try:
                step, rents, gain = _newton(points, int(weights.argmax()), slope, hessian, full)
            except np.linalg.LinAlgError:
                break
            change = step @ points
            noise = _NOISE * (abs(here[0]) + abs(slope + rents) @ here[1:])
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
            elif (rents * here[1:]).min() < -noise:
                full[(rents * here[1:]).argmin()] = False
            else:
                prices = slope + hessian @ change[1:] + rents.clip(0)
                point, witness = oracle(prices)
                ahead = point[0] - points[:, 0] - (point[1:] - points[:, 1:]) @ prices
                if ahead.min() > noise:
                    points, weights = np.vstack([points, point]), np.append(weights, 0)
                    witnesses.append(witness)
                elif tangents.quadratic or gain <= noise:
                    break
        load = weights @ points[:, 1:]
    finite = np.isfinite([load, rents]).all() and weights.any()
    return Guess(witnesses, weights, load, rents.clip(0), prices) if finite else None


def guess_among(
    tangents: Tangents, points: Floats, capacity: Vector | None = None
) -> Guess[int] | None:
    """The same for a hull that is given by its rows of (value, load), from the best that fits."""

    def oracle(prices: Floats) -> Point[int]:
        return points[k := int((points[:, 0] - points[:, 1:] @ prices).argmax())], k

    with np.errstate(all="ignore"):
        profits = points[:, 0] - tangents.float_value(points[:, 1:].T.clip(_TINY))
    fits = (points[:, 1:] <= _room(capacity, tangents.dimension)).all(axis=1)
    best = int(np.where(fits & np.isfinite(profits), profits, -np.inf).argmax())
    return guess(tangents, oracle, (points[best], best), capacity)


def _room(capacity: Vector | None, size: int) -> Floats:
    return np.array([*map(as_float, capacity)] if capacity else [np.inf] * size)


def _derivatives(tangents: Tangents, load: Floats) -> tuple[Floats, Floats]:
    """The gradient and the Hessian; from a little inside if they are infinite on the boundary."""
    if tangents.quadratic:
        slope, hessian = _coefficients(tangents)
        return slope + hessian @ load, hessian
    for point in (load, np.where(load > 0, load, 2.0**-30 * (load.max() or 1))):
        jet = tangents.jet(point, float_evaluator, 2)
        both = np.array([jet.gradient(len(load)), *jet.hessian(len(load))], dtype=float)
        if np.isfinite(both).all():
            break
    return both[0], both[1:]


@lru_cache(maxsize=256)
def _coefficients(tangents: Tangents) -> tuple[Floats, Floats]:
    jet = tangents.jet(np.zeros(size := tangents.dimension), float_evaluator, 2)
    return np.array(jet.gradient(size), dtype=float), np.array(jet.hessian(size), dtype=float)


def _newton(
    points: Floats, anchor: int, slope: Floats, hessian: Floats, full: NDArray[np.bool_]
) -> tuple[Floats, Floats, float]:
    """Newton's change of the weights, the rents that go with it, and its first-order gain."""
    count, moves = len(points), points - points[anchor]
    loads = moves[:, 1:]
    gains, held = moves[:, 0] - loads @ slope, loads[:, full]
    system = np.zeros((count + held.shape[1],) * 2)
    system[:count, :count] = loads @ hessian @ loads.T
    system[:count, count:], system[count:, :count] = held, held.T
    diagonal = system.ravel()[:: len(system) + 1][:count]
    diagonal += _RIDGE * (diagonal + abs(moves[:, 0]) + abs(loads) @ abs(slope)) + _TINY
    solved = np.linalg.solve(system, np.concatenate([gains, np.zeros(held.shape[1])]))
    step, rents = solved[:count], np.zeros(len(slope))
    step[anchor], rents[full] = -step.sum(), solved[count:]
    return step, rents, float(gains @ step)


def _line_search(tangents: Tangents, here: Floats, change: Floats, noise: float) -> float:
    """The largest power of 1/2 at which the profit along `change` is as good as at any."""
    trials = here[:, None] + change[:, None] * _HALVES
    profits = trials[0] - tangents.float_value(trials[1:].clip(_TINY))
    profits[~np.isfinite(profits)] = -np.inf
    return float(_HALVES[(profits >= profits.max() - noise).argmax()])
