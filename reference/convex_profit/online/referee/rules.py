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
from convex_profit.online.asking import begin, is_ours, promise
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
        self._rules = Setting.of(instance, values)
        self._told = self._rules if self.trusts else _copy(self._rules)

    def guarantee(self) -> Guarantee:
        """What the algorithm promises here."""
        return promise(self._algorithm, self._told)

    def start(self, randomness: Randomness) -> Player:
        """Begin a run."""
        return begin(self._algorithm, self._told, randomness)

    def handout(self, items: Items) -> Items:
        """These items, as the player may have them."""
        return items if self.trusts else items[:]

    def checked(self, items: Sequence[Item], answers: Iterable[Decision]) -> Iterable[Decision]:
        """Pass on the answers to these items, and raise at the first that breaks a rule."""
        rules = self._rules
        if rules.constraint is not None:
            ids = items.ids if isinstance(items, Items) else [item.id for item in items]
            answers = _feasible(rules.constraint, ids, answers)
        if rules.capacity is not None:
            answers = _fitting(rules.capacity, rules.cost.resources, items, answers)
        return answers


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
    return (value if values is None else values(frozenset(accepted.ids))) - instance.cost(load)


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
