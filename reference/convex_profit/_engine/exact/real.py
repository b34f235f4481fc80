"""Real numbers that can be enclosed to any precision and compared exactly."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

import sympy
from flint import arb, ctx, fmpq

from convex_profit import limits
from convex_profit._engine.exact.algebra import proves_zero
from convex_profit._engine.exact.balls import PRECISION_LOCK, ball_power, workprec
from convex_profit._engine.exact.programs import Unknown
from convex_profit._engine.exact.rationals import rational
from convex_profit._engine.exact.sealing import product, raised
from convex_profit.errors import LimitError, Undecided

_FIRST_BITS = 64
# The algebra to spend on a tie at these precisions: little while refining may still settle it.
_EFFORT = {256: 10**5, limits.PRECISION: 10**8}
# A rational bound on a number past 2**(±this) would not fit in a line of text.
_MAGNITUDE = 2**20


class Real:
    """A real number that is not known to be rational.

    Arithmetic with ints, Fractions and other Reals is exact and lazy. A comparison refines
    rigorous enclosures and, if they keep overlapping, tries to prove a tie by algebra. What
    neither settles within `limits.PRECISION` bits raises `Undecided`.

    Examples
    --------
    >>> from convex_profit._engine.exact import power
    >>> root = power(2, Fraction(1, 2))
    >>> (1 + root) ** 2 == 3 + 2 * root
    True
    >>> root < Fraction("1.41421356237309504880168872420969808")
    True
    """

    __slots__ = ("_arguments", "_ball", "_bits", "_enclose", "_express", "_form")

    def __init__(
        self, enclose: Callable[..., arb], express: Callable[..., sympy.Expr], *arguments: Number
    ) -> None:
        """`enclose` maps the arguments' balls to ours, and `express` their expressions."""
        self._enclose, self._express, self._arguments = enclose, express, arguments
        self._ball, self._bits = _NOTHING, 0
        self._form: sympy.Expr | None = None

    @classmethod
    def between(cls, refine: Callable[[int], tuple[Fraction, Fraction]]) -> Real:
        """The number that `refine(bits)` encloses to about a relative ``2**-bits``."""

        def enclose() -> arb:
            bits = ctx.prec
            lower, upper = refine(bits)
            return ball(lower, bits).union(ball(upper, bits))

        def express() -> sympy.Expr:
            lower, upper = refine(max(number._bits, _FIRST_BITS))
            return symbolic(lower) if lower == upper else unknown(number, list)

        number = cls(enclose, express)
        return number

    def __add__(self, other: Number | int) -> Real:
        return _combine(operator.add, self, other)

    def __sub__(self, other: Number | int) -> Real:
        return _combine(operator.sub, self, other)

    def __rsub__(self, other: Number | int) -> Real:
        return _combine(operator.sub, other, self)

    def __mul__(self, other: Number | int) -> Number:
        if isinstance(other, int | Fraction) and not other:
            return Fraction(0)
        return _combine(operator.mul, self, other)

    def __truediv__(self, other: Number | int) -> Real:
        return _combine(operator.truediv, self, other)

    def __rtruediv__(self, other: Number | int) -> Real:
        return _combine(operator.truediv, other, self)

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, exponent: int) -> Real:
        return real_power(self, operator.index(exponent))

    def __neg__(self) -> Real:
        return Real(operator.neg, operator.neg, self)

    def __abs__(self) -> Real:
        return -self if self < 0 else self

    def _compare(self, other: Number | float) -> int:
        if isinstance(other, float) and math.isinf(other):
            return -1 if other > 0 else 1
        if isinstance(other, float):
            other = Fraction(other)
        return 0 if other is self else sign(self - other)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Real | Fraction | int | float):
            return NotImplemented
        return self._compare(other) == 0

    def __lt__(self, other: Number | float) -> bool:
        return self._compare(other) < 0

    def __le__(self, other: Number | float) -> bool:
        return self._compare(other) <= 0

    def __gt__(self, other: Number | float) -> bool:
        return self._compare(other) > 0

    def __ge__(self, other: Number | float) -> bool:
        return self._compare(other) >= 0

    def __bool__(self) -> bool:
        return sign(self) != 0

    def __float__(self) -> float:
        return float(_accurate(self, 56))

    def __reduce__(self) -> tuple[Any, ...]:
        """A flat list of steps, since pickle would overflow its recursion on a long sum."""
        places: dict[int, int] = {}
        steps: list[object] = []
        for part in _bottom_up(self, lambda x: id(x) in places):
            arguments = [places[id(x)] if isinstance(x, Real) else x for x in part._arguments]
            places[id(part)] = len(steps)
            steps.append((part._enclose, part._express, arguments))
        return _from_steps, (steps,)

    def __copy__(self) -> Real:
        return self

    def __deepcopy__(self, _: object) -> Real:
        return self

    def __repr__(self) -> str:
        return f"Real({ball(self, _FIRST_BITS).str(12, radius=False)})"


Number: TypeAlias = Fraction | Real
_NOTHING = arb("nan")


def _combine(function: Callable[[Any, Any], Any], *operands: Number | int) -> Real:
    if not all(isinstance(each, Real | Fraction | int) for each in operands):
        raise TypeError("a Real combines with ints, Fractions and Reals only")
    express = {operator.mul: product, operator.truediv: _quotient}.get(function, function)
    return Real(function, express, *(x if isinstance(x, Real) else _plain(x) for x in operands))


