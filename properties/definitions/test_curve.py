"""The balanced curve, g⁺ and ḡ are what their definitions say. See test_definitions.py for why."""

from fractions import Fraction

import pytest

from convex_profit import (
    AssumptionError,
    Cost,
    InputError,
    balanced_curve,
    separable_bound,
    truncated,
)
from convex_profit._engine.exact import dot
from convex_profit.testing import CLOSED_FORM, convex_costs, costs
from convex_profit.testing.strategies.costs import cost_of
from convex_profit.testing.strategies.numbers import amounts, grid, levels, sizes
from properties.cases.builders.draws import a_load, a_resource, one_of
from properties.harness import enclosed, for_all
from properties.harness.sets import times, unit

# One cost in two units, whose prices follow one another.
LINKED = one_of(
    "exp(x) + exp(2*y) - 2", "exp(x) + exp(2*y) + y - 2", "cosh(x) + cosh(3*y) + x + z^2 - 2"
)
CURVED = costs(CLOSED_FORM) | costs(("mixed", "transcendental")) | LINKED


def origin(g):
    return g.gradient([0] * g.dimension)


def a_size(g):
    return sizes(g.dimension)


def a_value(g, size):
    """Below, at or above what the size costs at the start of the curve."""
    return grid("3 1/2 0 -1/4 7").map(lambda extra: max(0, dot(origin(g), size) + extra))


def assert_on_the_curve(g, point):
    assert len(point) == g.dimension
    for i, start in enumerate(origin(g)):
        assert enclosed(point[i]) >= start
        assert enclosed(g.marginal(i).conjugate([point[i]])) == point.level
        assert enclosed(point.level) > 0 or point[i] == start


@for_all(40, g=CURVED, level=levels)
def test_the_point_at_a_level(g, level):
    curve = balanced_curve(g)
    point = curve.at(level)

    assert point.level == level
    assert_on_the_curve(g, point)


@for_all(20, g=CURVED, level=levels, examples=[{"g": cost_of("x^4/10 + x^2/10"), "level": 1}])
def test_the_estimate_of_a_point(g, level):
    curve = balanced_curve(g)
    for row, each in zip(curve.float_prices([level, 2]), [level, 2], strict=True):
        assert list(row) == pytest.approx(list(map(float, curve.at(each))))


@for_all(
    60,
    g=CURVED,
    size=a_size,
    value=a_value,
    other=a_size,
    scale=grid("1 2 1/2"),
    examples=[
        {"g": cost_of("x^2 + y^3 + y"), "size": (Fraction(1), Fraction(2))},
        {"g": cost_of("x^3 + 2*y^3 + y"), "size": (Fraction(1), Fraction(2))},
        {"g": cost_of("exp(x) + exp(2*y) + y - 2"), "size": (Fraction(3), Fraction(2))},
    ],
)
def test_an_item_is_tied_at_its_threshold(g, size, value, other, scale):
    point = balanced_curve(g).threshold(value, size)

    assert (point is None) == (not any(size) or value < dot(origin(g), size))
    if point is not None:
        assert_on_the_curve(g, point)
        assert enclosed(dot(point, size)) == value
        # Exactly, also where the prices have no closed form.
        assert point.surplus(scale * value, times(scale, size)) == 0
        assert point.surplus(value + 1, times(scale, size)) == value + 1 - scale * value
        assert enclosed(point.surplus(value, other)) == value - dot(point, other)


def test_a_tie_is_exact_where_the_level_solves_an_equation():
    size = (Fraction(2), Fraction(3))
    rational = balanced_curve(cost_of("x^2 + 2*y^3")).threshold(26, size)
    assert (rational.level, *rational) == (4, 4, 6)
    value = Fraction(26)
    assert balanced_curve(cost_of("x^2 + y^2")).threshold(value, size).surplus(value, (4, 6)) == -26
    assert dot(balanced_curve(cost_of("exp(x) - 1 + y^2")).threshold(26, size), size) == 26


