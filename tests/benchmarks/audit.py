"""`convex-profit audit` beside `run` on logs of 10⁵ items, as whole processes."""

import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from convex_profit.testing.seeded import coupled_cost, random_items

N = 100_000


def timed(*arguments):
    """The JSON document and the CPU seconds of one command."""
    command = [sys.executable, "-m", "convex_profit", *map(str, arguments), "--json"]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, stdout=subprocess.PIPE)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return json.loads(done.stdout), sum(after[:2]) - sum(before[:2])


def logs():
    """A name, a cost, rows of a value and sizes, and a sample size."""
    items = random_items(N, 4)
    table = np.column_stack([items.float_values, items.float_sizes])
    yield "random items", coupled_cost(N, 4).text, table, N // 2
    # The k-th accepted item adds 2k − 1 to the cost, so line 5 decides about each item.
    values = np.arange(N) + np.random.default_rng(0).uniform(0, 9, N)
    yield "half accepted", "z1^2", np.column_stack([values, np.ones(N)]), 1


def write(path, table, accepted):
    names = ["id", "value", *(f"z{k}" for k in range(1, table.shape[1])), "accepted"]
    form = "e%d" + ",%.6f" * table.shape[1] + ",%d"
    rows = np.column_stack([np.arange(N), table, accepted])
    np.savetxt(path, rows, fmt=form, header=",".join(names), comments="")


def main():
    print(f"{'CPU seconds':16}{'accepted':>9}{'run':>7}{'audit':>7}{'ratio':>7}  flips found")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv")
        for name, cost, table, size in logs():
            arguments = [path, "--cost", cost, "--sample-size", size]
            write(path, table, np.zeros(N))
            run, run_seconds = timed("run", *arguments, "--order", "given")
            accepted = np.array([each["accept"] for each in run["decisions"]])
            write(path, table, accepted)
            audit, slowest = timed("audit", *arguments)
            assert audit["passed"]
            flips, found = [0, size, np.flatnonzero(accepted)[-1], N - 1], 0
            for k in flips:
                write(path, table, accepted ^ (np.arange(N) == k))
                audit, seconds = timed("audit", *arguments)
                found += audit["first_difference"] == f"e{k}"
                slowest = max(slowest, seconds)
            times = f"{run_seconds:7.1f}{slowest:7.1f}{slowest / run_seconds:7.2f}"
            print(f"{name:16}{accepted.sum():9,}{times}  {found}/{len(flips)}", flush=True)
