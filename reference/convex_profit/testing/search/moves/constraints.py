"""Changes to the constraint and to the cost."""

from fractions import Fraction
from operator import truediv
from random import Random

from convex_profit.errors import AssumptionError
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.testing.drawing.numbers import fractions, rounded
from convex_profit.testing.drawing.recipes import POWER, Recipe, Term
from convex_profit.testing.drawing.seating import Seat, draw_seat, draw_seating, free_seat, groups
from convex_profit.testing.search.drafts import DIGITS, Draft, Row, Space
from convex_profit.testing.search.estimates import factor, rough

DEGREES = fractions("9/8 5/4 3/2 2 3 4 6 8 12 16 24 40 64 100")


def seat_near(rng: Random, space: Space, draft: Draft, k: int) -> tuple[Draft, Seat]:
    """A seat that is free, or parallel to item k, or anywhere. The kind may change to offer it."""
    way = rng.choice(("free", "free", "free", "parallel", "parallel", "any"))
    if way == "parallel" and draft.kind == "none":
        draft = unbound(draft, rng.choice(space.kinds))
    if way == "any":
        return draft, draw_seat(rng.choice, draft.kind, rng.randint(1, len(draft.rows)))
    return draft, free_seat(draft.kind, draft.seats) if way == "free" else draft.rows[k].seat


def unbound(draft: Draft, kind: str) -> Draft:
    """The same items under a constraint of this kind that allows every set."""
    seats: list[Seat] = []
    for _ in draft.rows:
        seats.append(free_seat(kind, seats))
    return _seated(draft, seats)._replace(kind=kind, capacities={})


def reseat(rng: Random, space: Space, draft: Draft) -> Draft:
    k, j = rng.randrange(len(draft.rows)), rng.randrange(len(draft.rows))
    draft, seat = seat_near(rng, space, draft, j)
    return draft.spliced(k, draft.rows[k]._replace(seat=seat))


def recount(rng: Random, space: Space, draft: Draft) -> Draft:
    """Give one group another capacity."""
    if not (members := groups(draft.kind, draft.seats)):
        return draft
    group = rng.choice(list(members))
    bound = rng.randint(rng.random() > 0.1, len(members[group]))
    return draft._replace(capacities={**draft.capacities, group: bound})


def reconstrain(rng: Random, space: Space, draft: Draft) -> Draft:
    kind = rng.choice(space.kinds)
    if rng.random() < 0.3:
        return unbound(draft, kind)
    seats, capacities = draw_seating(rng.choice, kind, len(draft.rows))
    return _seated(draft, seats)._replace(kind=kind, capacities=capacities)


def bend(rng: Random, space: Space, draft: Draft) -> Draft:
    """Raise or lower the degree, for one resource or for all."""
    shift = rng.choice((1, 1, 2, 2, -1, -1))

    def bent(term: Term) -> Term:
        at = sum(degree < term.degree for degree in DEGREES) + shift
        return term._replace(shape=POWER, degree=DEGREES[min(max(at, 0), len(DEGREES) - 1)])

    if not isinstance(recipe := draft.source, Recipe):
        return draft
    only = rng.choice((None, None, rng.randrange(space.dimension)))
    terms = (bent(term) if only in (None, i) else term for i, term in enumerate(recipe.terms))
    return _recosted(rng, draft, recipe._replace(terms=tuple(terms)))


def reweigh(rng: Random, space: Space, draft: Draft) -> Draft:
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
    return _recosted(rng, draft, rng.choice(changes)())


def _rescaled(rng: Random, weight: Fraction) -> Fraction:
    return min(max(rounded(weight * factor(rng) ** 2, 2), Fraction(1, 10**4)), Fraction(10**4))


def _recosted(rng: Random, draft: Draft, recipe: Recipe) -> Draft:
    """Under another cost. Mostly the items follow it."""
    if rng.random() < 0.15:
        return draft._replace(source=recipe)
    return transported(draft, recipe, rng.choice(draft.rows), rng.random() < 0.7)


def transported(draft: Draft, source: Cost | Recipe, anchor: Row, to_unit: bool) -> Draft:
    """Under another cost, with each item's standing at the anchor's threshold kept.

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


def _seated(draft: Draft, seats: list[Seat]) -> Draft:
    rows = (row._replace(seat=seat) for row, seat in zip(draft.rows, seats, strict=True))
    return draft._replace(rows=tuple(rows))
