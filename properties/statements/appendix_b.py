"""Appendix B: truncating the gradient of a cost of one resource, on z ≥ 0."""

from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import strategies as st

from convex_profit import truncated
from convex_profit.testing import convex_costs, costs
from convex_profit.testing.strategies.numbers import amounts, grid
from properties.support import control, enclosed, for_all, ratio, record, yours
from properties.support.draws import a_resource, one_of, sides

FALLING = one_of("x^2 - 3*x", "Abs(x - 1)", "exp(-x) + x^2/8", "(x - 2)^2 + 1")
"""Where a negative γ has something to cut."""


def capped_by_a_ray(f, prices):
    """min(f(z), γz), in place of the tangent."""
    return lambda z: f(z) if enclosed(f(z)) <= prices[0] * z[0] else prices[0] * z[0]


@pytest.mark.statement("B.1")
@yours()
@control("(iii) up to the slope γ + 1/2", beyond=Fraction(1, 2))
@control("with a ray for the tangent", truncate=capped_by_a_ray)
@control("cut too early", truncate=lambda f, prices: truncated(f, [prices[0] - Fraction(1, 4)]))
@control("with γ raised to 0", truncate=lambda f, prices: truncated(f, [max(prices[0], 0)]))
@for_all(
    120,
    g=convex_costs(dimensions=(1,)) | costs("kinked", dimensions=(1,)) | FALLING,
    i=a_resource,
    points=st.lists(amounts, min_size=3, max_size=5, unique=True).map(sorted),
    gamma=lambda g, i, points: (
        grid("2 3 1 -1 5/2 4 -1/2 3/2 6 1/2 0 -2")
        | st.just(g.marginal(i).gradient([(points[1] + points[2]) / 2])[0])
    ),
)
def test_claim_b_1_gradient_truncation(g, i, points, gamma, beyond=0, truncate=truncated):
    """f⁺(z) = sup of uz − f*(u) over u ≤ γ is at most f, and (i) is convex, (ii) has no slope
    above γ, and (iii) is f wherever f has a subgradient ≤ γ. Here f is a marginal of g.

    The term is concave in u and peaks at the subgradients of f at z, so the supremum is taken at
    the lowest of them, or else at γ.

    Non-trivial: the points lie on both sides of the place where the slope of f passes γ.
    """
    f = g.marginal(i)
    lowest = {z: sides(f, [z], 0)[0][0] for z in points}
    # At z = 0 every lower slope is a subgradient too.
    gentle = [z for z in points if z == 0 or enclosed(lowest[z]) <= gamma + beyond]
    best = {z: lowest[z] if enclosed(lowest[z]) <= gamma else gamma for z in points}
    lines = {z: (u, f.conjugate([u])) for z, u in best.items()}
    supremum = {z: u * z - conjugate for z, (u, conjugate) in lines.items()}
    chords = [(supremum[b] - supremum[a]) / (b - a) for a, b in pairwise(points)]

    assert all(enclosed(u * z - c) <= supremum[z] for z in points for u, c in lines.values())
    assert all(enclosed(supremum[z]) <= f([z]) for z in points)
    assert all(enclosed(a) <= b for a, b in pairwise(chords))  # (i)
    assert all(enclosed(slope) <= gamma for slope in chords)  # (ii)
    assert all(enclosed(supremum[z]) == f([z]) for z in gentle)  # (iii)
    assert all(enclosed(truncate(f, [gamma])([z])) == supremum[z] for z in points)
    record(
        g,
        (i, gamma, points),
        nontrivial=enclosed(lowest[points[0]]) <= gamma and len(gentle) < len(points),
        tightness=ratio(chords[-1], gamma),
    )
