"""An expression on a face of the orthant, or at a point.

Values go in from the leaves up. Only a part that is left without a value, as x·log(x) is at 0, is
replaced by its limit, so the kinks around it stay as they are.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

import sympy

from convex_profit._engine.exact import constant
from convex_profit._engine.formulas.asymptotes import FAR, INFINITIES, at_infinity
from convex_profit._engine.formulas.nodes import rebuilt, replaced
from convex_profit._engine.formulas.structure import is_constant, variables_of
from convex_profit.errors import InputError, Undecided

Ray = Mapping[sympy.Symbol, tuple[sympy.Expr, sympy.Expr | int]]
"""For some variables, a value and the direction from which it is approached."""

_SINGULAR = sympy.zoo
"""Stands for a part that seems infinite. Its limit is taken together with what surrounds it."""


def face(expression: sympy.Expr, unused: Iterable[sympy.Symbol]) -> sympy.Expr:
    """`expression` where these variables are zero; `InputError` if it has no finite value there."""
    names = list(unused)
    with suppress(ArithmeticError):
        if (found := at(expression, dict.fromkeys(names, (sympy.S.Zero, 1)))) not in INFINITIES:
            return found
    raise InputError(f"the cost has no finite value at {', '.join(f'{x} = 0' for x in names)}")


def at(node: sympy.Basic, ray: Ray) -> sympy.Basic:
    """`node` at the ray's start, which may be ±∞; `ArithmeticError` if it is not real there."""
    value = _at(node, _steps(node, ray))
    return _limit(node, ray) if value is _SINGULAR else value


def _steps(node: sympy.Basic, ray: Ray) -> tuple[Any, ...]:
    return tuple((x, ray[x]) for x in variables_of(node) if x in ray)


@lru_cache(maxsize=2**14)
def _at(node: sympy.Basic, steps: tuple[Any, ...]) -> sympy.Basic:
    ray = dict(steps)
    if node.is_Symbol or not ray:
        return ray[node][0] if ray else node
    if isinstance(node, sympy.Piecewise):
        return _tiers(node, ray)
    parts = [_finite(part, ray) for part in node.args]
    singular = [old for old, new in zip(node.args, parts, strict=True) if new is _SINGULAR]
    if not singular:
        return _checked(rebuilt(node.func, parts), parts)
    if not isinstance(node, sympy.Expr):
        raise ArithmeticError("a condition compares what has no value")
    rest = [part for part in parts if part is not _SINGULAR]
    if node.is_Add and len(singular) > 1:
        limit = _limit(sympy.Add(*singular), ray)
        return _SINGULAR if limit in INFINITIES else sympy.Add(limit, *rest)
    if node.is_Add or (node.is_Mul and 0 not in rest):
        return _SINGULAR
    return _limit(node, ray)


def _finite(node: sympy.Basic, ray: Ray) -> sympy.Basic:
    with suppress(Undecided):
        return _SINGULAR if (value := _at(node, _steps(node, ray))) in INFINITIES else value
    return _SINGULAR


def _checked(value: sympy.Basic, parts: list[sympy.Basic]) -> sympy.Basic:
    """`ArithmeticError` outside the domain of a root or logarithm."""
    if value.has(sympy.nan, sympy.zoo, *INFINITIES):
        return _SINGULAR
    if value.has(sympy.I):
        raise ArithmeticError("a value is not real")
    try:
        if is_constant(value):
            constant(value)
    except ArithmeticError:
        if constant(parts[0]):  # Else it is a pole at a zero in disguise, as log(4) − 2·log(2).
            raise
        return _SINGULAR
    return value


def _tiers(node: sympy.Piecewise, ray: Ray) -> sympy.Expr:
    tiers = []
    for value, test in node.args:
        if is_constant(test := at(test, ray)):
            test = sympy.true if constant(test) else sympy.false
        if test is not sympy.false:
            tiers.append((at(value, ray), test))
        if test is sympy.true:
            break
    if len(tiers) > 1 and any(value in INFINITIES for value, _ in tiers):
        raise ArithmeticError("a piece is infinite")
    return sympy.Piecewise(*tiers)


def _limit(node: sympy.Expr, ray: Ray) -> sympy.Expr:
    others = {x: sympy.Dummy(positive=True) for x in variables_of(node) if x not in ray}
    moved = {x: start + direction / FAR for x, (start, direction) in ray.items()}
    limit = at_infinity(replaced(node, others | moved))
    return replaced(limit, {dummy: x for x, dummy in others.items()})
