"""--cost and --instance: the statements run on the user's input, or say why they do not."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from convex_profit import Cost, Family, Instance, Uniform
from properties.harness import hypotheses, running
from properties.harness.stating import first_objection

STATEMENTS = """
@statement("2.6")
def sees_the_input(g, instance, counts):
    requires(superadditive(g))
    assert g == instance.cost == Cost("p^2 + 7*p*q + 20*q^2")
    assert measured(len(instance.items)) <= (8 if counts else len(instance.items))

@statement("2.7")
def ignores_the_input(instance):
    requires()

@statement("A.2")
def has_no_case(g):
    requires()

@statement("A.3")
def cannot_decide(g):
    requires()
    raise Undecided("too close")

@statement("A.4")
def small_only(g):
    requires()
    assert measured(1) <= 2

@statement("A.5")
def never_meets_its_hypothesis(instance):
    requires()
    requires(holds(False, "luck"))

@statement("4.5")
def needs_a_separable_cost(g, x):
    requires(separable(g))
    assert False

@statement("A.6")
def is_for_our_inputs(g):
    assert False
"""
CASES = """
def plain(**options):
    return generated(5, g=costs(), nontrivial=lambda: False, **options)

sees_the_input = [
    generated(8, g=costs(), instance=lambda g: instances(g, min_items=3), counts=st.booleans(),
              nontrivial=lambda counts: counts),
    by_hand("would fail", instance=None),
]
ignores_the_input = [
    listed(lambda: [{"g": Cost("x^2"), "instance": None}], nontrivial=bool, on_user_input=True)
]
has_no_case = [listed(lambda: [], on_user_input=True)]
cannot_decide = [plain()]
small_only = [plain(max_items=1)]
never_meets_its_hypothesis = [plain(instance=lambda g: instances(g))]
needs_a_separable_cost = [plain(x=lambda: 1 / 0)]
is_for_our_inputs = [plain(on_user_input=False)]
"""
MADE_UP = STATEMENTS, CASES, 'sees_the_input = [control("would survive")]'
COST = "--cost=p^2 + 7*p*q + 20*q^2"


def verdicts(rows):
    return {number: (row["status"], row["reason"]) for number, row in rows.items()}


@pytest.fixture
def table(tmp_path):
    (tmp_path / "items.csv").write_text("id,value,p,q\na,9,1,0\nb,50,0,1\n")
    return tmp_path / "items.csv"


def test_a_cost_reaches_every_case(run):
    _, out, _, rows, _ = run(MADE_UP, COST)
    found = verdicts(rows)
    assert (rows["A.4"]["tightest"], out.count("passed, but on trivial cases only")) == (0.5, 1)
    assert found["2.6"] == found["A.4"] == ("passed", None)
    assert (rows["2.6"]["instances"] > 1, rows["2.6"]["controls"]) == (True, 0)
    assert found["2.7"] == ("failed", "see ignores_the_input[as stated]")
    assert found["A.2"] == ("not applicable", "no case could be made from this input")
    assert found["A.6"] == found["A.2"]
    assert found["A.3"] == ("not applicable", "undecided: too close")
    assert found["A.5"] == ("not applicable", "no items could be built that meet its hypotheses")
    assert found["4.5"][1].startswith("unmet: separable")


def test_an_instance_is_the_only_one(run, table):
    status, _, _, rows, _ = run(MADE_UP, COST, "--instance", str(table), "-k", "not ignores")
    found = verdicts(rows)
    assert status == 0
    assert [rows["2.6"][key] for key in ("status", "instances", "tightest")] == ["passed", 1, 0.25]
    assert found["A.4"][1].startswith("too large to enumerate")
    assert found["A.5"] == ("not applicable", "unmet: luck")


@pytest.mark.parametrize("with_items", [False, True])
def test_every_statement_gives_its_reason_for_a_cost_that_is_not_convex(table, with_items):
    board, root = table.with_name("board.json"), Path(__file__).parents[2]
    options = ["--cost=sqrt(p + q)", *[f"--instance={table}"] * with_items, f"--scoreboard={board}"]
    command = [sys.executable, "-m", "pytest", "properties/statements", *options]
    status = subprocess.run(command, cwd=root, capture_output=True).returncode
    rows = json.loads(board.read_text())["statements"]
    assert (status, len(rows)) == (0, 37)
    assert all(row["status"] == "not applicable" for row in rows.values())
    assert all("convex" in row["reason"] for row in rows.values())


@pytest.mark.parametrize(
    ("option", "start"),
    [("--cost=x^2 +", "ERROR: --cost: "), ("--instance=none.json", "ERROR: --instance: none.json")],
)
def test_a_bad_input_gets_one_line(run, option, start):
    status, out, err, rows, _ = run(MADE_UP, option)
    (line,) = (out + err).strip().splitlines()
    assert (status, rows) == (4, {})
    assert line.startswith(start)


def on(cost, *values, **options):
    return Instance(cost, [(id, v, [1]) for id, v in zip("abc", values, strict=False)], **options)


@pytest.mark.parametrize(
    ("given", "name", "start"),
    [
        ("x^2 + x*y + y^2", "regular", None),
        ("x^2 + x*y + y^2", "nice", None),
        ("x^2 + x*y + y^2", "separable", "unmet: separable"),
        ("2*x", "regular", "unmet: steep"),
        ("x^2 + Max(0, x - 1)", "has_curve", "unmet: differentiable"),
        ("Max(0, x - 1)^2", "has_curve", "unmet: strictly convex marginals"),
        ("(x + y)^2", "has_curve", None),
        ("x^2 + 1", "zero_at_origin", "unmet: zero at the origin"),
        ("x^2 + 1", "superadditive", "unmet: superadditive"),
        ("Max(x, y)", "superadditive", "unmet: superadditive"),
        ("sqrt(x^4 + y^4) + (x + y)^2/2", "superadditive", None),
        ("sqrt(x^4 + y^4) + (x + y)^2/2", "supermodular", "unmet: supermodular"),
        ("Max(x, y)^2 + (x + y)^2/2", "superadditive", "undecided: superadditive"),
        ("1/(1 - x)", "superadditive", "undecided: superadditive"),
        (on("z^2", 3, 3), "nice", "unmet: general position"),
        (on("z^2", 1, 3), "nice", "unmet: no exceptional item"),
        (on("z^2", 3, 4), "nice", "unmet: small profits"),
        (on("z^2", 3, capacity=[1]), "no_capacity", "unmet: no capacity"),
        (on("z^2", 3, constraint=Uniform(1)), "unconstrained", "unmet: unconstrained"),
        (on("z^2", 3, constraint=Uniform(1)), "matroid", None),
        (on("z^2", 3, 4, 5, constraint=Family([["a", "b"], ["c"]])), "matroid", "unmet: matroid"),
    ],
)
def test_a_hypothesis_is_named_when_it_is_unmet(given, name, start, monkeypatch):
    instance = None if isinstance(given, str) else given
    monkeypatch.setattr(hypotheses, "run", running.Run(instance=instance))
    subject = Cost(given) if instance is None else instance
    if name == "nice":  # It is checked before any large instance is built.
        subject = None
    reason = first_objection(getattr(hypotheses, name)(subject))
    assert reason is None if start is None else reason.startswith(start)
