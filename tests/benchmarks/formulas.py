"""Large formulas: building a tariff beside SymPy's `Max`, and `solve` on three items."""

import contextlib
import io
import tempfile
from pathlib import Path

import sympy

from convex_profit import Cost, Instance, online
from convex_profit.cli import main as command
from tests.benchmarks.fopt import timed
from tests.costs import large

ITEMS = [("a", 9, [1]), ("b", 7, [2]), ("c", 8, [3])]
CASES = {
    "Horner, depth 45": (large.HORNER, "x", ITEMS),
    "20 nested roots": (large.ROOTS, "x", ITEMS),
    "x^2 less those roots": (f"x^2 - {large.ROOTS}", "x", ITEMS),
    "x^200 near 1e±1000": ("x^200", "x", large.EXTREME_ITEMS),
    large.POWER: (large.POWER, "abcd", [(id, value, size * 4) for id, value, size in ITEMS]),
    "Max of 100 lines": (large.tariff(100), "x", ITEMS),
    "Piecewise of 100 tiers": (large.tiers(100), "x", ITEMS),
}


def solve(cost, resources, items):
    """The exit status of the whole command, with every check."""
    rows = [["id", "value", *resources], *([id, value, *size] for id, value, size in items)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "items.csv")
        path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            return command(["solve", str(path), "--cost", cost])


def main():
    solve("x^2 + Max(0, x - 1)", "x", ITEMS)  # Imports are not timed.
    _, ours = timed(lambda: Cost(large.tariff(100)).require("convex"))
    x = sympy.Symbol("x", nonnegative=True)
    _, theirs = timed(sympy.Max, *(k * x - k * (k - 1) // 2 for k in range(1, 101)))
    print("CPU seconds")
    print(
        f"Max of 100 lines: built and proved convex in {ours:.2f}; SymPy's Max takes {theirs:.1f}"
    )
    instance = Instance(large.tariff(20), [(f"e{k}", 1 + k % 37, [1 + k % 3]) for k in range(200)])
    _, seconds = timed(online.play, online.ALGORITHMS["adaptive"], instance)
    print(f"Max of 20 lines: one run of adaptive on 200 items in {seconds:.2f}")
    for name, case in CASES.items():
        status, seconds = timed(solve, *case)
        print(f"solve, {name:24}{seconds:6.2f}  exit status {status}", flush=True)
