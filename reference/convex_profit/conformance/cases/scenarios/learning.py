"""Scenarios for line 2 of Algorithm 5.1. Most have an FOPT(L_λ) close to FOPT(L)/12d."""

from collections.abc import Sequence
from fractions import Fraction

from convex_profit import offline
from convex_profit._engine.exact import dot
from convex_profit.conformance.cases.draws import IDS, Draw, require, rounded, scaled, zero
from convex_profit.conformance.cases.plan import scenario
from convex_profit.conformance.cases.scenarios.optima import clearly
from convex_profit.conformance.wire.case import Case, UnusableCase
from convex_profit.conformance.wire.constraint_data import extended, one_of_each
from convex_profit.conformance.wire.protocol import Json
from convex_profit.model.costs import Cost, CurvePoint, balanced_curve
from convex_profit.model.instance import Item, picked, profit


def beside_the_target(
    draw: Draw,
    cost: Cost,
    rest: Sequence[Item],
    constraint: Json | None,
    *,
    above: bool,
    leader: str = "none",
) -> Case:
    """Add an item "top" whose threshold λ has FOPT(L_λ) about 1% above or below the target.

    So μ is its threshold, or else the next one down, and any error in either FOPT or in 12d moves
    μ on one of the two sides. A `leader` is a "free", "parallel" or "weightless" item in L_λ too.
    """
    curve, total = balanced_curve(cost), float_fopt(Case("fopt", cost, tuple(rest), constraint))
    target = total / (draw.factor * cost.dimension)
    require(target > 1 / 16)
    gap = max(1 / 128, 3 * float(draw.margin) * max(1, 1 / target))
    share = (1 + gap if above else 1 - gap) / (draw.factor * cost.dimension)

    ends = [end for e in rest if (end := curve.threshold(e.value, e.size)) is not None]
    highest, size = max(ends, key=lambda end: float(end.level)), draw.size(cost)
    while float(dot(highest, size)) > target / 2:
        size = scaled(size, Fraction(1, 2))
    small = zero(cost) if leader == "weightless" else scaled(size, Fraction(1, 8))
    leaders = [Item("lead", rounded(target / 4, 2**10), small)] * (leader != "none")
    classes = [["top", "lead"]] if leader == "parallel" else [["top"], *([e.id] for e in leaders)]
    constraint = extended(constraint, classes)

    value = rounded(target, 2**12)
    for _ in range(12):  # The value enters FOPT(L_λ) in full, and the target 12d times less.
        front = (Item("top", value, size), *leaders)
        case = Case("learn", cost, (*front, *rest), constraint)
        miss = share * float_fopt(case) - float_fopt(case, front)
        value = rounded(float(value) + miss, 2**12)
        if abs(miss) < gap * target:
            break
    items = [Item("top", value, size), *leaders, *rest]
    point = curve.threshold(value, size)
    require(point is not None and picked(items, point) == items[: len(front)])
    return draw.case(cost, draw.shuffled(items), constraint=constraint)


def float_fopt(case: Case, among: Sequence[Item] | None = None) -> float:
    instance = case.instance if among is None else case.instance.restricted(among)
    return float(offline.fopt(instance).profit)


def unconstrained_sample(draw: Draw, leader: str = "none") -> Case:
    """Eight cases give both sides of the target in each dimension."""
    cost = draw.cost(linear=True)
    rest = draw.valuable_items(cost, IDS[:2], most=2)
    return beside_the_target(
        draw, cost, rest, draw.free(rest), above=draw.index % 8 < 4, leader=leader
    )


def fractional_sample(draw: Draw) -> Case:
    """A sample whose FOPT is well above its OPT."""
    cost = draw.cost()
    size = draw.point(cost, 4, 6)
    rest = [draw.priced("huge", size, cost.gradient(scaled(size, Fraction(1, 2))), 1, 1.1)]
    return beside_the_target(draw, cost, rest, draw.free(rest), above=False)


def constrained_sample(draw: Draw) -> Case:
    """A sample whose FOPT the constraint cuts down."""
    cost = draw.cost()
    rest = draw.valuable_items(cost, IDS[:3], most=2)
    return beside_the_target(draw, cost, rest, one_of_each(draw.kind, [IDS[:3]]), above=True)


