"""The referee. Every score that this package gives to an algorithm passes through it."""

import copy
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from operator import add

from convex_profit._engine.exact import Number
from convex_profit.errors import AlgorithmError, InputError
from convex_profit.model.constraints import Constraint
from convex_profit.model.instance import Instance, Item, Items
from convex_profit.model.values import exact_values
from convex_profit.online.asking import ask, ask_all, begin, is_ours, promise
from convex_profit.online.catalog import AlgorithmLike, resolve
from convex_profit.online.decision import Decision, brief
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.interface import Player, SetFunction, Setting
from convex_profit.online.randomness import Randomness


class Referee:
    """Holds one algorithm to the rules of one instance.

    It judges by its own setting and items. An algorithm with any part that is not ours is handed
    copies, so nothing that it does to them changes the rules, the score or the instance.
    """

    def __init__(
        self, algorithm: AlgorithmLike, instance: Instance, values: SetFunction | None = None
    ) -> None:
        if not isinstance(instance, Instance):
            raise InputError(f"expected an algorithm, then an Instance, not {brief(instance)}")
        self._algorithm = resolve(algorithm)
        self.trusts = _wholly_ours(self._algorithm)
        self.blind = self.trusts and instance.constraint is None and values is None
        """Whether the algorithm is known to ignore ids. Ours pass them to F and v alone."""
        self._rules = Setting.of(instance, values)
        self._told = self._rules if self.trusts else _copy(self._rules)

    def guarantee(self) -> Guarantee:
        """What the algorithm promises here."""
        return promise(self._algorithm, self._setting(set()))

    def game(
        self, randomness: Randomness, offered: Sequence[Item], handed: Sequence[Item]
    ) -> tuple[Player, Iterable[Decision]]:
        """Begin a run. Return the player, and its checked answers as they are asked for.

        `handed` is the `handout` of the items `offered`, in the same order.
        """
        arrived: set[str] = set()
        player = begin(self._algorithm, self._setting(arrived), randomness)

        def one_by_one() -> Iterator[Decision]:
            for own, item in zip(offered, handed, strict=True):
                arrived.add(own.id)
                yield ask(player, item)

        if isinstance(handed, Items) and self._rules.values is None:
            return player, self._checked(offered, ask_all(player, handed))
        return player, self._checked(offered, one_by_one())

    def _setting(self, arrived: set[str]) -> Setting:
        if self._rules.values is None:
            return self._told
        return replace(self._told, values=_OnArrivals(self._rules.values, arrived))

    def handout(self, items: Items) -> Items:
        """These items, as the player may have them."""
        return items if self.trusts else items[:]

    def _checked(self, items: Sequence[Item], answers: Iterable[Decision]) -> Iterable[Decision]:
        """Pass on the answers to these items, and raise at the first that breaks a rule."""
        rules = self._rules
        if rules.constraint is not None:
            ids = items.ids if isinstance(items, Items) else [item.id for item in items]
            answers = _feasible(rules.constraint, ids, answers)
        if rules.capacity is not None:
            answers = _fitting(rules.capacity, rules.cost.resources, items, answers)
        return answers


class _OnArrivals:
    """The value of a set, as long as all of its items have arrived."""

    def __init__(self, values: SetFunction, arrived: set[str]) -> None:
        self.__values, self.__arrived = values, arrived

    def __call__(self, ids: frozenset[str]) -> Number:
        if unseen := ids - self.__arrived:
            raise AlgorithmError(
                f"the algorithm asked for the value of a set with item {min(map(repr, unseen))}, "
                "which has not arrived"
            )
        return self.__values(ids)


def _feasible(
    constraint: Constraint, ids: Sequence[str], answers: Iterable[Decision]
) -> Iterator[Decision]:
    chosen = constraint.builder()
    for id, answer in zip(ids, answers, strict=True):
        if answer:
            if not chosen.can_add(id):
                raise AlgorithmError(
                    f"the algorithm accepted item {id!r}, which the constraint does not allow "
                    "beside the items that it already holds"
                )
            chosen.add(id)
        yield answer


def _fitting(
    capacity: Sequence[Fraction],
    resources: Sequence[str],
    items: Sequence[Item],
    answers: Iterable[Decision],
) -> Iterator[Decision]:
    load = [Fraction(0)] * len(capacity)
    for k, answer in enumerate(answers):
        if answer:
            load = list(map(add, load, items[k].size))
            for name, used, most in zip(resources, load, capacity, strict=True):
                if used > most:
                    raise AlgorithmError(
                        f"the algorithm accepted item {items[k].id!r}, which takes the load of "
                        f"{name!r} to {used}, over the capacity of {most}"
                    )
        yield answer


def score(instance: Instance, accepted: Items, values: SetFunction | None = None) -> Number:
    """Return π of a set that the referee has let through."""
    value, load = accepted.total()
    if (function := exact_values(values)) is not None:
        return function(frozenset(accepted.ids)) - instance.cost(load)
    return value - instance.cost(load)


def _wholly_ours(part: object) -> bool:
    if part is None or type(part) in (int, bool, Fraction):
        return True
    return is_ours(part) and all(map(_wholly_ours, vars(part).values()))


def _copy(setting: Setting) -> Setting:
    constraint, capacity = setting.constraint, setting.capacity
    # An oracle is the user's own function, and stays the same one.
    parts = () if constraint is None else vars(constraint).values()
    shared = {id(part): part for part in parts if callable(part)}
    return replace(
        setting,
        cost=copy.copy(setting.cost),
        constraint=copy.deepcopy(constraint, shared),
        capacity=capacity and tuple(Fraction(*each.as_integer_ratio()) for each in capacity),
        ground_set=list(setting.ground_set or ()),
    )
