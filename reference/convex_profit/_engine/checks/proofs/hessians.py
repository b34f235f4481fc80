"""The derivatives of one analytic formula, and proofs that its Hessian is semidefinite."""

from collections.abc import Iterator
from functools import lru_cache, reduce
from itertools import combinations_with_replacement, islice

import sympy
from flint import fmpq, fmpq_mpoly

from convex_profit._engine.checks.inequalities import polynomials
from convex_profit._engine.checks.inequalities.field import used
from convex_profit._engine.checks.inequalities.matrices import negative_direction
from convex_profit._engine.checks.inequalities.ratios import Ratio, from_flint, product
from convex_profit._engine.checks.inequalities.signs import BITS
from convex_profit._engine.checks.inequalities.space import Space
from convex_profit._engine.checks.outcome import Lead, Outcome, Point, TooHard, interior
from convex_profit._engine.checks.proofs.domain import analytic
from convex_profit._engine.exact import ball, cached_property
from convex_profit._engine.formulas.pieces import Region
from convex_profit._engine.formulas.structure import variables_of

# Sampled values of stand-ins are rounded, which must not hide or fake a zero of curvature.
_ROUNDING = fmpq(1, 2**240)
_SAMPLED_ENTRIES = 20_000


class Derivatives:
    """The gradient and Hessian of `piece` on `region`; `TooHard` unless it is analytic there."""

    def __init__(self, piece: sympy.Expr, region: Region) -> None:
        if not analytic(piece, region):
            raise TooHard
        self.piece, self.variables = piece, variables_of(piece)
        self.space = Space([piece], region)
        field = self.space.field
        self.gradient = [field.derivative(field.ratio(piece), x) for x in self.variables]

    @cached_property
    def hessian(self) -> dict[tuple[int, int], Ratio]:
        """The entries (i, j) with i ≤ j."""
        return {
            (i, j): self.space.field.derivative(self.gradient[i], self.variables[j])
            for i, j in combinations_with_replacement(range(len(self.variables)), 2)
        }

    @cached_property
    def _scaled(self) -> polynomials.Entries:
        """A positive multiple of the Hessian whose entries are polynomials."""
        denominators = [entry.below for entry in self.hessian.values()]
        common = reduce(lambda a, b: product(a, b / a.gcd(b)), denominators)
        scale = product(common, self.space.signs.numerator(Ratio(common**0, common)))
        return {
            pair: product(each.above, scale / each.below) for pair, each in self.hessian.items()
        }

    def semidefinite(self) -> Outcome:
        """Prove that the Hessian is positive semidefinite on the region, which is open."""
        if not self.variables:
            return Outcome("it is constant")
        nonnegative, entries = set(self.space.signs.floors), list(self._scaled.values())
        lifted = [index for index, floor in self.space.signs.floors.items() if floor]
        if len(self.variables) > 1:
            if polynomials.has_semidefinite_coefficients(
                self._scaled, nonnegative
            ) or polynomials.has_semidefinite_coefficients(
                dict(zip(self._scaled, self.space.signs.shifted(entries, lifted), strict=True)),
                nonnegative,
            ):
                return Outcome("its Hessian is a non-negative mix of semidefinite matrices")
            polynomial = self.space.field.polynomial(self.piece)
            if polynomial is not None and polynomials.convex_bands(polynomial):
                return Outcome("its second derivative in any direction is a sum of squares")
        return self.by_minors(strictly=False)

    def straight_direction(self) -> Point | None:
        """A rational direction in which the curvature is zero at all points at once, if any."""
        matrix = polynomials.common_kernel(self._scaled, len(self.variables))
        return self._named(negative_direction(matrix.tolist(), or_flat=True))

    def by_minors(self, *, strictly: bool) -> Outcome:
        """Prove that the Hessian is positive semidefinite, or definite, on the region."""
        size = len(self.variables)
        for point, _ in islice(
            self.space.samples(), 0 if strictly else _SAMPLED_ENTRIES // size**2
        ):
            if lead := self._lead(point, strictly):
                return Outcome(leads=(lead,))
        for minor in self._minors(strictly):
            if not (outcome := self.space.nonnegative(minor, strictly=strictly)):
                leads = (self._lead(lead.point, strictly) or lead for lead in outcome.leads)
                return Outcome(leads=tuple(leads))
        sign = "positive" if strictly else "never negative"
        if size == 1:
            return Outcome(f"its second derivative is {sign}")
        return Outcome(f"the pivots of its Hessian are {sign}")

    def _minors(self, strictly: bool) -> Iterator[Ratio]:
        """What must be non-negative: the leading principal minors, in some order of the rows.

        Where none is zero they decide, and such points are dense. So continuity does the rest.
        """
        field, rest = self.space.field, dict(self.hessian)
        minor, rows = field.ratio(sympy.S.One), list(range(len(self.variables)))
        while rows:
            k = min(rows, key=lambda i: len(rest[i, i].above))
            rows.remove(k)
            pivot, row = rest[k, k], {j: rest[min(j, k), max(j, k)] for j in rows}
            if not strictly and field.reduced(pivot.above).is_zero():
                yield from (Ratio.of(-product(each.above, each.above)) for each in row.values())
                continue
            yield (minor := minor.times(pivot))
            if rows and not strictly and not self._is_rarely_zero(minor.above):
                raise TooHard
            factor = Ratio(-pivot.above, pivot.below).raised(-1)
            for i, j in combinations_with_replacement(rows, 2):
                if row[i].above and row[j].above:
                    rest[i, j] = rest[i, j].plus(row[i].times(factor).times(row[j]))

    def _is_rarely_zero(self, polynomial: fmpq_mpoly) -> bool:
        """Stand-ins may hide an identity, so that a non-zero polynomial in them is still zero."""
        generators = self.space.field.generators
        if all(generators[index].kind == "variable" for index in used(polynomial)):
            return True
        if analytic(self.piece, interior(self.piece)):  # the orthant is connected
            for point, _ in islice(self.space.samples(), 10):
                balls = self.space.signs.generators_on([ball(z, BITS) for z in point.values()])
                if all(point.values()) and self.space.signs.enclose(polynomial, balls) != 0:
                    return True
        return bool(self.space.rule_out((polynomial, "=")))

    def _lead(self, point: Point, or_flat: bool) -> Lead | None:
        """A direction of negative (or of zero) curvature at `point`, if there seems to be one."""
        if (values := self.space.values(point)) is None:
            return None
        entries = {pair: entry(*values) for pair, entry in self._scaled.items()}
        size = range(len(self.variables))
        matrix = [[entries[min(i, j), max(i, j)] for j in size] for i in size]
        for i in size:
            matrix[i][i] += abs(matrix[i][i]) * (-_ROUNDING if or_flat else _ROUNDING)
        direction = self._named(negative_direction(matrix, or_flat=or_flat))
        return Lead(point, direction) if direction else None

    def _named(self, direction: list[fmpq] | None) -> Point | None:
        return (
            dict(zip(self.variables, map(from_flint, direction), strict=True))
            if direction
            else None
        )


derivatives = lru_cache(maxsize=256)(Derivatives)
