"""FOPT, the best point in the convex hull of all feasible sets."""

from contextlib import suppress
from fractions import Fraction

from convex_profit import spec
from convex_profit.model.constraints import feasible_sets
from convex_profit.model.instance import FractionalSolution, Instance, require_instance
from convex_profit.naive.adapter import (
    confirmed,
    polynomial,
    spec_items,
)
from convex_profit.naive.hull import searched_fopt
from convex_profit.spec.problem import fractional_optimum


def fopt(instance: Instance) -> FractionalSolution:
    """Return FOPT, the largest profit in conv(F), for any down-closed family and convex cost.

    The profit is exact for quadratic and piecewise-linear costs, and wherever the optimum is
    integral or has simple rational entries. Otherwise it is a `Real` with certified bounds that
    tighten on demand, and `x` earns it to within a relative 1e-11. A capacity cuts the hull.

    Examples
    --------
    >>> fopt(Instance("t^2", [("a", 3, [1]), ("b", "5/2", [1])]))
    FractionalSolution(profit=Fraction(33, 16), x={'a': Fraction(1, 1), 'b': Fraction(1, 4)})
    """
    require_instance(instance)
    sets = list(feasible_sets(instance.constraint, instance.items.ids))
    if (g := polynomial(instance.cost)) is not None and instance.capacity is None:
        with suppress(spec.Undecided):
            feasible = set(map(frozenset, sets)).__contains__
            best, x = fractional_optimum(g, spec_items(instance.items), feasible)
            if isinstance(best, Fraction):
                return FractionalSolution(
                    best, {id: Fraction(share) for id, share in x.items() if share}
                )
            found = searched_fopt(instance, sets)
            confirmed(found.profit, best)
            return found
    return searched_fopt(instance, sets)
