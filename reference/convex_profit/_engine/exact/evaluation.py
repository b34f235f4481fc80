"""Evaluating a SymPy expression exactly, or in floats."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from convex_profit._engine.exact.functions import elementary, power
from convex_profit._engine.exact.programs import Arithmetic, Program, Unknown, compiled
from convex_profit._engine.exact.real import Number, ball, sign


def evaluator(
    expression: sympy.Expr, symbols: Sequence[sympy.Symbol]
) -> Callable[[Sequence[Number]], Number]:
    """The exact function of a point. It raises `ArithmeticError` where it is undefined."""
    return compiled(expression, symbols, _EXACT)


def scalar_evaluator(expression: sympy.Expr, symbols: Sequence[sympy.Symbol]) -> Program:
    """An estimate at one point of NumPy's floats. The caller decides about NumPy's warnings."""
    return compiled(expression, symbols, _FLOATS)


def float_evaluator(expression: sympy.Expr, symbols: Sequence[sympy.Symbol]) -> Program:
    """An estimate, for guidance only. Each coordinate of the point is a float or an array."""
    program = scalar_evaluator(expression, symbols)

    def estimate(point: Any) -> Any:
        coordinates = np.asarray(point, dtype=float)
        with np.errstate(all="ignore"):
            return program(coordinates) + np.zeros(coordinates.shape[1:])

    return estimate


def constant(expression: sympy.Expr) -> Number:
    """The value of an expression without variables."""
    return evaluator(expression, ())(())


def _exact_constant(number: Fraction | Unknown) -> Program:
    value = number.number if isinstance(number, Unknown) else number
    return lambda _: value


def _float_constant(number: Fraction | Unknown) -> Program:
    value = np.float64(float(ball(_exact_constant(number)(()), 64)))
    return lambda _: value


def _float_function(name: str, x: Any) -> Any:
    inverses = {"coth": np.tanh, "sech": np.cosh, "csch": np.sinh}
    return 1 / inverses[name](x) if name in inverses else getattr(np, name)(x)


_EXACT = Arithmetic(
    constant=_exact_constant,
    power=power,
    function=elementary,
    positive=lambda x, or_zero: Fraction(sign(x) + or_zero > 0),
    choose=lambda truth, then, otherwise: then() if truth else otherwise(),
)
_FLOATS = Arithmetic(
    constant=_float_constant,
    power=lambda x, exponent: x ** float(exponent),
    function=_float_function,
    positive=lambda x, or_zero: (x >= 0 if or_zero else x > 0) * 1.0,
    choose=lambda truth, then, otherwise: np.where(truth, then(), otherwise()),
)
