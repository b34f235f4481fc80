"""Auditing the log of one run: are its decisions those of Algorithm 5.1?"""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from numbers import Integral

from convex_profit import offline
from convex_profit._engine.exact import Number, dot, rational
from convex_profit.conformance.judges.decisions import Follower, Step
from convex_profit.conformance.judges.near_ties import Margin
from convex_profit.conformance.wire.declaration import LOOSEST, read_rules
from convex_profit.conformance.wire.protocol import Fault, brief
from convex_profit.errors import ConvexProfitError, InputError
from convex_profit.model.constraints.validation import item_id
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, Item, require_instance


@dataclass(frozen=True)
class Difference:
    """A decision in the log that Algorithm 5.1 does not make in exact arithmetic.

    Attributes
    ----------
    item, position, accepted
        The item, its place in the order of arrival from 1, and the log's decision.
    threshold
        ⟨μ, s⟩, which the item's value must exceed in line 4. None where μ = ∞.
    marginal_profit
        What the item adds to the profit of those that the log accepted before it. None if the
        constraint does not allow it beside them.
    reason
        What Algorithm 5.1 finds, in one sentence.
    """

    item: Item
    position: int
    accepted: bool
    threshold: Number | None
    marginal_profit: Number | None
    reason: str


@dataclass
class Audit:
    """What `audit` found.

    Attributes
    ----------
    prices
        μ, as line 2 learns it from the sample. None where it is infinite.
    mistake
        The first decision that no rounding within the tolerance explains, if there is one.
    near_ties
        The decisions before it that differ from the exact ones, but within the tolerance.
    near_tie_in_line_2
        Whether the log fits other `prices` than the exact ones, which the tolerance allows.
    safety_only
        Whether rejections went unchecked, as they do under a constraint with no `inner` given.
    variant
        How the algorithm that was checked differs from the paper's, if it does.
    """

    prices: CurvePoint | None
    safety_only: bool
    variant: str | None
    mistake: Difference | None = None
    near_ties: list[Difference] = field(default_factory=list)
    near_tie_in_line_2: bool = False

    @property
    def passed(self) -> bool:
        """Whether every decision is Algorithm 5.1's, up to near ties."""
        return self.mistake is None

    @property
    def first_difference(self) -> str | None:
        """The id of the item of the first mistake, or None."""
        return None if self.mistake is None else self.mistake.item.id


class _LogMargin(Margin):
    """Gaps relative to the item alone.

    `verify` builds its cases to be clear relative to the total value. A long log was not built so,
    and by that measure real mistakes in it would pass for ties.
    """

    def near_its_price(self, item: Item, surplus: Number) -> bool:
        most = 8 * self.tolerance * item.value
        return self.tolerance > 0 and -most <= surplus <= most

    def near_no_gain(self, item: Item, gain: Number, total_value: Fraction) -> bool:
        # A gain that is computed as the difference of two totals has their rounding errors.
        most = 8 * self.tolerance * item.value + total_value / 2**48
        return self.tolerance > 0 and -most <= gain <= most


