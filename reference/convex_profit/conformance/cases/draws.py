"""The random parts that scenarios build their cases from."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from random import Random
from typing import Any

from convex_profit._engine.exact import Number, dot
from convex_profit.conformance.cases.costs import (
    COUPLED,
    QUADRATIC,
    SEPARABLE,
    cost_family,
    families,
)
from convex_profit.conformance.judges.near_ties import Margin
from convex_profit.conformance.wire.case import Case, UnusableCase
from convex_profit.conformance.wire.constraint_data import constraint, group, one_of_each, renamed
from convex_profit.conformance.wire.declaration import Declaration
from convex_profit.conformance.wire.operations import RUNS, takes
from convex_profit.conformance.wire.protocol import SMALL, Json, Shape
from convex_profit.model.costs import Cost, CurvePoint, balanced_curve
from convex_profit.model.instance import Item, load

Vector = tuple[Fraction, ...]

IDS = ("k", "b", "item10", "e", "item2", "a", "h", "c", "j", "f", "d", "g", "m", "i")
"""In no order, and not all one letter long."""


def rounded(number: Number | float, steps: int = 16) -> Fraction:
    """The nearest multiple of 1/steps."""
    return Fraction(round(float(number) * steps), steps)


def require(condition: object) -> None:
    """Give up this attempt, unless it has what its scenario needs."""
    if not condition:
        raise UnusableCase("the attempt lacks what its scenario needs")


class Draw(Random):
    """The source of randomness for one case, which draws only what the program has declared.

    `index` numbers the cases of a scenario, so that they can take each choice in turn. `margin` is
    the least relative gap on which the program is judged. A large case has a `shape` to fill.
    """

    def __init__(
        self,
        op: str,
        kind: str,
        index: int,
        declaration: Declaration,
        seed: int,
        shape: Shape | None = None,
    ) -> None:
        super().__init__(0)
        self.op, self.kind, self.index, self.attempt = op, kind, index, 0
        self.shape, self._large = shape or SMALL, shape is not None
        self.margin = Margin(declaration.tolerance, self._large).width
        self.exact = declaration.tolerance == 0
        self.families, self.run_seed = families(declaration.costs), seed
        self.factor = declaration.rules.line_2_factor
        own_inner = op in RUNS and kind != "none" and not declaration.rules.first_fit
        if op == "truncated_profit" or own_inner:
            # Lemma 4.5, and the SubmodMS that may rest on it, need a separable cost.
            self.families = [name for name in self.families if name in SEPARABLE]

    def cost(
        self,
        *,
        dimension: int | None = None,
        least: int = 1,
        linear: bool | None = None,
        coupled: bool | None = None,
        varied: bool = False,
    ) -> Cost:
        """A declared cost. It is coupled, if that is asked for, wherever such costs are declared.

        Operations that search get quadratics, on which they are quick, unless it is `varied`.
        """
        choices = self.families
        # Other costs all but never have the rational prices that an exact program can write.
        needs_rational_prices = self.exact and self.op in ("classifier", "learn")
        if takes(self.op, "constraint") and (needs_rational_prices or not varied):
            choices = [name for name in choices if name in QUADRATIC]
        wanted = {None: COUPLED + SEPARABLE, True: COUPLED, False: SEPARABLE}[coupled]
        choices = [name for name in choices if name in wanted] or choices
        # Every dimension meets every family. After three failed attempts the next is tried.
        family = choices[(self.index // 4 + self.index % 4 + self.attempt // 3) % len(choices)]
        dimension = dimension or least + self.index % (5 - least)
        if self.op in ("learn", *RUNS) and self.factor * dimension < 2:
            dimension = 2  # A target near the whole of FOPT(L) leaves no room on its far side.
        linear = self.random() < 0.6 if linear is None else linear
        return cost_family(family, dimension, linear, self.run_seed)

    def size(self, cost: Cost, most: float = 1.5) -> Vector:
        """A size that is not zero, though it often leaves a resource unused."""
        used = self.randrange(cost.dimension)
        return tuple(
            Fraction(self.randint(1, int(8 * most)) * (i == used or self.random() < 0.7), 8)
            for i in range(cost.dimension)
        )

    def point(self, cost: Cost, low: float = 0.25, high: float = 4) -> Vector:
        """A load with no zero."""
        return tuple(rounded(self.uniform(low, high), 8) for _ in range(cost.dimension))

    def priced(
        self, id: str, size: Vector, prices: Sequence[Number], low: float, high: float
    ) -> Item:
        """An item worth between `low` and `high` times its price."""
        return Item(id, rounded(float(dot(prices, size)) * self.uniform(low, high), 64), size)

    def items(self, cost: Cost, count: int, most: float = 1.5) -> list[Item]:
        """Items of which about half are worth taking."""
        sizes = [self.size(cost, most) for _ in range(count)]
        prices = cost.gradient(
            [sum(column) / 2 for column in zip(*sizes, strict=True)] or zero(cost)
        )
        return [self.priced(IDS[k], size, prices, 0.4, 1.8) for k, size in enumerate(sizes)]

    def valuable_items(self, cost: Cost, ids: Sequence[str], most: float = 1) -> list[Item]:
        """Items worth more than their price at λ*, so that only a constraint keeps one out."""
        items = [Item(id, Fraction(0), self.point(cost, 0.25, most)) for id in ids]
        prices = covering_prices(cost, items)
        return [self.priced(item.id, item.size, prices, 1.1, 2) for item in items]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        listed = list(items)
        return self.sample(listed, len(listed))

    def free(self, items: Iterable[Item]) -> Json | None:
        """The constraint of this draw's type that allows every set."""
        return one_of_each(self.kind, [[item.id] for item in items])

    def constraint(self, items: Sequence[Item]) -> Json | None:
        """A random constraint of this draw's type, on three or more items."""
        ids = [item.id for item in self.shuffled(items)]
        cut, half = self.randint(2, len(ids) - 1), len(ids) // 2
        definition: Any
        match self.kind:
            case "none":
                return None
            case "uniform":
                definition = self.randint(1, half + 1)
            case "partition":
                definition = [group(ids[:cut], self.randint(1, cut - 1)), group(ids[cut:][:3], 1)]
            case "laminar":
                definition = [group(ids[:cut], cut // 2), group(ids[: cut + 2], cut // 2 + 1)]
                self.shuffle(definition)
            case "graphic":
                definition = {id: self.sample("pqrstuvw"[: half + 2], 2) for id in ids}
            case "transversal":
                planned_cases = "pqrstuvw"[: half + 1]
                definition = {id: self.sample(planned_cases, self.randint(1, 2)) for id in ids}
            case "linear":
                definition = {id: self.choices([-1, 0, 0, 0.5, 1, 2], k=half + 1) for id in ids}
            case _:
                definition = [self.sample(ids, self.randint(1, half + 1)) for _ in range(4)]
        return renamed(constraint(self.kind, definition), {id: id for id in ids})

    def case(self, cost: Cost, items: Iterable[Item] = (), **fields: Any) -> Case:
        """A case of this draw's operation. Unless a constraint is given, every set is allowed."""
        listed = tuple(items)
        if takes(self.op, "constraint") and "constraint" not in fields:
            fields["constraint"] = self.free(listed)
        seed = self.randint(1, 2**31 - 1)
        return Case(self.op, cost, listed, seed=seed, large=self._large, **fields)


def zero(cost: Cost) -> Vector:
    return (Fraction(0),) * cost.dimension


def scaled(size: Vector, factor: Fraction | int) -> Vector:
    return tuple(amount * factor for amount in size)


def covering_prices(cost: Cost, items: Iterable[Item]) -> CurvePoint:
    """The first point of the curve whose prices cover the gradient at these items' load."""
    curve, gradient = balanced_curve(cost), cost.gradient(load(items, cost.dimension))
    points = (curve.reaching(i, slope) for i, slope in enumerate(gradient))
    return max(points, key=lambda point: float(point.level))
