"""Asking the caller's score, and counting the steps."""

import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from numbers import Real as Plain
from reprlib import repr as brief
from typing import Any, NamedTuple

import numpy as np

from convex_profit._engine.exact import Real, ball
from convex_profit.errors import InputError, LimitError
from convex_profit.model.instance import Instance
from convex_profit.testing.search.drafts import Draft, Space

Score = Callable[[Instance], Real | Fraction | float | None]

_IDLE = 0.125
"""What a proposal counts for if it brings nothing new, so that every search ends."""


class Trial(NamedTuple):
    height: float
    """The score in floats, which only guides the search."""
    draft: Draft
    score: Any


class Scorer:
    """Scores drafts within a space, each instance once, and keeps the best."""

    def __init__(self, score: Score, space: Space, steps: int, reserve: int, goal: float) -> None:
        self.space, self.left, self.reserve = space, float(steps), reserve
        self.best: Trial | None = None
        self.refusal: LimitError | None = None
        self._score, self.goal = score, goal
        self._known: dict[str, tuple[float, Any] | None] = {}

    @property
    def done(self) -> bool:
        """Whether the goal is reached, or only the steps for simplifying are left."""
        reached = self.best is not None and self.best.height >= self.goal
        return reached or self.left < self.reserve + 1

    def __call__(
        self, propose: Callable[[], Draft], wanted: Callable[[Draft], bool] | None = None
    ) -> Trial | None:
        """The proposed draft's trial; None if it is not allowed, not wanted or passed over."""
        try:
            draft = self.space.admitted(propose())
        except LimitError:
            draft = None
        if draft is None or (wanted is not None and not wanted(draft)):
            self.left -= _IDLE * (not self.done)
            return None
        instance = draft.instance()
        name = repr((instance.cost.text, list(instance.items), instance.constraint))
        if name in self._known:
            self.left -= _IDLE * (not self.done)
        else:
            self.left -= draft.effort
            self._known[name] = self._ask(instance)
        if (known := self._known[name]) is None:
            return None
        trial = Trial(known[0], draft, known[1])
        if self.best is None or trial.height > self.best.height:
            self.best = trial
        return trial

    def _ask(self, instance: Instance) -> tuple[float, Any] | None:
        try:
            score = self._score(instance)
            height = math.nan if score is None else _height(score)
        except LimitError as error:
            self.refusal = error
            return None
        except Exception as error:
            error.add_note(f"while scoring {instance!r}\nReturn None to pass over an instance.")
            raise
        return None if math.isnan(height) else (height, score)


def _height(score: object) -> float:
    if isinstance(score, Real):
        for bits in (32, 64, 128):
            if (enclosure := ball(score, bits)).rel_accuracy_bits() > 24:
                return float(enclosure)
        # Proving that it is zero could take long, and would change nothing.
        return 0.0 if enclosure.is_finite() else math.nan
    if not isinstance(score, Plain | Decimal | np.bool_):
        raise InputError(f"score: it must return a number or None, but returned {brief(score)}")
    try:
        height = float(score)
    except OverflowError:
        return -math.inf if score < 0 else math.inf
    # Rounded up, so that a score a hair above a bound does not pass for the bound itself.
    is_low = isinstance(score, Fraction) and height < score
    return math.nextafter(height, math.inf) if is_low else height
