"""OPT, by trying every feasible set."""

from convex_profit import spec
from convex_profit.model.instance import Instance, Item, Solution, load, require_instance
from convex_profit.model.values import SetFunction, exact_values
from convex_profit.naive.adapter import (
    family,
    feasible_subsets,
    solution,
    spec_cost,
    spec_items,
)


def opt(instance: Instance, *, values: SetFunction | None = None) -> Solution:
    """OPT, and a smallest set that earns it.

    `values` is a function v(ids) in place of the sum of the items' values, as in Section 6.

    Examples
    --------
    >>> best = opt(Instance("z^2", [("a", 4, [1]), ("b", 2, [1]), ("c", 7, [1])]))
    >>> print(best.profit, best.ids)
    7 ['a', 'c']
    """
    require_instance(instance)
    if (function := exact_values(values)) is not None:
        return _best_with(function, instance)
    items = spec_items(instance.items)
    return solution(instance, spec.opt(spec_cost(instance.cost), items, family(instance, items)))


def _best_with(values: SetFunction, instance: Instance) -> Solution:
    def scored(items: tuple[Item, ...]) -> Solution:
        worth = values(frozenset(e.id for e in items))
        return Solution(worth - instance.cost(load(items, instance.dimension)), items)

    solutions = map(scored, feasible_subsets(instance, instance.items))
    return max(solutions, key=lambda each: each.profit)
