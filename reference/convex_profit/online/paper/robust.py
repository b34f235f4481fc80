"""Lemma C.2, repaired: an algorithm for well-behaved items becomes one for all items."""

import math
from dataclasses import dataclass
from fractions import Fraction

from convex_profit._engine.exact import Number, exp
from convex_profit.errors import AssumptionError, InputError
from convex_profit.model.costs import COST_ASSUMPTIONS
from convex_profit.offline.clauses import ETA
from convex_profit.online.asking import begin, promise
from convex_profit.online.functions import as_algorithm
from convex_profit.online.guarantee import NICE_ITEMS, Guarantee
from convex_profit.online.hypotheses import assumed, unmet
from convex_profit.online.interface import Algorithm, Player, Setting
from convex_profit.online.paper.cleaning import NOISE, Cleaner
from convex_profit.online.paper.threshold import Threshold
from convex_profit.online.randomness import Randomness, as_randomness
from convex_profit.online.secretaries.secretary import Secretary

NOISE_STEPS = 2**64


@dataclass(frozen=True)
class Robust:
    """Remove Assumption 3.1's clauses on the items (Lemma C.2).

    On a fair coin it runs `Secretary`. Otherwise it drops the items that make no profit, lowers
    the other values by a little noise, which breaks ties, drops what is then exceptional, and
    follows `inner`, except in picks that would lower the profit. A ratio β becomes
    2·max(β/(1 − ε), e(ηd + d + δ)) against OPT, with η = 10⁴, δ = 1/100, and
    ε = C(n, 2)/`noise_steps` for the chance that a tie is left. For `Threshold`, `best_ratio`
    chooses η as well.

    Parameters
    ----------
    inner : Algorithm
        It is offered a blank, of value and size zero, in place of each dropped item. Blanks must
        not harm it, which is true of `Threshold`.
    noise_steps : int
        How many equally likely values the noise has. An exact enumeration needs very few.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> found = Robust(Threshold()).guarantee(Setting(Cost("z^2"), n=100))
    >>> found.source, found.whole_best_ratio, found.whole_ratio
    ('Lemma C.2 over Theorem 5.5', 372, 54372)
    """

    inner: Algorithm
    noise_steps: int = NOISE_STEPS

    def __post_init__(self) -> None:
        object.__setattr__(self, "inner", as_algorithm(self.inner))
        if self.noise_steps < 1:
            raise InputError(f"noise_steps must be at least 1, not {self.noise_steps}")

    def start(self, setting: Setting, randomness: Randomness | int) -> Player:
        randomness = as_randomness(randomness)
        if setting.values is not None:
            raise AssumptionError(_ADDITIVE)
        if randomness.coin(Fraction(1, 2)):
            return Secretary().start(setting, randomness)
        noise = randomness.fork()
        return Cleaner(setting, begin(self.inner, setting, randomness), noise, self.noise_steps)

    def guarantee(self, setting: Setting) -> Guarantee:
        inner, d = promise(self.inner, setting), setting.cost.dimension
        if inner.ratio is None or inner.best_ratio is None:
            return inner
        if reason := unmet(setting.cost, COST_ASSUMPTIONS):
            return Guarantee(None, reason)
        if setting.values is not None:
            return Guarantee(None, _ADDITIVE)
        ours = self.inner if type(self.inner) is Threshold else None
        conditions = [each for each in inner.conditions if each != NICE_ITEMS]
        conditions += assumed(setting.cost, COST_ASSUMPTIONS)
        # To a guarantee for all items, a blank is just an item.
        if ours is None and NICE_ITEMS in inner.conditions:
            conditions.append("blanks among the items do not harm the inner algorithm")
        untied = 1 - Fraction(math.comb(setting.n, 2), self.noise_steps)
        if untied <= 0:
            untied = Fraction(1)
            conditions.append("no draw of the coarse noise leaves a tie")

        def singles(eta: int) -> Number:
            return exp(1) * (eta * d + d + NOISE)

        ratio, best = (2 * max(b / untied, singles(ETA)) for b in (inner.ratio, inner.best_ratio))
        # With the η at which the two branches balance.
        pairs = () if ours is None else ours._bounds(setting)
        balanced = (2 * (a / untied + singles(c)) for a, c in pairs)
        source, listed = f"Lemma C.2 over {inner.source}", tuple(dict.fromkeys(conditions))
        return Guarantee(ratio, source, "OPT", listed, inner.remark).sharpened(best, *balanced)


_ADDITIVE = "the wrapper of Lemma C.2 needs additive values"
