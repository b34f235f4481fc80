"""The verifier inside a user's own tests."""

import os
from collections.abc import Iterable
from contextlib import suppress

from convex_profit.conformance.reports.failure_files import save_failures
from convex_profit.conformance.reports.rendering import report_text
from convex_profit.conformance.reports.results import Report
from convex_profit.conformance.verifier import verify
from convex_profit.conformance.wire.connection import Target
from convex_profit.conformance.wire.protocol import FAILURES, TIMEOUT
from convex_profit.errors import InputError


def assert_conforms(
    target: Target,
    *,
    seed: int = 0,
    ops: Iterable[str] | None = None,
    timeout: float = TIMEOUT,
    failures: str | os.PathLike[str] = FAILURES,
    max_items: int | None = None,
    max_resources: int | None = None,
) -> Report:
    """Raise `AssertionError`, with the whole report, unless `verify` passes.

    A run that checked nothing does not pass, nor does one that could not check all of `ops`. The
    failures of a command or of ``"module:object"`` are saved in the folder `failures`. The other
    arguments are those of `verify`.

    Examples
    --------
    >>> class Idle:
    ...     costs, constraints, tolerance = ["any"], ["none"], 1e-9
    >>> assert_conforms(Idle)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: Idle, tolerance 1e-09, seed 0
    ...
    FAILED: nothing was checked.
    """
    __tracebackhide__ = True  # pytest then shows the user's line, and not this one
    report = verify(
        target,
        seed=seed,
        ops=ops,
        timeout=timeout,
        max_items=max_items,
        max_resources=max_resources,
    )
    if report.passed:
        return report
    if isinstance(target, str | list | tuple):
        with suppress(InputError):  # The report matters more than its files.
            save_failures(report, failures, target)
    raise AssertionError(report_text(report))
