"""Costs that are polynomials with rational coefficients."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property, partial
from itertools import combinations
from math import prod
from typing import Any

from .reals import Number, Vector, solve


class Polynomial:
    """A cost g on d resources. `{(2, 0): 1, (1, 1): 3}` is x² + 3xy: powers to coefficients.

    It must be convex and nondecreasing, with g(0) = 0. This is not checked.
    """

    def __init__(self, terms: Mapping[Any, Number]) -> None:
        (self.d,) = {len(powers) for powers in terms}
        self.terms = {powers: Fraction(c, 1) for powers, c in terms.items() if c}  # No floats.

    def __call__(self, z: Vector) -> Number:
        terms = (c * prod(map(pow, z, powers)) for powers, c in self.terms.items())
        return sum(terms, Fraction(0))

    def gradient(self, z: Vector) -> Vector:
        return tuple(derivative(z) for derivative in self.partials)

    @cached_property
    def partials(self) -> list["Polynomial"]:
        """The partial derivatives, one for each resource."""
        lowered = (
            {(*k[:i], k[i] - 1, *k[i + 1 :]): c * k[i] for k, c in self.terms.items() if k[i]}
            for i in range(self.d)
        )
        return [Polynomial({(0,) * self.d: 0, **terms}) for terms in lowered]

    @cached_property
    def marginals(self) -> list["Polynomial"]:
        """gᵢ of Definition 2.2, for each i: the cost of resource i while the others are unused."""
        alone = (
            {(k[i],): c for k, c in self.terms.items() if k[i] == sum(k)} for i in range(self.d)
        )
        return [Polynomial({(0,): Fraction(0)} | terms) for terms in alone]

    @cached_property
    def curved(self) -> dict[int, Fraction]:
        """The terms of degree 2 and more of a polynomial in one variable."""
        return {k: c for (k,), c in self.terms.items() if k > 1}

    @cached_property
    def rescalings(self) -> dict[int, tuple[int, Fraction]]:
        """For each i that has one, an earlier j and a rational r with gᵢ(t) = gⱼ(r·t) + linear."""
        found = {}
        for (j, b), (i, a) in combinations(enumerate(h.curved for h in self.marginals), 2):
            if a and a.keys() == b.keys():
                r = solve(partial(pow, exp=max(a)), a[max(a)] / b[max(a)])
                if isinstance(r, Fraction) and all(a[k] == b[k] * r**k for k in a):
                    found[i] = j, r
        return found
