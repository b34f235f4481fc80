"""How large an expression is, judged before anything is expanded or evaluated."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import sympy

from convex_profit import limits
from convex_profit._engine.exact import ball_evaluator, workprec
from convex_profit._engine.exact.programs import Sealed
from convex_profit._engine.exact.sealing import ordinary
from convex_profit.errors import LimitError

EXPONENTIALS = (sympy.exp, sympy.sinh, sympy.cosh)
_LARGEST = 10**limits.DIGITS
_MODEST_TERMS, _MODEST_NODES = 1_000, 60
_EXPANDED_NODES, _EXPANDED_DIGITS = 50_000, 20_000


class Size(NamedTuple):
    """Upper bounds on the measures that the limits speak of."""

    degree: Fraction
    terms: int
    tower: int
    atoms: frozenset[sympy.Basic]
    """What an expansion would treat as its variables."""
    whole_degree: int
    """The degree in those atoms."""


@lru_cache(maxsize=4096)
def require_small(expression: sympy.Basic) -> Size:
    """Measure `expression`, and raise `LimitError` if any part of it is past a limit."""
    size = _measure(expression)
    if size.degree > limits.DEGREE:
        raise LimitError(f"the degree is above {limits.DEGREE}")
    if size.tower > limits.EXPONENTIAL_DEPTH:
        raise LimitError(f"exponentials are nested more than {limits.EXPONENTIAL_DEPTH} deep")
    if size.terms > limits.TERMS:
        size = size._replace(terms=math.comb(len(size.atoms) + size.whole_degree, len(size.atoms)))
    if size.terms > limits.TERMS:
        raise LimitError(f"multiplied out, this would have more than {limits.TERMS} terms")
    return size


@lru_cache(maxsize=4096)
def is_modest(expression: sympy.Basic) -> bool:
    """Whether SymPy can multiply out every part of `expression` in a moment."""
    try:
        size = require_small(expression)
    except LimitError:
        return False
    is_short = size.terms <= _MODEST_TERMS and _expanded_nodes(expression) <= _EXPANDED_NODES
    is_short &= expanded_digits(expression) <= _EXPANDED_DIGITS
    return is_short and all(map(is_modest, expression.args))


@lru_cache(maxsize=4096)
def _expanded_nodes(expression: sympy.Basic) -> int:
    """About how many parts `expression` has once multiplied out, as (1 + u)^1.5 also is."""
    parts = [(_expanded_nodes(part), require_small(part).terms) for part in expression.args]
    terms = require_small(expression).terms
    if expression.is_Mul:
        return terms * sum(1 + nodes // count for nodes, count in parts)
    return 1 + sum(nodes for nodes, _ in parts) * (terms if expression.is_Pow else 1)


@lru_cache(maxsize=2**14)
def nodes_in(expression: sympy.Basic) -> int:
    """The operations, numbers and variables in `expression`, as it would be written out."""
    return 1 + sum(map(nodes_in, expression.args))


@lru_cache(maxsize=4096)
def expanded_digits(expression: sympy.Basic) -> float:
    """About how many digits a coefficient has once `expression` is multiplied out."""
    if expression.is_Rational:
        return digits_of(expression)
    if expression.is_Pow and expression.exp.is_Rational:
        return expanded_digits(expression.base) * float(abs(expression.exp))
    parts = [0.0, *map(expanded_digits, expression.args)]
    return sum(parts) if expression.is_Mul else max(parts)


def highest_power(expression: sympy.Basic) -> Fraction:
    """About the highest power to which `expression` raises a variable."""
    try:
        return require_small(expression).degree
    except LimitError:
        return Fraction(limits.DEGREE)


def is_large(expression: sympy.Basic) -> bool:
    """Whether `expression` is long, or would be if it were multiplied out."""
    return nodes_in(expression) > _MODEST_NODES or not is_modest(expression)


def _measure(expression: sympy.Basic) -> Size:
    if expression.is_Rational:
        if max(abs(expression.p), expression.q) > _LARGEST:
            raise LimitError(f"a constant has more than {limits.DIGITS} digits")
        return Size(Fraction(0), 1, 0, frozenset(), 0)
    if isinstance(expression, Sealed):
        return require_small(expression.formula)._replace(terms=1)
    if not expression.args:
        return Size(Fraction(expression.is_Symbol), 1, 0, frozenset([expression]), 1)
    degrees, terms, towers, atoms, wholes = zip(*map(require_small, expression.args), strict=True)
    tower, shared = max(towers), frozenset().union(*atoms)
    if expression.is_Add:
        return Size(max(degrees), sum(terms), tower, shared, max(wholes))
    if expression.is_Mul:
        return Size(sum(degrees, Fraction(0)), math.prod(terms), tower, shared, sum(wholes))
    if expression.is_Pow and expression.exp.is_Rational:
        _require_small_exponent(expression.exp)
        times = Fraction(abs(expression.exp.p), expression.exp.q)
        count = math.comb(terms[0] + int(times) - 1, int(times))
        if times.denominator > 1:
            shared |= {expression}
        return Size(degrees[0] * times, count, tower, shared, wholes[0] * int(times) + 1)
    tower += isinstance(expression, EXPONENTIALS)
    return Size(max(degrees), 1, tower, frozenset([expression]), 1)


def require_small_power(base: sympy.Expr, exponent: sympy.Rational) -> None:
    """Refuse a power that SymPy would take long to form: it raises constants at once."""
    if not (base.is_Rational and exponent.is_Integer):
        _require_small_exponent(exponent)
    if abs(exponent) > 10 * limits.DIGITS or float(abs(exponent)) * digits_of(base) > limits.DIGITS:
        raise LimitError(f"this power needs a constant of more than {limits.DIGITS} digits")


def require_small_exponential(argument: sympy.Expr) -> None:
    """Refuse exp(argument) if it is astronomical at the origin or hides a large power."""
    offset = sympy.Add(*(term for term in sympy.Add.make_args(argument) if not term.free_symbols))
    with workprec(limits.PRECISION):
        too_large = abs(ball_evaluator(offset, ())(())) > limits.EXPONENT * math.log(10)
    if too_large or _digits_under_logarithms(ordinary(argument)) > 10 * limits.DIGITS:
        raise LimitError(f"this exponential needs a constant beyond 1e±{limits.EXPONENT}")


def require_small_product(factors: list[sympy.Expr]) -> None:
    """Refuse a product whose constants SymPy would take long to multiply."""
    if sum(map(digits_of, factors)) > 4 * limits.DIGITS:
        raise LimitError(f"this product needs a constant of more than {limits.DIGITS} digits")


def _require_small_exponent(exponent: sympy.Rational) -> None:
    if abs(exponent) > limits.DEGREE:
        raise LimitError(f"an exponent is beyond ±{limits.DEGREE}")
    if exponent.q > limits.ROOT:
        raise LimitError(f"an exponent has a denominator above {limits.ROOT}; round it")


def digits_of(expression: sympy.Expr) -> float:
    """The digits in the rational factors of `expression`, those under roots included."""
    factors = map(ordinary, sympy.Mul.make_args(expression))
    bases = (factor.base if factor.is_Pow else factor for factor in factors)
    return sum(math.log10(max(abs(base.p), base.q)) for base in bases if base.is_Rational)


def _digits_under_logarithms(expression: sympy.Basic) -> int:
    """Inside an exponential, SymPy turns n·log(b) into log(b^n). Bound the digits of that."""
    digits = sum(map(_digits_under_logarithms, expression.args))
    if isinstance(expression, sympy.log):
        return digits + max(1, math.ceil(digits_of(expression.args[0])))
    if expression.is_Mul and expression.args[0].is_Rational:
        return digits * abs(int(expression.args[0].p))
    return digits
