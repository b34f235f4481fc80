"""Constants whose signs SymPy gets wrong, or whose roots it cannot take, in every position."""

import random
from fractions import Fraction as F

import mpmath
import pytest
import sympy

from convex_profit import Cost, InputError, balanced_curve, bounds, closed_form
from convex_profit._engine.exact import power
from convex_profit._engine.exact.radicals import radical_product
from convex_profit._engine.exact.sealing import ordinary
from convex_profit.cli import main

NEAR_ROOT_2 = "1." + str(sympy.integer_nthroot(2 * 10**300, 2)[0])[1:]
# Each is positive, and far smaller than its terms or the arguments of its functions.
TINY = [
    "log(1.000000000001) - 1e-13",
    "1e-40 - log(1 + 1e-40)",
    "log(1 + sqrt(2)*1e-50) - 1e-50",
    "acosh(1.000000001) - 1e-5",
    "atanh(1 - 1e-30) - 34.8",
    "exp(1e-150) - 1 - 1e-150",
    "1 - tanh(200)",
    "sinh(300 + 1/3) - exp(300 + 1/3)/2 + 1e-100",
    f"sqrt(sqrt(2) - {NEAR_ROOT_2}) - 1e-80",
    f"1e-440 - (sqrt(2) - {NEAR_ROOT_2})^3",
    f"log(sqrt(2)/{NEAR_ROOT_2}) - 1e-160",
]
POSITIONS = [
    "Max(0, {c})*t",
    "Min({c}, 1e9)*t",
    "Abs({c})*t",
    "Abs(t + {c}) - t",
    "sqrt(({c})^2)*t",
    "sqrt(({c})^2*t^2)",
    "sqrt(({c})*t)*sqrt({c})",
    "exp(log({c}))*t",
    "Max(t, t + {c}) - t",
    "Max(0, ({c})*t)",
    "Piecewise((({c})*t, {c} > 0), (-t, True))",
    "Piecewise((-t, t + {c} <= t), (({c})*t, True))",
    "(exp(({c})*(t - 1)) - 1)/(t - 1)",
]


@pytest.mark.parametrize("tiny", TINY, ids=lambda text: text[:30])
def test_a_tiny_constant_keeps_its_sign_in_every_position(tiny):
    with mpmath.workdps(700):
        exact = sympy.lambdify((), sympy.sympify(tiny, rational=True, evaluate=False), "mpmath")
        wanted = F(mpmath.nstr(exact(), 40))
    assert wanted > 0
    for position in POSITIONS:
        lower, upper = bounds(Cost(position.format(c=f"({tiny})"), ["t"])([1]), 60)
        assert lower <= wanted * (1 + F(1, 10**30)), position
        assert upper >= wanted * (1 - F(1, 10**30)), position
    assert Cost(f"({tiny})*t^2").check("convex").status != "refuted"
    assert Cost(f"-({tiny})*t^2").check("convex").status != "proved"
    with pytest.raises(InputError, match="no real value"):
        Cost(f"sqrt(-({tiny}))*t")


@pytest.mark.parametrize(
    "shape", ["Max(0, {c})*x^2", "Abs({c})*x^2", "sqrt(({c})^2)*x^2", "Max(-x^2, ({c})*x^2)"]
)
def test_a_tiny_constant_that_appears_only_in_a_marginal(shape):
    cost = Cost(shape.format(c="log(1.000000000001 + y) - 1e-13"))
    assert float(cost.marginal(0)([1])) == pytest.approx(9e-13, rel=1e-9, abs=0)
    assert float(cost.gradient([1, 0])[0]) == pytest.approx(18e-13, rel=1e-9, abs=0)


def test_a_sealed_root_stays_one_unknown_for_the_solver():
    text = "(acosh(1 + 1e-30) - 1.4e-15)*x^3 + x^2 + y^2 + y^3*log(y) + (x + y)^2"
    assert Cost(text).check("convex").status == "proved"


def test_a_zero_in_disguise_is_zero():
    assert Cost("Max(0, log(4) - 2*log(2))*t + Abs(log(1.0001) + log(1/1.0001))*t", "t")([1]) == 0
    assert Cost("1.0001^t")([2]) == F("1.0001") ** 2
    with pytest.raises(InputError, match="column 2"):
        Cost("t/(log(4) - 2*log(2))")


# Each is a product of two close factors, of which one is not prime.
@pytest.mark.parametrize("n", [1719074838755613233, (10**20 + 39) * (10**20 + 41)])
@pytest.mark.parametrize(
    "text",
    [
        "{n}*x^3",
        "x^3/{n}",
        "sqrt({n})*x^2",
        "({n}*x)^1.5",
        "(1 + x/{n})^1.5 - 1",
        "({n} + {n}*x)^1.5 - {n}^1.5",
        "exp(x*log({n})) - 1",
        "x^2 + Max(0, x^2 - {n})",
    ],
)
def test_a_number_that_sympy_fails_to_factor(n, text):
    cost = Cost(text.format(n=n))
    assert cost.check("convex").status == "proved"
    (price,) = cost.gradient([3])
    wanted = 3 * price - cost([3])
    assert abs(float(cost.conjugate([price]) / wanted) - 1) < 1e-12
    if formula := cost.conjugate_formula():
        assert "p" in formula.text
    if "Max" not in text:
        closed_form(balanced_curve(cost).at(2)[0])


def test_the_command_prints_the_conjugate_of_such_a_cost(capsys):
    assert main(["cost", "1719074838755613233*x^3", "--conjugate-at", "3"]) == 0
    assert "g*(3) ≈ 1.5253960e-9" in capsys.readouterr().out


@pytest.mark.parametrize(
    "text", ["(x/12)^4.468301", "(x/6)^2.123457*(1/2)^2.123457", "(1 + x/1200)^1.999999"]
)
def test_a_root_of_a_very_high_order(text):
    cost = Cost(text)
    assert cost.check("strictly_convex").status == "proved"
    assert float(cost([5])) == pytest.approx(float(sympy.sympify(text).subs("x", 5.0)))


def test_products_of_roots_keep_their_value():
    generator = random.Random(0)
    pool = [
        2,
        3,
        12,
        1000,
        65537,
        2**31 - 1,
        2**61 - 1,
        (2**31 - 1) * (2**61 - 1),
        (2**61 - 1) ** 3,
    ]
    for _ in range(100):
        radicals = [
            (F(generator.choice(pool), generator.choice(pool)), F(generator.randint(-99, 99), q))
            for q in generator.choices([1, 2, 3, 100, 10_000], k=3)
        ]
        found = ordinary(radical_product((sympy.S(b), sympy.S(e)) for b, e in radicals))
        a, b, c = (power(*radical) for radical in radicals)
        with mpmath.workdps(50):
            value = F(str(found.evalf(40)))
        assert abs(float(a * b * c / value) - 1) < 1e-15