def _quotient(above: sympy.Expr, below: sympy.Expr) -> sympy.Expr:
    return product(above, raised(below, -1))


def real_power(base: Number, exponent: Fraction | int) -> Real:
    """A power that is known to be real."""
    express = partial(raised, exponent=symbolic(exponent))
    return Real(partial(ball_power, exponent=exponent), express, base)


def _from_steps(steps: list[tuple[Any, Any, list[Fraction | int]]]) -> Real:
    """Unpickle a number. An int among the arguments of a step is the place of an earlier step."""
    parts: list[Real] = []
    for enclose, express, arguments in steps:
        operands = (parts[x] if isinstance(x, int) else x for x in arguments)
        parts.append(Real(enclose, express, *operands))
    return parts[-1]


def _plain(number: Fraction | int) -> Fraction:
    return rational(number if isinstance(number, Fraction) else Fraction(number))


def _bottom_up(number: Real, done: Callable[[Real], bool]) -> Iterator[Real]:
    """The unfinished parts of `number`, arguments first. A long sum would overflow a recursion."""
    stack = [number]
    while stack:
        top = stack[-1]
        waiting = [x for x in top._arguments if isinstance(x, Real) and not done(x)]
        if waiting:
            stack += waiting
        elif not done(stack.pop()):
            yield top


def ball(number: Number | int, bits: int) -> arb:
    """A ball that contains `number`, computed with `bits` of working precision."""
    if isinstance(number, Real) and number._bits >= bits:
        return number._ball
    with workprec(bits):
        if not isinstance(number, Real):
            return arb(fmpq(number.numerator, number.denominator))
        for part in _bottom_up(number, lambda x: x._bits >= bits):
            part._ball = part._enclose(*(ball(x, bits) for x in part._arguments))
            part._bits = bits
    return number._ball


def symbolic(number: Number | int) -> sympy.Expr:
    """`number` as an expression, in which an `Unknown` stands for each part with no closed form."""
    if not isinstance(number, Real):
        return sympy.Rational(number.numerator, number.denominator)
    with PRECISION_LOCK:  # Two threads must not give one part two symbols.
        for part in _bottom_up(number, lambda x: x._form is not None):
            part._form = part._express(*map(symbolic, part._arguments))
    return number._form


def unknown(number: Real, equations: Callable[[], list[sympy.Expr]]) -> sympy.Expr:
    """A new symbol for `number`, which makes every expression in `equations()` zero."""
    symbol = Unknown("unknown", real=True)
    symbol.number, symbol.enclose, symbol.equations = number, partial(ball, number), equations
    return symbol


def _refinements(number: Real, bits: int) -> Iterator[arb]:
    """Ever tighter balls, which end in an exact zero if the number is proved to be zero."""
    while bits <= limits.PRECISION:
        enclosure = ball(number, bits)
        yield enclosure
        suspect = bits in _EFFORT and enclosure.is_finite() and enclosure.contains(0)
        if suspect and _is_proved_zero(number, _EFFORT[bits]):
            yield number._ball
        bits *= 2
    raise Undecided(f"a comparison is undecided at the precision limit of {limits.PRECISION} bits")


def _is_proved_zero(number: Real, effort: int) -> bool:
    with PRECISION_LOCK:
        if is_zero := proves_zero(symbolic(number), effort):
            number._ball, number._bits, number._form = arb(0), 2**62, sympy.S.Zero
    return is_zero


def sign(number: Number | int) -> int:
    """-1, 0 or 1, exactly."""
    if not isinstance(number, Real):
        return 1 if number.numerator > 0 else -1 if number.numerator else 0
    enclosure = next(x for x in _refinements(number, _FIRST_BITS) if x > 0 or x < 0 or x.is_zero())
    return (enclosure > 0) - (enclosure < 0)


def _accurate(number: Real, bits: int) -> arb:
    start = max(_FIRST_BITS, 1 << bits.bit_length())
    return next(x for x in _refinements(number, start) if x.rel_accuracy_bits() > bits)


def bounds(number: Number, bits: int = 40) -> tuple[Fraction, Fraction]:
    """Rationals on both sides of `number`, within a relative ``2**-bits`` of it."""
    if not isinstance(number, Real):
        return _plain(number), _plain(number)
    enclosure = _accurate(number, bits + 1)
    with workprec(bits + 4):
        return to_fraction(enclosure.lower()), to_fraction(enclosure.upper())


def shown(number: Number) -> str:
    """`number` for a message. Python refuses to write a very long fraction."""
    is_long = isinstance(number, Fraction) and max(map(abs, number.as_integer_ratio())) > 10**60
    return ball(number, _FIRST_BITS).str(12, radius=False) if is_long else str(number)


def to_fraction(enclosure: arb) -> Fraction:
    """The midpoint of a finite ball."""
    mantissa, exponent = map(int, enclosure.mid().man_exp())
    if abs(exponent) > _MAGNITUDE:
        raise LimitError(f"a result's binary exponent is past the limit of {_MAGNITUDE}")
    return mantissa * Fraction(2) ** exponent
