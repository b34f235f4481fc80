"""OPT, by trying every feasible set."""

from convex_profit import spec
from convex_profit.model.instance import Instance, Solution, require_instance
from convex_profit.naive.adapter import (
    family,
    solution,
    spec_cost,
    spec_items,
)


def opt(instance: Instance) -> Solution:
    """OPT, and a smallest set that earns it.

    Examples
    --------
    >>> best = opt(Instance("z^2", [("a", 4, [1]), ("b", 2, [1]), ("c", 7, [1])]))
    >>> print(best.profit, best.ids)
    7 ['a', 'c']
    """
    require_instance(instance)
    items = spec_items(instance.items)
    return solution(instance, spec.opt(spec_cost(instance.cost), items, family(instance, items)))
