"""OPT, by trying every feasible set."""

from collections.abc import Iterable, Iterator

from convex_profit.model.constraints import feasible_sets
from convex_profit.model.instance import Instance, Item, Solution, profit, require_instance


def feasible_subsets(instance: Instance, among: Iterable[Item]) -> Iterator[tuple[Item, ...]]:
    """F restricted to these items, smaller sets first."""
    require_instance(instance)
    by_id = {item.id: item for item in instance.chosen(among)}
    for ids in feasible_sets(instance.constraint, list(by_id)):
        items = tuple(by_id[name] for name in ids)
        if instance.fits(items):
            yield items


def most_profitable(instance: Instance, sets: Iterable[tuple[Item, ...]]) -> Solution:
    """The first of these sets with the largest profit."""
    solutions = (Solution(profit(instance.cost, items), items) for items in sets)
    return max(solutions, key=lambda solution: solution.profit)


def opt(instance: Instance) -> Solution:
    """OPT, and a smallest set that earns it.

    Examples
    --------
    >>> best = opt(Instance("z^2", [("a", 4, [1]), ("b", 2, [1]), ("c", 7, [1])]))
    >>> print(best.profit, best.ids)
    7 ['a', 'c']
    """
    require_instance(instance)
    return most_profitable(instance, feasible_subsets(instance, instance.items))
