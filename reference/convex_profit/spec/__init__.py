"""The paper's definitions and algorithms, in exact arithmetic, on the standard library alone.

Read `problem` (Sections 1 and 2), `offline` (3 and 4) and `online` (5 and 6) beside the paper.
`slices` is this project's own rule. `polynomial` has the cost and its marginals, and the other
files are arithmetic. Values are additive, and the wrapper of Lemma C.2 is left out.

The functions run on any items with distinct ids. The theorems also need Assumption 3.1, which is
not checked: a strictly convex, supermodular g, no ties, no exceptional items, and small profits.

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

__all__ = [  # noqa: RUF022
    "Item", "Polynomial", "Undecided", "profit", "opt", "fopt", "conjugate",
    "curve", "classifier", "offline_solution", "truncated",
    "learn", "algorithm_5_1", "separable_bound", "reduction", "rent", "slices_rule",
]  # fmt: skip
