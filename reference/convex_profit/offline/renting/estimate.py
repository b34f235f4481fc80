"""Guesses in floats, from which the exact searches start. They prove nothing."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from typing import SupportsFloat

import numpy as np

from convex_profit.model.constraints import Matroid
from convex_profit.model.instance import Column, Item
from convex_profit.offline.renting.machine import Machine
from convex_profit.offline.surpluses import Floats, Indices

_ROUNDS = 60


def estimate(
    machine: Machine, items: Sequence[Item], matroid: Matroid | None
) -> tuple[list[int], list[int]]:
    """Return the places of a feasible set of the items, and for every item a slice that holds it.

    Each item must fit in the whole machine. This is Dinkelbach's iteration, so up to rounding it
    gives the lease of the highest rent.
    """
    rows = [(item.value, *item.size) for item in items]
    values, *columns = (
        Column(np.array(each, object), 1).floats() for each in zip(*rows, strict=True)
    )
    sizes, shares = np.stack(columns, axis=1), np.array(machine.menu, float)
    thinnest = np.array([machine.thinnest(item) for item in items])
    ids = [item.id for item in items]
    place = {id: k for k, id in enumerate(ids)}

    def earnings(slices: Indices) -> Floats:
        share = shares[slices]
        found = values - share * machine.cost.float_value(sizes / share[:, None])
        return np.where(np.isnan(found), -np.inf, found)

    def best_slices(rent: float) -> Indices:
        low, high = np.zeros_like(thinnest), thinnest
        while (low < high).any():
            middle = (low + high) // 2
            thinner = np.minimum(middle + 1, high)
            saved = rent * (shares[middle] - shares[thinner])
            goes_on = earnings(middle) - earnings(thinner) < saved
            low, high = np.where(goes_on, thinner, low), np.where(goes_on, high, middle)
        return low

    def heaviest(weights: Floats) -> list[int]:
        order = np.argsort(-weights, kind="stable")[: np.count_nonzero(weights > 0)].tolist()
        if matroid is None:
            return list(order)
        return [place[id] for id in matroid.greedy(map(ids.__getitem__, order))]

    rent, lower, upper = 0.0, 0.0, np.inf
    with np.errstate(all="ignore"):
        for _ in range(_ROUNDS):
            slices = best_slices(rent)
            earned = earnings(slices)
            weights = earned - rent * shares[slices]
            chosen = heaviest(weights)
            paid = earned[chosen].sum() / (1 + shares[slices[chosen]].sum())
            if rent == lower and not paid > rent * (1 + 1e-13):
                break
            # The true rent lies between ρ and W(ρ). Far below it a step only doubles ρ, so the
            # search begins by halving the bracket on a logarithmic scale.
            lower, upper = max(lower, paid), min(upper, max(rent, weights[chosen].sum()))
            rent = np.sqrt(lower * upper) if upper > 2 * lower else lower
    return chosen, slices.tolist()


class SliceGuesser:
    """Guesses an item's best slice from those of earlier items, at one rent.

    Off the menu, the best slice is proportional to the size, and does not depend on the value. So
    an earlier size that points in about the same direction predicts it well.
    """

    def __init__(self, menu: Sequence[Fraction]) -> None:
        self._menu = menu
        self._slice_per_size: dict[tuple[int, ...], float] = {}
        self._latest = 1.0
        self._direction: tuple[int, ...] = ()
        self._total = 1.0

    def guess(self, size: Sequence[SupportsFloat]) -> int:
        """A place in the menu, or just past its end."""
        amounts = list(map(float, size))
        self._direction, self._total = (), sum(amounts)
        if not 0 < self._total < math.inf:
            return len(self._menu)
        self._direction = tuple([round(8 * (each / self._total)) for each in amounts])
        share = self._total * self._slice_per_size.get(self._direction, self._latest)
        return bisect_left(self._menu, -share, key=_minus)

    def learn(self, best: int) -> None:
        """Note the best slice of the size that was last guessed at."""
        if self._direction:
            self._latest = float(self._menu[best]) / self._total
            self._slice_per_size[self._direction] = self._latest


def _minus(share: Fraction) -> float:
    return -share.numerator / share.denominator
