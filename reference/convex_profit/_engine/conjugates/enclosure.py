"""The conjugate of a cost with no special shape: exact where that is proved, else enclosed."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

import sympy
from flint import arb

from convex_profit._engine.conjugates.peak import UNBOUNDED, ZERO, Peak, highest
from convex_profit._engine.conjugates.polyhedral import final_slope
from convex_profit._engine.exact import Number, Real, ball, ball_evaluator, dot, symbolic, workprec
from convex_profit._engine.formulas import faces
from convex_profit._engine.formulas.asymptotes import FAR, at_infinity, extended
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.structure import Variables
from convex_profit._engine.maximizing import (
    Estimate,
    Tangents,
    Vector,
    enclose,
    estimates,
    is_maximizer,
    model_peak,
)
from convex_profit.errors import InputError, Undecided

_FIRST_BITS = 64
_DENOMINATORS = (1, 10, 10**2, 10**4, 10**6, 10**8)
# A guess at the maximizer is worth an exact test if it is this close.
_NEAR = Fraction(1, 2**8)

Solver = Callable[[sympy.Expr, Variables, Sequence[Number]], Peak]
ExactSolver = Callable[[sympy.Expr, Variables, Sequence[Number]], Peak | None]


class Enclosed(Tangents):
    """Any convex function. `solve` and `solve_exactly` are used on those with fewer variables."""

    closed = True

    def __init__(
        self,
        expression: sympy.Expr,
        variables: Variables,
        solve: Solver,
        solve_exactly: ExactSolver,
    ) -> None:
        super().__init__(expression, variables)
        self._solve, self._solve_exactly = solve, solve_exactly
        self._ball_value = ball_evaluator(expression, variables)

    def __call__(self, prices: Sequence[Number]) -> Peak:
        for estimate in estimates(self, prices, _FIRST_BITS):
            if estimate.upper is None and (peak := self._far_away(prices, estimate.load)):
                return peak
        for load in self._guesses(prices, estimate):
            with suppress(InputError, Undecided):
                if self._is_peak(prices, load, estimate.load):
                    return Peak(dot(prices, load) - self.value(load), load)
        return self._on_face(prices, estimate.load) or Peak(self._enclosed(prices, estimate))

    def _guesses(self, prices: Sequence[Number], estimate: Estimate) -> Iterator[Vector]:
        """Simple rational loads that look as good as the estimate."""
        for load in _roundings(near := estimate.load):
            if all(abs(a - b) < _NEAR * (1 + b) for a, b in zip(load, near, strict=True)):
                with workprec(bits := 4 * _FIRST_BITS):
                    cost = self._ball_value([ball(z, bits) for z in load])
                    worse = ball(dot(prices, load), bits) - cost < ball(estimate.lower, bits)
                if not worse:
                    yield load

    def _is_peak(self, prices: Sequence[Number], load: Vector, near: Vector) -> bool:
        """True only if `load` is a maximizer."""
        if (gradient := self.gradient(load)) is not None:
            return _supports(prices, load, gradient)
        # At the tip of a cone, such as a norm's, prices on the rim are reached from one side only.
        steps = [a - b for a, b in zip(near, load, strict=True)]
        if not self.kinked and any(steps):
            sides = _directions(steps)
            if any(_supports(prices, load, self.slopes(load, side)) for side in sides):
                return True

        def ascent(slopes: list[tuple[Number, ...]]) -> Vector | None:
            if not (self.kinked or any(load)):
                # Rounded down, a subgradient at the origin stays one. Irrational pivots are slow.
                slopes = [tuple(enclose(x, _FIRST_BITS)[0] for x in each) for each in slopes]
            found, unbounded = model_peak(prices, [(each, dot(each, load)) for each in slopes])
            way = found[: len(load)]
            if not unbounded:
                way = [a - b for a, b in zip(way, load, strict=True)]
                if any(dot(prices, way) <= dot(each, way) for each in slopes):
                    return None
            return tuple(enclose(step, _FIRST_BITS)[1] for step in way)

        return is_maximizer(self, load, ascent)

    def _on_face(self, prices: Sequence[Number], near: Vector) -> Peak | None:
        """The peak, if it is on a face of the orthant where the cost has a simpler shape."""
        used = [i for i, z in enumerate(near) if z * 2**20 > max(near)]
        if len(used) == len(prices):
            return None
        kept = tuple(self.variables[i] for i in used)
        face = faces.face(self.expression, [x for x in self.variables if x not in kept])
        peak = self._solve_exactly(face, kept, [prices[i] for i in used])
        if peak is None or peak.load is None:
            return None
        found = dict(zip(used, peak.load, strict=True))
        load = tuple(found.get(i, ZERO) for i in range(len(prices)))
        with suppress(InputError, Undecided):
            # Where the cost is differentiable, the face's own resources need no second look.
            if (gradient := self.gradient(load)) is not None:
                unused = (i for i in range(len(prices)) if i not in used)
                if all(gradient[i] >= prices[i] for i in unused):
                    return Peak(peak.value, load)
            elif _supports(prices, load, self.slopes(load)):
                return Peak(dot(prices, load) - self.value(load), load)
        return None

    def _enclosed(self, prices: Sequence[Number], first: Estimate) -> Real:
        known, known_bits = first, _FIRST_BITS

        def refine(bits: int) -> tuple[Fraction, Fraction]:
            nonlocal known, known_bits
            if bits > known_bits:
                *_, known = estimates(self, prices, bits, known.load)
                known_bits = bits
            assert known.upper is not None, "a search ends in an enclosure or an error"
            return known.lower, known.upper

        return Real.between(refine)

    def _far_away(self, prices: Sequence[Number], far: Vector) -> Peak | None:
        """The peak, if the surplus never falls along a direction near that of a far load."""
        for direction in _directions(far):
            if self._overtakes(prices, direction):
                continue
            slope, revenue = final_slope(self, direction), dot(prices, direction)
            if extended(slope) < revenue:
                return UNBOUNDED
            if extended(slope) == revenue:
                used = [i for i, r in enumerate(direction) if r]
                return Peak(highest(self._horizon(prices, direction, slope, i) for i in used).value)
        return None

    def _overtakes(self, prices: Sequence[Number], direction: Vector) -> bool:
        """True only if the cost outgrows the revenue along `direction`. It is a quick test."""
        with workprec(256):
            steps, revenue = [ball(r, 256) for r in direction], ball(dot(prices, direction), 256)
            start = self._ball_value([arb(1)] * len(steps))
            return any(
                self._ball_value([1 + far * step for step in steps]) - start > far * revenue
                for far in (arb(2) ** 2**k for k in range(2, 13, 2))
            )

    def _horizon(
        self, prices: Sequence[Number], direction: Sequence[Fraction], slope: sympy.Expr, index: int
    ) -> Peak:
        """The supremum over the rays along `direction` that start where one resource is zero.

        The surplus is concave and ends with slope zero on each, so it rises to its limit. That
        limit is the surplus of another convex cost, which has one variable fewer.
        """
        kept = self.variables[:index] + self.variables[index + 1 :]
        starts = {x: sympy.Dummy(positive=True) for x in kept}
        steps = zip(self.variables, direction, strict=True)
        ray = {x: starts.get(x, 0) + FAR * symbolic(r) for x, r in steps}
        limit = at_infinity(replaced(self.expression, ray) - slope * FAR)
        if limit is -sympy.oo:
            return UNBOUNDED
        reduced = replaced(limit, {start: x for x, start in starts.items()})
        return self._solve(reduced, kept, [*prices[:index], *prices[index + 1 :]])


def _supports(prices: Sequence[Number], load: Sequence[Number], slopes: Sequence[Number]) -> bool:
    """Whether this subgradient shows that `load` is a maximizer."""
    triples = zip(load, slopes, prices, strict=True)
    return all(slope == price if z else slope >= price for z, slope, price in triples)


def _directions(vector: Sequence[Fraction]) -> list[Vector]:
    return _roundings([x / max(map(abs, vector)) for x in vector])


def _roundings(vector: Sequence[Fraction]) -> list[Vector]:
    """Nearby vectors with small denominators, simplest first."""
    rounded = (tuple(x.limit_denominator(limit) for x in vector) for limit in _DENOMINATORS)
    return list(dict.fromkeys(rounded))
