"""A report as text and as JSON. What an implementation wrote stays inert in both."""

import json
import textwrap
from dataclasses import asdict, replace
from fractions import Fraction
from typing import Any

from convex_profit.conformance.reports.results import Failure, LargeFailure, Report
from convex_profit.conformance.wire.operations import statement_of
from convex_profit.conformance.wire.protocol import Json, Shape
from convex_profit.model.files import rational_text

_WIDTH = 100
_LABEL = 12
_LONGEST_FIELD = 600
_STDERR_LINES = 15
_MOST_ITEMS = 41


def report_json(report: Report) -> Json:
    """Return a report as plain data, ready for `json.dumps`."""
    checks = [
        _plain_data(asdict(replace(check, failure=None)))
        | {"failure": check.failure and failure_json(check.failure)}
        for check in report.checks
    ]
    return {"passed": report.passed, **vars(report), "variant": report.variant, "checks": checks}


def failure_json(failure: Failure) -> Json:
    document: Json = _plain_data(asdict(failure))
    return document | {"statement": statement_of(failure.op)._asdict()}


def report_text(report: Report) -> str:
    """Return a report for a person: a table of operations, each failure, and the verdict."""
    declared = "" if report.tolerance is None else f", tolerance {report.tolerance:g}"
    declared += f", inner {report.inner}" * (report.inner is not None)
    lines = [f"{inert(report.name)}{declared}, seed {report.seed}", ""]
    for check in report.checks:
        detail = check.reason or f"{check.cases:,} case{'s' * (check.cases != 1)}"
        if check.large_cases:
            detail += f", {check.large_cases:,} of them large"
        if safety := check.safety_only:
            detail += f", {safety.cases:,} for safety only, with {safety.accepted:,} items accepted"
        status = check.status.upper() if check.failure else check.status
        lines.append(f"{check.op:<18}{status:<9}{detail}")
    for check in report.checks:
        for note in check.notes:
            lines += ["", *_row("note", f"{check.op}: {note}")]
    for failure in report.failures:
        lines += ["", failure_text(failure)]
    return "\n".join([*lines, "", *_caveats(report), verdict(report)])


def failure_text(failure: Failure) -> str:
    statement = statement_of(failure.op if failure.kind == "wrong answer" else "hello")
    lines = [f"{failure.op}: {failure.kind}", *_row("problem", failure.problem)]
    if failure.kind == "not offered":
        return "\n".join(lines)
    if failure.large:
        lines += _row("size", _size(failure, failure.large))
    if failure.op != "hello":
        lines += _inputs(failure.requests)
    for label, answer in (("expected", failure.expected), ("actual", failure.actual)):
        if answer is not None:
            lines += _row(label, _cut(_json(answer)))
    if failure.before:
        lines += _row(
            "only after",
            f"{len(failure.before)} earlier case(s), saved with it: it keeps state between them",
        )
    if not failure.repeatable:
        lines += _row("not again", "a new process did not repeat this, so it was not shrunk")
    if failure.catches and failure.kind == "wrong answer":
        lines += _row(
            "built for",
            f"this case ({failure.aim}) was built to show {failure.catches}; "
            "the cause here may be another",
        )
    lines += _row("statement", f"{statement.name}. {statement.words}")
    lines += _row("see", statement.page)
    tail = failure.stderr.splitlines()[-_STDERR_LINES:]
    lines += [_line("stderr" * (k == 0), line[-300:]) for k, line in enumerate(tail)]
    if failure.replay:
        lines.append(_line("replay", failure.replay))
    return "\n".join(lines)


def _size(failure: Failure, large: LargeFailure) -> str:
    if failure.kind == "hang":
        return f"{large.first}. If it is only slow, raise --timeout or lower max_items"
    if large.smallest == large.first:
        return f"it appears with {large.first}; no smaller case was found that shows it"
    return (
        f"it appears from {large.smallest}, the least found; it was first seen with {large.first}"
    )


def _sizes_tried(report: Report) -> list[str]:
    tried = [check.largest for check in report.checks if check.cases and check.op != "hello"]
    if not tried:
        return []
    lines = [f"The largest cases had {Shape(*map(max, zip(*tried, strict=True)))}."]
    limits = {"max_items": report.max_items, "max_resources": report.max_resources}
    missing = [name for name, limit in limits.items() if limit is None]
    if missing and len(report.checks) > 1:  # A replay has one check, and no choice of size.
        flags = " and ".join("--" + name.replace("_", "-") for name in missing)
        lines.append(f"For larger ones, declare {' and '.join(missing)}, or give {flags}.")
    return lines


def _caveats(report: Report) -> list[str]:
    """What the verdict does not cover, to stand right above it."""
    lines = _sizes_tried(report)
    if report.variant:
        lines.append(f"It was checked as a variant: {report.variant}.")
    if ops := [check.op for check in report.checks if check.safety_only]:
        lines.append(f"Under a constraint, only safety was checked in {' and '.join(ops)}.")
    return lines


def verdict(report: Report) -> str:
    statuses = [check.status for check in report.checks]
    counts = (f"{statuses.count(s)} {s}" for s in ("failed", "passed", "skipped") if s in statuses)
    if not report.passed and not report.failures:
        return "FAILED: nothing was checked."
    return f"{'Passed' if report.passed else 'FAILED'}: {', '.join(counts)}."


def _inputs(requests: list[Json]) -> list[str]:
    first, *offers = requests
    cost = first["cost"]
    lines = _row("cost", _cut(f"g({', '.join(cost['resources'])}) = {cost['expression']}"))
    items = first.get("items", [offer["item"] for offer in offers])
    if "items" in first or offers:
        rows = [f"{e['id']}: value {e['value']}, size {_json(e['size'])}" for e in items]
        if len(rows) > _MOST_ITEMS:
            rows[3:-3] = [f"... {len(rows) - 6:,} more, which are in the saved file"]
        lines += [_line("items" * (k == 0), row) for k, row in enumerate(rows or ["none"])]
    for name, node in first.items():
        if name not in ("op", "cost", "items"):
            lines += _row(name, _cut(_json(node)))
    return lines


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_FIELD else text[:_LONGEST_FIELD] + " ..."


def _row(label: str, text: str) -> list[str]:
    parts = textwrap.wrap(inert(text), _WIDTH - _LABEL - 3, break_on_hyphens=False)
    return [_line(label * (k == 0), part) for k, part in enumerate(parts)]


def _line(label: str, text: str) -> str:
    return f"  {label:<{_LABEL}} {inert(text)}"


def inert(text: str) -> str:
    """One line, with an escape for each character that a terminal acts on or XML forbids."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def _json(node: Any) -> str:
    return json.dumps(_plain_data(node), ensure_ascii=False)


def _plain_data(node: Any) -> Any:
    """Replies are read exactly, so they hold Fractions."""
    if isinstance(node, Shape):
        return node._asdict()
    if isinstance(node, dict):
        return {key: _plain_data(child) for key, child in node.items()}
    if isinstance(node, list):
        return [_plain_data(child) for child in node]
    if isinstance(node, Fraction):
        return float(node) if abs(node) < 1e300 else rational_text(node)
    return node
