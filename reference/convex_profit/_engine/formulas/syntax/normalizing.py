"""Vetting a cost that was built in Python as a SymPy expression."""

from fractions import Fraction

import sympy

from convex_profit import limits
from convex_profit._engine.exact.programs import Sealed
from convex_profit._engine.formulas.syntax import building, tokens
from convex_profit.errors import InputError, LimitError

_CALLS = (
    *building.FUNCTIONS,
    *building.COMPARISONS.values(),
    *(sympy.Max, sympy.Min, sympy.Piecewise, sympy.And, sympy.Or),
)


def normalize(expression: sympy.Expr) -> sympy.Expr:
    """Rebuild a SymPy expression under the rules and limits that `parse` applies to text.

    Floats become the decimals that were written, and each symbol becomes the non-negative symbol
    of the same name. What SymPy simplified before this call cannot be recovered.

    Raises
    ------
    InputError
        If it holds anything that a cost cannot, or has no real value.
    LimitError
        If it is past a limit.

    Examples
    --------
    >>> t = sympy.Symbol("t")
    >>> normalize(0.1 * t**1.5)
    t**(3/2)/10
    """
    if not isinstance(expression, sympy.Expr):
        raise InputError(f"a cost is text or a SymPy expression, not {type(expression).__name__}")
    needs: list[sympy.Expr] = []
    with building.at("the cost"):
        # One level of brackets in text can hold a call, a sum, a product and a power.
        result = _rebuild(expression, needs, depth=4 * limits.EXPRESSION_DEPTH)
        if any(building.hides(result, need) for need in needs):
            raise InputError("a root or logarithm that may be undefined cancels out")
    building.require_few_variables(result)
    return result


def _rebuild(node: sympy.Basic, needs: list[sympy.Expr], depth: int) -> sympy.Basic:
    if depth == 0:
        raise LimitError(f"it is nested more than {limits.EXPRESSION_DEPTH} deep")
    if isinstance(node, Sealed):
        return _rebuild(node.formula, needs, depth)
    if node.is_Symbol:
        return building.variable(node.name)
    if node.is_Rational:
        return building.constant(Fraction(node.p, node.q))
    if node.is_Float:
        return building.constant(_written(node))
    if node is sympy.E or node is sympy.true:
        return node
    if not issubclass(type(node), (*_CALLS, sympy.Add, sympy.Mul, sympy.Pow, sympy.Tuple)):
        raise InputError(f"it cannot hold {type(node).__name__}")
    arguments = [_rebuild(argument, needs, depth - 1) for argument in node.args]
    if node.is_Add:
        return building.add(arguments)
    if node.is_Mul:
        return building.multiply(arguments)
    if node.is_Pow:
        return building.power(arguments[0], arguments[1], needs)
    if isinstance(node, sympy.Tuple):
        return sympy.Tuple(*arguments)
    return building.call(node.func, arguments, needs)


def _written(value: sympy.Float) -> Fraction:
    """The shortest decimal that gives a Python float; otherwise the digits that SymPy prints."""
    is_double = sympy.Float(float(value)) == value
    text = repr(abs(float(value))) if is_double else str(abs(value))
    return tokens.number(text) * (-1 if value < 0 else 1)
