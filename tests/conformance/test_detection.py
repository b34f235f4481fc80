"""The verifier passes right programs, and catches wrong ones on small inputs."""

import shutil
import sys
from functools import cache

import pytest

from convex_profit.conformance import OPS, checking, examiner, verify
from tests.conformance.mistakes import EXAMPLES, MISTAKES

# Each seeded program declares the same, and so is sent the same cases.
build_once = cache(checking.build)

# Mistakes that no input of four items shows.
LARGER = {
    "16 items at most": 17,
    "at most eight items": 9,
    "fopt of ten items": 11,
    "union without roots": 5,
    "μ among the first four": 7,
}


@pytest.mark.parametrize(
    ("command", "tolerance", "limits"),
    [
        pytest.param([sys.executable, "-m", "convex_profit", "serve"], 0, {}, id="serve"),
        pytest.param([sys.executable, EXAMPLES / "numpy_implementation.py"], 1e-9, {}, id="numpy"),
        pytest.param(
            ["node", EXAMPLES / "node_implementation.js"],
            1e-9,
            {"max_items": 70, "max_resources": 6},
            id="node",
            marks=pytest.mark.skipif(not shutil.which("node"), reason="needs Node.js"),
        ),
    ],
)
def test_right_programs_pass_every_operation(command, tolerance, limits):
    report = verify(command, timeout=120, **limits)
    assert report.failures == []
    assert {check.op: check.status for check in report.checks} == dict.fromkeys(OPS, "passed")
    assert report.tolerance == tolerance
    assert not [note for check in report.checks for note in check.notes if "no fair" in note]


def test_the_mistakes_cover_every_operation():
    assert {mistake.op for mistake in MISTAKES} == set(OPS)


@pytest.mark.parametrize("mistake", MISTAKES, ids=lambda mistake: mistake.name)
def test_a_seeded_mistake_is_caught_and_shrunk(mistake, tmp_path, monkeypatch):
    for name in ("SHRINK_SECONDS", "TOTAL_SHRINK_SECONDS"):  # A slow machine must not matter.
        monkeypatch.setattr(examiner, name, 600)
    monkeypatch.setattr(checking, "build", build_once)
    (failure,) = verify(mistake.implementation(tmp_path), ops=[mistake.op]).failures
    first, *offers = failure.requests
    assert failure.kind in ("wrong answer", "error")
    assert failure.repeatable
    if failure.aim != "sample-size":
        assert len(first.get("items", offers)) <= LARGER.get(mistake.name, 4)
