"""A function of one variable as analytic formulas on consecutive intervals."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import sympy

from convex_profit._engine.exact import bounds, constant, evaluator, sign
from convex_profit._engine.formulas.inversion import solutions
from convex_profit._engine.formulas.lines import as_line
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.pieces import piece
from convex_profit._engine.formulas.rewriting import expanded
from convex_profit._engine.formulas.signs import signs
from convex_profit.errors import InputError, Undecided

Z = sympy.Symbol("z", nonnegative=True)
"""The variable of every function of one variable."""

_PAST = sympy.Dummy("past", positive=True)


class Piece(NamedTuple):
    """The function is `formula` from `start` to `end`, which may be infinite."""

    start: sympy.Expr
    end: sympy.Expr
    formula: sympy.Expr


def pieces(expression: sympy.Expr) -> list[Piece]:
    """Split z ≥ 0 at the kinks of `expression`; `Undecided` if one has no closed form."""
    merged: list[Piece] = []
    for part in _resolved(Piece(sympy.S.Zero, sympy.oo, expression)):
        if merged and merged[-1].formula == part.formula:
            part = part._replace(start=merged.pop().start)
        merged.append(part)
    # A root hides a kink where its argument touches zero, as in sqrt(z^2 - 2*z + 1).
    return [each for part in merged for each in _split(part, _radicands(part.formula))]


def inside(start: sympy.Expr, end: sympy.Expr, share: Fraction = Fraction(1, 2)) -> Fraction:
    """A rational strictly between the two, about this share of the way."""
    low = constant(start)
    if end is sympy.oo:
        return math.ceil(bounds(low)[1]) + 2 * share
    high, bits = constant(end), 40
    while (left := bounds(low, bits)[1]) >= (right := bounds(high, bits)[0]):
        bits *= 2
    return left + share * (right - left)


def zeros(f: sympy.Expr, x: sympy.Symbol, start: sympy.Expr, end: sympy.Expr) -> list[sympy.Expr]:
    """Points strictly between `start` ≥ 0 and `end`, among which is every isolated zero of f."""
    if (line := as_line(f)) and line.x == x:
        root = line.root
        is_inside = constant(start) < root and (end is sympy.oo or root < constant(end))
        return [sympy.Rational(root)] if is_inside else []
    shifted = replaced(f, {x: start + _PAST})
    if 0 not in signs(shifted) or 0 not in signs(expanded(shifted)):
        return []
    candidates = solutions(f, x, sympy.S.Zero)
    if candidates is None:
        raise Undecided("a kink of the cost has no closed form")
    found = []
    for candidate in candidates:
        try:
            point = constant(candidate)
        except (ArithmeticError, InputError):  # It is not a real number.
            continue
        if constant(start) < point and (end is sympy.oo or point < constant(end)):
            found.append(candidate)
    return found


def _resolved(whole: Piece) -> list[Piece]:
    """The case at one point holds throughout, unless one of its conditions has a zero."""
    done, pending = [], [whole]
    while pending:
        part = pending.pop()
        formula, switches = _case_at(part.formula, inside(part.start, part.end))
        splits = (_split(part, [h]) for h in switches)
        if smaller := next((each for each in splits if len(each) > 1), None):
            pending += reversed(smaller)
        else:
            done.append(part._replace(formula=formula))
    return done


def _case_at(expression: sympy.Expr, point: Fraction) -> tuple[sympy.Expr, Iterator[sympy.Expr]]:
    try:
        return piece(expression, lambda h: sign(evaluator(h, [Z])([point])))
    except ArithmeticError:
        raise Undecided("a condition of the cost has a singularity") from None


def _radicands(formula: sympy.Expr) -> list[sympy.Expr]:
    found = [part.base for part in formula.atoms(sympy.Pow) if not part.exp.is_Integer]
    found += [part.args[0] - 1 for part in formula.atoms(sympy.acosh)]
    return sorted((base for base in found if base.has(Z)), key=sympy.default_sort_key)


def _split(part: Piece, switches: list[sympy.Expr]) -> list[Piece]:
    points = {x for f in switches for x in zeros(f, Z, part.start, part.end)}
    ordered = sorted(sorted(points, key=sympy.default_sort_key), key=constant)
    ends = [part.start]
    for point in ordered:
        if constant(point) != constant(ends[-1]):
            ends.append(point)
    return [Piece(start, end, part.formula) for start, end in pairwise([*ends, part.end])]
