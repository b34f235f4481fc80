"""The slow reference for an `Instance`: an adapter to `spec`, which holds the definitions."""

from convex_profit.naive.adapter import feasible_subsets
from convex_profit.naive.classifiers import classifier, offline_solution, x_lin, x_occ
from convex_profit.naive.fractional import fopt
from convex_profit.naive.optimum import opt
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
