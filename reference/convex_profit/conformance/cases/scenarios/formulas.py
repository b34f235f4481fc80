"""Scenarios for the operations that evaluate one formula.

A scenario with 24 cases tries each of the six families of costs in each of four dimensions.
"""

from fractions import Fraction

from convex_profit._engine.exact import dot
from convex_profit.conformance.cases.draws import IDS, Draw, Vector, require, rounded, scaled, zero
from convex_profit.conformance.cases.plan import scenario
from convex_profit.conformance.wire.case import Case
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Item, load, profit


def _slopes(cost: Cost, point: Vector) -> Vector:
    return tuple(rounded(slope, 1024) for slope in cost.gradient(point))


@scenario("profit", "a cost charged item by item, or a term of the cost misread", 24)
def several_items(draw: Draw) -> Case:
    cost = draw.cost(linear=True)
    items = draw.items(cost, draw.randint(2, 6))
    require(all(load(items, cost.dimension)))
    return draw.case(cost, items)


@scenario("profit", "a loss clipped at zero, or a worthless item left out")
def loss(draw: Draw) -> Case:
    cost = draw.cost()
    items = [*draw.items(cost, 2), Item("worthless", Fraction(0), draw.point(cost, 2, 4))]
    require(profit(cost, items) < -1)
    return draw.case(cost, items)


@scenario("profit", "equal items merged, or an item of size zero left out")
def copies(draw: Draw) -> Case:
    cost = draw.cost()
    [item] = draw.items(cost, 1)
    return draw.case(cost, [item, item._replace(id="copy"), Item("air", Fraction(3), zero(cost))])


@scenario("profit opt fopt classifier offline learn", "an empty list of items mishandled", 2)
def no_items(draw: Draw) -> Case:
    return draw.case(draw.cost(linear=True))


@scenario(
    "gradient", "a power rule, cross term or linear term gone wrong, or resources reordered", 24
)
@scenario("separable_cost", "either factor d of ḡ misplaced, or cross terms kept in a marginal", 24)
def inside(draw: Draw) -> Case:
    cost = draw.cost(linear=True)
    point = draw.point(cost, 0.25, 3)
    require(1 not in point and len(set(point)) == len(point))
    return draw.case(cost, load=point)


@scenario("gradient separable_cost", "a division by, or a negative power of, a load of zero", 24)
def unused_resource(draw: Draw) -> Case:
    cost = draw.cost()
    unused = draw.randrange(cost.dimension)
    return draw.case(cost, load=tuple(z * (i != unused) for i, z in enumerate(draw.point(cost))))


@scenario("gradient separable_cost", "linear terms lost at the origin")
def origin(draw: Draw) -> Case:
    cost = draw.cost(linear=True)
    return draw.case(cost, load=zero(cost))


@scenario("conjugate", "a wrong constant or exponent in g*, or cross or linear terms ignored", 24)
def interior_maximum(draw: Draw) -> Case:
    cost = draw.cost(linear=True)
    return draw.case(cost, prices=_slopes(cost, draw.point(cost, 0.5)))


@scenario("conjugate", "a supremum over all of Rᵈ, or its maximizer clipped to z ≥ 0", 12)
def maximum_on_a_face(draw: Draw) -> Case:
    cost = draw.cost(least=2, linear=True, coupled=draw.index % 4 > 0)
    unused = draw.sample(range(cost.dimension), draw.randint(1, cost.dimension - 1))
    point = tuple(z * (i not in unused) for i, z in enumerate(draw.point(cost, 1.5)))
    slopes = _slopes(cost, point)
    # Below the slope on the face, so that the resource stays unused; often above ∇g(0).
    prices = [
        rounded(p * draw.choice([0, 0.5, 0.75])) if not z else p
        for p, z in zip(slopes, point, strict=True)
    ]
    require(any(slopes[i] - prices[i] >= 1 for i in unused))
    return draw.case(cost, prices=tuple(prices))


@scenario("conjugate", "prices at or below ∇g(0), where g* is 0, mishandled", 6)
def maximum_at_the_origin(draw: Draw) -> Case:
    cost = draw.cost(linear=True)
    return draw.case(cost, prices=scaled(_slopes(cost, zero(cost)), Fraction(draw.index % 3, 2)))


@scenario("conjugate", "a search that stops at a fixed bound on the load", 6)
def far_maximum(draw: Draw) -> Case:
    cost = draw.cost(linear=False)
    return draw.case(cost, prices=tuple(map(rounded, cost.gradient(draw.point(cost, 11, 20)))))


