"""One row for each statement: what ran, and whether that is enough."""

from dataclasses import dataclass, field

from properties.statements import STATEMENTS

NONTRIVIAL, INSTANCES = 50, 30
"""What each statement needs in a full run on our own inputs, beside a refuted control."""


@dataclass
class Row:
    faults: list = field(default_factory=list)
    skips: list = field(default_factory=list)
    tests: int = 0
    controls: int = 0
    cases: set = field(default_factory=set)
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
        for case, instance, nontrivial, tightness in cases:
            self.cases.add(case)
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

    def verdict(self, full, yours):
        """The status, and the reason for any but "passed"."""
        if self.faults:
            return "failed", self.faults[0]
        if yours:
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

    def __init__(self, yours):
        self.rows = {number: Row() for number in STATEMENTS}
        self.full, self.yours = False, yours

    def document(self):
        """The scoreboard as JSON."""
        rows = {n: self._entry(n, row) for n, row in self.rows.items() if self.full or row.tests}
        return {"statements": rows, "full": self.full}

    def count(self, status):
        return sum(row["status"] == status for row in self.document()["statements"].values())

    def lines(self):
        """The scoreboard for a terminal. The last line sums it up."""
        rows = self.document()["statements"]
        columns = ["cases", "nontrivial", "instances", "tightest", "searched", "controls"]
        columns = ["cases", "nontrivial", "tightest"] if self.yours else columns

        def line(statement, name, cells, status):
            figures = "".join(f"{c:>{len(k) + 1}}" for c, k in zip(cells, columns, strict=True))
            return f"{statement:<14}{name:<36}{figures}  {status}".rstrip()

        yield line("statement", "", columns, "")
        for number, row in rows.items():
            status = "FAILED" if row["status"] == "failed" else row["status"]
            status += f": {row['reason']}" if row["reason"] else ""
            if self.yours and row["passed"] and not row["nontrivial"]:
                status += ", but on trivial cases only"
            yield line(
                f"{row['kind']} {number}", row["name"], [_cell(row[k]) for k in columns], status
            )
        passed = f"{self.count('passed')} of {len(rows)} statements passed"
        if self.yours:
            failed, skipped = self.count("failed"), self.count("not applicable")
            yield f"{passed} on your input, {failed} failed and {skipped} did not apply"
        elif self.full:
            needs = f"{NONTRIVIAL} non-trivial cases, {INSTANCES} instances and a refuted control"
            yield f"{passed}, each with at least {needs}"
        else:
            yield f"{passed} (a partial run, which asks for no minimum)"

    def _entry(self, number, row):
        status, reason = row.verdict(self.full, self.yours)
        return {
            "passed": status == "passed",
            "cases": len(row.cases),
            "nontrivial": len(row.nontrivial),
            "tightest": row.tightest(by_hand=True),
            "kind": STATEMENTS[number].kind,
            "name": STATEMENTS[number].name,
            "status": status,
            "reason": reason,
            "instances": len(row.instances),
            "searched": row.tightest(by_hand=False),
            "controls": row.controls,
        }


def _cell(figure):
    return "-" if figure is None else f"{figure:.3g}" if isinstance(figure, float) else figure
