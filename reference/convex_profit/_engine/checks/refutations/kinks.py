"""Finding a kink of a formula that has too many pieces to list, and its pieces around a point."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

import sympy
from flint import arb

from convex_profit._engine.checks.outcome import Lead, Point
from convex_profit._engine.exact import ball_evaluator, evaluator, sign, symbolic
from convex_profit._engine.formulas.lines import as_line
from convex_profit._engine.formulas.nodes import rebuilt, replaced
from convex_profit._engine.formulas.pieces import is_smooth, piece
from convex_profit._engine.formulas.structure import variables_of
from convex_profit.errors import InputError


def kinks(cost: sympy.Expr) -> list[Lead]:
    """From one sample, the nearest points along each axis at which a linear condition turns."""
    variables = variables_of(cost)
    start = {x: Fraction(8 + k, 7) for k, x in enumerate(variables)}
    if is_smooth(cost):
        return []
    with suppress(ArithmeticError):
        _, switches = piece(cost, lambda h: sign(evaluator(h, variables)(list(start.values()))))
        turning = list(switches)
        return [Lead(point) for x in variables[:3] for point in _nearest(turning, start, x)]
    return []


def _nearest(switches: list[sympy.Expr], start: Point, x: sympy.Symbol) -> Iterator[Point]:
    others = {y: symbolic(z) for y, z in start.items() if y != x}
    lines = (as_line(replaced(h, others)) for h in switches)
    roots = [line.root for line in lines if line and line.slope and line.root > 0]
    if above := [root for root in roots if root >= start[x]]:
        yield start | {x: min(above)}
    if below := [root for root in roots if root < start[x]]:
        yield start | {x: max(below)}


def narrowed(node: sympy.Basic, x: sympy.Symbol, within: arb) -> sympy.Basic:
    """A formula in `x` without the cases that enclosures rule out while `x` is `within` a ball."""
    if is_smooth(node) and not node.has(sympy.Rel):
        return node

    def enclosure(part: sympy.Basic) -> arb:
        return ball_evaluator(part, [x])([within])

    arguments = [narrowed(argument, x, within) for argument in node.args]
    with suppress(InputError):  # A removable singularity has no enclosure.
        if isinstance(node, sympy.Max | sympy.Min):
            side = 1 if isinstance(node, sympy.Max) else -1
            balls = [side * enclosure(argument) for argument in arguments]
            best = max(balls, key=arb.lower)
            arguments = [a for a, ball in zip(arguments, balls, strict=True) if not ball < best]
        elif isinstance(node, sympy.Abs) and (ball := enclosure(arguments[0])) != 0:
            return arguments[0] if ball > 0 else -arguments[0] if ball < 0 else node
        elif node.is_Relational and (ball := enclosure(node)).is_exact():
            return sympy.false if ball.is_zero() else sympy.true
    return rebuilt(node.func, arguments)