@scenario(
    "curve", "equal prices or equal costs in place of equal conjugates; linear terms lost", 24
)
def ordinary_level(draw: Draw) -> Case:
    level = Fraction(draw.randint(5, 24), 4) ** 2
    return draw.case(draw.cost(linear=True), level=level)


@scenario("curve", "a curve that starts at 0 and not at ∇g(0)", 8)
def level_zero(draw: Draw) -> Case:
    return draw.case(draw.cost(linear=draw.index % 8 < 6), level=Fraction(0))


@scenario("curve", "a search for the price that has too narrow a range", 12)
def extreme_level(draw: Draw) -> Case:
    level = [Fraction(1, 64), Fraction(9, 16), Fraction(4096)][draw.index % 3]
    return draw.case(draw.cost(linear=False), level=level)


def _around(draw: Draw, strict: bool, gaps: list[Fraction]) -> Case:
    """Items worth (1 + gap) times their price, at prices that are not on the curve."""
    cost = draw.cost()
    prices, sizes = draw.point(cost, 1.25, 8), [draw.point(cost, 1, 3) for _ in gaps]
    require(len(set(prices)) == len(prices))
    items = [
        Item(id, rounded(dot(prices, size) * (1 + gap), 2**12), size)
        for id, size, gap in zip(IDS, sizes, gaps, strict=False)
    ]
    return draw.case(cost, draw.shuffled(items), prices=prices, strict=strict)


@scenario("picked", "a wrong price ⟨λ, s⟩, or a comparison with slack beyond the tolerance", 8)
def near_ties(draw: Draw) -> Case:
    gap = max(2 * draw.margin, Fraction(1, 2**12))
    return _around(draw, draw.index % 8 < 4, [gap, -gap, Fraction(1, 4), Fraction(-1, 4), 8 * gap])


@scenario("picked", "> in place of ≥, ≥ in place of >, or `strict` ignored", 8)
def exact_ties(draw: Draw) -> Case:
    return _around(draw, draw.index % 8 < 4, [Fraction(k, 2) for k in (0, 0, 1, -1)])


@scenario("picked", "a division by a size or a price of zero", 8)
def zeros(draw: Draw) -> Case:
    cost = draw.cost()
    prices = (Fraction(0), *draw.point(cost)[1:])
    axis = (Fraction(1), *zero(cost)[1:])
    rows = [(2, zero(cost)), (0, zero(cost)), (0, axis), (1, axis), (0, draw.point(cost))]
    items = [Item(id, Fraction(v), size) for id, (v, size) in zip(IDS, rows, strict=False)]
    return draw.case(cost, items, prices=prices, strict=draw.index % 8 < 4)


@scenario("picked truncated_profit", "an empty list of items mishandled", 2, name="no-items")
def nothing_at_prices(draw: Draw) -> Case:
    cost = draw.cost(coupled=False)
    return draw.case(cost, prices=_slopes(cost, draw.point(cost)))


def _truncated(draw: Draw, factors: list[Fraction]) -> Case:
    """Each price is the slope at some factor of its resource's load."""
    cost = draw.cost(coupled=False, linear=True)
    items = [*draw.items(cost, 2), Item("all", Fraction(5, 2), draw.point(cost, 1, 2))]
    total = load(items, cost.dimension)
    bend = tuple(z * factors[i % len(factors)] for i, z in enumerate(total))
    return draw.case(cost, items, prices=_slopes(cost, bend))


@scenario("truncated_profit", "no truncation, or a tangent with the wrong intercept", 12)
def past_the_bend(draw: Draw) -> Case:
    return _truncated(draw, [Fraction(1, 2), Fraction(3, 4)])


@scenario("truncated_profit", "the tangent used before the slope reaches the price", 12)
def before_the_bend(draw: Draw) -> Case:
    return _truncated(draw, [Fraction(5, 4), Fraction(2)])


@scenario("truncated_profit", "one test for all resources, where each needs its own", 8)
def both_sides(draw: Draw) -> Case:
    return _truncated(draw, [Fraction(1, 2), Fraction(3, 2)][:: draw.choice([1, -1])])


@scenario("truncated_profit", "prices at ∇g(0), where g⁺ is linear, mishandled")
def bend_at_zero(draw: Draw) -> Case:
    return _truncated(draw, [Fraction(0)])


@scenario("truncated_profit", "π⁺ clipped at zero, or items below their price left out")
def truncated_loss(draw: Draw) -> Case:
    case = _truncated(draw, [Fraction(3, 4)])
    items = [item._replace(value=rounded(item.value / 16)) for item in case.items]
    return draw.case(case.cost, items, prices=case.prices)
