"""The one interface of every online algorithm: it is offered an item, and answers at once."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from operator import itemgetter
from typing import Protocol

from convex_profit._engine.exact import Number, rational
from convex_profit._io.vectors import amounts, exact
from convex_profit.errors import InputError
from convex_profit.model.constraints import Constraint, Matroid
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, Item, Items
from convex_profit.model.values import SetFunction as SetFunction
from convex_profit.model.values import exact_values
from convex_profit.online.decision import Decision, as_decision, brief
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.randomness import Randomness


@dataclass(frozen=True)
class Setting:
    """All that an online algorithm is told in advance. It holds no item's value or size.

    Attributes
    ----------
    cost, constraint, capacity
        As in `Instance`.
    n : int
        How many items will be offered.
    values : callable or None
        A submodular value v(ids) in place of the sum of the items' values (Section 6).
    ground_set : sequence of str or None
        The ids, if they are known. They only serve to find the matroid's rank.
    """

    cost: Cost
    n: int
    constraint: Constraint | None = None
    capacity: Sequence[Fraction] | None = None
    values: SetFunction | None = None
    ground_set: Sequence[str] | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.n, int) or self.n < 0:
            raise InputError(f"n must be a whole number of items, not {self.n!r}")
        if isinstance(self.cost, str):
            object.__setattr__(self, "cost", Cost(self.cost))
        if self.capacity is not None:
            capacity = amounts(self.capacity, self.cost.resources, "capacity")
            object.__setattr__(self, "capacity", capacity)
            object.__setattr__(self, "cost", self.cost.within(self.capacity))
        object.__setattr__(self, "values", exact_values(self.values))
        if not isinstance(self.constraint, Constraint | None):
            raise InputError(f"{brief(self.constraint)} is no constraint, such as Uniform(3)")

    @classmethod
    def of(cls, instance: Instance, values: SetFunction | None = None) -> Setting:
        """Return what may be known of this instance before its first item."""
        ids = instance.items.ids
        return cls(instance.cost, len(ids), instance.constraint, instance.capacity, values, ids)

    @cached_property
    def rank(self) -> int:
        """No feasible set is larger: the matroid's rank where that is known, else n."""
        if isinstance(self.constraint, Matroid) and self.ground_set is not None:
            return self.constraint.rank_of(self.ground_set)
        return self.n


class Player(ABC):
    """One run of an algorithm. Callers use `offer`; a new algorithm defines `decide`."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self._offered: set[str] = set()

    def offer(self, item: Item) -> Decision:
        """Show the next item, and get the final answer, which is true if it is accepted."""
        try:
            id, value, size = itemgetter(*Item._fields)(item) if isinstance(item, Mapping) else item
        except (TypeError, ValueError, KeyError):
            raise InputError(
                "an offer is (id, value, [sizes]), or a dict with the keys id, value and size, "
                f"not {brief(item)}"
            ) from None
        if type(size) is tuple and {type(value), *map(type, size)} == {Fraction}:
            value, size = rational(value), tuple(map(rational, size))  # The usual case, quickly.
        else:
            names = None if type(size) in (tuple, list) else self.setting.cost.resources
            value, size = exact(value), amounts(size, names)
        for number in (value, *size):
            if number.numerator < 0:
                raise InputError(f"item {id!r} has a negative value or size")
        self._admit([id], len(size))
        return as_decision(self.decide(Item(id, value, size)), id)

    def offer_all(self, items: Iterable[Item]) -> list[Decision]:
        """Show these items in order. The answers are those of `offer`, often found faster."""
        if not isinstance(items, Items):
            return [self.offer(item) for item in items]
        self._admit(items.ids, len(items.columns) - 1)
        return self.decide_all(items)

    @abstractmethod
    def decide(self, item: Item) -> Decision | bool:
        """Answer an offer that has been checked: with a `Decision`, or with True or False."""

    def decide_all(self, items: Items) -> list[Decision]:
        """Answer several. An override may change the speed, but never an answer.

        The referee cannot know that it does not look ahead, and so calls only those of our players.
        """
        return [as_decision(self.decide(item), item.id) for item in items]

    @property
    def prices(self) -> Sequence[Number] | None:
        """The prices in use, μ in Algorithm 5.1. None if they are infinite or there are none."""
        return None

    @property
    def strategy(self) -> tuple[str, ...]:
        """What this run does, given its draws so far, in a sentence for each layer."""
        return ()

    def _admit(self, ids: Sequence[str], dimension: int) -> None:
        if dimension != (wanted := self.setting.cost.dimension):
            raise InputError(f"an offered size has {dimension} entries, but the cost has {wanted}")
        if len(self._offered) + len(ids) > self.setting.n:
            raise InputError(f"more items are offered than the {self.setting.n} announced")
        if not self._offered.isdisjoint(ids):
            raise InputError(f"item {min(self._offered.intersection(ids))!r} is offered twice")
        self._offered.update(ids)


class Algorithm(Protocol):
    """An online algorithm with its parameters. Ours are immutable, and can be pickled."""

    def start(self, setting: Setting, randomness: Randomness) -> Player:
        """Begin a run; raise `AssumptionError` if the algorithm is undefined in this setting."""

    def guarantee(self, setting: Setting) -> Guarantee:
        """Return its promise in this setting, or the reason why there is none. It is optional."""
        return Guarantee(None, "the algorithm claims none")
