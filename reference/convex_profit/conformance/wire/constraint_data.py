"""Constraints as the JSON that is sent: making them, and fitting them to other items.

Every type can say that items are free, and all but `uniform` that some are parallel or loops.
So a scenario works whichever types an implementation declares.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any

from convex_profit.conformance.wire.case import UnusableCase
from convex_profit.conformance.wire.protocol import Json

FIELD = {
    "uniform": "rank",
    "partition": "groups",
    "laminar": "groups",
    "graphic": "edges",
    "transversal": "slots",
    "linear": "vectors",
    "family": "maximal_sets",
}


def constraint(kind: str, definition: Any) -> Json:
    return {"type": kind, FIELD[kind]: definition}


def group(ids: Sequence[str], capacity: int) -> Json:
    return {"items": list(ids), "capacity": capacity}


def one_of_each(
    kind: str, classes: Sequence[Sequence[str]], loops: Sequence[str] = ()
) -> Json | None:
    """The constraint of this type that allows one item of each class, and no loop."""
    numbered = [(id, k) for k, ids in enumerate(classes) for id in ids]
    free = not loops and len(numbered) == len(classes)
    match kind:
        case "none" if free:
            return None
        case "uniform" if free or (len(classes) <= 1 and not (classes and loops)):
            return constraint(kind, len(classes))
        case "partition" | "laminar":
            groups = [group(ids, 1) for ids in classes if len(ids) > 1]
            return constraint(kind, groups + [group(loops, 0)] * bool(loops))
        case "graphic":
            edges = {id: [f"n{k}", f"n{k + 1}"] for id, k in numbered}
            return constraint(kind, edges | {id: ["n0", "n0"] for id in loops})
        case "transversal":
            planned_cases = {id: [f"s{k}"] for id, k in numbered}
            return constraint(kind, planned_cases | {id: [] for id in loops})
        case "linear":
            rows = [*numbered, *((id, -1) for id in loops)]
            width = range(len(classes) or 1)
            return constraint(kind, {id: [int(j == k) for j in width] for id, k in rows})
        case "family":
            return constraint(kind, [list(ids) for ids in product(*classes)])
    raise UnusableCase(f"{kind} cannot express this")


def extended(old: Json | None, classes: Sequence[Sequence[str]]) -> Json | None:
    """Add new items, of which one of each class is allowed whatever else is taken.

    Under `uniform` the rank grows instead, and under no constraint all of them are free.
    """
    if old is None:
        return None
    kind, new = old["type"], [(id, k) for k, ids in enumerate(classes) for id in ids]
    definition = old[FIELD[kind]]
    match kind:
        case "uniform":
            definition += len(classes)
        case "partition" | "laminar":
            definition = definition + [group(ids, 1) for ids in classes if len(ids) > 1]
        case "graphic":
            definition = definition | {id: [f"{classes[k][0]}{j}" for j in (0, 1)] for id, k in new}
        case "transversal":
            definition = definition | {id: [f"for-{classes[k][0]}"] for id, k in new}
        case "linear":
            width = max(map(len, definition.values()), default=0)
            definition = {id: row + [0] * len(classes) for id, row in definition.items()}
            for id, k in new:
                definition[id] = [int(j == width + k) for j in range(width + len(classes))]
        case "family":
            definition = [[*ids, *more] for ids in definition for more in product(*classes)]
    return constraint(kind, definition)


def renamed(old: Json | None, names: dict[str, str]) -> Json | None:
    """The constraint on the items that `names` has, under their new ids."""
    if old is None or old["type"] == "uniform":
        return old
    kind = old["type"]
    definition = old[FIELD[kind]]

    def kept(ids: Sequence[str]) -> list[str]:
        return [names[id] for id in ids if id in names]

    match kind:
        case "partition" | "laminar":
            groups = [group(kept(each["items"]), each["capacity"]) for each in definition]
            return constraint(kind, [each for each in groups if each["items"]])
        case "family":
            sets = list({frozenset(ids): ids for ids in map(kept, definition)}.values())
            return constraint(kind, [a for a in sets if not any(set(a) < set(b) for b in sets)])
    return constraint(kind, {names[id]: entry for id, entry in definition.items() if id in names})
