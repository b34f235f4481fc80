"""The transversal matroid: every item needs a slot of its own."""

from collections.abc import Iterable, Mapping
from heapq import heappop, heappush

from convex_profit.model.constraints.base import Builder
from convex_profit.model.constraints.matroid import ItemwiseMatroid
from convex_profit.model.constraints.validation import names_by_id


class Transversal(ItemwiseMatroid):
    """Sets of items that can be given distinct slots, each from its own list.

    Parameters
    ----------
    slots : mapping of id to slot names
        The slots that each item can use, named by text or integers. Every item needs an entry.
        An item with an empty list is a loop: it is in no feasible set.

    Examples
    --------
    >>> matroid = Transversal({"a": ["am", "pm"], "b": ["am"], "c": ["pm"]})
    >>> matroid.allows(["a", "b"]), matroid.allows(["a", "b", "c"])
    (True, False)
    """

    _entry = "list of slots"

    def __init__(self, slots: Mapping[str, Iterable[str | int]]) -> None:
        self.slots = names_by_id(slots, "slots")
        self.ids = frozenset(self.slots)
        self._rank_bound = len({slot for usable in self.slots.values() for slot in usable})

    def builder(self) -> Builder:
        return _Matching(self)

    @property
    def _definition(self) -> object:
        return self.slots


class _Matching(Builder):
    """A matching of items to slots that grows along augmenting paths.

    The search for a free slot is an A* search whose estimates are learned from earlier ones.
    They only decide the order: a search fails only when it has seen every slot within reach.
    """

    def __init__(self, matroid: Transversal) -> None:
        super().__init__()
        self._matroid = matroid
        self._holder: dict[str, str] = {}
        self._slot: dict[str, str] = {}
        self._dead: set[str] = set()
        self._distance: dict[str, int] = {}  # estimated moves from a slot to a free one
        self._wanted_by: dict[str, str] = {}  # the last search's tree
        self._free = ""  # and where it ended

    def _fits(self, id: str) -> bool:
        self._matroid._require_entry(id)
        usable, holder, distance = self._matroid.slots, self._holder, self._distance
        wanted_by = self._wanted_by = {}
        frontier: list[tuple[int, int, str]] = []
        depths: dict[str, int] = {}
        item, depth = id, 0
        while True:
            for slot in usable[item]:
                if slot not in self._dead and slot not in wanted_by:
                    wanted_by[slot] = item
                    heappush(frontier, (depth + distance.get(slot, 0), -depth, slot))
            if not frontier:
                # These slots are all held by items that can use no others, and that stays so.
                # Skipping them from now on means that no two failed searches share a slot.
                self._dead.update(wanted_by)
                return False
            length, minus_depth, slot = heappop(frontier)
            if slot not in holder:
                break
            depths[slot] = -minus_depth
            item, depth = holder[slot], depths[slot] + 1
        for passed, depth in depths.items():
            distance[passed] = length - depth
        self._free = slot
        return True

    def _insert(self, id: str) -> None:
        self._distance[self._free] = 1
        slot: str | None = self._free
        while slot is not None:
            item = self._holder[slot] = self._wanted_by[slot]
            self._slot[item], slot = slot, self._slot.get(item)
