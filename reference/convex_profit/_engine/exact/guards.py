"""Exact answers to the questions about constants that SymPy asks itself.

While SymPy builds Max, Abs, a root or a derivative, it takes the sign of a constant from two
digits, which are wrong for log(1 + 1e-12) − 1e-13. Nearly every operation may ask, and the answer
is cached on objects that the whole process shares. So it is replaced where it is asked, for
constants that we can evaluate. Every other expression is left to SymPy.
"""

import math
from functools import lru_cache
from typing import Any

import sympy
from sympy.core import relational
from sympy.core.cache import clear_cache

from convex_profit._engine.exact.balls import TURN
from convex_profit._engine.exact.evaluation import constant
from convex_profit._engine.exact.real import sign
from convex_profit.errors import InputError, LimitError

_OWN_SIGN = sympy.Expr._eval_is_extended_positive_negative
_OWN_COMPARABLE = sympy.Expr._eval_is_comparable
_OWN_DIFFERENCE = relational._n2
_OWN_POWER = sympy.Integer._eval_power

_RADICAND_BITS = 500
_FOREIGN = object()
_asked: set[sympy.Expr] = set()


def install() -> None:
    """Put the guards in place, and forget what SymPy has concluded without them."""
    sympy.Expr._eval_is_extended_positive_negative = _has_sign
    sympy.Expr._eval_is_comparable = _is_comparable
    relational._n2 = _difference
    sympy.Integer._eval_power = _power
    clear_cache()


def _sign(node: sympy.Expr) -> Any:
    """-1, 0 or 1; None if that is undecided, and `_FOREIGN` if `node` is no constant of ours."""
    if not node.is_number:
        return _FOREIGN
    with TURN:
        if node in _asked:  # The proof of a tie lets SymPy build expressions, so it may ask again.
            return None
        _asked.add(node)
        try:
            return _exact_sign(node)
        finally:
            _asked.remove(node)


@lru_cache(maxsize=2**14)
def _exact_sign(node: sympy.Expr) -> Any:
    try:
        return sign(constant(node))
    except (InputError, ArithmeticError):
        return _FOREIGN
    except LimitError:
        return None


def _has_sign(node: sympy.Expr, positive: bool) -> Any:
    if (side := _sign(node)) is _FOREIGN:
        return _OWN_SIGN(node, positive)
    return None if side is None else side == (1 if positive else -1)


def _is_comparable(node: sympy.Expr) -> bool:
    return node.is_Rational or _sign(node) is not _FOREIGN or bool(_OWN_COMPARABLE(node))


def _difference(a: sympy.Expr, b: sympy.Expr) -> Any:
    """A number with the sign of a − b, or None."""
    if not (a.is_number and b.is_number) or (side := _sign(a - b)) is _FOREIGN:
        return _OWN_DIFFERENCE(a, b)
    return None if side is None else sympy.Integer(side)


def _power(base: sympy.Integer, exponent: sympy.Expr) -> Any:
    """A high root, prime by prime. SymPy would put 12^0.4683 under one root of 4,000 digits."""
    is_root = exponent.is_Rational and exponent.p > 0 and exponent.q > 3 and base.p > 1
    if not is_root or base.p.bit_length() * exponent.q <= _RADICAND_BITS:
        return _OWN_POWER(base, exponent)
    factors = _factors(base.p)
    if set(factors.values()) == {1} and exponent < 1:
        return None
    whole, parts = 1, []
    for factor, times in factors.items():
        outside, inside = divmod(times * exponent.p, exponent.q)
        whole *= factor**outside
        parts.append(sympy.Pow(factor, sympy.Rational(inside, exponent.q)))
    return math.prod(parts, start=sympy.Integer(whole))


@lru_cache(maxsize=1024)
def _factors(number: int) -> dict[int, int]:
    """Small primes, and what is left."""
    found = sympy.factorint(number, limit=2**15, use_rho=False, use_pm1=False, use_ecm=False)
    return {int(factor): int(times) for factor, times in found.items()}
