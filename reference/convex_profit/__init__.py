"""Online profit maximization with convex costs, in exact arithmetic.

The reference implementation of Gupta, Mehta and Molinaro, "Maximizing Profit with Convex Costs in
the Random-order Model" (ICALP 2018). Statement numbers are those of arXiv:1804.08172v1.
"""

import lazy_loader

# Names load on first use, from the list in __init__.pyi, so that `--help` needs no SymPy.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
