"""Forming and changing expressions, with each choice between cases made in exact arithmetic.

Use `replaced` where SymPy has `xreplace`, and pass what SymPy has rewritten through `guarded`.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from convex_profit._engine.exact.sealing import NOT_FINITE, formed, sealed
from convex_profit._engine.formulas.signs import Signs, difference_signs, signs, symbols_of

_TRUE_AT = {">": {1}, ">=": {0, 1}, "<": {-1}, "<=": {-1, 0}, "==": {0}, "!=": {-1, 1}}


class _Extreme:
    """Drops the arguments that plainly never win. SymPy compares them slowly, and in floats."""

    is_number = False
    args: tuple[sympy.Expr, ...]
    _side: int

    def __new__(cls, *arguments: Any, evaluate: bool = True) -> Any:
        kept = list(map(sympy.S, arguments))
        if evaluate:
            flat = (part for each in kept for part in (each.args if type(each) is cls else [each]))
            kept = _winners(list(dict.fromkeys(flat)), cls._side)
        return super().__new__(cls, *kept, evaluate=False)  # type: ignore[call-arg]


class Max(_Extreme, sympy.Max):  # type: ignore[misc]
    """The largest of its arguments."""

    _side = 1


class Min(_Extreme, sympy.Min):  # type: ignore[misc]
    """The least of its arguments."""

    _side = -1


def _winners(arguments: list[sympy.Expr], side: int) -> list[sympy.Expr]:
    if any(each.has(sympy.I, sympy.nan, sympy.zoo) for each in arguments):
        raise ValueError("only real values can be compared")
    kept: list[sympy.Expr] = []
    for new in sympy.ordered(arguments):
        gaps = [difference_signs(new, old) for old in kept]
        if all(side in gap for gap in gaps):
            kept = [*(old for old, gap in zip(kept, gaps, strict=True) if -side in gap), new]
    return kept


def rebuilt(kind: Any, arguments: Sequence[sympy.Basic]) -> sympy.Basic:
    """The node of this kind, which is one of SymPy's classes, with these arguments."""
    if issubclass(kind, sympy.Max | sympy.Min):
        return (Max if issubclass(kind, sympy.Max) else Min)(*arguments)
    if issubclass(kind, sympy.Rel | sympy.Abs | sympy.sign):
        is_real = not any(each.has(sympy.I, *NOT_FINITE) for each in arguments)
        if is_real and issubclass(kind, sympy.Rel):
            return _comparison(kind, *arguments)
        if is_real:
            return _by_sign(kind, arguments[0], signs(arguments[0]))
    return formed(kind, arguments)


def _comparison(kind: Any, left: sympy.Expr, right: sympy.Expr) -> sympy.Basic:
    truths = {side in _TRUE_AT[kind.rel_op] for side in difference_signs(left, right)}
    return sympy.S(truths.pop()) if len(truths) == 1 else kind(left, right, evaluate=False)


def _by_sign(kind: Any, argument: sympy.Expr, sides: Signs) -> sympy.Expr:
    if kind is sympy.sign:
        return sympy.S(*sides) if len(sides) == 1 else kind(argument)
    if not {-1, 1} <= sides:
        return sum(sides) * argument
    # SymPy takes the modulus of what it cannot tell to be real.
    return kind(argument, evaluate=bool(symbols_of(argument) and argument.is_extended_real))


def replaced(node: sympy.Basic, values: Mapping[sympy.Basic, Any]) -> sympy.Basic:
    """`node` with these values in the place of these parts."""
    done = {old: sympy.S(new) for old, new in values.items()}

    def visit(part: sympy.Basic) -> sympy.Basic:
        if part not in done:
            arguments = tuple(map(visit, part.args))
            done[part] = part if arguments == part.args else rebuilt(part.func, arguments)
        return done[part]

    return visit(node)


def guarded(node: sympy.Basic) -> sympy.Basic:
    """An expression of SymPy's own making, with its constants sealed and its maxima ours."""
    return sealed(node, rebuilt)
