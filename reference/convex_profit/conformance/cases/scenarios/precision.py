"""Scenarios for code that is right only on a few round numbers with wide gaps between them."""

from fractions import Fraction

from convex_profit.conformance.cases.draws import IDS, Draw, Vector, require, rounded, scaled, zero
from convex_profit.conformance.cases.plan import scenario
from convex_profit.conformance.cases.scenarios.learning import mu_of
from convex_profit.conformance.wire.case import Case
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Item, picked, profit

_FINE = 2**12


def _fine(draw: Draw, cost: Cost, low: float, high: float) -> Vector:
    return tuple(rounded(draw.uniform(low, high), _FINE) for _ in range(cost.dimension))


@scenario("profit picked truncated_profit", "a bound on the number of items", 2)
def many_items(draw: Draw) -> Case:
    cost = draw.cost()
    prices = tuple(map(rounded, cost.gradient(draw.point(cost, 2, 4))))
    items = [draw.priced(f"e{k}", draw.size(cost, 0.25), prices, 0.5, 2) for k in range(70)]
    return draw.case(cost, items, prices=() if draw.op == "profit" else prices)


@scenario(
    "profit gradient conjugate curve fopt truncated_profit separable_cost",
    "single precision, or numbers that are read or printed with too few digits",
)
def long_numbers(draw: Draw) -> Case:
    cost, number = draw.cost(linear=True), rounded(draw.uniform(100, 200), _FINE)
    point = _fine(draw, cost, 1, 3)
    prices = tuple(rounded(slope, _FINE) for slope in cost.gradient(_fine(draw, cost, 1, 2)))
    match draw.op:
        case "profit" | "fopt":
            return draw.case(cost, [Item("long", number, point)])
        case "truncated_profit":
            return draw.case(cost, [Item("long", number, point)], prices=prices)
        case "conjugate":
            return draw.case(cost, prices=prices)
        case "curve":
            return draw.case(cost, level=rounded(draw.uniform(10, 14), 64) ** 2)
    return draw.case(cost, load=point)


@scenario("picked", "a fixed slack that is well above the tolerance", 2)
def narrow_surplus(draw: Draw) -> Case:
    cost, gap = draw.cost(), Fraction(2 ** int(2**16 * draw.margin).bit_length(), 2**16)
    prices, size = (Fraction(1), *draw.point(cost)[1:]), (Fraction(1, 2), *zero(cost)[1:])
    items = [Item("over", size[0] + gap, size), Item("under", size[0] - gap, size)]
    return draw.case(cost, items, prices=prices, strict=draw.index % 2 == 0)


@scenario("opt", "a search that ignores small gains, or overlooks small losses", 8)
def narrow_lead(draw: Draw) -> Case:
    cost = draw.cost(dimension=1 + draw.index % 2)
    held = draw.valuable_items(cost, IDS[: draw.index // 2 % 2], most=0.5)
    edge = Item("edge", Fraction(0), draw.point(cost, 0.25, 0.5))
    before = profit(cost, held)
    lead = max(1 / _FINE, float(draw.margin) * max(1, float(before)))
    value = float(before - profit(cost, [*held, edge])) + (lead if draw.index % 8 < 4 else -lead)
    require(value > 0)
    return draw.case(cost, draw.shuffled([*held, edge._replace(value=rounded(value, 2 * _FINE))]))


@scenario("learn", "a search for μ that tries only the first few thresholds", 2)
def far_down_the_order(draw: Draw) -> Case:
    cost = draw.cost(dimension=1 + draw.index % 2)
    size = draw.point(cost, 2, 4)
    big = draw.priced("big", size, cost.gradient(size), 2, 3)
    # Tiny items with high thresholds, each worth a sixth of the target or a little less.
    worth = float(profit(cost, [big])) / (6 * draw.factor * cost.dimension - 8)
    speck = scaled(size, Fraction(1, 2 ** int(40 * draw.factor).bit_length()))
    crumbs = [
        Item(id, rounded(worth * (0.9 + k / 50), _FINE), speck) for k, id in enumerate(IDS[:8])
    ]
    case = draw.case(cost, [*draw.shuffled(crumbs), big])  # Last, in case a sample is cut short.
    require(6 <= len(picked(case.items, mu_of(draw, case))) <= len(crumbs))
    return case
