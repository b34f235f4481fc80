"""The verifier on right programs, and on the small seeded mistakes. `large` has the large ones."""

import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from convex_profit.conformance import verify
from tests.conformance.later_mistakes import LATER_MISTAKES
from tests.conformance.mistakes import ENUMERATING, EXAMPLES, MISTAKES
from tests.conformance.run_mistakes import RUN_MISTAKES

OURS = [sys.executable, "-m", "convex_profit"]
PROGRAMS = [
    ("serve", [*OURS, "serve"], 2),
    ("serve, first fit", [*OURS, "serve", "--inner", "first-fit"], 2),
    ("NumPy example", [sys.executable, EXAMPLES / "numpy_implementation.py"], 2),
    ("Node.js example", ["node", EXAMPLES / "node_implementation.js"], 2),
    ("small cases only", [sys.executable, ENUMERATING], 20),
]


def run(command, seed=0):
    """The exit status and the seconds of a whole process."""
    with tempfile.TemporaryDirectory() as folder:
        start, options = time.perf_counter(), ["--seed", str(seed), "--failures", folder]
        done = subprocess.run([*OURS, "verify", *options, "--", *command], capture_output=True)
        return done.returncode, time.perf_counter() - start


def main():
    print(f"{'two runs at a time':20}{'passed':>8}{'median s':>10}{'slowest s':>11}")
    with ThreadPoolExecutor(2) as pool:
        for name, command, seeds in PROGRAMS:
            statuses, seconds = zip(*pool.map(partial(run, command), range(seeds)), strict=True)
            passed, median = f"{statuses.count(0)}/{seeds}", statistics.median(seconds)
            print(f"{name:20}{passed:>8}{median:10.1f}{max(seconds):11.1f}", flush=True)

    with tempfile.TemporaryDirectory() as folder:
        mistakes = MISTAKES + [each.mistake for each in RUN_MISTAKES + LATER_MISTAKES]
        caught = sum(not verify(m.implementation(folder), ops=[m.op]).passed for m in mistakes)
        print(f"seeded mistakes caught: {caught}/{len(mistakes)}")
        # A mistake in the cost itself can break every operation, and each failure is shrunk.
        (worst,) = (m for m in MISTAKES if m.name == "powers cut to integers")
        (path := Path(folder, "wrong.py")).write_text(worst.source, encoding="utf-8")
        status, seconds = run([sys.executable, path])
        print(f"a whole run with a mistake in the cost: exit status {status}, {seconds:.1f} s")
