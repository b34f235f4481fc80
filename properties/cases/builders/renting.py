"""The terms of proofs_notes/slices.md for an `Instance`, and instances of many light items."""

from collections import Counter
from fractions import Fraction
from itertools import count, product
from math import comb, prod

from hypothesis import strategies as st

from convex_profit import Instance, Partition, Uniform, bounds, profit, spec
from convex_profit.naive.adapter import spec_cost
from convex_profit.offline.renting.iteration import highest_rent
from convex_profit.offline.renting.machine import Machine
from convex_profit.online import Seeded, Setting, Singla, outcomes
from convex_profit.online.slices import RentPlayer
from convex_profit.testing import MATROIDS, instances
from convex_profit.testing.strategies.numbers import grid
from properties.harness import seed

NONE_OR_MATROID = ("none", *MATROIDS)
"""The kinds of constraint for which the slices rule has its guarantee."""


class Walled:
    """An instance's cost for `spec`. Past the capacity it is too high for any slice to pay."""

    def __init__(self, instance):
        self.cost, self.d = spec_cost(instance.cost), instance.dimension
        self.capacity = instance.capacity
        self.wall = 32 * len(instance.items) * (1 + sum(e.value for e in instance.items))

    def __call__(self, z):
        fits = self.capacity is None or all(a <= b for a, b in zip(z, self.capacity, strict=True))
        return self.cost(z) if fits else self.wall


def allows(instance, items):
    """Whether the constraint allows this set. The capacity is a part of the cost."""
    return instance.constraint is None or instance.constraint.allows([e.id for e in items])


def best_single(instance):
    """P."""
    return max([0, *(profit(instance.cost, [e]) for e in instance.items if instance.feasible([e]))])


def earnings(g, e, theta):
    """φₑ(θ)."""
    return e.value - theta * g([size / theta for size in e.size])


def weights(instance, rho):
    """Each item's w_ρ(e), which `spec` finds once for all its copies."""
    g, n = Walled(instance), len(instance.items)
    kinds = {(e.value, e.size): e for e in instance.items}
    found = {kind: spec.slices.weight(g, e, rho, n)[0] for kind, e in kinds.items()}
    return {e: found[e.value, e.size] for e in instance.items}


def without_losses(instance, items):
    """Those of the items that do not lower the profit, when they are offered in this order."""
    return spec.online.without_losses(Walled(instance), items)


def rent_of(instance, items):
    """The engine's rent of some of the items, on the menu of them all."""
    machine = Machine(instance.cost, instance.capacity, len(instance.items))
    return highest_rent(machine, items, instance.constraint)


def heaviest_weight(instance, items, rent):
    """W_X(ρ), with the best slices that the engine finds."""
    shares = {e: rent.machine.menu[bid.slice] for e in items if (bid := rent.bid(e))}
    w = {e: earnings(instance.cost, e, theta) - rent.exact * theta for e, theta in shares.items()}
    if isinstance(instance.constraint, Uniform):
        return sum(sorted(w.values(), reverse=True)[: instance.constraint.rank])
    feasible = instance.constraint and instance.constraint.allows
    return sum(w[e] for e in spec.problem.heaviest(list(w), w.get, feasible))


def halves(instance):
    """Each split (L, R) with its probability. Items that are interchangeable are only counted."""
    groups = {}
    for e in instance.items:
        alike = isinstance(instance.constraint, Uniform | None)
        groups.setdefault((e.value, e.size) if alike else e, []).append(e)
    for counts in product(*(range(len(group) + 1) for group in groups.values())):
        cuts = list(zip(groups.values(), counts, strict=True))
        ways = prod(comb(len(group), k) for group, k in cuts)
        sample = [e for group, k in cuts for e in group[:k]]
        later = [e for group, k in cuts for e in group[k:]]
        yield sample, later, Fraction(ways, 2 ** len(instance.items))


def rent_branch_profits(instance):
    """The profits of independent runs of the rent branch, without end."""
    items, setting = list(instance.items), Setting.of(instance)
    for run in count():
        source = Seeded(f"{seed()} {run}")
        order, player = source.permutation(len(items)), RentPlayer(setting, source)
        yield profit(instance.cost, [items[k] for k in order if player.offer(items[k])])


def chances_under_singla(instance):
    """The exact probability of each set that Singla's rule may take, with values for weights."""
    items, chances = list(instance.items), Counter()

    def taken(source):
        order = [items[k] for k in source.permutation(len(items))]
        offer = Singla().start(len(items), instance.constraint or Uniform(len(items)), source)
        return frozenset(e for e in order if offer(e.id, e.value))

    for picks, chance in outcomes(taken):
        chances[picks] += chance
    return chances


@st.composite
def perhaps_capped(draw, g, **options):
    """An instance of `instances`, which in one case of three gets a capacity."""
    instance = draw(instances(g, **options))
    if draw(st.integers(0, 2)) < 2:
        return instance
    capacity = [draw(grid("2 1 4 1/2 0")) for _ in range(g.dimension)]
    return Instance(g, instance.items, instance.constraint, capacity)


@st.composite
def light_items(draw, g, copies, sizes="1/16 0 1/8 1/64", kinds=("none", "uniform")):
    """Copies of two items that earn 1 to 2 each, and are light enough for many to be taken."""
    items = []
    for name in "ab":
        size = [draw(grid(sizes)) / g.dimension for _ in range(g.dimension)]
        value = bounds(g(size))[1] + draw(grid("1 5/4 3/2 2"))
        items += [(f"{name}{k}", value, size) for k in range(draw(copies))]
    ids, kind = [id for id, _, _ in items], draw(st.sampled_from(kinds))
    constraint = None
    if kind == "uniform":
        constraint = Uniform(draw(st.integers(2 * len(ids) // 3, len(ids))))
    if kind == "partition":
        constraint = Partition([(ids[k::4], draw(st.integers(2, 4))) for k in range(4)])
    capacity = draw(st.sampled_from([None, None, [1] * g.dimension]))
    return Instance(g, draw(st.permutations(items)), constraint, capacity)
