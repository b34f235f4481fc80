"""Exact OPT at n = 1,000 and d = 3 with a quadratic cost, beside SCIP."""

import time

import numpy as np

from convex_profit import offline
from convex_profit.model.constraints import Uniform
from convex_profit.model.instance import Column, Instance, Items
from convex_profit.testing.seeded import coupled_cost, random_items
from tests.peers import scip_opt

N, D, SEEDS = 1_000, 3, range(5)


def correlated_items(n, dimension, seed):
    """Values within 5% of a price for the size, so that many items are near the threshold."""
    items = random_items(n, dimension, seed)
    noise, *sizes = (column.numerators for column in items.columns)
    values = np.mean(sizes, axis=0) * (0.95 + noise / 10**7)
    return Items(items.ids, [Column(values.astype(np.int64), 10**6), *items.columns[1:]])


def main():
    title = f"CPU seconds, {len(SEEDS)} seeds"
    print(f"{title:28}{'ours':>8}{'SCIP':>8}{'ours/SCIP':>11}{'worst':>8}")
    for name, make, constraint in [
        ("independent", random_items, None),
        ("independent, uniform", random_items, Uniform(N // 10)),
        ("correlated", correlated_items, None),
        ("correlated, uniform", correlated_items, Uniform(N // 10)),
    ]:
        ours, theirs = [], []
        for seed in SEEDS:
            instance = Instance(coupled_cost(N, D), make(N, D, seed), constraint)
            start = time.process_time()
            profit = offline.opt(instance).profit
            ours.append(time.process_time() - start)
            peer = scip_opt(instance)
            theirs.append(peer.seconds)
            assert abs(peer.profit / profit - 1) < 1e-6, (name, seed, peer.profit, float(profit))
        ratio, worst = sum(ours) / sum(theirs), max(np.divide(ours, theirs))
        print(f"{name:28}{sum(ours):8.2f}{sum(theirs):8.2f}{ratio:11.2f}{worst:8.2f}", flush=True)
