"""The offline quantities at scale, each with exact bounds, and tested equal to `naive`."""

from convex_profit.offline.classifiers import classifier, offline_solution
from convex_profit.offline.clauses import Assumptions, Clause, assumptions
from convex_profit.offline.fractional import fopt
from convex_profit.offline.integral import opt
from convex_profit.offline.learning import learn
from convex_profit.offline.renting.iteration import rent
from convex_profit.offline.searching.incumbent import NodeLimitError, Progress
from convex_profit.offline.singles import best_single
from convex_profit.offline.surpluses import picked_mask

__all__ = [
    "Assumptions",
    "Clause",
    "NodeLimitError",
    "Progress",
    "assumptions",
    "best_single",
    "classifier",
    "fopt",
    "learn",
    "offline_solution",
    "opt",
    "picked_mask",
    "rent",
]
