"""One row for each statement: what ran, and whether that is enough."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from properties.statements import ADDITIONS, STATEMENTS, TITLES

NOTES = Path(__file__).resolve().parents[2] / "proofs_notes"
NONTRIVIAL, INSTANCES = 50, 30
"""What each statement needs in a full run on our own inputs, beside a refuted control."""


@dataclass
class Row:
    faults: list = field(default_factory=list)
    skips: list = field(default_factory=list)
    tests: int = 0
    controls: int = 0
    cases: dict = field(default_factory=dict)
    """For each case, whether spec or the engine computed it."""
    nontrivial: set = field(default_factory=set)
    instances: set = field(default_factory=set)
    reached: set = field(default_factory=set)
    """(tightness, whether the case was non-trivial, whether it was built by hand)."""

    def add(self, outcome, kind, reason, cases):
        """Take in one test's outcome, its kind of version, and the cases that it recorded."""
        self.tests += 1
        if outcome == "skipped":
            self.skips.append(reason)
            return
        if outcome == "failed":
            self.faults.append("a control was not refuted" if kind == "control" else reason)
        elif kind == "control":
            self.controls += 1
        for case, instance, nontrivial, tightness, computed_by in cases:
            # Where two parts of a statement share a case, it is spec's only if it is so in both.
            if self.cases.get(case) != "engine":
                self.cases[case] = computed_by
            self.instances.add(instance)
            if nontrivial:
                self.nontrivial.add(case)
            if tightness is not None:
                self.reached.add((tightness, nontrivial, kind == "by hand"))

    def tightest(self, by_hand):
        """The closest that a case came to the bound. Without `by_hand`, such cases count as 0."""
        found = [
            tightness if by_hand or not built else 0.0
            for tightness, nontrivial, built in self.reached
            if nontrivial or not self.nontrivial
        ]
        return float(f"{max(found):.6g}") if found else None

    def verdict(self, full, user_input):
        """The status, and the reason for any but "passed"."""
        if self.faults:
            return "failed", self.faults[0]
        if user_input:
            if self.cases:
                return "passed", None
            return "not applicable", next(iter(self.skips), "no case could be made from this input")
        shortfalls = {
            "no property": not self.tests,
            "a test was skipped": self.skips,
            f"fewer than {NONTRIVIAL} non-trivial cases": full
            and len(self.nontrivial) < NONTRIVIAL,
            f"fewer than {INSTANCES} instances": full and len(self.instances) < INSTANCES,
            "no control": full and not self.controls,
        }
        reason = next((text for text, short in shortfalls.items() if short), None)
        return "failed" if reason else "passed", reason


class Scoreboard:
    """A full run shows every statement; a partial one shows those that it touched."""

    def __init__(self, user_input, wanted):
        self.rows = {number: Row() for number in TITLES}
        self.full, self.user_input = False, user_input
        # On the user's input, a statement that was asked for may have no test at all.
        self._shown_anyway = wanted if user_input else ()

    def entries(self, numbers=TITLES):
        """The rows of these statements, in the form that the JSON document has."""
        shown = (n for n in numbers if self.full or self.rows[n].tests or n in self._shown_anyway)
        return {n: self._entry(n) for n in shown}

    def document(self):
        """The scoreboard as JSON."""
        paper, additions = self.entries(STATEMENTS), self.entries(ADDITIONS)
        return {"statements": paper, "additions": additions, "full": self.full}

    def count(self, status, numbers=TITLES):
        return sum(row["status"] == status for row in self.entries(numbers).values())

    def lines(self):
        """The scoreboard for a terminal. The last line sums it up."""
        if paper := self.entries(STATEMENTS):
            yield from self._table("statement", paper)
            yield ""
        if additions := self.entries(ADDITIONS):
            yield from self._table("not in the paper: this project's additions", additions)
            yield ""
        pages = {row["notes"].rpartition("#")[0] for row in (paper | additions).values()}
        yield f"The proofs are in {pages.pop() if len(pages) == 1 else NOTES}"
        yield self._summary()

    def _table(self, heading, rows):
        columns = ["cases", "nontrivial", "instances", "tightest", "searched", "controls"]
        columns = ["cases", "nontrivial", "tightest"] if self.user_input else columns

        def line(title, cells, source, status):
            figures = "".join(f"{c:>{len(k) + 1}}" for c, k in zip(cells, columns, strict=True))
            return f"{title:<50}{figures}  {source:<21} {status}".rstrip()

        yield line(heading, columns, "computed by", "")
        for number, row in rows.items():
            status = "FAILED" if row["status"] == "failed" else row["status"]
            status += f": {row['reason']}" if row["reason"] else ""
            if self.user_input and row["passed"] and not row["nontrivial"]:
                status += ", but on trivial cases only"
            title, cells = f"{row['kind']} {number}", [_cell(row[k]) for k in columns]
            yield line(f"{title:<13} {row['name']}", cells, _sources(row["computed_by"]), status)

    def _summary(self):
        passed = " and ".join(
            f"{self.count('passed', numbers)} of {len(rows)} {noun} passed"
            for noun, numbers in (("statements", STATEMENTS), ("additions", ADDITIONS))
            if (rows := self.entries(numbers))
        )
        if self.user_input:
            failed, skipped = self.count("failed"), self.count("not applicable")
            return f"{passed} on your input, {failed} failed and {skipped} did not apply"
        if self.full:
            needs = f"{NONTRIVIAL} non-trivial cases, {INSTANCES} instances and a refuted control"
            return f"{passed}, each with at least {needs}"
        return f"{passed} (a partial run, which asks for no minimum)"

    def _entry(self, number):
        row, title = self.rows[number], TITLES[number]
        status, reason = row.verdict(self.full, self.user_input)
        sources = Counter(row.cases.values())
        return {
            "passed": status == "passed",
            "cases": len(row.cases),
            "nontrivial": len(row.nontrivial),
            "tightest": row.tightest(by_hand=True),
            "kind": title.kind,
            "name": title.name,
            "status": status,
            "reason": reason,
            "instances": len(row.instances),
            "searched": row.tightest(by_hand=False),
            "controls": row.controls,
            "computed_by": {k: sources[k] for k in ("spec", "engine") if sources[k]},
            "notes": str(NOTES / title.note),
        }


def _sources(counts):
    """Either "spec" or "engine", or the number of cases of each."""
    if len(counts) > 1:
        return ", ".join(f"{name} {count}" for name, count in counts.items())
    return next(iter(counts), "-")


def _cell(figure):
    return "-" if figure is None else f"{figure:.3g}" if isinstance(figure, float) else figure
