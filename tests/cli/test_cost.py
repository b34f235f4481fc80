import math
from fractions import Fraction as F

import pytest

from convex_profit.costs import CHECKS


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
