"""Scenarios for mistakes that show only on many items or resources.

On random items Algorithm 5.1 accepts a handful, and most items have no effect on any answer. Here
the last items of a sample decide μ, a run accepts hundreds, and every decision is a narrow one.
Each builder works at any shape, so a failure is shrunk by building its case again, smaller.
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from convex_profit import offline
from convex_profit.conformance.cases.draws import Draw, require
from convex_profit.conformance.cases.large_constraints import large_constraint
from convex_profit.conformance.cases.large_items import Floats, Market, exact, items_of, shortened
from convex_profit.conformance.cases.plan import CONSTRAINED, scenario
from convex_profit.conformance.cases.scenarios.arrivals import RUN_OPS
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.constraint_data import extended
from convex_profit.conformance.wire.protocol import Json
from convex_profit.model.costs import balanced_curve
from convex_profit.model.files import constraint_from_json
from convex_profit.model.instance import Item

_SHAPES = [(131, 9), (2000, 16), (301, 5), (1999, 1)]
"""Full counts, and primes, which leave a remainder whatever the size of a program's blocks."""

_SHARES = (0.55, 0.15)
"""The shares of the items that a constraint allows. The first puts the rank above 1,024."""


_LONGEST_CHAIN = 300
"""A program that follows a path by recursion stays well within Python's limit on depth."""


def _constraint(draw: Draw, ids: list[str], index: int, chain: Sequence[str] = ()) -> Json | None:
    return large_constraint(draw.kind, ids, _SHARES[index % 2], draw, chain)


@scenario(
    "gradient conjugate curve separable_cost",
    "a bound on the number of resources or of terms",
    shapes=[(0, d) for d in (16, 16, 16, 16, 5, 9, 11, 13)],
)
def many_resources(draw: Draw) -> Case:
    market = Market(draw, draw.index)
    cost, load = market.cost, market.random.uniform(1, 40, size=market.d)
    if draw.op == "curve":
        return draw.case(cost, level=Fraction(draw.randint(40, 4000), 4) ** 2)
    if draw.op != "conjugate":
        return draw.case(cost, load=exact(shortened(load)))
    # Below the slope of an unused resource, its price leaves it unused at the maximum.
    used = market.random.random(market.d) < 0.75
    used[-1] = True
    prices = cost.float_gradient(load * used) * np.where(used, 1, 0.5)
    return draw.case(cost, prices=exact(shortened(prices)))


@scenario(
    "profit truncated_profit fopt",
    "a bound on the number of items or resources, an overflow, or a sum in single precision",
    shapes=_SHAPES,
)
@scenario(
    "fopt",
    "a bound on the rank, or on the number of parts of a constraint",
    kinds=CONSTRAINED,
    name="large-sum-under-a-constraint",
    shapes=[(2000, 2), (131, 11)],
)
def large_sum(draw: Draw) -> Case:
    market = Market(draw, draw.index)
    load = market.balanced_load(2**16 if market.d == 1 else 2**10)
    items = items_of(market.ids, *market.ordinary(len(market.ids), load))
    if draw.op == "fopt":
        return draw.case(market.cost, items, constraint=_constraint(draw, market.ids, draw.index))
    if draw.op == "profit":
        return draw.case(market.cost, items)
    # The load of all the items lies past the bend in some resources, and before it in others.
    bends = load * market.random.uniform(1, 2.4, size=market.d)
    return draw.case(market.cost, items, prices=exact(shortened(market.cost.float_gradient(bends))))


@scenario("fopt", "a search that stops after a fixed number of steps", shapes=[(301, 16), (67, 16)])
def many_fractional_items(draw: Draw) -> Case:
    """All items are worth nearly their price, so the optimum takes a part of about d of them."""
    market = Market(draw, draw.index)
    items = market.ordinary(len(market.ids), market.balanced_load(), (0.98, 1.03))
    return draw.case(
        market.cost, items_of(market.ids, *items), constraint=_constraint(draw, market.ids, 0)
    )


@scenario("picked", "a bound on the items or resources, or single precision", shapes=_SHAPES)
def many_near_their_price(draw: Draw) -> Case:
    market = Market(draw, draw.index)
    count = len(market.ids)
    prices = shortened(market.random.uniform(2**10, 2**12, size=market.d))
    sizes = market.sizes(count, 2.0**13 * count)
    sides = np.where(market.random.random(count) < 0.7, 1, -1)
    sides[-1] = 1
    gap = max(2**-27, 1.25 * float(draw.margin))
    items = items_of(market.ids, shortened(sizes @ prices * (1 + sides * gap)), sizes)
    return draw.case(market.cost, items, prices=exact(prices), strict=draw.index % 2 == 0)


