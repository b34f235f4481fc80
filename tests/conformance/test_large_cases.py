"""Large cases are sent only on request, pass right programs, and catch mistakes of size.

This is a part of `make large-cases`, on one seed.
"""

import json
import runpy
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from convex_profit import InputError, conformance
from convex_profit.conformance import assert_conforms, examiner, from_function, report_text, verify
from convex_profit.conformance.cases import build, planned_cases
from convex_profit.conformance.wire.connection import Connection
from convex_profit.conformance.wire.declaration import Declaration, Rules
from convex_profit.conformance.wire.protocol import CONSTRAINTS, Shape
from tests.conformance.large_trials import first_fault
from tests.conformance.size_mistakes import LATER_SIZE_MISTAKES, REPORTED, SIZE_MISTAKES, TEMPLATE

Template = runpy.run_path(str(TEMPLATE))["NumpyImplementation"]


class Small:
    """It declares no sizes, and is wrong past 100 items and past 8 resources."""

    costs, constraints, tolerance = ["quadratic"], ["none"], 1e-9

    def profit(self, cost, items):
        return Template().profit(cost, items[:100])

    def gradient(self, cost, load):
        return Template().gradient(cost, load[:8] + [0] * len(load[8:]))


# A run under each type of constraint takes seconds, so only the reported mistakes get runs here.
QUICK = [each for each in SIZE_MISTAKES + LATER_SIZE_MISTAKES if each.op not in ("online", "run")]


@pytest.mark.parametrize("mistake", REPORTED + QUICK, ids=lambda mistake: mistake.name)
def test_a_mistake_of_size_is_caught(mistake, tmp_path):
    assert first_fault(mistake.implementation(tmp_path), [mistake.op], 0).startswith("wrong answer")


def test_every_mistake_of_size_can_be_seeded():
    right = TEMPLATE.read_text(encoding="utf-8")
    assert all(each.source != right for each in SIZE_MISTAKES + LATER_SIZE_MISTAKES)


def test_without_a_request_the_cases_are_small_and_the_report_says_so():
    report = verify(Small)
    assert report.passed
    assert "The largest cases had 70 items and 4 resources.\nFor larger ones" in report_text(report)


@pytest.mark.parametrize(
    ("limits", "largest"),
    [
        ({"max_items": 100}, Shape(100, 4)),
        ({"max_resources": 8}, Shape(70, 8)),
        ({"max_items": 5, "max_resources": 2}, Shape(5, 2)),
    ],
)
def test_no_case_is_larger_than_what_is_declared(limits, largest):
    as_attributes = verify(type("Declared", (Small,), limits), ops=["profit"])
    overridden = verify(
        type("Bold", (Small,), dict.fromkeys(limits, 999)), ops=["profit"], **limits
    )
    for report in (as_attributes, overridden):
        assert (report.passed, report.checks[0].largest) == (True, largest)


def test_a_large_failure_says_from_what_size_it_appears_and_replays(tmp_path, monkeypatch):
    for name in ("SHRINK_SECONDS", "TOTAL_SHRINK_SECONDS"):  # A slow machine must not matter.
        monkeypatch.setattr(examiner, name, 600)
    report = verify(Small, max_items=10**6, max_resources=64)
    profit, gradient = report.failures
    assert (profit.large.smallest, gradient.large.smallest) == (Shape(101, 1), Shape(0, 9))
    conformance.save_failures(report, tmp_path, "mine:Small")
    text = report_text(report)
    assert "it appears from 101 items and 1 resource" in text
    assert text.count("\n") < 90
    document = json.loads(json.dumps(conformance.report_json(report)))
    assert document["checks"][0]["failure"]["large"]["smallest"] == {"items": 101, "resources": 1}
    assert not conformance.replay(profit.file, Small).passed
    assert conformance.replay(profit.file, Template).passed


def test_a_function_asks_for_large_cases_by_keywords_or_attributes():
    def mine(values):
        return []

    by_keywords = Connection(from_function(mine, max_items=500, max_resources=6), 1).hello()
    mine.max_items, mine.max_resources = 500, 6
    assert Connection(mine, 1).hello() == by_keywords
    assert (by_keywords.max_items, by_keywords.max_resources) == (500, 6)


@pytest.mark.parametrize("limit", [0, 2.5, True, "many"])
def test_a_limit_must_be_a_positive_whole_number(limit):
    with pytest.raises(InputError, match="max_items must be a whole number"):
        verify(Small, max_items=limit)
    (failure,) = verify(type("Odd", (Small,), {"max_resources": limit})).failures
    assert (failure.op, "max_resources" in failure.problem) == ("hello", True)


@pytest.mark.parametrize(
    ("costs", "kinds", "tolerance", "rules", "limits"),
    [
        (["quadratic"], ["none"], 0, Rules(), (90, 6)),
        (["power"], ["none"], Fraction(1, 1000), Rules(), (90, 6)),
        (["any"], ["graphic"], Fraction(1, 10**6), Rules(None, Fraction(1000)), (90, None)),
        (["polynomial"], CONSTRAINTS, Fraction(1, 10**12), Rules("first-fit"), (None, 16)),
    ],
)
def test_every_large_case_can_be_built_for_other_declarations(
    costs, kinds, tolerance, rules, limits
):
    declaration = Declaration("", conformance.OPS, costs, kinds, tolerance, rules, *limits)
    for op in ("fopt", "classifier", "run"):
        large = [each for each in planned_cases(op, declaration, 0) if each.shape]
        assert large
        assert [each for each in large if build(each, declaration, 0) is None] == []


def test_an_operation_that_is_asked_for_must_be_offered(tmp_path):
    report = verify(Small, ops=["gradient", "learn"])
    assert [(each.op, each.kind) for each in report.failures] == [("learn", "not offered")]
    assert ElementTree.fromstring(conformance.report_junit(report))[0].get("failures") == "1"
    conformance.save_failures(report, tmp_path, "mine:Small")
    assert not list(tmp_path.iterdir())
    with pytest.raises(AssertionError, match="asked for, but could not be checked: not declared"):
        assert_conforms(Small, ops=["gradient", "learn"])
    no_constraint = type("NoConstraint", (Template,), {"constraints": []})
    assert not verify(no_constraint, ops=["gradient", "fopt"]).passed
