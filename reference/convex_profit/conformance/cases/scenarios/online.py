"""Scenarios for whole runs of Algorithm 5.1: items near the tests of lines 4 and 5."""

from collections.abc import Sequence
from fractions import Fraction

from convex_profit.conformance.cases.draws import IDS, Draw, require, rounded, scaled, zero
from convex_profit.conformance.cases.plan import CONSTRAINED, scenario
from convex_profit.conformance.cases.scenarios.arrivals import (
    RUN_OPS,
    after_a_cheap_sample,
    extra_cost,
    followed_by,
    with_probes,
)
from convex_profit.conformance.cases.scenarios.learning import (
    constrained_sample,
    fractional_sample,
    mu_of,
    unconstrained_sample,
)
from convex_profit.conformance.wire.case import Case
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Item, load


@scenario(RUN_OPS, "a wrong μ, or a filter that does not use it", 12)
def around_mu(draw: Draw) -> Case:
    cost = draw.cost(varied=True)
    return with_probes(draw, draw.case(cost, draw.valuable_items(cost, IDS[: 1 + draw.index % 3])))


@scenario(RUN_OPS, "any other divisor than 12d in line 2", 8)
def target(draw: Draw) -> Case:
    return with_probes(draw, unconstrained_sample(draw))


@scenario(RUN_OPS, "OPT in place of FOPT in line 2", 2)
def fractional_total(draw: Draw) -> Case:
    return with_probes(draw, fractional_sample(draw))


@scenario(RUN_OPS, "a sample that is one item too long or too short, or μ learned again later", 8)
def edge_of_the_sample(draw: Draw) -> Case:
    cost = draw.cost()
    [first] = draw.valuable_items(cost, ["first"], most=0.5)
    # Each of the first two sets μ if it is the last one sampled, and passes if it is not sampled.
    factors = {"last": 4, "next": 8, "between": 6, "below": 3, "end": 5}
    last, *later = (Item(id, k * first.value / 2, first.size) for id, k in factors.items())
    return followed_by(draw.case(cost, [first, last]), later)


@scenario(RUN_OPS, "an empty or worthless sample, where μ = ∞, taken for μ = 0 or ∇g(0)", 8)
def infinite_mu(draw: Draw) -> Case:
    cost = draw.cost(linear=True)
    poor = draw.priced("poor", draw.point(cost), cost.gradient(zero(cost)), 0.3, 0.7)
    weightless = Item("air", Fraction(5), zero(cost))
    sample = [[], [poor], [weightless._replace(id="free")]][draw.index % 3]
    later = [
        *draw.valuable_items(cost, IDS[:2]),
        weightless,
        Item("gem", Fraction(4096), poor.size),
    ]
    return followed_by(draw.case(cost, sample), draw.shuffled(later))


def _each_better(draw: Draw, cost: Cost, count: int) -> list[Item]:
    """Items that each beat all before them, so the first one after any sample is accepted."""
    [first] = draw.valuable_items(cost, ["first"], most=0.5)
    return [Item(id, (k + 1) * first.value, first.size) for k, id in enumerate(IDS[:count])]


@scenario(RUN_OPS, "a μ that is kept from the run before, or a sample of at least one item")
def no_sample_after_one(draw: Draw) -> Case:
    cost = draw.cost()
    items = _each_better(draw, cost, 2)
    gem = Item("gem", Fraction(4096), items[0].size)
    return draw.case(cost, [*items, gem], sample_size=1 - draw.index % 2)


@scenario(RUN_OPS, "a run of no items, or one that is all sample", 3)
def nothing_after_the_sample(draw: Draw) -> Case:
    cost = draw.cost()
    return followed_by(draw.case(cost, _each_better(draw, cost, draw.index % 3)), [])


@scenario(RUN_OPS, "line 5's test dropped, or made on the item alone, the total or a gradient", 12)
def marginal_profit(draw: Draw) -> Case:
    cost = draw.cost(varied=True)
    held: list[Item] = []
    later = []
    # Each item just pays for itself, or just fails to. A rejected one must leave no load behind.
    for id, side in zip(IDS, (1, -1, 1, 1, -1, 1), strict=False):
        size = draw.point(cost, 0.75, 1.5)
        gap = max(1 / 2048, 12 * float(draw.margin)) if held else 1 / 2
        later.append(
            Item(id, rounded(extra_cost(cost, held, size) * (1 + side * gap), 2**12), size)
        )
        held += later[-1:] * (side > 0)
    case = after_a_cheap_sample(draw, cost, later, draw.free(later))
    mu = mu_of(draw, draw.case(cost, case.items[:1]))
    require(all(mu.surplus(item.value, item.size) > item.value / 16 for item in later))
    return case


@scenario(RUN_OPS, "≥ in the filter of line 4", exact_only=True)
def tie_with_mu(draw: Draw) -> Case:
    cost = draw.cost()
    [first] = draw.valuable_items(cost, ["first"])
    half = Item("half", first.value / 2, scaled(first.size, Fraction(1, 2)))
    return followed_by(draw.case(cost, [first]), [half, Item("nothing", Fraction(0), zero(cost))])


@scenario(RUN_OPS, "> in the test of line 5", exact_only=True)
def tie_in_profit(draw: Draw) -> Case:
    cost = draw.cost()
    [first] = draw.valuable_items(cost, ["a"])
    size = draw.point(cost, 1, 2)
    after = load([first, Item("", Fraction(0), size)], cost.dimension)
    extra = cost(after) - cost(first.size)
    require(isinstance(extra, Fraction))
    later = [first, Item("even", rounded(extra, 2**16), size)]
    return after_a_cheap_sample(draw, cost, later, draw.free(later))


@scenario("online", "a sample other than the one reported, when it draws its own", 8)
def own_sample(draw: Draw) -> Case:
    cost = draw.cost()
    return draw.case(cost, _each_better(draw, cost, 6))


# With an unknown inner algorithm only acceptances can be wrong, so these runs tempt it with many
# items, each better than the last.


def _rising(items: Sequence[Item]) -> list[Item]:
    return sorted(items, key=lambda item: item.value)


@scenario(RUN_OPS, "an accepted set that breaks the constraint", 3, CONSTRAINED)
def many_rivals(draw: Draw) -> Case:
    cost = draw.cost()
    later = _rising(draw.valuable_items(cost, IDS[:12], most=0.5))
    return after_a_cheap_sample(draw, cost, later, draw.constraint(later))


@scenario(
    RUN_OPS, "no filter under a constraint, or μ learned without the constraint", 2, CONSTRAINED
)
def many_below_mu(draw: Draw) -> Case:
    sample = constrained_sample(draw)
    mu = mu_of(draw, sample)
    later = [
        draw.priced(f"under{k}", draw.size(sample.cost, 0.25), mu, 0.9, 0.97) for k in range(8)
    ]
    return followed_by(sample, _rising(later))


@scenario(RUN_OPS, "line 5's test dropped under a constraint", 2, CONSTRAINED)
def many_losses(draw: Draw) -> Case:
    cost = draw.cost()
    size = draw.point(cost, 1.5, 2.5)
    # In even cases any one item pays and a second does not. In odd cases none pays.
    alone, second = float(cost(size)), extra_cost(cost, [Item("", Fraction(0), size)], size)
    low, high = (0.8 * alone, 0.95 * alone) if draw.index % 2 else (1.05 * alone, 0.95 * second)
    later = _rising([Item(id, rounded(draw.uniform(low, high), 64), size) for id in IDS[:10]])
    return after_a_cheap_sample(draw, cost, later, draw.free(later))
