"""Partial derivatives, valid away from the kinks.

SymPy's own `diff` asks for the sign of each factor that it meets, which is slow and done in floats.
"""

from collections.abc import Sequence
from functools import lru_cache

import sympy

from convex_profit._engine.exact.sealing import product, raised
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.signs import symbols_of

_U = sympy.Dummy("u")
_FEW_FACTORS = 6


@lru_cache(maxsize=2**14)
def derivative(node: sympy.Expr, x: sympy.Symbol, *more: sympy.Symbol) -> sympy.Expr:
    """The partial derivative by each variable in turn, wherever no kink is."""
    if more:
        return derivative(derivative(node, x), *more)
    if x not in symbols_of(node) or isinstance(node, sympy.Heaviside | sympy.sign):
        return sympy.S.Zero
    parts = node.args
    if node.is_Symbol:
        return sympy.S.One
    if node.is_Add:
        return sympy.Add(*(derivative(part, x) for part in parts))
    if node.is_Mul:
        return _of_product(parts, x)
    if node.is_Pow:
        base, times = parts
        slope = product(times, raised(base, times - 1), derivative(base, x))
        if x in symbols_of(times):
            slope += product(node, sympy.log(base), derivative(times, x))
        return slope
    if isinstance(node, sympy.Piecewise):
        return sympy.Piecewise(*((derivative(value, x), test) for value, test in parts))
    if isinstance(node, sympy.Max | sympy.Min):
        return _of_extreme(node.func, parts, x)
    if isinstance(node, sympy.Abs):
        return (2 * sympy.Heaviside(parts[0], evaluate=False) - 1) * derivative(parts[0], x)
    return product(replaced(node.func(_U).fdiff(), {_U: parts[0]}), derivative(parts[0], x))


def _of_product(factors: Sequence[sympy.Expr], x: sympy.Symbol) -> sympy.Expr:
    """The product rule. Many factors are halved, so that the formula stays short."""
    varying = [k for k, factor in enumerate(factors) if x in symbols_of(factor)]
    if len(varying) > _FEW_FACTORS:
        middle = varying[len(varying) // 2]
        left, right = factors[:middle], factors[middle:]
        return product(_of_product(left, x), *right) + product(*left, _of_product(right, x))
    terms = (product(*factors[:k], derivative(factors[k], x), *factors[k + 1 :]) for k in varying)
    return sympy.Add(*terms)


def _of_extreme(kind: type, parts: Sequence[sympy.Expr], x: sympy.Symbol) -> sympy.Expr:
    """Halving the arguments keeps the formula short: it has n·log(n) parts, not n²."""
    if len(parts) == 1:
        return derivative(parts[0], x)
    halves = parts[: len(parts) // 2], parts[len(parts) // 2 :]
    first, second = (_of_extreme(kind, half, x) for half in halves)
    one, other = (kind(*half, evaluate=False) for half in halves)
    lead = one - other if issubclass(kind, sympy.Max) else other - one
    return second + sympy.Heaviside(lead, evaluate=False) * (first - second)
