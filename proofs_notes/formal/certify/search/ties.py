"""Requests with a near tie. Their vectors list both outcomes, of which only one is the paper's.

The two widths are those by which `convex-profit vectors` lists answers.
"""

from decimal import Decimal

from ..translation import NotCovered
from .feasibility import Members, allows
from .numerics import Point, dot
from .sample import Sample

_NEAR_TIE = "a near tie makes several answers acceptable"
_TOLERANCE = Decimal("1e-6")
_MARGIN = Decimal(2) ** -16


def require_clear_optimum(items: Sample) -> None:
    """Sets that earn exactly the optimum are no obstacle."""
    profits = list(map(items.profit, items.sets))
    best = max(profits)
    if any(0 < best - profit <= _TOLERANCE * max(Decimal(1), best) for profit in profits):
        raise NotCovered(_NEAR_TIE)


def require_clear_run(items: Sample, sample_size: int, mu: Point | None) -> None:
    def positive(gap: Decimal, scale: Decimal) -> bool:
        if abs(gap) <= _MARGIN * max(Decimal(1), scale):
            raise NotCovered(_NEAR_TIE)
        return gap > 0

    held: Members = ()
    for e in range(sample_size, len(items.all)):
        value, size, more = items.values[e], items.sizes[e], (*held, e)
        if mu is None:
            passes = not any(size) and positive(value, value)
        else:
            passes = positive(value - dot(mu, size), value + sum(size))
        fits = passes and allows(items.constraint, set(more))
        if fits and positive(items.profit(more) - items.profit(held), items.value(more)):
            held = more
