"""Price against level for one marginal gᵢ: the conjugate gᵢ* and its inverse.

Both go through the load z at which the price is the slope: λ = gᵢ′(z) and τ = z·gᵢ′(z) − gᵢ(z).
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
import sympy
from flint import arb, ctx
from numpy.typing import NDArray

from convex_profit._engine.conjugates.methods import solve
from convex_profit._engine.exact import (
    Number,
    Real,
    ball,
    ball_evaluator,
    constant,
    float_evaluator,
    increasing_root,
    power,
    root_ball,
    simplest,
    symbolic,
)
from convex_profit._engine.exact.balls import ball_power
from convex_profit._engine.exact.recognition import nearby_rational
from convex_profit._engine.formulas.calculus import derivative, function
from convex_profit._engine.formulas.intervals import Z
from convex_profit._engine.formulas.nodes import guarded, replaced
from convex_profit._engine.formulas.rewriting import expanded, exponential_form
from convex_profit.errors import AssumptionError
from convex_profit.model.costs.cost import Cost

_NEEDS = ("convex", "zero_at_origin", "differentiable", "strictly_convex", "gradient_unbounded")


class Link(NamedTuple):
    """At every level, a resource's price is `scale` times that of `axis`, plus `shift`.

    Two marginals are then one function in different units, as in exp(x) + exp(2·y). If their
    prices were computed separately, a tie between them could not be proved.
    """

    axis: Axis
    scale: Fraction = Fraction(1)
    shift: Number = Fraction(0)


class Axis:
    """Any strictly convex, differentiable marginal whose slope grows without bound."""

    def __init__(self, marginal: sympy.Expr) -> None:
        self._marginal, slope = marginal, derivative(marginal, Z)
        self._value, self._slope = function(marginal, (Z,)), function(marginal, (Z,), 0)
        self._ball_slope = ball_evaluator(slope, [Z])
        self._ball_level = ball_evaluator(Z * slope - marginal, [Z])
        self._float_slope = float_evaluator(slope, [Z])
        self._float_level = float_evaluator(Z * slope - marginal, [Z])
        self.start = self._slope([Fraction(0)])
        """gᵢ′(0), the price at level 0."""

    def load(self, price: Number) -> Number:
        """The z with gᵢ′(z) = `price`, which is above `start`."""
        return increasing_root(
            lambda z, target: self._ball_slope([z]) - target,
            lambda z: self._slope([z]) - price,
            price,
        )

    def level(self, price: Number) -> Number:
        """gᵢ*(price), for a price above `start`."""
        if self._marginal.has(sympy.Function) and not isinstance(price, Real):
            # The very number that `Cost.conjugate` gives, since a second could not be proved equal.
            level = solve(self._marginal, (Z,), [price]).value
            assert not isinstance(level, float), "finite, since the slope grows without bound"
            return level
        load = self.load(price)
        return price * load - self._value([load])

    def price(self, level: Number) -> Number:
        """The price whose conjugate is `level`, which is positive."""
        return self._slope([self._load_at(level)])

    def link(self, other: Axis) -> Link | None:
        """How `other` follows this axis, if its marginal is proved to be gᵢ(c·z) + b·z."""
        if other is self:
            return Link(self)
        scale = self._stretch(other) if type(other) is type(self) else None
        return Link(self, scale, simplest(other.start - scale * self.start)) if scale else None

    def _stretch(self, other: Self) -> Fraction | None:
        one = [Fraction(1)]
        scale = nearby_rational(self._load_at(other._slope(one) - other._value(one)))
        if not scale:
            return None
        rest = other._marginal - replaced(self._marginal, {Z: symbolic(scale) * Z})
        return None if derivative(expanded(exponential_form(rest)), Z).has(Z) else scale

    def _load_at(self, level: Number) -> Real:
        return increasing_root(
            lambda z, target: self._ball_level([z]) - target,
            lambda z: z * self._slope([z]) - self._value([z]) - level,
            level,
        )

    def ball_price(self, level: arb) -> arb:
        """`price` on a ball."""
        return self._ball_slope([root_ball(lambda z: self._ball_level([z]) - level)])

    def float_price(self, levels: NDArray[np.float64]) -> NDArray[np.float64]:
        """`price` in floats, by bisection on the load's binary exponent."""
        exponent, step = np.zeros_like(levels), 512.0
        for _ in range(62):
            reached = self._float_level(
                [2**exponent]
            )  # It overflows at a huge load, to either side.
            exponent += np.where(np.isfinite(reached) & (reached < levels), step, -step)
            step /= 2
        return np.where(levels > 0, self._float_slope([2**exponent]), float(self.start))


class PowerAxis(Axis):
    """The marginal b·z + c·zᵖ, for which everything has a closed form."""

    def __init__(self, marginal: sympy.Expr, scale: Number, degree: Fraction) -> None:
        super().__init__(marginal)
        self._scale, self._degree = scale, degree
        self.exponent = 1 - 1 / degree
        """The price rises above `start` as this power of the level."""
        self._rise = self.price(Fraction(1)) - self.start

    def _stretch(self, other: Self) -> Fraction | None:
        if other._degree != self._degree:
            return None
        scale = simplest(power(other._scale / self._scale, 1 / self._degree))
        return scale if isinstance(scale, Fraction) else None

    def load(self, price: Number) -> Number:
        return power((price - self.start) / (self._scale * self._degree), 1 / (self._degree - 1))

    def level(self, price: Number) -> Number:
        return (price - self.start) * self.load(price) * self.exponent

    def price(self, level: Number) -> Number:
        scaled = power(level / (self._scale * (self._degree - 1)), self.exponent)
        return self.start + self._scale * self._degree * scaled

    def ball_price(self, level: arb) -> arb:
        rise = ball(self._rise, ctx.prec) * ball_power(level, self.exponent)
        return ball(self.start, ctx.prec) + rise

    def float_price(self, levels: NDArray[np.float64]) -> NDArray[np.float64]:
        start, rise = (float(ball(number, 64)) for number in (self.start, self._rise))
        return start + rise * levels ** float(self.exponent)


def axis(cost: Cost, index: int) -> Axis:
    """The axis of one resource. Equal marginals share one, so their prices tie by construction."""
    marginal = cost.marginal(index)
    found = _axis(replaced(guarded(marginal.expression), {marginal.variables[0]: Z}))
    if not isinstance(found, PowerAxis):
        # Each of these passes from a cost to its marginals.
        for name in _NEEDS:
            try:
                if not (marginal.holds(name) or cost.holds(name)):
                    marginal.require(name)
            except AssumptionError as error:
                place = f"along {cost.resources[index]!r} alone"
                raise AssumptionError(f"there is no balanced curve: {place}, {error}") from None
    return found


@lru_cache(maxsize=1024)
def _axis(marginal: sympy.Expr) -> Axis:
    terms: dict[sympy.Expr, sympy.Expr] = {}
    for term in sympy.Add.make_args(expanded(marginal)):
        coefficient, degree = term.as_coeff_exponent(Z)
        terms[degree] = terms.get(degree, sympy.S.Zero) + coefficient
    linear = terms.pop(sympy.S.One, sympy.S.Zero)
    if len(terms) == 1:
        ((degree, scale),) = terms.items()
        plain = degree.is_Rational and not (scale.has(Z) or linear.has(Z))
        if plain and degree > 1 and constant(scale) > 0:
            return PowerAxis(marginal, constant(scale), Fraction(degree.p, degree.q))
    return Axis(marginal)
