from fractions import Fraction as F

import mpmath
import numpy as np
import pytest

from convex_profit import AssumptionError, Cost, balanced_curve, bounds
from convex_profit._engine.exact import dot, exp, power

# Each cost with its marginals, written again for mpmath.
COSTS = {
    "2*x^2 + 3*y^2 + x*y + x": (lambda z: 2 * z**2 + z, lambda z: 3 * z**2),
    "x^2 + y^3": (lambda z: z**2, lambda z: z**3),
    "(3*x)^(3/2) + y^2 + y^4": (lambda z: (3 * z) ** 1.5, lambda z: z**2 + z**4),
    "x^2 + x^3 + y^(5/2) + y^2": (lambda z: z**2 + z**3, lambda z: z**2.5 + z**2),
    "exp(x) + cosh(y) - 2": (lambda z: mpmath.exp(z) - 1, lambda z: mpmath.cosh(z) - 1),
    "(1+x)*log(1+x) + y^2 + Max(y-1, 0)^2": (
        lambda z: (1 + z) * mpmath.log(1 + z),
        lambda z: z**2 + max(z - 1, 0) ** 2,
    ),
}


def conjugate_by_search(marginal, price):
    low, high = mpmath.mpf(0), mpmath.mpf(10**6)
    for _ in range(200):
        a, b = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (a, high) if price * a - marginal(a) < price * b - marginal(b) else (low, b)
    return price * low - marginal(low)


@pytest.mark.parametrize("text", COSTS)
@pytest.mark.parametrize("level", [F(1, 1000), F(1), F(77, 3)])
def test_each_conjugate_is_the_level(text, level):
    curve = balanced_curve(Cost(text))
    point = curve.at(level)
    with mpmath.workdps(50):
        for marginal, price in zip(COSTS[text], point, strict=True):
            found = conjugate_by_search(marginal, mpmath.mpmathify(bounds(price, 120)[0]))
            assert abs(found - mpmath.mpmathify(level)) < 1e-25
    assert np.allclose(curve.float_prices(float(level)), [float(price) for price in point])


@pytest.mark.parametrize("text", COSTS)
def test_a_threshold_is_told_from_its_neighbours(text):
    curve, size, tiny = balanced_curve(Cost(text)), [F(1), F(2)], F(1, 10**100)
    point = curve.threshold(F(9), size)
    assert dot(point, size) == 9  # By algebra, without the remembered tie.
    assert point == curve.threshold(F(27), [F(3), F(6)])
    assert curve.threshold(9 - tiny, size) < point < curve.threshold(9 + tiny, size)


@pytest.mark.parametrize(
    ("text", "prices"),
    [("x^2 + y^3", (8, 12)), ("x^2 + x^3 + 3*y^2", (5, 6)), ("2*x^2 + 8*y^2", (3, 6))],
)
def test_items_that_are_not_proportional_can_tie(text, prices):
    curve = balanced_curve(Cost(text))
    sizes = [[F(1), F(1)], [F(2), F(7)], [F(0), F(3)]]
    first, second, third = (curve.threshold(dot(prices, size), size) for size in sizes)
    assert first == second == third
    assert first.prices == prices


def test_a_tie_at_irrational_prices():
    # The marginals in x and y differ by a scale, so λ_y = 2λ_x at every level.
    curve = balanced_curve(Cost("x^2 + x^3 + 4*y^2 + 8*y^3 + z^4"))
    first = curve.threshold(F(7), [F(2), F(0), F(1)])
    assert first == curve.threshold(F(7), [F(0), F(1), F(1)])
    assert first > curve.threshold(F(7), [F(1, 10**90), F(1), F(1)])


def test_a_transcendental_price_is_reached_exactly():
    curve = balanced_curve(Cost("exp(t) - 1"))
    assert curve.reaching(0, exp(2)).level == exp(2) + 1
    assert curve.reaching(0, exp(1)) == curve.at(1)


def test_the_start_of_the_curve():
    curve = balanced_curve(Cost("z^2 + 4*z"))
    assert curve.at(0).prices == (4,)
    assert curve.threshold(F(4), [F(1)]) == curve.reaching(0, F(1)) == curve.origin
    assert curve.threshold(F(3), [F(1)]) is None
    assert curve.threshold(F(3), [F(0)]) is None


@pytest.mark.parametrize("text", ["3*t", "t^2 + 2", "Max(t^2, 3*t)", "sqrt(1 + t^2) - 1"])
def test_a_cost_outside_the_assumption_has_no_curve(text):
    with pytest.raises(AssumptionError, match="no balanced curve"):
        balanced_curve(Cost(text))


@pytest.mark.parametrize(("other", "scale", "shift"), [("y^(5/2) + y", 1, 1), ("32*y^(5/2)", 4, 0)])
def test_one_power_in_two_units_ties(other, scale, shift):
    curve = balanced_curve(Cost(f"x^(5/2) + {other}"))
    price = F(5, 2) + 10 * power(F(2), F(1, 2))
    point = curve.reaching(0, price)
    assert point == curve.reaching(1, scale * price + shift)
    assert point < curve.reaching(1, scale * price + shift + F(1, 10**60))
