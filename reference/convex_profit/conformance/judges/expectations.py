"""What counts as a right answer to one case."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from convex_profit._engine.exact import Number, Real, bounds
from convex_profit.conformance.wire.case import UnusableCase
from convex_profit.conformance.wire.protocol import Fault, Json, brief, read_number
from convex_profit.model.files import rational_to_json

_ROUNDING = Fraction(1, 10**5)
"""Twice the relative error of a number that is printed with six digits."""


class Expectation(Protocol):
    def judge(self, answer: Json) -> None:
        """Raise `Fault` unless the answer is right."""

    def example(self, actual: Json | None = None) -> Json:
        """Return the reference's own answer; for a run, with the sample size that `actual` drew."""

    def every(self) -> Iterator[Json]:
        """Yield all right answers, up to the tolerance."""


def shown(number: Number) -> str:
    return f"{float(number):.12g}" if -1e300 < number < 1e300 else "beyond ±1e300"


def listed_ids(answer: Json, known: Sequence[str]) -> frozenset[str]:
    """The `items` of an answer, if they are distinct ids among those known."""
    node = answer["items"]
    if not isinstance(node, list):
        raise Fault("bad reply", f"items must be a list of ids, not {brief(node)}")
    ids, listed = set(known), set[str]()
    for id in node:
        if not isinstance(id, str) or id not in ids:
            raise Fault("bad reply", f"{brief(id)} is not the id of an item")
        if id in listed:
            raise Fault("bad reply", f"the item {id!r} is listed twice")
        listed.add(id)
    return frozenset(listed)


class Numbers:
    """A `value`, or `prices` (None for μ = ∞), each within the tolerance of the right one."""

    def __init__(self, field: str, right: Sequence[Number] | None, tolerance: Fraction) -> None:
        if tolerance == 0 and any(isinstance(number, Real) for number in right or ()):
            raise UnusableCase("an irrational answer cannot be written exactly")
        self._field, self._tolerance = field, tolerance
        bits = max(56, int(1 / (tolerance or 1)).bit_length() + 8)
        self._right = None if right is None else [bounds(number, bits) for number in right]

    def judge(self, answer: Json) -> None:
        node = answer[self._field]
        if self._right is None:
            if node is not None:
                raise Fault("wrong answer", "μ is infinite here, so the prices must be null")
            return
        if node is None:
            raise Fault("wrong answer", f"{self._field} is null, but the right answer is finite")
        entries = [node] if self._field == "value" else node
        if not isinstance(entries, list) or len(entries) != len(self._right):
            raise Fault("bad reply", f"expected {len(self._right)} prices, got {brief(node)}")
        names = ["value"] if self._field == "value" else [f"prices[{i}]" for i in range(len(node))]
        problems, worst = [], Fraction(0)
        for name, entry, (lower, upper) in zip(names, entries, self._right, strict=True):
            actual = read_number(entry, name)
            error = max(lower - actual, actual - upper) / max(Fraction(1), abs(lower), abs(upper))
            worst = max(worst, error)
            if error > self._tolerance:
                problems.append(
                    f"{name} is {shown(actual)}, but should be {shown(lower)} "
                    f"(off by {shown(abs(actual - lower))})"
                )
        if problems:
            raise Fault("wrong answer", problems[0] + self._rounding(worst))

    def _rounding(self, error: Fraction) -> str:
        """A remark on an answer with this relative error, if it is as small as rounding makes."""
        if error > _ROUNDING:
            return ""
        digits = len(str(int(1 / max(error, Fraction(1, 10**99))))) - 1
        if self._tolerance == 0:
            cause = 'a tolerance of 0 allows none, so reply with "p/q" or declare a larger one'
        else:
            cause = "single precision, a search that stops early, or too few digits printed"
        return f". It is right to about {digits} digits, which looks like rounding: {cause}"

    def example(self, actual: Json | None = None) -> Json:
        if self._right is None:
            return {self._field: None}
        numbers = [rational_to_json(a) if a == b else float((a + b) / 2) for a, b in self._right]
        return {self._field: numbers[0] if self._field == "value" else numbers}

    def every(self) -> Iterator[Json]:
        yield self.example()


@dataclass(frozen=True)
class Sets:
    """Any set of `items` to which there is no objection."""

    ids: Sequence[str]
    best: Sequence[str]
    objection: Callable[[frozenset[str]], str | None]
    unique: bool = False
    """Whether `best` is known to be the only right set."""

    def judge(self, answer: Json) -> None:
        if reason := self.objection(listed_ids(answer, self.ids)):
            raise Fault("wrong answer", reason)

    def example(self, actual: Json | None = None) -> Json:
        return {"items": list(self.best)}

    def every(self) -> Iterator[Json]:
        if self.unique:
            yield self.example()
            return
        for mask in range(2 ** len(self.ids)):
            ids = [id for k, id in enumerate(self.ids) if mask >> k & 1]
            if self.objection(frozenset(ids)) is None:
                yield {"items": ids}
