"""The graphic matroid: items are edges, and the feasible sets are forests."""

from collections.abc import Hashable, Mapping, Sequence

from convex_profit.errors import InputError
from convex_profit.model.constraints.base import Builder
from convex_profit.model.constraints.matroid import ItemwiseMatroid
from convex_profit.model.constraints.validation import names_by_id


class Graphic(ItemwiseMatroid):
    """Sets of edges that contain no cycle.

    Parameters
    ----------
    edges : mapping of id to (u, v)
        Each item's two ends, named by text, numbers or tuples of these. Parallel edges are
        allowed. An edge with u = v is a loop: it is in no feasible set.

    Examples
    --------
    >>> triangle = Graphic({"a": (1, 2), "b": (2, 3), "c": (3, 1)})
    >>> triangle.allows(["a", "b"]), triangle.allows(["a", "b", "c"])
    (True, False)
    """

    _entry = "edge"

    def __init__(self, edges: Mapping[str, Sequence[Hashable]]) -> None:
        self.edges = names_by_id(edges, "edges")
        for id, ends in self.edges.items():
            if len(ends) != 2:
                raise InputError(f"edges[{id!r}] must have 2 ends, but has {len(ends)}")
        self.ids = frozenset(self.edges)
        vertices = {vertex for ends in self.edges.values() for vertex in ends}
        self._rank_bound = max(len(vertices) - 1, 0)

    def builder(self) -> Builder:
        return _Forest(self)

    @property
    def _definition(self) -> object:
        return self.edges


class _Forest(Builder):
    """Union-find, with union by size and path halving."""

    def __init__(self, matroid: Graphic) -> None:
        super().__init__()
        self._matroid = matroid
        self._parent: dict[str, str] = {}  # roots have no entry
        self._size: dict[str, int] = {}
        self._roots = ("", "")

    def _root(self, vertex: str) -> str:
        parent = self._parent
        while (above := parent.get(vertex)) is not None:
            if (further := parent.get(above)) is None:
                return above
            parent[vertex] = further
            vertex = further
        return vertex

    def _fits(self, id: str) -> bool:
        self._matroid._require_entry(id)
        u, v = self._matroid.edges[id]
        self._roots = u, v = self._root(u), self._root(v)
        return u != v

    def _insert(self, id: str) -> None:
        small, large = self._roots
        if self._size.get(small, 1) > self._size.get(large, 1):
            small, large = large, small
        self._parent[small] = large
        self._size[large] = self._size.get(large, 1) + self._size.pop(small, 1)
