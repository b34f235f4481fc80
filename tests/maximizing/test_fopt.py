"""FOPT against values worked out by hand or by mpmath, on both paths."""

from fractions import Fraction as F

import mpmath
import pytest

from convex_profit import limits, naive, offline
from convex_profit._engine.exact import bounds, exp, log, power
from convex_profit.errors import LimitError
from convex_profit.model.constraints import Family, Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, fractional_profit

both = pytest.mark.parametrize("fopt", [naive.fopt, offline.fopt], ids=["naive", "offline"])


def instance(cost, *items, **options):
    rows = [(f"e{k}", value, size) for k, (value, *size) in enumerate(items)]
    return Instance(cost, rows, **options)


RATIONAL = {
    "no items": (instance("t^2"), 0),
    "a constant term": (instance("t^2 + 2", (1, 1)), F(-7, 4)),
    "size zero": (instance("t^3", (5, 0), (0, 1)), 5),
    "singular Hessian": (instance("(x + y)^2", (2, 1, 0), (2, 0, 1), (2, 1, 1)), 1),
    "negative prices": (instance("(x - y)^2", (1, 1, 0), (0, 0, 1)), 1),
    "linear": (instance("2*t", (3, 1), (1, 1), (2, 1)), 1),
    "at a tier": (instance("Max(t, 3*t - 4)", (6, 3)), 2),
    "at a tier of a curve": (instance("t^2 + Max(t, 3*t - 4)", (18, 3)), 6),
    "in a curved kink": (instance("Max(x^2 + y, y^2 + x)", (1.2, 1, 0), (1.3, 0, 1)), F(9, 16)),
    "knapsack": (instance(Cost("0", ["w"]), (6, 2), (5, 3), capacity=[3]), F(23, 3)),
    "capacity on a cubic": (instance("t^3", (9, 1), capacity=["1/3"]), F(80, 27)),
    "capacity zero": (instance("x^2 + y^2", (5, 1, 1), (3, 1, 0), capacity=[5, 0]), 2),
    "a simple root": (instance("t^3", (1, F(2, 3)), (F(3, 4), 1)), F(19, 27)),
    "flat at the origin": (instance("t^4", (F(1, 2), 1)), F(3, 16)),
    "infinite Hessian": (instance("t^(3/2)", (F(1, 2), 1)), F(1, 54)),
    "beyond floats": (instance("t^2", ("1e400", "1e400")), F(1, 4)),
    "below floats": (instance("t^2", ("1e-400", 1)), F(1, 4 * 10**800)),
    "no matroid": (
        instance("t^2", (4, 1), (4, 1), (3, 0), constraint=Family([["e0", "e1"], ["e2"]])),
        F(73, 16),
    ),
}


@both
@pytest.mark.parametrize("name", RATIONAL)
def test_rational_optima_are_fractions(fopt, name):
    problem, expected = RATIONAL[name]
    profit, x = fopt(problem)
    assert isinstance(profit, F)
    assert profit == expected == fractional_profit(problem.cost, problem.items, x)


@both
@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (instance("exp(t) - 1", (3, 1), (1, 1)), 4 - exp(1)),
        (instance("(1 + t)*log(1 + t)", (9, 2)), 9 - 3 * log(3)),
        (instance("exp(t) - 1", (9, 1), capacity=["1/3"]), 4 - exp(F(1, 3))),
        (
            instance("x^(3/2) + y^(3/2)", (5, 1, 0), (5, 0, 1), constraint=Uniform(1)),
            5 - power(F(1, 2), F(1, 2)),
        ),
    ],
)
def test_irrational_profits_at_simple_points_compare_exactly(fopt, problem, expected):
    assert fopt(problem).profit == expected


# For one item (v; s) that is taken in part, FOPT is the conjugate at p = v/s.
CONJUGATES = {
    "t^3": lambda p: 2 * (p / 3) ** 1.5,
    "t^(3/2)": lambda p: 4 * p**3 / 27,
    "t^200": lambda p: 199 * (p / 200) ** (mpmath.mpf(200) / 199),
    "exp(t) - 1 - t": lambda p: (1 + p) * mpmath.log1p(p) - p,
    "t*log(t)": lambda p: mpmath.exp(p - 1),
}


@both
@pytest.mark.parametrize(
    ("cost", "price", "size", "bits"),
    [
        ("t^3", "2", "1", 2000),
        ("t^3", "1e-12", "1e30", 100),
        ("t^3", "1e400", "1e400", 100),
        ("t^(3/2)", "1e-12", "1e30", 100),
        ("t^200", "1e30", "1e6", 60),
        ("exp(t) - 1 - t", "1", "7", 1000),
        ("exp(t) - 1 - t", "1e30", "1e30", 100),
        ("exp(t) - 1 - t", "1e-12", "1e30", 100),
        ("t*log(t)", "1/2", "3", 100),
    ],
)
def test_enclosures_refine_around_the_true_value(fopt, cost, price, size, bits):
    problem = instance(cost, (F(price) * F(size), size))
    profit, x = fopt(problem)
    lower, upper = bounds(profit, bits)
    with mpmath.workprec(bits + 200):
        expected = CONJUGATES[cost](mpmath.mpmathify(F(price)))
        assert mpmath.mpmathify(lower) <= expected <= mpmath.mpmathify(upper)
    assert upper - lower <= upper / 2 ** (bits - 2)
    assert lower * (1 - F(1, 10**11)) <= fractional_profit(problem.cost, problem.items, x) <= upper


@both
def test_an_irrational_kink_is_enclosed(fopt):
    # The slope jumps from 2√2 to 4√2 at t = √2, so FOPT is 4√2 − 2.
    lower, upper = bounds(fopt(instance("Max(t^2, 2*t^2 - 2)", (12, 3))).profit, 40)
    assert lower <= 4 * power(2, F(1, 2)) - 2 <= upper < lower + F(1, 10**10)


@both
def test_a_near_miss_of_a_simple_point_is_not_taken_for_it(fopt):
    # The optimum is 10⁻³⁰ short of the whole item, and earns about 3·10⁻⁶⁰ more.
    value = 3 - F(6, 10**30)
    assert fopt(instance("t^3", (value, 1))).profit > value - 1


@both
@pytest.mark.parametrize("jump", ["1", "1e-20"])
@pytest.mark.parametrize("place", ["x + y <= 0", "y <= 0"])
def test_a_point_where_the_cost_jumps_is_not_taken_for_the_maximum(fopt, jump, place, monkeypatch):
    # A sliver of b beside a saves the jump, so profits come as near to 5 as one likes.
    monkeypatch.setattr(limits, "FOPT_STEPS", 10)
    cost = Cost(f"x^2 + Piecewise(({jump}, {place}), (y^2, True))", assume=["convex"])
    instance = Instance(cost, [("a", 5, [0, 0]), ("b", 1, [1, 1])], Uniform(1))
    with pytest.raises(LimitError, match="still apart"):
        bounds(fopt(instance).profit, 100)
    assert offline.opt(instance).profit == 5 - F(jump)


@both
def test_a_search_that_cannot_close_says_so(fopt):
    # FOPT is 0, but every tangent of a cost that starts vertically leaves a gap.
    with pytest.raises(LimitError, match="limit of 400 steps"):
        fopt(instance("t - sqrt(t)", (1, 1), constraint=Uniform(0)))
