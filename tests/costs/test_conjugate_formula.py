"""Every closed form against maximization in mpmath, and how formulas are shown."""

import random
from collections import Counter
from fractions import Fraction

import pytest
import sympy

from convex_profit.model.costs import Cost
from tests.costs.maximizing import confirm

SWEEP = ["-7/2", "-1/2", 0, "1/3", "3/4", "3/2", 2, "5/2", 6, 9]


def convex(text, resources=None):
    return Cost(text, resources, assume=["convex"])


def check(cost, formula, prices):
    """Confirm both the formula and the computed value. Return where the maximum lies."""
    prices = [Fraction(price) for price in prices]
    at_prices = dict(zip(formula.prices, map(sympy.Rational, prices), strict=True))
    return confirm(cost, prices, formula.expression.subs(at_prices), cost.conjugate(prices))


@pytest.mark.parametrize(
    "text",
    [
        *("t*t + 2", "t^2 + 4*t", "t^3", "(3*t)^(3/2)", "(1 + t)^(5/2)", "t^2 + t^3"),
        *("t^2 + t^(3/2)", "(t - 1)^4", "t^4 - 4*t^3 + 6*t^2 - 4*t", "t - sqrt(t)"),
        *("1/(1 + t)", "t^2/(1 + t)", "sqrt(1 + t^2)", "sqrt(t^2 - 2*t + 1)"),
        *("exp(t) - 1", "2^t", "exp(-t)", "exp(t) + exp(2*t)", "cosh(t) - 1", "sinh(t)"),
        *("(1 + t)*log(1 + t)", "t*log(1 + t) + log(1 + t) - t", "t*log(t)", "t - log(1 + t)"),
        *("log(1 + exp(t))", "log(cosh(t))", "t^2 - log(1 + t)"),
        *("3*t", "Max(t, 3*t - 4)", "Abs(t - 1) + 2*Abs(t - 3)", "Max(0, sqrt(2)*t - 1)"),
        *("t^2 + Max(t, 3*t - 4)", "Max(t^2, t)", "Max(t^2, 2)", "Max(0, t - 2)^3 + t"),
        *("Max(exp(t), 2)", "Piecewise((t^2, t <= 1), (2*t - 1, t <= 3), (t^2 - 4, True))"),
    ],
)
def test_formulas_in_one_variable(text):
    cost = convex(text)
    formula = cost.conjugate_formula()
    assert "interior" in {check(cost, formula, [price]) for price in SWEEP} or text == "3*t"


@pytest.mark.parametrize(
    "text", ["sqrt(1 + t^2)", "log(1 + exp(t))", "t^2/(1 + t)", "log(cosh(t))"]
)
def test_formulas_at_a_supremum_that_no_load_attains(text):
    cost = convex(text)
    assert check(cost, cost.conjugate_formula(), [1]) != "unbounded"


@pytest.mark.parametrize(
    ("text", "places"),
    [
        (
            "a^2 + a*b + b^2",
            {(2, 0): "face", (0, 2): "face", (3, 2): "interior", (-1, 0): "origin"},
        ),
        ("p*p + 2*p*q + q*q", {(3, 5): "face", (5, -3): "face", (2, 2): "interior"}),
        (
            "3*(a-b)^2 + 3*(b-c)^2",
            {
                (6, -7, 0): "face",
                (2, 1, -4): "face",
                (2, 1, -3): "interior",
                (1, 0, 0): "unbounded",
            },
        ),
        ("a^3 + exp(b) - 1", {(1, 3): "interior", (-1, 3): "face", (2, 0): "face"}),
        ("a^2 + 2*b", {(1, 1): "face", (1, 3): "unbounded"}),
        (
            "(x + 2*y)^3 + x",
            {(5, 3): "face", (2, 9): "face", (4, 6): "interior", (0, -1): "origin"},
        ),
        ("x^3 + 3*x^2*y + 3*x*y^2 + y^3", {(2, 1): "face", (1, 1): "interior"}),
        ("(1 + x + y)*log(1 + x + y)", {(3, 2): "face", (2, 2): "interior"}),
        ("exp(x - y)", {(2, -3): "face", (0, "-1/2"): "face", (2, -1): "unbounded"}),
        ("log(exp(x) + exp(y))", {("1/4", "3/4"): "interior", (0, "2/3"): "face"}),
        ("Max(x + y - 10, 0)^2", {(1, 3): "face", (-1, -1): "origin"}),
        (
            "Max(x + y, 2*x + y - 1, 3*y - 2) + Abs(x - 1)",
            {(2, 0): "face", ("3/2", 2): "interior", (2, "5/2"): "unbounded"},
        ),
    ],
)
def test_formulas_on_faces_and_in_the_interior(text, places):
    cost = convex(text)
    formula = cost.conjugate_formula()
    assert {prices: check(cost, formula, prices) for prices in places} == places


def form(rng, names, low):
    return " + ".join(f"({rng.choice([a for a in range(low, 4) if a])})*{x}" for x in names)


