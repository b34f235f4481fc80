"""The instances that a search may visit, in a form that is easy to change."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from random import Random
from typing import NamedTuple

from convex_profit._engine.exact import ball
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance
from convex_profit.testing.drawing.constraints import Capacities, Place, constraint, draw_places
from convex_profit.testing.drawing.items import Size, draw_offers, names, price, raised_as_needed
from convex_profit.testing.drawing.numbers import last_place, rounded
from convex_profit.testing.drawing.recipes import POWER, Recipe, Term, draw_recipe

DIGITS = 6
"""A number has at most so many digits, and so many decimal places."""
_LARGEST_COST = 10**60
_FAMILIES = ("quadratic",) * 8 + ("power",) * 10 + ("mixed", "transcendental")


class Row(NamedTuple):
    value: Fraction
    size: Size
    place: Place

    def scaled(self, for_value: Fraction | int, for_size: Fraction | int) -> "Row":
        return Row(self.value * for_value, tuple(a * for_size for a in self.size), self.place)


class Draft(NamedTuple):
    """An instance. Its rows are the items in their order of arrival."""

    source: Cost | Recipe
    rows: tuple[Row, ...]
    kind: str
    capacities: Capacities

    @property
    def cost(self) -> Cost:
        return self.source if isinstance(self.source, Cost) else self.source.cost()

    @property
    def places(self) -> list[Place]:
        return [row.place for row in self.rows]

    @property
    def effort(self) -> float:
        """The steps that scoring it counts for. Exact arithmetic is slower on some costs."""
        if isinstance(self.source, Cost):
            return 1
        if any(term.shape != POWER for term in self.source.terms):
            return 5
        return max(1, float(max(term.degree for term in self.source.terms)) / 16)

    def any_row(self, rng: Random) -> tuple[int, Row]:
        k = rng.randrange(len(self.rows))
        return k, self.rows[k]

    def spliced(self, k: int, *rows: Row) -> "Draft":
        """With these rows in place of row k."""
        return self._replace(rows=(*self.rows[:k], *rows, *self.rows[k + 1 :]))

    def instance(self) -> Instance:
        ids = names(len(self.rows))
        items = [(id, row.value, row.size) for id, row in zip(ids, self.rows, strict=True)]
        return Instance(self.cost, items, constraint(self.kind, ids, self.places, self.capacities))


@dataclass(frozen=True)
class Space:
    """What the caller of `worst_case` allows."""

    dimension: int
    counts: range
    kinds: tuple[str, ...]
    ties: bool
    exceptional: bool
    cost: Cost | None

    def draw(self, rng: Random) -> Draft:
        """A new start, drawn as by `instances`."""
        source = self.cost or self.draw_recipe(rng)
        n, kind = max(rng.choice(self.counts), rng.choice(self.counts)), rng.choice(self.kinds)
        places, capacities = draw_places(rng.choice, kind, n)
        draft = Draft(source, (), kind, capacities)
        # A given cost may bend far from the load 1.
        far = self.cost is not None and rng.random() < 0.25
        unit = Fraction(10) ** rng.randint(-3, 4) if far else Fraction(1)
        offers = draw_offers(rng.choice, draft.cost, n, self.ties, self.exceptional, unit)
        return draft._replace(rows=tuple(Row(*offers[k], places[k]) for k in range(n)))

    def draw_recipe(self, rng: Random) -> Recipe:
        if rng.random() < 0.75:
            degree, coupled = Fraction(rng.choice((2, 2, 3, 4, 8, 16))), rng.random() < 0.3
            return Recipe((Term(degree=degree, coupled=coupled),) * self.dimension)
        return draw_recipe(rng.choice, rng.choice(_FAMILIES), self.dimension, None)

    def shortened(self, draft: Draft) -> Draft:
        """With every number cut to a readable length and range."""
        most = 10**6 if self.cost is None else 10**9
        rows = (
            Row(
                _short(row.value / self._unit, most) * self._unit,
                tuple(_short(a, 10**6) for a in row.size),
                row.place,
            )
            for row in draft.rows
        )
        return draft._replace(rows=tuple(rows))

    def admitted(self, draft: Draft) -> Draft | None:
        """The nearest draft that the caller allows; None if there is none."""
        if len(draft.rows) not in self.counts or draft.kind not in self.kinds:
            return None
        g, rows = draft.cost, self.shortened(draft).rows
        total = map(sum, zip(*(row.size for row in rows), strict=True))
        if not abs(ball(g(total) / self._unit, 64)) < _LARGEST_COST:
            return None
        offers = raised_as_needed(
            g, (row[:2] for row in rows), self.ties, self.exceptional, DIGITS - 1
        )
        if any(value > self._unit * 10**9 for value, _ in offers):
            return None
        return draft._replace(rows=tuple(Row(*offers[k], row.place) for k, row in enumerate(rows)))

    @cached_property
    def _unit(self) -> Fraction:
        """The power of ten in which the cost counts, near the load 1."""
        ones = (Fraction(1),) * self.dimension
        return last_place((self.cost and price(self.cost, ones, ones)) or Fraction(1), 1)


@lru_cache(maxsize=4096)
def _short(number: Fraction, most: int) -> Fraction:
    if number <= 0:
        return Fraction(0)
    if number < Fraction(1, 10) and number.denominator > 1000:
        return max(round(number, DIGITS), Fraction(1, 10**DIGITS))
    return rounded(min(number, Fraction(most)), DIGITS)
