"""Scenarios for OPT and FOPT. Several serve the classifier and Theorem 4.2 as well."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from convex_profit import naive, offline
from convex_profit._engine.exact import Number
from convex_profit.conformance.cases.draws import IDS, Draw, require, rounded, scaled, zero
from convex_profit.conformance.cases.plan import CONSTRAINED, WITH_LOOPS, scenario
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.constraint_data import one_of_each
from convex_profit.model.instance import Item, load, profit

ALL = "opt fopt classifier offline"


def clearly(more: Number, less: Number) -> bool:
    """Whether one profit beats another by much more than the loosest tolerance."""
    return float(more) > 1.01 * float(less) + 0.01


@scenario(ALL, "the full set never tried, or an item taken more than once")
def all_worth_taking(draw: Draw) -> Case:
    cost = draw.cost()
    return draw.case(cost, draw.valuable_items(cost, IDS[: draw.randint(1, 4)]))


@scenario(f"{ALL} learn", "the empty set never tried, or prices below ∇g(0)")
def none_worth_taking(draw: Draw) -> Case:
    cost = draw.cost(linear=True)
    start = cost.gradient(zero(cost))
    return draw.case(cost, [draw.priced(id, draw.point(cost), start, 0.2, 0.8) for id in IDS[:3]])


@scenario(ALL, "a division by a size of zero, or such an item left out")
def size_zero(draw: Draw) -> Case:
    cost = draw.cost()
    weightless = Item("air", rounded(draw.uniform(1, 6)), zero(cost))
    return draw.case(cost, draw.shuffled([weightless, *draw.items(cost, draw.index % 4)]))


@scenario(ALL, "any slip that ordinary items show", 24)
def ordinary(draw: Draw) -> Case:
    cost = draw.cost(varied=True)
    return draw.case(cost, draw.items(cost, draw.randint(2, 4 if cost.degree != 2 else 7)))


@scenario("opt fopt", "equal items merged, or their tie mishandled")
def equal_items(draw: Draw) -> Case:
    cost = draw.cost()
    size = draw.size(cost)
    item = draw.priced("", size, cost.gradient(scaled(size, Fraction(5, 2))), 0.9, 1.1)
    return draw.case(cost, [item._replace(id=id) for id in IDS[:4]])


def _greedy(case: Case, key: Callable[[list[Item], Item], float]) -> Number:
    """What is earned by taking items, best first by `key`, unless they lower the profit."""
    held: list[Item] = []
    waiting = list(case.items)
    while waiting:
        item = max(waiting, key=lambda e: key(held, e))
        waiting.remove(item)
        gains = clearly(profit(case.cost, [*held, item]), profit(case.cost, held))
        held += [item] * (gains and case.instance.feasible([*held, item]))
    return profit(case.cost, held)


def greedy_fails(case: Case, best: Number, index: int) -> bool:
    """Whether one of the four natural greedy rules, taken in turn, falls short of `best`."""
    keys: list[Callable[[list[Item], Item], float]] = [
        lambda held, e: float(e.value),
        lambda held, e: float(e.value / sum(e.size)),
        lambda held, e: float(profit(case.cost, [*held, e])),
        lambda held, e: -case.items.index(e),
    ]
    return clearly(best, _greedy(case, keys[index % 4]))


@scenario("opt", "a greedy choice: by value, by density, by gain or in the order given", 8)
def against_greedy(draw: Draw) -> Case:
    cost = draw.cost(dimension=2 + draw.index // 4 % 2)
    case = draw.case(cost, draw.items(cost, 6))
    require(greedy_fails(case, naive.opt(case.instance).profit, draw.index))
    return case


@scenario(ALL, "a bound on the number of items, or on the size of a set", 1)
def twelve_items(draw: Draw) -> Case:
    cost = draw.cost(dimension=2, coupled=False)
    items = draw.valuable_items(cost, IDS[:12], most=0.5)
    # The first and the last item are needed, and one in between is not.
    items[5] = items[5]._replace(value=rounded(items[5].value / 64, 256))
    return draw.case(cost, items)


@scenario("fopt", "OPT in place of FOPT, or a fractional item valued wrongly", 8)
def fractional_optimum(draw: Draw) -> Case:
    cost = draw.cost(varied=True)
    case = draw.case(cost, draw.items(cost, draw.randint(1, 4), most=3))
    require(clearly(naive.fopt(case.instance).profit, naive.opt(case.instance).profit))
    return case


@scenario("fopt", "at most one fractional item allowed, or one order of the items assumed", 6)
def several_fractions(draw: Draw) -> Case:
    cost = draw.cost(least=2)
    sizes = [draw.size(cost, 3) for _ in range(cost.dimension + 1)]
    prices = cost.gradient(
        scaled(load([Item("", Fraction(0), s) for s in sizes], len(sizes[0])), Fraction(1, 2))
    )
    case = draw.case(
        cost, [draw.priced(IDS[k], s, prices, 0.95, 1.05) for k, s in enumerate(sizes)]
    )
    shares = naive.fopt(case.instance).x.values()
    require(sum(Fraction(1, 8) < share < Fraction(7, 8) for share in shares) >= 2)
    return case


@scenario(ALL, "the constraint ignored", 3, CONSTRAINED)
def binding_constraint(draw: Draw) -> Case:
    cost = draw.cost()
    items = [*draw.valuable_items(cost, IDS[8:11]), *draw.items(cost, draw.randint(1, 3))]
    case = draw.case(cost, items, constraint=draw.constraint(items))
    free = replace(case, constraint=None).instance
    if draw.op == "classifier":
        levels = [offline.classifier(each).level for each in (free, case.instance)]
        require(clearly(*levels))
    elif draw.op == "offline":
        require(not case.instance.feasible(naive.offline_solution(free).items))
    else:
        require(clearly(naive.opt(free).profit, naive.opt(case.instance).profit))
    return case


@scenario(
    "fopt",
    "the best feasible set, or the best one's fractions, in place of conv(F)",
    2,
    CONSTRAINED,
)
def mixture_of_sets(draw: Draw) -> Case:
    cost = draw.cost(least=2)
    # Two rivals, each heavy on its own resource: half of each is cheaper than all of either.
    axes = [tuple(Fraction(3 * (i == k)) for i in range(cost.dimension)) for k in (0, 1)]
    middle = [Fraction(3, 2) * (i < 2) for i in range(cost.dimension)]
    bonus = rounded(draw.uniform(20, 40))
    items = [
        draw.priced(id, s, cost.gradient(middle), 0.9, 1.1)
        for id, s in zip(IDS, axes, strict=False)
    ]
    items = [item._replace(value=item.value + bonus) for item in items]
    case = draw.case(cost, items, constraint=one_of_each(draw.kind, [IDS[:2]]))
    alone = max(naive.fopt(case.instance.restricted([e])).profit for e in items)
    require(clearly(naive.fopt(case.instance).profit, alone))
    return case


@scenario(f"{ALL} learn", "a loop counted, most of all as the best single item", 2, WITH_LOOPS)
def precious_loop(draw: Draw) -> Case:
    cost = draw.cost()
    items = draw.valuable_items(cost, IDS[:2])
    size = draw.point(cost, 0.25, 0.5)
    loop = Item("loop", rounded(2 * sum(item.value for item in items)), size)
    allowed = one_of_each(draw.kind, [[item.id] for item in items], ["loop"])
    return draw.case(cost, draw.shuffled([loop, *items]), constraint=allowed)
