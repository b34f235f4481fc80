"""Maximizing a linear function minus a convex cost, with a certificate.

FOPT is the maximum over a convex hull in d + 1 dimensions, and g* the one over the orthant.
"""

from convex_profit._engine.maximizing.guess import Guess, guess, guess_among
from convex_profit._engine.maximizing.model import Affine, model_peak
from convex_profit._engine.maximizing.optimum import exact_maximum, is_maximizer, maximum
from convex_profit._engine.maximizing.orthant import Estimate, estimates
from convex_profit._engine.maximizing.points import Cut, Mixture, Vector, Vertex, inner
from convex_profit._engine.maximizing.rounding import enclose
from convex_profit._engine.maximizing.search import Search
from convex_profit._engine.maximizing.tangents import Tangents, tangents

__all__ = [
    "Affine",
    "Cut",
    "Estimate",
    "Guess",
    "Mixture",
    "Search",
    "Tangents",
    "Vector",
    "Vertex",
    "enclose",
    "estimates",
    "exact_maximum",
    "guess",
    "guess_among",
    "inner",
    "is_maximizer",
    "maximum",
    "model_peak",
    "tangents",
]
