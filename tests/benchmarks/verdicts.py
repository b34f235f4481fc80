"""Verdicts on the corpus of costs, beside SymPy's `is_convex` and CVXPY's composition rules."""

import functools
import multiprocessing
import operator
import time
from collections import Counter

import cvxpy
import sympy

from convex_profit.model.costs import CHECKS
from tests.costs import corpus
from tests.costs.corpus import read

# CVXPY reads 1/t as convex with the value ∞ at 0, so such costs would count against it unfairly.
ROWS = [row for row in corpus.ROWS if row[0] != "not finite everywhere"]

SECONDS = 10
"""What a peer may take for one cost."""

MARKS = {"proved": "+", "refuted": "-", "unknown": "?"}
ATOMS = {
    sympy.Add: lambda *terms: functools.reduce(operator.add, terms),
    sympy.Mul: lambda *factors: functools.reduce(operator.mul, factors),
    sympy.Pow: cvxpy.power,
    sympy.exp: cvxpy.exp,
    sympy.log: cvxpy.log,
    sympy.cosh: lambda u: (cvxpy.exp(u) + cvxpy.exp(-u)) / 2,
    sympy.Abs: cvxpy.abs,
    sympy.Max: cvxpy.maximum,
    sympy.Min: cvxpy.minimum,
}


def by_sympy(text):
    cost = read(text)
    convex = sympy.is_convex(cost.expression, *cost.variables, domain=sympy.Interval(0, sympy.oo))
    return {True: "+", False: "-"}.get(convex, "?")


def by_cvxpy(text):
    """The cost as it is written, atom by atom. The rules can only prove."""
    cost = read(text)
    variables = {x: cvxpy.Variable(nonneg=True) for x in cost.variables}

    def model(node):
        if node.is_number:
            return float(node)
        return variables[node] if node.is_Symbol else ATOMS[node.func](*map(model, node.args))

    return "+" if model(cost.expression).is_convex() else "?"


def peer_marks(judge):
    """An error, or no answer in time, leaves a cost undecided."""
    pool = multiprocessing.Pool(1)
    for *_, text in ROWS:
        try:
            yield pool.apply_async(judge, [text]).get(SECONDS)
        except multiprocessing.TimeoutError:
            pool.terminate()
            pool = multiprocessing.Pool(1)
            yield "?"
        except Exception:
            yield "?"
    pool.terminate()


def report(who, check, marks, slowest=""):
    labels = [label[CHECKS.index(check)] for _, label, _ in ROWS]
    pairs = Counter(zip(labels, marks, strict=True))
    proved, refuted = (f"{pairs[m, m]}/{labels.count(m)}" for m in "+-")
    wrong = pairs["+", "-"] + pairs["-", "+"]
    print(f"{who:8}{check:20}{proved:>9}{refuted:>9}{wrong:>7}{slowest:>11}", flush=True)


def main():
    print(f"{f'{len(ROWS)} costs':28}{'proved':>9}{'refuted':>9}{'wrong':>7}{'slowest s':>11}")
    costs = [read(text) for *_, text in ROWS]
    # These two go first, so that no other check has done part of their work.
    for check in dict.fromkeys(["convex", "supermodular", *CHECKS]):
        marks, slowest = [], 0
        for cost in costs:
            start = time.perf_counter()
            marks.append(MARKS[cost.check(check).status])
            slowest = max(slowest, time.perf_counter() - start)
        report("ours", check, marks, f"{slowest:.2f}")
    report("SymPy", "convex", peer_marks(by_sympy))
    report("CVXPY", "convex", peer_marks(by_cvxpy))
