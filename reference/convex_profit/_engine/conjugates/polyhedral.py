"""The conjugate of a piecewise-linear cost, exactly.

Such a cost is the maximum of finitely many tangents. They are found as they are needed, so a sum
of many Max terms is never multiplied out.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import sympy

from convex_profit._engine.conjugates.peak import UNBOUNDED, ZERO, Peak
from convex_profit._engine.exact import Number, constant, dot, simplest, symbolic
from convex_profit._engine.formulas.asymptotes import FAR, at_infinity
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.maximizing import Affine, Tangents, model_peak

CORNERS = 64
"""Vertices and rays that the graph may have while a formula is sought."""


class Corner(NamedTuple):
    """A vertex (z, g(z)) of the cost's graph if `weight` is 1, and a ray of it if 0."""

    load: tuple[Number, ...]
    height: Number
    weight: Number
    tight: frozenset[int]
    """The inequalities that hold with equality: zᵢ ≥ 0, weight ≥ 0, then the cuts."""


def final_slope(cost: Tangents, direction: Sequence[Number]) -> sympy.Expr:
    """The limit of g(z + t·direction)/t, which is the same for every z."""
    ray = {x: 1 + FAR * symbolic(r) for x, r in zip(cost.variables, direction, strict=True)}
    return at_infinity(replaced(cost.expression, ray) / FAR)


class Polyhedral(Tangents):
    """A convex piecewise-linear function."""

    closed = True

    def __call__(self, prices: Sequence[Number]) -> Peak:
        cuts = [self._tangent([ZERO] * len(prices))]
        while True:
            found, unbounded = model_peak(prices, cuts)
            load = tuple(map(simplest, found[: len(prices)]))
            height = max(dot(slope, load) - offset * (not unbounded) for slope, offset in cuts)
            if unbounded and constant(final_slope(self, load)) < dot(prices, load):
                return UNBOUNDED
            cut = self._cut_above(Corner(load, height, Fraction(not unbounded), frozenset()))
            if cut is None:
                return Peak(dot(prices, load) - height, load)
            cuts.append(cut)

    def corners(self) -> list[Corner] | None:
        """The graph's vertices and rays, by the double description method; None past `CORNERS`."""
        size = len(self.variables)
        origin = (ZERO,) * size
        (slopes, offset), index = self._tangent(origin), size + 1
        everything = frozenset(range(index + 1))
        corners = [
            Corner(origin, Fraction(1), ZERO, everything - {index}),  # Straight up.
            Corner(origin, -offset, Fraction(1), everything - {size}),
        ]
        for i, slope in enumerate(slopes):
            unit = tuple(Fraction(i == j) for j in range(size))
            corners.append(Corner(unit, slope, ZERO, everything - {i}))
        confirmed: list[tuple[object, ...]] = [corners[0][:3]]
        while len(corners) <= CORNERS:
            corner = next((each for each in corners if each[:3] not in confirmed), None)
            if corner is None:
                return corners[1:]
            if (cut := self._cut_above(corner)) is None:
                confirmed.append(corner[:3])
            else:
                index += 1
                corners = _sliced(corners, cut, index)
        return None

    def _tangent(self, load: Sequence[Number]) -> Affine:
        return (slopes := self.slopes(load)), dot(slopes, load) - self.value(load)

    def _cut_above(self, corner: Corner) -> Affine | None:
        """A tangent that passes above `corner`, unless that is on the graph."""
        if corner.weight:
            return self._tangent(corner.load) if self.value(corner.load) > corner.height else None
        if constant(final_slope(self, corner.load)) == corner.height:
            return None
        far = 2
        while _clearance(corner, cut := self._tangent([far * r for r in corner.load])) >= 0:
            far *= far
        return cut


def _clearance(corner: Corner, cut: Affine) -> Number:
    return simplest(corner.height - dot(cut[0], corner.load) + cut[1] * corner.weight)


def _sliced(corners: list[Corner], cut: Affine, index: int) -> list[Corner]:
    """The corners that `cut` leaves, and a new one on each edge that it crosses."""
    gaps = [(corner, _clearance(corner, cut)) for corner in corners]
    kept = [c if gap else c._replace(tight=c.tight | {index}) for c, gap in gaps if gap >= 0]
    for above, a in gaps:
        for below, b in gaps:
            shared = above.tight & below.tight
            if a > 0 > b and sum(shared <= other.tight for other in corners) == 2:
                pairs = zip(_flat(above), _flat(below), strict=True)
                *load, height, weight = (a * y - b * x for x, y in pairs)
                scale = weight or max(load)
                *load, height, weight = (simplest(x / scale) for x in (*load, height, weight))
                kept.append(Corner(tuple(load), height, weight, shared | {index}))
    return kept


def _flat(corner: Corner) -> tuple[Number, ...]:
    return (*corner.load, corner.height, corner.weight)
