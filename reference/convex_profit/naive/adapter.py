"""From a `Cost` and an `Instance` to the arguments of `spec`, and from its answers back.

A polynomial of low degree is handed over as its coefficients, and `spec` computes alone. Any other
cost is handed over as an `AnyCost`: `spec` still makes every decision, but the engine does the
arithmetic. The same happens where the bounds of `spec` are too wide to settle a tie.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from convex_profit import spec
from convex_profit._engine.exact import Number, bounds
from convex_profit._io.vectors import vector
from convex_profit.model.constraints import feasible_sets
from convex_profit.model.costs import Cost, Curve, CurvePoint, balanced_curve
from convex_profit.model.instance import Instance, Item, Solution, require_instance
from convex_profit.naive.hull import searched_fopt
from convex_profit.spec.offline import surplus, threshold
from convex_profit.spec.problem import Feasible, Items
from convex_profit.spec.reals import Real, Vector

T = TypeVar("T")

_DEGREE = 8  # At degree 24 the searches of `spec` take ten times as long, in long fractions.


class AnyCost:
    """A `Cost` of any shape, as `spec` asks for it."""

    def __init__(self, cost: Cost) -> None:
        self.cost, self.d = cost, cost.dimension

    def __call__(self, z: Vector) -> Number:
        return self.cost(z)

    def gradient(self, z: Vector) -> Vector:
        return self.cost.gradient(z)


class _Remembering(spec.Polynomial):
    """A polynomial whose thresholds are kept, as they take most of the time and often recur."""


@threshold.register(_Remembering)
@lru_cache(maxsize=4096)
def _remembered_threshold(g: _Remembering, item: spec.Item) -> Vector:
    return threshold.dispatch(spec.Polynomial)(g, item)


@threshold.register
def _threshold(g: AnyCost, item: spec.Item) -> Vector:
    return balanced_curve(g.cost).threshold(item.value, item.size) or ()


@spec.fopt.register
def _fopt(g: AnyCost, items: Items, feasible: Feasible = None) -> Number:
    sets = [tuple(e.id for e in each) for each in spec.problem.feasible_sets(items, feasible)]
    return searched_fopt(Instance(g.cost, items), sets).profit


@lru_cache(maxsize=256)
def polynomial(cost: Cost) -> spec.Polynomial | None:
    """The cost as `spec` writes it, if it is a polynomial with rational coefficients."""
    if cost.degree is None or cost.degree > _DEGREE:
        return None
    terms = {tuple(map(int, powers)): c for c, powers in cost.monomials or []}
    return _Remembering({(0,) * cost.dimension: 0, **terms})


def spec_cost(cost: Cost) -> spec.problem.Cost:
    """The cost, for the functions of `spec` that only evaluate it and its gradient."""
    return polynomial(cost) or AnyCost(cost)


def solved(cost: Cost, compute: Callable[[spec.problem.Cost], T]) -> T:
    """The result of a computation that solves equations in the cost."""
    if (g := polynomial(cost)) is not None:
        with suppress(spec.Undecided):
            return compute(g)
    return compute(AnyCost(cost))


def spec_prices(prices: Sequence[Number], cost: Cost) -> Vector:
    """Checked prices. A `CurvePoint` stays one, since only it can tell the ties at its prices."""
    checked = vector(prices, cost.resources)
    return prices if isinstance(prices, CurvePoint) else checked


def spec_items(items: Iterable[Item]) -> list[spec.Item]:
    return [spec.Item(*item) for item in items]


def own_items(items: Items) -> tuple[Item, ...]:
    return tuple(Item(id, value, tuple(size)) for id, value, size in items)


def solution(instance: Instance, items: Items) -> Solution:
    return Solution(spec.profit(spec_cost(instance.cost), items), own_items(items))


def feasible_subsets(instance: Instance, among: Iterable[Item]) -> Iterator[tuple[Item, ...]]:
    """The feasible subsets of these items, smaller ones first."""
    require_instance(instance)
    by_id = {item.id: item for item in instance.chosen(among)}
    for ids in feasible_sets(instance.constraint, list(by_id)):
        items = tuple(by_id[name] for name in ids)
        if instance.fits(items):
            yield items


def family(instance: Instance, among: Items) -> Feasible:
    """F within these items. Listing it first turns an endless enumeration into a `LimitError`."""
    subsets = feasible_subsets(instance, own_items(among))
    return {frozenset(e.id for e in items) for items in subsets}.__contains__


def confirmed(exact: T, reference: Any) -> T:
    """A number of the engine's, after a check that it agrees with the bounds from `spec`.

    Callers are promised exact numbers, and `spec` gives only bounds on an irrational one.
    """
    if isinstance(reference, Real):
        lower, upper = bounds(exact, 64)  # type: ignore[arg-type]
        agrees = lower <= reference.upper and reference.lower <= upper
    else:
        agrees = exact == reference
    if not agrees:
        raise AssertionError(f"the engine has {exact!r} where spec has {reference!r}")
    return exact


def curve_point(curve: Curve, prices: Vector, items: Items) -> CurvePoint:
    """The `CurvePoint` with these prices. It has a rational price, or is an item's threshold."""
    if isinstance(prices, CurvePoint):
        return prices
    exact = [i for i, price in enumerate(prices) if not isinstance(price, Real)]
    if exact:
        point: CurvePoint | None = curve.reaching(exact[0], prices[exact[0]])
    else:
        tied = next(e for e in items if any(e.size) and _is_zero(surplus(e, prices)))
        point = curve.threshold(tied.value, tied.size)
    assert point is not None
    for own, reference in zip(point, prices, strict=True):
        confirmed(own, reference)
    return point


def _is_zero(number: Any) -> bool:
    return isinstance(number, Fraction) and not number
