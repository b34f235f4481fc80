"""One row for each statement: what ran, and whether that is enough."""

from dataclasses import dataclass, field

from properties.statements import STATEMENTS

MINIMUM = 50
"""Distinct non-trivial cases that each statement needs in a full run."""


@dataclass
class Row:
    outcomes: set = field(default_factory=set)
    cases: set = field(default_factory=set)
    nontrivial: set = field(default_factory=set)
    tightest: float | None = None

    def add(self, outcome, cases):
        """Take in one test's outcome, and the cases that it recorded."""
        self.outcomes.add(outcome)
        for digest, nontrivial, tightness in cases:
            self.cases.add(digest)
            if nontrivial:
                self.nontrivial.add(digest)
            if tightness is not None:
                self.tightest = max(tightness, self.tightest or 0.0)

    def status(self, full):
        """The word "passed", or what is wrong."""
        if not self.outcomes:
            return "NO PROPERTY"
        if "failed" in self.outcomes:
            return "FAILED"
        if "skipped" in self.outcomes:
            return "SKIPPED"
        return "TOO FEW CASES" if full and len(self.nontrivial) < MINIMUM else "passed"


class Scoreboard:
    """A full run shows every statement; a partial one shows those that it touched."""

    def __init__(self):
        self.rows = {number: Row() for number in STATEMENTS}
        self.full = False

    def shown(self):
        return {number: row for number, row in self.rows.items() if self.full or row.outcomes}

    def short(self):
        """The numbers of the statements shown that did not pass."""
        return [number for number, row in self.shown().items() if row.status(self.full) != "passed"]

    def document(self):
        """The scoreboard as JSON."""
        rows = {
            number: {
                "passed": row.status(self.full) == "passed",
                "cases": len(row.cases),
                "nontrivial": len(row.nontrivial),
                "tightest": None if row.tightest is None else float(f"{row.tightest:.6g}"),
                "kind": STATEMENTS[number].kind,
                "name": STATEMENTS[number].name,
                "status": row.status(self.full).lower(),
            }
            for number, row in self.shown().items()
        }
        return {"statements": rows, "full": self.full}

    def lines(self):
        """The scoreboard for a terminal."""
        layout = "{:<14}{:<37}{:>6}{:>12}{:>9}  {}".format
        yield layout("statement", "", "cases", "non-trivial", "tightest", "").rstrip()
        for number, row in self.shown().items():
            _, kind, name = STATEMENTS[number]
            tightest = "-" if row.tightest is None else f"{row.tightest:.3g}"
            counts = len(row.cases), len(row.nontrivial)
            yield layout(f"{kind} {number}", name, *counts, tightest, row.status(self.full))
        total = len(self.shown())
        passed = f"{total - len(self.short())} of {total} statements passed"
        if self.full:
            yield f"{passed}, each with at least {MINIMUM} distinct non-trivial cases"
        else:
            yield f"{passed} (a partial run, which asks for no minimum of cases)"
