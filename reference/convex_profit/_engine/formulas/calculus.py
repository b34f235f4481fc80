"""Values and derivatives of an expression, at kinks and removable singularities too.

There, each is its limit along a ray into the orthant. For a convex function a limit of
gradients is a subgradient, and for a differentiable one it is the gradient.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

import sympy

from convex_profit import limits
from convex_profit._engine.exact import Number, constant, dot, evaluator, sign, symbolic
from convex_profit._engine.exact.real import shown
from convex_profit._engine.formulas.asymptotes import FAR, extended_sign, final_sign
from convex_profit._engine.formulas.derivatives import derivative as derivative
from convex_profit._engine.formulas.faces import Ray, at
from convex_profit._engine.formulas.lines import as_line
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.pieces import is_smooth, piece
from convex_profit._engine.formulas.structure import Variables as Variables
from convex_profit.errors import InputError, Undecided

Point = Sequence[Number]
# They have no simple linear relation, so they leave every usual kink.
_STEPS = [1 + Fraction(1, 97 + i) for i in range(2 * limits.DIMENSION)]
_evaluator = lru_cache(maxsize=4096)(evaluator)


def inward(point: Point, capacity: Sequence[Fraction] | None = None) -> list[Fraction]:
    """A direction that leads from `point` into the orthant, and stays within the capacity."""
    steps = _STEPS[: len(point)]
    if capacity is None:
        return steps
    return [w if z < c else -w * bool(c) for w, z, c in zip(steps, point, capacity, strict=True)]


@lru_cache(maxsize=4096)
def function(expression: sympy.Expr, variables: Variables, *along: int) -> Callable[..., Number]:
    """The expression, differentiated by the variables at the indices `along`.

    The result takes a point, and optionally another direction for the ray.
    """

    def of_piece(point: Point, towards: Point | None = None) -> Number:
        direction = towards or inward(point)
        smooth = piece_beside(expression, variables, point, direction)
        return function(smooth, variables, *along)(point, direction)

    if along and not is_smooth(expression):
        return of_piece
    derived = derivative(expression, *(variables[i] for i in along)) if along else expression
    plain = evaluator(derived, variables)

    def continued(point: Point, towards: Point | None = None) -> Number:
        with suppress(ArithmeticError):
            return plain(point)
        if along and expression.is_Add:  # Each term's limit is far easier than that of their sum.
            with suppress(InputError, Undecided):
                parts = (function(term, variables, *along) for term in expression.args)
                return sum((part(point, towards) for part in parts), Fraction(0))
        with suppress(ArithmeticError):
            limit = constant(at(derived, _ray(variables, point, towards or inward(point))))
            if along or towards or _is_only_limit(limit, derived, variables, point):
                return limit
        place = ", ".join(f"{x} = {shown(z)}" for x, z in zip(variables, point, strict=True))
        raise InputError(f"the cost or its derivative has no finite value at {place}")

    return continued


def piece_beside(
    expression: sympy.Expr, variables: Variables, point: Point, direction: Point
) -> sympy.Expr:
    """The smooth piece that holds just past `point`."""
    return piece(expression, lambda h: _side(h, variables, point, direction))[0]


def _ray(variables: Variables, point: Point, direction: Point) -> Ray:
    steps = zip(variables, point, direction, strict=True)
    return {x: (symbolic(z), symbolic(w)) for x, z, w in steps}


def _is_only_limit(
    limit: Number, expression: sympy.Expr, variables: Variables, point: Point
) -> bool:
    """False if a ray from another side shows that there is no limit, as for x/(x + y) at 0."""
    other = [Fraction(-1 if z else 1 + i) for i, z in enumerate(point)]
    with suppress(ArithmeticError, Undecided):
        return constant(at(expression, _ray(variables, point, other))) == limit
    return True


def _side(expression: sympy.Expr, variables: Variables, point: Point, direction: Point) -> int:
    """The sign of a smooth expression just past `point`."""
    if (line := as_line(expression)) and line.x in variables:
        i = variables.index(line.x)
        return sign(line.slope * point[i] + line.offset) or sign(line.slope * direction[i])
    with suppress(ArithmeticError):
        slopes = (_evaluator(derivative(expression, x), variables)(point) for x in variables)
        if side := sign(_evaluator(expression, variables)(point)) or sign(dot(slopes, direction)):
            return side
    ray = _ray(variables, point, direction)
    with suppress(ArithmeticError, Undecided):
        slope = sum(w * derivative(expression, x) for x, (_, w) in ray.items())
        if side := extended_sign(at(expression, ray)) or extended_sign(at(slope, ray)):
            return side
    return final_sign(replaced(expression, {x: z + w / FAR for x, (z, w) in ray.items()})) or 0
