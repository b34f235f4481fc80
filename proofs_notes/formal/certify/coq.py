"""Build and audit the checker, write data as Coq terms, and run them. This file must be trusted."""

import fcntl
import os
import re
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..check import HERE as FORMAL
from ..check import ProofError, assumptions, compile_coq, run

BUILD = FORMAL.parents[1] / "build" / "certify"

_BATCH = 150

# Only Claims is imported, so no name or notation of a proof file can change what a vector says.
_PREAMBLE = """\
Require ConvexProfit.certify.Soundness.
Require Import ConvexProfit.certify.Claims.
"""
_CHECK = "ConvexProfit.certify.Soundness.check"


class Term:
    """A constructor and its arguments. The name is a literal of this package."""

    def __init__(self, name: str, *arguments: Any) -> None:
        self.name, self.arguments = name, arguments


class Positive(int):
    """Coq's `positive`. A plain int is a `nat`."""


def write(data: Any) -> str:
    """The data as a Coq term. There is no case for a text, so none can become code."""
    match data:
        case Term():
            return f"({' '.join([data.name, *map(write, data.arguments)])})"
        case bool():
            return "true" if data else "false"
        case Positive():
            return f"{data:d}%positive"
        case int():
            return f"{data:d}%nat"
        case Fraction():
            return f"(Qmake ({data.numerator:#x}) {data.denominator:#x})"
        case tuple():
            return f"({', '.join(map(write, data))})"
        case list():
            return f"({' :: '.join([*map(write, data), 'nil'])})%list"
    raise TypeError(f"{type(data).__name__} has no Coq term")


def build_checker(build: Path, source: Path = FORMAL) -> set[str]:
    """Compile what has changed, and audit the soundness theorem. Return the axioms that it uses."""
    needed = run(source, "coqdep", "-Q", ".", "ConvexProfit", "-sort", "certify/Soundness.v")
    files = {os.path.normpath(name): source / name for name in needed.split()}
    build.mkdir(parents=True, exist_ok=True)
    with (build / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        compile_coq(files, build)
        ours = [name for name in files if name.startswith("certify/")]
        return assumptions(build, [f"certify.{Path(name).stem}" for name in ours])


def verdicts(build: Path, pairs: Sequence[tuple[Term, Term]]) -> list[bool]:
    """What `check` says of each pair of a `test_vector` and a certificate."""
    batches = [pairs[start : start + _BATCH] for start in range(0, len(pairs), _BATCH)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = pool.map(lambda batch: _evaluate(build, batch), batches)
        return [verdict for result in results for verdict in result]


def _evaluate(build: Path, pairs: Sequence[tuple[Term, Term]]) -> list[bool]:
    lines = [f"Eval vm_compute in {_CHECK} {write(v)} {write(c)}.\n" for v, c in pairs]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Batch.v").write_text(_PREAMBLE + "".join(lines), encoding="utf-8")
        library = ("-Q", str(build.resolve()), "ConvexProfit")
        output = run(Path(folder), "coqc", "-q", "-noglob", *library, "Batch.v")
    words = re.findall(r"= (true|false)\s+: bool\b", output)
    if len(words) != len(pairs):
        raise ProofError(f"Coq gave {len(words)} verdicts on {len(pairs)} answers:\n{output}")
    return [word == "true" for word in words]
