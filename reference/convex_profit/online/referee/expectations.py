"""Exact expectations, over every order and every draw."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from convex_profit._engine.exact import Number, dot
from convex_profit.model.instance import Instance
from convex_profit.online.asking import ask
from convex_profit.online.catalog import AlgorithmLike
from convex_profit.online.interface import SetFunction
from convex_profit.online.randomness import Randomness
from convex_profit.online.referee.enumeration import outcomes
from convex_profit.online.referee.replays import replayed_outcomes
from convex_profit.online.referee.rules import Referee, score


def distribution(
    algorithm: AlgorithmLike,
    instance: Instance,
    *,
    values: SetFunction | None = None,
    replay: bool = True,
) -> dict[frozenset[str], Fraction]:
    """Return the exact probability of each accepted set, over all orders and all draws.

    The work is n! times the number of draws, so n is about 7 at most.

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
    referee = Referee(algorithm, instance, values)
    items, handed = list(instance.items), list(referee.handout(instance.items))

    def run(source: Randomness) -> Iterator[tuple[str, bool]]:
        order = source.permutation(len(items))
        player, offered = referee.start(source), [items[k] for k in order]
        answers = referee.checked(offered, (ask(player, handed[k]) for k in order))
        return ((item.id, bool(answer)) for item, answer in zip(offered, answers, strict=True))

    watched = replay and not referee.trusts
    runs = replayed_outcomes(run) if watched else outcomes(lambda source: list(run(source)))
    chances: dict[frozenset[str], Fraction] = defaultdict(Fraction)
    for answers, chance in runs:
        chances[frozenset(id for id, taken in answers if taken)] += chance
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
    chances = distribution(algorithm, instance, values=values, replay=replay)
    return dot(chances.values(), (set_profit(instance, ids, values) for ids in chances))


def set_profit(
    instance: Instance, ids: frozenset[str], values: SetFunction | None = None
) -> Number:
    """Return the profit of one of the sets in a `distribution`."""
    items = instance.items
    return score(instance, items.take([k for k, id in enumerate(items.ids) if id in ids]), values)
