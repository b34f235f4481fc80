"""The `constraint` member of an instance file or of a request."""

from functools import partial
from typing import Any

from convex_profit._io.files import shapes
from convex_profit._io.files.json_numbers import rational_to_json
from convex_profit._io.places import at, quoted
from convex_profit.errors import InputError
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


def _group(node: object, path: str) -> tuple[list[str], int]:
    group = shapes.fields(node, path, ["items", "capacity"])
    return _ids(group["items"], f"{path}.items"), shapes.count(
        group["capacity"], f"{path}.capacity"
    )


_ids = partial(shapes.one_or_more, read=shapes.name)


def _sets(node: object, path: str) -> list[list[str]]:
    sets = shapes.each(node, path, _ids)
    if isinstance(node, list) and len(node) > 1 and list not in map(type, node):
        raise InputError(f"{path}: these ids could be one set or one each; put each set in a list")
    return sets


# For each type: its class, its one field, and how that field is read.
_TYPES: dict[str, tuple[Any, str, Any]] = {
    "uniform": (Uniform, "rank", shapes.count),
    "partition": (Partition, "groups", partial(shapes.each, read=_group)),
    "laminar": (Laminar, "groups", partial(shapes.each, read=_group)),
    "graphic": (Graphic, "edges", partial(shapes.lists_by_id, read=shapes.vertex)),
    "transversal": (Transversal, "slots", partial(shapes.lists_by_id, read=shapes.vertex)),
    "linear": (Linear, "vectors", partial(shapes.lists_by_id, read=shapes.number)),
    "family": (Family, "maximal_sets", _sets),
}


def constraint_from_json(node: object) -> Constraint | None:
    """Return the constraint that parsed JSON describes; null stands for none.

    Examples
    --------
    >>> constraint_from_json({"type": "uniform", "rank": 3})
    Uniform(3)
    """
    if node is None:
        return None
    members = shapes.fields(node, "constraint", ["type"], sorted({t[1] for t in _TYPES.values()}))
    name = shapes.text(members["type"], "constraint.type")
    if name not in _TYPES:
        hint = shapes.suggestion(name, list(_TYPES))
        raise InputError(f"constraint.type: unknown type {quoted(name)}; {hint}")
    kind, field, read = _TYPES[name]
    shapes.fields(members, "constraint", ["type", field])
    definition = read(members[field], f"constraint.{field}")
    with at("constraint"):
        constraint: Constraint = kind(definition)
    return constraint


def constraint_to_json(constraint: Constraint | None) -> dict[str, Any] | None:
    """Return a constraint in the form that `constraint_from_json` reads.

    Raises
    ------
    InputError
        For a constraint that is defined by code, as an `OracleMatroid` is.

    Examples
    --------
    >>> constraint_to_json(Partition([(["a", "b"], 1)]))
    {'type': 'partition', 'groups': [{'items': ['a', 'b'], 'capacity': 1}]}
    """
    match constraint:
        case None:
            return None
        case Uniform():
            return {"type": "uniform", "rank": constraint.rank}
        case Laminar():
            return {
                "type": "partition" if isinstance(constraint, Partition) else "laminar",
                "groups": [{"items": list(ids), "capacity": k} for ids, k in constraint.groups],
            }
        case Graphic():
            return {"type": "graphic", "edges": {k: list(v) for k, v in constraint.edges.items()}}
        case Transversal():
            slots = {id: list(names) for id, names in constraint.slots.items()}
            return {"type": "transversal", "slots": slots}
        case Linear():
            vectors = {id: list(map(rational_to_json, v)) for id, v in constraint.vectors.items()}
            return {"type": "linear", "vectors": vectors}
        case Family():
            return {"type": "family", "maximal_sets": list(map(list, constraint.maximal_sets))}
    raise InputError(
        f"this {type(constraint).__name__} is defined by code, so it cannot be written as JSON; "
        "list its sets in a Family"
    )
