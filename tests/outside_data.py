"""Readers of public data sets, which live in the folder that CONVEX_PROFIT_DATA names."""

import csv
import os
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import pytest

from convex_profit.model.costs import Cost
from convex_profit.model.files import read_instance
from convex_profit.model.instance import Instance

_FOLDER = os.environ.get("CONVEX_PROFIT_DATA")
DATA = Path(_FOLDER) if _FOLDER else None
NO_DATA = "set CONVEX_PROFIT_DATA to the folder with the knapsack problems and the cluster trace"

needs_data = pytest.mark.skipif(DATA is None, reason=NO_DATA)


class Knapsack(NamedTuple):
    name: str
    instance: Instance
    published: str
    """The optimum as it is printed, which may be rounded."""

    def agrees(self, profit):
        """Whether a profit is the published optimum, to the decimals that it has."""
        decimals = len(self.published.partition(".")[2])
        return round(profit, decimals) == Fraction(self.published)


def knapsacks():
    """The 7 problems of OR-Library's mknap1, then the 10 classic one-dimensional ones."""
    words = iter((DATA / "knapsack" / "mknap1.txt").read_text().split())

    def read(count):
        return [next(words) for _ in range(count)]

    for k in range(int(next(words))):
        n, dimension, published = read(3)
        values = read(int(n))
        rows = [read(int(n)) for _ in range(int(dimension))]
        yield _knapsack(f"mknap1-{k + 1}", values, rows, read(int(dimension)), published)

    paths = (DATA / "knapsack" / "low-dimensional").iterdir()
    for path in sorted(paths, key=lambda path: int(path.name.partition("_")[0][1:])):
        _, capacity, *cells = path.read_text().split()
        published = (DATA / "knapsack" / "low-dimensional-optimum" / path.name).read_text().strip()
        yield _knapsack(path.name, cells[::2], [cells[1::2]], [capacity], published)


def thirty_resources():
    """PB6 and SENTO1 of OR-Library's mknap2."""
    for name, published in [("pb6", "776"), ("sento1", "7772")]:
        path = DATA / "knapsack" / "thirty-resources" / f"{name}.json"
        yield Knapsack(name, read_instance(path), published)


def _knapsack(name, values, rows, capacity, published):
    cost = Cost("0", [f"w{i + 1}" for i in range(len(rows))])
    sizes = zip(*rows, strict=True)
    items = [(f"e{k}", *item) for k, item in enumerate(zip(values, sizes, strict=True))]
    return Knapsack(name, Instance(cost, items, capacity=capacity), published)


# The trace has sizes but neither values nor costs. Both below are a model, in cents an hour.
TRACE_RESOURCES = ("cpu", "memory", "gpu")
TRACE_LIST_PRICES = (Fraction(4), Fraction(1, 2), Fraction(100))
"""What a request pays for a core, a GiB and a whole GPU, before its class's factor."""
TRACE_CLASS_FACTORS = {"Guaranteed": 2, "LS": Fraction(3, 2), "Burstable": 1, "BE": Fraction(1, 2)}
TRACE_COST = "cpu^2/20000 + memory^2/600000 + gpu^2/60 + cpu*gpu/4000"
"""Congestion: each resource grows dearer with use, and cores and GPUs share power."""


def cluster_trace(constraint=None):
    """The 8,152 pod requests of Weng et al. (USENIX ATC 2023), with modelled values and cost."""
    with (DATA / "trace" / "openb_pod_list_default.csv").open(newline="") as file:
        items = [_pod(row) for row in csv.DictReader(file)]
    return Instance(Cost(TRACE_COST, TRACE_RESOURCES), items, constraint)


def _pod(row):
    size = (
        Fraction(int(row["cpu_milli"]), 1000),
        Fraction(int(row["memory_mib"]), 1024),
        Fraction(int(row["num_gpu"]) * int(row["gpu_milli"]), 1000),
    )
    bill = sum(price * amount for price, amount in zip(TRACE_LIST_PRICES, size, strict=True))
    return row["name"], TRACE_CLASS_FACTORS[row["qos"]] * bill, size
