import io
import json
import runpy

import jsonschema
import pytest

from convex_profit.conformance import OPS, serve, write_vectors
from convex_profit.conformance.cases import plan
from convex_profit.conformance.vectors import vectors_of
from convex_profit.conformance.wire.objects import answer_line
from tests.conformance.mistakes import EXAMPLES, MISTAKES


def is_passed(implementation, vector, tolerance):
    """The rule that docs/protocol.md gives for a vector."""
    first, *offers = vector["requests"]
    actual = json.loads(answer_line(implementation, json.dumps(first)))
    if first["op"] == "start":
        replies = [json.loads(answer_line(implementation, json.dumps(each))) for each in offers]
        pairs = zip(offers, replies, strict=True)
        actual["accepted"] = [each["item"]["id"] for each, reply in pairs if reply.get("accept")]

    def same(key, right):
        if key in ("items", "accepted"):
            return set(actual[key]) == set(right)
        if right is None:
            return actual[key] is None
        return actual[key] == pytest.approx(right, rel=tolerance, abs=tolerance)

    return "error" not in actual and any(
        all(same(*pair) for pair in answer.items()) for answer in vector["answers"]
    )


def test_written_vectors_fit_their_schema_and_tell_right_from_wrong(tmp_path):
    counts = write_vectors(tmp_path)
    schema = json.loads((tmp_path / "vectors.schema.json").read_text(encoding="utf-8"))
    files = {op: json.loads((tmp_path / f"{op}.json").read_text()) for op in OPS}

    def passes(implementation, op):
        tolerance = files[op]["tolerance"]
        declared = (v for v in files[op]["vectors"] if set(v["costs"]) & set(implementation.costs))
        return all(is_passed(implementation, vector, tolerance) for vector in declared)

    right = runpy.run_path(str(EXAMPLES / "numpy_implementation.py"))["NumpyImplementation"]
    for op, document in files.items():
        jsonschema.validate(document, schema)
        assert len({vector["id"] for vector in document["vectors"]}) == counts[op]
        assert passes(right(), op), op
    missed = [m for m in MISTAKES if passes(m.implementation(tmp_path)(), m.op)]
    # No vector can test the law of a random draw, or an error within its tolerance.
    assert [m.name for m in missed if "binomial" not in m.old] == ["single precision"]


def test_vectors_state_the_rules_that_they_assume(tmp_path, monkeypatch):
    few = [
        scenario for scenario in plan.SCENARIOS if scenario.name in ("target", "uniform-rank-binds")
    ]
    monkeypatch.setattr(plan, "SCENARIOS", few)
    write_vectors(tmp_path, inner="first-fit", line_2_factor=8)
    schema = json.loads((tmp_path / "vectors.schema.json").read_text(encoding="utf-8"))
    paper = runpy.run_path(str(EXAMPLES / "numpy_implementation.py"))["NumpyImplementation"]
    variant = type("Variant", (paper,), {"line_2_factor": 8})

    for op, inner in [("learn", None), ("online", "first-fit"), ("run", "first-fit")]:
        document = json.loads((tmp_path / f"{op}.json").read_text())
        jsonschema.validate(document, schema)
        assert (document.get("inner"), document["line_2_factor"]) == (inner, 8)
        vectors = document["vectors"]
        assert {len(v["answers"]) for v in vectors if "rank-binds" in v["id"]} == {1}
        assert all(is_passed(variant(), vector, 1e-6) for vector in vectors)
        assert not all(is_passed(paper(), vector, 1e-6) for vector in vectors)


def test_a_seed_decides_the_vectors():
    assert vectors_of("curve", 1) == vectors_of("curve", 1) != vectors_of("curve", 2)


@pytest.mark.parametrize(
    "line",
    [
        b"nonsense",
        b"[]",
        b'{"op": "fly"}',
        b'{"op": "offer"}',
        b'{"op": "gradient", "cost": {"resources": ["z"], "expression": "z^2"}, "load": [1, 2]}',
        b'{"op": "curve", "cost": {"resources": ["z"], "expression": "z"}, "level": 1}',
    ],
)
def test_the_server_answers_a_bad_request_and_goes_on(line):
    serve(io.BytesIO(line + b'\n{"op": "hello"}\n'), replies := io.BytesIO())
    error, hello = map(json.loads, replies.getvalue().splitlines())
    assert (list(error), hello["tolerance"]) == (["error"], 0)
