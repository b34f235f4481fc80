"""The runs of Algorithm 5.1 that are right for one order of arrival."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cache

from convex_profit.conformance.judges.expectations import listed_ids, shown, too_close
from convex_profit.conformance.judges.near_ties import clear_mu, near_its_price
from convex_profit.conformance.wire.case import Case, Unfit
from convex_profit.conformance.wire.declaration import Rules
from convex_profit.conformance.wire.protocol import Fault, Json
from convex_profit.errors import LimitError
from convex_profit.model.instance import Item, profit, value

Held = tuple[Item, ...]


class Runs:
    """Judge the answer to `online` or `run`, one decision at a time.

    Where a comparison is within the tolerance either decision is right, and the later ones are
    judged on the set that the program really holds.
    """

    def __init__(self, case: Case, tolerance: Fraction, rules: Rules) -> None:
        self._case, self._tolerance, self._rules = case, tolerance, rules
        self._given, self._rule = cache(self._with_sample_size), cache(self._forced)
        self.safety_only = case.constraint is not None and not rules.first_fit
        """Whether an unknown inner algorithm chooses, so that no rejection can be wrong."""
        if case.sample_size is not None:
            sample = case.instance.restricted(case.items[: case.sample_size])
            self._mu = clear_mu(sample, tolerance, rules.line_2_factor)

    def judge(self, answer: Json) -> None:
        self.choices(answer)

    def choices(self, answer: Json) -> list[bool]:
        """Raise `Fault` unless the answer is right, and return the decisions that were free."""
        case = self._case
        if case.op == "run":
            return self._follow(listed_ids(answer, [item.id for item in case.items]))
        drawn = answer["sample_size"]
        if case.sample_size is None:
            if not 0 <= drawn <= len(case.items):
                raise Fault("wrong answer", f"it samples {drawn} of {len(case.items)} items")
            return given.choices(answer) if (given := self._given(drawn)) else []
        if drawn != case.sample_size:
            raise Fault("wrong answer", f"sample_size is {drawn}, but {case.sample_size} was given")
        return self._follow(answer["accepted"])

    def example(self) -> Json:
        return next(self.every())

    def every(self) -> Iterator[Json]:
        case, given = self._case, self._case.sample_size
        if given is None:
            for size in range(len(case.items) + 1):
                if runs := self._given(size):
                    yield from runs.every()
            return
        for held in self._endings(0, ()):
            ids = [item.id for item in held]
            yield {"items": ids} if case.op == "run" else {"sample_size": given, "accepted": ids}

    def _with_sample_size(self, size: int) -> "Runs | None":
        """None where that sample leaves μ in doubt, and so the decisions too."""
        try:
            return Runs(replace(self._case, sample_size=size), self._tolerance, self._rules)
        except (Unfit, LimitError):
            return None

    def _follow(self, accepted: Collection[str]) -> list[bool]:
        held: Held = ()
        free = []
        for position, item in enumerate(self._case.items):
            decision = item.id in accepted
            right, reason = self._rule(position, held)
            if right is None:
                free.append(decision)
            elif decision != right:
                verb = "accepts" if decision else "rejects"
                raise Fault("wrong answer", f"it {verb} item {item.id!r}, which {reason}")
            held += (item,) * decision
        return free

    def _endings(self, position: int, held: Held) -> Iterator[Held]:
        if position == len(self._case.items):
            yield held
            return
        right, _ = self._rule(position, held)
        if right is not False:
            yield from self._endings(position + 1, (*held, self._case.items[position]))
        if right is not True:
            yield from self._endings(position + 1, held)

    def _forced(self, position: int, held: Held) -> tuple[bool | None, str]:
        """The decision that the paper forces and why, or None where either is right."""
        case, mu = self._case, self._mu
        item = case.items[position]
        if position < (case.sample_size or 0):
            return False, "is in the sample (line 1)"

        if mu is None:
            at = "μ = ∞"
            doubt = not any(item.size) and too_close(item.value, item.value, self._tolerance)
            passes = doubt or (not any(item.size) and item.value > 0)
        else:
            at = f"μ = ({', '.join(map(shown, mu))})"
            doubt = near_its_price(item, mu, self._tolerance)
            passes = doubt or mu.surplus(item.value, item.size) > 0
        if not passes:
            return False, f"is not worth more than its price at {at} (lines 2 and 4)"

        if not case.instance.feasible([*held, item]):
            return False, f"the constraint does not allow beside {[e.id for e in held]}"
        gain = profit(case.cost, [*held, item]) - profit(case.cost, held)
        if too_close(gain, value([*held, item]), self._tolerance):
            return None, ""
        if gain < 0:
            return False, f"lowers the profit by {shown(-gain)} (line 5)"
        if doubt or self.safety_only:
            return None, ""
        adds = f"and adds {shown(gain)} to the profit"
        if case.constraint is None:
            return True, f"passes the filter at {at}, {adds} (line 5)"
        fits = f"fits beside {[e.id for e in held]}"
        return True, f"passes the filter at {at}, {fits}, {adds} (line 5, with first fit)"
