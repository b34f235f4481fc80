"""Drafts that may be easier to read than a given one. The largest changes come first."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

from convex_profit.testing.drawing.constraints import free_place
from convex_profit.testing.drawing.numbers import last_place
from convex_profit.testing.drawing.recipes import POWER, Recipe, Term
from convex_profit.testing.search.drafts import DIGITS, Draft
from convex_profit.testing.search.estimates import rough
from convex_profit.testing.search.moves.constraints import allowing_every_set
from convex_profit.testing.search.moves.costs import DEGREES, carried_over

Proposals = Iterator[Callable[[], Draft]]


def at_unit_load(draft: Draft) -> Proposals:
    """Rescaled so that some load is 1, if the values are very large or very small."""
    if not all(Fraction(1, 10) <= row.value <= 1000 for row in draft.rows if row.value):
        yield from (partial(carried_over, draft, draft.source, row, True) for row in draft.rows)


def plainer(draft: Draft) -> Proposals:
    """With an item less, a looser constraint, or a simpler cost."""
    yield from (partial(draft.spliced, k) for k in range(len(draft.rows)))
    yield from (partial(allowing_every_set, draft, kind) for kind in ("none", draft.kind))
    place = free_place(draft.kind, draft.places)
    for k, row in enumerate(draft.rows):
        yield partial(draft.spliced, k, row._replace(place=place))
    if isinstance(draft.source, Recipe):
        anchors = sorted(draft.rows, key=lambda row: row.value / (sum(row.size) or math.inf))
        for recipe in dict.fromkeys(_plainer_recipes(draft.source)):
            if recipe != draft.source:
                yield partial(draft._replace, source=recipe)
                yield partial(_repriced, draft, recipe)
                for row in anchors[-3:]:
                    yield partial(carried_over, draft, recipe, row, False)


def _repriced(draft: Draft, recipe: Recipe) -> Draft:
    """Under another cost, with each value the same multiple of what its item costs alone."""
    old, new = draft.cost, recipe.cost()
    rows = (r.scaled(rough(new(r.size) / old(r.size)), 1) if any(r.size) else r for r in draft.rows)
    return draft._replace(source=recipe, rows=tuple(rows))


def _plainer_recipes(recipe: Recipe) -> Iterator[Recipe]:
    def each(change: Callable[[Term], Term]) -> Recipe:
        return recipe._replace(terms=tuple(map(change, recipe.terms)))

    def flatter(term: Term) -> Term:
        return term._replace(
            degree=max((p for p in DEGREES if 2 <= p < term.degree), default=Fraction(2))
        )

    yield each(lambda term: Term())
    yield each(lambda term: Term(degree=max(other.degree for other in recipe.terms)))
    yield each(lambda term: term._replace(coupled=False))
    yield each(lambda term: term._replace(shape=POWER, slope=Fraction(0)))
    yield each(lambda term: term._replace(weight=Fraction(1)))
    yield recipe._replace(coupling=Fraction(1))
    yield each(flatter)


def rescaled(draft: Draft) -> Proposals:
    """With all values, all sizes or both in another unit, or with no sizes at all."""

    def scaled(for_value: Fraction | int, for_size: Fraction | int) -> Draft:
        return draft._replace(rows=tuple(row.scaled(for_value, for_size) for row in draft.rows))

    yield partial(scaled, 1, 0)
    for by in (Fraction(1, 10), 10):
        yield from (partial(scaled, *pair) for pair in ((by, 1), (1, by), (by, by), (by * by, by)))


def all_rounded(draft: Draft) -> Proposals:
    """Equal numbers stay equal only if they are rounded together."""

    def rounded(digits: int) -> Draft:
        rows = (
            row._replace(
                value=_near(row.value, digits)[0], size=tuple(_near(a, digits)[0] for a in row.size)
            )
            for row in draft.rows
        )
        return draft._replace(rows=tuple(rows))

    yield from (partial(rounded, digits) for digits in range(1, DIGITS))


def one_rounded(draft: Draft, k: int, column: int, digits: int) -> Proposals:
    """Column 0 is the value. A size is rounded alone, or else with its value in proportion."""
    row = draft.rows[k]
    numbers = (row.value, *row.size)
    for new in _near(numbers[column], digits):
        changed = (*numbers[:column], new, *numbers[column + 1 :])
        rounded = row._replace(value=changed[0], size=changed[1:])
        yield partial(draft.spliced, k, rounded)
        if column and any(row.size):
            share = Fraction(sum(rounded.size), sum(row.size))
            yield partial(draft.spliced, k, rounded.scaled(share, 1))


def _near(number: Fraction, digits: int) -> list[Fraction]:
    """Its neighbours of so many digits, the nearer one first. With no digits, some nearer to 1."""
    if not number:
        return [number]
    if not digits:
        closer = (number / 10**k if number > 1 else number * 10**k for k in (3, 1))
        return [Fraction(0), Fraction(1), Fraction(2), Fraction(1, 2), *closer]
    step = last_place(number, digits)
    sides = {math.floor(number / step) * step, math.ceil(number / step) * step}
    return sorted(sides, key=lambda side: (abs(side - number), side))
