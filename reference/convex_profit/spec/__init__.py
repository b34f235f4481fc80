"""The paper's definitions and algorithms, in exact arithmetic, on the standard library alone.

Read `problem` (Sections 1 and 2), `offline` (3 and 4) and `online` (5 and 6) beside the paper.
`slices` is this project's own rule. The other files hold arithmetic, and nothing of the paper.

>>> g = Polynomial({(2, 0): 1, (1, 1): 1, (0, 2): 1})  # x² + xy + y²
>>> items = [Item("a", 6, (1, 0)), Item("b", 5, (1, 2))]
>>> print(profit(g, opt(g, items)), fopt(g, items), *classifier(g, items))
5 141/28 2 2
"""

from .offline import classifier, curve, offline_solution, truncated
from .online import algorithm_5_1, learn, reduction, separable_bound
from .polynomial import Polynomial
from .problem import Item, conjugate, fopt, opt, profit
from .reals import Undecided
from .slices import rent, slices_rule

__all__ = [
    "Item",
    "Polynomial",
    "Undecided",
    "algorithm_5_1",
    "classifier",
    "conjugate",
    "curve",
    "fopt",
    "learn",
    "offline_solution",
    "opt",
    "profit",
    "reduction",
    "rent",
    "separable_bound",
    "slices_rule",
    "truncated",
]
