"""What every constraint offers: a test of a set, and a feasible set that grows."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from numbers import Integral
from reprlib import repr as brief

from convex_profit._io.display import PASTED
from convex_profit.errors import InputError
from convex_profit.model.constraints.validation import item_id


class Builder(ABC):
    """A feasible set that starts empty and grows by one item at a time.

    Examples
    --------
    >>> from convex_profit.model.constraints import Uniform
    >>> chosen = Uniform(1).builder()
    >>> chosen.add("a")
    >>> chosen.can_add("b")
    False
    """

    def __init__(self) -> None:
        self._members: set[str] = set()
        self._cleared: str | None = None

    def can_add(self, id: str) -> bool:
        """Return whether the item is new, and the set stays feasible with it."""
        id, self._cleared = item_id(id), None
        if id in self._members or not self._fits(id):
            return False
        self._cleared = id
        return True

    def add(self, id: str) -> None:
        """Add the item; raise `InputError`, and change nothing, unless `can_add` allows it."""
        id = item_id(id)
        if id != self._cleared and not self.can_add(id):
            raise InputError(f"item {id!r} cannot be added: the constraint does not allow it")
        self._insert(id)
        self._members.add(id)
        self._cleared = None

    @abstractmethod
    def _fits(self, id: str) -> bool:
        """Return whether the set stays feasible with this new item."""

    @abstractmethod
    def _insert(self, id: str) -> None:
        """Add the item that `_fits` has just accepted, so its work may be reused."""


class Constraint(ABC):
    """A down-closed family of sets of item ids: the paper's feasible sets.

    Attributes
    ----------
    ids : frozenset of str
        The items that the definition mentions; none for `Uniform` and `OracleMatroid`.
    """

    ids: frozenset[str] = frozenset()

    @abstractmethod
    def builder(self) -> Builder:
        """Return an empty feasible set that can grow."""

    def allows(self, ids: Iterable[str]) -> bool:
        """Return whether these items form a feasible set. A repeated id counts once."""
        chosen = self.builder()
        for id in dict.fromkeys(self._read(ids)):
            if not chosen.can_add(id):
                return False
            chosen.add(id)
        return True

    def check_items(self, ids: Iterable[str]) -> None:
        """Raise `InputError` unless the definition fits an instance with exactly these items.

        It must mention no other item. A graphic, transversal or linear matroid must also
        describe each of them, so that a forgotten entry is not taken for a loop.
        """
        if self.ids and (unknown := self.ids.difference(self._read(ids))):
            raise InputError(f"the constraint mentions {min(unknown)!r}, which is not an item")

    def _read(self, ids: Iterable[str]) -> Iterator[str]:
        """Return a caller's ids as text. "web" must not pass for the ids "w", "e" and "b"."""
        word = isinstance(ids, str) and len(ids) > 1 and not self.ids.issuperset(ids)
        if word or not hasattr(ids, "__iter__"):
            raise InputError(f"expected a list of item ids, got {brief(ids)}")
        return map(item_id, ids)

    @property
    @abstractmethod
    def _definition(self) -> object:
        """The constructor's argument, in its normal form."""

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Constraint):
            return NotImplemented
        return type(self) is type(other) and self._definition == other._definition

    def __hash__(self) -> int:
        return hash((type(self), self.ids))

    def __repr__(self) -> str:
        if len(self.ids) > PASTED:
            return f"<{type(self).__name__} on {len(self.ids):,} items>"
        return f"{type(self).__name__}({self._definition!r})"


def require_constraint(constraint: object) -> None:
    """Raise `InputError` unless this is a constraint or None."""
    if constraint is None or isinstance(constraint, Constraint):
        return
    if isinstance(constraint, type):
        found = f"the class {constraint.__name__}; call it to make one"
    elif callable(constraint):
        found = "a function; wrap it in OracleMatroid"
    elif isinstance(constraint, Integral):
        found = f"{constraint}; for at most that many items, write Uniform({constraint})"
    else:
        found = brief(constraint)
    raise InputError(f"constraint: expected one such as Uniform or Partition, got {found}")
