"""The greedy basis of a weighted set, kept up to date as items join and leave the set."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from convex_profit.model.constraints.base import Builder, Constraint
from convex_profit.model.constraints.graphic import Graphic
from convex_profit.model.constraints.laminar import Laminar, Uniform
from convex_profit.model.constraints.matroid import Matroid

Entry = tuple[Any, str]
"""A key and an id. Greedy takes the smaller entry first, so the key is as a rule minus a weight."""


class GreedyBasis(ABC):
    """A set X, empty at first, and the items B(X) that greedy takes from it."""

    @abstractmethod
    def toggle(self, entry: Entry) -> list[str]:
        """Add the item to X, or remove it if it is there. Return the ids that enter or leave B(X).

        A second call with the same entry undoes the first.
        """


def greedy_basis(constraint: Constraint) -> GreedyBasis:
    """Return an empty set that keeps its greedy basis, by the quickest method for this constraint.

    Examples
    --------
    >>> basis = greedy_basis(Uniform(1))
    >>> basis.toggle((-2, "a")), basis.toggle((-5, "b")), basis.toggle((-1, "c"))
    (['a'], ['b', 'a'], [])
    """
    if isinstance(constraint, Uniform):
        return _Quotas([constraint.rank], [None], {}, outermost=0)
    if isinstance(constraint, Laminar):
        quotas = [quota for _, quota in constraint.groups]
        return _Quotas(quotas, constraint._parent, constraint._innermost, outermost=None)
    if isinstance(constraint, Graphic):
        return _SpanningForest(constraint)
    return _Rebuilt(constraint)


def _toggle(entries: list[Entry], entry: Entry) -> tuple[int, bool]:
    """Toggle an entry of a sorted list. Return its place, and whether it is now in the list."""
    place = bisect_left(entries, entry)
    if place < len(entries) and entries[place][1] == entry[1]:
        del entries[place]
        return place, False
    entries.insert(place, entry)
    return place, True


class _Quotas(GreedyBasis):
    """Nested groups. Each sorts its candidates, and passes the best few on to the next group."""

    def __init__(
        self,
        quotas: list[int],
        parent: list[int | None],
        innermost: dict[str, int],
        outermost: int | None,
    ) -> None:
        self._quotas, self._parent = quotas, parent
        self._innermost, self._outermost = innermost, outermost
        self._candidates: dict[int, list[Entry]] = defaultdict(list)

    def toggle(self, entry: Entry) -> list[str]:
        changed = {entry[1]: entry}
        group = self._innermost.get(entry[1], self._outermost)
        while group is not None and changed:
            changed, arriving = {}, changed
            for each in arriving.values():
                for passed in self._toggle_in(group, each):
                    if changed.pop(passed[1], None) is None:  # Two changes of one item cancel.
                        changed[passed[1]] = passed
            group = self._parent[group]
        return list(changed)

    def _toggle_in(self, group: int, entry: Entry) -> list[Entry]:
        """Toggle a candidate, and return those that enter or leave the group's quota."""
        candidates, quota = self._candidates[group], self._quotas[group]
        place, added = _toggle(candidates, entry)
        if place >= quota:
            return []
        border = quota if added else quota - 1
        return [entry, *candidates[border : border + 1]]


