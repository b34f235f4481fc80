from fractions import Fraction as F

import mpmath
import pytest
import sympy
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from convex_profit._engine.exact import (
    Real,
    bounds,
    closed_form,
    constant,
    exp,
    increasing_root,
    log,
    power,
    rational,
    sign,
)
from convex_profit.errors import InputError, LimitError, Undecided

positive = st.fractions(F(1, 50), 50, max_denominator=50)


def sqrt(x):
    return power(x, F(1, 2))


def plastic():
    """The real root of x³ = x + 1."""
    return increasing_root(lambda x: x**2 - 1 - 1 / x, lambda x: x**3 - x - 1)


TIES = {
    "nested radicals": lambda: (sqrt(2) + sqrt(3), sqrt(5 + 2 * sqrt(6))),
    "cube roots": lambda: (
        power(power(2, F(1, 3)) - 1, F(1, 3)),
        power(F(1, 9), F(1, 3)) - power(F(2, 9), F(1, 3)) + power(F(4, 9), F(1, 3)),
    ),
    "quotients": lambda: (1 / (sqrt(3) - sqrt(2)), sqrt(3) + sqrt(2)),
    "two copies of a root": lambda: (plastic() ** 5, plastic() ** 4 + 1),
    "logarithms": lambda: (log(12), 2 * log(2) + log(3)),
    "exponentials": lambda: ((exp(F(1, 2)) + 1) ** 2, exp(1) + 2 * exp(F(1, 2)) + 1),
    "exp of log": lambda: (exp(2 * log(3)), F(9)),
}


@pytest.mark.parametrize("name", TIES)
@pytest.mark.parametrize("gap", [0, F(1, 10**12), F(-1, 10**400)], ids=["tie", "near", "nearer"])
def test_a_tie_is_told_from_a_near_miss(name, gap):
    left, right = TIES[name]()
    assert sign(left + gap - right) == sign(gap)


def test_a_tie_at_another_root_of_the_same_polynomial_is_no_tie():
    tiny = F(1, 10**300)
    # With the other sign of the radical, this would be exactly zero.
    assert sign(tiny * (sqrt(2) + sqrt(3) + sqrt(5 + 2 * sqrt(6)))) == 1


def test_what_cannot_be_decided_is_not_guessed():
    third = Real.between(lambda bits: (F(1, 3) - F(1, 2**bits), F(1, 3) + F(1, 2**bits)))
    assert third > F(333, 1000)
    with pytest.raises(Undecided):
        sign(third - F(1, 3))
    assert closed_form(third) is None


def test_bounds_that_meet_are_an_exact_value():
    assert Real.between(lambda _: (F(1, 3), F(1, 3))) == F(1, 3)


@given(positive, positive, st.fractions(-3, 3, max_denominator=5), st.integers(10, 300))
def test_bounds_enclose_the_value_that_mpmath_finds(a, b, p, bits):
    lower, upper = bounds(power(a, p) * exp(b) + log(1 + b), bits)
    with mpmath.workprec(500):
        a, b, p, low, high = (
            mpmath.mpf(x.numerator) / x.denominator for x in (a, b, p, lower, upper)
        )
        assert low <= a**p * mpmath.exp(b) + mpmath.log(1 + b) <= high
    assert upper - lower <= upper / 2**bits


@pytest.mark.parametrize("target", [F(1, 10**60), F(2), F(10**60)])
def test_roots_are_found_at_every_scale(target):
    root = increasing_root(lambda x, t: x**7 + x - t, lambda x: x**7 + x - target, target)
    lower, upper = bounds(root, 100)
    assert lower**7 + lower <= target <= upper**7 + upper


def test_a_rational_root_gets_its_closed_form():
    root = increasing_root(lambda x: (3 * x - 1).exp() - arb(1), lambda x: exp(3 * x - 1) - 1)
    assert closed_form(root) == sympy.Rational(1, 3)


def test_rational_powers_stay_fractions():
    assert type(power(F(8, 27), F(-2, 3))) is F
    assert power(F(8, 27), F(-2, 3)) == F(9, 4)


def test_a_long_sum_needs_no_recursion():
    assert 666_700 < sum(sqrt(k) for k in range(1, 10_001)) < 666_720


@pytest.mark.parametrize("undefined", [sympy.log(0), sympy.Pow(-2, sympy.S.Half, evaluate=False)])
def test_what_is_undefined_has_no_value(undefined):
    with pytest.raises(ArithmeticError):
        constant(undefined)


def test_floats_do_not_enter_arithmetic():
    with pytest.raises(TypeError):
        sqrt(2) + 0.1
    assert sqrt(2) < float("inf")


@pytest.mark.parametrize("text", ["", "1/0", "nan", "inf", "1_000", "0x10", "1/2/3", True, None])
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        rational(text)


@pytest.mark.parametrize("text", ["1e999999999", "1e-999999999", "9" * 5000], ids=len)
def test_a_huge_number_is_refused(text):
    with pytest.raises(LimitError):
        rational(text)
