"""The eight checks of a cost on the orthant z ≥ 0: proved, refuted with a witness, or unknown.

`inequalities` serves `proofs`, whose leads go to `refutations`; `deciding` gives the verdicts.
"""

from convex_profit._engine.checks.deciding import CHECKS, check
from convex_profit._engine.checks.verdict import Verdict

__all__ = ["CHECKS", "Verdict", "check"]
