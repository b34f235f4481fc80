"""Limits at infinity. A formula is cut into smooth pieces, and each piece's limit is taken."""

import math
from contextlib import suppress
from functools import lru_cache

import sympy

from convex_profit._engine.exact import Number, constant, sign
from convex_profit._engine.exact.sealing import NOT_FINITE
from convex_profit._engine.formulas import gruntz
from convex_profit._engine.formulas.nodes import rebuilt
from convex_profit._engine.formulas.pieces import SIGNS, Region, cases
from convex_profit._engine.formulas.rewriting import expanded
from convex_profit._engine.formulas.signs import signs
from convex_profit._engine.formulas.structure import is_constant
from convex_profit.errors import InputError, LimitError, Undecided

FAR = sympy.Dummy("t", positive=True)
"""The variable that tends to infinity."""

INFINITIES = (sympy.oo, -sympy.oo)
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
    return min(signs(leading)) if len(signs(leading)) == 1 else None


def _leading(expression: sympy.Expr) -> sympy.Expr:
    """Free of `FAR`, and with the final sign of `expression` wherever it is not zero itself."""
    if (term := _highest_power(expression)) is not None:
        return term[0]
    return _smooth_limit(expression) or _smooth_limit(1 / expression)


def _may_last(region: Region) -> bool:
    return all(final_sign(h) in (None, *SIGNS[relation]) for h, relation in region)


def _lasting(region: Region) -> sympy.Basic:
    """The parameters at which `region` holds in the end. On its border, continuity decides."""
    return sympy.And(
        *(rebuilt(_RELATIONS[each], [_leading(h), sympy.S.Zero]) for h, each in region)
    )


def _smooth_limit(expression: sympy.Expr) -> sympy.Expr:
    if (limit := _try_limit(expression)) is None:
        raise Undecided("a limit of the cost was not found")
    return limit


@lru_cache(maxsize=4096)
def _try_limit(expression: sympy.Expr) -> sympy.Expr | None:
    if expression.has(sympy.I, *NOT_FINITE):
        return None
    if (term := _highest_power(expression)) is not None:
        scale, power = term
        if power <= 0:
            return scale if power == 0 else sympy.S.Zero
        return min(signs(scale)) * sympy.oo if len(signs(scale)) == 1 else None
    with suppress(LimitError):
        limit = gruntz.limit(expression, FAR)
        if limit in INFINITIES or not limit.has(sympy.I, *NOT_FINITE):
            return limit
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
