"""Scenarios for λ* of Lemma 4.1, and at the two solutions of Theorem 4.2."""

from fractions import Fraction

from convex_profit import naive, offline
from convex_profit.conformance.cases.draws import (
    IDS,
    Draw,
    covering_prices,
    require,
    rounded,
    scaled,
)
from convex_profit.conformance.cases.plan import CONSTRAINED, scenario
from convex_profit.conformance.cases.scenarios.optima import clearly
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.constraint_data import one_of_each
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.model.instance import Item, picked, profit, surplus


def _with_threshold_item(draw: Draw, cost: Cost, count: int, most: float, reach: float) -> Case:
    """Open items, and an item "edge" whose threshold is λ*: the slope at `reach` of its size."""
    sizes = [draw.size(cost, most) for _ in range(count)]
    edge = draw.point(cost, 0.5, 1.5)
    parts = [Item("", Fraction(0), size) for size in (*sizes, scaled(edge, rounded(reach)))]
    prices = covering_prices(cost, parts)
    items = [draw.priced(IDS[k], size, prices, 1.03, 1.2) for k, size in enumerate(sizes)]
    case = draw.case(cost, draw.shuffled([*items, draw.priced("edge", edge, prices, 1, 1)]))
    found = offline.classifier(case.instance)
    require([e.id for e in case.items if surplus(e, found) == 0] == ["edge"])
    return case


@scenario("classifier", "a λ* that is never an item's threshold, or is the next one up or down", 12)
def at_a_threshold(draw: Draw) -> Case:
    return _with_threshold_item(draw, draw.cost(varied=True), draw.index % 3, 1, 0.5)


@scenario(
    "classifier offline", "a λ* that is always an item's threshold, or is ∇g and off the curve", 12
)
def between_thresholds(draw: Draw) -> Case:
    cost = draw.cost(varied=draw.op == "classifier")
    items = draw.valuable_items(cost, IDS[:2])
    below = draw.priced("below", draw.size(cost), covering_prices(cost, items), 0.6, 0.9)
    return draw.case(cost, draw.shuffled([below, *items]))


