"""The cases of Appendix B."""

from hypothesis import strategies as st

from convex_profit.testing import convex_costs, costs
from convex_profit.testing.strategies.numbers import amounts, grid
from properties.cases.builders.draws import a_resource, one_of
from properties.harness import enclosed, generated

FALLING = one_of("x^2 - 3*x", "Abs(x - 1)", "exp(-x) + x^2/8", "(x - 2)^2 + 1")
"""Costs with negative slopes, which a negative γ can cut."""


def _a_slope(g, i, points):
    """One from a grid, or the slope of the marginal between two of the points."""
    (between,) = g.marginal(i).gradient([(points[1] + points[2]) / 2])
    return grid("2 3 1 -1 5/2 4 -1/2 3/2 6 1/2 0 -2") | st.just(between)


def _on_both_sides_of_the_cut(gamma, points, lowest, untouched):
    return enclosed(lowest[points[0]]) <= gamma and len(untouched) < len(points)


claim_b_1 = [
    generated(
        120,
        g=convex_costs(dimensions=(1,)) | costs("kinked", dimensions=(1,)) | FALLING,
        i=a_resource,
        points=st.lists(amounts, min_size=3, max_size=5, unique=True).map(sorted),
        gamma=_a_slope,
        nontrivial=_on_both_sides_of_the_cut,
    )
]
