"""Which large instances a statement meets. The seed picks costs and items, not the kinds."""

import random
from dataclasses import dataclass, replace
from itertools import cycle, islice

from convex_profit.testing import CLOSED_FORM
from convex_profit.testing.strategies.costs import cost_of, stock
from properties.cases.large.recipes import ETA, NICE_SHAPES, OTHER_SHAPES, Recipe
from properties.harness import run, scaled, seed

LEAST_ETA = 100
"""From here on, each statement of Section 5 bounds a probability or a mean."""

# These lengths and that of `etas` are coprime to the number of shapes, so that all combine.
_DIMENSIONS = (1, 2, 1, 3, 2, 1, 2, 4, 1, 2, 3)
_MATROIDS = ("partition", "graphic", "uniform", "transversal", "laminar", "partition")


@dataclass(frozen=True)
class Plan:
    """Many instances at a small η, then a few at the paper's. Any that are not nice come first."""

    separable: bool | None
    constrained: bool
    not_nice: bool = False
    """Whether to add instances that are not nice."""
    bounded: bool = False
    """Whether the items are made for the separable bound ḡ."""
    etas: tuple = (LEAST_ETA, 500, LEAST_ETA, 1000, 250)
    at_papers_eta: int = 2
    """How many instances have η = 10⁴: one or two."""

    def __call__(self):
        rng = random.Random(f"{seed()} {self.separable} {self.constrained}")
        nice = [self._recipe(rng, *row) for row in self._nice_rows()]
        others = [self._recipe(rng, *row) for row in self._other_rows()] * self.not_nice
        if run.cost is None:
            return others + nice
        few = others[:3] + nice[: 4 if run.cost.dimension <= 4 else 1]
        return [replace(each, cost=run.cost, eta=min(each.eta, LEAST_ETA)) for each in few]

    def _other_rows(self):
        for d, kind in ((1, "partition"), (2, "graphic")):
            kind = kind if self.constrained else "none"
            yield from ((d, shape, kind, 200) for shape in OTHER_SHAPES)
            yield d, "heavy-tailed values", kind, 0  # So few items that the secretary must earn.

    def _nice_rows(self):
        kinds = _MATROIDS if self.constrained else ("none",)
        rows = zip(*map(cycle, (_DIMENSIONS, NICE_SHAPES, kinds, self.etas)), strict=False)
        for d, shape, kind, eta in islice(rows, scaled(30)):
            # SubmodMS takes time quadratic in the rank of R°_μ, which here is above ηd.
            small = kind == "uniform"
            yield (min(d, 2), shape, kind, LEAST_ETA) if small else (d, shape, kind, eta)
        if self.constrained:
            yield 1, "even", "linear", LEAST_ETA  # It has a dense matrix of rank ηd.
        yield 1, "heavy-tailed sizes", kinds[0], ETA
        if self.at_papers_eta > 1:
            yield 2, "even", kinds[-2 % len(kinds)], ETA

    def _recipe(self, rng, d, shape, kind, eta):
        d = max(d, 2) if self.separable is False else d
        # A polynomial is evaluated on whole columns, and on such a curve ties can be ruled out.
        listed = [g for g in stock(CLOSED_FORM, self.separable, (d,)) if g.degree is not None]
        margin, items = rng.choice([1.0, 1.5, 0.9]), rng.getrandbits(32)
        return Recipe(rng.choice(listed), shape, kind, eta, margin, items, self.bounded)


def tight(*kinds):
    """The plan on which U_λ* holds only a d-th of FOPT."""

    def recipes():
        for d, eta in ((4, 250), (3, 250), (2, 500)):
            cost = cost_of(" + ".join(f"z{i}^2/2" for i in range(d)))
            yield from (Recipe(cost, "tight", kind, eta, 0.7, seed()) for kind in kinds)

    return recipes


def one(kind, eta):
    """The plan of one plain instance, for a control that needs many runs."""
    return lambda: [Recipe(cost_of("x^2"), "even", kind, eta, 1.0, seed())]
