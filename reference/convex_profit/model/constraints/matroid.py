"""What every matroid offers besides: the greedy algorithm."""

from collections.abc import Iterable

from convex_profit.errors import InputError
from convex_profit.model.constraints.base import Constraint


class Matroid(Constraint):
    """A constraint whose feasible sets are the independent sets of a matroid."""

    # No feasible set is larger than this, where such a number is cheap to know.
    _rank_bound: int | None = None

    def greedy(self, ids: Iterable[str]) -> list[str]:
        """Go through the items in order, and keep each one that still fits.

        The result is a basis of these items. If they come by falling non-negative weight, no
        feasible set of them weighs more. `ids` may be lazy, and is not always read to its end.

        Examples
        --------
        >>> from convex_profit.model.constraints import Partition
        >>> Partition([(["a", "b"], 1)]).greedy(["b", "a", "c"])
        ['b', 'c']
        """
        chosen = self.builder()
        kept: list[str] = []
        if self._rank_bound == 0:
            return kept
        for id in self._read(ids):
            if chosen.can_add(id):
                chosen.add(id)
                kept.append(id)
                if len(kept) == self._rank_bound:
                    break
        return kept

    def rank_of(self, ids: Iterable[str]) -> int:
        """Return the size of a largest feasible subset of these items."""
        return len(self.greedy(ids))


class ItemwiseMatroid(Matroid):
    """A matroid that is defined by one entry for each item: an edge, slots or a vector."""

    _entry: str

    def check_items(self, ids: Iterable[str]) -> None:
        ids = list(self._read(ids))
        super().check_items(ids)
        for id in ids:
            self._require_entry(id)

    def _require_entry(self, id: str) -> None:
        if id not in self.ids:
            raise InputError(f"the constraint gives item {id!r} no {self._entry}")
