"""Sending cases to an implementation, and shrinking a case on which it fails."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from convex_profit.conformance.cases import Trial
from convex_profit.conformance.cases.shrinking import least_shape, shrink
from convex_profit.conformance.reports.results import Failure, LargeFailure
from convex_profit.conformance.wire.case import Case, UnusableCase, is_declared
from convex_profit.conformance.wire.connection import Connection
from convex_profit.conformance.wire.declaration import Declaration
from convex_profit.conformance.wire.protocol import Fault, Kind, Shape

SHRINK_SECONDS = 8.0
"""Time to shrink one failure."""

TOTAL_SHRINK_SECONDS = 30.0
"""Time to shrink all failures of a run."""

Rebuild = Callable[[Shape], Trial | None]
"""Builds a large case again, in another shape."""


class Examiner:
    """It remembers what the running process has been sent, since a fault may depend on that."""

    def __init__(self, connection: Connection, declaration: Declaration) -> None:
        self.connection, self.declaration = connection, declaration
        self._history: list[Case] = []
        self._seconds_left, self._deadline = TOTAL_SHRINK_SECONDS, 0.0
        self._kind: Kind = "wrong answer"

    def examine(self, trial: Trial) -> Failure | None:
        """Send one case to the running process, and return its failure in full."""
        fault = self._fault(trial)
        if fault is None:
            return None
        case, reply = trial.case, self.connection.reply
        failure = Failure(
            case.op,
            fault.kind,
            str(fault),
            requests=case.requests(),
            expected=trial.expectation.example(reply),
            actual=reply,
            stderr=self.connection.errors(),
            large=LargeFailure(case.shape, case.shape) if case.large else None,
        )
        self._recover(fault)
        return failure

    def afresh(self, before: Sequence[Case], trial: Trial) -> Failure | None:
        """Send one case to a new process, after these others, whose answers are not judged."""
        before = self._restart_with(before)
        failure = self.examine(trial)
        return failure and replace(failure, before=[case.requests() for case in before])

    def narrow(self, trial: Trial, failure: Failure, rebuild: Rebuild | None = None) -> Failure:
        """The smallest form of a failure that a new process is seen to repeat."""
        earlier, started = self._history[:-1], time.monotonic()
        if failure.kind == "hang":  # Each attempt would cost the whole timeout.
            return failure
        self._kind, self._deadline = failure.kind, started + min(SHRINK_SECONDS, self._seconds_left)
        try:
            found = self._narrowest(trial, earlier, rebuild) or replace(failure, repeatable=False)
        finally:
            self._seconds_left -= time.monotonic() - started
            self._restart_with([])
        if found.large is not None:
            found.large.first = trial.case.shape
        return found

    def _fault(self, trial: Trial) -> Fault | None:
        self._history.append(trial.case)
        try:
            trial.expectation.judge(self.connection.answer(trial.case))
        except Fault as fault:
            return fault
        return None

    def _recover(self, fault: Fault) -> None:
        if fault.kind not in ("wrong answer", "error"):
            self.connection.reset()  # It is dead, stuck, or out of step.

    def _restart_with(self, before: Sequence[Case]) -> Sequence[Case]:
        """Start a new process and send it these cases. Return them, or none if it failed on one."""
        self.connection.reset()
        self._history = []
        try:
            for case in before:
                self.connection.answer(case)
        except Fault:
            return self._restart_with([])
        return before

    def _narrowest(
        self, trial: Trial, earlier: list[Case], rebuild: Rebuild | None
    ) -> Failure | None:
        # Most faults show on their own, and shrink fastest in the process that is running.
        if alone := self._repeats([], trial):
            small = self._shrunk(self._rebuilt(trial, rebuild) if rebuild else trial, None)
            if found := (alone if small is trial else self._repeats([], small)):
                return found
        for before in _preludes(trial.case, earlier):
            if found := self._repeats(before, trial):
                small = self._shrunk(trial, before)
                return self._repeats(before, small) or found
            if time.monotonic() > self._deadline + SHRINK_SECONDS:
                break
        return None

    def _repeats(self, before: Sequence[Case], trial: Trial) -> Failure | None:
        found = self.afresh(before, trial)
        return found if found is not None and found.kind == self._kind else None

    def _fails_alike(self, trial: Trial) -> bool:
        if (fault := self._fault(trial)) is None:
            return False
        self._recover(fault)
        return fault.kind == self._kind

    def _time_left(self) -> float:
        return max(0.5, self._deadline - time.monotonic())  # A moment removes most items.

    def _rebuilt(self, trial: Trial, rebuild: Rebuild) -> Trial:
        """The same kind of large case, in the least shape in which it is seen to fail."""
        failing = {trial.case.shape: trial}

        def fails(shape: Shape) -> bool:
            if (smaller := rebuild(shape)) is not None and self._fails_alike(smaller):
                failing[shape] = smaller
            return shape in failing

        return failing[least_shape(trial.case.shape, fails, self._time_left())]

    def _shrunk(self, trial: Trial, before: Sequence[Case] | None) -> Trial:
        """Shrink in the running process, or else in a new one each time, after `before`."""
        smallest = trial

        def fails(case: Case) -> bool:
            nonlocal smallest
            if not is_declared(case, self.declaration):
                return False
            try:
                simpler = Trial.of(case, self.declaration)
            except UnusableCase:
                return False
            if before is not None:
                self._restart_with(before)
            if self._fails_alike(simpler):
                smallest = simpler
            return smallest is simpler

        shrink(trial.case, fails, self._time_left())
        return smallest


def _preludes(case: Case, earlier: list[Case]) -> Iterator[list[Case]]:
    """What a fault may need before it, the shortest first."""
    yield []
    yield [case]
    length = 1
    while length < 4 * len(earlier):
        yield earlier[-length:]
        length *= 4
