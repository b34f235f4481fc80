"""Confirming a refutation from its witness alone, with mpmath and none of the package's checks."""

from functools import cache

import mpmath
import sympy

DIGITS = 400
ROUNDING = mpmath.mpf(10) ** -300
# Just inside the orthant, where formulas such as t·log(t) have a value.
_INSIDE = mpmath.mpf(10) ** -380


@cache
def _function(cost):
    return sympy.lambdify(cost.variables, cost.expression, "mpmath")


def _number(text):
    return mpmath.mpf(sympy.N(sympy.sympify(text), DIGITS)._to_mpmath(4 * DIGITS))


def confirm(cost, name, witness):
    """Assert that this witness breaks the definition of the check."""

    def g(load):
        assert min(load) >= 0
        try:
            value = _function(cost)(*load)
        except ZeroDivisionError:
            value = mpmath.nan
        return _function(cost)(*(z + _INSIDE for z in load)) if mpmath.isnan(value) else value

    with mpmath.workdps(DIGITS):
        numbers = {
            key: mpmath.matrix(list(map(_number, node))) if isinstance(node, list) else node
            for key, node in witness.items()
        }
        if set(witness) == {"point"}:
            _confirm_hole(cost, witness["point"])
        else:
            _DEFINITIONS[name](g, **numbers)


def _confirm_hole(cost, point):
    value = cost.expression.subs(zip(cost.variables, map(sympy.Rational, point), strict=True))
    assert not (value.is_real and value.is_finite)


def _excess(g, a, b, midpoint):
    assert mpmath.norm(a + b - 2 * midpoint) < ROUNDING < mpmath.norm(a - b)
    return 2 * g(midpoint) - g(a) - g(b)


def _twist(g, a, b, join, meet):
    assert (list(map(max, a, b)), list(map(min, a, b))) == (list(join), list(meet))
    return g(join) + g(meet) - g(a) - g(b)


def _not_convex(g, **segment):
    assert _excess(g, **segment) > ROUNDING


def _not_strictly_convex(g, **segment):
    assert _excess(g, **segment) > -ROUNDING


def _not_supermodular(g, **rectangle):
    assert _twist(g, **rectangle) < -ROUNDING


def _not_separable(g, **rectangle):
    assert abs(_twist(g, **rectangle)) > ROUNDING


def _not_nondecreasing(g, lower, upper):
    assert min(upper - lower) >= 0
    assert g(upper) < g(lower) - ROUNDING


def _not_zero(g, point, value):
    assert not any(point)
    assert abs(g(point) - _number(value)) < ROUNDING < abs(g(point))


def _not_differentiable(g, point, u, v, gap, radius):
    for s in (_number(radius) / mpmath.mpf(10) ** k for k in (1, 5, 50)):
        defect = g(point + s * u) + g(point + s * v) - g(point + s * (u + v)) - g(point)
        assert abs(defect) >= _number(gap) * s > 0


def _bounded_gradient(g, direction, beyond, bound):
    assert any(direction)
    for t in (_number(beyond) + 10**k for k in (0, 2, 4)):
        assert g((t + 1) * direction) - g(t * direction) <= _number(bound) + ROUNDING


_DEFINITIONS = {
    "convex": _not_convex,
    "strictly_convex": _not_strictly_convex,
    "supermodular": _not_supermodular,
    "nondecreasing": _not_nondecreasing,
    "zero_at_origin": _not_zero,
    "differentiable": _not_differentiable,
    "gradient_unbounded": _bounded_gradient,
    "separable": _not_separable,
}
