"""Turning leads into a few rational points that break a definition.

Each function tests the definition's own inequality on exact values of the cost. None of them
trusts a derivative, a solver or the lead.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice

from convex_profit._engine.checks.inequalities.samples import sample_points
from convex_profit._engine.checks.outcome import Lead
from convex_profit._engine.checks.refutations.probe import Probe, Vector, moved
from convex_profit._engine.checks.verdict import Verdict, refuted
from convex_profit._engine.formulas.structure import variables_of
from convex_profit.errors import Undecided

Test = Callable[[Probe, Vector, Vector, Fraction], Verdict | None]
"""Tries a definition near a point, along a direction, at a step length."""

_STEPS = [Fraction(1), Fraction(1, 2), *(Fraction(1, 10**k) for k in (1, 2, 4, 7, 12, 20, 34, 56))]
_LEADS = 6


def search(probe: Probe, test: Test, leads: Sequence[Lead], fan: list[Vector]) -> Verdict | None:
    """Follow `leads`, then sample. Where a lead names no direction, those of `fan` are tried."""
    for partial, direction in leads[:_LEADS]:
        point = probe.point(partial)
        for heading in [_scaled(probe.direction(direction))] if direction else fan:
            if verdict := _follow(probe, test, point, heading):
                return verdict
    for partial in sample_points(variables_of(probe.cost)):
        point = probe.point(partial)
        for heading in fan:
            for step in (_STEPS[0], _STEPS[4]):
                if verdict := test(probe, point, heading, step * _reach(point, heading)):
                    return verdict
    return None


def _follow(probe: Probe, test: Test, point: Vector, heading: Vector) -> Verdict | None:
    """Rounded versions go first, so that the witness is as readable as it can be."""
    roundings = [(_rounded(point, digits), _rounded(heading, digits)) for digits in (1, 3, 8, 20)]
    for near, toward in dict.fromkeys([*roundings, (point, _rounded(heading, 60))]):
        is_last = (near, toward) == (point, _rounded(heading, 60))
        for step in _STEPS if is_last else _STEPS[:7:2]:
            if any(toward) and (verdict := test(probe, near, toward, step * _reach(near, toward))):
                return verdict
    return None


def _rounded(vector: Vector, digits: int) -> Vector:
    def nearby(x: Fraction) -> Fraction:
        if abs(x) < Fraction(1, 10 ** (2 * digits + 10)) * max(map(abs, vector)):
            return Fraction(0)
        unit = _power_of_ten(abs(x)) if x and not 0.1 < abs(x) < 10 else 1
        return (x / unit).limit_denominator(10**digits) * unit

    return tuple(map(nearby, vector))


def _scaled(direction: Vector) -> Vector:
    longest = max(map(abs, direction)) or 1
    return tuple(u / longest for u in direction)


def _reach(point: Vector, direction: Vector) -> Fraction:
    """A round step that leaves the positive coordinates of `point` non-negative."""
    rooms = (x / abs(u) for x, u in zip(point, direction, strict=True) if x and u)
    return _power_of_ten(min(rooms, default=Fraction(1)))


def _power_of_ten(x: Fraction) -> Fraction:
    guess = Fraction(10) ** round(math.log10(x.numerator) - math.log10(x.denominator))
    return guess if guess <= x else guess / 10


def directions(probe: Probe, *, with_differences: bool) -> list[Vector]:
    """Sums of pairs of axes; `with_differences`, also the axes and their differences."""
    pairs = list(islice(combinations(axes := list(probe.axes()), 2), 30))
    sums = [moved(u, v, 1) for u, v in pairs]
    return [*axes, *(moved(u, v, -1) for u, v in pairs), *sums] if with_differences else sums


def _segments(point: Vector, heading: Vector, step: Fraction) -> Iterator[list[Vector]]:
    """Ends and midpoint. At a jump, one of the lopsided segments is the one that fails."""
    for start in (-1, 0, -2):
        points = [moved(point, heading, (start + k) * step) for k in range(3)]
        if min(*points[0], *points[2]) >= 0:
            yield points


def bulge(probe: Probe, point: Vector, heading: Vector, step: Fraction) -> Verdict | None:
    """A midpoint above its chord, which refutes convexity."""
    for a, middle, b in _segments(point, heading, step):
        if probe.sign([(1, a), (-2, middle), (1, b)]) == -1:
            reason = (
                f"g{probe.show(middle)} is above the mean of g{probe.show(a)} and g{probe.show(b)}"
            )
            return refuted(reason, a=a, b=b, midpoint=middle)
    return None


def flat(probe: Probe, point: Vector, heading: Vector, step: Fraction) -> Verdict | None:
    """A midpoint on its chord or above, which refutes strict convexity."""
    for a, middle, b in islice(_segments(point, heading, step), 1):
        side = probe.sign([(1, a), (-2, middle), (1, b)])
        try:
            if side == 0 or (side is None and probe(a) + probe(b) == 2 * probe(middle)):
                reason = (
                    f"g{probe.show(middle)} is the mean of g{probe.show(a)} and g{probe.show(b)}"
                )
                return refuted(reason, a=a, b=b, midpoint=middle)
        except (ArithmeticError, Undecided):
            return None
    return None


def drop(probe: Probe, point: Vector, heading: Vector, step: Fraction) -> Verdict | None:
    """A larger load that costs less."""
    for start in (0, -1):
        lower, upper = (moved(point, heading, (start + k) * step) for k in range(2))
        if min(*lower, *heading) >= 0 and probe.sign([(1, upper), (-1, lower)]) == -1:
            reason = f"g{probe.show(upper)} is less than g{probe.show(lower)}"
            return refuted(reason, lower=lower, upper=upper)
    return None


def twist(signs: set[int]) -> Test:
    """A rectangle on which g(a ∨ b) + g(a ∧ b) - g(a) - g(b) has one of `signs`."""

    def test(probe: Probe, point: Vector, heading: Vector, step: Fraction) -> Verdict | None:
        plane = [i for i, u in enumerate(heading) if u > 0]
        for start, end in ((-1, 0), (0, 1), (-1, 1)) if len(plane) == 2 else ():
            meet = tuple(max(x, Fraction(0)) for x in moved(point, heading, start * step))
            join = moved(point, heading, end * step)
            a, b = ((*meet[:i], join[i], *meet[i + 1 :]) for i in plane)
            if (side := probe.sign([(1, join), (1, meet), (-1, a), (-1, b)])) in signs:
                one, other = (
                    f"g{probe.show(p)} + g{probe.show(q)}" for p, q in ((join, meet), (a, b))
                )
                reason = f"{one} is {'more' if side == 1 else 'less'} than {other}"
                return refuted(reason, a=a, b=b, join=join, meet=meet)
        return None

    return test
