"""The paper's definitions, as the statements use them."""

from convex_profit import (
    balanced_curve,
    load,
    picked,
    profit,
    separable_bound,
    surplus,
    truncated,
    truncated_profit,
)

__all__ = [
    "load",
    "picked",
    "profit",
    "separable_bound",
    "surplus",
    "truncated",
    "truncated_profit",
]


def conjugate(g, prices):
    """g*(λ)."""
    return g.conjugate(prices)


def marginal_conjugate(g, i, price):
    """gᵢ*(λᵢ)."""
    return conjugate(g.marginal(i), [price])


def curve(g, level):
    """The point of the balanced curve at which every gᵢ*(λᵢ) is this level."""
    return balanced_curve(g).at(level)
