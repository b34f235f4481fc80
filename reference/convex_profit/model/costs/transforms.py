"""Costs made from a cost: the truncation g⁺ and the separable bound ḡ."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, lru_cache

import sympy

from convex_profit._engine.exact import Number
from convex_profit._engine.formulas.nodes import guarded, replaced
from convex_profit._io.vectors import vector
from convex_profit.model.costs.cost import Cost


def truncated(cost: Cost, prices: Sequence[Number]) -> Callable[[Sequence[Number]], Number]:
    """g⁺ of Lemma 4.5: each marginal until its slope reaches the price, then that tangent.

    Examples
    --------
    >>> capped = truncated(Cost("z^2"), [Fraction(2)])
    >>> print(capped([Fraction(1, 2)]), capped([Fraction(3)]))
    1/4 5
    """
    cost.within(None).require("convex", "separable")
    prices = vector(prices, cost.resources)

    @cache
    def intercept(i: int) -> Number:
        conjugate = cost.marginal(i).conjugate([prices[i]])
        assert not isinstance(conjugate, float), "finite, since some slope is above the price"
        return -conjugate

    def marginal(i: int, amount: Number) -> Number:
        """Claim B.1's f⁺."""
        if not amount or cost.marginal(i).gradient([amount])[0] <= prices[i]:
            return cost.marginal(i)([amount])
        return prices[i] * amount + intercept(i)

    # Each marginal counts g(0) once.
    surplus = (cost.dimension - 1) * cost([Fraction(0)] * cost.dimension)

    def capped(load: Sequence[Number]) -> Number:
        load = vector(load, cost.resources, "load")
        return sum((marginal(i, z) for i, z in enumerate(load)), -surplus)

    return capped


@lru_cache(maxsize=256)
def separable_bound(cost: Cost) -> Cost:
    """ḡ of Lemma 6.2, the mean of gᵢ(d·zᵢ): separable, and at least a convex g.

    Examples
    --------
    >>> separable_bound(Cost("x^2 + x*y + y^2"))
    Cost('2*x^2 + 2*y^2')
    """
    d = cost.dimension
    terms = (
        replaced(guarded(cost.marginal(i).expression), {x: d * x}) / d
        for i, x in enumerate(cost.variables)
    )
    return Cost(sympy.Add(*terms), cost.resources, assume=cost.assume)
