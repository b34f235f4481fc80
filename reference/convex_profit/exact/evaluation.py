"""Evaluating a SymPy expression exactly, in balls or in floats, without generating code."""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
import sympy
from flint import arb, ctx

from convex_profit.errors import InputError
from convex_profit.exact.algebra import Unknown
from convex_profit.exact.functions import BALL_FUNCTIONS, ball_power, elementary, power
from convex_profit.exact.real import Number, ball, sign

_Program = Callable[[Any], Any]


class _Arithmetic(NamedTuple):
    """What differs between kinds of number. A truth value is 1 or 0, or a ball that holds both."""

    constant: Callable[[Number], _Program]
    power: Callable[[Any, Fraction], Any]
    function: Callable[[str, Any], Any]
    positive: Callable[[Any, bool], Any]  # The flag says whether zero counts.
    choose: Callable[[Any, Callable[[], Any], Callable[[], Any]], Any]


def evaluator(
    expression: sympy.Expr, symbols: Sequence[sympy.Symbol]
) -> Callable[[Sequence[Number]], Number]:
    """The exact function of a point. It raises `ArithmeticError` where it is undefined."""
    return _compile(expression, list(symbols), _EXACT)


def ball_evaluator(
    expression: sympy.Expr, symbols: Sequence[sympy.Symbol]
) -> Callable[[Sequence[arb]], arb]:
    """An enclosure at Arb's current precision. At a kink it covers the pieces on both sides."""
    return _compile(expression, list(symbols), _BALLS)


def float_evaluator(expression: sympy.Expr, symbols: Sequence[sympy.Symbol]) -> _Program:
    """An estimate, for guidance only. Each coordinate of the point is a float or an array."""
    program = _compile(expression, list(symbols), _FLOATS)

    def estimate(point: Any) -> Any:
        coordinates = np.asarray(point, dtype=float)
        with np.errstate(all="ignore"):
            return program(coordinates) + np.zeros(coordinates.shape[1:])

    return estimate


def constant(expression: sympy.Expr) -> Number:
    """The value of an expression without variables."""
    return evaluator(expression, ())(())


def _compile(node: sympy.Basic, symbols: list[sympy.Symbol], using: _Arithmetic) -> _Program:
    def sub(part: sympy.Basic) -> _Program:
        return _compile(part, symbols, using)

    def fold(function: Callable[[Any, Any], Any]) -> _Program:
        parts = [sub(each) for each in node.args]
        return lambda point: reduce(function, [part(point) for part in parts])

    def branch(condition: _Program, then: _Program, otherwise: _Program) -> _Program:
        return lambda p: using.choose(condition(p), lambda: then(p), lambda: otherwise(p))

    def larger(a: Any, b: Any) -> Any:
        return using.choose(using.positive(a - b, True), lambda: a, lambda: b)

    name = type(node).__name__
    if node in symbols:
        return operator.itemgetter(symbols.index(node))
    if node.is_Rational:
        return using.constant(Fraction(node.p, node.q))
    if isinstance(node, Unknown):
        return using.constant(node.number)
    if node.is_Add:
        return fold(operator.add)
    if node.is_Mul or name == "And":
        return fold(operator.mul)
    if node.is_Pow and node.exp.is_Rational:
        base, exponent = sub(node.base), Fraction(node.exp.p, node.exp.q)
        return lambda point: using.power(base(point), exponent)
    if node.is_Pow:
        return sub(sympy.exp(node.exp * sympy.log(node.base), evaluate=False))
    if name in BALL_FUNCTIONS:
        argument = sub(node.args[0])
        return lambda point: using.function(name, argument(point))
    if node.is_Relational and name in ("Equality", "Unequality"):
        above, below = sub(node.lhs >= node.rhs), sub(node.lhs <= node.rhs)
        return lambda point: abs(above(point) * below(point) - (name == "Unequality"))
    if node.is_Relational:
        gap = sub(node.gts - node.lts)
        return lambda point: using.positive(gap(point), not name.startswith("Strict"))
    match name:
        case "Exp1":
            return sub(sympy.exp(1, evaluate=False))
        case "Max":
            return fold(larger)
        case "Min":
            return fold(lambda a, b: -larger(-a, -b))
        case "Abs":
            argument = sub(node.args[0])
            return lambda point: larger(value := argument(point), -value)
        case "Heaviside" | "sign":
            argument, low = sub(node.args[0]), -1 if name == "sign" else 0
            return lambda point: low + (1 - low) * using.positive(argument(point), True)
        case "DiracDelta" | "BooleanFalse":
            return using.constant(Fraction(0))
        case "BooleanTrue":
            return using.constant(Fraction(1))
        case "Or":
            return fold(lambda a, b: a + b - a * b)
        case "Not":
            argument = sub(node.args[0])
            return lambda point: 1 - argument(point)
        case "ITE":
            return branch(*map(sub, node.args))
        case "Piecewise":
            program = sub(sympy.nan)
            for value, condition in reversed(node.args):
                program = branch(sub(condition), sub(value), program)
            return program
        case "NaN" | "ComplexInfinity" | "Infinity" | "NegativeInfinity":
            zero = using.constant(Fraction(0))
            return lambda point: using.power(zero(point), Fraction(-1))
    raise InputError(f"cannot evaluate {name}")


def _ball_positive(x: arb, _: bool) -> arb:
    return arb(1) if x > 0 else arb(0) if x < 0 else arb(0.5, 0.5)


def _ball_choose(truth: arb, then: Callable[[], arb], otherwise: Callable[[], arb]) -> arb:
    if truth.is_exact():
        return otherwise() if truth.is_zero() else then()
    return then().union(otherwise())


def _float_constant(number: Number) -> _Program:
    value = np.float64(float(ball(number, 64)))
    return lambda _: value


def _float_function(name: str, x: Any) -> Any:
    inverses = {"coth": np.tanh, "sech": np.cosh, "csch": np.sinh}
    return 1 / inverses[name](x) if name in inverses else getattr(np, name)(x)


_EXACT = _Arithmetic(
    constant=lambda number: lambda _: number,
    power=power,
    function=elementary,
    positive=lambda x, or_zero: Fraction(sign(x) + or_zero > 0),
    choose=lambda truth, then, otherwise: then() if truth else otherwise(),
)
_BALLS = _Arithmetic(
    constant=lambda number: lambda _: ball(number, ctx.prec),
    power=ball_power,
    function=lambda name, x: BALL_FUNCTIONS[name](x),
    positive=_ball_positive,
    choose=_ball_choose,
)
_FLOATS = _Arithmetic(
    constant=_float_constant,
    power=lambda x, exponent: x ** float(exponent),
    function=_float_function,
    positive=lambda x, or_zero: (x >= 0 if or_zero else x > 0) * 1.0,
    choose=lambda truth, then, otherwise: np.where(truth, then(), otherwise()),
)
