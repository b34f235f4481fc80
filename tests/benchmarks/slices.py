"""What `slices` and `hedged` earn beside the other algorithms, and how long `slices` takes.

One part runs alone as ``python -m tests.benchmarks.slices profit``, or ``speed`` or ``search``.
"""

import math
import random
import sys
import time
from fractions import Fraction

import numpy as np

from convex_profit import (
    Graphic,
    Instance,
    Laminar,
    Linear,
    Partition,
    Transversal,
    Uniform,
    offline,
)
from convex_profit.online import Hedged, Setting, Slices, expected_profit, play
from convex_profit.simulation import simulate
from convex_profit.testing import MATROIDS, worst_case
from tests.benchmarks.online import show
from tests.online.cases import Branch, large
from tests.outside_data import DATA, NO_DATA, cluster_trace

COUPLED = "x^2 + x*y + y^2"
# A run of `slices` or `auto` depends much on its coin, and a baseline's varies little.
TRIALS = {"slices": 200, "auto": 100, "greedy": 10, "adaptive": 10}


def matroid(kind, n):
    """The first four kinds have a rank of n/10. The last two are slow at a high rank."""
    rng, ids, rank = random.Random(0), [f"e{k}" for k in range(n)], n // 10
    match kind:
        case "uniform":
            return Uniform(rank)
        case "partition":
            return Partition([(ids[k :: rank // 5], 5) for k in range(rank // 5)])
        case "laminar":
            inner = [(ids[k::rank], 2) for k in range(rank)]
            return Laminar([*inner, *((ids[k::10], rank // 10) for k in range(10))])
        case "graphic":
            return Graphic({id: rng.sample(range(rank + 1), 2) for id in ids})
        case "transversal":
            return Transversal({id: rng.sample(range(300), 3) for id in ids})
        case "linear":
            return Linear({id: [rng.randint(-2, 2) for _ in range(20)] for id in ids})
    return None


def ordinary(n, kind=None, cost=COUPLED, capacity=None):
    """Small items. With no constraint the optimum takes about a third of them."""
    items = large(cost, n, sizes=Fraction(1, 2 * math.isqrt(n))).items
    return Instance(cost, items, matroid(kind, n), capacity)


def one_fills_the_machine(n):
    """One item needs the whole capacity, and is worth a hundred times all the others."""
    small = [(f"e{k}", 1 + Fraction(k, n), [Fraction(1, n)]) for k in range(n - 1)]
    return Instance("z^2", [*small, ("big", 150 * n, [1])], capacity=[1])


def few_places_for_the_best(n):
    """Half of the items compete for 20 places, and 20 of them are worth 10,000 times any other."""
    rng = random.Random(0)
    values = [rng.randint(1000, 2000) * (10**4 if k < 20 else 1) for k in range(n)]
    items = [(f"e{k}", value, [Fraction(1, 10)]) for k, value in enumerate(values)]
    return Instance("z^2", items, Partition([([id for id, _, _ in items[: n // 2]], 20)]))


def shares(title, instance, trials=TRIALS):
    print(f"\n{title}, n = {len(instance.items):,}")
    print(f"{'algorithm':<18}{'trials':>6}{'share of FOPT':>15}{'95% interval':>20}  guarantee")
    found = {}
    for name, count in trials.items():
        result = simulate(instance, [name], trials=count, executor=1).results[name]
        found[name] = np.array([result.share, *result.interval])
        show(name, count, found[name], result.guarantee)
    # Sampling this coin too would take thousands of trials, so its two sides are weighed.
    mixed = (found["slices"] + 9 * found["adaptive"]) / 10
    show("hedged, by sides", "", mixed, Hedged().guarantee(Setting.of(instance)))
    print(f"hedged / adaptive: {mixed[0] / found['adaptive'][0]:.3f}", flush=True)


def profit():
    n = 1000
    for kind in (None, "uniform", "partition", "graphic"):
        shares(f"{COUPLED}, {kind or 'no constraint'}", ordinary(n, kind))
    kinked = "Max(x + y, 40*(x + y) - 780)"
    shares(f"A kink: {kinked}", ordinary(n, cost=kinked))
    shares("A capacity of 8 and 8, with the cost x + y", ordinary(n, None, "x + y", [8, 8]))
    free = large("x + y", n, constraint=Uniform(n - 1))
    shares("Nothing is scarce: x + y, at most n - 1 items", free)
    hurt = TRIALS | {"greedy": 100, "adaptive": 100}
    shares("Against adaptive: one item fills the machine", one_fills_the_machine(n), hurt)
    shares("Against adaptive: few places for the best", few_places_for_the_best(n), hurt)
    trace()


def trace():
    if DATA is None:
        print(f"\nNo cluster trace: {NO_DATA}")
    else:
        shares("Cluster trace", cluster_trace(), {"slices": 60, "adaptive": 5})


def seconds(name, instance, rents=True):
    """The least CPU time of two runs. The first coin, if there is one, is fixed."""
    times = []
    for seed in range(2):
        start = time.process_time()
        play(name, instance, Branch(seed, rents))
        times.append(time.process_time() - start)
    return min(times)


def speed():
    print("\nCPU seconds for a run on 100,000 items, with each side of the coin of slices")
    columns = ("adaptive", "one item", "rent", "rent/adaptive", "rent/10,000")
    print(f"{'constraint':<14}" + "".join(f"{each:>15}" for each in columns))
    for kind in (None, "uniform", "partition", "laminar", "graphic", "transversal", "linear"):
        tenth, instance = seconds("slices", ordinary(10_000, kind)), ordinary(100_000, kind)
        peer, single = seconds("adaptive", instance), seconds("slices", instance, rents=False)
        rent = seconds("slices", instance)
        figures = (peer, single, rent, rent / peer, rent / tenth)
        print(f"{kind or 'none':<14}" + "".join(f"{each:>15.2f}" for each in figures), flush=True)


def search():
    """Look for an exact expectation below the bound. A score above 1 would refute the theorem."""
    rule = Slices(hand_over=False)

    def score(instance):
        earned, ratio = expected_profit(rule, instance), rule.guarantee(Setting.of(instance)).ratio
        # The theorem's bound ρ/T, which is at least OPT/ratio.
        bound = offline.rent(instance) * Fraction(17, 16) * (instance.dimension + 1) / ratio
        return bound / earned if earned else math.inf if bound else None

    print("\nThe largest (ρ/T) / (exact expected profit) that a search of 120 steps finds")
    for cost in ("z^2", "Max(x + y, 3*x + 3*y - 2)"):
        for kinds, most in (("none", 4), (MATROIDS, 3)):
            found = worst_case(score, cost=cost, kinds=kinds, max_items=most, steps=120)
            print(f"{float(found.score):.3f}  {found.instance!r}", flush=True)


PARTS = {"profit": profit, "speed": speed, "search": search}


def main(parts=PARTS):
    for part in parts:
        PARTS[part]()


if __name__ == "__main__":
    main(sys.argv[1:] or PARTS)
