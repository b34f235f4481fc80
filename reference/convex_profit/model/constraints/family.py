"""Constraints that are given by their feasible sets: as a list, or as a user's own test."""

from collections.abc import Callable, Iterable

from convex_profit._io.display import shortened
from convex_profit.errors import InputError
from convex_profit.model.constraints.base import Builder, Constraint
from convex_profit.model.constraints.matroid import Matroid
from convex_profit.model.constraints.validation import distinct_ids, listed


class Family(Constraint):
    """The subsets of some given sets: any down-closed family, matroid or not.

    The empty set is always feasible. An item in none of the sets is in no feasible set.

    Examples
    --------
    >>> family = Family([["a", "b"], ["c"]])
    >>> family.allows(["b"]), family.allows(["b", "c"])
    (True, False)
    """

    def __init__(self, maximal_sets: Iterable[Iterable[str]]) -> None:
        self.maximal_sets = tuple(
            distinct_ids(ids, f"maximal_sets[{k}]")
            for k, ids in enumerate(listed(maximal_sets, "maximal_sets"))
        )
        self._containing: dict[str, set[int]] = {}
        for k, ids in enumerate(self.maximal_sets):
            for id in ids:
                self._containing.setdefault(id, set()).add(k)
        self.ids = frozenset(self._containing)

    def builder(self) -> Builder:
        return _FamilyBuilder(self)

    @property
    def _definition(self) -> object:
        return list(map(list, self.maximal_sets))


class _FamilyBuilder(Builder):
    def __init__(self, family: Family) -> None:
        super().__init__()
        self._containing = family._containing
        self._supersets = set(range(len(family.maximal_sets)))

    def _fits(self, id: str) -> bool:
        return id in self._containing and not self._supersets.isdisjoint(self._containing[id])

    def _insert(self, id: str) -> None:
        self._supersets &= self._containing[id]


class OracleMatroid(Matroid):
    """A matroid of your own, given by its independence test.

    The axioms are taken on trust; `check_matroid` tests them on a small ground set.

    Parameters
    ----------
    is_independent : callable
        Takes a frozenset of item ids, and returns whether it is feasible. To be sent to other
        processes it must be picklable, as a function at the top of a module is.

    Examples
    --------
    >>> one_per_letter = OracleMatroid(lambda ids: len({id[0] for id in ids}) == len(ids))
    >>> one_per_letter.greedy(["a1", "a2", "b1"])
    ['a1', 'b1']
    """

    def __init__(self, is_independent: Callable[[frozenset[str]], bool]) -> None:
        if not callable(is_independent):
            raise InputError("an independence oracle must be a function of a set of item ids")
        self.is_independent = is_independent

    def allows(self, ids: Iterable[str]) -> bool:
        answer = self.is_independent(frozenset(self._read(ids)))
        # A forgotten `return` would otherwise make every item a loop.
        if answer not in (True, False):
            raise InputError(f"the independence oracle must return True or False, not {answer!r}")
        return bool(answer)

    def builder(self) -> Builder:
        return _OracleBuilder(self)

    @property
    def _definition(self) -> object:
        return self.is_independent

    def __repr__(self) -> str:
        name = getattr(self.is_independent, "__name__", None)
        return f"OracleMatroid({name or shortened(repr(self.is_independent))})"


class _OracleBuilder(Builder):
    def __init__(self, matroid: OracleMatroid) -> None:
        super().__init__()
        self._matroid = matroid

    def _fits(self, id: str) -> bool:
        return self._matroid.allows([*self._members, id])

    def _insert(self, id: str) -> None:
        """Do nothing: the members are all the state there is."""
