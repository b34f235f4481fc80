"""Scenarios for line 2 of Algorithm 5.1 under a constraint."""

from fractions import Fraction

from convex_profit.conformance.cases.draws import IDS, Draw, rounded, scaled, zero
from convex_profit.conformance.cases.plan import CONSTRAINED, WITH_LOOPS, scenario
from convex_profit.conformance.cases.scenarios.learning import (
    beside_the_target,
    constrained_sample,
    float_fopt,
)
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.constraint_data import one_of_each
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.model.instance import Item, profit


@scenario("learn", "the constraint ignored in FOPT(L)", 2, CONSTRAINED)
def constrained_total(draw: Draw) -> Case:
    return constrained_sample(draw)


@scenario("learn", "the constraint ignored in FOPT(L_μ)", 2, CONSTRAINED)
def constrained_filtered(draw: Draw) -> Case:
    cost = draw.cost()
    rest = draw.valuable_items(cost, IDS[:2], most=2)
    if draw.kind == "uniform":
        return _rank_one(draw, cost, rest[0])
    return beside_the_target(draw, cost, rest, draw.free(rest), above=False, leader="parallel")


def _rank_one(draw: Draw, cost: Cost, big: Item) -> Case:
    """Under rank 1, two small items that reach the target together, but not alone."""
    worth = float(profit(cost, [big])) / (draw.factor * cost.dimension)
    size = scaled(big.size, Fraction(1, 256))
    items = [Item(id, rounded(k * worth, 2**10), size) for id, k in (("top", 0.7), ("lead", 0.8))]
    allowed = one_of_each("uniform", [[big.id, "top", "lead"]])
    return draw.case(cost, draw.shuffled([big, *items]), constraint=allowed)


@scenario(
    "learn", "FOPT(L) taken within one feasible set, and not over their mixtures", 1, CONSTRAINED
)
def mixed_total(draw: Draw) -> Case:
    cost = draw.cost(least=3, coupled=False)
    # Rivals that load different resources, so that a part of each beats the whole of one or two.
    sizes = [tuple(Fraction(4 * (i == k)) for i in range(cost.dimension)) for k in range(3)]
    rest = [draw.priced(IDS[k], s, cost.gradient(s), 0.9, 1) for k, s in enumerate(sizes)]
    allowed = one_of_each(draw.kind, [IDS[:3]])
    return beside_the_target(draw, cost, rest, allowed, above=False)


@scenario("learn", "FOPT(L_μ) taken within one feasible set, or as OPT(L_μ)", 1, CONSTRAINED)
def mixed_filtered(draw: Draw) -> Case:
    cost = draw.cost(least=2, linear=False, coupled=False)
    prices = balanced_curve(cost).at(draw.randint(16, 24) ** 2)
    slopes = cost.gradient([1] * cost.dimension)
    size = tuple(rounded(0.8 * float(p / slope)) for p, slope in zip(prices, slopes, strict=True))
    big = draw.priced("big", size, prices, 0.8, 0.8)
    target = float(profit(cost, [big])) / (draw.factor * cost.dimension)
    # Two rivals for different resources. Half of each earns about 1% more than all of either.
    amounts = [rounded(target / float(prices[k]) * (1 + k / 8), 2**10) for k in range(2)]
    sizes = [tuple(amounts[k] * (i == k) for i in range(cost.dimension)) for k in range(2)]
    allowed = one_of_each(draw.kind, [["big", *IDS[:2]]])

    def earning(alone: float) -> list[Item]:
        return [
            Item(IDS[k], rounded(alone + float(cost(s)), 2**12), s) for k, s in enumerate(sizes)
        ]

    pair = Case("fopt", cost, tuple(earning(target)), one_of_each("uniform", [IDS[:2]]))
    gain = float_fopt(pair) - target
    # The target lies halfway, unless the tolerance is too loose to tell the two apart.
    rivals = earning(target - gain / 2 if gain > 4 * draw.margin * max(1, target) else 0.9 * target)
    return draw.case(cost, draw.shuffled([big, *rivals]), constraint=allowed)


@scenario("learn", "a loop that sets μ, or makes it infinite by its size of zero", 2, WITH_LOOPS)
def loop_in_the_sample(draw: Draw) -> Case:
    cost = draw.cost()
    items = draw.valuable_items(cost, IDS[: draw.index % 2])
    worth = 4 * sum((item.value for item in items), Fraction(16))
    loops = [Item("loop", worth, draw.point(cost, 0.25, 0.5)), Item("air", worth, zero(cost))]
    allowed = one_of_each(draw.kind, [[item.id] for item in items], ["loop", "air"])
    return draw.case(cost, draw.shuffled([*items, *loops]), constraint=allowed)
