"""Moves that change the cost."""

from fractions import Fraction
from operator import truediv
from random import Random

from convex_profit.errors import AssumptionError
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.testing.drawing.numbers import fractions, rounded
from convex_profit.testing.drawing.recipes import POWER, Recipe, Term
from convex_profit.testing.search.drafts import DIGITS, Draft, Row, Space
from convex_profit.testing.search.estimates import factor, rough

DEGREES = fractions("9/8 5/4 3/2 2 3 4 6 8 12 16 24 40 64 100")


def change_degree(rng: Random, space: Space, draft: Draft) -> Draft:
    """Raise or lower the degree, for one resource or for all."""
    shift = rng.choice((1, 1, 2, 2, -1, -1))

    def changed(term: Term) -> Term:
        at = sum(degree < term.degree for degree in DEGREES) + shift
        return term._replace(shape=POWER, degree=DEGREES[min(max(at, 0), len(DEGREES) - 1)])

    if not isinstance(recipe := draft.source, Recipe):
        return draft
    only = rng.choice((None, None, rng.randrange(space.dimension)))
    terms = (changed(term) if only in (None, i) else term for i, term in enumerate(recipe.terms))
    return _under_cost(rng, draft, recipe._replace(terms=tuple(terms)))


def change_coefficients(rng: Random, space: Space, draft: Draft) -> Draft:
    """Change one part of the cost, make its resources alike, or draw it anew."""
    if not isinstance(recipe := draft.source, Recipe):
        return draft
    i, terms = rng.randrange(space.dimension), recipe.terms
    term = terms[i]

    def with_term(new: Term) -> Recipe:
        return recipe._replace(terms=(*terms[:i], new, *terms[i + 1 :]))

    changes = (
        lambda: with_term(term._replace(weight=_rescaled(rng, term.weight))),
        lambda: with_term(term._replace(slope=_rescaled(rng, term.slope or term.weight))),
        lambda: with_term(term._replace(slope=Fraction(0))),
        lambda: with_term(term._replace(coupled=not term.coupled)),
        lambda: recipe._replace(coupling=_rescaled(rng, recipe.coupling)),
        lambda: recipe._replace(terms=tuple(t._replace(coupled=not term.coupled) for t in terms)),
        lambda: recipe._replace(terms=(term,) * len(terms)),
        lambda: space.draw_recipe(rng),
    )
    return _under_cost(rng, draft, rng.choice(changes)())


def _rescaled(rng: Random, weight: Fraction) -> Fraction:
    return min(max(rounded(weight * factor(rng) ** 2, 2), Fraction(1, 10**4)), Fraction(10**4))


def _under_cost(rng: Random, draft: Draft, recipe: Recipe) -> Draft:
    """Under another cost. Most of the time the items are rescaled to suit it."""
    if rng.random() < 0.15:
        return draft._replace(source=recipe)
    return carried_over(draft, recipe, rng.choice(draft.rows), rng.random() < 0.7)


def carried_over(draft: Draft, source: Cost | Recipe, anchor: Row, to_unit: bool) -> Draft:
    """Under another cost, with the same items open, tied and closed at the anchor's threshold.

    One resource keeps the load at which its slope meets that threshold, or has it scaled to 1.
    Values and sizes follow, so that all surpluses there change by one factor.
    """
    result = draft._replace(source=source)
    try:
        curve, g = balanced_curve(draft.cost), result.cost
    except AssumptionError:
        return result
    before = curve.threshold(anchor.value, anchor.size)
    if before is None or before is curve.origin:
        return result
    i = anchor.size.index(max(anchor.size))
    load = rounded(rough(curve.axes[i].load(before[i])), DIGITS)
    zoom = 1 / load if to_unit else Fraction(1)
    after = balanced_curve(g).reaching(i, g.marginal(i).gradient([zoom * load])[0])
    changes = [rough(new) / rough(old) for old, new in zip(before, after, strict=True)]
    rows = (row.scaled(zoom * changes[i], zoom * changes[i]) for row in draft.rows)
    sized = (row._replace(size=tuple(map(truediv, row.size, changes))) for row in rows)
    return result._replace(rows=tuple(sized))
