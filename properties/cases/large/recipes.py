"""Recipes for instances whose profits are small at some η, and which so have over ηd items."""

import math
from dataclasses import dataclass

import numpy as np

from convex_profit import Cost, Instance, separable_bound
from convex_profit.model.instance import Column, Items
from properties.cases.large.matroids import binding_matroid

ETA = 10**4
"""The paper's η."""

NICE_SHAPES = (
    "even",
    "heavy-tailed sizes",
    "near ties",
    "heavy-tailed values",
    "dominant resource",
    "clusters of near ties",
    "some of size zero",
)
OTHER_SHAPES = ("copies", "giants")
"""Not nice: all items tie; or a few exceptional items hold most of FOPT, but earn very little."""

_SIZE_UNIT, _VALUE_BITS, _GIANTS = 2**20, 60, 24


@dataclass(frozen=True)
class Recipe:
    """All that determines a large instance, but for the number of its items."""

    cost: Cost
    shape: str
    """One of the shapes above, or "tight"."""
    matroid: str
    eta: int
    margin: float
    """The items' total margin over the cost's total rise. At about 1, OPT drops some of them."""
    seed: int
    bounded: bool = False
    """Whether the items are made for the separable bound ḡ, as Theorem 1.3 needs them."""

    def build(self, n):
        """Sizes shrink as 1/n, so OPT stays put while each item's profit falls."""
        g = separable_bound(self.cost) if self.bounded else self.cost
        rng = np.random.default_rng(self.seed)
        sizes, margins = _draw_shape(self.shape, rng, n, g.dimension)
        total = sizes.mean(axis=0)
        rise = g.float_gradient(total) - g.float_gradient(0 * total)
        sizes, margins = sizes / n, margins * self.margin * (rise @ total) / margins.sum()
        dense = np.argsort((sizes @ rise) / margins)[: n // (3 * g.dimension)]
        if self.matroid == "uniform":
            # Small profits need a rank of ηd. For R°_μ to exceed it, it must hold many tiny items.
            dense, grain = np.arange(n, 4 * n), rng.uniform(1 / 2, 1, 3 * n) / 500
            sizes = np.vstack([sizes, np.outer(grain, total / (50 * n))])
            margins = np.append(margins, grain * margins.mean() * rng.uniform(1, 2, 3 * n))
        units = np.ceil(sizes * n * _SIZE_UNIT).astype(np.int64)
        sizes = units / (n * _SIZE_UNIT)
        # An item is worth ⟨∇g(s), s⟩ and a margin, so it is not exceptional.
        values = (g.float_gradient(sizes) * sizes).sum(axis=1) + margins
        if self.shape == "giants":
            giants = _giants(g, total, values.sum(), rng, n * _SIZE_UNIT)
            units = np.vstack([units, giants])
            gains = margins.mean() * np.resize([1, 1, -1], _GIANTS)
            values = np.append(values, g.float_value(giants / (n * _SIZE_UNIT)) + gains)
        ids = np.array([f"e{k}" for k in range(len(values))])
        columns = [_column(values), *(Column(each.copy(), n * _SIZE_UNIT) for each in units.T)]
        others = np.delete(ids, dense).tolist()
        matroid = binding_matroid(self.matroid, ids[dense].tolist(), others, rng)
        return Instance(self.cost, Items(ids.tolist(), columns), matroid)


def _draw_shape(shape, rng, n, d):
    """Sizes near 1, and margins up to a common factor."""
    sizes, margins = rng.uniform(0.1, 1.9, (n, d)), rng.uniform(0.9, 1, n)
    if shape == "heavy-tailed sizes":
        sizes = np.minimum(0.02 + rng.pareto(1.2, (n, d)) / 2, 10)
    elif shape == "heavy-tailed values":
        # Small profits cut the tail off. Values differ below the cut, to stay untied.
        margins *= np.minimum(1 + rng.pareto(1.2, n), 3)
    elif shape == "dominant resource":
        sizes[:, 1:] /= 100
    elif shape == "some of size zero":
        sizes[: n // rng.choice([5, 50]) // d] = 0  # With a fifth of them, μ = ∞.
    elif shape in ("near ties", "copies"):
        step = 1e-9 if shape == "near ties" else 0
        sizes, margins = np.tile(sizes[0] / 2 + 0.5, (n, 1)), 1 + step * rng.permutation(n)
    elif shape == "clusters of near ties":
        first, rank = np.divmod(np.arange(n), 8)
        sizes, margins = sizes[first], margins[first] * (1 + 1e-9 * rank)
    elif shape == "tight":
        # Theorem 3.5's tight family, finely cut: off the first axis, all items just miss λ*.
        axis = np.arange(n) % d
        sizes, margins = d * np.eye(d)[axis], 1 + ((axis == 0) + rng.uniform(0, 1, n)) / 1000
    return sizes, margins


def _giants(g, total, revenue, rng, unit):
    """Sizes so large that their cost alone makes them denser than the other items."""
    scale = 1
    while g.float_value(scale * total) < 16 * scale * revenue and scale < 2**16:
        scale *= 1.1
    return np.ceil(np.outer(rng.uniform(1, 1.1, _GIANTS), scale * total) * unit).astype(np.int64)


def _column(values):
    """Floats of any scale, rounded up to whole multiples of one power of two."""
    shift = _VALUE_BITS - math.frexp(values.max())[1]
    whole = np.ceil(np.ldexp(values, shift)).astype(np.int64)
    return Column(whole, 2**shift) if shift >= 0 else Column(whole.astype(object) << -shift, 1)
