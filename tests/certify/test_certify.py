"""`make certify` confirms right answers, names each wrong one, and excuses none by its answer.

The folder released/ holds a few of the vectors that version 0.1.0 writes for the seed 1. All tests
that need Coq are in this file, so that one worker builds the checker.
"""

import json
import shutil
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

from proofs_notes.formal.certify import __main__ as command
from proofs_notes.formal.certify import search
from proofs_notes.formal.certify.checking import Status, certify, certify_sample
from proofs_notes.formal.certify.coq import BUILD, Term, build_checker
from proofs_notes.formal.certify.reading import Vector, read_folder
from proofs_notes.formal.certify.translation import FIELDS
from proofs_notes.formal.check import AXIOMS, HERE, ProofError

pytestmark = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")

RELEASED = Path(__file__).parent / "released"
VECTORS = {vector.name: vector for vector in read_folder(RELEASED)}
EXCUSED = {
    "offline/threshold-item-wins/5",
    "online/own-sample/5",
    "online/uniform-rank-binds/1",
    "profit/no-items/1",
    "profit/several-items/9",
}
COVERED = [vector for name, vector in VECTORS.items() if name not in EXCUSED]
SQUARE = {"resources": ["x"], "expression": "x^2", "monomials": [{"coefficient": 1, "powers": [2]}]}


@pytest.fixture(scope="module", autouse=True)
def axioms():
    return build_checker(BUILD)


@pytest.fixture
def run(monkeypatch, capsys, axioms):
    """The command's exit status and output, without a second audit."""
    monkeypatch.setattr(command, "build_checker", lambda build: axioms)

    def run(folder, *options):
        with pytest.raises(SystemExit) as ending:
            command.main([str(folder), *options])
        return ending.value.code, capsys.readouterr().out

    return run


def statuses(vectors):
    return [outcome.status for outcome in certify(vectors, BUILD)]


def made(op, answers, **request):
    return Vector(op, {"op": op}, [{"op": op, "cost": SQUARE, **request}], answers)


def items(*rows):
    return [{"id": id, "value": value, "size": [size]} for id, value, size in rows]


def other_numbers(x):
    """Wrong numbers, of which the first two differ from x only in about the 16th digit."""
    return [x * (1 + 1e-15), x * (1 - 1e-15), -x] if x else [1e-30, -1e-30]


def wrong_answers(answer, ids, dimension):
    for key, right in answer.items():
        match key:
            case "value":
                wrong = other_numbers(right)
            case "prices" if right is None:
                wrong = [[1e9] * dimension, [0] * dimension]
            case "prices":
                wrong = [None, right[:-1], [*right, 0]]
                for i, price in enumerate(right):
                    wrong += [[*right[:i], x, *right[i + 1 :]] for x in other_numbers(price)[:2]]
            case "sample_size":
                wrong = [right + 1]
            case _:
                wrong = [sorted(set(right) ^ {id}) for id in [*ids, "stranger"]]
        yield from (answer | {key: node} for node in wrong)


def tampered(vector):
    """Each way of changing one number or id of an answer, an answer too many, and one too few."""
    first, *offers = vector.requests
    ids = [item["id"] for item in first.get("items", [offer["item"] for offer in offers])]
    *others, last = vector.answers
    wrong = list(wrong_answers(last, ids, len(first["cost"]["resources"])))
    for answers in [*([*others, answer] for answer in wrong), [*others, last, wrong[0]], others]:
        yield vector._replace(answers=answers)


def test_the_proof_assumes_only_the_listed_axioms(axioms):
    assert axioms == AXIOMS


def test_released_vectors_pass_and_the_report_counts_them(run):
    status, out = run(RELEASED, "--list")
    rows = {words[0]: words[1:] for line in out.splitlines() if (words := line.split())}
    checked = Counter(vector.heading["op"] for vector in COVERED)
    excused = Counter(name.split("/")[0] for name in EXCUSED)
    assert status == 0
    assert set(checked) == set(FIELDS)
    assert set(rows) & set(VECTORS) == EXCUSED
    for op in checked | excused:
        assert rows[op] == [str(checked[op]), str(excused[op]), "0"]
    assert f"Passed: {len(COVERED)} checked, {len(EXCUSED)} not checked." in out


def test_any_one_wrong_number_or_id_fails():
    wrong = [copy for vector in COVERED for copy in tampered(vector)]
    outcomes = certify(wrong, BUILD)
    assert [o.vector for o in outcomes if o.status is not Status.FAILED] == []
    by_coq = {o.vector.heading["op"] for o in outcomes if o.reason.startswith("Coq does not")}
    assert by_coq == set(FIELDS)


def test_a_failure_names_its_vector_and_no_other(run, tmp_path):
    text = (RELEASED / "fopt.json").read_text()
    (tmp_path / "fopt.json").write_text(text.replace("35.755974264705884", "35.75597426470598"))
    status, out = run(tmp_path)
    assert status == 1
    assert [line for line in out.splitlines() if "FAILED" in line] == [
        "FAILED fopt/mixture-of-sets/10: "
        'Coq does not confirm the answers [{"value": 35.75597426470598}]',
        "FAILED: 1 failed, 2 checked, 0 not checked.",
    ]


def test_it_fails_if_it_could_check_nothing(run, tmp_path):
    shutil.copy(RELEASED / "offline.json", tmp_path)
    status, out = run(tmp_path)
    assert (status, out.splitlines()[-1]) == (
        1,
        "FAILED: Coq could check no answer; 0 checked, 1 not checked.",
    )


