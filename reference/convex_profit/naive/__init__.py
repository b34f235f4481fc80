"""The slow reference: each definition by enumeration, short enough to read beside the paper."""

from convex_profit.naive.classifiers import classifier, offline_solution, x_lin, x_occ
from convex_profit.naive.fractional import fopt
from convex_profit.naive.optimum import feasible_subsets, opt
from convex_profit.naive.predicates import (
    Finding,
    general_position,
    p1,
    p1_prime,
    p2,
    p2_prime,
    p3,
)
from convex_profit.naive.threshold import learn, run_threshold

__all__ = [
    "Finding",
    "classifier",
    "feasible_subsets",
    "fopt",
    "general_position",
    "learn",
    "offline_solution",
    "opt",
    "p1",
    "p1_prime",
    "p2",
    "p2_prime",
    "p3",
    "run_threshold",
    "x_lin",
    "x_occ",
]
