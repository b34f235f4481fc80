"""The slices rule: this project's addition to the paper. proofs_notes/slices.md has the proof."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from convex_profit._engine.exact import Number
from convex_profit.errors import AssumptionError
from convex_profit.model.constraints import Matroid
from convex_profit.model.instance import Item
from convex_profit.offline.renting.iteration import highest_rent
from convex_profit.offline.renting.machine import Machine
from convex_profit.offline.renting.weights import Bid, Rent
from convex_profit.online.baselines.algorithms import AdaptivePlayer
from convex_profit.online.decision import Decision
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.hypotheses import admissible
from convex_profit.online.interface import Player, Setting
from convex_profit.online.ledger import Ledger
from convex_profit.online.randomness import Randomness, as_randomness
from convex_profit.online.secretaries.secretary import SecretaryPlayer
from convex_profit.online.secretaries.singla import SINGLA_RATIO, SinglaRun

ABOVE_E = Fraction(87, 32)
"""It stands for e in the coin's odds, so that they are rational."""

_ADDITIVE = "the slices rule needs additive values"
_AS_ON_A_MATROID = "Singla's rule has the ratio 4 on this family, which is proved only for matroids"


@dataclass(frozen=True)
class Slices:
    """Learn one rent for the whole machine from half of the items, and take those that can pay it.

    An item that is lent a slice θ of the machine earns v − θ·g(s/θ), and its weight is the most
    that it can keep after the rent for θ. Under a constraint, `Singla` chooses by these weights.
    A coin runs `Secretary` instead, in case one item holds much of the profit.

    The ratio is under 11.5(d + 1) with no constraint, and under 20(d + 1) with any matroid. The
    cost must be convex, nondecreasing, supermodular and zero at the origin. It may have kinks and
    a capacity, and nothing is assumed of the items. The rule is not in the paper.

    Parameters
    ----------
    hand_over : bool
        Let `Adaptive` finish the run once the profit that the proof counts on has been earned.
        The guarantee is the same either way.

    Examples
    --------
    >>> print(Slices().guarantee(Setting("Max(x, 3*x - 4) + y^2", n=1000, capacity=[5, 5])))
    expected profit at least OPT/35 (the slices theorem of our notes)
    """

    hand_over: bool = True

    def start(self, setting: Setting, randomness: Randomness | int) -> Player:
        randomness = as_randomness(randomness)
        if setting.values is not None:
            raise AssumptionError(_ADDITIVE)
        for_rent, for_one_item = _odds(setting)
        branch: RentPlayer | SecretaryPlayer
        if randomness.coin(for_rent / (for_rent + for_one_item)):
            branch = RentPlayer(setting, randomness)
        else:
            branch = SecretaryPlayer(setting, randomness)
        return _HandingOver(branch) if self.hand_over else branch

    def guarantee(self, setting: Setting) -> Guarantee:
        if setting.values is not None:
            return Guarantee(None, _ADDITIVE)
        obstacle, conditions = admissible(setting.cost, setting.capacity)
        if obstacle is not None:
            return Guarantee(None, obstacle)
        if not isinstance(setting.constraint, Matroid | None):
            conditions += (_AS_ON_A_MATROID,)
        ratio = Fraction(17, 16) * sum(_odds(setting)) * (setting.cost.dimension + 1)
        return Guarantee(ratio, "the slices theorem of our notes", "OPT", conditions)


def _odds(setting: Setting) -> tuple[Fraction, Fraction]:
    """8α/3 to 3e, where α is the ratio of the rule that chooses by weight."""
    alpha = 1 if setting.constraint is None else SINGLA_RATIO
    return Fraction(8 * alpha, 3), 3 * ABOVE_E


class RentPlayer(Player):
    """Finds the rent of a sample, then takes each pick by weight that does not lower the profit."""

    def __init__(self, setting: Setting, randomness: Randomness) -> None:
        super().__init__(setting)
        self.ledger = Ledger(setting)
        self._alone = Ledger(setting)
        self._machine = Machine(setting.cost, setting.capacity, setting.n)
        self._sample_size = randomness.binomial(setting.n, Fraction(1, 2))
        self._sample: list[Item] = []
        self._rent: Rent | None = None
        self._rule = None
        if setting.constraint is not None:
            self._rule = SinglaRun(setting.n - self._sample_size, setting.constraint, randomness)
        self._lent = Fraction(0)

    @property
    def is_done(self) -> bool:
        """Whether the picks' slices exceed the machine, so that the profit is at least ρ − P."""
        return self._lent > 1

    def decide(self, item: Item) -> Decision:
        if len(self._sample) < self._sample_size:
            self._sample.append(item)
            return Decision.SAMPLED
        if self._rent is None:
            self._rent = highest_rent(self._machine, self._sample, self.setting.constraint)
        obstacle = self._alone.obstacle(item)
        bid = self._rent.bid(item) if obstacle is None else None
        if (refusal := self._refusal(item, bid)) is not None:
            return refusal if obstacle is None else obstacle
        assert bid is not None
        # The rule and the count of slices go by the picks, and never learn of a skip.
        self._lent += self._machine.menu[bid.slice]
        return self.ledger.take(item)

    def _refusal(self, item: Item, bid: Bid | None) -> Decision | None:
        """Why the item is no pick, or None if it is one."""
        if self._rule is None:
            return Decision.BELOW_PRICE if bid is None else None
        sampled = self._rule.is_sampling
        if self._rule.offer_entry(None if bid is None else (bid, item.id)):
            return None
        if sampled:
            return Decision.SAMPLED
        return Decision.BELOW_PRICE if bid is None else Decision.NOT_CHOSEN

    @property
    def strategy(self) -> tuple[str, ...]:
        first = f"The first {self._sample_size:,} of {self.setting.n:,} items set a rent"
        rent = "" if self._rent is None else f" of about {self._rent}"
        chosen = "are taken"
        if self._rule is not None:
            chosen = "go to Singla's secretary rule, which only observes about half of them"
        return (
            f"{first}{rent} for the whole machine. Later items that can pay for a slice of it "
            f"{chosen}.",
        )


class _HandingOver(Player):
    """Follows a branch until it has earned what the proof counts on, and then `Adaptive`.

    Both keep one ledger, so the set stays feasible and its profit never falls.
    """

    def __init__(self, branch: RentPlayer | SecretaryPlayer) -> None:
        super().__init__(branch.setting)
        self._branch = branch
        self._seen: list[Item] = []
        self._adaptive: AdaptivePlayer | None = None

    def decide(self, item: Item) -> Decision:
        if not self._branch.is_done:
            self._seen.append(item)
            return self._branch.decide(item)
        if self._adaptive is None:
            self._adaptive = AdaptivePlayer(self.setting, self._branch.ledger, self._seen)
        return self._adaptive.decide(item)

    @property
    def prices(self) -> Sequence[Number] | None:
        return None if self._adaptive is None else self._adaptive.prices

    @property
    def strategy(self) -> tuple[str, ...]:
        if self._adaptive is None:
            return self._branch.strategy
        change = f"After item {len(self._seen):,} the guarantee is safe, and adaptive takes over."
        return (*self._branch.strategy, change, *self._adaptive.strategy)
