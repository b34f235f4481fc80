"""Bad folders, files and vectors get one line that says what is wrong. Nothing here runs Coq."""

import json
from fractions import Fraction

import pytest

from proofs_notes.formal.certify import __main__ as command
from proofs_notes.formal.certify.checking import Status, certify
from proofs_notes.formal.certify.coq import Term, write
from proofs_notes.formal.certify.reading import Vector

HEADING = {"format": 1, "protocol": 1, "op": "opt"}


def cost(*monomials):
    terms = [{"coefficient": c, "powers": powers} for c, *powers in monomials]
    return {"resources": ["x", "y"], "expression": "", "monomials": terms}


ITEM = {"id": "a", "value": 3, "size": [1, 0]}
REQUEST = {"op": "opt", "cost": cost((1, 2, 0), (1, 0, 2)), "items": [ITEM], "constraint": None}


@pytest.fixture
def error(monkeypatch):
    monkeypatch.setattr(command, "require_coq", lambda: None)

    def error(folder):
        with pytest.raises(SystemExit) as ending:
            command.main([str(folder)])
        [line] = ending.value.code.splitlines()
        return line

    return error


def outcome(answers=({"items": ["a"]},), **changes):
    [result] = certify([Vector("opt/1", HEADING, [REQUEST | changes], list(answers))], build=None)
    return result.status, result.reason


def test_a_folder_without_vectors_is_refused(error, tmp_path):
    (tmp_path / "file").touch()
    assert "cannot read the folder" in error(tmp_path / "missing\nfolder")
    assert "cannot read the folder" in error(tmp_path / "file")
    assert "has no vectors" in error(tmp_path)
    (tmp_path / "opt.json").mkdir()
    assert "opt.json: it is not a regular file" in error(tmp_path)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "it is not JSON"),
        (b'{"op": "opt", "vectors": [', "line 1 column 27"),
        (b'{"op": "\xff"}', "it is not JSON"),
        (b"[" * 100_000, "it is not JSON"),
        (b"[]", "not a file of vectors"),
        (b'{"op": "opt", "op": "run"}', "repeats the key 'op'"),
        (HEADING | {"format": 2, "vectors": []}, "only format 1"),
        (HEADING | {"op": [], "vectors": []}, "op must be a text"),
        (HEADING | {"vectors": {}}, "vectors must be a list"),
        (HEADING | {"vectors": [{"id": "a"}]}, "vector 1 needs"),
    ],
    ids=range(10),
)
def test_a_bad_file_is_refused_by_name(error, tmp_path, content, cause):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    (tmp_path / "opt.json").write_bytes(data)
    line = error(tmp_path)
    assert line.startswith(f"error: {tmp_path / 'opt.json'}: ")
    assert cause in line


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"answers": []}, "lists no answer"),
        ({"answers": [{"items": ["a", "a"]}]}, "'a' twice"),
        ({"answers": [{"items": [0]}]}, "not the id of an item"),
        ({"answers": [{"items": ["a"], "value": 2}]}, "exactly the keys items"),
        ({"op": "fopt"}, "op must be opt"),
        ({"capacity": [1, 1]}, "exactly the keys op, cost"),
        ({"items": [ITEM, ITEM]}, "'a' twice"),
        ({"items": [ITEM | {"value": float("nan")}]}, "finite number"),
        ({"items": [ITEM | {"value": "3"}]}, "finite number"),
        ({"items": [ITEM | {"value": True}]}, "finite number"),
        ({"items": [ITEM | {"size": [1]}]}, "list of length 2"),
        ({"items": [ITEM | {"size": [1, -1]}]}, "negative"),
        ({"constraint": {"type": "uniform", "rank": -1}}, "whole number"),
        ({"constraint": {"type": "graphic", "edges": {}}}, "exactly the keys a"),
        ({"constraint": {"type": "knapsack"}}, "no known type"),
    ],
)
def test_a_bad_vector_fails(changes, cause):
    status, reason = outcome(**changes)
    assert status is Status.FAILED
    assert cause in reason


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"cost": cost((1, 1.5, 0), (1, 0, 2))}, "not a polynomial"),
        ({"cost": cost((1, 10**9, 0), (1, 0, 2))}, "degree above 16"),
        ({"cost": cost((1, 2, 0), (3, 1, 1), (1, 0, 2))}, "convex"),
        ({"cost": cost((1, 2, 0), (-1, 1, 1), (1, 0, 2))}, "rising"),
        ({"cost": cost((1, 2, 0), (1, 0, 1))}, "steep"),
        ({"items": [ITEM | {"id": str(e)} for e in range(13)]}, "more than 12 items"),
    ],
)
def test_a_request_out_of_reach_is_counted_apart(changes, cause):
    status, reason = outcome(**changes)
    assert status is Status.NOT_CHECKED
    assert cause in reason


def test_a_long_run_is_counted_apart():
    items = [ITEM | {"id": str(e)} for e in range(101)]
    request = REQUEST | {"op": "run", "items": items, "sample_size": 1}
    [result] = certify([Vector("run/1", {"op": "run"}, [request], [{"items": []}])], build=None)
    assert (result.status, result.reason) == (Status.NOT_CHECKED, "it has more than 100 items")


def test_only_numbers_are_written_as_coq():
    term = Term("Picked", [Fraction(-1, 16)], True, [2])
    assert write(term) == "(Picked ((Qmake (-0x1) 0x10) :: nil)%list true (2%nat :: nil)%list)"
    with pytest.raises(TypeError):
        write(Term("Picked", ["text"]))
