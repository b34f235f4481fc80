"""The verifier's cases as files, for those who want no Python in their CI."""

import json
import os
from collections import Counter
from fractions import Fraction
from importlib import resources
from itertools import islice
from pathlib import Path
from typing import Any

from convex_profit._io.files.outputs import check_folder, check_outputs
from convex_profit.conformance.cases import build, planned_cases
from convex_profit.conformance.wire.case import cost_classes
from convex_profit.conformance.wire.declaration import (
    FIRST_FIT,
    PAPER,
    Declaration,
    Rules,
    read_rules,
)
from convex_profit.conformance.wire.operations import OPS, RUNS, statement_of, takes
from convex_profit.conformance.wire.protocol import CONSTRAINTS, COSTS, VERSION, Json
from convex_profit.errors import InputError
from convex_profit.model.files import write_atomic

FORMAT = 1
SCHEMA = "vectors.schema.json"

TOLERANCE = Fraction(1, 10**6)
"""No comparison that decides a listed answer lies within this."""

_MOST_ANSWERS = 100


def write_vectors(
    folder: str | os.PathLike[str],
    seed: int = 0,
    *,
    inner: str | None = None,
    line_2_factor: float | Fraction | str = 12,
) -> dict[str, int]:
    """Write one file of vectors for each operation, and their JSON Schema; return the counts.

    The same version and seed give the same bytes. Each vector holds its requests, all of its
    right answers, and the mistake that it is built to catch. `inner` and `line_2_factor` are as in
    the reply to `hello`, but the vectors of `run` always assume first fit. Earlier vectors in the
    folder are replaced. If any other file has one of their names, nothing is written.
    """
    asked = read_rules(inner, line_2_factor)
    path = Path(folder)
    _prepare(path)
    write_atomic(path / SCHEMA, resources.files(__package__).joinpath(SCHEMA).read_bytes())
    counts = {}
    for op in OPS:
        rules = _rules_of(op, asked)
        vectors = vectors_of(op, seed, rules)
        heading = {
            "$schema": SCHEMA,
            "format": FORMAT,
            "protocol": VERSION,
            "op": op,
            "seed": seed,
            "tolerance": float(TOLERANCE),
            **rules.declared(),
            "statement": statement_of(op)._asdict(),
        }
        # One vector to a line, so that a change reads well as a diff.
        lines = ",\n".join(map(json.dumps, vectors))
        write_atomic(
            path / f"{op}.json", f'{json.dumps(heading)[:-1]}, "vectors": [\n{lines}\n]}}\n'
        )
        counts[op] = len(vectors)
    return counts


def _prepare(folder: Path) -> None:
    """Make the folder, and raise `InputError` unless writing the vectors there loses nothing."""
    check_folder("vectors", folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    files = {name: folder / name for name in (SCHEMA, *(f"{op}.json" for op in OPS))}
    check_outputs(files)
    for file in files.values():
        if file.exists() and not _is_ours(file):
            raise InputError(f"{file} is no file of vectors, and would be lost; use another folder")


def _is_ours(file: Path) -> bool:
    """Whether this file is empty, or begins as the schema or a file of vectors does."""
    try:
        if not file.is_file():
            return False
        with file.open("rb") as stream:
            start = stream.read(200)
    except OSError:
        return False
    return not start or SCHEMA.encode() in start or b'"convex-profit test vectors' in start


def _rules_of(op: str, asked: Rules) -> Rules:
    """Those that bear on this operation. `run` has no seed, and first fit needs none."""
    inner = {"online": asked.inner, "run": FIRST_FIT}.get(op)
    return Rules(inner, asked.line_2_factor) if op in ("learn", *RUNS) else PAPER


def vectors_of(op: str, seed: int, rules: Rules = PAPER) -> list[Json]:
    declaration = Declaration("vectors", OPS, COSTS, CONSTRAINTS, TOLERANCE, rules)
    vectors = []
    numbers: Counter[str] = Counter()
    for planned in planned_cases(op, declaration, seed):
        # An exact tie in a run, or at the target of line 2, tells nothing at a tolerance.
        trial = None if planned.scenario.exact_only else build(planned, declaration, seed)
        if trial is None:
            continue
        every = islice(trial.expectation.every(), _MOST_ANSWERS + 1)
        answers = [_in_floats(answer) for answer in every]
        if len(answers) > _MOST_ANSWERS:
            continue
        numbers[planned.scenario.name] += 1
        classes = cost_classes(trial.case.cost)
        vectors.append(
            {
                "id": f"{op}/{planned.scenario.name}/{numbers[planned.scenario.name]}",
                "catches": planned.scenario.catches,
                "costs": [name for name in COSTS if name in classes],
                "constraint": trial.case.kind if takes(op, "constraint") else None,
                "requests": trial.case.requests(),
                "answers": answers,
            }
        )
    return vectors


def _in_floats(answer: Json) -> Json:
    """Write each "p/q" as a plain number, which every language reads."""

    def plain(node: Any) -> Any:
        if isinstance(node, list):
            return [plain(entry) for entry in node]
        return float(Fraction(node)) if isinstance(node, str) else node

    return {k: plain(node) if k in ("value", "prices") else node for k, node in answer.items()}
