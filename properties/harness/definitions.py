"""The paper's definitions, as the statements use them: from `spec` wherever it reaches.

That is every polynomial cost. For another cost the engine does the arithmetic. OPT, FOPT and λ*
come from `naive`, which is `spec` in the same way. See provenance.py for which one a case used.
"""

from convex_profit import spec
from convex_profit.naive import costs
from convex_profit.naive.adapter import spec_cost
from convex_profit.spec.offline import picked, surplus
from properties.harness.provenance import by_spec_if_it_can, observed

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


def truncated(g, prices):
    """g⁺: the cost with each slope cut off at its price."""
    with observed():  # Nothing is computed for the statement until g⁺ is called.
        return by_spec_if_it_can(costs.truncated(g, prices))


@by_spec_if_it_can
def separable_bound(g):
    """ḡ."""
    return costs.separable_bound(g)
