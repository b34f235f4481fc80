"""Choosing a method for each block of a cost."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

import sympy
from flint import ctx

from convex_profit.costs.calculus import KINKS, Variables, function
from convex_profit.costs.conjugate.line import line
from convex_profit.costs.conjugate.newton import Newton
from convex_profit.costs.conjugate.peak import UNBOUNDED, ZERO, Method, Peak
from convex_profit.costs.conjugate.pieces import Z
from convex_profit.costs.conjugate.quadratic import Quadratic
from convex_profit.costs.conjugate.structure import blocks, degree
from convex_profit.errors import Undecided
from convex_profit.exact import Number, Real, dot, simplest
from convex_profit.exact.real import to_fraction


def peak(expression: sympy.Expr, variables: Variables, prices: Sequence[Number]) -> Peak:
    """The conjugate of a sum of independent blocks is the sum of their conjugates."""
    total: Number = ZERO
    for method, indices in _plan(expression, variables):
        value = method([prices[i] for i in indices]).value
        if isinstance(value, float):
            return UNBOUNDED
        total = total + value
    return Peak(simplest(total))


@lru_cache(maxsize=1024)
def _plan(expression: sympy.Expr, variables: Variables) -> list[tuple[Method, list[int]]]:
    return [
        (_method(part, own), [variables.index(x) for x in own])
        for part, own in blocks(expression, variables)
    ]


def _method(expression: sympy.Expr, variables: Variables) -> Method:
    if degree(expression) <= 2 and not expression.has(*KINKS):
        return Quadratic(expression, variables)
    if len(variables) == 1 and (found := line(expression.xreplace({variables[0]: Z}))):
        return found
    newton = Newton(expression, variables)

    def method(prices: Sequence[Number]) -> Peak:
        def refine(bits: int) -> tuple[Fraction, Fraction]:
            estimate = newton.estimate(prices, bits, first.load if first else None)
            if estimate is None:
                raise Undecided("the conjugate was not found")
            with ctx.workprec(2 * bits):
                ends = estimate.enclosure.lower(), estimate.enclosure.upper()
            return to_fraction(ends[0]), to_fraction(ends[1])

        first = newton.estimate(prices, 64)
        if first is None:
            raise Undecided("the conjugate was not found")
        load = tuple(to_fraction(z).limit_denominator(10**4) for z in first.load)
        slopes = [function(expression, variables, i)(load) for i in range(len(load))]
        if all(s == p if z else s >= p for z, s, p in zip(load, slopes, prices, strict=True)):
            return Peak(dot(prices, load) - function(expression, variables)(load), load)
        return Peak(Real.between(refine))

    return method
