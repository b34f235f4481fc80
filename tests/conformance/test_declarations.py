"""What a program declares decides what it is held to, and the report says what that was."""

import io
import json
import runpy
from xml.etree import ElementTree

import pytest

from convex_profit import conformance
from convex_profit.conformance import report_json, report_junit, report_text, verify
from tests.conformance.mistakes import ENUMERATING

Example = runpy.run_path(str(ENUMERATING))["NumpyImplementation"]


class Idle:
    costs, constraints, tolerance = ["quadratic"], ["uniform"], 1e-9

    def run(self, cost, items, constraint, sample_size):
        return []


def formats(report):
    """The text with its lines joined, the JSON, and the JUnit suite."""
    suite = ElementTree.fromstring(report_junit(report)).find("testsuite")
    return " ".join(report_text(report).split()), json.loads(json.dumps(report_json(report))), suite


def test_every_report_says_where_only_safety_was_checked():
    text, data, suite = formats(verify(Idle))
    check = data["checks"][-1]
    tally = check["safety_only"]
    assert (check["status"], tally["cases"], tally["accepted"]) == ("passed", check["cases"], 0)
    assert tally["allowed"] > 100
    for said in (text, " ".join(check["notes"]), suite.findtext("*[@name='run']/system-out")):
        assert "only the four safety rules" in said
        assert f"accepted 0 of the {tally['allowed']} items" in said
    assert "only safety was checked in run. Passed" in text


def test_online_counts_what_it_accepts():
    class Once(Example):
        constraints, inner = ["uniform"], None
        taken = 0

        def offer(self, item):
            takes = not self.accepted and super().offer(item)
            Once.taken += takes
            return takes

    (check,) = (check for check in verify(Once, ops=["online"]).checks if check.cases)
    assert (check.status, check.safety_only.cases) == ("passed", check.cases)
    assert 0 < Once.taken == check.safety_only.accepted < check.safety_only.allowed


def test_first_fit_fails_a_program_that_takes_nothing(tmp_path):
    strict = type("Strict", (Idle,), {"inner": "first-fit"})
    report = verify(strict)
    assert "with first fit" in report.failures[0].problem
    assert report.checks[-1].safety_only is None

    conformance.save_failures(report, tmp_path, "mine:Strict")
    assert not conformance.replay(report.failures[0].file, strict).passed
    assert "only safety" in report_text(conformance.replay(report.failures[0].file, Idle))


def test_a_saved_constraint_with_fractions_replays(tmp_path):
    class Whole(Example):
        constraints = ("linear",)

        def opt(self, cost, items, constraint):
            whole = {id: list(map(int, row)) for id, row in constraint["vectors"].items()}
            return super().opt(cost, items, constraint | {"vectors": whole})

    report = verify(Whole, ops=["opt"])
    conformance.save_failures(report, tmp_path, "mine:Whole")
    (failure,) = report.failures
    assert "0.5" in json.dumps(failure.requests[0]["constraint"])
    assert conformance.replay(failure.file, Whole).failures[0].requests == failure.requests
    assert conformance.replay(failure.file, Example).passed


def variant(declared, used):
    class Variant:
        costs, constraints, tolerance, line_2_factor = ["quadratic"], ["none"], 1e-8, declared

        def __init__(self):
            # An `inner` of its own, which declares nothing.
            self.inner = type("Used", (Example,), {"line_2_factor": used})()
            self.learn, self.run = self.inner.learn, self.inner.run
            self.start, self.offer = self.inner.start, self.inner.offer

    return Variant


def test_every_report_names_a_variant():
    text, data, suite = formats(verify(variant(8, 8), ops=["learn", "run"]))
    assert (data["passed"], data["line_2_factor"], data["inner"]) == (True, 8, None)
    for said in (text, data["variant"], suite.find("*/property[@name='variant']").get("value")):
        assert "FOPT(L)/8d in line 2" in said
    assert "no fair case" not in text


@pytest.mark.parametrize(
    ("op", "declared", "used"), [("learn", 8, 12), ("online", 8, 9), ("run", 12, 8)]
)
def test_a_factor_other_than_the_declared_one_fails(op, declared, used):
    report = verify(variant(declared, used), ops=[op])
    assert report.failures[0].kind == "wrong answer"
    assert ("variant" in report_text(report).removeprefix("Variant")) == (declared != 12)


@pytest.mark.parametrize("base", [object, conformance.Implementation])
@pytest.mark.parametrize("own", [{}, {"run": lambda self: 1 / 0}, {"run": lambda *anything: 1 / 0}])
def test_an_object_is_not_held_to_a_run_that_it_does_not_offer(base, own):
    declared = {"costs": ["quadratic"], "constraints": ["none"], "tolerance": 1e-8}
    report = verify(type("Mine", (base,), {"profit": Example.profit, **declared, **own}))
    assert report.passed
    assert (report.checks[-1].op, report.checks[-1].reason) == ("run", "not declared")


def served(*requests, **options):
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    conformance.serve(io.BytesIO(lines.encode()), replies := io.BytesIO(), **options)
    return [json.loads(line) for line in replies.getvalue().splitlines()]


def test_the_server_follows_what_it_declares():
    """μ is 16, or 8 with the factor 8. Then c passes but loses money, and d has the one place."""
    rows = [("a", 16, 2), ("b", 1.5, 3 / 32), ("c", 90, 10), ("d", 9, 1), ("e", 20, 1)]
    items = [{"id": id, "value": value, "size": [size]} for id, value, size in rows]
    run = {"cost": {"resources": ["z"], "expression": "z^2"}, "sample_size": 2, "items": items}
    run["constraint"] = {"type": "partition", "groups": [{"items": list("cde"), "capacity": 1}]}
    requests = [{"op": "hello"}, run | {"op": "run"}, run | {"op": "learn", "items": items[:2]}]
    requests += [run | {"op": "start", "n": 5, "seed": 1}]
    requests += [{"op": "offer", "item": item} for item in items]

    hello, whole, mu, *_ = served(*requests)
    assert "run" in hello["ops"]
    assert not {"inner", "line_2_factor"} & set(hello)
    assert (whole, mu) == ({"items": ["e"]}, {"prices": [16]})

    hello, whole, mu, _, *offers = served(*requests, inner="first-fit", line_2_factor=8)
    assert (hello["inner"], hello["line_2_factor"]) == ("first-fit", 8)
    assert (whole, mu) == ({"items": ["d"]}, {"prices": [8]})
    assert [reply["accept"] for reply in offers] == [False, False, False, True, False]

    for size in (None, -1, 6, 1.5):
        assert "sample" in served(run | {"op": "run", "sample_size": size})[0]["error"]
