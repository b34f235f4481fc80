"""Splitting a cost into independent blocks, and choosing a method for each."""

from collections.abc import Sequence
from functools import lru_cache

import sympy

from convex_profit._engine.conjugates.enclosure import Enclosed
from convex_profit._engine.conjugates.line import line
from convex_profit._engine.conjugates.peak import UNBOUNDED, ZERO, Method, Peak, highest
from convex_profit._engine.conjugates.polyhedral import Polyhedral
from convex_profit._engine.conjugates.ridge import Ridge, ridge
from convex_profit._engine.conjugates.structure import blocks, marginals
from convex_profit._engine.exact import Number, constant, dot, simplest
from convex_profit._engine.formulas.pieces import KINKS
from convex_profit._engine.formulas.structure import Variables, degree
from convex_profit._engine.maximizing import Tangents, model_peak


def solve(expression: sympy.Expr, variables: Variables, prices: Sequence[Number]) -> Peak:
    """The conjugate of a convex expression: the sum of its blocks' conjugates."""
    if not variables:
        return Peak(-constant(expression), ())
    total: Number = ZERO
    load: dict[int, Number] = {}
    for method, indices in _plan(expression, variables):
        peak = method([prices[i] for i in indices])
        if isinstance(peak.value, float):
            return UNBOUNDED
        # An enclosure has no equation, so trying to prove it rational would be in vain.
        is_enclosure = isinstance(method, Enclosed) and peak.load is None
        total = total + (peak.value if is_enclosure else simplest(peak.value))
        load |= zip(indices, peak.load or (), strict=False)
    complete = len(load) == len(variables)
    return Peak(total, tuple(load[i] for i in sorted(load)) if complete else None)


def _solve_exactly(
    expression: sympy.Expr, variables: Variables, prices: Sequence[Number]
) -> Peak | None:
    if any(isinstance(method, Enclosed) for method, _ in _plan(expression, variables)):
        return None
    return solve(expression, variables, prices)


@lru_cache(maxsize=1024)
def _plan(expression: sympy.Expr, variables: Variables) -> list[tuple[Method, list[int]]]:
    return [
        (_method(part, own), [variables.index(x) for x in own])
        for part, own in blocks(expression, variables)
    ]


def _method(expression: sympy.Expr, variables: Variables) -> Method:
    if degree(expression) <= 2 and not expression.has(*KINKS):
        return _quadratic(expression, variables)
    if degree(expression) <= 1:
        return Polyhedral(expression, variables)
    if len(variables) == 1 and (found := line(expression, variables[0])):
        return found
    if len(variables) > 1 and (shape := ridge(expression, variables)):
        return _along_axes(expression, variables, shape)
    return Enclosed(expression, variables, solve, _solve_exactly)


def _quadratic(expression: sympy.Expr, variables: Variables) -> Method:
    """The method for a quadratic, singular or not, which is its own model."""
    start, slope, hessian = Tangents(expression, variables).taylor

    def method(prices: Sequence[Number]) -> Peak:
        (*load, _), unbounded = model_peak(prices, [(slope, -start)], hessian)
        excess = [price - b for price, b in zip(prices, slope, strict=True)]
        return UNBOUNDED if unbounded else Peak(dot(excess, load) / 2 - start, tuple(load))

    return method


def _along_axes(expression: sympy.Expr, variables: Variables, shape: Ridge) -> Method:
    """The method for a function of one linear form."""
    axes = marginals(expression, variables)

    def alone(index: int, price: Number) -> Peak:
        value, load = solve(axes[index], (variables[index],), [price])
        zeros = (ZERO,) * len(variables)
        return Peak(value, load and (*zeros[:index], *load, *zeros[index + 1 :]))

    def method(prices: Sequence[Number]) -> Peak:
        if not shape.is_balanced(prices):
            return UNBOUNDED
        return highest(alone(i, price) for i, price in enumerate(prices))

    return method
