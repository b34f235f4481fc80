"""Large cases alone: the mistakes of size on five seeds, and both templates on twenty."""

import sys
import tempfile

from convex_profit.conformance import OPS
from tests.conformance.large_trials import build_once, first_fault
from tests.conformance.mistakes import EXAMPLES
from tests.conformance.size_mistakes import LATER_SIZE_MISTAKES, REPORTED, SIZE_MISTAKES, TEMPLATE

MISTAKE_SEEDS, TEMPLATE_SEEDS = 5, 20
TEMPLATES = {
    "NumPy": [sys.executable, TEMPLATE],
    "Node.js": ["node", EXAMPLES / "node_implementation.js"],
}
GROUPS = {"reported": REPORTED, "first half": SIZE_MISTAKES, "later half": LATER_SIZE_MISTAKES}


def problems_of(seed, folder):
    """Print one line of scores, and return what went wrong."""
    problems, scores = [], []
    for name, mistakes in GROUPS.items() if seed < MISTAKE_SEEDS else ():
        missed = [
            m.name for m in mistakes if not first_fault(m.implementation(folder), [m.op], seed)
        ]
        scores.append(f"{name} {len(mistakes) - len(missed)}/{len(mistakes)}")
        problems += [f"missed {each}" for each in missed]
    for name, command in TEMPLATES.items():
        fault = first_fault(command, OPS, seed)
        scores.append(f"{name} {'FAILED' if fault else 'passed'}")
        problems += [f"{name}: {fault}"] * bool(fault)
    build_once.cache_clear()
    print(f"seed {seed}: {', '.join(scores)}", *problems, sep="\n  ", flush=True)
    return problems


def main():
    with tempfile.TemporaryDirectory() as folder:
        problems = [each for seed in range(TEMPLATE_SEEDS) for each in problems_of(seed, folder)]
    if problems:
        sys.exit(f"{len(problems)} went wrong")