@scenario(
    "classifier",
    "a bound on the items or resources, or a coarse search for λ*",
    shapes=[*_SHAPES, (101, 16), (67, 13)],
)
@scenario(
    "classifier",
    "a bound on the rank, or on the number of parts of a constraint",
    kinds=CONSTRAINED,
    name="large-classifier-under-a-constraint",
    shapes=[(2000, 2), (131, 11)],
)
def large_classifier(draw: Draw) -> Case:
    market = Market(draw, draw.index)
    count, cost = len(market.ids), market.cost
    # In every other case most items are open at λ*, so that even a high rank binds.
    ratios = (0.6, 1.6) if draw.index % 2 else (2, 6)
    values, sizes = market.ordinary(count, market.balanced_load(), ratios)
    # Only the resource that is most in demand decides λ*, so a late one is made that resource.
    crowded = market.d - 1 if draw.index < 4 else draw.randrange(market.d)
    sizes[:, crowded] = shortened(2 * sizes[:, crowded])
    values = shortened(values + sizes[:, crowded] * (values / sizes.sum(axis=1)))
    values[-1] = shortened(4 * values[-1])
    allowed = _constraint(draw, market.ids, draw.index)
    found = offline.classifier(
        draw.case(cost, items_of(market.ids, values, sizes), constraint=allowed).instance
    )
    # Moving each other item further from its price at λ* leaves λ* where it is.
    surpluses = values - sizes @ np.array([float(price) for price in found])
    sides = np.sign(surpluses) * (abs(surpluses) > 2**-40 * values)
    values = shortened(values * (1 + sides * max(2**-12, 4 * float(draw.margin))))
    return draw.case(cost, items_of(market.ids, values, sizes), constraint=allowed)


