"""The one routine for limits. It cuts a formula into smooth pieces, and bounds SymPy's effort."""

import math
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

import sympy
from sympy.series.gruntz import gruntz

from convex_profit._engine.exact import Number, constant, evaluator, sign, simplest, symbolic
from convex_profit._engine.formulas.effort import bounded
from convex_profit._engine.formulas.pieces import SIGNS, Region, cases
from convex_profit._engine.formulas.rewriting import expanded, exponential_form
from convex_profit._engine.formulas.structure import is_constant
from convex_profit.errors import InputError, Undecided

FAR = sympy.Dummy("t", positive=True)
"""The variable that tends to infinity."""

INFINITIES = (sympy.oo, -sympy.oo)
_NEAR, _ORDERS = sympy.Dummy("s", positive=True), 8
_RELATIONS = {">": sympy.Gt, ">=": sympy.Ge, "=": sympy.Eq, "!=": sympy.Ne}


def extended(value: sympy.Expr) -> Number | float:
    """A constant as a number, with `math.inf` for infinity."""
    if value in INFINITIES:
        return math.inf if value is sympy.oo else -math.inf
    return constant(value)


def extended_sign(value: sympy.Expr) -> int:
    """The sign of a constant, which may be infinite."""
    return 1 if value is sympy.oo else -1 if value is -sympy.oo else sign(constant(value))


@lru_cache(maxsize=4096)
def at_infinity(expression: sympy.Expr) -> sympy.Expr:
    """The limit as `FAR` grows, or `Undecided`. Other symbols are parameters."""
    found = [(_smooth_limit(value), part) for part, value in cases(expression, (), _may_last)]
    if len({limit for limit, _ in found}) == 1:
        return found[0][0]
    if any(limit in INFINITIES for limit, _ in found):
        raise Undecided("a limit of the cost is infinite at some loads only")
    *tiers, (last, _) = [(limit, _lasting(part)) for limit, part in found]
    return sympy.Piecewise(*tiers, (last, True))


def final_sign(expression: sympy.Expr) -> int | None:
    """The sign of a smooth formula once `FAR` is large; None if the parameters decide it."""
    leading = _leading(expression)
    if is_constant(leading):
        return extended_sign(leading)
    return 1 if leading.is_positive else -1 if leading.is_negative else None


def _leading(expression: sympy.Expr) -> sympy.Expr:
    """Free of `FAR`, and with the final sign of `expression` wherever it is not zero itself."""
    if (term := _highest_power(expression)) is not None:
        return term[0]
    return _smooth_limit(expression) or _smooth_limit(1 / expression)


def _may_last(region: Region) -> bool:
    return all(final_sign(h) in (None, *SIGNS[relation]) for h, relation in region)


def _lasting(region: Region) -> sympy.Basic:
    """The parameters at which `region` holds in the end. On its border, continuity decides."""
    return sympy.And(*(_RELATIONS[relation](_leading(h), 0) for h, relation in region))


def _smooth_limit(expression: sympy.Expr) -> sympy.Expr:
    if (limit := _try_limit(expression)) is None:
        raise Undecided("a limit of the cost was not found")
    return limit


@lru_cache(maxsize=4096)
def _try_limit(expression: sympy.Expr) -> sympy.Expr | None:
    # SymPy gives up in many ways.
    with suppress(Exception):
        if (term := _highest_power(expression)) is not None:
            limit = term[0] * (sympy.oo if term[1] > 0 else int(term[1] == 0))
        elif (limit := _by_derivatives(expression)) is None:
            limit = bounded(gruntz)(exponential_form(expression), FAR, sympy.oo)
        if limit in INFINITIES or not limit.has(sympy.nan, sympy.zoo, *INFINITIES, sympy.I, FAR):
            return limit
    return None


@bounded
def _by_derivatives(expression: sympy.Expr) -> sympy.Expr | None:
    """L'Hôpital's rule in 1/`FAR`. It is quick, and settles the usual 0/0."""
    above, below = expression.xreplace({FAR: 1 / _NEAR}).as_numer_denom()
    top: Number = Fraction(0)
    with suppress(ArithmeticError, InputError):  # It has a singularity, or a parameter.
        for _ in range(_ORDERS):
            if bottom := evaluator(below, [_NEAR])([Fraction(0)]):
                if top:
                    return sign(top * bottom) * sympy.oo
                return symbolic(simplest(evaluator(above, [_NEAR])([Fraction(0)]) / bottom))
            top = top or evaluator(above, [_NEAR])([Fraction(0)])
            above, below = above.diff(_NEAR), below.diff(_NEAR)
    return None


@lru_cache(maxsize=4096)
def _highest_power(expression: sympy.Expr) -> tuple[sympy.Expr, sympy.Rational] | None:
    """The first c and k, if `expression` is a sum of terms c·`FAR`^k."""
    sums: dict[sympy.Rational, list[sympy.Expr]] = {}
    for term in sympy.Add.make_args(expanded(expression)):
        scale, rest = term.as_independent(FAR, as_Add=False)
        base, power = rest.as_base_exp() if term.has(FAR) else (FAR, sympy.S.Zero)
        if base != FAR or not power.is_Rational:
            return None
        sums.setdefault(power, []).append(scale)
    for power in sorted(sums, reverse=True):
        scale = sympy.Add(*sums[power])
        try:
            if not is_constant(scale) or constant(scale):
                return scale, power
        except (ArithmeticError, InputError):
            return None
    return sympy.S.Zero, sympy.S.Zero
