"""The largest ∂ᵢg over the feasible subsets of some items, which is what (P1′) bounds."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np
import sympy

from convex_profit import limits
from convex_profit._engine.exact import Number
from convex_profit._engine.formulas.calculus import derivative
from convex_profit._engine.formulas.nodes import guarded
from convex_profit._engine.formulas.pieces import KINKS
from convex_profit._engine.formulas.rewriting import expanded, factored
from convex_profit._engine.maximizing import Vector
from convex_profit.errors import LimitError
from convex_profit.model.constraints import Matroid, feasible_sets
from convex_profit.model.costs import Cost
from convex_profit.offline.greedy import Ground
from convex_profit.offline.surpluses import Indices, Table, to_float, worthless


class Occupancy:
    """Finds the feasible loads at which the gradient is largest."""

    def __init__(self, ground: Ground) -> None:
        self.ground, self.cost = ground, ground.instance.cost
        # Convexity and supermodularity together make every ∂ᵢg rise with every resource.
        self._rising = self.cost.holds("supermodular")
        self._sizes = worthless(ground.items)

    def exceeds(self, rows: Indices, prices: Sequence[Number]) -> bool:
        """Tell whether some feasible subset has a partial derivative above its price."""
        unsure = []
        for i, (low, high) in enumerate(self._brackets(rows)):
            if low > prices[i]:
                return True
            if high is None or (high is not low and high > prices[i]):
                unsure.append(i)
        gradients = self._gradients(rows) if unsure else ()
        return any(gradient[i] > prices[i] for gradient in gradients for i in unsure)

    def peaks(self, rows: Indices) -> list[Number]:
        """Return the maximum of each partial derivative over the feasible subsets."""
        brackets = list(self._brackets(rows))
        if all(high is low or (high is not None and high == low) for low, high in brackets):
            return [low for low, _ in brackets]
        return [max(column) for column in zip(*self._gradients(rows), strict=True)]

    def _brackets(self, rows: Indices) -> Iterator[tuple[Number, Number | None]]:
        """For each resource, a derivative that is reached, and one that is never passed."""
        gradient = self.cost.gradient
        if not self._rising:
            for slope in gradient([0] * self.cost.dimension):
                yield slope, None
        elif (loads := self._maximal_loads(rows)) is not None:
            for column in zip(*map(gradient, loads), strict=True):
                yield (peak := max(column)), peak
        else:
            table = Table(self._sizes, rows)
            for i, form in enumerate(_forms(self.cost)):
                if form is not None:
                    yield (peak := gradient(self._heaviest(table, form))[i]), peak
                else:
                    yield self._estimate(table, i)

    def _maximal_loads(self, rows: Indices) -> list[Vector] | None:
        """The loads of the maximal feasible subsets, where those are known without a search."""
        ground = self.ground
        if ground.allows(rows):
            return [ground.vertex(rows).load]
        if isinstance(ground.constraint, Matroid):
            return None
        return [ground.vertex(np.intersect1d(cover, rows)).load for cover in ground.covers]

    def _heaviest(self, table: Table, weights: Iterable[Fraction]) -> Vector:
        return self.ground.heaviest(table, tuple(-w for w in weights)).load

    def _estimate(self, table: Table, i: int) -> tuple[Number, Number]:
        """Fill one resource at a time. No feasible load is above the corner that these span."""
        resources = range(self.cost.dimension)
        loads = [self._heaviest(table, (Fraction(j == k) for k in resources)) for j in resources]
        corner = [loads[j][j] for j in resources]
        with np.errstate(all="ignore"):
            row = self.cost.float_hessian([to_float(z) for z in corner])[i]
        if np.isfinite(row).all():
            loads.append(self._heaviest(table, map(Fraction, row.tolist())))
        return max(self.cost.gradient(load)[i] for load in loads), self.cost.gradient(corner)[i]

    def _gradients(self, rows: Indices) -> Iterator[tuple[Number, ...]]:
        """The gradient at every feasible load that could hold a maximum."""
        items = self.ground.items
        index = {items.ids[i]: i for i in rows.tolist()}
        try:
            sets = list(feasible_sets(self.ground.constraint, list(index)))
        except LimitError:
            kind = "couples its resources above degree 2" if self._rising else "is not supermodular"
            raise LimitError(
                f"(P1′) needs enumeration for a cost that {kind}, and {len(rows):,} items "
                f"pass the limit of {limits.ENUMERATED_SETS:,} feasible sets"
            ) from None
        if self._rising and isinstance(self.ground.constraint, Matroid):
            sets = [ids for ids in sets if len(ids) == len(sets[-1])]
        loads = dict.fromkeys(items.total([index[id] for id in ids])[1] for ids in sets)
        return map(self.cost.gradient, loads)


@lru_cache(maxsize=256)
def _forms(cost: Cost) -> list[Vector | None]:
    """For each i, weights w ≥ 0 such that ∂ᵢg depends on ⟨w, z⟩ alone; or None.

    A rising function of one linear form is maximized by greedy. Every quadratic and every
    separable cost has such forms.
    """
    return [_form(derivative(guarded(cost.expression), x), cost.variables) for x in cost.variables]


def _form(slope: sympy.Expr, variables: tuple[sympy.Symbol, ...]) -> Vector | None:
    slope = expanded(slope)
    if len(slope.free_symbols) <= 1:
        return tuple(Fraction(x in slope.free_symbols) for x in variables)
    if slope.has(sympy.Heaviside, *KINKS):
        return None
    row = [derivative(slope, x) for x in variables]
    first = next(entry for entry in row if entry != 0)
    ratios = [factored(entry / first) for entry in row]
    if not all(ratio.is_Rational and ratio >= 0 for ratio in ratios):
        return None
    return tuple(Fraction(ratio.p, ratio.q) for ratio in ratios)
