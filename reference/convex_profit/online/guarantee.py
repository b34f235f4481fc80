"""What an algorithm promises."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from convex_profit.costs import Cost
from convex_profit.errors import AssumptionError
from convex_profit.exact import Number, bounds
from convex_profit.offline import Assumptions

SUBADDITIVE = ("convex", "supermodular", "nondecreasing", "zero_at_origin")
"""The checks that Section 6 asks of a cost. They make profit submodular."""

NICE_ITEMS = (
    "the items meet Assumption 3.1 (no ties, none exceptional, each worth at most OPT/(10000·d))"
)
"""The condition of Theorems 5.5 and 5.6, which Lemma C.2 removes."""

_FAULTS = ("some items tie", "an item is exceptional", "one item earns over OPT/(10000·d)")


@dataclass(frozen=True)
class Guarantee:
    """In a uniformly random order, the expected profit is at least ``benchmark / ratio``.

    Attributes
    ----------
    ratio : Number or None
        The competitive ratio, exactly. None if no guarantee applies.
    source : str
        The statement that gives the ratio, or the reason why there is none.
    benchmark : str
        "OPT" or "FOPT".
    conditions : tuple of str
        What is needed and has not been checked: clauses on the items, which an online algorithm
        cannot see in advance, and results taken on trust.

    Examples
    --------
    >>> from fractions import Fraction
    >>> print(Guarantee(Fraction(4000, 17), "Theorem 5.5", "FOPT"))
    expected profit at least FOPT/236 (Theorem 5.5)
    """

    ratio: Number | None
    source: str
    benchmark: str = "OPT"
    conditions: tuple[str, ...] = ()

    @property
    def whole_ratio(self) -> int | None:
        """The ratio rounded up, so that it is still a guarantee."""
        return None if self.ratio is None else math.ceil(bounds(self.ratio, 128)[1])

    def given(self, clauses: Assumptions) -> Guarantee:
        """Settle the condition on the items, in hindsight, by `offline.assumptions`."""
        if NICE_ITEMS not in self.conditions:
            return self
        faults = [
            fault
            for fault, clause in zip(_FAULTS, clauses, strict=True)
            if clause.status == "unmet"
        ]
        if faults:
            return Guarantee(None, f"Assumption 3.1 fails, as {' and '.join(faults)}")
        if any(clause.status == "unknown" for clause in clauses):
            return self
        return replace(self, conditions=tuple(c for c in self.conditions if c != NICE_ITEMS))

    def __str__(self) -> str:
        if self.ratio is None:
            return f"none: {self.source}"
        claim = f"expected profit at least {self.benchmark}/{self.whole_ratio:,} ({self.source})"
        return f"{claim}, provided that {'; '.join(self.conditions)}" if self.conditions else claim


def unmet(cost: Cost, checks: tuple[str, ...]) -> str | None:
    """Say which of these checks the cost fails, if any."""
    try:
        cost.require(*checks)
    except AssumptionError as error:
        return str(error)
    return None