def mu_of(draw: Draw, sample: Case) -> CurvePoint:
    if (mu := offline.learn(sample.instance, draw.factor)) is None:
        raise UnusableCase("μ is infinite")
    return mu


@scenario("learn", "μ taken at the wrong end, or L_μ without its threshold item", 24)
def ordinary(draw: Draw) -> Case:
    cost = draw.cost(varied=True)
    return draw.case(cost, draw.items(cost, 1 + draw.index % (5 if cost.degree == 2 else 3)))


@scenario("learn", "any other divisor than 12d, such as 12, 11d, 13d, 12d + 1 or 12(d + 1)", 16)
def target(draw: Draw) -> Case:
    return unconstrained_sample(draw)


@scenario("learn", "FOPT(L_μ) taken from one item, and not from all that μ picks", 8)
def target_needs_two_items(draw: Draw) -> Case:
    return unconstrained_sample(draw, "free")


@scenario("learn", "items of size zero left out of L_μ, or any such item making μ infinite", 8)
def target_with_size_zero(draw: Draw) -> Case:
    return unconstrained_sample(draw, "weightless")


@scenario("learn", "OPT(L) in place of FOPT(L)")
def fractional_total(draw: Draw) -> Case:
    return fractional_sample(draw)


@scenario("learn", "OPT(L_μ), or the profit of all of L_μ, in place of FOPT(L_μ)")
def fractional_filtered(draw: Draw) -> Case:
    cost = draw.cost()
    size = draw.point(cost, 3, 5)
    huge = draw.priced("huge", size, cost.gradient(scaled(size, Fraction(1, 8))), 1, 1.1)
    point = balanced_curve(cost).threshold(huge.value, size)
    require(point is not None and clearly(Fraction(0), profit(cost, [huge])))
    small = draw.priced("small", scaled(size, Fraction(1, 16)), point or (), 0.9, 0.95)
    require(clearly(profit(cost, [small]), Fraction(0)))
    return draw.case(cost, draw.shuffled([huge, small]))


@scenario("learn", "items ordered by v/Σsᵢ or by value, and not along the curve", 6)
def order_along_the_curve(draw: Draw) -> Case:
    cost = draw.cost(least=2)
    prices = balanced_curve(cost).at(draw.randint(3, 8) ** 2)
    sizes = [draw.size(cost), draw.size(cost, 2)]
    first = draw.priced("first", sizes[0], prices, 1.03, 1.05)
    rival = draw.priced("rival", sizes[1], prices, 0.97, 1)
    require(rival.value > first.value and rival.value * sum(sizes[0]) > first.value * sum(sizes[1]))
    case = draw.case(cost, draw.shuffled([first, rival]))
    require(picked(case.items, mu_of(draw, case)) == [first])
    return case


@scenario("learn", "a finite μ although items of size zero reach the target alone")
def size_zero_suffices(draw: Draw) -> Case:
    cost = draw.cost()
    items = draw.valuable_items(cost, IDS[: draw.index % 3])
    worth = 1 + rounded(sum(item.value for item in items) / (draw.factor * 2 / 3 * cost.dimension))
    return draw.case(cost, draw.shuffled([*items, Item("air", worth, zero(cost))]))


@scenario("learn", "> in place of ≥ at the target", exact_only=True)
def target_met_exactly(draw: Draw) -> Case:
    cost = draw.cost(coupled=False)
    big = draw.point(cost, 1, 2)
    air = rounded(float(dot(cost.gradient(big), big)) / (draw.factor / 2 * cost.dimension) + 1, 1)
    # "big" is taken whole, so FOPT(L) = 12d·air. Other programs get a sample far from the tie.
    rest = (draw.factor * cost.dimension - 1) * air + rounded(cost(big), 2**12)
    require(cost(big) == rounded(cost(big), 2**12))
    weightless = Item("air", air if draw.exact else 2 * air, zero(cost))
    return draw.case(cost, [Item("big", rest, big), weightless])
