"""g*, the curve, g⁺ and ḡ of a `Cost`, from `spec` where it is a polynomial. Not public.

The properties use these in place of the engine's versions. An irrational answer is the engine's
number, confirmed by `spec`. Any other cost is the engine's alone.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache
from math import prod

import sympy

from convex_profit import spec
from convex_profit._engine.exact import Number, bounds
from convex_profit._io.vectors import vector
from convex_profit.model import costs
from convex_profit.model.costs import Cost, CurvePoint
from convex_profit.naive.adapter import confirmed, polynomial
from convex_profit.spec.reals import Real, Vector, between


def conjugate(cost: Cost, prices: Sequence[Number]) -> Number | float:
    """g*(λ)."""
    cost.within(None).require("convex")
    prices = vector(prices, cost.resources, "prices")
    return _exact(
        cost, lambda g: spec.conjugate(g, _enclosed(prices)), lambda: cost.conjugate(prices)
    )


def curve(cost: Cost, level: Fraction) -> CurvePoint:
    """The point of the balanced curve at this level."""
    point = costs.balanced_curve(cost).at(level)
    if (g := polynomial(cost)) is not None:
        for own, reference in zip(point, spec.curve(g, *_enclosed([level])), strict=True):
            confirmed(own, reference)
    return point


def truncated(cost: Cost, prices: Sequence[Number]) -> Callable[[Sequence[Number]], Number | float]:
    """g⁺ of Lemma 4.5."""
    fast, enclosed = costs.truncated(cost, prices), _enclosed(vector(prices, cost.resources))
    slow = cache(lambda g: spec.truncated(g, enclosed))
    return lambda z: _exact(cost, lambda g: slow(g)(z), lambda: fast(z))


def separable_bound(cost: Cost) -> Cost:
    """ḡ of Lemma 6.2."""
    if (g := polynomial(cost)) is None:
        return costs.separable_bound(cost)
    terms = spec.separable_bound(g).terms.items()
    total = sympy.Add(*(sympy.Rational(c) * prod(map(pow, cost.variables, k)) for k, c in terms))
    return Cost(total, cost.resources, assume=cost.assume)


def _exact(
    cost: Cost, slow: Callable[[spec.Polynomial], Number], fast: Callable[[], Number | float]
) -> Number | float:
    # The conjugate of `spec` needs a nondecreasing cost, which positive coefficients make sure of.
    if (g := polynomial(cost)) is not None and all(c > 0 for c in g.terms.values()):
        with suppress(spec.Undecided):
            answer = slow(g)
            return confirmed(fast(), answer) if isinstance(answer, Real) else answer
    return fast()


def _enclosed(numbers: Sequence[Number]) -> Vector:
    return [between(*bounds(x, 128)) for x in numbers]