class _SpanningForest(GreedyBasis):
    """The basis is a forest of rooted trees. The other edges of X are spares."""

    def __init__(self, matroid: Graphic) -> None:
        self._matroid = matroid
        self._up: dict[str, tuple[str, Entry]] = {}  # A vertex's parent, and the edge to it.
        # For each vertex, its edges by id: the other end, and the entry.
        self._tree: dict[str, dict[str, tuple[str, Entry]]] = defaultdict(dict)
        self._spare: dict[str, dict[str, tuple[str, Entry]]] = defaultdict(dict)

    def toggle(self, entry: Entry) -> list[str]:
        id = entry[1]
        self._matroid._require_entry(id)
        u, v = self._matroid.edges[id]
        if u == v:
            return []
        if id in self._tree[u]:
            self._cut(entry)
            if (best := min(self._spares_across(u, v), default=None)) is None:
                return [id]
            self._toggle_spare(best)
            self._link(best)
            return [id, best[1]]
        if id in self._spare[u]:
            self._toggle_spare(entry)
            return []
        if not (path := self._path(u, v)):
            self._link(entry)
            return [id]
        if (worst := max(path)) < entry:
            self._toggle_spare(entry)
            return []
        self._cut(worst)
        self._toggle_spare(worst)
        self._link(entry)
        return [id, worst[1]]

    def _path(self, u: str, v: str) -> list[Entry]:
        """The tree's edges between two vertices; none if they are in different trees."""
        from_u, from_v, steps = [], [], {u: 0}
        while u in self._up:
            u, edge = self._up[u]
            from_u.append(edge)
            steps[u] = len(from_u)
        while v not in steps:
            if v not in self._up:
                return []
            v, edge = self._up[v]
            from_v.append(edge)
        return from_u[: steps[v]] + from_v

    def _spares_across(self, u: str, v: str) -> Iterator[Entry]:
        """The spares that join the trees of u and v. Only the smaller tree is searched in full."""
        this, other = ({u}, deque([u])), ({v}, deque([v]))
        while this[1]:
            reached, waiting = this
            for end, _ in self._tree[waiting.popleft()].values():
                if end not in reached:
                    reached.add(end)
                    waiting.append(end)
            this, other = other, this
        side = this[0]
        return (edge for x in side for end, edge in self._spare[x].values() if end not in side)

    def _link(self, entry: Entry) -> None:
        u, v = self._matroid.edges[entry[1]]
        self._tree[u][entry[1]], self._tree[v][entry[1]] = (v, entry), (u, entry)
        # Hang u under v, which turns round the path from u to its old root.
        while (above := self._up.get(u)) is not None:
            self._up[u] = v, entry
            v, (u, entry) = u, above
        self._up[u] = v, entry

    def _cut(self, entry: Entry) -> None:
        u, v = self._matroid.edges[entry[1]]
        del self._tree[u][entry[1]], self._tree[v][entry[1]]
        del self._up[u if u in self._up and self._up[u][0] == v else v]

    def _toggle_spare(self, entry: Entry) -> None:
        u, v = self._matroid.edges[entry[1]]
        for near, far in (u, v), (v, u):
            if self._spare[near].pop(entry[1], None) is None:
                self._spare[near][entry[1]] = far, entry


class _Rebuilt(GreedyBasis):
    """For any constraint: run greedy again from the item that has changed, if that can matter."""

    def __init__(self, constraint: Constraint) -> None:
        self._constraint = constraint
        self._entries: list[Entry] = []
        self._basis: list[Entry] = []
        self._holding = constraint.builder()  # Always holds the basis.

    def toggle(self, entry: Entry) -> list[str]:
        place, added = _toggle(self._entries, entry)
        before = bisect_left(self._basis, entry)
        tail = self._basis[before:]
        if not added and (not tail or tail[0][1] != entry[1]):
            return []
        holding = self._builder(self._basis[:before]) if tail else self._holding
        if added and not holding.can_add(entry[1]):
            return []
        candidates = islice(self._entries, place, None)
        if not isinstance(self._constraint, Matroid):
            taken = list(_fitting(holding, candidates))
        elif added:
            # In a matroid one item takes the place of at most one other.
            taken = list(_fitting(holding, [entry, *tail]))
        else:
            taken = list(_fitting(holding, tail[1:]))
            for replacement in islice(_fitting(holding, candidates), 1):
                _toggle(taken, replacement)
        self._basis[before:], self._holding = taken, holding
        return list({id for _, id in tail} ^ {id for _, id in taken})

    def _builder(self, entries: list[Entry]) -> Builder:
        builder = self._constraint.builder()
        for _, id in entries:
            builder.add(id)
        return builder


def _fitting(builder: Builder, entries: Iterable[Entry]) -> Iterator[Entry]:
    """Add each of these entries that still fits, and yield it."""
    for entry in entries:
        if builder.can_add(entry[1]):
            builder.add(entry[1])
            yield entry
