"""Matroids that count: at most so many items in all, or from each group."""

from collections.abc import Iterable
from reprlib import repr as brief

from convex_profit.errors import InputError
from convex_profit.model.constraints.base import Builder
from convex_profit.model.constraints.matroid import Matroid
from convex_profit.model.constraints.validation import count, distinct_ids, listed


class Uniform(Matroid):
    """At most `rank` items.

    Examples
    --------
    >>> Uniform(2).allows(["a", "b"]), Uniform(2).allows(["a", "b", "c"])
    (True, False)
    """

    def __init__(self, rank: int) -> None:
        self.rank = self._rank_bound = count(rank, "the rank")

    def allows(self, ids: Iterable[str]) -> bool:
        return len(set(self._read(ids))) <= self.rank

    def builder(self) -> Builder:
        return _UniformBuilder(self.rank)

    @property
    def _definition(self) -> object:
        return self.rank


class _UniformBuilder(Builder):
    def __init__(self, rank: int) -> None:
        super().__init__()
        self._room = rank

    def _fits(self, id: str) -> bool:
        return self._room > 0

    def _insert(self, id: str) -> None:
        self._room -= 1


class Laminar(Matroid):
    """At most `capacity` items from each group, where any two groups are disjoint or nested.

    An item in no group is free. An item in a group of capacity 0 is a loop: it is in no
    feasible set.

    Parameters
    ----------
    groups : iterable of (ids, capacity)

    Examples
    --------
    >>> matroid = Laminar([(["a", "b"], 1), (["a", "b", "c", "d"], 2)])
    >>> matroid.greedy(["a", "b", "c", "d", "e"])
    ['a', 'c', 'e']
    """

    def __init__(self, groups: Iterable[tuple[Iterable[str], int]]) -> None:
        self.groups = tuple(
            _group(group, f"groups[{k}]") for k, group in enumerate(listed(groups, "groups"))
        )
        # The groups form a forest. Larger ones go first, so each finds its parent in place.
        self._innermost: dict[str, int] = {}
        self._parent: list[int | None] = [None] * len(self.groups)
        for k in sorted(range(len(self.groups)), key=lambda k: -len(self.groups[k][0])):
            self._parent[k] = self._enclosing(k)
            self._innermost.update(dict.fromkeys(self.groups[k][0], k))
        self.ids = frozenset(self._innermost)

    def _enclosing(self, k: int) -> int | None:
        """Return the smallest group placed so far that contains group k."""
        members = self.groups[k][0]
        owners = {self._innermost.get(id): id for id in members}
        if len(owners) <= 1:
            return next(iter(owners), None)
        j, shared = next(
            (j, id)
            for j, id in owners.items()
            if j is not None and not set(self.groups[j][0]).issuperset(members)
        )
        raise InputError(
            f"groups[{min(j, k)}] and groups[{max(j, k)}] share item {shared!r} but neither "
            "contains the other; laminar groups must be disjoint or nested"
        )

    def builder(self) -> Builder:
        return _LaminarBuilder(self)

    @property
    def _definition(self) -> object:
        return [(list(ids), capacity) for ids, capacity in self.groups]


class Partition(Laminar):
    """At most `capacity` items from each group, where the groups are disjoint.

    An item in no group is free.

    Parameters
    ----------
    groups : iterable of (ids, capacity)

    Examples
    --------
    >>> matroid = Partition([(["a", "b"], 1), (["c"], 0)])
    >>> matroid.allows(["a", "d"]), matroid.allows(["a", "b"]), matroid.allows(["c"])
    (True, False, False)
    """

    def _enclosing(self, k: int) -> None:
        for id in self.groups[k][0]:
            if (j := self._innermost.get(id)) is not None:
                raise InputError(
                    f"item {id!r} is in groups[{min(j, k)}] and groups[{max(j, k)}]; the groups "
                    "of a partition must be disjoint (nested groups make a laminar constraint)"
                )


class _LaminarBuilder(Builder):
    def __init__(self, matroid: Laminar) -> None:
        super().__init__()
        self._matroid = matroid
        self._used: dict[int, int] = {}

    def _fits(self, id: str) -> bool:
        k = self._matroid._innermost.get(id)
        while k is not None:
            if self._used.get(k, 0) == self._matroid.groups[k][1]:
                return False
            k = self._matroid._parent[k]
        return True

    def _insert(self, id: str) -> None:
        k = self._matroid._innermost.get(id)
        while k is not None:
            self._used[k] = self._used.get(k, 0) + 1
            k = self._matroid._parent[k]


def _group(group: object, place: str) -> tuple[tuple[str, ...], int]:
    if not isinstance(group, tuple | list) or len(group) != 2:
        raise InputError(f"{place} must be a pair of item ids and a capacity, not {brief(group)}")
    return distinct_ids(group[0], place), count(group[1], f"the capacity of {place}")
