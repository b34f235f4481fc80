"""A run of the verifier, from `hello` to the report."""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace

from convex_profit.conformance.checking import Progress, check_all, check_saved
from convex_profit.conformance.examiner import Examiner
from convex_profit.conformance.reports.failure_files import read_failure
from convex_profit.conformance.reports.results import Check, Failure, Report
from convex_profit.conformance.wire.connection import Connection, Target
from convex_profit.conformance.wire.declaration import read_limit
from convex_profit.conformance.wire.operations import OPS
from convex_profit.conformance.wire.protocol import TIMEOUT, Fault, Json
from convex_profit.errors import InputError


def verify(
    target: Target,
    *,
    seed: int = 0,
    ops: Iterable[str] | None = None,
    timeout: float = TIMEOUT,
    progress: Progress | None = None,
    max_items: int | None = None,
    max_resources: int | None = None,
) -> Report:
    """Check an implementation against the exact reference.

    Any answer that the paper allows within the declared tolerance is right. Each operation stops
    at its first failure, which is shrunk. No process is left running, whatever happens.

    Parameters
    ----------
    target : list of str, str, Implementation or function
        A command that speaks the wire protocol; or ``"module:object"``, which is run in a child
        process; or an object or class, which is called in this process, with no timeout.
        A function in place of an object is read as by `from_function`.
    seed : int
        Chooses the numbers in the cases. Every seed tries every kind of case.
    ops : iterable of str, optional
        The operations to check, each of which must be offered. By default, all that are.
    timeout : float
        Seconds to wait for one reply.
    progress : callable, optional
        Called before each case, as ``progress(op, done, total)``.
    max_items, max_resources : int, optional
        The largest cases to send, up to 2,000 items and 16 resources. They override what the
        implementation declares. Where neither says, only small cases are sent.

    Examples
    --------
    >>> class Careless:
    ...     costs, constraints, tolerance = ["quadratic"], ["none"], 1e-9
    ...
    ...     def profit(self, cost, items):
    ...         return sum(item["value"] for item in items)
    >>> report = verify(Careless)
    >>> report.passed, report.failures[0].problem
    (False, 'value is 0, but should be -1 (off by 1)')
    """
    asked = None if ops is None else [ops] if isinstance(ops, str) else list(ops)
    for op in asked or ():
        if op not in OPS:
            raise InputError(f"unknown operation {op!r}; choose from {', '.join(OPS)}")
    given = {"max_items": max_items, "max_resources": max_resources}
    limits = {name: read_limit(name, most) for name, most in given.items() if most is not None}
    return _session(target, timeout, seed, lambda e: check_all(e, asked, seed, progress), limits)


def replay(path: str | os.PathLike[str], target: Target, *, timeout: float = TIMEOUT) -> Report:
    """Try a saved failure again. It is judged anew, by what the implementation declares."""
    saved = read_failure(path)
    return _session(target, timeout, saved.seed, lambda e: [check_saved(e, saved)], {})


def _session(
    target: Target,
    timeout: float,
    seed: int,
    checks: Callable[[Examiner], list[Check]],
    limits: Json,
) -> Report:
    connection = Connection(target, timeout)
    try:
        try:
            declaration = replace(connection.hello(), **limits)
        except Fault as fault:
            failure = Failure("hello", fault.kind, str(fault), requests=[{"op": "hello"}])
            failure.actual, failure.stderr = connection.reply, connection.errors()
            skipped = (Check(op, "skipped", reason="hello failed") for op in OPS)
            failed = Check("hello", "failed", 1, failure=failure)
            return Report("the implementation", seed, None, [failed, *skipped])
        done = checks(Examiner(connection, declaration))
        connection.reset(gently=True)
        inner, factor = declaration.rules
        declared = int(factor) if factor.denominator == 1 else float(factor)
        name, tolerance = declaration.name, float(declaration.tolerance)
        most = (declaration.max_items, declaration.max_resources)
        return Report(name, seed, tolerance, done, inner, declared, *most)
    finally:
        connection.reset()
