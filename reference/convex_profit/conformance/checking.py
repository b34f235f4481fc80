"""The check of each operation: every case of every scenario, until one fails."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from convex_profit.conformance.cases import PlannedCase, Trial, build, planned_cases, sample_sizes
from convex_profit.conformance.examiner import Examiner
from convex_profit.conformance.judges.runs import Runs
from convex_profit.conformance.reports.failure_files import Saved
from convex_profit.conformance.reports.results import Check, Failure, LargeFailure, SafetyOnly
from convex_profit.conformance.wire.case import UnusableCase, is_declared
from convex_profit.conformance.wire.declaration import Declaration
from convex_profit.conformance.wire.operations import OPS, RUNS
from convex_profit.conformance.wire.protocol import Fault, Shape

Progress = Callable[[str, int, int], None]
"""Told the operation in hand, the number of cases that are done, and their total."""


def check_all(
    examiner: Examiner, asked: Collection[str] | None, seed: int, progress: Progress | None
) -> list[Check]:
    """One check for each operation: those `asked` for, or else all that are declared."""
    declaration = examiner.declaration
    wanted = [op for op in declaration.ops if asked is None or op in asked]
    plan = {op: list(planned_cases(op, declaration, seed)) for op in wanted}
    total, behind, hung = sum(map(len, plan.values())), 0, False
    checks = []
    for op in OPS:
        if op not in declaration.ops:
            check = Check(op, "skipped", reason="not declared")
        elif op not in wanted:
            check = Check(op, "skipped", reason="not asked for")
        elif hung:
            check = Check(op, "skipped", reason="not tried after a hang")
        else:
            check = Check(op, "passed")
            for done, planned in enumerate(plan[op], start=behind):
                if progress is not None:
                    progress(op, done, total)
                if check.failure is None:
                    check.failure = _check_case(examiner, check, planned, seed)
            if op == "online" and plan[op] and check.failure is None:
                check.failure = _check_draws(examiner, check, declaration, seed)
            hung = check.failure is not None and check.failure.kind == "hang"
            behind += len(plan[op])
            check = _concluded(check)
        missed = asked is not None and op in asked and check.status == "skipped" and not hung
        checks.append(_not_offered(check) if missed else check)
    return checks


def check_saved(examiner: Examiner, saved: Saved) -> Check:
    """The check of one saved failure. It is sent whatever its size, since the user names it."""
    check, declaration = Check(saved.case.op, "passed"), examiner.declaration
    if not is_declared(saved.case, declaration):
        return Check(check.op, "skipped", reason="the saved case is not among those declared")
    if saved.scenario == sample_sizes.SCENARIO:
        most = len(saved.case.items) if saved.case.large else None
        declaration = replace(declaration, max_items=most)
        check.failure = _check_draws(examiner, check, declaration, saved.seed)
        return _concluded(check)
    try:
        trial = Trial.of(saved.case, declaration)
    except UnusableCase as reason:
        return Check(check.op, "skipped", reason=f"no fair verdict: {reason}")
    check.failure = examiner.afresh(saved.before, trial)
    _count(examiner, check, trial, check.failure)
    return _concluded(check)


def _not_offered(skipped: Check) -> Check:
    problem = f"it was asked for, but could not be checked: {skipped.reason}"
    return Check(skipped.op, "failed", failure=Failure(skipped.op, "not offered", problem))


def _count(examiner: Examiner, check: Check, trial: Trial, failure: Failure | None) -> None:
    """Count the case that was just sent, and apart from the others if it showed safety only."""
    check.cases += 1
    check.largest = Shape(*map(max, check.largest, trial.case.shape))
    check.large_cases += trial.case.large
    runs = trial.expectation
    if failure is None and isinstance(runs, Runs) and runs.safety_only:
        choices = runs.choices(examiner.connection.reply or {})
        check.safety_only = tally = check.safety_only or SafetyOnly()
        tally.cases += 1
        tally.accepted += sum(choices)
        tally.allowed += len(choices)


def _concluded(check: Check) -> Check:
    if not check.cases:
        return Check(check.op, "skipped", reason="no case fits what is declared")
    notes = [*check.notes, str(check.safety_only)] if check.safety_only else check.notes
    check.status = "failed" if check.failure else "passed"
    return replace(check, notes=list(dict.fromkeys(notes)))


def _check_case(
    examiner: Examiner, check: Check, planned: PlannedCase, seed: int
) -> Failure | None:
    declaration, scenario = examiner.declaration, planned.scenario
    trial = build(planned, declaration, seed)
    if trial is None:
        check.notes.append(f"no fair case of {scenario.name} was found with what is declared")
        return None
    if not declaration.has_room_for(trial.case.shape):
        check.notes.append("some small cases were left out, as larger than what is declared")
        return None
    failure = examiner.examine(trial)
    _count(examiner, check, trial, failure)
    if failure:

        def rebuild(shape: Shape) -> Trial | None:
            return build(replace(planned, shape=shape), declaration, seed)

        failure = examiner.narrow(trial, failure, rebuild if trial.case.large else None)
        return replace(failure, aim=scenario.name, catches=scenario.catches)
    noted = any(note.startswith(scenario.name) for note in check.notes)
    if scenario.exact_only and scenario.op in RUNS and not noted:
        exact = replace(declaration, tolerance=Fraction(0))
        try:
            with suppress(UnusableCase):
                Trial.of(trial.case, exact).expectation.judge(examiner.connection.reply or {})
        except Fault as fault:
            remark = f"your tolerance allows it, but at an exact tie {fault}"
            check.notes.append(f"{scenario.name}: {remark}")
    return None


def _check_draws(
    examiner: Examiner, check: Check, declaration: Declaration, seed: int
) -> Failure | None:
    for trials in sample_sizes.batches(declaration, seed):
        draws = []
        for trial in trials:
            failure = examiner.examine(trial)
            _count(examiner, check, trial, failure)
            if failure:
                return examiner.narrow(trial, failure)
            draws.append((trial.case.seed, (examiner.connection.reply or {})["sample_size"]))
        case = trials[0].case
        if problem := sample_sizes.objection(len(case.items), draws):
            return Failure(
                "online",
                "wrong answer",
                problem,
                sample_sizes.SCENARIO,
                sample_sizes.CATCHES,
                case.requests(),
                {"sample_size": f"Binomial({len(case.items)}, 1/2), as a function of the seed"},
                {"first_sample_sizes": [size for _, size in draws[:20]]},
                large=LargeFailure(case.shape, case.shape) if case.large else None,
            )
    return None
