"""What a simulation found."""

import statistics
from dataclasses import dataclass
from fractions import Fraction

from convex_profit.exact import Number
from convex_profit.offline import Assumptions
from convex_profit.online import Guarantee

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Result:
    """One algorithm's trials. These are estimates: each run is exact, but their mean is a sample.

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
    """

    name: str
    guarantee: Guarantee
    profits: tuple[Fraction, ...]
    accepted: tuple[int, ...]
    shares: tuple[float, ...]

    @property
    def mean_profit(self) -> Fraction:
        """The mean of `profits`."""
        return statistics.mean(self.profits)

    @property
    def share(self) -> float | None:
        """The mean share of FOPT."""
        return statistics.fmean(self.shares) if self.shares else None

    @property
    def interval(self) -> tuple[float, float] | None:
        """A 95% confidence interval for the expected share.

        It is Student's, which is approximate, and too narrow if rare runs earn most of the profit.
        If all trials agree, it allows for the chance of another outcome that they can have missed.
        """
        if (mean := self.share) is None:
            return None
        trials = len(self.shares)
        if len(set(self.shares)) == 1:
            missed = 1 - (1 - CONFIDENCE) ** (1 / trials)
            return mean - missed * abs(mean), mean + missed * (1 - mean)
        from scipy.special import stdtrit

        quantile = float(stdtrit(trials - 1, (1 + CONFIDENCE) / 2))
        margin = quantile * statistics.stdev(self.shares) / trials**0.5
        return max(mean - margin, min(0.0, *self.shares)), min(mean + margin, 1.0)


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
    results : dict from name to Result
    """

    fopt: Number
    assumptions: Assumptions
    trials: int
    seed: int
    results: dict[str, Result]
