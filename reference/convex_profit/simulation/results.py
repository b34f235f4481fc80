"""What a simulation found."""

import math
import statistics
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from convex_profit._engine.exact import Number, bounds
from convex_profit._io.display import html_table, shortened
from convex_profit.offline import Assumptions
from convex_profit.online import Guarantee

CONFIDENCE = 0.95
HEADINGS = ("algorithm", "share of FOPT", "95% interval", "items taken", "guarantee")


@dataclass(frozen=True)
class Result:
    """One algorithm's trials. These are estimates: each run is exact, but their mean is a sample.

    An exact result has one entry for each set that can be accepted, in place of each trial.

    Attributes
    ----------
    name : str
    guarantee : Guarantee
    profits : tuple of Fraction
        For each trial; where it is irrational, to 15 digits.
    accepted : tuple of int
        How many items each trial took.
    shares : tuple of float
        Each profit over FOPT. Empty if FOPT is not positive.
    chances : tuple of Fraction
        In an exact result, the probability of each entry.
    expected : Number or None
        In an exact result, the expected profit.
    """

    name: str
    guarantee: Guarantee
    profits: tuple[Fraction, ...]
    accepted: tuple[int, ...]
    shares: tuple[float, ...]
    chances: tuple[Fraction, ...] = ()
    expected: Number | None = None

    @property
    def mean_profit(self) -> Number:
        """The mean of `profits`, or else `expected`."""
        return statistics.mean(self.profits) if self.expected is None else self.expected

    @property
    def mean_accepted(self) -> float:
        """The mean of `accepted`."""
        return statistics.fmean(self.accepted, self.chances or None)

    @property
    def share(self) -> float | None:
        """The mean share of FOPT."""
        return statistics.fmean(self.shares, self.chances or None) if self.shares else None

    @property
    def interval(self) -> tuple[float, float] | None:
        """A 95% confidence interval for the expected share.

        It is Student's, which is approximate, and too narrow if rare runs earn most of the profit.
        If all trials agree, it allows for the chance of another outcome that they can have missed.
        """
        if (mean := self.share) is None:
            return None
        if self.chances:
            return mean, mean
        trials = len(self.shares)
        if len(set(self.shares)) == 1:
            missed = 1 - (1 - CONFIDENCE) ** (1 / trials)
            return mean - missed * abs(mean), mean + missed * (1 - mean)
        from scipy.special import stdtrit

        quantile = float(stdtrit(trials - 1, (1 + CONFIDENCE) / 2))
        margin = quantile * statistics.stdev(self.shares) / trials**0.5
        return max(mean - margin, min(0.0, *self.shares)), min(mean + margin, 1.0)

    def records(self) -> list[dict[str, Any]]:
        """Return one row for each entry, as `pandas.DataFrame` takes them. Numbers are floats."""
        count = len(self.profits)
        return [
            {
                "algorithm": self.name,
                "weight": float(self.chances[k]) if self.chances else 1 / count,
                "profit": _float(self.profits[k]),
                "share": self.shares[k] if self.shares else None,
                "accepted": self.accepted[k],
            }
            for k in range(count)
        ]

    def __repr__(self) -> str:
        runs = "exactly" if self.chances else f"over {len(self.profits):,} trials"
        return f"<Result: {self.name} earns {percent(self.share)} of FOPT, {runs}>"

    def _repr_html_(self) -> str:
        return html_table(HEADINGS, [row(self)], 1, repr(self)[1:-1])


@dataclass(frozen=True)
class Simulation:
    """The results of several algorithms on the same random orders.

    Attributes
    ----------
    fopt : Number
        The best fractional profit, which no algorithm can beat.
    assumptions : Assumptions
        Which clauses of Assumption 3.1 the items meet. The guarantees take this into account.
    trials, seed : int
        `trials` is 0 if the results are exact.
    results : dict from name to Result
    """

    fopt: Number
    assumptions: Assumptions
    trials: int
    seed: int
    results: dict[str, Result]

    @property
    def orders(self) -> str:
        """What was averaged over, in words."""
        return f"{self.trials:,} random orders" if self.trials else "every order and every draw"

    def records(self) -> list[dict[str, Any]]:
        """Return one row for each algorithm, as `pandas.DataFrame` takes them, in floats."""
        return [
            {
                "algorithm": name,
                "share": each.share,
                **dict(zip(("low", "high"), each.interval or (None, None), strict=True)),
                "mean_profit": _float(each.mean_profit),
                "mean_accepted": each.mean_accepted,
                "guarantee": str(each.guarantee),
            }
            for name, each in self.results.items()
        ]

    def __repr__(self) -> str:
        shares = ", ".join(f"{name} {percent(each.share)}" for name, each in self.results.items())
        return f"<Simulation over {self.orders}, as shares of FOPT: {shortened(shares, 400)}>"

    def _repr_html_(self) -> str:
        rows = map(row, self.results.values())
        return html_table(HEADINGS, rows, len(self.results), f"Over {self.orders}")


def row(result: Result) -> tuple[str, ...]:
    """A line of the table under `HEADINGS`, for a terminal or a notebook."""
    interval = "exact" if result.chances else " to ".join(map(percent, result.interval or ()))
    promise, ratio = result.guarantee, result.guarantee.whole_best_ratio
    bound = "none" if ratio is None else f"{promise.benchmark}/{ratio:,}"
    bound += ", on conditions" * bool(promise.conditions)
    return result.name, percent(result.share), interval, f"{result.mean_accepted:,.1f}", bound


def percent(share: float | None) -> str:
    """A share, to three digits."""
    return "undefined" if share is None else f"{100 * share:.3g}%"


def _float(number: Number) -> float:
    lower = bounds(number, 60)[0]
    try:
        return float(lower)
    except OverflowError:
        return math.inf if lower > 0 else -math.inf
