"""One input to one operation, and the requests that carry it."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

from convex_profit._engine.exact import rational
from convex_profit.conformance.wire.declaration import Declaration
from convex_profit.conformance.wire.operations import OPERATIONS, takes
from convex_profit.conformance.wire.protocol import Json, Shape
from convex_profit.errors import InputError
from convex_profit.model.costs import COST_ASSUMPTIONS, Cost
from convex_profit.model.files import constraint_from_json, items_from_json, rational_to_json
from convex_profit.model.instance import Column, Instance, Item, Items


class UnusableCase(Exception):
    """This case is not to be sent: it lacks what its scenario needs, or has no fair verdict."""


@dataclass(frozen=True)
class Case:
    """An input. Its operation reads only the fields that `OPERATIONS` lists for it.

    For `online` and `run`, the items are in their order of arrival. A `large` case is judged by the
    engine, and on narrower gaps, however few items shrinking has left it.
    """

    op: str
    cost: Cost
    items: tuple[Item, ...] = ()
    constraint: Json | None = None
    load: tuple[Fraction, ...] = ()
    prices: tuple[Fraction, ...] = ()
    level: Fraction = Fraction(0)
    strict: bool = False
    seed: int = 1
    sample_size: int | None = None
    large: bool = False

    @property
    def shape(self) -> Shape:
        return Shape(len(self.items), self.cost.dimension)

    @cached_property
    def instance(self) -> Instance:
        return Instance(
            self.cost, stored(self.items, self.cost), constraint_from_json(self.constraint)
        )

    @property
    def kind(self) -> str:
        """The type of the constraint, by its name in `hello`."""
        return "none" if self.constraint is None else str(self.constraint["type"])

    def requests(self) -> list[Json]:
        """The one request; for `online`, a `start` and each item's `offer`."""
        fields: Json = {
            "items": [
                {"id": id, "value": plain(value), "size": list(map(plain, size))}
                for id, value, size in self.items
            ],
            "constraint": self.constraint,
            "load": [plain(z) for z in self.load],
            "prices": [plain(price) for price in self.prices],
            "level": plain(self.level),
            "strict": self.strict,
            "seed": self.seed,
            "sample_size": self.sample_size,
        }
        request = {"op": self.op, "cost": cost_to_json(self.cost)}
        request |= {name: fields[name] for name in OPERATIONS[self.op].fields}
        if self.op != "online":
            return [request]
        offers = [{"op": "offer", "item": item} for item in fields["items"]]
        del request["items"]
        return [request | {"op": "start", "n": len(offers)}, *offers]

    def numbers(self) -> Iterator[Fraction]:
        yield from (self.level, *self.load, *self.prices)
        for item in self.items:
            yield from (item.value, *item.size)


def case_from_requests(requests: Sequence[Json]) -> Case:
    """The inverse of `Case.requests`. Fields that the operation does not read are ignored."""
    first = dict(requests[0])
    if first.get("op") == "start":
        first |= {"op": "online", "items": [field(offer, "item") for offer in requests[1:]]}
    op = first.get("op")
    if not isinstance(op, str) or op not in OPERATIONS:
        raise InputError(f"unknown op {op!r:.60}")
    cost = cost_from_json(field(first, "cost"))
    return Case(
        op, cost, **{name: _read(first, name, cost.dimension) for name in OPERATIONS[op].fields}
    )


def field(message: object, name: str) -> Any:
    if not isinstance(message, dict) or name not in message:
        raise InputError(f"the field {name!r} is missing")
    return message[name]


def whole_number(message: Json, name: str) -> int:
    node = field(message, name)
    if isinstance(node, bool) or not isinstance(node, int | Fraction) or node != int(node):
        raise InputError(f"{name}: expected a whole number")
    return int(node)


def _read(request: Json, name: str, dimension: int) -> Any:
    optional = name == "constraint" or (name, request["op"]) == ("sample_size", "online")
    if optional and request.get(name) is None:
        return None
    node = field(request, name)
    match name:
        case "items":
            return tuple(items_from_json(node, dimension))
        case "constraint" if constraint_from_json(node) is not None:
            # It is read exactly, and must be fit to send again.
            return json.loads(json.dumps(node, default=plain))
        case "load" | "prices" if isinstance(node, list) and len(node) == dimension:
            return tuple(map(rational, node))
        case "level":
            return rational(node)
        case "strict" if isinstance(node, bool):
            return node
        case "seed" | "sample_size":
            return whole_number(request, name)
    wanted = "true or false" if name == "strict" else f"a list of {dimension} numbers"
    raise InputError(f"{name}: expected {wanted}")


@lru_cache(maxsize=512)
def cost_of(expression: str, resources: tuple[str, ...]) -> Cost:
    """A cost on the wire. The protocol promises that it meets Assumption 3.1."""
    return Cost(expression, resources, assume=COST_ASSUMPTIONS)


def cost_from_json(node: object) -> Cost:
    expression, resources = field(node, "expression"), field(node, "resources")
    if not isinstance(resources, list) or not all(type(x) is str for x in [expression, *resources]):
        raise InputError("cost: expected an expression and a list of resources, all as text")
    return cost_of(expression, tuple(resources))


def cost_to_json(cost: Cost) -> Json:
    monomials = [
        {"coefficient": plain(coefficient), "powers": [plain(p) for p in powers]}
        for coefficient, powers in cost.monomials or ()
    ] or None
    return {"resources": list(cost.resources), "expression": cost.text, "monomials": monomials}


def cost_classes(cost: Cost) -> set[str]:
    """The names in `hello` under which this cost may be sent."""
    classes = {"any"}
    if cost.degree is not None:
        classes |= {"polynomial", "quadratic"} if cost.degree <= 2 else {"polynomial"}
    if cost.monomials and all(sum(map(bool, powers)) == 1 for _, powers in cost.monomials):
        classes.add("power")
    return classes


def stored(items: Sequence[Item], cost: Cost) -> Items:
    """Items that are already exact, by column. `Instance` would validate each number again."""
    sizes = (Column.of([item.size[i] for item in items]) for i in range(cost.dimension))
    return Items([item.id for item in items], [Column.of([item.value for item in items]), *sizes])


def plain(number: Fraction) -> int | float | str:
    """The number as JSON. A binary fraction of up to 15 digits is quick, since a float keeps it."""
    above, below = number.as_integer_ratio()
    places = below.bit_length() - 1
    if below == 1 << places and abs(above) * 5**places < 10**15:
        return above / below if places else above
    return rational_to_json(number)


def is_plain(number: Fraction) -> bool:
    """Whether a binary float holds this number exactly, and prints it exactly too."""
    written = plain(number)
    return not isinstance(written, str) and written.as_integer_ratio() == number.as_integer_ratio()


def is_declared(case: Case, declaration: Declaration) -> bool:
    """Whether the implementation said that it takes such a case."""
    return (
        case.op in declaration.ops
        and not cost_classes(case.cost).isdisjoint(declaration.costs)
        and (not takes(case.op, "constraint") or case.kind in declaration.constraints)
    )
