"""The command `python -m proofs_notes.formal.certify DIR`, and its report."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from ..check import ProofError, require_coq
from .checking import Outcome, Status, certify, certify_sample
from .coq import BUILD, build_checker
from .reading import Malformed, read_folder


def main(arguments: list[str] | None = None) -> None:
    options = _options(arguments)
    require_coq()
    try:
        vectors = read_folder(options.folder)
        axioms = build_checker(options.build)
        if options.sample is None:
            outcomes = certify(vectors, options.build)
        else:
            outcomes = certify_sample(vectors, options.build, options.sample, options.seed)
    except Malformed as error:
        sys.exit(f"error: {_printable(str(error))}")
    except (ProofError, OSError) as error:
        sys.exit(f"error: {error}")
    print("The checker is proved sound. The proof assumes only:", *sorted(axioms), sep="\n  ")
    print("", *map(_printable, _report(outcomes, options.list)), sep="\n")
    sys.exit(0 if _passed(outcomes) else 1)


def _options(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m proofs_notes.formal.certify",
        description="Have Coq check the answers in a folder written by `convex-profit vectors`.",
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--sample", type=int, metavar="N", help="try at most N vectors of each operation"
    )
    parser.add_argument("--seed", type=int, default=0, help="draws that sample; 0 by default")
    parser.add_argument("--list", action="store_true", help="name each vector that is not checked")
    parser.add_argument(
        "--build",
        type=Path,
        default=BUILD,
        metavar="DIR",
        help="where the checker is compiled; build/certify by default",
    )
    options = parser.parse_args(arguments)
    if options.sample is not None and options.sample < 1:
        parser.error("--sample must be at least 1")
    return options


def _passed(outcomes: list[Outcome]) -> bool:
    statuses = {outcome.status for outcome in outcomes}
    return Status.CHECKED in statuses and Status.FAILED not in statuses


def _report(outcomes: list[Outcome], by_name: bool) -> Iterator[str]:
    def row(name: str, *cells: object) -> str:
        return f"{name:<18}" + "".join(f"{cell:>13}" for cell in cells)

    counts = Counter((outcome.vector.heading["op"], outcome.status) for outcome in outcomes)
    yield row("operation", *(status.value for status in Status))
    for op in sorted({op for op, _ in counts}):
        yield row(op, *(counts[op, status] for status in Status))
    yield ""

    excused = Counter(o.reason for o in outcomes if o.status is Status.NOT_CHECKED)
    for reason, count in excused.most_common():
        yield f"{count:>5} not checked: {reason}"
        if by_name:
            yield from (f"        {o.vector.name}" for o in outcomes if o.reason == reason)
    failures = [outcome for outcome in outcomes if outcome.status is Status.FAILED]
    for vector, _, reason in failures:
        yield f"FAILED {vector.name}: {reason}"
    if excused or failures:
        yield ""

    checked = len(outcomes) - excused.total() - len(failures)
    totals = f"{checked} checked, {excused.total()} not checked"
    if _passed(outcomes):
        yield f"Passed: {totals}. Nothing is known of those that were not checked."
    elif failures:
        yield f"FAILED: {len(failures)} failed, {totals}."
    else:
        yield f"FAILED: Coq could check no answer; {totals}."


def _printable(line: str) -> str:
    """A vector's text must not start a line or steer the terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


if __name__ == "__main__":
    main()
