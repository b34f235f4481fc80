"""What an algorithm promises."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from typing import Any

from convex_profit._engine.exact import Number, bounds
from convex_profit.offline import Assumptions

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
        The competitive ratio from the paper's constants, exactly. None if no guarantee applies.
    best_ratio : Number or None
        The best ratio that our notes prove for the same algorithm. It is at most `ratio`.
    source : str
        The statement that gives the ratio, or the reason why there is none.
    benchmark : str
        "OPT" or "FOPT".
    conditions : tuple of str
        What is needed and has not been checked: clauses on the items, which an online algorithm
        cannot see in advance, checks of the cost that were assumed, and results taken on trust.
    remark : str
        What the algorithm had to be told.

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
    remark: str = ""
    # No argument, so that `dataclasses.replace` cannot carry it over to another ratio.
    best_ratio: Number | None = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "best_ratio", self.ratio)

    def amended(self, **words: Any) -> Guarantee:
        """Return the same ratios with another source, remark or conditions."""
        result = replace(self, ratio=self.ratio, **words)
        object.__setattr__(result, "best_ratio", self.best_ratio)
        return result

    def sharpened(self, *ratios: Number | None) -> Guarantee:
        """Return this guarantee with the least of these proved ratios, if it is an improvement."""
        best, result = self.best_ratio, replace(self)
        for each in ratios:
            # By enclosures, since two equal irrationals may be undecided, and either will do.
            if best is not None and each is not None and bounds(each, 64)[1] < bounds(best, 64)[0]:
                best = each
        object.__setattr__(result, "best_ratio", best)
        return result

    @property
    def whole_ratio(self) -> int | None:
        """The ratio rounded up, so that it is still a guarantee."""
        return _rounded_up(self.ratio)

    @property
    def whole_best_ratio(self) -> int | None:
        """The same for `best_ratio`."""
        return _rounded_up(self.best_ratio)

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
        rest = tuple(each for each in self.conditions if each != NICE_ITEMS)
        return self.amended(conditions=rest)

    def __str__(self) -> str:
        if self.ratio is None:
            return f"none: {self.source}"
        grounds = [self.source, self.remark]
        if self.whole_best_ratio != self.whole_ratio:
            grounds.append(f"the paper's constants give {self.benchmark}/{self.whole_ratio:,}")
        share = f"{self.benchmark}/{self.whole_best_ratio:,}"
        claim = f"expected profit at least {share} ({'; '.join(filter(None, grounds))})"
        return f"{claim}, provided that {'; '.join(self.conditions)}" if self.conditions else claim


def _rounded_up(ratio: Number | None) -> int | None:
    return None if ratio is None else math.ceil(bounds(ratio, 128)[1])
