"""Every kind of constraint in one form: each item has a place, and some groups have a capacity.

A place is the item's group in a partition, its path down a laminar tree, its edge, its slots, or
its vector. In a family it lists the maximal sets that leave the item out. So items can be copied,
moved and dropped without regard to the kind.
"""

from collections.abc import Mapping, Sequence

from convex_profit.model.constraints import (
    Constraint,
    Family,
    Graphic,
    Laminar,
    Linear,
    Partition,
    Transversal,
    Uniform,
)
from convex_profit.testing.drawing.numbers import Choose

MATROIDS = ("uniform", "partition", "laminar", "graphic", "transversal", "linear")
CONSTRAINTS = ("none", *MATROIDS, "family")

Place = tuple[int, ...]
Capacities = Mapping[Place, int]
"""By group. The group () holds every item. If unlisted it has no bound, and any other has 1."""

_RARELY = (False,) * 11 + (True,)


def draw_place(choose: Choose, kind: str, width: int) -> Place:
    """A place among about `width` independent ones. Now and then it is a loop."""
    match kind:
        case "partition":
            return (choose(range(min(width, 4))),)
        case "laminar":
            return tuple(choose((0, 0, 1)) for _ in range(choose((1, 2, 2, 0))))
        case "graphic":
            u = choose(range(width + 1))
            return (u, u) if choose(_RARELY) else (u, (u + 1 + choose(range(width))) % (width + 1))
        case "transversal":
            count = 0 if choose(_RARELY) else choose((1, 2, 1))
            return tuple(sorted({choose(range(width)) for _ in range(count)}))
        case "linear":
            return tuple(choose((1, 0, -1, 0, 2)) for _ in range(min(width, 4)))
        case "family":
            return tuple(k for k in range(min(width, 3) + 1) if choose((False, True)))
    return ()


def free_place(kind: str, places: Sequence[Place]) -> Place:
    """A place that is independent of all these."""
    new = 1 + max((k for place in places for k in place), default=-1)
    match kind:
        case "partition" | "laminar" | "transversal":
            return (new,)
        case "graphic":
            return (0, new or 1)
        case "linear":
            return (0,) * max(map(len, places), default=0) + (1,)
    return ()


def groups(kind: str, places: Sequence[Place]) -> dict[Place, list[int]]:
    """The positions of the items in each group that can have a capacity."""
    depths = {"uniform": (0,), "partition": (1,), "laminar": (0, 1, 2)}.get(kind, ())
    members: dict[Place, list[int]] = {}
    for depth in depths:
        for k, place in enumerate(places):
            if len(place) >= depth:
                members.setdefault(place[:depth], []).append(k)
    return members


def draw_places(choose: Choose, kind: str, n: int) -> tuple[list[Place], Capacities]:
    """Places for n items, and capacities, so that the constraint tends to bind."""
    if kind == "none":
        return [()] * n, {}
    width = choose(range(1, 2 + n // 2)) if n <= 12 else 2 + n // 4
    places = [draw_place(choose, kind, width) for _ in range(n)]
    capacities = {
        group: 0 if choose(_RARELY) and group else choose(range(1, 2 + (len(members) - 1) // 2))
        for group, members in groups(kind, places).items()
    }
    return places, capacities


def constraint(
    kind: str, ids: Sequence[str], places: Sequence[Place], capacities: Capacities
) -> Constraint | None:
    """The constraint that these places and capacities describe."""
    by_id = dict(zip(ids, places, strict=True))
    match kind:
        case "uniform":
            return Uniform(capacities.get((), len(ids)))
        case "partition" | "laminar":
            bounded = [
                ([ids[k] for k in members], bound)
                for group, members in groups(kind, places).items()
                if (bound := capacities.get(group, 1 if group else len(ids))) < len(members)
            ]
            return Partition(bounded) if kind == "partition" else Laminar(bounded)
        case "graphic":
            return Graphic(by_id)
        case "transversal":
            return Transversal(by_id)
        case "linear":
            used = sorted({i for place in places for i, entry in enumerate(place) if entry}) or [0]
            return Linear(
                {id: [s[i] if i < len(s) else 0 for i in used] for id, s in by_id.items()}
            )
        case "family":
            count = 1 + max((k for place in places for k in place), default=0)
            sets = (tuple(id for id in ids if k not in by_id[id]) for k in range(count))
            return Family(list(dict.fromkeys(sets)))
    return None


def draw_constraint(choose: Choose, kind: str, ids: Sequence[str]) -> Constraint | None:
    """A constraint of this kind on these items."""
    return constraint(kind, ids, *draw_places(choose, kind, len(ids)))
