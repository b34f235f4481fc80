"""OPT at scale."""

from __future__ import annotations

from collections.abc import Callable
from numbers import Real
from reprlib import repr as brief

from convex_profit import limits
from convex_profit.errors import InputError
from convex_profit.model.instance import Instance, Solution, require_instance
from convex_profit.offline.fractional import relaxation
from convex_profit.offline.greedy import Ground
from convex_profit.offline.searching.branching import branch_and_bound
from convex_profit.offline.searching.incumbent import Incumbent, Progress
from convex_profit.offline.searching.sweep import can_sweep, sweep


def opt(
    instance: Instance,
    *,
    node_limit: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Solution:
    """Return OPT and a set that earns it, proved optimal by branch and bound.

    Parameters
    ----------
    instance : Instance
        With any convex cost, any constraint, and perhaps a capacity.
    node_limit : int, optional
        With no constraint or a uniform one, and columns that add up within 64-bit integers, a
        node is a partial solution, and the default is `limits.SWEEP_NODES`. Otherwise a node is
        a relaxation that is solved, and the default is `limits.BRANCH_NODES`. No clock is involved.
    progress : callable, optional
        Is handed a `Progress` at the start, and again and again during the search.

    Raises
    ------
    NodeLimitError
        At the limit. It carries the `best` set found and a proved upper `bound` on OPT.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> items = [("a", 10, [5]), ("b", 7, [4]), ("c", 6, [3])]
    >>> best = opt(Instance(Cost("0", ["weight"]), items, capacity=[7]))
    >>> print(best.profit, best.ids)
    13 ['b', 'c']
    """
    require_instance(instance)
    if node_limit is not None and not (isinstance(node_limit, Real) and node_limit >= 0):
        raise InputError(f"the node limit is a number, and not negative; got {brief(node_limit)}")
    if progress is not None and not callable(progress):
        raise InputError(f"progress: expected a function, got {brief(progress)}")
    ground = Ground(instance)
    root = relaxation(ground)
    root.approach()
    best = Incumbent(ground, root.upper, progress)
    for vertex in root.best.weights:
        best.offer(vertex)
    best.spend(0)
    if not best.is_optimal:
        search, default = branch_and_bound, limits.BRANCH_NODES
        if can_sweep(ground, root):
            search, default = sweep, limits.SWEEP_NODES
        best.limit = default if node_limit is None else node_limit
        search(ground, root, best)
    return best.solution()
