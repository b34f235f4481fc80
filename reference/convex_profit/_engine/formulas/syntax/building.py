"""Forming cost expressions one guarded step at a time, from text or from SymPy.

SymPy simplifies as it builds. That can take for ever (9^9^9), and it can hide a hole in the
domain (sqrt(t - 1)^2 becomes t - 1). So each step is vetted first, and what it needs of its
argument is remembered until the whole expression is known.

A finished expression holds only rationals, non-negative symbols, sums, products, rational powers,
the `FUNCTIONS`, Max, Min, and Piecewise whose last condition is True.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import lru_cache

import sympy

from convex_profit import limits
from convex_profit._engine.exact import evaluation
from convex_profit._engine.exact.programs import Sealed
from convex_profit._engine.exact.sealing import NOT_FINITE, product, raised
from convex_profit._engine.formulas import sizes
from convex_profit._engine.formulas.nodes import rebuilt
from convex_profit._engine.formulas.rewriting import expanded
from convex_profit._engine.formulas.signs import is_nonnegative, symbols_of
from convex_profit.errors import InputError, LimitError

FUNCTIONS = (
    *(sympy.exp, sympy.log, sympy.Abs),
    *(sympy.sinh, sympy.cosh, sympy.tanh, sympy.asinh, sympy.acosh, sympy.atanh),
)
COMPARISONS = {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge}

_NODES = (
    *FUNCTIONS,
    *COMPARISONS.values(),
    *(sympy.Rational, sympy.Symbol, sympy.Add, sympy.Mul, sympy.Pow, type(sympy.E), Sealed),
    *(sympy.Max, sympy.Min, sympy.Piecewise, sympy.Tuple, sympy.And, sympy.Or, type(sympy.true)),
)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put `place` before the message of any refusal raised inside."""
    try:
        yield
    except (InputError, LimitError) as error:
        raise type(error)(f"{place}: {error}") from None


def variable(name: str) -> sympy.Symbol:
    """The symbol of the resource called `name`."""
    if not name.strip() or not name.isprintable():
        raise InputError("a name must be printable and not blank")
    return sympy.Symbol(name, nonnegative=True)


def constant(value: Fraction) -> sympy.Expr:
    """`value` as a SymPy number."""
    return _vetted(sympy.Rational(value.numerator, value.denominator))


def add(terms: list[sympy.Expr]) -> sympy.Expr:
    """The sum of `terms`."""
    return _vetted(sympy.Add(*terms))


def multiply(factors: list[sympy.Expr]) -> sympy.Expr:
    """The product of `factors`."""
    sizes.require_small_product(factors)
    return _vetted(product(*factors))


def power(base: sympy.Expr, exponent: sympy.Expr, needs: list[sympy.Expr]) -> sympy.Expr:
    """`base` to the `exponent`. What must not be negative for that is appended to `needs`."""
    if base is sympy.E:
        return call(sympy.exp, [exponent], needs)
    if exponent.is_Rational:
        sizes.require_small_power(base, exponent)
        if not exponent.is_Integer:
            needs.append(base)
        return _vetted(raised(base, exponent))
    if base.is_Symbol and base.name in ("e", "E"):
        raise InputError(f"{base.name} is a plain variable; write exp(...) for the exponential")
    return call(sympy.exp, [multiply([exponent, call(sympy.log, [base], needs)])], needs)


def call(function: type, arguments: list[sympy.Basic], needs: list[sympy.Expr]) -> sympy.Basic:
    """`function` of `arguments`. What must not be negative for that is appended to `needs`."""
    if len(arguments) > limits.PIECES:
        raise LimitError(f"{function.__name__} has more than {limits.PIECES} arguments")
    if function in sizes.EXPONENTIALS:
        sizes.require_small_exponential(arguments[0])
    if function in FUNCTIONS:
        needs += _needs(function, arguments[0])
    try:
        result = rebuilt(function, arguments)
    except (TypeError, ValueError):  # SymPy's two ways to refuse an order on complex numbers
        raise InputError("this compares values that are not real") from None
    if function is sympy.Abs and not all(isinstance(node, _NODES) for node in _nodes(result)):
        result = function(*arguments, evaluate=False)  # SymPy took it for a complex modulus
    if function is sympy.Piecewise and not _is_total(result):
        raise InputError("Piecewise must end with (value, True), so that it covers every load")
    return _vetted(result)


def hides(expression: sympy.Expr, need: sympy.Expr) -> bool:
    """Whether `need` may be negative although nothing left in `expression` shows it."""
    if is_nonnegative(need) or is_nonnegative(expanded(need)):
        return False
    for node in _nodes(expression):
        if node.is_Pow and not node.exp.is_Integer and node.base == need:
            return False
        if isinstance(node, FUNCTIONS) and need in _needs(node.func, node.args[0]):
            return False
    return True


def require_few_variables(expression: sympy.Expr) -> None:
    """Refuse an expression with more variables than the limit."""
    if len(expression.free_symbols) > limits.DIMENSION:
        raise LimitError(f"the cost has more than {limits.DIMENSION} variables")


def _needs(function: type, argument: sympy.Expr) -> list[sympy.Expr]:
    if function is sympy.log:
        return [argument]
    if function is sympy.acosh:
        return [argument - 1]
    return [1 - argument, 1 + argument] if function is sympy.atanh else []


def _is_total(expression: sympy.Basic) -> bool:
    pieces = (node for node in _nodes(expression) if isinstance(node, sympy.Piecewise))
    return expression is not sympy.nan and all(p.args[-1].cond is sympy.true for p in pieces)


def _nodes(expression: sympy.Basic) -> Iterator[sympy.Basic]:
    yield expression
    for argument in expression.args:
        yield from _nodes(argument)


def _may_be_real(node: sympy.Basic) -> bool:
    """False for a constant root or logarithm outside its domain."""
    if (node.is_Pow or isinstance(node, (*FUNCTIONS, Sealed))) and not symbols_of(node):
        try:
            evaluation.constant(node)
        except ArithmeticError:
            return False
    return True


def _vetted(expression: sympy.Basic) -> sympy.Basic:
    sizes.require_small(expression)
    if expression is not sympy.false:
        _require_allowed(expression)
    return expression


@lru_cache(maxsize=2**14)
def _require_allowed(node: sympy.Basic) -> None:
    if node in NOT_FINITE:
        raise InputError("this has no finite value")
    if node is sympy.I or not _may_be_real(node):
        raise InputError("this has no real value")
    if node.is_Pow and not node.exp.is_Rational:
        raise InputError("a constant exponent must be rational")
    if not isinstance(node, _NODES):
        raise InputError(f"this needs {type(node).__name__}, which a cost cannot hold")
    for argument in node.args:
        _require_allowed(argument)
