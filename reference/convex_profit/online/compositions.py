"""The algorithms that are put together from the others."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from convex_profit.online.baselines.algorithms import Adaptive, Greedy
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.hypotheses import STRICT
from convex_profit.online.interface import Algorithm, Player, Setting
from convex_profit.online.paper.reduction import Reduction
from convex_profit.online.paper.robust import NOISE_STEPS, Robust
from convex_profit.online.paper.threshold import LOG_LOG_RANK, Threshold
from convex_profit.online.randomness import Randomness, as_randomness
from convex_profit.online.secretaries.submodular import SubmodMS
from convex_profit.online.slices import Slices

_HEDGE = 10


@dataclass(frozen=True)
class Auto:
    """The algorithm of Theorem 1.1, 1.2 or 1.3, whichever fits. It assumes nothing of the items.

    That is `Robust(Threshold())`, inside `Reduction` if a coupled cost meets a matroid, or if only
    the separable bound ḡ meets Assumption 3.1. Where no theorem applies, the guarantee says why,
    and a baseline runs. The choice never looks at an item.

    Parameters
    ----------
    submodms : SubmodMS
        As in `Threshold`.
    noise_steps : int
        As in `Robust`.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> print(Auto().guarantee(Setting(Cost("x^2 + x*y + y^2"), n=1000)))
    expected profit at least OPT/743 (Theorem 1.1; the paper's constants give OPT/108,743)
    >>> print(Auto().guarantee(Setting(Cost("x^2"), n=1000, capacity=[5])))
    none: the paper's theorems do not cover a capacity
    """

    submodms: SubmodMS = LOG_LOG_RANK
    noise_steps: int = NOISE_STEPS

    def choose(self, setting: Setting) -> Algorithm:
        """Return the composition that runs in this setting."""
        return self._choice(setting)[0]

    def start(self, setting: Setting, randomness: Randomness | int) -> Player:
        return self.choose(setting).start(setting, as_randomness(randomness))

    def guarantee(self, setting: Setting) -> Guarantee:
        return self._choice(setting)[1]

    def _choice(self, setting: Setting) -> tuple[Algorithm, Guarantee]:
        free = setting.constraint is None
        direct = Robust(Threshold(submodms=self.submodms), self.noise_steps)
        own, reduced = direct.guarantee(setting), Reduction(direct)
        if own.ratio is None or not setting.cost.holds(STRICT):
            outer = reduced.guarantee(setting)
            if outer.ratio is not None:
                name = "Theorem 6.1 over Theorem 1.1" if free else "Theorem 1.3"
                remark = "" if free else self._rank_remark(setting)
                return reduced, outer.amended(source=name, remark=remark)
            if own.ratio is None:
                return _baseline(setting), own if free else outer
        return direct, own.amended(source="Theorem 1.1" if free else "Theorem 1.2")

    def _rank_remark(self, setting: Setting) -> str:
        """Theorem 6.1's coin is set by α before the first item, and α may grow with the rank."""
        if self.submodms.guarantee(1) == self.submodms.guarantee(2**64):
            return ""
        return f"its coin needs a bound on the rank, here {setting.rank:,}"


@dataclass(frozen=True, init=False, repr=False)
class Hedged(Auto):
    """A coin plays `Slices` one time in ten, and `Adaptive` otherwise.

    `Adaptive` never loses money, so ten times the ratio of `Slices` holds on any items. On typical
    items the expected profit is over nine tenths of that of `Adaptive`.

    Given one of the parameters of `Auto`, or submodular values, it plays `Auto` in place of
    `Slices`.

    Examples
    --------
    >>> setting = Setting("x^2", n=1000)
    >>> Hedged().guarantee(setting).whole_best_ratio
    230
    >>> Hedged(noise_steps=2**64).guarantee(setting).whole_best_ratio
    3715
    """

    _over_auto: bool = field(default=False, init=False)

    def __init__(self, submodms: SubmodMS | None = None, noise_steps: int | None = None) -> None:
        super().__init__(
            LOG_LOG_RANK if submodms is None else submodms,
            NOISE_STEPS if noise_steps is None else noise_steps,
        )
        object.__setattr__(self, "_over_auto", submodms is not None or noise_steps is not None)

    def __repr__(self) -> str:
        given = f"submodms={self.submodms!r}, noise_steps={self.noise_steps}"
        return f"Hedged({given if self._over_auto else ''})"

    def _choice(self, setting: Setting) -> tuple[Algorithm, Guarantee]:
        if self._over_auto or setting.values is not None:
            return super()._choice(setting)
        found = Slices().guarantee(setting)
        return _baseline(setting) if found.ratio is None else Slices(), found

    def start(self, setting: Setting, randomness: Randomness | int) -> Player:
        randomness = as_randomness(randomness)
        if randomness.coin(Fraction(1, _HEDGE)):
            return super().start(setting, randomness)
        return _baseline(setting).start(setting, randomness)

    def guarantee(self, setting: Setting) -> Guarantee:
        found = super().guarantee(setting)
        if found.ratio is None or found.best_ratio is None:
            return found
        source = f"{found.source}, in one run of {_HEDGE}"
        diluted = replace(found, ratio=_HEDGE * found.ratio, source=source)
        return diluted.sharpened(_HEDGE * found.best_ratio)


def _baseline(setting: Setting) -> Algorithm:
    return Adaptive() if setting.values is None else Greedy()
