"""Small costs of the kinds that trip other tools."""

import math
from fractions import Fraction

import pytest
import sympy

from convex_profit import Cost
from convex_profit._engine.exact import log


@pytest.mark.parametrize(
    ("text", "proved", "refuted"),
    [
        ("p*p + 2*p*q + q*q", "convex supermodular", "strictly_convex"),
        ("3*(a-b)^2 + 3*(b-c)^2", "convex", "supermodular"),
        ("u^2 + 5*u*w + w^2", "supermodular", "convex"),
        ("t*t + 2", "convex", "zero_at_origin"),
        ("a^3 + b^3", "convex", ""),
        ("Min(t, 2)", "", "convex"),
        ("Piecewise((t, t <= 2), (2, True))", "", "convex"),
        ("Max(t, 3*t - 4)", "convex", "differentiable"),
    ],
)
def test_verdicts(text, proved, refuted):
    wanted = dict.fromkeys(proved.split(), "proved") | dict.fromkeys(refuted.split(), "refuted")
    assert {name: Cost(text).check(name).status for name in wanted} == wanted


@pytest.mark.parametrize(
    ("text", "prices", "value"),
    [
        ("Max(t, 3*t - 4)", [2], 2),
        ("Max(t, 3*t - 4)", [4], math.inf),
        ("t^3", [12], 16),
        ("3*t", [3], 0),
        ("3*t", ["3.000000000001"], math.inf),
        ("t^2 + 4*t", [1], 0),
        ("a^2 + a*b + b^2", [2, 0], 1),
        ("exp(t) - 1", [2], 2 * log(2) - 1),
    ],
)
def test_conjugates(text, prices, value):
    assert Cost(text).conjugate(prices) == value


def test_the_conjugate_of_an_expanded_square():
    formula = Cost("p*p + 2*p*q + q*q").conjugate_formula()
    assert formula.expression == sympy.Max(*formula.prices, 0) ** 2 / 4


@pytest.mark.parametrize("names", [["E", "I", "N", "S"], ["beta", "lambda"]])
def test_special_names_are_plain_variables(names):
    cost = Cost(" + ".join(f"{name}^2" for name in names))
    assert (list(cost.resources), cost([3] * len(names))) == (names, 9 * len(names))


def test_numbers_are_exact():
    assert Cost("0.1*t^2")([1]) == Fraction(1, 10)
    assert Cost("(3*t)^(3/2)")([3]) == 27


@pytest.mark.parametrize(("text", "status"), [('open("f")', 2), ("t.__class__", 2), ("9^9^9^9", 3)])
def test_a_refusal_names_its_place(cli, text, status):
    result = cli("cost", text)
    assert (result.status, result.out) == (status, "")
    assert "column " in result.err
