"""The paper's definitions, as the statements use them: from `spec` wherever it reaches.

That is every polynomial cost. For another cost the engine does the arithmetic. OPT, FOPT and λ*
come from `naive`, which is `spec` in the same way. See provenance.py for which one a case used.
"""

from fractions import Fraction

from convex_profit import spec
from convex_profit.naive import costs
from convex_profit.naive.adapter import spec_cost
from convex_profit.spec.offline import picked, surplus
from properties.harness.provenance import by_spec_if_it_can

__all__ = ["picked", "spec_cost", "surplus"]


def load(g, items):
    """s(A)."""
    return spec.problem.load(spec_cost(g), items)


def profit(g, items):
    """π(A)."""
    return spec.profit(spec_cost(g), items)


def fractional_profit(g, items, x):
    """π(x), for shares by id."""
    used = [e for e in items if e.id in x]
    parts = [spec.Item(e.id, x[e.id] * e.value, [x[e.id] * a for a in e.size]) for e in used]
    return profit(g, parts)


@by_spec_if_it_can
def conjugate(g, prices):
    """g*(λ)."""
    return costs.conjugate(g, prices)


def marginal_conjugate(g, i, price):
    """gᵢ*(λᵢ)."""
    return conjugate(g.marginal(i), [price])


@by_spec_if_it_can
def curve(g, level):
    """The point of the balanced curve at which every gᵢ*(λᵢ) is this level."""
    return costs.curve(g, level)


@by_spec_if_it_can
def truncated(g, prices, z):
    """g⁺(z): the cost with each slope cut off at its price."""
    return costs.truncated(g, prices)(z)


def truncated_profit(g, items, prices):
    """π⁺(A) = v(A) − g⁺(s(A))."""
    return sum((e.value for e in items), Fraction(0)) - truncated(g, prices, load(g, items))


@by_spec_if_it_can
def separable_bound(g):
    """ḡ."""
    return costs.separable_bound(g)
