import math
from fractions import Fraction as F

import pytest

import convex_profit.cli
from convex_profit.model.costs import CHECKS


def test_a_cost_that_meets_the_assumptions(cli):
    result = cli("cost", "a^2 + a*b + b^2", "--conjugate-at", "2,0", "--json")
    verdicts = {name: each["verdict"] for name, each in result.json["checks"].items()}
    assert result.status == 0
    assert verdicts == dict.fromkeys(CHECKS, "proved") | {"separable": "refuted"}
    assert result.json["conjugate_at"]["exact"] == "1"


def test_a_cost_that_is_not_convex_has_a_witness_and_no_conjugate(cli):
    result = cli("cost", "-t^2", "--conjugate-at", "1", "--json")
    assert result.status == 1
    assert result.json["checks"]["convex"]["witness"]
    assert result.json["conjugate"] is result.json["conjugate_at"] is None


def test_an_infinite_conjugate(cli):
    assert cli("cost", "3*t", "--conjugate-at", "7/2", "--json").json["conjugate_at"] == "inf"
    assert "g*(7/2) = inf" in cli("cost", "3*t", "--conjugate-at", "7/2").out


def test_an_irrational_conjugate_is_enclosed(cli):
    value = cli("cost", "exp(t) - 1", "--conjugate-at", "2", "--json").json["conjugate_at"]
    assert value["approx"] == pytest.approx(2 * math.log(2) - 1, rel=1e-14)
    assert 0 < F(value["upper"]) - F(value["lower"]) < 1e-10
    assert "log(2)" in value["exact"]


def test_resources_set_the_order_of_prices(cli):
    found = cli("cost", "x^2 + 2*y^2", "--resources", "y,x", "--conjugate-at", "4,0", "--json")
    assert found.json["conjugate_at"]["exact"] == "2"


@pytest.mark.parametrize(
    "arguments",
    [
        ['open("f")'],
        ["t.__class__"],
        ["x^2", "--conjugate-at", "1,2"],
        ["x", "--conjugate-at", "a"],
    ],
)
def test_bad_input_gets_one_line(cli, arguments):
    result = cli("cost", *arguments)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)


@pytest.mark.parametrize(
    ("text", "status"), [("0.01*t^1.001", 0), ("(t+1e-100)^50", 1), ("Max(1e30*x, 1e-30*y)^2", 1)]
)
@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_extreme_scales(cli, text, status, flags):
    result = cli("cost", text, *flags)
    assert (result.status, result.err) == (status, "")


def test_an_internal_error_is_no_failed_check(cli, monkeypatch):
    monkeypatch.setattr("convex_profit.model.costs.Cost.check", lambda *_: {}["missing"])
    result = cli("cost", "t^2")
    assert result.status == 70
    assert result.err.startswith("internal error: KeyError")


def test_windows_expands_no_pattern(monkeypatch):
    options = {}
    monkeypatch.setattr(convex_profit.cli, "app", lambda _, **given: options.update(given))
    convex_profit.cli.main(["cost", "t*t"])
    assert options["windows_expand_args"] is False


def test_a_cost_that_is_convex_within_the_capacity(cli, tmp_path):
    (table := tmp_path / "queue.csv").write_text("id,value,x\na,5,1\nb,3,1\nc,1,9\n")
    flags = [table, "--cost", "x/(10-x)", "--capacity", "9"]
    assert cli("solve", *flags, "--json").json["opt"]["profit"]["exact"] == "31/4"
    assert cli("run", *flags).status == cli("simulate", *flags, "--trials", "5").status == 0
    assert cli("solve", *flags[:3]).status == 2
