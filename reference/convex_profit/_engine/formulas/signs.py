"""The signs that an expression may take, as far as its shape shows them.

This stands in for SymPy's `is_positive` and its relatives, which compare constants in floats.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, reduce

import sympy

from convex_profit._engine.exact import constant, sign
from convex_profit._engine.exact.programs import Unknown
from convex_profit.errors import InputError, LimitError

Signs = frozenset[int]
ANY, POSITIVE, NEGATIVE, ZERO = map(frozenset[int], ((-1, 0, 1), (1,), (-1,), (0,)))
_KEEP_THE_SIGN = (sympy.sinh, sympy.tanh, sympy.asinh, sympy.sign)


@lru_cache(maxsize=2**14)
def symbols_of(node: sympy.Basic) -> frozenset[sympy.Symbol]:
    """The variables in `node`. The symbol of a number that has no closed form is not one."""
    if node.is_Symbol:
        return frozenset(() if isinstance(node, Unknown) else (node,))
    return frozenset().union(*map(symbols_of, node.args))


def is_positive(node: sympy.Expr) -> bool:
    """True only if `node` > 0 wherever it has a value."""
    return signs(node) == POSITIVE


def is_nonnegative(node: sympy.Expr) -> bool:
    """True only if `node` ≥ 0 wherever it has a value."""
    return -1 not in signs(node)


@lru_cache(maxsize=2**14)
def signs(node: sympy.Expr) -> Signs:
    """A set that holds the sign of every value of `node`. For a constant it is exact, or `ANY`."""
    if node.is_Rational or node in (sympy.oo, -sympy.oo):
        return frozenset([int(sympy.sign(node))])
    if not symbols_of(node):
        try:
            return frozenset([sign(constant(node))])
        except (ArithmeticError, InputError, LimitError):
            return ANY
    if node.is_Symbol:
        return POSITIVE if node.is_positive else POSITIVE | ZERO if node.is_nonnegative else ANY
    if node.is_Add:
        return difference_signs(node, sympy.S.Zero)
    if node.is_Mul:
        return reduce(_times, map(signs, node.args))
    if node.is_Pow:
        return _of_power(signs(node.base), node.exp)
    if isinstance(node, sympy.Max | sympy.Min):
        pick = max if isinstance(node, sympy.Max) else min
        return reduce(
            lambda a, b: frozenset(pick(x, y) for x in a for y in b), map(signs, node.args)
        )
    if isinstance(node, sympy.Piecewise):
        return frozenset().union(*(signs(value) for value, _ in node.args))
    return _of_function(node, node.args[0])


def difference_signs(left: sympy.Expr, right: sympy.Expr) -> Signs:
    """The `signs` of `left` − `right`, without forming that."""
    weights = dict(_terms(left))
    for term, weight in _terms(right).items():
        weights[term] = weights.get(term, 0) - weight
    fixed = {term: w for term, w in weights.items() if w and not symbols_of(term)}
    parts = [_times(signs(t), _sign_of(w)) for t, w in weights.items() if w and t not in fixed]
    if _of_sum(parts) == ANY:
        return ANY
    if set(fixed) == {sympy.S.One}:
        return _of_sum([*parts, _sign_of(fixed[sympy.S.One])])
    total = sympy.Add(*(sympy.Rational(weight) * term for term, weight in fixed.items()))
    return _of_sum([*parts, signs(total)])


@lru_cache(maxsize=2**14)
def _terms(node: sympy.Expr) -> dict[sympy.Expr, Fraction]:
    weights: dict[sympy.Expr, Fraction] = {}
    for weight, term in (each.as_coeff_Mul(rational=True) for each in sympy.Add.make_args(node)):
        weights[term] = weights.get(term, 0) + Fraction(weight.p, weight.q)
    return weights


def _sign_of(weight: Fraction) -> Signs:
    return POSITIVE if weight.numerator > 0 else NEGATIVE


def _times(left: Signs, right: Signs) -> Signs:
    return frozenset(a * b for a in left for b in right)


def _of_sum(parts: Iterable[Signs]) -> Signs:
    total = ZERO
    for part in parts:
        if {-1, 1} <= total | part:
            return ANY
        total = total | part if 0 in total & part else (total | part) - ZERO
    return total


def _of_power(base: Signs, exponent: sympy.Expr) -> Signs:
    if (0 in base and not is_positive(exponent)) or (-1 in base and not exponent.is_Integer):
        return ANY
    return base if exponent.is_Integer and exponent.p % 2 else frozenset(map(abs, base))


def _of_function(node: sympy.Expr, argument: sympy.Expr) -> Signs:
    if isinstance(node, sympy.exp | sympy.cosh):
        return POSITIVE
    if isinstance(node, sympy.Abs):
        return frozenset(map(abs, signs(argument)))
    if isinstance(node, sympy.log | sympy.acosh):
        return difference_signs(argument, sympy.S.One)
    return signs(argument) if isinstance(node, _KEEP_THE_SIGN) else ANY
