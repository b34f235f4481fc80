"""The chain rule against SymPy's derivatives, and the curvature that is made from it."""

from fractions import Fraction as F

import numpy as np
import pytest
import sympy
from flint import fmpq_mat

from convex_profit._engine.exact import evaluator, float_evaluator
from convex_profit._engine.maximizing import tangents
from convex_profit.model.costs import Cost

POINT = (F(2, 3), F(5, 4), F(1, 7))


@pytest.mark.parametrize(
    "text",
    [
        "(x + 2*y - z)^3/5 + x*y*z + 3",
        "sqrt(2)*x^2*exp(y) + 2^z",
        "log(exp(x) + exp(y*z))*cosh(x)",
        "x^2/(1 + y) + (1 + x)^(y + z)",
        "Max(x^2, y^3 + z, 1)^2 + Abs(x - y)^3",
        "x^x + (y + z)^(y + z)",
        "Piecewise((x*y, x <= 1), (z, True)) + Min(x*z, 4)",
    ],
)
@pytest.mark.parametrize("using", [evaluator, float_evaluator])
def test_two_derivatives_agree_with_sympy(text, using):
    cost = Cost(text, "xyz")
    at = dict(zip(cost.variables, map(sympy.Rational, POINT), strict=True))
    jet = tangents(cost.expression, cost.variables).jet(POINT, using, 2)
    gradient = [cost.expression.diff(x) for x in cost.variables]
    expected = [cost.expression, *gradient, *(g.diff(x) for g in gradient for x in cost.variables)]
    found = [jet.value, *jet.gradient(3), *np.array(jet.hessian(3), dtype=object).ravel()]
    assert list(map(float, found)) == pytest.approx([float(each.subs(at)) for each in expected])


@pytest.mark.parametrize("text", ["(x + 3*y + z/7)^3", "exp(x - y) + (10^30*y + z/10^30)^4"])
def test_a_singular_hessian_stays_semidefinite_when_it_is_rounded(text):
    cost = Cost(text)
    hessian = tangents(cost.expression, cost.variables).hessian(POINT, 64)
    assert hessian == hessian.transpose()
    assert all(fmpq_mat([row[:k] for row in hessian.tolist()[:k]]).det() > 0 for k in (1, 2, 3))
    assert float(hessian[2, 2]) == pytest.approx(float(cost.hessian(POINT)[2][2]), abs=0, rel=1e-9)
