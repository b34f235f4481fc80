"""Take each vector to its outcome: checked, not checked, or failed. This file must be trusted."""

import json
from collections.abc import Sequence
from enum import Enum
from pathlib import Path
from random import Random
from typing import NamedTuple

from . import search
from .coq import Term, verdicts
from .reading import Malformed, Vector
from .translation import NotCovered, read_answers, read_request


class Status(Enum):
    CHECKED = "checked"
    NOT_CHECKED = "not checked"
    FAILED = "failed"


class Outcome(NamedTuple):
    vector: Vector
    status: Status
    reason: str = ""


def certify(vectors: Sequence[Vector], build: Path) -> list[Outcome]:
    """The outcome of each vector, by the checker that is compiled in `build`.

    Only a request can excuse a vector from the check. After that, all but a pass is a failure.
    """
    prepared = [_prepare(vector) for vector in vectors]
    pairs = [pair for work in prepared if not isinstance(work, Outcome) for pair in work]
    results = iter(verdicts(build, pairs))
    return [
        work if isinstance(work, Outcome) else _judged(vector, [next(results) for _ in work])
        for vector, work in zip(vectors, prepared, strict=True)
    ]


def _prepare(vector: Vector) -> Outcome | list[tuple[Term, Term]]:
    """What to ask Coq, or the outcome if there is nothing to ask."""
    try:
        request = read_request(vector)
        certificate = search.certificate(request)
        return [(claim, certificate) for claim in read_answers(request, vector.answers)]
    except NotCovered as reason:
        return Outcome(vector, Status.NOT_CHECKED, str(reason))
    except Malformed as fault:
        return Outcome(vector, Status.FAILED, str(fault))
    except ArithmeticError:
        return Outcome(vector, Status.FAILED, "the search found no certificate")


def _judged(vector: Vector, results: list[bool]) -> Outcome:
    if results and all(results):
        return Outcome(vector, Status.CHECKED)
    listed = json.dumps(vector.answers, ensure_ascii=False)
    return Outcome(vector, Status.FAILED, f"Coq does not confirm the answers {listed}")


def certify_sample(vectors: Sequence[Vector], build: Path, size: int, seed: int) -> list[Outcome]:
    """Try at most `size` vectors of each operation, and count the others as not checked."""
    drawn, outcomes = [], []
    for op in dict.fromkeys(vector.heading["op"] for vector in vectors):
        group = [vector for vector in vectors if vector.heading["op"] == op]
        Random(f"{seed} {op}").shuffle(group)
        drawn += group[:size]
        outcomes += [Outcome(v, Status.NOT_CHECKED, "it was not drawn") for v in group[size:]]
    return certify(drawn, build) + outcomes
