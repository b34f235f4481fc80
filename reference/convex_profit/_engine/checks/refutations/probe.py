"""Exact values of a cost at chosen points. Witnesses rest on these alone."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

import sympy

from convex_profit._engine.checks.inequalities.samples import sample_points
from convex_profit._engine.checks.outcome import Capped, Point, TooHard
from convex_profit._engine.checks.proofs.domain import completed
from convex_profit._engine.checks.verdict import written
from convex_profit._engine.exact import Number, ball, evaluator
from convex_profit._engine.formulas.pieces import Filled
from convex_profit._engine.formulas.sizes import nodes_in
from convex_profit._engine.formulas.structure import variables_of

Vector = tuple[Fraction, ...]
BITS = 1024

OPERATIONS = 100_000
"""Arithmetic operations in one search for a witness."""


class Probe:
    """Evaluates `cost`, and raises `TooHard` once one search's budget is spent.

    The budget is so many `values`, or by default about `OPERATIONS`.
    """

    def __init__(
        self, cost: sympy.Expr, variables: tuple[sympy.Symbol, ...], values: int = 0
    ) -> None:
        self.cost, self.variables = cost, variables
        formula = completed(cost)
        if formula != cost:
            formula = formula.replace(Filled, _as_piecewise)
        self._evaluate = evaluator(formula, variables)
        self._values: dict[Vector, Number] = {}
        self._budget = values or max(200, OPERATIONS // (10 + nodes_in(cost)))

    def __call__(self, point: Vector) -> Number:
        """The value at `point`; `ArithmeticError` where there is none."""
        if point not in self._values:
            if not self.allows(point):
                raise ArithmeticError("beyond the capacity")
            self._budget -= 1
            if self._budget < 0:
                raise TooHard
            self._values[point] = self._evaluate(point)
        return self._values[point]

    def allows(self, point: Vector) -> bool:
        """Whether `point` is within the capacities."""
        pairs = zip(self.variables, point, strict=True)
        return all(z <= x.capacity for x, z in pairs if isinstance(x, Capped))

    def sign(self, weighted: Iterable[tuple[int, Vector]]) -> int | None:
        """The sign of Σ weight·g(point), or None if an enclosure cannot tell."""
        try:
            total = sum((weight * self(point) for weight, point in weighted), Fraction(0))
        except ArithmeticError:
            return None
        if isinstance(total, Fraction):
            return (total > 0) - (total < 0)
        enclosure = ball(total, BITS)
        return 1 if enclosure > 0 else -1 if enclosure < 0 else None

    def point(self, partial: Point) -> Vector:
        """`partial`, with the first sample for the variables of the cost that it lacks."""
        usual = sample_points(variables_of(self.cost))[0]
        return self.direction(usual | partial)

    def direction(self, partial: Point) -> Vector:
        """`partial`, with 0 for the variables that it lacks."""
        return tuple(partial.get(x, Fraction(0)) for x in self.variables)

    def axes(self) -> Iterator[Vector]:
        """The unit vectors of the variables that the cost has."""
        return (self.direction({x: Fraction(1)}) for x in variables_of(self.cost))

    @staticmethod
    def show(point: Iterable[object]) -> str:
        """`point` as an argument of g in a sentence."""
        return "(" + ", ".join(map(written, point)) + ")"


def moved(point: Vector, direction: Vector, step: Fraction | int) -> Vector:
    """point + step·direction."""
    return tuple(x + step * u if u else x for x, u in zip(point, direction, strict=True))


def _as_piecewise(u: sympy.Expr, formula: sympy.Expr, limit: sympy.Expr) -> sympy.Expr:
    on_border = sympy.And(sympy.Le(u, 0, evaluate=False), sympy.Ge(u, 0, evaluate=False))
    return sympy.Piecewise((limit, on_border), (formula, True), evaluate=False)