@for_all(
    60,
    g=CURVED,
    size=a_size,
    value=a_value,
    level=levels,
    nudge=grid("1 1e-30"),
    examples=[{"g": cost_of("x^3"), "size": (Fraction(1),), "nudge": Fraction(1, 10**30)}],
)
def test_points_are_ordered_by_their_level(g, size, value, level, nudge):
    curve = balanced_curve(g)
    if (point := curve.threshold(value, size)) is None:
        return
    twin, higher = (curve.threshold(2 * value + k, times(2, size)) for k in (0, nudge))
    fixed, just_above = curve.at(level), curve.at(point.level + nudge)

    for low, high in [(point, higher), (point, just_above), (curve.at(point.level), just_above)]:
        assert (low < high, low == high, low > high) == (True, False, False)
        assert (high < low, high == low, high > low) == (False, False, True)
    assert point != list(point)
    for same in (point, twin):
        assert (point < same, point == same, point > same) == (False, True, False)
    if enclosed(point.level) != level:
        assert (point < fixed) == (fixed > point) == (enclosed(point.level) < level)


@for_all(30, g=CURVED, i=a_resource, price=amounts)
def test_the_first_point_that_reaches_a_price(g, i, price):
    point = balanced_curve(g).reaching(i, price)

    assert_on_the_curve(g, point)
    assert enclosed(point[i]) == max(price, origin(g)[i])


def test_the_curve_reads_its_arguments_or_refuses_them():
    curve = balanced_curve(cost_of("x^2 + y^2"))
    assert curve.at("0.25").prices == (1, 1)
    with pytest.raises(InputError):
        curve.threshold(1, [])
    with pytest.raises(InputError):
        curve.threshold(1, [Fraction(1), Fraction(1)]).surplus(1, [Fraction(1)])
    with pytest.raises(InputError):
        curve.at(Fraction(-1, 2))
    with pytest.raises(InputError):
        curve.threshold(1, [Fraction(1), Fraction(-1, 2)])


@for_all(
    60,
    g=costs(CLOSED_FORM, separable=True) | one_of("x^2 + Max(y, 2*y - 1) + z^3 + 5"),
    z=a_load,
    knee=a_load,
)
def test_the_truncation_follows_each_tangent_past_its_knee(g, z, knee):
    """g⁺(z) = g(y) + ⟨λ, z − y⟩, where λ = ∇g(knee) and y = z ∧ knee."""
    prices, y = g.gradient(knee), list(map(min, z, knee))
    rest = [a - b for a, b in zip(z, y, strict=True)]
    assert enclosed(truncated(g, prices)(z)) == g(y) + dot(prices, rest)


@pytest.mark.parametrize(
    ("text", "prices", "z", "error"),
    [
        ("x^2 + x*y + y^2", [1, 1], [1, 1], AssumptionError),
        ("log(1 + x)", [1], [1], AssumptionError),
        ("x^2", [1, 1], [1], InputError),
        ("x^2 + y^2", [1, 1], [1], InputError),
    ],
    ids=["coupled", "concave", "long prices", "short load"],
)
def test_the_truncation_is_undefined_otherwise(text, prices, z, error):
    with pytest.raises(error):
        truncated(cost_of(text), prices)(z)


@for_all(
    40,
    g=convex_costs(),
    z=a_load,
    examples=[{"g": Cost("(x + 2*y)^2", ["y", "idle", "x"], assume=["convex"])}],
)
def test_the_separable_bound_is_a_mean_over_the_axes(g, z):
    """ḡ(z) = (1/d)·Σ g(d·zᵢ·eᵢ)."""
    d, bound = g.dimension, separable_bound(g)

    assert (bound.resources, bound.assume) == (g.resources, g.assume)
    assert enclosed(bound(z)) == sum(g(times(d * z[i], unit(d, i))) for i in range(d)) / d
