"""Constraints on many items, with a high rank, many parts, or deep nesting."""

from collections.abc import Sequence
from random import Random
from typing import Any

from convex_profit.conformance.wire.constraint_data import constraint, group
from convex_profit.conformance.wire.protocol import LARGEST, Json

MOST_ITEMS = {
    **dict.fromkeys(["none", "uniform", "partition", "laminar", "graphic"], LARGEST.items),
    "transversal": 600,
    "linear": 131,
    "family": 600,
}
"""The largest case of each type. A plain test of feasibility is slow for the last three."""

_FAMILY_SETS = 70
_LAMINAR_LEVELS = 10


def large_constraint(
    kind: str, ids: Sequence[str], share: float, random: Random, chain: Sequence[str] = ()
) -> Json | None:
    """A random constraint of this type, whose largest feasible sets hold about `share` of `ids`.

    In a graph or a matching, the ids of `chain` form a path. Whether its last item fits beside the
    others can be told only by following the whole path.
    """
    path = {id: [f"p{k}", f"p{k + 1}"] for k, id in enumerate(chain)}
    shuffled, rank = random.sample(ids, len(ids)), _part(len(ids), share)
    definition: Any
    match kind:
        case "none":
            return None
        case "uniform":
            definition = rank
        case "partition":
            definition = _partition(shuffled, share, random)
        case "laminar":
            definition = _laminar(shuffled, share, _LAMINAR_LEVELS, random)
            random.shuffle(definition)
        case "graphic":
            definition = {id: [f"v{end}" for end in _edge(rank, random)] for id in ids}
            definition |= path | {id: ["p0", f"p{len(chain) - 1}"] for id in chain[-1:]}
        case "transversal":
            # Neighbouring slots, so that making room for an item may move a long chain of others.
            definition = {id: [f"s{end}" for end in _edge(rank, random, reach=2)] for id in ids}
            definition |= path | {id: ["p0"] for id in chain[-1:]}
        case "linear":
            definition = {id: _incidence_vector(rank, random) for id in ids}
        case _:
            # The sets share most of their items, so that none is ruled out by the first few.
            common, rest = shuffled[: rank * 9 // 10], shuffled[rank * 9 // 10 :]
            extras = (
                random.sample(rest, min(len(rest), rank // 10 + 1)) for _ in range(_FAMILY_SETS)
            )
            definition = [common + list(more) for more in dict.fromkeys(map(_in_order, extras))]
    return constraint(kind, definition)


def _part(count: int, share: float) -> int:
    return max(1, round(count * share))


def _in_order(ids: Sequence[str]) -> tuple[str, ...]:
    return tuple(sorted(ids))


def _partition(ids: list[str], share: float, random: Random) -> list[Json]:
    """One group with a high capacity, hundreds of small ones, and a few items in none."""
    start = len(ids) * 3 // 10
    groups = [group(ids[:start], _part(start, share))] if start else []
    while start < len(ids) * 0.98:
        members = ids[start : start + random.randint(1, round(2 / share))]
        groups.append(group(members, _part(len(members), share)))
        start += len(members)
    return random.sample(groups, len(groups))


def _laminar(ids: list[str], share: float, levels: int, random: Random) -> list[Json]:
    """A tree of groups. Each allows a larger share than its parent, so every level binds."""
    if len(ids) < 2 or not levels:
        return []
    cut = max(1, round(len(ids) * random.uniform(0.2, 0.8)))
    inner = (_laminar(part, share * 1.02, levels - 1, random) for part in (ids[:cut], ids[cut:]))
    return [group(ids, _part(len(ids), share)), *(each for groups in inner for each in groups)]


def _edge(rank: int, random: Random, reach: int | None = None) -> tuple[int, int]:
    """Two of the numbers from 0 to `rank`, at most `reach` apart on a circle."""
    first = random.randint(0, rank)
    return first, (first + random.randint(1, min(rank, reach or rank))) % (rank + 1)


def _incidence_vector(rank: int, random: Random) -> list[int]:
    """A multiple of a graph's incidence vector: floats find the rank of such vectors reliably."""
    (u, v), scale = _edge(rank, random), random.choice([1, 1, 2, 3])
    return [scale * ((k == u) - (k == v)) for k in range(rank)]
