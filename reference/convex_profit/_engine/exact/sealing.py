"""Building SymPy expressions so that SymPy cannot misjudge a constant.

While SymPy builds a root or an absolute value, it takes the sign of a constant from a few digits.
It notices when a sum cancels, but not when a function magnifies the rounding of its argument: to
it, log(1 + 1e-12) is 0. So each power or function of a constant is first tried in ball arithmetic.
One that magnifies errors is `Sealed`: SymPy then treats it as a symbol, and never evaluates it.
"""

from collections.abc import Callable, Sequence
from functools import cmp_to_key, lru_cache
from typing import Any

import sympy
from flint import arb

from convex_profit._engine.exact.balls import BALL_FUNCTIONS, workprec
from convex_profit._engine.exact.programs import BALLS, Sealed, ball_sign, compiled
from convex_profit._engine.exact.radicals import (
    as_radical,
    has_sealed_base,
    is_easy_root,
    radical_product,
)
from convex_profit.errors import InputError

NOT_FINITE = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)

_BITS = 64
# Bits of accuracy that a constant may lose. SymPy does allow for a large argument of exp.
_LOSS, _LOSS_OF_EXP = 10, 20
_DEPTH, _RADICAND_BITS = 4, 100_000
_ROUNDED = BALLS._replace(
    constant=lambda number: lambda _: BALLS.constant(number)(()) * arb(1, arb(2) ** -_BITS)
)


def product(*factors: sympy.Expr) -> sympy.Expr:
    """The product of `factors`."""
    return _merged(sympy.Mul(*factors))


def raised(base: sympy.Expr, exponent: sympy.Expr | int) -> sympy.Expr:
    """`base` to the power `exponent`."""
    exponent = sympy.S(exponent)
    if exponent in (0, 1) or (base.is_Rational and base.p <= 0):
        return base**exponent
    if exponent.is_Rational and (radical := as_radical(base)):
        number, total = radical[0], radical[1] * exponent
        return number**total if is_easy_root(number, total) else radical_product([(number, total)])
    if isinstance(base, sympy.exp) and base.exp.is_number:
        return applied(sympy.exp, product(base.exp, exponent))
    if exponent.is_Rational and (parts := _factors_to_raise(base, exponent)):
        return product(*(raised(part, exponent) for part in parts))
    if base.is_number and _is_ill_conditioned(node := sympy.Pow(base, exponent, evaluate=False)):
        return Sealed(node)
    return _merged(base**exponent)


def applied(function: Callable[..., sympy.Expr], argument: sympy.Expr) -> sympy.Expr:
    """An elementary function of `argument`."""
    if function is sympy.exp:
        times, rest = argument.as_coeff_Mul()
        if isinstance(rest := rest.formula if isinstance(rest, Sealed) else rest, sympy.log):
            return raised(rest.args[0], times)
    is_plain = argument in (0, 1) or (function is sympy.log and isinstance(argument, sympy.exp))
    node = function(argument, evaluate=False)
    if argument.is_number and not is_plain and _is_ill_conditioned(node):
        return Sealed(node)
    return function(argument)


def formed(kind: Any, arguments: Sequence[sympy.Basic]) -> sympy.Basic:
    """The node of this kind, which is one of SymPy's classes, with these arguments."""
    if kind.__name__ in BALL_FUNCTIONS:
        return applied(kind, *arguments)
    if kind is sympy.Pow:
        return raised(*arguments)
    return product(*arguments) if kind is sympy.Mul else kind(*arguments)


@lru_cache(maxsize=2**14)
def sealed(node: sympy.Basic, form: Callable[..., sympy.Basic] = formed) -> sympy.Basic:
    """An expression of SymPy's making, in which `form` makes the constants and maxima again."""
    if isinstance(node, Sealed):
        return node.formula if node.formula.is_Integer else node
    arguments = tuple(sealed(argument, form) for argument in node.args)
    is_constant_call = (node.is_Pow or node.is_Function) and node.is_number
    if arguments != node.args or is_constant_call or type(node) in (sympy.Max, sympy.Min):
        return form(node.func, arguments)
    return _merged(node) if node.is_Mul else node


