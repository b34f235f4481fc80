"""Values of the conjugate that are known by hand, and the promises about their form."""

import math
from fractions import Fraction

import mpmath
import pytest

from convex_profit import limits
from convex_profit._engine.exact import Real, bounds, exp, log, power
from convex_profit.errors import AssumptionError, InputError, LimitError
from convex_profit.model.costs import Cost, balanced_curve
from tests.costs.maximizing import confirm

INF, HALF = math.inf, Fraction(1, 2)
HAIR = Fraction(1, 10**30)
SOFTMAX = "log(exp(x) + exp(y) + exp(z))"


def convex(text, resources=None):
    return Cost(text, resources, assume=["convex"])


@pytest.mark.parametrize(
    ("text", "prices", "expected"),
    [
        # Cases that other tools get wrong.
        ("p*p + 2*p*q + q*q", [3, 5], "25/4"),
        ("p*p + 2*p*q + q*q", [4, 4], 4),
        ("p*p + 2*p*q + q*q", [-1, -2], 0),
        ("Max(t, 3*t - 4)", [2], 2),
        ("Max(t, 3*t - 4)", [4], INF),
        ("t^3", [12], 16),
        ("3*t", [-1], 0),
        ("3*t", [3], 0),
        ("3*t", [3 + HAIR], INF),
        ("t^2 + 4*t", [1], 0),
        ("a^2 + a*b + b^2", [2, 0], 1),
        # Quadratics.
        ("t*t + 2", [2], -1),
        ("0.1*t^2", [1], "5/2"),
        ("3*(a-b)^2 + 3*(b-c)^2", [6, 0, -6], 6),
        ("3*(a-b)^2 + 3*(b-c)^2", [6, HAIR, -6], INF),
        ("(x + y)^2 + (x - y)^2", [4, -4], 2),
        # One variable.
        ("(3*t)^(3/2)", [9], 4),
        ("t^5 + t^2", [7], 5),
        ("t^2 + Max(t, 3*t - 4)", [6], 6),
        ("Piecewise((t^2, t <= 1), (2*t - 1, True))", [2], 1),
        ("Piecewise((t^2, t <= 1), (2*t - 1, True))", [2 + HAIR], INF),
        ("sqrt(t^2 - 2*t + 1)", [HALF], HALF),
        ("t*log(t)", [1], 1),
        # At the final slope the supremum may be finite and unattained, or infinite.
        ("sqrt(1 + t^2)", [1], 0),
        ("sqrt(1 + t^2)", [1 + HAIR], INF),
        ("log(1 + exp(t))", [1], 0),
        ("t^2/(1 + t)", [1], 1),
        ("t - log(1 + t)", [1], INF),
        ("t - sqrt(t)", [1], INF),
        ("exp(-t)", [0], 0),
        ("sqrt(1 + x^2 + y^2)", ["3/5", "4/5"], 0),
        ("sqrt(1 + x^2 + y^2)", ["3/5", "0.81"], INF),
        (SOFTMAX, [1, 0, 0], 0),
        (SOFTMAX, [HALF, HALF, HAIR], INF),
        ("x^2/(1 + y)", [2, -1], 1),
        ("x + y - log(1 + x) - log(1 + x + y)", [0, 1], INF),
        # Piecewise linear.
        ("Max(x, y)", [HALF, HALF], 0),
        ("Max(x, y)", [HALF, HALF + HAIR], INF),
        ("Max(x, y)", [2, -5], INF),
        ("Max(0, x - 1e40) + Max(0, x + y - 3e40)", [1, HALF], 2 * 10**40),
        ("Abs(x - y) + Abs(y - 2)", [HALF, 0], 1),
        # One linear form, with either signs.
        ("(x + 2*y)^3 + x", [13, 5], 16),
        ("(x - y)^4", [4, -4], 3),
        ("(x - y)^4", [4, HAIR - 4], INF),
        ("Max(x, y) + (x - y)^2", [-2, 3], 1),
        # A rational maximizer is found, also on a kink.
        ("x^2 + y^2 + (x + y)^3", [14, 14], 18),
        ("x^2 + y^2 + (x + y)^3", [0, -3], 0),
        ("x^2 + y^2 + Max(x, y)", [3, "3.2"], "169/50"),
        ("sqrt(x^2 + y^2)", ["3/5", "3/4"], 0),
        ("sqrt(x^2 + y^2)", ["3/5", "4/5"], 0),
        ("(x - y)^4 + (y - z)^2", [0, 1, -1], "1/4"),
        # A convex cost may jump up on the boundary, which changes no supremum.
        ("Piecewise((1, t <= 0), (t, True))", [HALF], 0),
        ("Piecewise((1, x + y <= 0), (Max(x, y), True))", [HALF, HALF], 0),
    ],
)
def test_rational_and_infinite_values(text, prices, expected):
    found = convex(text).conjugate(prices)
    expected = expected if expected == INF else Fraction(expected)
    assert (type(found), found) == (type(expected), expected)


@pytest.mark.parametrize(
    ("text", "prices", "expected"),
    [
        ("exp(t) - 1", [2], 2 * log(2) - 1),
        ("(1 + t)*log(1 + t)", [3], exp(2) - 3),
        ("t*log(t)", [-1], exp(-2)),
        ("x^2 + x*y + y^2", [power(2, HALF), 1], 1 - power(2, HALF) / 3),
        ("Max(0, x + y - 1)", [power(HALF, HALF), HALF], power(HALF, HALF)),
        (SOFTMAX, [0, HALF, HALF], -log(2)),
    ],
)
def test_irrational_values_are_exact(text, prices, expected):
    assert convex(text).conjugate(prices) == expected


