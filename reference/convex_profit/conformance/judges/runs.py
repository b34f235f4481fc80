"""The right answers to `online` and `run`."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache, partial

from convex_profit.conformance.judges.decisions import Follower, Step
from convex_profit.conformance.judges.expectations import listed_ids
from convex_profit.conformance.judges.near_ties import Margin, clear_mu
from convex_profit.conformance.reference import compute
from convex_profit.conformance.wire.case import Case, UnusableCase
from convex_profit.conformance.wire.declaration import Rules
from convex_profit.conformance.wire.protocol import Fault, Json
from convex_profit.errors import LimitError


class Runs:
    """The runs of Algorithm 5.1 that are right for one order of arrival."""

    def __init__(self, case: Case, margin: Margin, rules: Rules) -> None:
        self._case, self._margin, self._rules = case, margin, rules
        self._given = cache(self._with_sample_size)
        self.safety_only = case.constraint is not None and not rules.first_fit
        """Whether an unknown inner algorithm chooses, so that no rejection can be wrong."""
        if (size := case.sample_size) is not None:
            instance = case.instance
            mu = clear_mu(instance.restricted(instance.items[:size]), margin, rules.line_2_factor)
            self._follower = Follower(instance, size, mu, margin, self.safety_only)

    def judge(self, answer: Json) -> None:
        self.choices(answer)

    def choices(self, answer: Json) -> list[bool]:
        """Raise `Fault` unless the answer is right. Return its inner algorithm's choices."""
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
        return self._follow(set(answer["accepted"]))

    def example(self, actual: Json | None = None) -> Json:
        case = self._case
        if case.sample_size is None:
            drawn = (actual or {}).get("sample_size")
            possible = isinstance(drawn, int) and 0 <= drawn <= len(case.items)
            case = replace(case, sample_size=drawn if possible else len(case.items) // 2)
        return _answer(case, compute(case, self._rules.line_2_factor))

    def every(self) -> Iterator[Json]:
        case = self._case
        if case.sample_size is None:
            for size in range(len(case.items) + 1):
                if runs := self._given(size):
                    yield from runs.every()
            return
        # Count down through the free decisions as through the digits of a binary number.
        free: list[bool] = []
        while True:
            planned, free = iter(free), []
            yield _answer(case, self._follower.follow(partial(_as_planned, planned, free)))
            while free and not free[-1]:
                free.pop()
            if not free:
                return
            free[-1] = False

    def _with_sample_size(self, size: int) -> "Runs | None":
        """None where that sample leaves μ in doubt, and so the decisions too."""
        try:
            return Runs(replace(self._case, sample_size=size), self._margin, self._rules)
        except (UnusableCase, LimitError):
            return None

    def _follow(self, accepted: Collection[str]) -> list[bool]:
        chosen = []

        def decide(step: Step) -> bool:
            accept = step.id in accepted
            if not step.allows(accept):
                raise Fault("wrong answer", step.objection(accept))
            if self.safety_only and (accept or step.exact):
                chosen.append(accept)
            return accept

        self._follower.follow(decide)
        return chosen


def _as_planned(planned: Iterator[bool], free: list[bool], step: Step) -> bool:
    """The forced decision, or else the next of those planned, which is noted in `free`."""
    if not step.allows(not step.exact):
        return step.exact
    free.append(next(planned, True))
    return free[-1]


def _answer(case: Case, ids: list[str]) -> Json:
    if case.op == "run":
        return {"items": ids}
    return {"sample_size": case.sample_size, "accepted": ids}