def one_variable(rng, t="t"):
    scale, rate = rng.randint(1, 3), Fraction(rng.randint(1, 4), 2)
    shapes = [
        f"({t})^({1 + rate})",
        f"({t})^3 + {rate}*({t})^2",
        f"exp({rate}*({t}))",
        f"({rate} + {t})*log({rate} + {t})",
        f"cosh({t} - {rate})",
        f"sqrt({rate} + ({t})^2)",
        f"Max(({t})^2, {rate}*({t}) + {rng.randint(0, 2)})",
        f"Max(0, {t} - {rate})^2 + Abs({t} - 1)",
    ]
    return f"{scale}*({rng.choice(shapes)}) + ({rng.randint(-1, 1)})*({t})"


def quadratic(rng):
    names = "xyz"[: rng.choice([2, 2, 3])]
    squares = [f"({form(rng, names, -2)})^2" for _ in range(rng.randint(len(names) - 1, 3))]
    return " + ".join([*squares, form(rng, names, -1)])


def piecewise_linear(rng):
    def tariff():
        return f"Max(0, {', '.join(f'{form(rng, NAMES, -1)} - {k}' for k in (1, 4))})"

    return f"{tariff()} + {tariff()}"


def one_form(rng):
    if rng.random() < 0.5:
        return f"{one_variable(rng, form(rng, NAMES, 1))} + {rng.randint(0, 2)}*x"
    shape = rng.choice(["({})^4", "exp({})", "cosh({})", "Max(0, {} - 1)^2"])
    return f"{shape.format(f'{rng.randint(1, 2)}*x - {rng.randint(1, 3)}*y')} + 3*y"


def separable(rng):
    return f"{one_variable(rng, 'x')} + {one_variable(rng, 'y')}"


NAMES = "xy"


@pytest.mark.parametrize(
    ("build", "count", "wanted"),
    [
        (one_variable, 24, {"origin", "interior", "unbounded"}),
        (quadratic, 12, {"face", "interior", "unbounded"}),
        (piecewise_linear, 6, {"face", "interior", "unbounded"}),
        (one_form, 8, {"face", "unbounded"}),
        (separable, 5, {"face", "interior"}),
    ],
)
def test_formulas_of_random_costs(build, count, wanted):
    rng, places = random.Random(1), Counter()
    for _ in range(count):
        cost = convex(build(rng))
        formula = cost.conjugate_formula()
        for _ in range(3):
            prices = [Fraction(rng.randint(-14, 42), 7) + Fraction(1, 11) for _ in cost.resources]
            places[check(cost, formula, prices)] += 1
    assert wanted <= set(places), places


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("x^2 + 2*x*y + y^2", "Max(0, p1, p2)^2/4"),
        ("t^2 + 4*t", "Max(0, p - 4)^2/4"),
        ("t^2 + t^3", "Piecewise((0, p <= 0), (-p/3 + 2*(3*p + 1)^(3/2)/27 - 2/27, True))"),
        ("3*t", "Piecewise((0, p <= 3), (inf, True))"),
        ("Max(t, 3*t - 4)", "Piecewise((Max(0, 2*p - 2), p <= 3), (inf, True))"),
        ("exp(t) - 1", "Piecewise((0, p <= 1), (p*log(p) - p + 1, True))"),
        ("sqrt(1 + t^2)", "Piecewise((-sqrt(1 - Max(0, p)^2), p <= 1), (inf, True))"),
    ],
)
def test_formulas_read_as_in_a_textbook(text, shown):
    assert convex(text).conjugate_formula().text == shown


def test_a_notebook_gets_latex():
    formula = Cost("x^2 + 2*x*y + y^2").conjugate_formula()
    assert formula.latex == r"\frac{\max\left(0, p_{1}, p_{2}\right)^{2}}{4}"
    assert formula._repr_latex_() == f"$g^*(p_{{1}}, p_{{2}}) = {formula.latex}$"


@pytest.mark.parametrize("names", [["p"], ["p1", "p_2"], ["p", "q", "r", "s", "pp"]])
def test_prices_are_not_named_like_resources(names):
    cost = Cost(" + ".join(f"{name}^2" for name in names))
    prices = cost.conjugate_formula().prices
    assert len({price.name for price in prices} - set(names)) == len(names)
    assert not {price._repr_latex_() for price in prices} & {
        x._repr_latex_() for x in cost.variables
    }


@pytest.mark.parametrize(
    "text",
    [
        "t^2 + exp(t)",
        "t^200 + t^2",
        "x^2 + y^2 + (x + y)^3",
        "(a + b + c + d + e + f)^2 + a^2 + b^2 + c^2 + d^2 + e^2 + f^2",
    ],
)
def test_no_formula_still_leaves_values(text):
    cost = convex(text)
    assert cost.conjugate_formula() is None
    assert 0 < cost.conjugate([5] * cost.dimension) < 10