def test_a_tie_between_irrational_pivots_is_proved():
    # The load adds up to 2, where the Max bends and costs 2. The Abs vanishes at a load that mixes
    # only resources of price e.
    total, e = "a + b + c + d + f", exp(1)
    cost = convex(f"Abs(exp(1)*a + log(2)*b - d) + Max({total}, 3*({total}) - 4)")
    assert cost.conjugate([e, e, 1, e, 2]) == 2 * e - 2


@pytest.mark.parametrize("shares", [(2, 3, 5), (2, 2, 6), (4, 4, 5, 7)])
def test_log_sum_exp_gives_the_entropy_on_the_edge_of_its_domain(shares):
    prices = [Fraction(share, sum(shares)) for share in shares]
    cost = convex("log(" + " + ".join(f"exp({x})" for x in "abcd"[: len(shares)]) + ")")
    lower, upper = bounds(cost.conjugate(prices), 100)
    assert lower <= sum(p * log(p) for p in prices) <= upper


@pytest.mark.parametrize(
    "text",
    [
        "x^2 + y^3",
        "x^5 + x^2 + y^4 + y^(3/2)",
        "exp(x) - 1 + (1 + y)*log(1 + y)",
        "cosh(x) + exp(y) + y^2 - 2",
    ],
)
def test_each_marginal_ties_with_the_level_on_the_curve(text):
    cost = Cost(text)
    point = balanced_curve(cost).at(Fraction(7, 3))
    assert [cost.marginal(i).conjugate([p]) for i, p in enumerate(point)] == [Fraction(7, 3)] * 2


def test_a_peak_on_a_face_ties_with_that_faces_conjugate():
    cost = Cost("x^2 + y^2 + z^2 + (x + z)^3 + (y + z)^3")
    alone = cost.marginal(0).conjugate([7])
    assert isinstance(alone, Real)
    assert cost.conjugate([7, -1, 1]) == alone
    assert cost.conjugate([7, 7, 1]) == 2 * alone


@pytest.mark.parametrize(
    ("text", "load", "bits"),
    [
        ("x^2 + y^2 + (x + 2*y)^3", [power(2, HALF), log(3)], 2000),
        ("exp(x + y) + exp(2*x) + y^(3/2)", [log(5), power(3, HALF)], 500),
        ("x^200 + (x + y)^100 + y^2", [power(2, HALF), log(2)], 100),
        ("(x + y)^3 + (y + z)^3", [log(2), power(2, HALF), log(3)], 200),
        ("x^4 + y^4 + (x + y)^3", [log(2) / 10**30, log(3) / 10**30], 100),
        ("x^4 + y^4 + (x + y)^3", [log(2) * 10**30, log(3) * 10**30], 100),
    ],
)
def test_enclosures_reach_the_precision_asked(text, load, bits):
    # Fenchel's equality gives the true value at the gradient of any load.
    cost = convex(text)
    prices = cost.gradient(load)
    lower, upper = bounds(cost.conjugate(prices), bits)
    assert lower <= sum(p * z for p, z in zip(prices, load, strict=True)) - cost(load) <= upper
    assert upper - lower <= upper / 2 ** (bits - 1)


@pytest.mark.parametrize(
    ("text", "prices", "place"),
    [
        ("x^4 + y^4 + Max(x, y)", [3, "3.2"], "interior"),
        ("x*log(x) + y*log(y) + (x + y)^2", [1, -2], "interior"),
        ("x^2 + y^2 + sqrt(x^2 + y^2)", [2, 1], "interior"),
        ("x^2 + y^2 + sqrt(x^2 + y^2)", [HALF, HALF], "origin"),
        ("x^(3/2) + (x + y)^3 + y^2", [1, 9], "face"),
        ("Max(t^2, exp(t) - 2)", [3], "interior"),
        ("t^2 + exp(t)", [5], "interior"),
        ("x^2/(x + y)", [HALF, 0], "unbounded"),
    ],
)
def test_costs_without_a_formula_agree_with_maximization(text, prices, place):
    cost = convex(text)
    assert confirm(cost, prices, cost.conjugate(prices)) == place


def test_a_far_maximizer_is_reached():
    lower, upper = bounds(convex("(1 + t)*log(1 + t) + sqrt(1 + t^2)").conjugate([1000]))
    assert mpmath.almosteq(mpmath.log(lower.numerator) - mpmath.log(upper.denominator), 998, 1e-9)


def test_an_unused_resource_is_free():
    cost = Cost("x^2", ["x", "y"])
    assert [cost.conjugate([2, price]) for price in (-1, 0, HAIR)] == [1, 1, INF]


@pytest.mark.parametrize("text", ["u^2 + 5*u*w + w^2", "Min(u, 2) + w"])
def test_a_cost_that_is_not_convex_is_refused(text):
    with pytest.raises(AssumptionError, match="not convex"):
        convex(text).conjugate([1, 1])
    with pytest.raises(AssumptionError, match="not convex"):
        convex(text).conjugate_formula()


def test_prices_must_match_the_resources():
    with pytest.raises(InputError, match="expected 2 numbers"):
        Cost("x^2 + y^2").conjugate([1])


def test_an_unfinished_search_is_an_error_and_not_a_guess(monkeypatch):
    monkeypatch.setattr(limits, "CONJUGATE_CUTS", 10)
    with pytest.raises(LimitError, match="limit of 10 cuts"):
        convex("x^4 + y^4 + Max(x, y)").conjugate([3, "3.2"])
