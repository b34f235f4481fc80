"""Every kind of constraint in one form: each item has a seat, and some groups have a capacity.

A seat is the item's group in a partition, its path down a laminar tree, its edge, its slots, or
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

Seat = tuple[int, ...]
Capacities = Mapping[Seat, int]
"""By group. The group () holds every item. If unlisted it has no bound, and any other has 1."""

_RARELY = (False,) * 11 + (True,)


def draw_seat(choose: Choose, kind: str, width: int) -> Seat:
    """A seat among about `width` independent ones. Now and then it is a loop."""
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


def free_seat(kind: str, seats: Sequence[Seat]) -> Seat:
    """A seat that is independent of all these."""
    new = 1 + max((k for seat in seats for k in seat), default=-1)
    match kind:
        case "partition" | "laminar" | "transversal":
            return (new,)
        case "graphic":
            return (0, new or 1)
        case "linear":
            return (0,) * max(map(len, seats), default=0) + (1,)
    return ()


def groups(kind: str, seats: Sequence[Seat]) -> dict[Seat, list[int]]:
    """The positions of the items in each group that can have a capacity."""
    depths = {"uniform": (0,), "partition": (1,), "laminar": (0, 1, 2)}.get(kind, ())
    members: dict[Seat, list[int]] = {}
    for depth in depths:
        for k, seat in enumerate(seats):
            if len(seat) >= depth:
                members.setdefault(seat[:depth], []).append(k)
    return members


def draw_seating(choose: Choose, kind: str, n: int) -> tuple[list[Seat], Capacities]:
    """Seats for n items, and capacities, so that the constraint tends to bind."""
    if kind == "none":
        return [()] * n, {}
    width = choose(range(1, 2 + n // 2)) if n <= 12 else 2 + n // 4
    seats = [draw_seat(choose, kind, width) for _ in range(n)]
    capacities = {
        group: 0 if choose(_RARELY) and group else choose(range(1, 2 + (len(members) - 1) // 2))
        for group, members in groups(kind, seats).items()
    }
    return seats, capacities


def constraint(
    kind: str, ids: Sequence[str], seats: Sequence[Seat], capacities: Capacities
) -> Constraint | None:
    """The constraint that these seats and capacities describe."""
    seated = dict(zip(ids, seats, strict=True))
    match kind:
        case "uniform":
            return Uniform(capacities.get((), len(ids)))
        case "partition" | "laminar":
            bounded = [
                ([ids[k] for k in members], bound)
                for group, members in groups(kind, seats).items()
                if (bound := capacities.get(group, 1 if group else len(ids))) < len(members)
            ]
            return Partition(bounded) if kind == "partition" else Laminar(bounded)
        case "graphic":
            return Graphic(seated)
        case "transversal":
            return Transversal(seated)
        case "linear":
            used = sorted({i for seat in seats for i, entry in enumerate(seat) if entry}) or [0]
            return Linear(
                {id: [s[i] if i < len(s) else 0 for i in used] for id, s in seated.items()}
            )
        case "family":
            count = 1 + max((k for seat in seats for k in seat), default=0)
            sets = (tuple(id for id in ids if k not in seated[id]) for k in range(count))
            return Family(list(dict.fromkeys(sets)))
    return None


def draw_constraint(choose: Choose, kind: str, ids: Sequence[str]) -> Constraint | None:
    """A constraint of this kind on these items."""
    return constraint(kind, ids, *draw_seating(choose, kind, len(ids)))
