"""What the search asks of a convex cost: values, tangents below it (cuts), and Hessians."""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from flint import arb, fmpq_mat

from convex_profit._engine.exact import (
    Number,
    ball,
    ball_evaluator,
    cached_property,
    evaluator,
    float_evaluator,
    workprec,
)
from convex_profit._engine.exact.real import real_power
from convex_profit._engine.formulas.calculus import function, inward, piece_beside
from convex_profit._engine.formulas.nodes import guarded
from convex_profit._engine.formulas.pieces import KINKS
from convex_profit._engine.formulas.rewriting import expanded
from convex_profit._engine.formulas.sizes import expanded_digits, highest_power
from convex_profit._engine.formulas.structure import Variables, degree
from convex_profit._engine.maximizing.jets import Arithmetic, Jet, jet
from convex_profit._engine.maximizing.points import ZERO, Cut, Vector, fractions, inner, matrix
from convex_profit._engine.maximizing.rounding import enclose, round_down, semidefinite
from convex_profit.errors import InputError

Load = Sequence[Number]

_EXACT_BITS = 2**15


class Tangents:
    """Values and derivatives of a function that is convex on z ≥ 0, or up to a `capacity`.

    Such a function may jump up on the boundary.
    """

    closed = False
    """Whether the value at such a jump is taken to be the limit from within."""

    def __init__(
        self, expression: sympy.Expr, variables: Variables, capacity: Vector | None = None
    ) -> None:
        self.variables, self.dimension, self._capacity = variables, len(variables), capacity
        self.kinked = bool(expression.has(*KINKS))
        self.may_jump = self.kinked and expression.has(sympy.Piecewise)
        self.expression = expression = guarded(expression)
        if not self.kinked and degree(expression) > 2 and self._may_be_quadratic():
            self.expression = min(expression, expanded(expression), key=degree)
        parts = sympy.preorder_traversal(self.expression)
        rational = all(
            p.is_Rational for p in parts if isinstance(p, sympy.Expr) and not p.free_symbols
        )
        self.finite = rational and degree(self.expression) <= (1 if self.kinked else 2)
        """Whether a model of tangents and a Hessian becomes the function in finitely many steps."""
        self.quadratic = self.finite and not self.kinked
        self._highest_power = highest_power(self.expression)
        self._constant_bits = int(expanded_digits(self.expression) * math.log2(10))

    def jet(self, load: Iterable[Any], using: Arithmetic, order: int) -> Jet:
        """The value and `order` derivatives at a load, in one kind of arithmetic."""
        point = [Jet(z, {i: 1}, []) for i, z in enumerate(load)]
        return jet(self.expression, dict(zip(self.variables, point, strict=True)), using, order)

    def _may_be_quadratic(self) -> bool:
        """Whether a third difference vanishes. It is far quicker than multiplying out."""
        g, indices = ball_evaluator(self.expression, self.variables), range(self.dimension)
        with workprec(64):
            a, b, c, d = (g([(1 + k * arb(i + 2).sqrt()) / 8 for i in indices]) for k in range(4))
            return bool((a - d + 3 * (c - b)).contains(0))

    @cached_property
    def taylor(self) -> tuple[Number, list[Number], list[list[Number]]]:
        """For a quadratic, its exact value, gradient and Hessian at the origin."""
        jet = self.jet([ZERO] * self.dimension, evaluator, 2)
        return jet.value, jet.gradient(self.dimension), jet.hessian(self.dimension)

    @cached_property
    def _matrices(self) -> tuple[fmpq_mat, fmpq_mat]:
        return matrix([self.taylor[1]]), matrix(self.taylor[2])

    @cached_property
    def float_value(self) -> Callable[[Any], Any]:
        """An estimate of the value. Resources run along the first axis."""
        return float_evaluator(self.expression, self.variables)

    def value(self, load: Load, closed: bool = False) -> Number:
        """g(z); if `closed`, its limit from within."""
        if self.quadratic and all(isinstance(z, Fraction) for z in load):
            (slope, hessian), z = self._matrices, matrix([load])
            return fractions((slope + z * hessian / 2) * z.transpose())[0] + self.taylor[0]
        towards, g = self._inward(load), self.expression
        if self.may_jump and (closed or self.closed):
            towards = towards or inward(load)
            g = piece_beside(g, self.variables, load, towards)
        return function(g, self.variables)(load, towards)

    def _inward(self, load: Load, towards: Load | None = None) -> Load | None:
        """A direction like `towards` that stays within the capacity."""
        if self._capacity is None:
            return towards
        steps = inward(load, self._capacity)
        pairs = zip(towards or steps, steps, strict=True)
        return [a if b > 0 else (a if a > 0 else -a) * b for a, b in pairs]

    def gradient(self, load: Load) -> tuple[Number, ...] | None:
        """∇g(z), if the formula shows that g is differentiable there."""
        if self.quadratic and all(isinstance(z, Fraction) for z in load):
            slope, hessian = self._matrices
            return fractions(slope + matrix([load]) * hessian)
        if not self.kinked:
            with suppress(ArithmeticError):
                slopes = self.jet(load, evaluator, 1).gradient(self.dimension)
                return tuple(Fraction(x) if isinstance(x, int) else x for x in slopes)
        return None

    def slopes(self, load: Load, towards: Load | None = None) -> tuple[Number, ...]:
        """A subgradient, from the side `towards` if given; `InputError` where it is infinite."""
        if (gradient := self.gradient(load)) is not None:
            return gradient
        towards = self._inward(load, towards) or inward(load)
        smooth = piece_beside(self.expression, self.variables, load, towards)
        return tuple(function(smooth, self.variables, i)(load, towards) for i in range(len(load)))

    def lazy(self, load: Vector) -> Load:
        """A load whose powers would have very many digits, as numbers that are only enclosed."""
        bits = max(max(z.numerator, z.denominator).bit_length() for z in load)
        if self.finite or bits * self._highest_power + self._constant_bits <= _EXACT_BITS:
            return load
        return [real_power(z, 1) if z else z for z in load]

    def ceiling(self, load: Vector, bits: int) -> Fraction:
        """A rational that is at least g(z), and as a rule within a relative 2**-bits of it."""
        return enclose(self.value(self.lazy(load)), bits)[1]

    def cut(self, load: Vector, bits: int) -> Cut:
        """Return the tangent at this load, moved down as far as rounding needs."""
        try:
            gradient = self.slopes(self.lazy(load))
        except InputError:
            # On the boundary a slope may be infinite, as for t·log(t). Step inside.
            step, tops = Fraction(1, 2**bits), self._capacity or [None] * len(load)
            pairs = zip(load, tops, strict=True)
            load = tuple(z * (1 - step) if z == top else z or step for z, top in pairs)
            gradient = self.slopes(load)
        lows, highs = zip(*(enclose(price, bits) for price in gradient), strict=True)
        # For y ≥ 0: g(y) ≥ g(z) + ⟨λ, y − z⟩ ≥ ⟨lows, y⟩ − (⟨highs, z⟩ − g(z)).
        offset = inner(highs, load) - enclose(self.value(self.lazy(load), closed=True), bits)[0]
        if self.finite:
            return Cut(lows, offset)
        return Cut(tuple(round_down(x, bits) for x in lows), -round_down(-offset, bits))

    def hessian(self, load: Vector, bits: int) -> fmpq_mat:
        """Return the Hessian: exact for a quadratic, and otherwise a guide that is semidefinite."""
        if self.quadratic:
            return self._matrices[1]
        with workprec(bits):
            jet = self.jet([ball(z, bits) for z in load], ball_evaluator, 2)
            return semidefinite([list(map(arb, row)) for row in jet.hessian(self.dimension)])


tangents = lru_cache(maxsize=256)(Tangents)
