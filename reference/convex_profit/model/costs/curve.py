"""The balanced curve C of Lemma 3.4: the prices λ at which every gᵢ*(λᵢ) is the same level."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, total_ordering
from typing import overload

import numpy as np
from flint import arb, ctx
from numpy.typing import ArrayLike, NDArray

from convex_profit._engine.exact import (
    Number,
    Real,
    ball,
    cached_property,
    dot,
    increasing_root,
    power,
    rational,
    sign,
)
from convex_profit._io.vectors import amounts, vector
from convex_profit.errors import InputError
from convex_profit.model.costs.axes import Axis, Link, PowerAxis, axis
from convex_profit.model.costs.cost import Cost

_Tie = tuple[Number, Sequence[Fraction]]


@total_ordering
class CurvePoint(Sequence[Number]):
    """A point of the curve. It is the sequence of its prices, and points are ordered exactly.

    A point remembers the (value, size) whose threshold it is, so that its own tie needs no proof.
    """

    def __init__(
        self, curve: Curve, level: Number, tie: _Tie | None, known: dict[Axis, Number]
    ) -> None:
        self._curve, self._tie, self._known = curve, tie, known
        self.level = level
        """τ, the common value of every gᵢ*(λᵢ)."""

    @cached_property
    def prices(self) -> tuple[Number, ...]:
        """λ, one price for each resource."""
        links = self._curve.links
        leading = _prices([link.axis for link in links], self.level, self._known)
        return tuple(
            price if link.axis is own else link.scale * price + link.shift
            for own, link, price in zip(self._curve.axes, links, leading, strict=True)
        )

    def surplus(self, value: Number, size: Sequence[Fraction]) -> Number:
        """v − ⟨λ, s⟩: what is left of a value after paying these prices for a size."""
        (value,), size = vector([value]), amounts(size, self._curve.resources)
        if self._tie is not None:
            own_value, own_size = self._tie
            ratio = next(a / b for a, b in zip(size, own_size, strict=True) if b)
            if all(a == ratio * b for a, b in zip(size, own_size, strict=True)):
                return (
                    Fraction(0) if value is own_value and ratio == 1 else value - ratio * own_value
                )
        return value - dot(self.prices, size)

    def _compare(self, other: CurvePoint) -> int:
        if self is other:
            return 0
        if isinstance(self.level, Real) or isinstance(other.level, Real):
            mine, theirs = ball(self.level, 64), ball(other.level, 64)
            if not mine.overlaps(theirs):
                return 1 if mine > theirs else -1
            # Prices rise strictly along the curve, so a threshold's surplus tells the side.
            if other._tie is not None:
                return -sign(self.surplus(*other._tie))
            if self._tie is not None:
                return sign(other.surplus(*self._tie))
        return sign(self.level - other.level)

    def __eq__(self, other: object) -> bool:
        return self._compare(other) == 0 if isinstance(other, CurvePoint) else NotImplemented

    def __lt__(self, other: CurvePoint) -> bool:
        return self._compare(other) < 0

    def __gt__(self, other: CurvePoint) -> bool:
        return self._compare(other) > 0

    @overload
    def __getitem__(self, index: int) -> Number: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Number]: ...
    def __getitem__(self, index: int | slice) -> Number | Sequence[Number]:
        return self.prices[index]

    def __iter__(self) -> Iterator[Number]:
        return iter(self.prices)

    def __len__(self) -> int:
        return len(self._curve.axes)

    def __repr__(self) -> str:
        return f"CurvePoint(prices=({', '.join(map(str, self))}), level={self.level})"


class Curve:
    """The balanced curve of one cost. It starts at ∇g(0), at level 0, and rises strictly."""

    def __init__(self, axes: Sequence[Axis], resources: Sequence[str]) -> None:
        self.axes, self.resources = tuple(axes), tuple(resources)
        self.links: list[Link] = []
        """For each resource, the first axis that its price follows."""
        for each in axes:
            leaders = dict.fromkeys([*(link.axis for link in self.links), each])
            self.links.append(next(filter(None, (leader.link(each) for leader in leaders))))
        self.origin = CurvePoint(self, Fraction(0), None, {each: each.start for each in axes})

    def at(self, level: Number | int | str) -> CurvePoint:
        """The point with gᵢ*(λᵢ) = `level` for every i."""
        exact = level if isinstance(level, Real) else rational(level)
        if exact < 0:
            raise InputError(f"a level of the curve cannot be negative, got {level}")
        return CurvePoint(self, exact, None, {}) if exact else self.origin

    def reaching(self, index: int, price: Number) -> CurvePoint:
        """The first point at which the price of resource `index` is at least `price`."""
        unit = [Fraction(i == index) for i in range(len(self.axes))]
        return self.threshold(price, unit) or self.origin

    def threshold(self, value: Number, size: Sequence[Fraction]) -> CurvePoint | None:
        """The point with ⟨λ, size⟩ = value: the last one that picks such an item.

        None if there is no such point: the size is zero, or even the origin asks too much.
        """
        (value,), size = vector([value]), amounts(size, self.resources)
        if min(size) < 0:
            raise InputError("size: a number is negative")
        weights: dict[Axis, Fraction] = {}
        rest = value
        for own, (leader, scale, shift), amount in zip(self.axes, self.links, size, strict=True):
            if amount:
                weights[leader] = weights.get(leader, Fraction(0)) + scale * amount
                rest = rest if leader is own else rest - shift * amount
        excess = self.origin.surplus(value, size)
        if not weights or excess < 0:
            return None
        if excess == 0:
            return self.origin
        if len(weights) == 1:
            ((only, weight),) = weights.items()
            price = rest if weight == 1 else rest / weight
            return CurvePoint(self, only.level(price), (value, size), {only: price})
        known: dict[Axis, Number] = {}
        return CurvePoint(self, _level(weights, rest, excess, known), (value, size), known)

    def float_prices(self, levels: ArrayLike) -> NDArray[np.float64]:
        """Estimates of the prices, along a new last axis. For guidance only."""
        array = np.asarray(levels, dtype=float)
        return np.stack([each.float_price(array) for each in self.axes], axis=-1)


def _prices(axes: Collection[Axis], level: Number, known: dict[Axis, Number]) -> tuple[Number, ...]:
    for each in axes:
        if each not in known:
            known.setdefault(each, each.price(level))  # Another thread may have been quicker.
    return tuple(known[each] for each in axes)


def _level(
    weights: dict[Axis, Fraction], value: Number, excess: Number, known: dict[Axis, Number]
) -> Number:
    """The level at which the weighted prices add up to `value`, `excess` above the origin's.

    Its equation speaks of the very prices that the point will hold, through `known`. Two copies
    of a transcendental price could not be proved equal.
    """
    powers = [each for each in weights if isinstance(each, PowerAxis)]
    if len(powers) == len(weights) and len({each.exponent for each in powers}) == 1:
        # Every price rises as the same power of the level.
        rise = dot(weights.values(), (each.price(Fraction(1)) - each.start for each in powers))
        return power(excess / rise, 1 / powers[0].exponent)

    def enclose(level: arb, target: arb) -> arb:
        return sum((ball(w, ctx.prec) * a.ball_price(level) for a, w in weights.items()), -target)

    def residual(level: Number) -> Number:
        prices = known if isinstance(level, Real) else {}
        return dot(weights.values(), _prices(weights, level, prices)) - value

    return increasing_root(enclose, residual, value)


@lru_cache(maxsize=256)
def balanced_curve(cost: Cost) -> Curve:
    """The curve of (P3). Each marginal of the cost must meet Assumption 3.1.

    Examples
    --------
    >>> curve = balanced_curve(Cost("x^2 + 4*y^2"))
    >>> curve.at(1)
    CurvePoint(prices=(2, 4), level=1)
    >>> curve.threshold(Fraction(9), [Fraction(1), Fraction(1)])
    CurvePoint(prices=(3, 6), level=9/4)
    """
    return Curve([axis(cost.within(None), i) for i in range(cost.dimension)], cost.resources)