@scenario("classifier", "(P1′) tested in one fixed resource, or in any rather than all", 8)
def each_resource_binds(draw: Draw) -> Case:
    cost = draw.cost(dimension=4 - draw.index // 4 % 2)
    heavy = draw.index % 4 % cost.dimension
    size = tuple(
        Fraction(draw.randint(2, 3)) if i == heavy else Fraction(1, 8)
        for i in range(cost.dimension)
    )
    item = Item("heavy", Fraction(0), size)
    prices = covering_prices(cost, [item])
    require(not clearly(prices[heavy], cost.gradient(size)[heavy]))
    return draw.case(cost, [draw.priced("heavy", size, prices, 1.2, 2)])


@scenario(
    "classifier", "(P1′) tested on one greedy set, and not on every feasible set", 2, CONSTRAINED
)
def heaviest_set_is_not_the_best(draw: Draw) -> Case:
    cost = draw.cost(least=2)
    # "heavy" loads one resource most, but "prize" has more value, surplus, density and total size.
    heavy = tuple(Fraction(3 * (i == draw.index % 2)) for i in range(cost.dimension))
    prize = tuple(Fraction(13, 8) if i < 2 else Fraction(1, 4) for i in range(cost.dimension))
    sizes = {"heavy": heavy, "prize": prize}
    top, lower = (covering_prices(cost, [Item("", Fraction(0), size)]) for size in sizes.values())
    if not clearly(top.level, lower.level):
        sizes["prize"] = scaled(prize, Fraction(1, 4))
    items = [draw.priced("heavy", heavy, top, 1.1, 1.3)]
    items.append(Item("prize", rounded(3 * items[0].value), sizes["prize"]))
    return draw.case(cost, draw.shuffled(items), constraint=one_of_each(draw.kind, [list(sizes)]))


@scenario("offline", "the single item omitted, or sought among the open items only", 8)
def threshold_item_wins(draw: Draw) -> Case:
    case = _with_threshold_item(draw, draw.cost(), 1, 0.25, 0.9)
    profits = {item.id == "edge": profit(case.cost, [item]) for item in case.items}
    require(clearly(profits[True], profits[False]))
    return case


@scenario("offline", "the single item chosen by its value, and not by its profit", 3)
def threshold_item_wins_on_profit(draw: Draw) -> Case:
    cost = draw.cost(least=2, coupled=False)
    prices = balanced_curve(cost).at(draw.randint(3, 8) ** 2)
    # The open item fills one resource. The threshold item is spread out, which costs less.
    full = draw.randrange(cost.dimension)
    lump = tuple(rounded(draw.uniform(1, 6), 8) * (i == full) for i in range(cost.dimension))
    require(0.7 < float(cost.gradient(lump)[full] / prices[full]) < 1)
    open_item = draw.priced("lump", lump, prices, 1.02, 1.04)
    share = float(open_item.value) * 0.96 / cost.dimension
    edge = draw.priced("edge", tuple(rounded(share / float(p), 64) for p in prices), prices, 1, 1)
    case = draw.case(cost, draw.shuffled([open_item, edge]))
    best = naive.offline_solution(case.instance)
    require(best.items == (edge,) and clearly(best.profit, profit(cost, [open_item])))
    require(edge.value < open_item.value and surplus(edge, offline.classifier(case.instance)) == 0)
    return case


@scenario("offline", "the threshold item counted as open, or OPT returned", 8)
def threshold_item_would_help(draw: Draw) -> Case:
    case = _with_threshold_item(draw, draw.cost(), 3, 1, 0.9)
    best = naive.offline_solution(case.instance)
    require(len(best.items) > 1 and clearly(profit(case.cost, case.items), best.profit))
    return case


@scenario("offline", "the threshold item taken even at a loss")
def threshold_item_loses(draw: Draw) -> Case:
    case = _with_threshold_item(draw, draw.cost(), 0, 1, 0.125)
    require(clearly(Fraction(0), profit(case.cost, case.items)))
    return case


@scenario("offline", "the single item sought among all items, and not in U_λ*", 6)
def better_item_is_not_picked(draw: Draw) -> Case:
    case = _with_threshold_item(draw, draw.cost(), 0, 1, 0.5)
    prices, [edge] = offline.classifier(case.instance), case.items
    rival = draw.priced("rival", scaled(edge.size, Fraction(1, 2)), prices, 0.93, 0.97)
    require(clearly(profit(case.cost, [rival]), max(Fraction(0), profit(case.cost, [edge]))))
    return draw.case(case.cost, draw.shuffled([edge, rival]))


@scenario("offline", "x^lin, or a greedy set, in place of the best open set", 2, CONSTRAINED)
def best_open_set(draw: Draw) -> Case:
    cost = draw.cost()
    big = Item("big", Fraction(0), draw.point(cost, 1.5, 2.5))
    prices = covering_prices(cost, [big])
    big = draw.priced("big", big.size, prices, 1.05, 1.1)
    size = scaled(big.size, Fraction(1, 4))
    charge = float(sum(float(p) * z for p, z in zip(prices, size, strict=True)))
    # The small rival has either more surplus and less profit, or less value and more profit.
    ends = [
        charge + float(surplus(big, prices)),
        float(profit(cost, [big]) + cost(size)),
        float(big.value),
    ]
    low, high = ends[draw.index % 2 :][:2]
    small = Item("small", rounded((low + high) / 2), size)
    case = draw.case(
        cost, draw.shuffled([big, small]), constraint=one_of_each(draw.kind, [["big", "small"]])
    )
    require(len(picked(case.items, offline.classifier(case.instance), strict=True)) == 2)
    require(clearly(*sorted((profit(cost, [e]) for e in case.items), reverse=True)))
    return case
