"""The eight checks of a cost on the orthant z ≥ 0: proved, refuted with a witness, or unknown.

`proofs` reduces a check to inequalities, which `inequalities` decides. A failed proof leaves leads:
loads at which the property may fail. `refutations` tests them, and `deciding` gives the verdict.
"""

from convex_profit._engine.checks.deciding import CHECKS, check
from convex_profit._engine.checks.verdict import Verdict

__all__ = ["CHECKS", "Verdict", "check"]
