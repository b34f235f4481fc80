"""Orders of arrival up to identical items: twelve copies of one item have one order, not 12!.

That holds only while nothing tells the copies apart. A constraint or a set function can do so by
naming them, and an algorithm by reading their ids.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from math import comb, factorial, prod

from convex_profit import limits
from convex_profit.model.constraints import Uniform
from convex_profit.model.instance import Instance
from convex_profit.online.randomness import Randomness
from convex_profit.online.referee.enumeration import too_many

Groups = list[list[int]]
"""The positions of the items in the instance, with identical items in one list."""


def identical_items(instance: Instance, blind: bool) -> Groups | None:
    """Return the groups, or None if every order is to be played.

    An algorithm that is not known to be `blind` to ids gets every order, while that is in reach.
    """
    n = len(instance.items)
    if not blind and factorial(min(n, 20)) <= limits.ENUMERATED_RUNS:
        return None
    if n > limits.ENUMERATED_DRAWS or not isinstance(instance.constraint, Uniform | None):
        return None
    groups = defaultdict(list)
    for k, item in enumerate(instance.items):
        groups[item.value, item.size].append(k)
    orders = factorial(n) // prod(factorial(len(group)) for group in groups.values())
    return list(groups.values()) if len(groups) < n and orders <= limits.ENUMERATED_RUNS else None


def draw_order(groups: Groups, source: Randomness) -> list[int]:
    """Interleave the groups uniformly. The items of one group keep their order."""
    left, order = [group[::-1] for group in groups], list[int]()
    for remaining in range(sum(map(len, groups)), 0, -1):
        for group in left:
            if source.coin(Fraction(len(group), remaining)):
                order.append(group.pop())
                break
            remaining -= len(group)
    return order


def relabellings(groups: Groups) -> Iterator[Groups]:
    """Other orders within the groups: every item comes in every place, forwards and backwards."""
    for shift, step in product(range(max(map(len, groups))), (1, -1)):
        other = [(each[shift % len(each) :] + each[: shift % len(each)])[::step] for each in groups]
        if other != groups:
            yield other


def like_sets(groups: Groups, chosen: Sequence[int]) -> list[list[int]]:
    """Every set that has as many items of each group as this one."""
    counts = Counter(g for g, group in enumerate(groups) for k in group if k in chosen)
    if prod(comb(len(groups[g]), count) for g, count in counts.items()) > limits.ENUMERATED_RUNS:
        raise too_many("identical items give more accepted sets", "ask for expected_profit")
    picks = product(*(combinations(groups[g], count) for g, count in counts.items()))
    return [[k for part in pick for k in part] for pick in picks]
