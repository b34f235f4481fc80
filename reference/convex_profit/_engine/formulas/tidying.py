"""Shorter forms of a formula in one positive symbol, by a fixed number of rewritings."""

from collections.abc import Iterator
from typing import NamedTuple

import sympy

from convex_profit._engine.exact import evaluator, sign
from convex_profit._engine.exact.sealing import applied, raised
from convex_profit._engine.formulas.intervals import inside, zeros
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.rewriting import expanded, factored
from convex_profit._engine.formulas.signs import is_positive, signs
from convex_profit.errors import InputError, Undecided

# Larger expressions are left as they are, since expanding and factoring can take long.
_OPERATIONS, _DEGREE = 100, 12


class Range(NamedTuple):
    """The open interval in which `symbol` varies."""

    symbol: sympy.Symbol
    low: sympy.Expr
    high: sympy.Expr

    def sign(self, expression: sympy.Expr) -> int | None:
        """The sign of a continuous expression, if it is proved to have just one."""
        if len(plain := signs(expression)) == 1:
            return min(plain) or None
        try:
            if -1 in signs(self.low) or zeros(expression, *self):
                return None
            return sign(evaluator(expression, [self.symbol])([inside(self.low, self.high)])) or None
        except (ArithmeticError, InputError, Undecided):
            return None


def forms(expression: sympy.Expr, within: Range) -> list[sympy.Expr]:
    """Equal formulas, each of which has a value throughout the range."""
    found = [expression]
    if _is_small(expression):
        separated = expression.replace(
            lambda part: part.has(within.symbol), lambda part: _separated(part, within)
        )
        found.append(spread := expanded(separated))
        if _is_small(spread):
            logarithms = sorted(spread.atoms(sympy.log), key=sympy.default_sort_key)
            found.append(sympy.collect(spread, logarithms))
            found += [] if logarithms else _rationalized(separated, within)
    return [form for form in dict.fromkeys(found) if _has_values(form, within)]


def _has_values(form: sympy.Expr, within: Range) -> bool:
    divisors = (part.base for part in form.atoms(sympy.Pow) if -1 in signs(part.exp))
    return all(within.sign(divisor) for divisor in divisors if divisor.has(within.symbol))


def _is_small(expression: sympy.Expr) -> bool:
    exponents = [part.exp for part in expression.atoms(sympy.Pow) if part.exp.is_Rational]
    exponents += [part.exp.as_coeff_Mul()[0] for part in expression.atoms(sympy.exp)]
    mild = all(max(abs(e.p), e.q) <= _DEGREE for e in exponents)
    return mild and bool(sympy.count_ops(expression) <= _OPERATIONS)


def _is_root(part: sympy.Expr) -> bool:
    return bool(part.is_Pow and part.exp.is_Rational and not part.exp.is_Integer)


def _separated(part: sympy.Expr, within: Range) -> sympy.Expr:
    """Drop a needless Abs, split a logarithm over factors, and take powers out of a root."""
    if isinstance(part, sympy.Abs) and (side := within.sign(part.args[0])):
        return side * part.args[0]
    if not (isinstance(part, sympy.log) or _is_root(part)):
        return part
    argument = expanded(part.args[0])
    rational = argument.is_rational_function(within.symbol)
    factors = _positive_factors(argument, within) if rational else None
    if factors is None or not is_positive(factors[0][0]):
        return part
    if isinstance(part, sympy.log):
        return sympy.Add(*(times * applied(sympy.log, base) for base, times in factors))
    (scale, _), *others = factors
    above, below = part.exp.p, part.exp.q
    outside = sympy.Mul(*(base ** (times // below * above) for base, times in others))
    left = sympy.Mul(*(base ** (times % below) for base, times in others))
    return raised(scale, part.exp) * outside * raised(expanded(left), part.exp)


def _positive_factors(
    rational: sympy.Expr, within: Range
) -> list[tuple[sympy.Expr, sympy.Integer]] | None:
    """Bases and exponents: a constant, then polynomials that are positive throughout."""
    scale, rest = factored(rational).as_independent(within.symbol, as_Add=False)
    factors = []
    for factor in sympy.Mul.make_args(rest):
        base, times = factor.as_base_exp()
        if (side := within.sign(base)) is None:
            return None
        scale *= side**times
        factors.append((side * base, times))
    return [(scale, sympy.S.One), *factors]


def _rationalized(expression: sympy.Expr, within: Range) -> list[sympy.Expr]:
    """As A + B·√R with A and B factored, if the formula has one square root at most."""
    x, root = within.symbol, sympy.Dummy()
    radicals = [part for part in expression.atoms(sympy.Pow) if _is_root(part) and part.has(x)]
    if len({part.base for part in radicals}) > 1 or any(part.exp.q != 2 for part in radicals):
        return []
    radicand = radicals[0].base if radicals else sympy.S.One
    lettered = replaced(expression, {part: root**part.exp.p for part in radicals})
    if not (lettered.is_rational_function(x, root) and radicand.is_polynomial(x)):
        return []

    def halves(polynomial: sympy.Expr) -> Iterator[sympy.Expr]:
        terms = sympy.Poly(polynomial, root).terms()
        for parity in (0, 1):
            yield sum(c * radicand ** (k // 2) for (k,), c in terms if k % 2 == parity)

    (a, b), (c, d) = map(halves, lettered.as_numer_denom())
    norm = expanded(c * c - d * d * radicand)
    if norm == 0:
        return []
    plain, times_root = (
        factored(each / norm) for each in (a * c - b * d * radicand, b * c - a * d)
    )
    # A factor of B that is R, or −R, joins the root.
    times_root = times_root.replace(
        lambda part: part.is_Pow and part.base == -radicand,
        lambda part: (-1) ** part.exp * radicand**part.exp,
    )
    return [plain + times_root * sympy.sqrt(radicand)]
