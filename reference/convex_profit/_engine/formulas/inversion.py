"""Solving f(x) = y in closed form, with an effort bounded by the size of f.

Functions are undone from the outside in while x occurs once. What is left must be a quadratic or
a shifted power in x, in a root of x or in an exponential, once one square root is squared away.
"""

import math

import sympy

from convex_profit import limits
from convex_profit._engine.exact import constant
from convex_profit._engine.exact.sealing import applied, raised
from convex_profit._engine.formulas.derivatives import derivative
from convex_profit._engine.formulas.nodes import guarded, rebuilt, replaced
from convex_profit._engine.formulas.rewriting import exponential_form, factored
from convex_profit._engine.formulas.signs import is_nonnegative, signs
from convex_profit._engine.formulas.sizes import digits_of
from convex_profit._engine.formulas.structure import is_constant
from convex_profit.errors import InputError, Undecided

_INVERSES = {
    sympy.exp: sympy.log,
    sympy.log: sympy.exp,
    sympy.sinh: sympy.asinh,
    sympy.asinh: sympy.sinh,
    sympy.tanh: sympy.atanh,
    sympy.atanh: sympy.tanh,
    sympy.acosh: sympy.cosh,
}
# Only polynomials up to this degree, and expressions up to this many operations, are factored.
_DEGREE, _OPERATIONS = 12, 120
_U, _Y, _ROOT = sympy.Dummy("u", positive=True), sympy.Dummy("y", real=True), sympy.Dummy("root")


def solutions(f: sympy.Expr, x: sympy.Symbol, y: sympy.Expr) -> list[sympy.Expr] | None:
    """Formulas among which is every x > 0 with f(x) = y, or None. Some may be spurious."""
    if f == x:
        return [y]
    if not f.has(x):
        return []
    shift, varying = f.as_independent(x, as_Add=True)
    scale, varying = varying.as_independent(x, as_Add=False)
    if shift != 0 or scale != 1:
        return solutions(varying, x, guarded((y - shift) / scale))
    if f.is_Pow:
        return _each(f.base, x, _roots(y, f.exp))
    if f.func is sympy.cosh:
        return _each(f.args[0], x, [side * applied(sympy.acosh, y) for side in (1, -1)])
    if f.func in _INVERSES:
        return _each(f.args[0], x, [applied(_INVERSES[f.func], y)])
    if sympy.count_ops(f) > _OPERATIONS:
        return None
    if f.has(sympy.log) and (gathered := _gathered(f, x)).count(x) == 1:
        return solutions(gathered, x, y)
    return _algebraic(exponential_form(f), x, y)


def _each(f: sympy.Expr, x: sympy.Symbol, targets: list[sympy.Expr]) -> list[sympy.Expr] | None:
    found = []
    for y in targets:
        if _is_not_real(y):
            continue
        if (more := solutions(f, x, y)) is None:
            return None
        found += more
    return found


def _is_not_real(y: sympy.Expr) -> bool:
    """Whether y is a constant without a real value."""
    try:
        if is_constant(y):
            constant(y)
    except (ArithmeticError, InputError):
        return True
    return False


def _roots(y: sympy.Expr, exponent: sympy.Rational) -> list[sympy.Expr]:
    """The real numbers whose power may be y."""
    if digits_of(y) > limits.DIGITS * abs(exponent):
        raise Undecided("an inverse needs a constant with too many digits")
    if not exponent.is_Integer or abs(exponent) == 1:
        return [raised(y, 1 / exponent)]
    if exponent.is_even:
        return [side * raised(y, 1 / exponent) for side in (1, -1)]
    return [rebuilt(sympy.sign, [y]) * raised(rebuilt(sympy.Abs, [y]), 1 / exponent)]


def _gathered(f: sympy.Expr, x: sympy.Symbol) -> sympy.Expr:
    """Cancel among the rational terms, which differentiating x·log(x + 1) leaves apart."""
    terms = sympy.Add.make_args(sympy.expand_mul(f))
    rational = sympy.Add(*(term for term in terms if term.is_rational_function(x)))
    return factored(rational) + sympy.expand_mul(f) - rational


