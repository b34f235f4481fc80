"""Turn a vector into the data of Claims.v. This file must be trusted.

Only numbers come out: an id, a vertex or a slot becomes its position in a list.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .coq import Positive, Term
from .reading import (
    Json,
    Malformed,
    Vector,
    fields,
    number,
    numbers,
    positions,
    sequence,
    text,
    whole,
)

# These bound Coq's time. It tries every subset of the items, or in a run of the sample.
MOST_FOR_SUBSETS = 12
MOST_ITEMS = 100
MOST_DEGREE = 16

_LEFT_OPEN = "the sample size or the inner algorithm is left open"

# For each operation, the fields of a request beside `op` and `cost`.
FIELDS = {
    "profit": ("items",),
    "gradient": ("load",),
    "conjugate": ("prices",),
    "curve": ("level",),
    "picked": ("items", "prices", "strict"),
    "opt": ("items", "constraint"),
    "fopt": ("items", "constraint"),
    "classifier": ("items", "constraint"),
    "separable_cost": ("load",),
    "learn": ("items", "constraint"),
    "online": ("items", "constraint", "sample_size"),
    "run": ("items", "constraint", "sample_size"),
}

Monomial = tuple[Fraction, list[int]]
Item = tuple[Fraction, list[Fraction]]


class NotCovered(Exception):
    """The checker does not handle this kind of request, whatever its answer."""


@dataclass(frozen=True)
class Request:
    op: str
    dimension: int
    monomials: list[Monomial]
    ids: list[str]
    items: list[Item]
    constraint: Term
    given: Json
    """Its `load`, `prices`, `level`, `strict` or `sample_size`."""


def read_request(vector: Vector) -> Request:
    """Read what a vector asks. Its answers play no part."""
    op = vector.heading["op"]
    if op not in FIELDS:
        raise NotCovered("the checker does not have the operation")
    if op == "online":
        node = _as_one_request(vector.requests)
    else:
        [node] = sequence(vector.requests, "requests", 1)
    named, cost, *_ = fields(node, "the request", "op", "cost", *FIELDS[op])
    if named != op:
        raise Malformed(f"the request's op must be {op}, as the file's is")
    _require_the_papers_rules(node, vector.heading)

    dimension, monomials = _cost(cost)
    ids, items = _items(node.get("items", []), dimension)
    given = _given(node, dimension, len(items))
    if "constraint" in node and given.get("sample_size", len(items)) > MOST_FOR_SUBSETS:
        raise NotCovered(f"it needs the subsets of more than {MOST_FOR_SUBSETS} items")
    if len(items) > MOST_ITEMS:
        raise NotCovered(f"it has more than {MOST_ITEMS} items")
    constraint = _constraint(node.get("constraint"), ids)
    return Request(op, dimension, monomials, ids, items, constraint, given)


def _as_one_request(requests: Any) -> Json:
    """A `start` and its offers, in the shape of a `run`."""
    start, *offers = sequence(requests, "requests") or [None]
    names = ("op", "cost", "constraint", "sample_size", "n", "seed")
    op, cost, constraint, size, n, _ = fields(start, "the first request", *names)
    pairs = [fields(offer, "an offer", "op", "item") for offer in offers]
    if op != "start" or n != len(pairs) or any(op != "offer" for op, _ in pairs):
        raise Malformed("the requests must be a start and then n offers")
    if size is None:
        raise NotCovered(_LEFT_OPEN)
    items = [item for _, item in pairs]
    return {
        "op": "online",
        "cost": cost,
        "items": items,
        "constraint": constraint,
        "sample_size": size,
    }


def _require_the_papers_rules(request: Json, heading: Json) -> None:
    op = request["op"]
    if op in ("learn", "online", "run") and heading.get("line_2_factor", 12) != 12:
        raise NotCovered("line 2 has another factor than 12")
    if op == "online" and request["constraint"] and heading.get("inner") != "first-fit":
        raise NotCovered(_LEFT_OPEN)


def _cost(node: Any) -> tuple[int, list[Monomial]]:
    resources, _, terms = fields(node, "the cost", "resources", "expression", "monomials")
    dimension = len(sequence(resources, "resources"))
    if not dimension:
        raise Malformed("the cost has no resources")
    if terms is None:
        raise NotCovered("the cost is not a polynomial")
    monomials = []
    for term in sequence(terms, "monomials"):
        coefficient, powers = fields(term, "a monomial", "coefficient", "powers")
        powers = numbers(powers, "powers", dimension)
        if any(power.denominator > 1 or power < 0 for power in powers):
            raise NotCovered("the cost is not a polynomial")
        if sum(powers) > MOST_DEGREE:
            raise NotCovered(f"the cost has a degree above {MOST_DEGREE}")
        factors = [i for i, power in enumerate(powers) for _ in range(int(power))]
        monomials.append((number(coefficient, "a coefficient"), factors))
    return dimension, monomials


def _items(node: Any, dimension: int) -> tuple[list[str], list[Item]]:
    rows = [fields(item, "an item", "id", "value", "size") for item in sequence(node, "items")]
    ids = [text(id, "an item's id") for id, _, _ in rows]
    if len(set(ids)) < len(ids):
        raise Malformed(f"the items have the id {max(ids, key=ids.count)!r} twice")
    items = [(number(v, "a value"), numbers(s, "a size", dimension)) for _, v, s in rows]
    if any(min(value, *size) < 0 for value, size in items):
        raise Malformed("a value or a size is negative")
    return ids, items


def _given(request: Json, dimension: int, n: int) -> Json:
    given: Json = {}
    for name, node in request.items():
        if name in ("load", "prices"):
            given[name] = numbers(node, name, dimension)
        elif name == "level":
            given[name] = number(node, name)
        elif name == "sample_size":
            given[name] = whole(node, name)
        elif name == "strict":
            given[name] = node
    if not isinstance(given.get("strict", False), bool):
        raise Malformed("strict must be true or false")
    if min([given.get("level", 0), *given.get("load", ())]) < 0:
        raise Malformed("a level or a load is negative")
    if given.get("sample_size", 0) > n:
        raise Malformed("sample_size exceeds the number of items")
    return given


def _constraint(node: Any, ids: list[str]) -> Term:
    def part(name: str) -> Any:
        return fields(node, "the constraint", "type", name)[1]

    def of_each_item(name: str) -> list[Any]:
        return fields(part(name), name, *ids)

    def group(members: Any, capacity: Any) -> tuple[list[int], int]:
        # Coq writes a capacity in unary, and one above the number of items says no more.
        return positions(members, "a group", ids), min(whole(capacity, "a capacity"), len(ids))

    match node:
        case None:
            return Term("Groups", [])
        case {"type": "uniform"}:
            return Term("Groups", [group(ids, part("rank"))])
        case {"type": "partition" | "laminar"}:
            groups = sequence(part("groups"), "groups")
            return Term(
                "Groups", [group(*fields(g, "a group", "items", "capacity")) for g in groups]
            )
        case {"type": "transversal"}:
            return Term("Slots", _numbered(of_each_item("slots"), "an item's slots"))
        case {"type": "graphic"}:
            # Edges form no cycle exactly if their signed incidence vectors are independent.
            edges = _numbered(of_each_item("edges"), "an edge", 2)
            width = max((max(edge) + 1 for edge in edges), default=0)
            rows = [[Fraction((j == u) - (j == v)) for j in range(width)] for u, v in edges]
            return Term("Vectors", width, rows)
        case {"type": "linear"}:
            rows = [numbers(row, "an item's vector") for row in of_each_item("vectors")]
            return Term("Vectors", max(map(len, rows), default=0), rows)
        case {"type": "family"}:
            sets = sequence(part("maximal_sets"), "maximal_sets")
            return Term("Family", [positions(members, "a maximal set", ids) for members in sets])
    raise Malformed("the constraint is of no known type")


def _numbered(lists: list[Any], what: str, length: int | None = None) -> list[list[int]]:
    """Replace equal names by equal numbers."""
    seen: dict[str, int] = {}
    return [
        [
            seen.setdefault(text(x, f"a name in {what}"), len(seen))
            for x in sequence(names, what, length)
        ]
        for names in lists
    ]


def read_answers(request: Request, answers: Any) -> list[Term]:
    """The `test_vector`s of Claims.v that together say that these are the right answers."""
    if not sequence(answers, "answers"):
        raise Malformed("it lists no answer")
    claims = [_claim(request, answer) for answer in answers]
    if request.op == "opt":
        claims = [Term("Opt", [claim.arguments[0] for claim in claims])]
    setting = Positive(request.dimension), request.monomials, request.items, request.constraint
    return [Term("Vector", *setting, claim) for claim in claims]


def _claim(request: Request, answer: Any) -> Term:
    def field(name: str) -> Any:
        return fields(answer, "the answer", name)[0]

    def value() -> Fraction:
        return number(field("value"), "the answer's value")

    def prices() -> list[Fraction]:
        return numbers(field("prices"), "the answer's prices", request.dimension)

    def items() -> list[int]:
        return positions(field("items"), "the answer", request.ids)

    given = request.given
    match request.op:
        case "profit":
            return Term("Profit", value())
        case "gradient":
            return Term("Gradient", given["load"], prices())
        case "conjugate":
            return Term("Conjugate", given["prices"], value())
        case "curve":
            return Term("Curve", given["level"], prices())
        case "picked":
            return Term("Picked", given["prices"], given["strict"], items())
        case "opt":
            return Term("Opt", items())
        case "fopt":
            return Term("Fopt", value())
        case "classifier":
            return Term("Classifier", prices())
        case "separable_cost":
            return Term("SeparableCost", given["load"], value())
        case "learn":
            return Term("LearnInfinity") if field("prices") is None else Term("Learn", prices())
        case "run":
            return Term("Run", given["sample_size"], items())
        case _:
            size, accepted = fields(answer, "the answer", "sample_size", "accepted")
            if whole(size, "the answer's sample_size") != given["sample_size"]:
                raise Malformed("the answer's sample_size is not the one that was given")
            return Term("Run", size, positions(accepted, "the answer", request.ids))
