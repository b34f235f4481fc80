"""Hill climbing from many starts, with most steps given to the highest peaks."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from random import Random

from convex_profit.testing.search.drafts import Draft
from convex_profit.testing.search.proposals import moved, perturbed, similar_items
from convex_profit.testing.search.scoring import Scorer, Trial

_DRAWS = 15
_PATIENCE = 100
"""The steps without progress that end a climb. A first climb gets half as many."""
_PROGRESS, _GAIN, _SLACK = 0.01, 0.001, 0.02
"""As shares of the score: what counts as progress, as a gain, and as a loss worth risking."""
_CHEAP = 1.5
"""Drafts of more effort are tried at the end only: they improve a peak, but seldom find one."""


@dataclass
class _Peak:
    top: Trial
    failures: int = 0


def climb(scorer: Scorer, rng: Random) -> None:
    """Search until the scorer is done. It keeps the best trial."""
    peaks: list[_Peak] = []
    last_stretch = scorer.reserve + (scorer.left - scorer.reserve) / 8
    while not scorer.done:
        # Where the score is constant, a climb has no direction, so new starts are worth more.
        flat = len(peaks) < 3 or all(peak.top.height == peaks[0].top.height for peak in peaks)
        if scorer.best is not None and scorer.left < last_stretch:
            _ascend(scorer, rng, scorer.best, _PATIENCE, coarse=False, effort=math.inf)
        elif flat or rng.random() < 0.4:
            coarse = rng.random() < 0.65
            draw = (
                partial(similar_items, rng, scorer.space)
                if coarse
                else partial(scorer.space.draw, rng)
            )
            if (start := _best_of(scorer, draw, _DRAWS + 3 * len(peaks) * flat)) is not None:
                peaks.append(_Peak(_ascend(scorer, rng, start, _PATIENCE // 2, coarse)))
        else:
            peaks.sort(key=lambda peak: -peak.top.height)
            _, peak = min(enumerate(peaks, 1), key=lambda each: each[0] * (each[1].failures + 1))
            _resume(scorer, rng, peak)


def _best_of(scorer: Scorer, draw: Callable[[], Draft], count: int) -> Trial | None:
    trials = [scorer(draw) for _ in range(count) if not scorer.done]
    return max(filter(None, trials), key=lambda trial: trial.height, default=None)


def _resume(scorer: Scorer, rng: Random, peak: _Peak) -> None:
    """Climb on from the peak, or from a perturbed copy if that has failed before."""
    start, coarse = peak.top, rng.random() < 0.6
    if peak.failures and coarse:
        start = _best_of(scorer, partial(perturbed, rng, scorer.space, start.draft), 3) or start
    top = _ascend(scorer, rng, start, _PATIENCE, coarse)
    peak.failures = 0 if _above(top, peak.top, _PROGRESS) else peak.failures + 1
    peak.top = max(top, peak.top, key=lambda trial: trial.height)


def _ascend(
    scorer: Scorer, rng: Random, start: Trial, patience: int, coarse: bool, effort: float = _CHEAP
) -> Trial:
    """The highest trial on a walk that ends after `patience` steps without progress."""
    here = top = mark = start
    end, seed = scorer.left - patience, rng.getrandbits(64)
    while scorer.left > end and not scorer.done:
        propose = partial(moved, Random(seed), scorer.space, here.draft, coarse)
        trial = scorer(propose, lambda draft: draft.effort <= max(effort, start.draft.effort))
        # What has gained once often gains again, so only otherwise is there a new move.
        if trial is None or not _above(trial, here, _GAIN):
            seed = rng.getrandbits(64)
            # An added item that gains nothing would take the room of a useful one.
            if trial is None or (_is_larger(trial, here) and rng.random() > 0.15):
                continue
        if trial.height >= here.height or _above(trial, top, -_SLACK * rng.expovariate(1)):
            here = trial
        if trial.height >= top.height:
            top = trial
        if _above(top, mark, _PROGRESS):
            mark, end = top, scorer.left - patience
    return top


def _is_larger(trial: Trial, other: Trial) -> bool:
    return len(trial.draft.rows) > len(other.draft.rows)


def _above(trial: Trial, other: Trial, share: float) -> bool:
    return trial.height > other.height + share * min(abs(other.height), 1e300)
