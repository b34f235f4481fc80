"""Failures as files, so that one command tries them again."""

import hashlib
import json
import os
import shlex
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from convex_profit import limits
from convex_profit._io.files.outputs import check_outputs, program_files
from convex_profit.conformance.reports.rendering import failure_json
from convex_profit.conformance.reports.results import Report
from convex_profit.conformance.wire.case import Case, case_from_requests, field, whole_number
from convex_profit.conformance.wire.protocol import Json
from convex_profit.errors import ConvexProfitError, InputError, LimitError
from convex_profit.model.files import loads, write_atomic

FORMAT = 1


class Saved(NamedTuple):
    """What a replay needs of a failure."""

    before: list[Case]
    case: Case
    scenario: str
    seed: int


def save_failures(
    report: Report, folder: str | os.PathLike[str], target: Sequence[str] | str
) -> None:
    """Write each failure that has a case to a file of its own, and set its `file` and `replay`.

    The file is named after the case, so it never replaces that of another. It holds no command:
    a replay runs only the `target` that is written on its own command line.
    """
    words = ["--python", target] if isinstance(target, str) else ["--", *map(str, target)]
    for failure in report.failures:
        if failure.op == "hello" or not failure.requests:
            continue
        digest = hashlib.sha256(json.dumps([failure.before, failure.requests]).encode())
        path = Path(folder) / f"{failure.op}-{digest.hexdigest()[:8]}.json"
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {path.parent}: {error.strerror}") from None
        check_outputs({"a failure": path}, program_files(target))
        document: Json = {"format": FORMAT, "seed": report.seed, "tolerance": report.tolerance}
        document |= {"inner": report.inner, "line_2_factor": report.line_2_factor}
        document |= {k: v for k, v in failure_json(failure).items() if k not in ("file", "replay")}
        write_atomic(path, json.dumps(document, indent=None if failure.large else 1) + "\n")
        failure.file = str(path)
        failure.replay = shlex.join(["convex-profit", "verify", "--replay", str(path), *words])


def read_failure(path: str | os.PathLike[str]) -> Saved:
    """Return the cases of a failure file; `InputError` if it is none."""
    try:
        with open(path, "rb") as file:
            content = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(content) > limits.FILE_BYTES:
        raise LimitError(f"{path} is past the limit of {limits.FILE_BYTES} bytes")
    try:
        document = loads(content)
        if (version := whole_number(document, "format")) != FORMAT:
            raise InputError(f"this version reads format {FORMAT}, not format {version}")
        before = field(document, "before")
        if not isinstance(before, list):
            raise InputError("before: expected a list")
        *earlier, case = map(_case, [*before, field(document, "requests")])
        case = replace(case, large=document.get("large") is not None)
        return Saved(earlier, case, str(document.get("aim")), whole_number(document, "seed"))
    except ConvexProfitError as error:
        raise type(error)(f"{path} is no failure file: {error}") from None


def _case(requests: object) -> Case:
    if not isinstance(requests, list) or not requests or not isinstance(requests[0], dict):
        raise InputError("expected a list of requests")
    return case_from_requests(requests)
