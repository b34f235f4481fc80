"""The instance file, and its items, as parsed JSON."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from convex_profit import limits
from convex_profit._io.files import shapes
from convex_profit._io.files.json_numbers import rational_to_json
from convex_profit._io.places import at, quoted
from convex_profit._io.vectors import amounts
from convex_profit.errors import InputError, LimitError
from convex_profit.model.costs import Cost
from convex_profit.model.files.constraint_json import constraint_from_json, constraint_to_json
from convex_profit.model.instance import Instance, Item, Items

FORMAT = 1


def instance_from_json(
    document: object, *, assume: Iterable[str] = (), capacity: object = None
) -> Instance:
    """Return the instance that a parsed instance file describes.

    Parameters
    ----------
    document : dict
        As `loads` returns it. A float in it stands for the decimal that it prints as.
    assume : iterable of str
        Passed on to `Cost`.
    capacity : vector, optional
        The capacity, where the document states no other.

    Raises
    ------
    InputError
        With the JSON path of the first fault. An unknown key is a fault.

    Examples
    --------
    >>> item = {"id": "a", "value": "7/2", "size": [0.1]}
    >>> instance_from_json({"cost": "x^2", "items": [item]}).items[0]
    Item('a', value=7/2, size=(1/10))
    """
    # The version comes first: a later one may have keys that are unknown here.
    version = shapes.number(shapes.mapping(document, "").get("format", FORMAT), "format")
    if version != FORMAT:
        raise InputError(
            f"format: this version of convex-profit reads format {FORMAT}, not format {version}"
        )
    optional = ["format", "description", "resources", "constraint", "capacity"]
    members = shapes.fields(document, "", ["cost", "items"], optional)
    resources = None
    if members.get("resources") is not None:
        resources = shapes.one_or_more(members["resources"], "resources", shapes.text)
    expression = shapes.text(members["cost"], "cost")
    with at("cost"):
        cost = Cost(expression, resources, assume=tuple(assume))
    room = None if capacity is None else amounts(capacity, cost.resources, "capacity")
    if members.get("capacity") is not None:
        given, room = room, _load(members["capacity"], "capacity", cost.dimension)
        if given not in (None, room):
            raise InputError("--capacity conflicts with the file's own 'capacity'")
    items = items_from_json(members["items"], cost.dimension)
    return Instance(cost, items, constraint_from_json(members.get("constraint")), room)


def instance_to_json(instance: Instance) -> dict[str, Any]:
    """Return an instance as plain data, which `json.dumps` writes without rounding."""
    document: dict[str, Any] = {
        "format": FORMAT,
        "resources": list(instance.cost.resources),
        "cost": instance.cost.text,
        "items": items_to_json(instance.items),
    }
    if instance.constraint is not None:
        document["constraint"] = constraint_to_json(instance.constraint)
    if instance.capacity is not None:
        document["capacity"] = list(map(rational_to_json, instance.capacity))
    return document


def item_from_json(node: object, dimension: int, path: str = "item") -> Item:
    """Return one item with `dimension` sizes; messages call it `path`."""
    members = shapes.fields(node, path, ["id", "value", "size"])
    return Item(
        shapes.name(members["id"], f"{path}.id"),
        shapes.amount(members["value"], f"{path}.value"),
        _load(members["size"], f"{path}.size", dimension, _size),
    )


def item_to_json(item: Item) -> dict[str, Any]:
    """Return one item in the form that `item_from_json` reads."""
    size = list(map(rational_to_json, item.size))
    return {"id": item.id, "value": rational_to_json(item.value), "size": size}


def items_from_json(node: object, dimension: int) -> Items:
    """Return a list of items with distinct ids and `dimension` sizes each."""
    if isinstance(node, Items):  # from `load_instance`, which does not know the dimension
        _load(node[0].size, "items[0].size", dimension)
        return node
    if isinstance(node, list) and len(node) > limits.ITEMS:
        raise LimitError(f"items: there are more than {limits.ITEMS:,}, which is the limit")
    items = shapes.each(node, "items", lambda entry, path: item_from_json(entry, dimension, path))
    first: dict[str, int] = {}
    for index, item in enumerate(items):
        if first.setdefault(item.id, index) != index:
            raise InputError(
                f"items[{index}].id: {quoted(item.id)} is already the id of items[{first[item.id]}]"
            )
    return Items.of(items, dimension)


def items_to_json(items: Iterable[Item]) -> list[dict[str, Any]]:
    """Return items in the form that `items_from_json` reads."""
    return list(map(item_to_json, items))


def _size(node: object, path: str) -> Fraction:
    return Fraction(node) if isinstance(node, bool) else shapes.amount(node, path)


def _load(
    node: object, path: str, dimension: int, read: Callable[[Any, str], Fraction] = shapes.amount
) -> tuple[Fraction, ...]:
    numbers = (shapes.one_or_more if dimension == 1 else shapes.each)(node, path, read)
    if len(numbers) != dimension:
        raise InputError(
            f"{path}: expected one number for each resource, {dimension} in all, "
            f"but found {len(numbers)}"
        )
    return tuple(numbers)