def _factors_to_raise(base: sympy.Expr, exponent: sympy.Rational) -> list[sympy.Expr]:
    """The constant factors that SymPy would raise by itself, and the rest; or nothing."""
    if base.is_Add:
        content, rest = base.primitive()
        return [content, rest] if _is_awkward(content, exponent) else []
    if not base.is_Mul:
        return []
    coefficient, factors = base.as_coeff_mul()
    apart, rest = sympy.sift(
        factors, lambda f: not f.free_symbols and ball_sign(f) == 1, binary=True
    )
    if not coefficient.is_Rational or (abs(coefficient) == 1 and not apart):
        return []
    return [abs(coefficient), *apart, sympy.Mul(sympy.sign(coefficient), *rest)]


def _is_awkward(content: sympy.Rational, exponent: sympy.Rational) -> bool:
    """Whether SymPy would stall or fail if it took this factor out of a sum under a root."""
    if exponent.is_Integer or content == 1 or is_easy_root(content, exponent):
        return False
    if max(content.p, content.q).bit_length() * exponent.q > _RADICAND_BITS:
        return True
    try:
        sympy.factorrat(content, limit=2**15)
    except ValueError:
        return True
    return False


def _merged(node: sympy.Expr) -> sympy.Expr:
    """Multiply the roots of sealed integers, which SymPy takes for powers of symbols."""
    if not has_sealed_base(node):
        return node
    factors = sympy.Mul.make_args(node)
    others = [factor for factor in factors if not as_radical(factor)]
    return sympy.Mul(radical_product(filter(None, map(as_radical, factors))), *others)


@lru_cache(maxsize=2**14)
def _is_ill_conditioned(node: sympy.Expr) -> bool:
    """Whether rounding the rationals in a constant power or function may cost it many bits.

    A deeply nested one counts too, since SymPy's time for it doubles with each level.
    """
    if node.has(*NOT_FINITE) or not node.is_number:
        return False
    if _depth(node) > _DEPTH:
        return True
    try:
        with workprec(2 * _BITS):
            enclosure: arb = compiled(node, (), _ROUNDED)(())
    except InputError:  # It is no constant of ours, such as an imaginary one.
        return False
    return enclosure.rel_accuracy_bits() < _BITS - (
        _LOSS_OF_EXP if node.func is sympy.exp else _LOSS
    )


def is_too_deep(node: sympy.Basic) -> bool:
    """Whether SymPy's printers would stall on `ordinary(node)`. They evaluate its constants."""
    return bool(node.has(Sealed)) and _depth(ordinary(node)) > 2 * _DEPTH


@lru_cache(maxsize=2**14)
def _depth(node: sympy.Expr) -> int:
    """How deep powers and functions are nested in `node`."""
    return max(map(_depth, node.args), default=0) + bool(node.is_Pow or node.is_Function)


@lru_cache(maxsize=2**14)
def ordinary(node: sympy.Basic) -> sympy.Basic:
    """`node` in SymPy's own classes, for a user. SymPy gets no chance to simplify it again."""
    if isinstance(node, Sealed):
        return ordinary(node.formula)
    if not node.args:
        return node
    arguments = [ordinary(argument) for argument in node.args]
    kind: Any = next(each for each in type(node).__mro__ if each.__module__.startswith("sympy."))
    if kind is type(node) and tuple(arguments) == node.args:
        return node
    if node.is_Add or node.is_Mul:
        arguments.sort(key=cmp_to_key(sympy.Basic.compare))
        arguments.sort(key=lambda argument: not argument.is_Rational)
    if isinstance(node, sympy.Tuple):
        return kind(*arguments)
    return kind(*arguments, evaluate=False)
