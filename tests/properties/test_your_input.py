"""--cost and --instance: the statements run on the user's input, or say why they do not."""

import pytest

from convex_profit import Cost, Family, Instance, Uniform
from properties.harness.hypotheses import unmet
from properties.harness.running import Run
from properties.statements import STATEMENTS

MADE_UP = """
import pytest
from convex_profit import Cost, Undecided
from convex_profit.testing import costs, instances
from properties.harness import *

statement = pytest.mark.statement

@statement("2.6")
@yours()
@control("would survive", bound=1)
@by_hand("would fail", instance=None)
@for_all(5, g=costs(), instance=lambda g: instances(g, min_items=3))
def test_sees_the_input(instance, bound=1):
    assert instance.cost == Cost("p^2 + 7*p*q + 20*q^2")
    record(instance, nontrivial=False, tightness=1.0)
    record(instance, 1, nontrivial=True, tightness=len(instance.items) / 8)

@statement("2.7")
@yours()
def test_ignores_the_input():
    record(Cost("x^2"), nontrivial=True)

@statement("A.2")
@yours()
def test_has_no_case():
    pass

@statement("A.3")
@yours()
@for_all(5, g=costs())
def test_cannot_decide(g):
    record(g, nontrivial=True)
    raise Undecided("too close")

@statement("A.4")
@yours(max_items=1)
def test_small_only():
    record(run.cost, nontrivial=False, tightness=0.5)

@statement("A.5")
@yours()
@for_all(5, g=costs(), instance=lambda g: instances(g))
def test_never_meets_its_premise(instance):
    premise(False, "luck")

@statement("4.5")
@yours()
def test_needs_a_separable_cost():
    assert False

@statement("A.6")
def test_is_for_our_inputs():
    assert False
"""
COST = "--cost=p^2 + 7*p*q + 20*q^2"


def verdicts(rows):
    return {number: (row["status"], row["reason"]) for number, row in rows.items()}


@pytest.fixture
def table(tmp_path):
    (tmp_path / "items.csv").write_text("id,value,p,q\na,9,1,0\nb,50,0,1\n")
    return tmp_path / "items.csv"


def test_a_cost_reaches_every_case(run):
    _, out, _, rows = run(MADE_UP, COST)
    found = verdicts(rows)
    assert (rows["A.4"]["tightest"], out.count("passed, but on trivial cases only")) == (0.5, 1)
    assert found["2.6"] == found["A.4"] == ("passed", None)
    assert (rows["2.6"]["instances"] > 1, rows["2.6"]["controls"]) == (True, 0)
    assert found["2.7"] == ("failed", "see test_ignores_the_input")
    assert (
        found["A.2"] == found["A.6"] == ("not applicable", "no case could be made from this input")
    )
    assert found["A.3"] == ("not applicable", "undecided: too close")
    assert found["A.5"] == ("not applicable", "no items could be built that meet its hypotheses")
    assert found["4.5"][1].startswith("unmet: separable")


def test_an_instance_is_the_only_one(run, table):
    status, _, _, rows = run(MADE_UP, COST, "--instance", str(table), "-k", "not ignores")
    found = verdicts(rows)
    assert status == 0
    assert [rows["2.6"][key] for key in ("status", "instances", "tightest")] == ["passed", 1, 0.25]
    assert found["A.4"][1].startswith("too large to enumerate")
    assert found["A.5"] == ("not applicable", "needs luck")


def test_every_statement_gives_its_reason_for_a_cost_that_is_not_convex(run, table):
    status, _, _, rows = run(None, "--cost=sqrt(p + q)", f"--instance={table}")
    assert (status, len(rows)) == (0, 37)
    assert all(row["status"] == "not applicable" for row in rows.values())
    assert all("not convex" in row["reason"] for row in rows.values())


@pytest.mark.parametrize(
    ("option", "start"),
    [("--cost=x^2 +", "ERROR: --cost: "), ("--instance=none.json", "ERROR: --instance: none.json")],
)
def test_a_bad_input_gets_one_line(run, option, start):
    status, out, err, rows = run(MADE_UP, option)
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
        ("x^2 + Max(0, x - 1)", "curve", "unmet: differentiable"),
        ("Max(0, x - 1)^2", "curve", "unmet: strictly convex marginals"),
        ("(x + y)^2", "curve", None),
        ("x^2 + 1", "zero at the origin", "unmet: zero at the origin"),
        ("x^2 + 1", "superadditive", "unmet: superadditive"),
        ("Max(x, y)", "superadditive", "unmet: superadditive"),
        ("sqrt(x^4 + y^4) + (x + y)^2/2", "superadditive", None),
        ("sqrt(x^4 + y^4) + (x + y)^2/2", "supermodular", "unmet: supermodular"),
        ("Max(x, y)^2 + (x + y)^2/2", "superadditive", "undecided: superadditive"),
        ("1/(1 - x)", "superadditive", "undecided: superadditive"),
        (on("z^2", 3, 3), "nice", "unmet: general position"),
        (on("z^2", 1, 3), "nice", "unmet: no exceptional item"),
        (on("z^2", 3, 4), "nice", "unmet: small profits"),
        (on("z^2", 3, capacity=[1]), "no capacity", "unmet: no capacity"),
        (on("z^2", 3, constraint=Uniform(1)), "unconstrained", "unmet: unconstrained"),
        (on("z^2", 3, constraint=Uniform(1)), "matroid", None),
        (on("z^2", 3, 4, 5, constraint=Family([["a", "b"], ["c"]])), "matroid", "unmet: matroid"),
    ],
)
def test_a_hypothesis_is_named_when_it_is_unmet(given, name, start):
    run = Run(Cost(given)) if isinstance(given, str) else Run(given.cost, given)
    reason = unmet([name], run)
    assert reason is None if start is None else reason.startswith(start)


def test_every_hypothesis_of_a_statement_can_be_met():
    run = Run(Cost("x^2 + y^3"))
    assert [each.number for each in STATEMENTS.values() if unmet(each.hypotheses, run)] == []
