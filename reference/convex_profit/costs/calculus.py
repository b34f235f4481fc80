"""Values and derivatives of an expression, at kinks and removable singularities too.

There, each is its limit along a fixed ray into the orthant. For a convex function a limit of
gradients is a subgradient, and for a differentiable one it is the gradient.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache

import sympy

from convex_profit.errors import InputError, Undecided
from convex_profit.exact import Number, constant, dot, evaluator, sign, symbolic

Variables = tuple[sympy.Symbol, ...]
KINKS = (sympy.Max, sympy.Min, sympy.Abs, sympy.Piecewise)

_STEP = sympy.Dummy("step", positive=True)


@lru_cache(maxsize=4096)
def derivative(expression: sympy.Expr, variable: sympy.Symbol) -> sympy.Expr:
    """The partial derivative wherever no kink is."""
    # SymPy differentiates Abs as a complex modulus unless it can tell that the argument is real.
    real = expression.replace(sympy.Abs, lambda x: sympy.Piecewise((x, x >= 0), (-x, True)))
    return real.diff(variable)


@lru_cache(maxsize=4096)
def function(
    expression: sympy.Expr, variables: Variables, *along: int
) -> Callable[[Sequence[Number]], Number]:
    """The expression, differentiated by the variables at the indices `along`, as a function."""
    if along and expression.has(*KINKS):
        return lambda z: function(_piece(expression, variables, z), variables, *along)(z)
    derived = expression
    for index in along:
        derived = derivative(derived, variables[index])
    plain = evaluator(derived, variables)

    def continued(point: Sequence[Number]) -> Number:
        try:
            return plain(point)
        except ArithmeticError:
            return _limit(derived, variables, point)

    return continued


def _direction(dimension: int) -> list[Fraction]:
    """Entries with no simple linear relation, so that the ray leaves every usual kink."""
    return [1 + Fraction(1, 97 + i) for i in range(dimension)]


def _on_ray(expression: sympy.Expr, variables: Variables, point: Sequence[Number]) -> sympy.Expr:
    steps = zip(variables, point, _direction(len(point)), strict=True)
    return expression.xreplace({x: symbolic(z) + _STEP * symbolic(w) for x, z, w in steps})


def _limit(expression: sympy.Expr, variables: Variables, point: Sequence[Number]) -> Number:
    try:
        ray = _on_ray(_piece(expression, variables, point), variables, point)
        return constant(sympy.limit(ray, _STEP, 0, "+"))
    except (ArithmeticError, ValueError, NotImplementedError, sympy.PoleError) as error:
        place = ", ".join(f"{x} = {z}" for x, z in zip(variables, point, strict=True))
        raise InputError(f"the cost or its derivative has no finite value at {place}") from error


def _side(expression: sympy.Expr, variables: Variables, point: Sequence[Number]) -> int:
    """The sign of a smooth expression just past `point` on the ray."""
    try:
        if side := sign(evaluator(expression, variables)(point)):
            return side
        slopes = [evaluator(derivative(expression, x), variables)(point) for x in variables]
        if side := sign(dot(slopes, _direction(len(point)))):
            return side
    except ArithmeticError:
        pass
    if sympy.expand(expression) == 0:
        return 0
    ray = sympy.expand(_on_ray(expression, variables, point))
    if side := sign(constant(sympy.limit(sympy.sign(ray.as_leading_term(_STEP)), _STEP, 0, "+"))):
        return side
    raise Undecided("cannot tell which piece of the cost applies at a kink")


def _piece(node: sympy.Basic, variables: Variables, point: Sequence[Number]) -> sympy.Basic:
    """The smooth formula, or the truth value, that holds just past `point` on the ray."""
    if isinstance(node, sympy.Piecewise):
        for value, condition in node.args:
            if _piece(condition, variables, point):
                return _piece(value, variables, point)
        return sympy.nan
    if not (node.has(*KINKS) or isinstance(node, sympy.logic.boolalg.Boolean)) or node.is_Atom:
        return node
    parts = [_piece(part, variables, point) for part in node.args]
    if node.is_Relational:
        return node.func(_side(parts[0] - parts[1], variables, point), 0)
    if isinstance(node, sympy.Abs):
        return parts[0] * _side(parts[0], variables, point)
    if isinstance(node, sympy.Max | sympy.Min):
        best, wanted = parts[0], 1 if isinstance(node, sympy.Max) else -1
        for part in parts[1:]:
            if _side(part - best, variables, point) == wanted:
                best = part
        return best
    return node.func(*parts)
