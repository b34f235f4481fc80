"""Random steps and approximate prices, for the moves. Nothing here decides a result."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from random import Random

from convex_profit._engine.exact import Number, ball, dot
from convex_profit._engine.exact.real import to_fraction
from convex_profit.errors import AssumptionError
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.testing.drawing.items import Size, draw_size
from convex_profit.testing.drawing.numbers import fractions, last_place
from convex_profit.testing.search.drafts import Draft, Row


def factor(rng: Random) -> Fraction:
    """A factor to scale by: one near 1 as often as one far from it."""
    up = rng.choice(fractions("1.001 1.003 1.01 1.02 1.05 1.1 1.1 1.2 1.25 1.5 1.5 2 2 3 10"))
    return up if rng.random() < 0.5 else 1 / up


def nudged(rng: Random, number: Fraction) -> Fraction:
    """`number` times a `factor`, with no more digits than that step needs."""
    change = number * (factor(rng) - 1)
    if not change:
        return number
    step = last_place(abs(change), 1) / rng.choice((1, 2, 10))
    return round((number + change) / step) * step


def at_or_near(rng: Random, number: Fraction) -> Fraction:
    """`number` itself, or just above or below it. Verdicts change where two numbers meet."""
    if number <= 0 or rng.random() < 0.2:
        return number
    return number + rng.choice((-1, 1)) * last_place(number, rng.choice((2, 3, 3, 4, 4, 5)))


def rough(number: Number) -> Fraction:
    """A rational that is close to the number."""
    return number if isinstance(number, Fraction) else to_fraction(ball(number, 64))


def load_of(rows: Sequence[Row], dimension: int) -> Size:
    return tuple(sum((row.size[i] for row in rows), Fraction(0)) for i in range(dimension))


def some_load(rng: Random, draft: Draft) -> Size:
    """The load of a random set of the items."""
    chosen = rng.sample(draft.rows, rng.randint(1, len(draft.rows)))
    return load_of(chosen, len(chosen[0].size))


def charge(prices: Iterable[Number], size: Size) -> Fraction:
    """⟨prices, size⟩, approximately."""
    return rough(dot(prices, size))


@lru_cache(maxsize=4096)
def threshold(g: Cost, value: Fraction, size: Size) -> Size:
    """Prices at which the item breaks even: on the curve, or else equal for all resources."""
    try:
        point = balanced_curve(g).threshold(value, size)
    except AssumptionError:
        point = None
    if point is None:
        return (value / (sum(size) or 1),) * len(size)
    return tuple(map(rough, point))


def in_another_direction(rng: Random, draft: Draft, row: Row) -> Size:
    """A size in another direction, mostly along one axis, that leaves the threshold as it is."""
    d = len(row.size)
    only = rng.randrange(d)
    axis = tuple(Fraction(i == only) for i in range(d))
    way = axis if rng.random() < 0.75 else draw_size(rng.choice, d)
    cost = charge(threshold(draft.cost, row.value, row.size), way)
    return tuple(a * row.value / cost for a in way) if cost > 0 else way