@scenario(
    f"learn {RUN_OPS}",
    "μ learned from a part of the sample or of the resources, a constant that stops growing "
    "with d, a coarse search for μ, or a μ that is remembered from a similar sample",
    shapes=[shape for shape in [*_SHAPES, (67, 16), (521, 3)] for _ in range(2)],
)
@scenario(
    f"learn {RUN_OPS}",
    "a bound on the rank, or on the number of parts of a constraint, in line 2",
    kinds=CONSTRAINED,
    name="large-sample-under-a-constraint",
    shapes=[(601, 2), (601, 2)],
)
def large_sample(draw: Draw) -> Case:
    """Two cases in a row differ in one value, which puts FOPT(L_λ) above or below the target."""
    pair = draw.index // 2
    draw.seed(f"{draw.run_seed} {draw.op} {draw.kind} {pair} {draw.attempt}")
    market = Market(draw, pair)
    ids, cost = market.ids, market.cost
    later = 0 if draw.op == "learn" else max(2, min(len(ids) // 3, 16 + 2 * market.d))
    count = len(ids) - later
    require(count >= 4)
    deciding = ids[count - 3 : count]
    allowed = _constraint(draw, [id for id in ids if id not in deciding], pair)
    allowed = extended(allowed, [[id] for id in deciding])
    # With few resources most of the sample lies above μ, and with many a sixteenth does.
    above_mu = (count - 4) * (0.6 if market.d == 1 else 1 / 16) * min(1, 12 / float(draw.factor))
    sample, mu = _near_the_target(market, ids[:count], int(above_mu), allowed, draw.index % 2 == 0)
    if draw.op == "learn":
        return draw.case(cost, sample, constraint=allowed)
    sizes = market.sizes(later, 2 * market.load_at(mu))
    arrivals = market.arrivals(ids[count:], sizes, mu, allowed, [k % 2 == 1 for k in range(later)])
    return draw.case(cost, [*sample, *arrivals], constraint=allowed, sample_size=count)


def _near_the_target(
    market: Market, ids: list[str], above_mu: int, allowed: Json | None, reached: bool
) -> tuple[list[Item], Floats]:
    """A sample whose last three items decide μ, and that μ.

    The last two have nearly one threshold. The items down to the higher of the two have an FOPT
    that just `reached` the target of line 2, or just did not. The third from last has the value
    that makes it so. The others are ordinary, but for `above_mu` small ones with high thresholds.
    """
    draw, cost, constraint = market.draw, market.cost, constraint_from_json(allowed)
    margin, share = float(draw.margin), float(1 / (draw.factor * market.d))
    require(share < 0.6)
    order = draw.sample(ids[:-3], len(ids) - 3)
    load = market.balanced_load()
    rest = items_of(order[above_mu:], *market.ordinary(len(order) - above_mu, load))
    worth = market.fopt(rest, constraint) * share / (1 - share)
    prices = market.prices_above(2 * cost.float_gradient(load))

    def priced(names: list[str], total: float, ratios: Floats) -> list[Item]:
        """Items worth about `total` together, and each that ratio of its price."""
        sizes = market.sizes(len(names), len(names))
        sizes = shortened(sizes * total / max(1, (sizes @ prices * ratios).sum()))
        require(sizes.any(axis=1).all())
        return items_of(names, shortened(sizes @ prices * ratios), sizes)

    gap, apart = max(2**-10, 3 * margin), max(2**-18, 6 * margin)
    small = priced(order[:above_mu], worth / 2, market.random.uniform(1.1, 2, size=above_mu))
    weight = worth * max(1 / 16, 6 * gap)
    [lower] = priced(ids[-2:-1], weight, np.ones(1))
    [higher] = priced(ids[-1:], weight, np.array([1 + apart]))
    [tuned] = priced(ids[-3:-2], worth / 8, np.array([16.0]))
    share *= 1 + gap if reached else 1 - gap
    top = [*small, higher, tuned]
    miss = share * market.fopt([*top, lower, *rest], constraint) - market.fopt(top, constraint)
    value = float(tuned.value) + miss / (1 - share)  # It enters both FOPTs in full.
    require(value > tuned.value / 8)
    tuned = tuned._replace(value=Fraction(float(shortened(value))))
    by_id = {item.id: item for item in (*rest, *small, tuned, lower, higher)}
    threshold = higher if reached else lower
    mu = balanced_curve(cost).threshold(threshold.value, threshold.size)
    return [by_id[id] for id in ids], np.array([float(price) for price in mu or ()])


@scenario(
    RUN_OPS,
    "a bound on the items or resources of a run, or a load that drifts or overflows",
    shapes=_SHAPES,
)
@scenario(
    RUN_OPS,
    "a bound on the rank, or on the number of parts of a constraint",
    kinds=CONSTRAINED,
    name="large-run-under-a-constraint",
    shapes=[(2000, 2), (131, 11)],
)
def large_run(draw: Draw) -> Case:
    """Line 4 decides the first third of the items, and line 5 the others."""
    market = Market(draw, draw.index)
    count = len(market.ids) - 1
    # Under a cubic cost the values may outgrow 15 digits, so each new attempt has a lower load.
    first, mu = _sample_of_one(market, 2 ** (16 - draw.attempt))
    wanted = market.random.random(count) < 0.75
    if market.d == 1:  # A program must not give up after a long series of rejections.
        wanted[count // 10 : count * 2 // 3] = False
    sizes = market.sizes(count, 3 * market.load_at(mu) / max(0.25, wanted.mean()))
    return _run_with_heavy_ending(market, first, mu, sizes, wanted)


@scenario(RUN_OPS, "a load that is kept in single precision", shapes=[(2000, 1), (1999, 2)])
def small_items_on_a_large_load(draw: Draw) -> Case:
    """Each item is a little under, or a little over, half of the last place of such a load."""
    market = Market(draw, draw.index)
    count = len(market.ids) - 1
    require(count >= 6)
    first, mu = _sample_of_one(market, 2**14)
    sizes = np.full((count, market.d), (15 if draw.index % 2 == 0 else 17) * 2.0**-12)
    sizes[0] = 2**16
    # Each accepted item must raise the total value by the margin, which limits their number.
    wanted = np.arange(count) < 4 / float(draw.margin)
    return _run_with_heavy_ending(market, first, mu, sizes, wanted)


def _sample_of_one(market: Market, load: float) -> tuple[Item, Floats]:
    """An item that sets μ to the slopes at about this load, and that μ."""
    require(len(market.ids) >= 2)
    prices = market.prices_above(market.cost.float_gradient(market.balanced_load(load)))
    sizes = market.sizes(1, 16)
    [item] = items_of(market.ids[:1], shortened(sizes @ prices), sizes)
    mu = balanced_curve(market.cost).threshold(item.value, item.size)
    return item, np.array([float(price) for price in mu or ()])


def _run_with_heavy_ending(
    market: Market, first: Item, mu: Floats, sizes: Floats, wanted: NDArray[np.bool_]
) -> Case:
    """The last items weigh as much as all before, so that an error in the load shows in them."""
    draw, ids = market.draw, market.ids
    if len(sizes) >= 6:
        sizes[-4:] = shortened(sizes[:-4].sum(axis=0) * market.random.uniform(0.5, 1, size=(4, 1)))
        wanted[-4:] = False, True, False, True
    chain = [id for id, passes in zip(ids[1:], wanted, strict=True) if passes][::3]
    allowed = _constraint(draw, ids[1:], draw.index, chain[:_LONGEST_CHAIN])
    allowed = allowed if draw.kind == "uniform" else extended(allowed, [ids[:1]])
    arrivals = market.arrivals(ids[1:], sizes, mu, allowed, wanted.tolist())
    return draw.case(market.cost, [first, *arrivals], constraint=allowed, sample_size=1)
