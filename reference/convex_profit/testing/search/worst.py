"""`worst_case`."""

import math
from collections.abc import Iterable
from fractions import Fraction
from random import Random
from reprlib import repr as brief
from typing import Any, NamedTuple

from convex_profit import limits
from convex_profit._engine.exact import rational
from convex_profit.errors import InputError, LimitError
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance
from convex_profit.testing.arguments import flag, given_cost, some_of, whole
from convex_profit.testing.drawing.constraints import CONSTRAINTS
from convex_profit.testing.search.climbing import climb
from convex_profit.testing.search.drafts import Space
from convex_profit.testing.search.scoring import Score, Scorer
from convex_profit.testing.search.simplifying import just_above, simplified


class WorstCase(NamedTuple):
    """The best instance that a search found. It is a witness, and proves no upper bound."""

    instance: Instance
    """Its repr can be pasted into Python, after ``from convex_profit import *``."""
    score: Any
    """What the score returned on it."""


def worst_case(
    score: Score,
    dimension: int | None = None,
    max_items: int = 6,
    kinds: str | Iterable[str] = ("none", "partition"),
    ties: bool = True,
    exceptional: bool = True,
    cost: Cost | str | None = None,
    steps: int = 5000,
    seed: int = 0,
    *,
    min_items: int = 1,
    above: Fraction | float | str | None = None,
) -> WorstCase:
    """Search for a small instance with a high score, and then simplify it.

    The search changes the items, their order, the constraint and the cost. Simplifying may give up
    1% of the score, but does not take it down to a round number such as 4 or 0.55.

    Parameters
    ----------
    score
        Maps an `Instance` to an exact number or a float, or to None to pass over it. So does a NaN
        or a `LimitError`. A score that rises as a conjecture comes closer to failing, such as a
        ratio, guides the search far better than True or False.
    dimension
        The number of resources: by default that of `cost`, or else 2.
    max_items, min_items, kinds, ties, exceptional
        As in `instances`. They hold for every instance that the score sees.
    cost
        One convex cost, or its text. By default the cost varies, and meets Assumption 3.1.
    steps
        The score is called at most so many times, simplifying included.
    seed
        The same arguments and seed give the same result.
    above
        Stop at the first score above this bound, and simplify as far as it stays above.

    Raises
    ------
    LimitError
        If the score passed over every instance.

    Examples
    --------
    Do fractions of items ever earn more than whole ones?

    >>> from convex_profit import naive
    >>> def gap(instance):
    ...     return naive.fopt(instance).profit - naive.opt(instance).profit
    >>> found = worst_case(gap, cost="x^2", above=0)
    >>> found.score == gap(found.instance) > 0
    True
    """
    if not callable(score):
        raise InputError(f"score: expected a function of an instance, got {brief(score)}")
    ties, exceptional = flag("ties", ties), flag("exceptional", exceptional)
    g = None if cost is None else given_cost(cost, ties)
    least = whole("min_items", min_items, 1)
    counts = range(least, whole("max_items", max_items, least) + 1)
    words = some_of("kinds", kinds, CONSTRAINTS)
    space = Space(_dimension(dimension, g), counts, words, ties, exceptional, g)
    steps, rng = whole("steps", steps, 1), Random(whole("seed", seed, 0))
    goal = math.inf if above is None else just_above(_bound(above))

    scorer = Scorer(score, space, steps, reserve=min(steps // 4, 400), goal=goal)
    climb(scorer, rng)
    if scorer.best is None:
        scorer.reserve = 0
        climb(scorer, rng)
    if (best := scorer.best) is None:
        cause = "" if scorer.refusal is None else f"; the last limit was: {scorer.refusal}"
        raise LimitError(f"the score passed over every instance in {steps} steps{cause}")
    best = simplified(scorer, best)
    return WorstCase(best.draft.instance(), best.score)


def _dimension(given: int | None, g: Cost | None) -> int:
    if given is None:
        return 2 if g is None else g.dimension
    d = whole("dimension", given, 1, limits.DIMENSION)
    if g is not None and g.dimension != d:
        raise InputError(f"dimension: it is {d}, but the cost has {g.dimension} resources")
    return d


def _bound(above: object) -> float:
    try:
        return float(rational(above))
    except (InputError, OverflowError) as error:
        raise InputError(f"above: {error}") from None
