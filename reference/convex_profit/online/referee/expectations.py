"""Exact expectations, over every order and every draw."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import zip_longest

from convex_profit._engine.exact import Number, dot
from convex_profit.model.instance import Instance
from convex_profit.online.catalog import AlgorithmLike
from convex_profit.online.interface import SetFunction
from convex_profit.online.randomness import Randomness
from convex_profit.online.referee.enumeration import outcomes, too_many
from convex_profit.online.referee.orders import (
    Groups,
    draw_order,
    identical_items,
    like_sets,
    relabellings,
)
from convex_profit.online.referee.replays import Answers, replayed_outcomes
from convex_profit.online.referee.rules import Referee, score


def distribution(
    algorithm: AlgorithmLike,
    instance: Instance,
    *,
    values: SetFunction | None = None,
    replay: bool = True,
) -> dict[frozenset[str], Fraction]:
    """Return the exact probability of each accepted set, over all orders and all draws.

    The work is n! times the number of draws, so n is about 7 at most. With no constraint or a
    uniform one, orders that differ only in identical items count as one. For a user's algorithm
    that is so only where n! is past the limit, and it must then ignore their ids. This is tested
    by playing again with the ids exchanged.

    Parameters
    ----------
    algorithm, instance, values
        As in `play`.
    replay : bool
        An algorithm that is not wholly ours plays each run twice or more, to expose randomness
        from outside its source. False takes on trust that there is none.

    Raises
    ------
    AlgorithmError
        As in `play`, and for such randomness.
    LimitError
        Past `limits.ENUMERATED_RUNS` runs.

    Examples
    --------
    >>> distribution("greedy", Instance("x^2", [("a", 2, [1]), ("b", 2, [1])]))
    {frozenset({'a'}): Fraction(1, 2), frozenset({'b'}): Fraction(1, 2)}
    """
    found, groups = _accepted_sets(algorithm, instance, values, replay)
    ids = instance.items.ids
    chances: dict[frozenset[str], Fraction] = defaultdict(Fraction)
    for chosen, chance in found.items():
        alike = [list(chosen)] if groups is None else like_sets(groups, chosen)
        for each in alike:
            chances[frozenset(ids[k] for k in each)] += chance / len(alike)
    return dict(chances)


def expected_profit(
    algorithm: AlgorithmLike,
    instance: Instance,
    *,
    values: SetFunction | None = None,
    replay: bool = True,
) -> Number:
    """Return the exact expected profit over all orders and all draws. See `distribution`.

    Examples
    --------
    >>> instance = Instance("x^2", [("a", 2, [1]), ("b", 5, [1])])
    >>> print(expected_profit("greedy", instance), expected_profit(lambda item: True, instance))
    7/2 3
    """
    chances, _ = _accepted_sets(algorithm, instance, values, replay)
    profits = (score(instance, instance.items.take(list(chosen)), values) for chosen in chances)
    return dot(chances.values(), profits)


def set_profit(
    instance: Instance, ids: frozenset[str], values: SetFunction | None = None
) -> Number:
    """Return the profit of one of the sets in a `distribution`."""
    items = instance.items
    return score(instance, items.take([k for k, id in enumerate(items.ids) if id in ids]), values)


def _accepted_sets(
    algorithm: AlgorithmLike, instance: Instance, values: SetFunction | None, replay: bool
) -> tuple[dict[tuple[int, ...], Fraction], Groups | None]:
    """The chance of each set of positions, and the groups of identical items that were merged.

    With groups, a set stands for all that are like it.
    """
    referee = Referee(algorithm, instance, values)
    groups = None if values is not None else identical_items(instance, referee.blind)
    to_replay = [] if groups is None or referee.blind else list(relabellings(groups))
    items, handed = list(instance.items), list(referee.handout(instance.items))
    position = {item.id: k for k, item in enumerate(items)}

    def run(groups: Groups | None, source: Randomness) -> Iterator[tuple[str, bool]]:
        order = source.permutation(len(items)) if groups is None else draw_order(groups, source)
        offered = [items[k] for k in order]
        _, answers = referee.game(source, offered, [handed[k] for k in order])
        return ((item.id, bool(answer)) for item, answer in zip(offered, answers, strict=True))

    def runs(groups: Groups | None) -> Iterator[tuple[Answers, Fraction]]:
        return outcomes(lambda source: list(run(groups, source)))

    watched = replay and not referee.trusts
    chances: dict[tuple[int, ...], Fraction] = defaultdict(Fraction)
    decisions = []
    for answers, chance in replayed_outcomes(partial(run, groups)) if watched else runs(groups):
        chances[tuple(sorted(position[id] for id, taken in answers if taken))] += chance
        if to_replay:
            decisions.append(([taken for _, taken in answers], chance))
    for other in to_replay:
        again = (([taken for _, taken in answers], chance) for answers, chance in runs(other))
        if any(a != b for a, b in zip_longest(decisions, again)):
            cause = (
                f"the algorithm tells identical items apart by their ids, in {len(items)}! orders"
            )
            raise too_many(cause, "use fewer items")
    return chances, groups
