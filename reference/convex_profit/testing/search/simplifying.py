"""Making the found instance easy to read, at little or no loss of score."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from convex_profit.testing.drawing.numbers import last_place
from convex_profit.testing.drawing.recipes import Recipe
from convex_profit.testing.search.drafts import DIGITS, Draft
from convex_profit.testing.search.scoring import Scorer, Trial
from convex_profit.testing.search.simplifications import (
    Proposals,
    all_rounded,
    at_unit_load,
    one_rounded,
    plainer,
    rescaled,
)
from convex_profit.testing.shrinking import shrunk


def least_kept(height: float) -> float:
    """How far a score may fall: by 1%, but not to a round number, which may be someone's bound."""
    if not math.isfinite(height) or not height:
        return height
    step = last_place(Fraction(abs(height)), 1) / 2
    round_below = float(Fraction(height) // step * step)
    return min(height, max(height - abs(height) / 100, just_above(round_below)))


def just_above(height: float) -> float:
    """Higher by more than the error of a height."""
    return math.nextafter(height + abs(height) * 1e-6, math.inf)


def simplified(scorer: Scorer, trial: Trial) -> Trial:
    """A simpler trial that meets the goal, or else is nearly as high, as far as the steps go."""
    highest = trial.height

    def attempt(old: Trial, propose: Callable[[], Draft], any_form: bool = False) -> Trial | None:
        nonlocal highest
        new = scorer(propose, None if any_form else partial(_is_simpler, old.draft))
        least = scorer.goal if highest >= scorer.goal else least_kept(highest)
        if new is None or new.height < least:
            return None
        highest = max(highest, new.height)
        return new

    def has_steps() -> bool:
        return scorer.left >= 1

    # Rescaling may make the numbers longer, but lets the later steps make them shorter.
    scaled = (attempt(trial, each, True) for each in at_unit_load(trial.draft) if has_steps())
    start = next(filter(None, scaled), trial)
    start = shrunk(start, lambda each: plainer(each.draft), attempt, has_steps)
    return shrunk(start, lambda each: _simplifications(each.draft), attempt, has_steps)


def _simplifications(draft: Draft) -> Proposals:
    yield from all_rounded(draft)
    yield from rescaled(draft)
    # Digit by digit, so that no one number uses up all the room.
    for digits in range(DIGITS - 1, -1, -1):
        for k, row in enumerate(draft.rows):
            for column in range(len(row.size), -1, -1):
                yield from one_rounded(draft, k, column, digits)
    yield from plainer(draft)


def _is_simpler(old: Draft, new: Draft) -> bool:
    return _complexity(new) < _complexity(old)


def _complexity(draft: Draft) -> tuple[int | Fraction, ...]:
    terms = draft.source.terms if isinstance(draft.source, Recipe) else ()
    return (
        len(draft.rows),
        len(repr(draft.instance().constraint)),
        len(draft.cost.text),
        sum(abs(term.degree - 2) for term in terms),
        sum(_length(x) for row in draft.rows for x in (row.value, *row.size)),
    )


def _length(number: Fraction) -> int:
    """About the digits to read. The zeros that end a whole number count for half."""
    top = str(number.numerator)
    return len(top) + len(top.rstrip("0")) + len(str(number.denominator)) + (number.denominator > 1)
