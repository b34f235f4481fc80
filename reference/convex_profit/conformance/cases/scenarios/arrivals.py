"""The parts of a run of Algorithm 5.1: a sample, and the items that are offered after it."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from convex_profit import offline
from convex_profit._engine.exact import dot
from convex_profit.conformance.cases.draws import Draw, Vector, rounded, scaled, zero
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.constraint_data import extended
from convex_profit.conformance.wire.operations import RUNS
from convex_profit.conformance.wire.protocol import Json
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Item, load

RUN_OPS = " ".join(RUNS)


def followed_by(sample: Case, later: Sequence[Item]) -> Case:
    """The run that samples these items, and is then offered `later`, free where they can be."""
    constraint = sample.constraint
    if not _rank_binds(sample):
        constraint = extended(constraint, [[item.id] for item in later])
    items = (*sample.items, *later)
    return replace(sample, items=items, constraint=constraint, sample_size=len(sample.items))


def _rank_binds(sample: Case) -> bool:
    """Whether a higher rank, to make room for later items, would move μ."""
    return sample.kind == "uniform" and not sample.instance.feasible(sample.items)


def cheap_item(draw: Draw, cost: Cost) -> Item:
    """As a sample, it sets μ low enough for items that are worth taking to pass."""
    size = draw.point(cost, 0.25, 0.5)
    return draw.priced("first", size, cost.gradient(scaled(size, Fraction(1, 2))), 1, 1.1)


def after_a_cheap_sample(
    draw: Draw, cost: Cost, later: Sequence[Item], allowed: Json | None
) -> Case:
    """A run that samples a `cheap_item`, and is then offered `later` under this constraint."""
    # Under a uniform matroid the sampled item needs no room of its own.
    uniform = allowed is not None and allowed["type"] == "uniform"
    constraint = allowed if uniform else extended(allowed, [["first"]])
    return draw.case(cost, [cheap_item(draw, cost), *later], constraint=constraint, sample_size=1)


def with_probes(draw: Draw, sample: Case) -> Case:
    """Follow a sample by light items a little above and below μ, and by one of size zero."""
    cost, mu = sample.cost, offline.learn(sample.instance, draw.factor)
    mist = Item("mist", Fraction(1, 4), zero(cost))
    if mu is None:
        return followed_by(
            sample, [Item("gem", Fraction(4096), draw.point(cost, 0.125, 0.25)), mist]
        )
    gap = max(1 / 2048, 4 * float(draw.margin))
    sizes = [
        tuple(Fraction(i == k, 4) for i in range(cost.dimension)) for k in range(cost.dimension)
    ]
    sizes = [*draw.sample(sizes, min(2, len(sizes))), draw.point(cost, 0.125, 0.25)]
    probes = [
        Item(
            f"{name}{k}",
            rounded(float(dot(mu, size)) * (1 + side * gap) + side * gap / 2, 2**13),
            size,
        )
        for k, size in enumerate(sizes)
        for name, side in (("over", 1), ("under", -1))
    ]
    if _rank_binds(sample):  # Those under μ come first, while there is room to take one.
        return followed_by(sample, probes[1::2] + probes[::2])
    return followed_by(sample, draw.shuffled([*probes, mist]))


def extra_cost(cost: Cost, held: Sequence[Item], size: Vector) -> float:
    """What adding this size to these items adds to the cost."""
    before = load(held, cost.dimension)
    return float(cost([z + s for z, s in zip(before, size, strict=True)]) - cost(before))
