"""The conjugate of a function of one variable, as a formula in the price."""

from itertools import pairwise
from typing import NamedTuple

import sympy

from convex_profit._engine.conjugates.line import Arc, Line
from convex_profit._engine.exact import constant, evaluator
from convex_profit._engine.formulas.asymptotes import INFINITIES, extended
from convex_profit._engine.formulas.derivatives import derivative
from convex_profit._engine.formulas.intervals import Z
from convex_profit._engine.formulas.inversion import solutions
from convex_profit._engine.formulas.nodes import Max, replaced
from convex_profit._engine.formulas.rewriting import joined
from convex_profit._engine.formulas.signs import is_positive
from convex_profit._engine.formulas.structure import is_constant
from convex_profit._engine.formulas.syntax.printing import to_text
from convex_profit._engine.formulas.tidying import Range, forms
from convex_profit.errors import Undecided

_READABLE = 400
"""Characters in one case of a formula."""

_PIECES = 32
"""Pieces of a function whose conjugate is sought as a formula."""

_GAP = sympy.Dummy("gap", positive=True)


class Partial(NamedTuple):
    """The conjugate is `value` where every one of `conditions` holds, and +∞ elsewhere."""

    value: sympy.Expr
    conditions: tuple[sympy.Basic, ...] = ()


def line_formula(line: Line, price: sympy.Symbol) -> Partial | None:
    """The formula, if each piece's slope has an inverse in closed form, and a short one."""
    if len(line.arcs) > _PIECES:
        return None
    cases: list[tuple[sympy.Expr, sympy.Basic]] = []
    reached = -sympy.oo
    for arc in line.arcs:
        # Over the prices that the slope jumps across, the maximizer stays at the kink.
        if extended(arc.first_slope) > extended(reached):
            cases.append((price * arc.start - arc.first_value, price <= arc.first_slope))
        reached = arc.last_slope
        if extended(arc.first_slope) < extended(reached):
            if (more := _arc_cases(arc, price)) is None:
                return None
            cases += more
    if any(len(to_text(part)) > _READABLE for case in cases for part in case):
        return None
    value, domain = cases.pop()
    piecewise = sympy.Piecewise(*cases, (value, True))
    if len(line.arcs) == len(cases) == 1:
        piecewise = _clamped(value, price, line.arcs[0].first_slope) or piecewise
    return Partial(piecewise, () if reached is sympy.oo else (domain,))


def _arc_cases(arc: Arc, price: sympy.Symbol) -> list[tuple[sympy.Expr, sympy.Basic]] | None:
    """λz − g(z) at the inverse slope."""
    if arc.inverse is None:
        return None
    load = replaced(arc.inverse, {arc.excess: price - arc.base})
    raw = price * load - replaced(arc.formula, {Z: load})
    cases = []
    for low, high in pairwise([arc.first_slope, *_turns(load, price, arc), arc.last_slope]):
        if (value := _shortest(raw, price, low, high)) is None:
            return None
        if _has_value(value, price, high):
            cases.append((value, price <= high))
        elif high is not arc.last_slope:
            return None
        else:
            cases.append((value, price < high))
            if high is not sympy.oo and arc.last_level is not sympy.oo:
                cases.append((arc.last_level, price <= high))
    return cases


def _turns(load: sympy.Expr, price: sympy.Symbol, arc: Arc) -> list[sympy.Expr]:
    """The prices at which an odd root changes sign; each side reads better on its own."""
    points: set[sympy.Expr] = set()
    for part in load.atoms(sympy.sign):
        if is_constant(derivative(part.args[0], price)):
            points.update(solutions(part.args[0], price, sympy.S.Zero) or ())
    low, high = extended(arc.first_slope), extended(arc.last_slope)
    return sorted((point for point in points if low < constant(point) < high), key=constant)


def _shortest(
    raw: sympy.Expr, price: sympy.Symbol, low: sympy.Expr, high: sympy.Expr
) -> sympy.Expr | None:
    """The best form for prices between `low` and `high`, measured from either end or from zero."""
    zero = sympy.S.Zero
    views = [
        (end, side, zero, high - low)
        for end, side in ((low, 1), (high, -1))
        if end not in INFINITIES
    ]
    views += [(zero, 1, low, high)] if is_positive(low) else []
    found = [] if views else forms(raw, Range(price, low, high))
    for origin, side, *ends in views:
        within = Range(_GAP, *ends)
        for form in forms(replaced(raw, {price: origin + side * _GAP}), within):
            found.append(replaced(form, {_GAP: side * (price - origin)}))
    return min(map(joined, found), key=lambda form: len(to_text(form)), default=None)


def _has_value(value: sympy.Expr, price: sympy.Symbol, end: sympy.Expr) -> bool:
    """Whether a formula has a value at the end of its range. By continuity it is right then."""
    if end in INFINITIES:
        return False
    try:
        evaluator(value, [price])([constant(end)])
    except (ArithmeticError, Undecided):
        return False
    return True


def _clamped(value: sympy.Expr, price: sympy.Symbol, start: sympy.Expr) -> sympy.Expr | None:
    """One formula for the prices on both sides of the first slope, as in Max(0, p)^2/4."""
    if value.count(price) != 1 or not _has_value(value, price, start):
        return None
    shifted = replaced(value, {price: start + _GAP})
    return replaced(shifted, {_GAP: Max(price - start, 0)})
