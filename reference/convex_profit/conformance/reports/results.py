"""What a run of the verifier found."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from convex_profit.conformance.wire.declaration import Rules
from convex_profit.conformance.wire.protocol import Json, Kind, Shape


@dataclass
class LargeFailure:
    """The shape of the large case that `first` showed a fault, and of the `smallest` that did."""

    first: Shape
    smallest: Shape


@dataclass
class Failure:
    """One fault of an implementation, on the smallest input that was found to show it.

    Attributes
    ----------
    op, kind, problem
        The operation, the kind of fault, and what was wrong in one sentence.
    aim, catches
        The name of the scenario that first showed it, and the mistake that it is built for.
    requests, expected, actual
        What was sent, the reference's own answer, and the answer given.
    before
        The requests of earlier cases without which it does not show.
    repeatable
        Whether it showed again in a newly started process.
    stderr
        The end of the implementation's standard error.
    file, replay
        Where it was saved, and the command that tries it again.
    large
        From what size it appears, if it was found on a large case.
    """

    op: str
    kind: Kind
    problem: str
    aim: str = ""
    catches: str = ""
    requests: list[Json] = field(default_factory=list)
    expected: Json | None = None
    actual: Json | None = None
    before: list[list[Json]] = field(default_factory=list)
    repeatable: bool = True
    stderr: str = ""
    file: str | None = None
    replay: str | None = None
    large: LargeFailure | None = None


@dataclass
class SafetyOnly:
    """The runs under a constraint with no inner algorithm declared, which rejecting all passes.

    In these `cases` the safety rules `allowed` so many items, of which so many were `accepted`.
    """

    cases: int = 0
    accepted: int = 0
    allowed: int = 0

    def __str__(self) -> str:
        return (
            f"under a constraint only the four safety rules were checked, in {self.cases:,} "
            f"case{'s' * (self.cases != 1)}: the sample is rejected, an accepted item passes the "
            "filter, the set stays feasible, and the profit never falls. It accepted "
            f"{self.accepted:,} of the {self.allowed:,} items that they allowed, and no rejection "
            'was checked. If it takes whatever fits, declare "inner": "first-fit".'
        )


@dataclass
class Check:
    """The outcome for one operation. `reason` says why it was skipped.

    `largest` has the most items and the most resources that any of its `cases` had.
    """

    op: str
    status: Literal["passed", "failed", "skipped"]
    cases: int = 0
    reason: str | None = None
    notes: list[str] = field(default_factory=list)
    failure: Failure | None = None
    safety_only: SafetyOnly | None = None
    large_cases: int = 0
    largest: Shape = Shape(0, 0)  # noqa: RUF009


@dataclass
class Report:
    """The checks of one run, and what the implementation declared in its reply to `hello`."""

    name: str
    seed: int
    tolerance: float | None
    checks: list[Check]
    inner: str | None = None
    line_2_factor: float = 12
    max_items: int | None = None
    max_resources: int | None = None

    @property
    def variant(self) -> str | None:
        """How the algorithm that was checked differs from the paper's, if it does."""
        return Rules(self.inner, Fraction(self.line_2_factor)).variant

    @property
    def failures(self) -> list[Failure]:
        return [check.failure for check in self.checks if check.failure is not None]

    @property
    def passed(self) -> bool:
        """Whether nothing failed, and something was checked."""
        return not self.failures and any(check.status == "passed" for check in self.checks)
