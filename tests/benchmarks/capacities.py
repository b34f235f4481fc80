"""Certified FOPT under many capacities, beside HiGHS on the same items with a linear cost."""

from statistics import median

import numpy as np
from scipy.optimize import linprog

from convex_profit import Cost, Instance, bounds, offline
from tests.benchmarks.fopt import timed

SIZES, SEEDS = [(500, 30), (1_000, 8), (20_000, 10)], range(5)
POWERS = {"linear": 1, "quadratic": 2, "cubic": 3}


def measure(power, n, d, seed):
    """Values follow the sizes, and each capacity holds a quarter, so nearly all of them bind."""
    generator, names = np.random.RandomState(seed), [f"z{i + 1}" for i in range(d)]
    sizes = generator.randint(1, 1001, (n, d))
    values, capacity = sizes.sum(axis=1) // d + generator.randint(500, size=n), sizes.sum(0) // 4
    # At its capacity, each resource costs 1/(2d) for a further unit.
    scales = [2 * d * power * int(room) ** (power - 1) for room in capacity]
    cost = Cost(" + ".join(f"{z}^{power}/{c}" for z, c in zip(names, scales, strict=True)), names)
    instance = Instance.from_arrays(cost, values, sizes, capacity=capacity)
    (lower, _), ours = timed(lambda: bounds(offline.fopt(instance).profit, 30))
    gains = values - sizes.sum(axis=1) / (2 * d)
    peer, theirs = timed(lambda: linprog(-gains, sizes.T, capacity, bounds=(0, 1)))
    assert power > 1 or abs(peer.fun / lower + 1) < 1e-9, (n, d, seed)
    return ours, theirs, ours / theirs


def main():
    measure(2, 400, 6, 0)  # Imports are not timed.
    print(f"CPU seconds, the median of {len(SEEDS)} instances. HiGHS always has the linear cost.")
    print(f"{'':10}{'n':>7}{'d':>4}{'FOPT':>8}{'HiGHS':>8}{'ours/HiGHS':>12}{'at worst':>10}")
    for n, d in SIZES:
        for kind, power in POWERS.items():
            runs = list(zip(*(measure(power, n, d, seed) for seed in SEEDS), strict=True))
            ours, theirs, ratio = map(median, runs)
            print(f"{kind:10}{n:7}{d:4}{ours:8.3f}{theirs:8.3f}{ratio:12.1f}{max(runs[2]):10.1f}")