def audit(
    instance: Instance,
    accepted_ids: Iterable[str | int],
    sample_size: int,
    *,
    inner: str | None = None,
    line_2_factor: float | Fraction | str = 12,
    tolerance: float | Fraction | str = 1e-9,
) -> Audit:
    """Tell whether Algorithm 5.1 accepts these items, and if not, where the log first differs.

    Parameters
    ----------
    instance : Instance
        Its items are in their order of arrival.
    accepted_ids : iterable of str
        The items that the run accepted, in any order.
    sample_size : int
        How many of the first items were its sample.
    inner, line_2_factor
        As a program declares them to `verify`. Under a constraint, rejections are checked only
        with ``inner="first-fit"``.
    tolerance : number
        From 0, which means exact, to 0.001. Either decision is right where a surplus or a marginal
        profit is within 8 times this share of the item's value, and the audit goes on from the
        log's decision. The same goes for the comparison of line 2.

    Examples
    --------
    >>> log = Instance("z^2", [("a", 6, [1]), ("b", 5, [1]), ("c", 7, [1])])
    >>> audit(log, ["c"], sample_size=1).passed
    True
    >>> audit(log, ["b", "c"], sample_size=1).mistake.reason
    "it accepts item 'b', which is not worth more than its price at μ = (6) (lines 2 and 4)"
    """
    require_instance(instance)
    rules, margin = read_rules(inner, line_2_factor), _LogMargin(_read_tolerance(tolerance))
    accepted, size = _read_ids(instance, accepted_ids), _read_sample_size(instance, sample_size)
    sample = instance.restricted(instance.items[:size])
    safety_only = instance.constraint is not None and not rules.first_fit

    def with_prices(mu: CurvePoint | None) -> Audit:
        found = Audit(mu, safety_only, rules.variant)
        _follow(Follower(instance, size, mu, margin, safety_only), accepted, found)
        return found

    exact = with_prices(offline.learn(sample, rules.line_2_factor))
    if exact.mistake is None or exact.mistake.position <= size or margin.tolerance == 0:
        return exact
    # Lower prices pass more items, so the kind of a mistake tells on which side to go on.
    best, candidates = exact, _allowed_prices(sample, rules.line_2_factor, 8 * margin.tolerance)
    while candidates and best.mistake is not None:
        middle = len(candidates) // 2
        mu = candidates[middle]
        found = exact if mu == exact.prices else with_prices(mu)
        if found.mistake is None or found.mistake.position > best.mistake.position:
            best, found.near_tie_in_line_2 = found, True
        too_high = found.mistake is not None and found.mistake.accepted
        candidates = candidates[:middle] if too_high else candidates[middle + 1 :]
    return best


def _follow(run: Follower, accepted: Collection[str], found: Audit) -> None:
    """Note in `found` each near tie of the log, up to its first mistake."""

    def decide(step: Step) -> bool:
        accept = step.id in accepted
        if accept == step.exact or (run.safety_only and not accept):
            return accept
        threshold = None if run.mu is None else dot(run.mu, step.item.size)
        difference = Difference(
            step.item, step.position + 1, accept, threshold, step.gain, step.objection(accept)
        )
        if not step.allows(accept):
            found.mistake = difference
            raise Fault("wrong answer", difference.reason)
        found.near_ties.append(difference)
        return accept

    with suppress(Fault):
        run.follow(decide)


def _allowed_prices(sample: Instance, factor: Fraction, slack: Fraction) -> list[CurvePoint | None]:
    """Every μ that line 2 gives if its target is off by at most this share, from low to high."""
    lowest = offline.learn(sample, max(Fraction(1), factor * (1 - slack)))
    highest = offline.learn(sample, factor * (1 + slack))
    if lowest is None or lowest == highest:
        return []
    between = offline.picked_mask(sample.items, lowest)
    if highest is not None:
        between &= ~offline.picked_mask(sample.items, highest, strict=True)
    thresholds = (sample.curve().threshold(e.value, e.size) for e in sample.items.take(between))
    finite = sorted(point for point in thresholds if point is not None)
    return [*finite, None] if highest is None else [*finite]


def _read_tolerance(tolerance: object) -> Fraction:
    with suppress(ConvexProfitError):
        if 0 <= (number := rational(tolerance)) <= LOOSEST:
            return number
    raise InputError(f"the tolerance must be from 0 to {float(LOOSEST)}, not {brief(tolerance)}")


def _read_sample_size(instance: Instance, size: object) -> int:
    count = len(instance.items)
    if isinstance(size, bool) or not isinstance(size, Integral) or not 0 <= int(size) <= count:
        raise InputError(
            f"the sample size must be from 0 to {count:,}, the number of items, not {brief(size)}"
        )
    return int(size)


def _read_ids(instance: Instance, ids: object) -> set[str]:
    if isinstance(ids, str | bytes | Mapping) or not isinstance(ids, Iterable):
        raise InputError(f"expected a list of the accepted ids, got {brief(ids)}")
    listed = [each.id if isinstance(each, Item) else item_id(each) for each in ids]
    if unknown := set(listed).difference(instance.items.ids):
        first = next(id for id in listed if id in unknown)
        raise InputError(f"{brief(first)} is listed as accepted, but no item has this id")
    return set(listed)
