"""The conjugate of a convex function of one variable, exactly.

The maximizer is the load at which the slope passes the price: a kink, or a point of an analytic
piece. There the slope is constant or strictly increasing, so it has an inverse.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

import sympy
from flint import arb, ctx

from convex_profit._engine.conjugates.peak import UNBOUNDED, Peak
from convex_profit._engine.exact import (
    Number,
    Real,
    ball,
    ball_evaluator,
    cached_property,
    constant,
    evaluator,
    increasing_root,
    symbolic,
    workprec,
)
from convex_profit._engine.exact.programs import Unknown
from convex_profit._engine.formulas.asymptotes import FAR, at_infinity, extended
from convex_profit._engine.formulas.calculus import derivative
from convex_profit._engine.formulas.faces import at
from convex_profit._engine.formulas.intervals import Piece, Z, inside, pieces
from convex_profit._engine.formulas.inversion import solutions
from convex_profit._engine.formulas.nodes import replaced
from convex_profit.errors import InputError, LimitError, Undecided

_BITS = 256


class Arc:
    """One analytic piece of a convex function."""

    def __init__(self, piece: Piece) -> None:
        self.start, self.end, self.formula = piece
        self.slope = derivative(self.formula, Z)
        self.first_value = _at_end(self.formula, self.start, 1)
        self.first_slope = _at_end(self.slope, self.start, 1)
        self.base = sympy.S.Zero if self.first_slope is -sympy.oo else self.first_slope
        self.excess = sympy.Dummy(
            "excess", real=True, positive=self.base is self.first_slope or None
        )
        """The price less `base`, which is the first slope unless that is −∞."""
        self._start, self._first_value = constant(self.start), constant(self.first_value)
        self._first_slope, self._base = extended(self.first_slope), constant(self.base)
        self._value, self._slope = evaluator(self.formula, [Z]), evaluator(self.slope, [Z])
        self._ball_slope = ball_evaluator(self.slope, [Z])
        # The same price gives the same root, so that two results built on it can tie.
        self._remembered_load = lru_cache(maxsize=1024)(self._load)

    @cached_property
    def last_slope(self) -> sympy.Expr:
        """The limit of the slope at the end."""
        return _at_end(self.slope, self.end, -1)

    @cached_property
    def last_level(self) -> sympy.Expr:
        """The conjugate at a finite `last_slope`. At infinity it is a limit, and may be +∞."""
        return _at_end(self.last_slope * Z - self.formula, self.end, -1)

    @cached_property
    def inverse(self) -> sympy.Expr | None:
        """The load at which the slope is `base + excess`, if it has a closed form."""
        candidates: list[sympy.Expr] = []
        with suppress(LimitError):
            candidates = solutions(self.slope, Z, self.base + self.excess) or []
        # The inverse is one of the candidates throughout, so one load tells which.
        for share in (Fraction(3, 7), Fraction(10, 11)):
            load = inside(self.start, self.end, share)
            excess = self._slope([load]) - self._base
            fitting = [each for each in candidates if self._may_give(each, excess, load)]
            if len(fitting) == 1:
                return fitting[0]
        return None

    def peak(self, price: Number) -> Peak | None:
        """The peak, if the slope reaches `price` before the end."""
        if price <= self._first_slope:
            return Peak(price * self._start - self._first_value, (self._start,))
        if not (self._soon_passes(price) or price < extended(self.last_slope)):
            return None
        load = self._load(price) if isinstance(price, Real) else self._remembered_load(price)
        return Peak(price * load - self._value([load]), (load,))

    def _may_give(self, candidate: sympy.Expr, excess: Number, load: Fraction) -> bool:
        try:
            found = evaluator(candidate, [self.excess])([excess])
        except (ArithmeticError, InputError):
            return False
        return bool(ball(found, _BITS).overlaps(ball(load, _BITS)))

    def _soon_passes(self, price: Number) -> bool:
        """Spares most calls the limit at infinity."""
        if self.end is not sympy.oo:
            return False
        target, start = ball(price, 64), ball(self._start, 64)
        with workprec(64):
            return any(self._ball_slope([start + arb(2) ** 2**k]) > target for k in range(8))

    def _load(self, price: Number) -> Number:
        known = self._load_within(price)
        if known is not None:
            return known
        if self.inverse is not None:
            try:
                return self._inverse([price - self._base])
            except ArithmeticError:  # The formula is 0/0 at this one price.
                pass
        start, width = (
            self._start,
            None if self.end is sympy.oo else constant(self.end - self.start),
        )

        def enclose(x: arb, target: arb) -> arb:
            step = x if width is None else ball(width, ctx.prec) * x / (1 + x)
            return self._ball_slope([ball(start, ctx.prec) + step]) - target

        def load(x: Number) -> Number:
            return start + (x if width is None else width * x / (1 + x))

        return load(increasing_root(enclose, lambda x: self._slope([load(x)]) - price, price))

    @cached_property
    def _inverse(self) -> Callable[[Sequence[Number]], Number]:
        return evaluator(self.inverse, [self.excess])

    def _load_within(self, price: Number) -> Number | None:
        """The load that `price` was computed from, as a price on the curve is.

        Algebra cannot tell that two roots of one transcendental equation are equal, so a second
        root would lose the tie between the conjugate and the curve's level.
        """
        if not (isinstance(price, Real) and self.formula.has(sympy.Function)):
            return None
        for symbol in sorted(symbolic(price).atoms(Unknown), key=sympy.default_sort_key):
            load: Number = symbol.number
            try:
                within = self._start < load < extended(self.end)
                if within and self._slope([load]) == price:
                    return load
            except Undecided:
                continue
        return None


def _at_end(formula: sympy.Expr, end: sympy.Expr, side: int) -> sympy.Expr:
    """The limit at `end`, from above (`side` 1) or below (-1)."""
    if end is sympy.oo:
        return at_infinity(replaced(formula, {Z: FAR}))
    return at(formula, {Z: (end, side)})


class Line:
    """A convex function of `Z` ≥ 0 whose kinks have closed forms."""

    def __init__(self, expression: sympy.Expr) -> None:
        self.arcs = [Arc(piece) for piece in pieces(expression)]

    def __call__(self, prices: Sequence[Number]) -> Peak:
        (price,) = prices
        for arc in self.arcs:
            if (peak := arc.peak(price)) is not None:
                return peak
        last = self.arcs[-1]
        return Peak(extended(last.last_level)) if price == extended(last.last_slope) else UNBOUNDED


def line(expression: sympy.Expr, variable: sympy.Symbol) -> Line | None:
    """The method for a function of one variable, or None if its kinks were not found."""
    return _line(replaced(expression, {variable: Z}))


@lru_cache(maxsize=1024)
def _line(expression: sympy.Expr) -> Line | None:
    try:
        return Line(expression)
    except Undecided:
        return None
