"""Algorithm 5.1 as an `Algorithm`: its parameters, its preconditions and its guarantee."""

from dataclasses import dataclass
from fractions import Fraction

from convex_profit._engine.exact import Number, rational
from convex_profit.errors import AssumptionError, InputError
from convex_profit.model.constraints import Matroid
from convex_profit.model.costs import COST_ASSUMPTIONS
from convex_profit.model.instance import Instance
from convex_profit.offline.clauses import ETA
from convex_profit.online.guarantee import NICE_ITEMS, Guarantee
from convex_profit.online.hypotheses import assumed, unmet
from convex_profit.online.interface import Setting
from convex_profit.online.paper.algorithm_5_1 import FACTOR, ThresholdPlayer
from convex_profit.online.paper.speed import FastThresholdPlayer
from convex_profit.online.randomness import Randomness, as_randomness
from convex_profit.online.secretaries.buckets import FeldmanSvenssonZenklusen
from convex_profit.online.secretaries.feldman_zenklusen import FeldmanZenklusen
from convex_profit.online.secretaries.submodular import SubmodMS

LOG_LOG_RANK = FeldmanZenklusen(FeldmanSvenssonZenklusen())
"""The SubmodMS behind Theorems 1.2 and 1.3."""


@dataclass(frozen=True)
class Threshold:
    """Algorithm 5.1: learn prices μ from about half of the items, and filter the rest by them.

    Under Assumption 3.1 its ratio against FOPT is 4000d/17 without a constraint (Theorem 5.5), and
    α(2d + 1) times that under a matroid if the cost is separable (Theorem 5.6). Those are the
    paper's constants; the notes prove less than 97d for the first. On any items its set is feasible
    and its profit never falls.

    Parameters
    ----------
    sample_size : int, optional
        The size of L, in place of the Binomial(n, ½) draw that the guarantee needs.
    submodms : SubmodMS
        The algorithm of ratio α that chooses under a constraint.
    line_2_factor : rational
        Line 2 asks for FOPT(L) over d times this, which is at least 1. The guarantee needs 12.

    Examples
    --------
    >>> from convex_profit.online import play
    >>> instance = Instance("z^2", [("a", 6, [1]), ("b", 5, [1]), ("c", 7, [1])])
    >>> run = play(Threshold(sample_size=1), instance, shuffle=False)
    >>> run.player.prices, run.accepted.ids
    (CurvePoint(prices=(6), level=9), ['c'])
    """

    sample_size: int | None = None
    submodms: SubmodMS = LOG_LOG_RANK
    line_2_factor: Fraction | int = FACTOR

    def __post_init__(self) -> None:
        if rational(self.line_2_factor) < 1:
            raise InputError(f"line_2_factor must be at least 1, not {self.line_2_factor}")

    def start(self, setting: Setting, randomness: Randomness | int) -> ThresholdPlayer:
        randomness = as_randomness(randomness)
        if setting.values is not None:
            raise AssumptionError(_ADDITIVE)
        # Fail before the first item if there is no curve to learn on.
        Instance(setting.cost, [], capacity=setting.capacity).curve()
        if self.sample_size is not None and self.sample_size not in range(setting.n + 1):
            raise InputError(
                f"the sample size must be from 0 to {setting.n}, the number of items, "
                f"not {self.sample_size}"
            )
        factor = rational(self.line_2_factor)
        return FastThresholdPlayer(setting, randomness, self.submodms, self.sample_size, factor)

    def guarantee(self, setting: Setting) -> Guarantee:
        if reason := self._obstacle(setting):
            return Guarantee(None, reason)
        d, cost = setting.cost.dimension, setting.cost
        # With probability 17/20, the filtered items still hold FOPT/200d (Lemma 5.4).
        ratio = Fraction(20, 17) * 200 * d
        conditions = (NICE_ITEMS, *assumed(cost, COST_ASSUMPTIONS))
        if setting.constraint is None:
            found = Guarantee(ratio, "Theorem 5.5", "FOPT", conditions)
        else:
            inner = self.submodms.guarantee(setting.rank)
            if inner.ratio is None:
                return inner
            conditions += (*assumed(cost, ["separable"]), *inner.conditions)
            source = f"Theorem 5.6 with {inner.source}"
            found = Guarantee(inner.ratio * (2 * d + 1) * ratio, source, "FOPT", conditions)
        bounds = self._bounds(setting)
        return found.sharpened(*(a / (1 - Fraction(c, ETA)) for a, c in bounds if c < ETA))

    def _bounds(self, setting: Setting) -> list[tuple[Number, int]]:
        """Return pairs (A, c): if no item earns over OPT/ηd, for any η > c, A/(1 − c/η) is a ratio.

        These are Theorems 5.5 and 5.6 as the notes prove them, where `guarantee` gives a ratio.
        """
        d = setting.cost.dimension
        if setting.constraint is None:
            return [(Fraction(96 * d), 32)]
        if (alpha := self.submodms.guarantee(setting.rank).best_ratio) is None:
            return []
        return [(96 * alpha * d * (2 * d + 1), 48), (96 * alpha * d, 48 + 192 * d)]

    def _obstacle(self, setting: Setting) -> str | None:
        if setting.values is not None:
            return _ADDITIVE
        if setting.capacity is not None:
            return "the paper's theorems do not cover a capacity"
        if reason := unmet(setting.cost, COST_ASSUMPTIONS):
            return reason
        if setting.constraint is not None and not isinstance(setting.constraint, Matroid):
            return "the paper's online theorems need the constraint to be a matroid"
        if setting.constraint is not None and not setting.cost.holds("separable"):
            return "under a constraint, Theorem 5.6 needs a separable cost"
        if self.sample_size is not None:
            return "the theorems need a sample of random size, not of a given one"
        if self.line_2_factor != FACTOR:
            return f"the theorems need the factor {FACTOR} in line 2"
        return None


_ADDITIVE = "Algorithm 5.1 needs additive values"
