"""Moves that change the numbers or the order of the items."""

from fractions import Fraction
from operator import mul
from random import Random

from convex_profit.testing.drawing.items import Size, break_even
from convex_profit.testing.drawing.numbers import fractions, rounded
from convex_profit.testing.search.drafts import Draft, Row, Space
from convex_profit.testing.search.estimates import (
    at_or_near,
    charge,
    factor,
    in_another_direction,
    nudged,
    rough,
    some_load,
    threshold,
)


def nudge_value(rng: Random, space: Space, draft: Draft) -> Draft:
    k, row = draft.any_row(rng)
    return draft.spliced(k, row._replace(value=nudged(rng, row.value)))


def align_value(rng: Random, space: Space, draft: Draft) -> Draft:
    """Put a value where some comparison changes sides."""
    (k, row), other, g = draft.any_row(rng), rng.choice(draft.rows), draft.cost
    load = some_load(rng, draft)
    marks = (
        lambda: other.value,
        lambda: charge(threshold(g, other.value, other.size), row.size),
        lambda: charge(threshold(g, other.value, other.size), row.size),
        lambda: other.value + rough(g(row.size) - g(other.size)),
        lambda: charge(g.gradient(load), row.size),
        lambda: charge(g.gradient(row.size), row.size),
        lambda: rough(g(a + z for a, z in zip(row.size, load, strict=True)) - g(load)),
        lambda: rough(g(row.size)),
        lambda: break_even(g, row.size),
    )
    return draft.spliced(k, row._replace(value=at_or_near(rng, rng.choice(marks)())))


def pull_together(rng: Random, space: Space, draft: Draft) -> Draft:
    """Pull all values, or all thresholds, towards one item's, without changing their order."""
    model, kept = rng.choice(draft.rows), rng.choice(fractions("1/2 1/10 1/100"))
    prices, by_size = threshold(draft.cost, model.value, model.size), rng.random() < 0.6
    targets = [
        charge(prices, r.size) if by_size and any(r.size) else model.value for r in draft.rows
    ]
    pairs = zip(draft.rows, targets, strict=True)
    return draft._replace(rows=tuple(r._replace(value=a + kept * (r.value - a)) for r, a in pairs))


def nudge_size(rng: Random, space: Space, draft: Draft) -> Draft:
    (k, row), i = draft.any_row(rng), rng.randrange(space.dimension)
    copied = rng.choice(rng.choice(draft.rows).size)
    entry = rng.choice((nudged(rng, row.size[i] or copied),) * 3 + (Fraction(0), copied))
    return draft.spliced(k, _resized(rng, draft, row, (*row.size[:i], entry, *row.size[i + 1 :])))


def match_value(rng: Random, space: Space, draft: Draft) -> Draft:
    """Scale one item to another's value. Its threshold stays."""
    (k, row), target = draft.any_row(rng), rng.choice(draft.rows).value
    return draft.spliced(k, _worth(row, target))


def equalize_values(rng: Random, space: Space, draft: Draft) -> Draft:
    """Scale all items to one's value, and perhaps keep each to the resource it pays most for."""
    target, pure = rng.choice(draft.rows).value, rng.random() < 0.7
    rows = (_on_one_axis(draft, row) if pure else row for row in draft.rows)
    return draft._replace(rows=tuple(_worth(row, target) for row in rows))


def change_direction(rng: Random, space: Space, draft: Draft) -> Draft:
    """Give an item other resources, at the same value and threshold."""
    k, row = draft.any_row(rng)
    return draft.spliced(k, row._replace(size=in_another_direction(rng, draft, row)))


def rescale(rng: Random, space: Space, draft: Draft) -> Draft:
    """Scale the values, the sizes or both, of one item or of some."""
    n, factors = len(draft.rows), _factors(rng)
    for k in rng.sample(range(n), rng.choice((1, rng.randint(1, n)))):
        draft = draft.spliced(k, draft.rows[k].scaled(*factors))
    return draft


def rescale_all(rng: Random, space: Space, draft: Draft) -> Draft:
    """Scale the values, the sizes or both, of all items."""
    factors = _factors(rng)
    return draft._replace(rows=tuple(row.scaled(*factors) for row in draft.rows))


def round_off(rng: Random, space: Space, draft: Draft) -> Draft:
    """Round one item, since only round numbers are ever equal by chance."""
    (k, row), digits = draft.any_row(rng), rng.choice((1, 1, 2))
    size = tuple(rounded(a, digits) for a in row.size)
    return draft.spliced(k, Row(rounded(row.value, digits), size, row.place))


def reorder(rng: Random, space: Space, draft: Draft) -> Draft:
    """Move one item in the order of arrival, or now and then sort them all."""
    rows = list(draft.rows)
    if rng.random() < 0.7:
        rows.insert(rng.randrange(len(rows)), rows.pop(rng.randrange(len(rows))))
    else:
        keys = (lambda r: r.value, lambda r: sum(r.size), lambda r: sum(r.size) / (r.value or 1))
        rows.sort(key=rng.choice(keys), reverse=rng.random() < 0.5)
    return draft._replace(rows=tuple(rows))


def _resized(rng: Random, draft: Draft, row: Row, size: Size) -> Row:
    """The item at another size, which keeps either its value or its threshold."""
    if rng.random() < 0.5 or not any(size) or not any(row.size):
        return row._replace(size=size)
    return Row(charge(threshold(draft.cost, row.value, row.size), size), size, row.place)


def _factors(rng: Random) -> tuple[Fraction, Fraction]:
    by, one = factor(rng), Fraction(1)
    return rng.choice(((by, one), (one, by), (by, by)))


def _worth(row: Row, value: Fraction) -> Row:
    return row.scaled(value / row.value, value / row.value) if row.value else row


def _on_one_axis(draft: Draft, row: Row) -> Row:
    charges = list(map(mul, threshold(draft.cost, row.value, row.size), row.size))
    if (most := max(charges)) <= 0:
        return row
    size = (a * row.value / most * (i == charges.index(most)) for i, a in enumerate(row.size))
    return row._replace(size=tuple(size))
