"""Moves that change the constraint."""

from random import Random

from convex_profit.testing.drawing.constraints import (
    Place,
    draw_place,
    draw_places,
    free_place,
    groups,
)
from convex_profit.testing.search.drafts import Draft, Space


def place_near(rng: Random, space: Space, draft: Draft, k: int) -> tuple[Draft, Place]:
    """A place that is free, or parallel to item k, or anywhere. The kind may change to offer it."""
    way = rng.choice(("free", "free", "free", "parallel", "parallel", "any"))
    if way == "parallel" and draft.kind == "none":
        draft = allowing_every_set(draft, rng.choice(space.kinds))
    if way == "any":
        return draft, draw_place(rng.choice, draft.kind, rng.randint(1, len(draft.rows)))
    return draft, free_place(draft.kind, draft.places) if way == "free" else draft.rows[k].place


def allowing_every_set(draft: Draft, kind: str) -> Draft:
    """The same items under a constraint of this kind that allows every set."""
    places: list[Place] = []
    for _ in draft.rows:
        places.append(free_place(kind, places))
    return _with_places(draft, places)._replace(kind=kind, capacities={})


def change_place(rng: Random, space: Space, draft: Draft) -> Draft:
    k, j = rng.randrange(len(draft.rows)), rng.randrange(len(draft.rows))
    draft, place = place_near(rng, space, draft, j)
    return draft.spliced(k, draft.rows[k]._replace(place=place))


def change_capacity(rng: Random, space: Space, draft: Draft) -> Draft:
    """Give one group another capacity."""
    if not (members := groups(draft.kind, draft.places)):
        return draft
    group = rng.choice(list(members))
    bound = rng.randint(rng.random() > 0.1, len(members[group]))
    return draft._replace(capacities={**draft.capacities, group: bound})


def draw_another(rng: Random, space: Space, draft: Draft) -> Draft:
    kind = rng.choice(space.kinds)
    if rng.random() < 0.3:
        return allowing_every_set(draft, kind)
    places, capacities = draw_places(rng.choice, kind, len(draft.rows))
    return _with_places(draft, places)._replace(kind=kind, capacities=capacities)


def _with_places(draft: Draft, places: list[Place]) -> Draft:
    rows = (row._replace(place=place) for row, place in zip(draft.rows, places, strict=True))
    return draft._replace(rows=tuple(rows))
