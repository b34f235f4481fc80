"""Refuting differentiability.

If g has a gradient at p, then D(s) = g(p + s·u) + g(p + s·v) - g(p + s·(u + v)) - g(p) is o(s).
A kink, a jump and an infinite slope all break that. The witness is a proof that |D(s)| ≥ c·s for
all small s > 0.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, islice

import sympy

from convex_profit._engine.checks.inequalities.ratios import estimate, round_fraction_of
from convex_profit._engine.checks.inequalities.regions import nonnegative
from convex_profit._engine.checks.inequalities.samples import sample_points
from convex_profit._engine.checks.outcome import Lead, substitute
from convex_profit._engine.checks.proofs.domain import completed, restricted
from convex_profit._engine.checks.refutations.kinks import narrowed
from convex_profit._engine.checks.refutations.probe import BITS, Probe, Vector, moved
from convex_profit._engine.checks.verdict import Verdict, refuted
from convex_profit._engine.exact import ball, constant, symbolic, workprec
from convex_profit._engine.formulas.intervals import Z, pieces
from convex_profit._engine.formulas.pieces import Condition
from convex_profit._engine.formulas.sizes import is_large
from convex_profit._engine.formulas.structure import variables_of
from convex_profit._engine.formulas.syntax.printing import to_text
from convex_profit.errors import LimitError

_S = sympy.Dummy("s", nonnegative=True)
_PROOFS = 4
_NEAR, _NEARER = Fraction(1, 10**30), Fraction(1, 10**50)
_Suspect = tuple[Vector, Vector, Vector, Fraction]


def corner(probe: Probe, leads: Sequence[Lead]) -> Verdict | None:
    """A point at which the cost, which is defined on the orthant, has no gradient."""
    for point, u, v, limit in islice(_suspects(probe, leads), _PROOFS):
        exact = [_closed_form(probe, point, i) for i in range(len(point))]
        difference = sympy.S.Zero
        for weight, offset in _stencil(u, v):
            places = (x + _S * symbolic(w) for x, w in zip(exact, offset, strict=True))
            values = dict(zip(probe.variables, places, strict=True))
            difference += weight * substitute(completed(probe.cost), values)
        room = min((x for x in point if x), default=Fraction(1))
        for radius in (_room(point) / 10**k for k in (1, 4, 12, 24, 29)):
            if 2 * radius > room or (gap := _gap(probe, point, u, v, radius)) * limit <= 0:
                continue
            c = round_fraction_of(min(gap, limit, key=abs))
            near = (Condition(_S, ">"), Condition(symbolic(radius) - _S, ">"))
            local = difference
            if is_large(probe.cost):
                with workprec(BITS):
                    local = narrowed(difference, _S, ball(0, BITS).union(ball(radius, BITS)))
            if nonnegative(local * (1 if limit > 0 else -1) - symbolic(c) * _S, near):
                place = [to_text(x) for x in exact]
                reason = f"g has a kink, a jump or an infinite slope at {probe.show(place)}"
                return refuted(reason, point=place, u=u, v=v, gap=c, radius=radius)
    return None


def _suspects(probe: Probe, leads: Sequence[Lead]) -> Iterator[_Suspect]:
    """Points and directions for which D(s)/s seems not to shrink with s."""
    partials = [*(lead.point for lead in leads[:6]), *sample_points(variables_of(probe.cost))[:3]]
    axes, ones = list(probe.axes()), probe.point({})
    for point in dict.fromkeys(map(probe.point, partials)):
        pairs = [
            (u, moved(u, u, -2)) for u in axes if min(moved(point, u, -_NEAR * _room(point))) >= 0
        ]
        pairs += [*((u, u) for u in axes), *islice(combinations(axes, 2), 30), (ones, ones)]
        for u, v in pairs:
            near, nearer = (_gap(probe, point, u, v, s * _room(point)) for s in (_NEAR, _NEARER))
            if near * nearer > 0 and abs(nearer) > abs(near) / 2:
                yield point, u, v, nearer
                break


def _stencil(u: Vector, v: Vector) -> list[tuple[int, Vector]]:
    return [(1, u), (1, v), (-1, moved(u, v, 1)), (-1, moved(u, u, -1))]


def _gap(probe: Probe, point: Vector, u: Vector, v: Vector, s: Fraction) -> Fraction:
    """An estimate of D(s)/s."""
    terms = (weight * probe(moved(point, offset, s)) for weight, offset in _stencil(u, v))
    return estimate(ball(sum(terms, Fraction(0)) / s, BITS))


def _closed_form(probe: Probe, point: Vector, index: int) -> sympy.Expr:
    """The kink that a long coordinate seems to stand for. The proof that follows tests it."""
    if (z := point[index]).numerator * z.denominator > 10**50:
        values = dict(zip(probe.variables, map(symbolic, point), strict=True))
        with suppress(LimitError):
            for start, _, _ in pieces(restricted(probe.cost, values | {probe.variables[index]: Z})):
                if z * (1 - _NEARER) < constant(start) < z * (1 + _NEARER):
                    return start
    return symbolic(z)


def _room(point: Vector) -> Fraction:
    """The scale of the steps that are taken from `point`."""
    least = min((x for x in point if x), default=Fraction(1))
    return Fraction(1) if least > 1e-6 else round_fraction_of(least)
