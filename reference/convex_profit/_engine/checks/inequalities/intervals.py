"""Ruling out constraints in one variable with exponentials and logarithms, by bisection.

A function's sign on an interval comes from a rigorous enclosure, or from its ends once the sign of
its derivative is known. The second way reaches infinity, and zeros at an end.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import pairwise

from flint import fmpq_mpoly

from convex_profit._engine.checks.inequalities.field import used
from convex_profit._engine.checks.inequalities.ratios import Ratio, from_flint
from convex_profit._engine.checks.inequalities.signs import BITS, Constraint, Signs
from convex_profit._engine.checks.outcome import Lead, Outcome
from convex_profit._engine.exact import ball, workprec
from convex_profit._engine.formulas.pieces import SIGNS

INTERVALS = 400
"""Intervals that one bisection may visit."""

_DERIVATIVES = 12
_TERMS = 300
_WORK = 30_000  # Terms evaluated.

End = Fraction | None
"""An end of an interval; None is infinity."""


def rule_out(signs: Signs, constraints: list[Constraint]) -> Outcome:
    """Prove that no t > 0 meets `constraints`; the generators are analytic functions of t there."""
    (t,) = signs.variables
    chains = [(_Chain(signs, polynomial), SIGNS[relation]) for polynomial, relation in constraints]
    is_open = all(0 not in allowed for _, allowed in chains)
    cuts = sorted({Fraction(0), Fraction(1), *_linear_roots(signs, constraints)})
    pending: list[tuple[Fraction, End]] = [*pairwise(cuts), (cuts[-1], None)]
    for count, (low, high) in enumerate(pending):
        if low and not is_open and all(c.at(0, low) in (None, *allowed) for c, allowed in chains):
            return Outcome(leads=(Lead({t: low}),))
        if any(chain.on(0, low, high) not in (None, *allowed) for chain, allowed in chains):
            continue
        middle = _split(low, high)
        if all(chain.at(0, middle) in allowed for chain, allowed in chains):
            return Outcome(leads=(Lead({t: middle}),))
        if count > INTERVALS or sum(c.work for c, _ in chains) > _WORK or not 1e-60 < middle < 1e60:
            return Outcome()
        pending += [(low, middle), (middle, high)]
    return Outcome("interval arithmetic shows it")


def _linear_roots(signs: Signs, constraints: list[Constraint]) -> Iterator[Fraction]:
    for polynomial, _ in constraints:
        is_plain = all(signs.field.generators[index].is_plain for index in used(polynomial))
        if is_plain and polynomial.total_degree() == 1 and len(polynomial) == 2:
            slope, offset = polynomial.coeffs()
            yield max(Fraction(0), from_flint(-offset / slope))


def _split(low: Fraction, high: End) -> Fraction:
    if high is None:
        return max(2 * low, low * low)
    if low == 0:
        return min(high / 2, high * high)
    octaves = int(high / low).bit_length()
    return low * 2 ** (octaves // 2) if octaves > 2 else (low + high) / 2


class _Chain:
    """Functions f₀, f₁, …, in which each has the sign of the derivative of the one before."""

    def __init__(self, signs: Signs, polynomial: fmpq_mpoly) -> None:
        self.signs, self.links, self.work = signs, [polynomial], 0
        self._plain = cache(lambda k: signs.by_coefficients(self.links[k]))
        self._sign = cache(self._enclosed_sign)
        (self.t,) = signs.variables

    def on(self, k: int, low: Fraction, high: End) -> int | None:
        """The one sign that fₖ has on the open interval, if that can be told."""
        if k > _DERIVATIVES or len(self.links[-1]) > _TERMS:
            return None
        if k == len(self.links):
            slope = self.signs.field.derivative(Ratio.of(self.links[-1]), self.t)
            self.links.append(self.signs.without_positive_factors(self.signs.numerator(slope)))
        if len(possible := self._plain(k)) == 1:
            return min(possible)
        if high is not None and (side := self._sign(k, low, high)):
            return side
        if (trend := self.on(k + 1, low, high)) and self.at(k, low) in (0, trend):
            return trend
        return -trend if trend and high is not None and self.at(k, high) in (0, -trend) else None

    def at(self, k: int, point: Fraction) -> int | None:
        """The sign of fₖ at `point`, if that can be told."""
        return self._sign(k, point, point)

    def _enclosed_sign(self, k: int, low: Fraction, high: Fraction) -> int | None:
        self.work += len(self.links[k])
        with workprec(BITS):
            interval = ball(low, BITS) if low == high else ball(low, BITS).union(ball(high, BITS))
        value = self.signs.enclose(self.links[k], self.signs.generators_on([interval]))
        return 1 if value > 0 else -1 if value < 0 else 0 if value.is_zero() else None
