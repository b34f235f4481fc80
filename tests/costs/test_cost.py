import pickle
from fractions import Fraction as F

import numpy as np
import pytest
import sympy

from convex_profit import AssumptionError, Cost, InputError, separable_bound, truncated
from convex_profit._engine.exact import exp, log, power


def test_value_gradient_hessian_and_marginal():
    g = Cost("x^3 + 2*x*y + 0.1*y^2")
    assert g([2, 5]) == F(61, 2)
    assert g.gradient([2, 5]) == (22, 5)
    assert g.hessian([2, 5]) == ((12, 2), (2, F(1, 5)))
    assert g.marginal(1) == Cost("y^2/10")
    assert g.monomials == [(1, (3, 0)), (2, (1, 1)), (F(1, 10), (0, 2))]
    assert g.degree == 3


def test_irrational_values_are_exact():
    assert Cost("(3*t)^(3/2)")([1]) == power(27, F(1, 2))
    assert Cost("exp(t) - 1").gradient([2]) == (exp(2),)
    assert Cost("(1+t)*log(1+t)")([3]) == 8 * log(2)


def test_a_variable_that_cancels_is_still_a_resource():
    g = Cost("x^2 + 0*y + Max(0, -z)")
    assert (g.resources, g.check("strictly_convex").status) == (("x", "y", "z"), "refuted")


def test_a_sympy_expression_is_the_same_cost():
    x, y = sympy.symbols("x y")
    assert Cost(0.1 * x**2 + y) == Cost("x^2/10 + y")


@pytest.mark.parametrize(
    ("text", "load", "value", "gradient"),
    [
        ("Max(t, 3*t - 4)", [2], 2, (3,)),
        ("Piecewise((0, t <= 0), (t^2 + t, True))", [0], 0, (1,)),
        ("Piecewise((t^2/2, t < 1), (t - 1/2, True))", [1], F(1, 2), (1,)),
        ("Max(x, y, z)", [1, 1, 1], 1, (1, 0, 0)),
        ("Abs(x - y)", [1, 1], 0, (1, -1)),
        ("Max(t - 1, 0)^(3/2)", [F(1, 2)], 0, (0,)),
        ("Max(t^(3/2), t^2)", [0], 0, (0,)),
        ("x^3/(x + y)", [0, 0], 0, (0, 0)),
        ("t^2*log(t)", [0], 0, (0,)),
    ],
)
def test_kinks_and_removable_singularities(text, load, value, gradient):
    assert (Cost(text)(load), Cost(text).gradient(load)) == (value, gradient)


def test_an_infinite_slope_is_an_error():
    with pytest.raises(InputError, match="no finite value at t = 0"):
        Cost("-sqrt(t)").gradient([0])


@pytest.mark.parametrize("text", ["x^2 + x*y + 3", "cosh(x) + Abs(x - y)*y", "Min(x, y)^3 + 2^y"])
def test_floats_estimate_the_exact_values(text):
    g, loads = Cost(text), [[0.5, 2], [3, 1]]
    assert np.allclose(g.float_value(loads), [float(g(z)) for z in loads])
    assert np.allclose(g.float_gradient(loads), np.array([g.gradient(z) for z in loads], float))
    assert np.allclose(g.float_hessian(loads[0]), np.array(g.hessian(loads[0]), float))


def test_truncation_follows_the_cost_and_then_its_tangent():
    capped = truncated(Cost("x^2 + y^3 + y"), [F(2), F(4)])
    assert capped([F(1, 2), F(1)]) == F(1, 4) + 2
    assert capped([F(3), F(2)]) == (2 * 3 - 1) + (4 * 2 - 2)
    with pytest.raises(AssumptionError, match="not separable"):
        truncated(Cost("(x + y)^2"), [F(1), F(1)])


def test_separable_bound():
    assert separable_bound(Cost("(x + y)^3 + y")) == Cost("4*x^3 + 4*y^3 + y")


def test_a_cost_survives_pickling():
    g = Cost("`CPU cores`^2", ["b", "CPU cores"], assume=["convex"])
    assert pickle.loads(pickle.dumps(g)) == g


def test_an_assumption_does_not_override_a_refutation():
    assert not Cost("x*y", assume=["convex"]).holds("convex")


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Cost("x + w", ["x"]), "unknown variable 'w'"),
        (lambda: Cost("x", ["x", "x"]), "named twice"),
        (lambda: Cost("0"), "no variable"),
        (lambda: Cost("x", assume=["concave"]), "unknown check"),
        (lambda: Cost("x")([1, 2]), "expected 1 numbers, got 2"),
        (lambda: truncated(Cost("x^2 + y^2"), [1, 1])([1]), "load: expected 2 numbers, got 1"),
        (lambda: Cost("x")([-1]), "z ≥ 0"),
    ],
)
def test_misuse_is_named(build, message):
    with pytest.raises(InputError, match=message):
        build()