def _algebraic(f: sympy.Expr, x: sympy.Symbol, y: sympy.Expr) -> list[sympy.Expr] | None:
    changed = _change_variable(f, x)
    if changed is None:
        return None
    f, back = changed
    # A symbolic y stays one letter, so that squares under a root are found.
    equation = _polynomial(f - (y if is_constant(y) else _Y))
    if equation is None:
        return None
    small = sympy.degree(equation, _U) <= _DEGREE
    found = []
    for factor in sympy.Mul.make_args(factored(equation) if small else equation):
        factor = factor.base if factor.is_Pow else factor
        if factor.has(_U) and (is_constant(y) or factor.has(_Y)):
            if (more := _polynomial_roots(sympy.Poly(factor, _U))) is None:
                return None
            found += more
    real = [u for u in found if not _is_not_real(u) and 1 in signs(u)]
    return [replaced(back, {_U: replaced(u, {_Y: y})}) for u in real]


def _change_variable(f: sympy.Expr, x: sympy.Symbol) -> tuple[sympy.Expr, sympy.Expr] | None:
    """f in terms of u > 0, and x in terms of u."""
    exponentials = sorted((e for e in f.atoms(sympy.exp) if e.has(x)), key=sympy.default_sort_key)
    if not exponentials:
        order = math.lcm(*(part.exp.q for part in f.atoms(sympy.Pow) if part.base == x))
        return (replaced(f, {x: _U**order}), _U**order) if order <= _DEGREE else None
    rates = [derivative(e.exp, x) for e in exponentials]
    ratios = [rate / rates[0] for rate in rates]
    if rates[0].has(x) or not all(ratio.is_Rational for ratio in ratios):
        return None
    order = math.lcm(*(ratio.q for ratio in ratios))
    powers = {
        e: replaced(e, {x: sympy.S.Zero}) * _U ** (ratio * order)
        for e, ratio in zip(exponentials, ratios, strict=True)
    }
    f = replaced(f, powers)
    if f.has(x) or max(map(abs, ratios)) * order > _DEGREE:
        return None
    return f, order * sympy.log(_U) / rates[0]


def _polynomial(f: sympy.Expr) -> sympy.Expr | None:
    """A polynomial in u that is zero wherever f is."""
    radicals = [part for part in f.atoms(sympy.Pow) if part.has(_U) and not part.exp.is_Integer]
    if len({part.base for part in radicals}) > 1 or any(part.exp.q != 2 for part in radicals):
        return None
    f = replaced(f, {part: _ROOT**part.exp.p for part in radicals})
    if not f.is_rational_function(_U, _ROOT):
        return None
    if radicals:
        if not radicals[0].base.is_rational_function(_U):
            return None
        above = sympy.Poly(f.as_numer_denom()[0], _ROOT)
        even, odd = (
            sum(c * radicals[0].base ** (k // 2) for (k,), c in above.terms() if k % 2 == parity)
            for parity in (0, 1)
        )
        f = even**2 - odd**2 * radicals[0].base
    return guarded(sympy.expand(f.as_numer_denom()[0])) or None


def _polynomial_roots(polynomial: sympy.Poly) -> list[sympy.Expr] | None:
    """The positive roots, among others."""
    coefficients, degree = polynomial.all_coeffs(), polynomial.degree()
    if all(map(is_nonnegative, coefficients)) and not polynomial.has(_Y):
        return []
    if degree == 1:
        return [-coefficients[1] / coefficients[0]]
    if degree == 2:
        a, b, c = coefficients
        return [(side * _square_root(b * b - 4 * a * c) - b) / (2 * a) for side in (1, -1)]
    centre = -coefficients[1] / (degree * coefficients[0])
    if not centre.is_Rational:
        return None
    lead, *middle, last = polynomial.to_field().shift(centre).all_coeffs()
    if any(middle):
        return None
    return [centre + root for root in _roots(-last / lead, sympy.Integer(degree))]


def _square_root(radicand: sympy.Expr) -> sympy.Expr:
    """One of the two roots, with square factors taken out so that it is analytic in y."""
    outside, inside = sympy.S.One, sympy.S.One
    for factor in sympy.Mul.make_args(factored(radicand)):
        base, times = factor.as_base_exp() if factor.is_Pow and factor.has(_Y) else (factor, 1)
        outside, inside = outside * base ** (times // 2), inside * base ** (times % 2)
    content, rest = guarded(sympy.expand(inside)).as_content_primitive()
    return outside * raised(content, sympy.S.Half) * raised(rest, sympy.S.Half)
