"""Scenarios for first fit: accepted items take up room and add load, and rejected ones do not."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from convex_profit._engine.exact import dot
from convex_profit.conformance.cases.draws import IDS, Draw, rounded, zero
from convex_profit.conformance.cases.plan import CONSTRAINED, scenario
from convex_profit.conformance.cases.scenarios.arrivals import RUN_OPS, cheap_item, extra_cost
from convex_profit.conformance.cases.scenarios.learning import mu_of
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.constraint_data import constraint, one_of_each
from convex_profit.conformance.wire.protocol import Json
from convex_profit.model.costs import Cost
from convex_profit.model.files import constraint_from_json
from convex_profit.model.instance import Item


def _stream(draw: Draw, cost: Cost, roles: Mapping[str, str], allowed: Json | None) -> Case:
    """Sample the item "first", then offer items that each play a role beside what first fit holds.

    An item "pays" or "loses" narrowly, is "rich", is "weightless", or is "cheap": below its price.
    """
    family = constraint_from_json(allowed)
    items, held = [cheap_item(draw, cost)], list[Item]()
    mu = mu_of(draw, draw.case(cost, items))
    gap = max(1 / 64, 12 * float(draw.margin))
    for id, role in roles.items():
        ends = {"cheap": (0.125, 0.125), "loses": (1, 2)}.get(role, (0.5, 1.5))
        size = zero(cost) if role == "weightless" else draw.point(cost, *ends)
        price, extra = float(dot(mu, size)), extra_cost(cost, held, size)
        pays = max(price, extra) * (1 + gap)
        values = {"cheap": price * 0.9, "loses": extra * (1 - gap), "rich": 3 * pays, "pays": pays}
        items.append(Item(id, rounded(values.get(role, 2), 256), size))
        fits = family is None or family.allows([*(item.id for item in held), id])
        held += items[-1:] * (fits and role not in ("cheap", "loses"))
    return draw.case(cost, items, constraint=allowed, sample_size=1)


@scenario(
    RUN_OPS,
    "room or load taken up by a rejected item, a stop at a rejection, or an item swapped out",
    2,
    CONSTRAINED,
    first_fit=True,
)
def rejections_leave_no_trace(draw: Draw) -> Case:
    # Each rejected item has the same place as one that is accepted, before it or after it.
    roles = {"k": "cheap", "b": "pays", "h": "loses", "e": "pays", "c": "rich", "j": "weightless"}
    roles |= {"a": "pays", "m": "weightless", "f": "rich", "d": "pays", "g": "pays"}
    places = [["k", "b", "j"], ["h", "e", "c"], ["first", "a"], ["m", "f"], ["d", "g"]]
    cost = draw.cost(least=2, coupled=True)
    if draw.kind == "uniform":
        return _stream(draw, cost, roles, constraint("uniform", 2 + draw.index % 2 * 3))
    return _stream(draw, cost, roles, one_of_each(draw.kind, places))


@scenario(
    RUN_OPS, "any slip of first fit that a mix of items shows", 4, CONSTRAINED, first_fit=True
)
def mixed_arrivals(draw: Draw) -> Case:
    return _mixed(draw, IDS[:12])


# An unknown inner algorithm may enumerate the sets of all that it has seen, so it gets no long run.
@scenario(RUN_OPS, "a bound on the number of items", 1, ["uniform", "partition"], first_fit=True)
@scenario("run", "a bound on the number of items", 1, ["none"], name="long-free-run")
def long_run(draw: Draw) -> Case:
    return _mixed(draw, [f"e{k}" for k in draw.sample(range(100), 40)])


def _mixed(draw: Draw, ids: Sequence[str]) -> Case:
    roles = draw.choices(
        ["pays", "rich", "loses", "cheap", "weightless"], [4, 2, 3, 1, 1], k=len(ids)
    )
    allowed = draw.constraint([Item(id, Fraction(0), ()) for id in ("first", *ids)])
    return _stream(draw, draw.cost(), dict(zip(ids, roles, strict=True)), allowed)
