"""The transversal matroid: every item needs a slot of its own."""

from collections.abc import Iterable, Mapping

from convex_profit.constraints.base import Builder, ItemwiseMatroid
from convex_profit.constraints.validation import names_by_id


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
    """A matching of items to slots that grows along shortest augmenting paths."""

    def __init__(self, matroid: Transversal) -> None:
        super().__init__()
        self._matroid = matroid
        self._holder: dict[str, str] = {}
        self._slot: dict[str, str] = {}
        self._dead: set[str] = set()
        self._moves: list[tuple[str, str]] = []

    def _fits(self, id: str) -> bool:
        self._matroid._require_entry(id)
        usable, holder, dead = self._matroid.slots, self._holder, self._dead
        wanted_by: dict[str, str] = {}
        queue = [id]
        for item in queue:
            for slot in usable[item]:
                if slot in dead or slot in wanted_by:
                    continue
                wanted_by[slot] = item
                if slot not in holder:
                    self._moves = self._path(slot, wanted_by)
                    return True
                queue.append(holder[slot])
        # These slots are all held by items that can use no others, and that stays so as the
        # set grows. Skipping them from now on makes all failed searches linear in total.
        dead.update(wanted_by)
        return False

    def _path(self, free: str, wanted_by: dict[str, str]) -> list[tuple[str, str]]:
        """Return who moves where, from the free slot back to the new item."""
        moves = []
        slot: str | None = free
        while slot is not None:
            moves.append((wanted_by[slot], slot))
            slot = self._slot.get(wanted_by[slot])
        return moves

    def _insert(self, id: str) -> None:
        for item, slot in self._moves:
            self._holder[slot] = item
            self._slot[item] = slot
