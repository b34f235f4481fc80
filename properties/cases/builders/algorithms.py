"""What the two kinds of test of Section 1 share."""

from fractions import Fraction

from convex_profit import Instance
from convex_profit.online import (
    Auto,
    Reduction,
    Robust,
    Threshold,
)
from properties.support import enclosed, run

LOG_LOG_RULE = Auto().submodms
BRANCH = Fraction(1, 2) - Fraction(1, 10**4)
"""Each branch of Lemma C.2 is at least this likely, after Theorem 6.1's coin and leftover ties."""


def algorithm_of(theorem, setting, submodms=LOG_LOG_RULE):
    """`Auto`, unless it would use another theorem on the user's input."""
    if run.cost is None or Auto(submodms).guarantee(setting).source == f"Theorem {theorem}":
        return Auto(submodms)
    direct = Robust(Threshold(submodms=submodms))
    return Reduction(direct) if theorem == "1.3" else direct


def covers(mu, h, items):
    """Whether the prices are at least the slopes that these items cause, as when μ ≥ λ*."""
    slopes = h.gradient(Instance(h, items).items.total()[1])
    return mu is None or all(enclosed(a) <= b for a, b in zip(slopes, mu, strict=True))
