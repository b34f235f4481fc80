"""Moves that add or remove items."""

from fractions import Fraction
from random import Random

from convex_profit.testing.drawing.items import draw_size
from convex_profit.testing.drawing.numbers import fractions, rounded
from convex_profit.testing.search.drafts import Draft, Row, Space
from convex_profit.testing.search.estimates import (
    at_or_near,
    charge,
    factor,
    in_another_direction,
    load_of,
    some_load,
)
from convex_profit.testing.search.moves.constraints import place_near


def add_similar(rng: Random, space: Space, draft: Draft) -> Draft:
    """Add an item that resembles another, perhaps in place of a third."""
    k, model = draft.any_row(rng)
    shape = rng.choice(("same", "same", "free", "turned", "turned", "scaled"))
    value, size = model.value, model.size
    if shape == "free":
        size = (Fraction(0),) * space.dimension
    elif shape == "scaled":
        value, size, _ = model.scaled(by := factor(rng), by)
    elif shape == "turned":
        size = in_another_direction(rng, draft, model)
    draft, place = place_near(rng, space, draft, k)
    return _with(rng, space, draft, Row(at_or_near(rng, value), size, place))


def add_random(rng: Random, space: Space, draft: Draft) -> Draft:
    """Add an item of any size, priced at the slopes of some load."""
    unit = max(some_load(rng, draft)) / 2 or Fraction(1)
    size = tuple(unit * a for a in draw_size(rng.choice, space.dimension))
    value = charge(draft.cost.gradient(some_load(rng, draft)), size) or rng.choice(draft.rows).value
    draft, place = place_near(rng, space, draft, rng.randrange(len(draft.rows)))
    return _with(rng, space, draft, Row(rounded(value * factor(rng), 3), size, place))


def split(rng: Random, space: Space, draft: Draft) -> Draft:
    """Cut one item in two."""
    (k, row), share = draft.any_row(rng), rng.choice(fractions("1/2 1/2 1/2 1/3 1/10"))
    first, second = row.scaled(share, share), row.scaled(1 - share, 1 - share)
    draft, place = place_near(rng, space, draft.spliced(k, first), k)
    return _with(rng, space, draft, Row(at_or_near(rng, second.value), second.size, place))


def merge(rng: Random, space: Space, draft: Draft) -> Draft:
    (k, row), (j, other) = draft.any_row(rng), draft.any_row(rng)
    both = Row(row.value + other.value, load_of([row, other], space.dimension), row.place)
    return draft.spliced(k, both).spliced(j)


def drop(rng: Random, space: Space, draft: Draft) -> Draft:
    return draft.spliced(rng.randrange(len(draft.rows)))


def _with(rng: Random, space: Space, draft: Draft, row: Row) -> Draft:
    """Insert the row anywhere. If there is no room, another one goes."""
    rows = list(draft.rows)
    if len(rows) == space.counts[-1]:
        rows.pop(rng.randrange(len(rows)))
    rows.insert(rng.randint(0, len(rows)), row)
    return draft._replace(rows=tuple(rows))