def test_a_missing_or_useless_certificate_is_a_failure(monkeypatch):
    def giving_up(request):
        raise ArithmeticError

    fopt = [VECTORS["fopt/mixture-of-sets/10"]]
    monkeypatch.setattr(search, "evidence", giving_up)
    assert statuses(fopt) == [Status.FAILED]
    monkeypatch.setattr(search, "evidence", lambda request: Term("Checker.Mixture", []))
    assert statuses(fopt) == [Status.FAILED]


def test_a_certificate_that_ignores_the_constraint_proves_nothing(monkeypatch):
    """Each answer is right without the constraint, and wrong with it."""
    three = items(("a", 8, 1), ("b", 7, 1), ("c", 6, 1))
    late = items(("a", 8, 1), ("b", 7.5, 1))
    no_a = {"type": "partition", "groups": [{"items": ["a"], "capacity": 0}]}
    cases = [
        ("fopt", {"value": 12}, {"items": three}),
        ("classifier", {"prices": [6]}, {"items": three}),
        ("learn", {"prices": [8]}, {"items": three}),
        ("run", {"items": []}, {"items": late, "sample_size": 1}),
    ]
    honest = search.evidence
    monkeypatch.setattr(
        search, "evidence", lambda request: honest(replace(request, constraint=Term("Groups", [])))
    )
    vectors = [
        made(op, [answer], constraint=constraint, **fields)
        for constraint in (None, no_a)
        for op, answer, fields in cases
    ]
    assert statuses(vectors) == [Status.CHECKED] * 4 + [Status.FAILED] * 4


def test_a_near_tie_is_excused_by_its_request_and_an_exact_optimum_is_not():
    def opt(second, *sets):
        rank_one = {"type": "uniform", "rank": 1}
        pair = items(("a", 4, 1), ("b", second, 1))
        return made("opt", [{"items": [id]} for id in sets], items=pair, constraint=rank_one)

    def run(second, *sets):
        pair = items(("a", 8, 1), ("b", second, 1))
        answers = [{"items": list(ids)} for ids in sets]
        return made("run", answers, items=pair, constraint=None, sample_size=1)

    cases = [
        (opt(4, "a", "b"), Status.CHECKED),
        (opt(4 - 2**-30, "a", "b"), Status.NOT_CHECKED),
        (opt(4 - 2**-10, "a", "b"), Status.FAILED),
        (run(8, "b", ""), Status.NOT_CHECKED),
        (run(8 + 2**-10, "b"), Status.CHECKED),
        (run(8 + 2**-10, "b", ""), Status.FAILED),
    ]
    assert statuses([vector for vector, _ in cases]) == [status for _, status in cases]


def test_the_rules_of_the_file_decide_what_is_tried():
    def declaring(name, **rules):
        return VECTORS[name]._replace(heading=VECTORS[name].heading | rules)

    # It lists every safe run, and first fit takes the first.
    online = declaring("online/uniform-rank-binds/1", inner="first-fit")
    first_fit = online._replace(answers=online.answers[:1])
    variant = declaring("learn/ordinary/14", line_2_factor=8)
    expected = [Status.FAILED, Status.CHECKED, Status.NOT_CHECKED]
    assert statuses([online, first_fit, variant]) == expected


def test_a_sample_is_seeded_and_the_rest_is_not_counted():
    def checked(seed):
        outcomes = certify_sample([v for v in COVERED if v.heading["op"] == "opt"], BUILD, 2, seed)
        assert Counter(o.status for o in outcomes) == {Status.CHECKED: 2, Status.NOT_CHECKED: 6}
        return {o.vector.name for o in outcomes if o.status is Status.CHECKED}

    assert checked(0) == checked(0) != checked(1)


def test_text_stays_text(run, tmp_path):
    odd = '). Check true. (* "\n\x1b[2J'
    loop = {"type": "graphic", "edges": {odd: [odd, odd], "b": [odd, "v"]}}
    request = {"op": "opt", "cost": SQUARE, "items": items((odd, 9, 1), ("b", 4, 1))}
    vectors = [
        {"id": odd, "requests": [request | {"constraint": loop}], "answers": [{"items": ids}]}
        for ids in (["b"], [odd])
    ]
    document = {"format": 1, "protocol": 1, "op": "opt", "vectors": vectors}
    (tmp_path / "opt.json").write_text(json.dumps(document))
    status, out = run(tmp_path)
    assert status == 1
    assert "1 failed, 1 checked" in out
    assert r'FAILED ). Check true. (* "\n\x1b[2J: Coq' in out


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        pytest.param(
            "Local Notation correct := (fun _ => True).\n"
            "Lemma check_sound v c : check v c = true → correct v. Proof. easy. Qed.",
            "Soundness.v",
            id="weakened",
        ),
        pytest.param(
            "Lemma check_sound v c : check v c = true → correct v. Admitted.",
            "without proof(?s:.*)check_sound",
            id="unproved",
        ),
    ],
)
def test_the_audit_refuses_a_checker_that_says_yes_to_all(tmp_path, proof, cause):
    source, build = shutil.copytree(HERE, tmp_path / "source"), tmp_path / "build"
    shutil.copytree(BUILD, build)
    (source / "certify" / "Checker.v").write_text(
        "From ConvexProfit Require Export Claims.\n"
        f"Definition check (v : test_vector) (c : unit) := true.\n{proof}\n",
        encoding="utf-8",
    )
    with pytest.raises(ProofError, match=cause):
        build_checker(build, source)
