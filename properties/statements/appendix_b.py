"""Appendix B: truncating the gradient of a cost of one resource, on z ≥ 0."""

from itertools import pairwise

from properties.cases.builders.draws import one_sided_gradients
from properties.harness import enclosed, measured, requires, statement
from properties.harness.definitions import conjugate, truncated
from properties.harness.hypotheses import convex


@statement("B.1")
def claim_b_1(g, i, gamma, points):
    """For a marginal f of g, let f⁺(z) be the supremum of uz − f*(u) over u ≤ γ. Then f⁺ ≤ f, and
    f⁺ (i) is convex, (ii) has no slope above γ, and (iii) is f wherever f has a subgradient ≤ γ.

    The term is concave in u and peaks at the subgradients of f at z, so the supremum is taken at
    the lowest of them, or else at γ.
    """
    requires(convex(g))
    f = g.marginal(i)
    lowest = {z: one_sided_gradients(f, [z], 0)[0][0] for z in points}
    best = {z: lowest[z] if enclosed(lowest[z]) <= gamma else gamma for z in points}
    lines = {z: (u, conjugate(f, [u])) for z, u in best.items()}
    plus = {z: u * z - offset for z, (u, offset) in lines.items()}
    chords = [(plus[b] - plus[a]) / (b - a) for a, b in pairwise(points)]
    # At z = 0 every lower slope is a subgradient too.
    untouched = [z for z in points if z == 0 or enclosed(lowest[z]) <= gamma]

    for z in points:
        assert all(enclosed(u * z - offset) <= plus[z] for u, offset in lines.values())
        assert enclosed(plus[z]) == truncated(f, [gamma])([z])
        assert enclosed(plus[z]) <= f([z])
    assert all(enclosed(a) <= b for a, b in pairwise(chords))  # (i)
    assert all(measured(slope) <= gamma for slope in chords)  # (ii)
    assert all(enclosed(plus[z]) == f([z]) for z in untouched)  # (iii)
