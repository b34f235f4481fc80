"""Ruling out signs of smooth functions on a region: by inspection, samples, bisection and z3."""

from collections.abc import Iterator, Sequence

import sympy
from flint import fmpq, fmpq_mpoly

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities import intervals, solver
from convex_profit._engine.checks.inequalities.ratios import Ratio, midpoint, to_flint
from convex_profit._engine.checks.inequalities.samples import sample_points
from convex_profit._engine.checks.inequalities.signs import BITS, Constraint, Signs, factors
from convex_profit._engine.checks.outcome import Lead, Outcome, Point, walls
from convex_profit._engine.exact import ball
from convex_profit._engine.formulas.pieces import SIGNS, Region, Relation


class Space:
    """The points of `region` at which it and `expressions` are defined, all of them smooth."""

    def __init__(self, expressions: Sequence[sympy.Expr], region: Region) -> None:
        region += walls(">=", *expressions, *(h for h, _ in region))
        everything = [*expressions, *(condition.expression for condition in region)]
        self.signs = Signs(everything, {h for h, relation in region if relation == ">"})
        self.field = self.signs.field
        self.region = [(self.signs.numerator(self.field.ratio(h)), each) for h, each in region]

    def nonnegative(self, ratio: Ratio, *, strictly: bool = False) -> Outcome:
        """Prove that `ratio` ≥ 0 on the space, or that `ratio` > 0."""
        return self.rule_out((-self.signs.numerator(ratio), ">=" if strictly else ">"))

    def rule_out(self, *constraints: Constraint) -> Outcome:
        """Prove that no point of the space meets all of `constraints`."""
        remaining: list[Constraint] = []
        for polynomial, relation in (*constraints, *self.region):
            signs = self.signs.by_factors(polynomial)
            if len(signs) > 1 and (reduced := self.field.reduced(polynomial)) != polynomial:
                polynomial, signs = reduced, signs & self.signs.by_factors(reduced)
            if not signs & SIGNS[relation]:
                return Outcome("the signs of the coefficients show it")
            if not signs <= SIGNS[relation]:
                remaining.append((polynomial, relation))
        for point, values in self.samples():
            if _meets(constraints, values):
                return Outcome(leads=(Lead(point),))
        remaining = [part for constraint in remaining for part in self._simpler(*constraint)]
        if self._suits_bisection(remaining):
            outcome = intervals.rule_out(self.signs, remaining)
            if outcome or (outcome.leads and self._holds(constraints, outcome.leads[0].point)):
                return outcome
        return solver.rule_out(self.signs, remaining, lambda at: self._holds(constraints, at))

    def _simpler(self, polynomial: fmpq_mpoly, relation: Relation) -> Iterator[Constraint]:
        """Equivalent constraints, without the factors whose sign is known."""
        rest = self.signs.without_positive_factors(polynomial)
        for factor, times in factors(rest) if relation in (">", "!=") else ():
            if times == 2 or self.signs.by_coefficients(factor) == {0, 1}:
                rest /= factor**times
                yield factor, "!="
        yield rest, relation

    def _suits_bisection(self, constraints: list[Constraint]) -> bool:
        """Whether there is one variable, t > 0, and each generator is plainly analytic in it."""
        signs, needed = self.signs, self.field.needed(p for p, _ in constraints)
        generators = [self.field.generators[index] for index in needed]
        if len(signs.variables) != 1 or all(each.kind == "variable" for each in generators):
            return False
        return all(
            0 not in signs.by_coefficients(self.field.ratio(argument).below)
            and (kind == "exp" or signs.of_ratio(argument) == {1})
            for kind, argument, _ in generators
        )

    def samples(self) -> Iterator[tuple[Point, list[fmpq]]]:
        """Points that seem to lie in the space, with the approximate values of the generators."""
        for point in sample_points(self.signs.variables):
            values = self.values(point)
            if values is not None and _meets(self.region, values):
                yield point, values

    def values(self, point: Point) -> list[fmpq] | None:
        """The generators at `point`, approximately; None if one is undefined or astronomical."""
        generators = self.field.generators
        if all(each.is_plain for each in generators):
            return [to_flint(point[each.argument]) for each in generators] or [fmpq(0)]
        balls = self.signs.generators_on([ball(point[x], BITS) for x in self.signs.variables])
        values = [
            to_flint(point[each.argument]) if each.is_plain else midpoint(enclosure)
            for each, enclosure in zip(generators, balls, strict=True)
        ]
        known = [value for value in values if value is not None]
        return known if len(known) == len(values) else None

    def _holds(self, constraints: Sequence[Constraint], point: Point) -> bool:
        values = self.values(point)
        return values is not None and _meets([*constraints, *self.region], values)


def _meets(constraints: Sequence[Constraint], values: list[fmpq]) -> bool:
    spend(sum(len(polynomial) for polynomial, _ in constraints))
    evaluated = ((polynomial(*values), relation) for polynomial, relation in constraints)
    return all((value > 0) - (value < 0) in SIGNS[relation] for value, relation in evaluated)
