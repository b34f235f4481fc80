"""What the search tries next: a new start, or a few moves from where it stands."""

from collections.abc import Callable
from random import Random

from convex_profit.testing.search.drafts import Draft, Space
from convex_profit.testing.search.estimates import charge
from convex_profit.testing.search.moves import constraints, costs, items, numbers

# How often each move is made: in a fine climb, and in a coarse one. A coarse climb keeps similar
# items similar, so it has far fewer instances to get through.
_WEIGHTS: dict[Callable[[Random, Space, Draft], Draft], tuple[float, float]] = {
    numbers.nudge_value: (3, 0),
    numbers.nudge_size: (3, 0),
    numbers.rescale: (3, 0),
    numbers.round_off: (0.5, 0),
    numbers.align_value: (3, 1),
    numbers.rescale_all: (3, 3),
    numbers.pull_together: (3, 2),
    numbers.match_value: (1, 1),
    numbers.equalize_values: (1, 1.5),
    numbers.change_direction: (2, 1.5),
    numbers.reorder: (1, 0.3),
    items.add_similar: (8, 10),
    items.add_random: (1.5, 0),
    items.split: (1.5, 1),
    items.merge: (0.5, 0),
    items.drop: (1, 1),
    constraints.change_place: (1.5, 1.5),
    constraints.change_capacity: (0.5, 0.3),
    constraints.draw_another: (0.5, 0.2),
    costs.change_degree: (3, 2),
    costs.change_coefficients: (1, 0.3),
}


def moved(rng: Random, space: Space, draft: Draft, coarse: bool) -> Draft:
    """After one random move, or now and then two or three."""
    weights = {move: both[coarse] for move, both in _WEIGHTS.items()}
    weights[items.add_similar if len(draft.rows) < space.counts[-1] else items.drop] *= 4
    count = rng.choices((1, 2, 3), (6, 3, 1))[0]
    for move in rng.choices(list(weights), list(weights.values()), k=count):
        if draft.rows:
            draft = space.shortened(move(rng, space, draft))
    return draft


def perturbed(rng: Random, space: Space, draft: Draft) -> Draft:
    """A large step: the values made equal at another scale, or some items replaced."""
    n = len(draft.rows)
    if rng.random() < 0.5:
        return numbers.rescale_all(rng, space, numbers.equalize_values(rng, space, draft))
    for _ in range(rng.randrange(n)):
        draft = items.drop(rng, space, draft)
    return _filled(rng, space, draft, n)


def similar_items(rng: Random, space: Space) -> Draft:
    """A start whose items are variations of one, so that they compete closely."""
    draft = space.draw(rng)
    n, first = len(draft.rows), max(draft.rows, key=lambda row: any(row.size))
    draft = constraints.allowing_every_set(draft._replace(rows=(first,)), draft.kind)
    (first,), multiple = numbers.change_direction(rng, space, draft).rows, rng.choice((1, 2, 2, 3))
    value = charge(draft.cost.gradient(multiple * a for a in first.size), first.size)
    draft = draft.spliced(0, first._replace(value=value))
    if space.cost is None:
        draft = costs.carried_over(draft, draft.source, draft.rows[0], to_unit=True)
    return _filled(rng, space, draft, n)


def _filled(rng: Random, space: Space, draft: Draft, n: int) -> Draft:
    for _ in range(n - len(draft.rows)):
        draft = items.add_similar(rng, space, space.shortened(draft))
    return draft
