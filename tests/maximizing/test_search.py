"""The bounds hold after every step, whether or not the search has converged."""

import random
from fractions import Fraction

import pytest

from convex_profit import limits
from convex_profit._engine.exact import bounds, dot, exp
from convex_profit._engine.maximizing import Search, Vertex, enclose, maximum, tangents
from convex_profit._engine.maximizing.rounding import round_down
from convex_profit.model.costs import Cost

COSTS = [
    "x^2 + x*y + y^2 + 3*x",
    "(x - y)^2",
    "Max(x, 3*x - 4) + Abs(x - y)",
    "(x + y)^3 + y^4",
    "x^(3/2) + y^(3/2)",
    "exp(x + y) - 1 + x^2",
    "Max(x^2 + y, y^2 + x)",
    "x*log(x) + y^2",
]


def point(rng):
    return Fraction(rng.randint(1, 40), 10), Fraction(rng.randint(0, 40), 10)


@pytest.mark.parametrize("text", COSTS)
@pytest.mark.parametrize("capacity", [None, (Fraction(1, 2), Fraction(2, 3))])
def test_every_step_leaves_a_feasible_mixture_and_a_valid_certificate(text, capacity):
    cost, rng = Cost(text), random.Random(text)
    base = Vertex(Fraction(0), (Fraction(0), Fraction(0)), None)
    vertices = [base, *(Vertex(Fraction(rng.randint(0, 30)), point(rng), k) for k in range(12))]

    def oracle(prices):
        return max(vertices, key=lambda vertex: vertex.surplus(prices))

    search = Search(tangents(cost.expression, cost.variables), oracle, base, capacity)
    for _ in range(8):
        search.step()
        weights = search.best.weights
        assert sum(weights.values()) == 1
        assert min(weights.values()) > 0
        load = [dot(weights.values(), (v.load[i] for v in weights)) for i in range(2)]
        assert capacity is None or all(z <= c for z, c in zip(load, capacity, strict=True))
        assert search.lower <= dot(weights.values(), (v.value for v in weights)) - cost(load)

        assert min(search.shadow_prices) >= 0
        tangent = search.tangents.cut(search.best.load, 64)
        for z in (load, point(rng), point(rng)):
            assert cost(z) >= dot(tangent.slope, z) - tangent.offset

        slope, offset = search.certificate
        assert search.upper == oracle(slope).surplus(slope) + offset
        for z in (load, (0, 0), capacity or point(rng), point(rng), point(rng)):
            z = tuple(map(min, z, capacity or z))
            assert cost(z) >= dot(slope, z) - offset

    lower, upper = search.lower, search.upper
    least, most = bounds(maximum(search)[0], 30)
    assert lower <= most
    assert least <= upper


@pytest.mark.parametrize(
    ("text", "finite"),
    [
        ("(x + y)^2/3 + 1", True),
        ("2*Max(x, 3*Abs(x - y) - 1)", True),
        ("Piecewise((x, x <= 1), (2*x - 1, True))", True),
        ("(x + 1)^3 - x^3", True),
        ("x^2 + x^3/10^40", False),
        ("sqrt(2)*x^2", False),
        ("Max(x, sqrt(2)*y)", False),
        ("exp(1)*Max(x, y)", False),
        ("x*Max(x, 1)", False),
        ("Max(x, x^2)", False),
    ],
)
def test_only_rational_quadratics_and_polyhedra_count_as_finite(text, finite):
    cost = Cost(text)
    assert tangents(cost.expression, cost.variables).finite == finite


@pytest.mark.parametrize("x", [Fraction(3**200, 7**90), Fraction(-(5**70), 3**400)])
def test_rounding_goes_down_and_stays_close(x):
    assert x - abs(x) / 2**64 <= round_down(x, 64) < x


def test_enclosures_survive_cancellation_and_underflow():
    tiny = Fraction(1, 10**300)
    low, high = enclose(exp(tiny) - 1, 64)
    assert tiny * (1 - Fraction(1, 2**60)) < low <= high < tiny * (1 + Fraction(1, 2**60))
    low, high = enclose(exp(-(10**30)), 64)
    assert low <= 0 < high < tiny


@pytest.mark.parametrize("text", ["x^4 + y^4 + Max(x, y)", "Max(x^3 + y, y^4 + x) + x^2"])
@pytest.mark.parametrize("prices", [(3, "3.2"), ("7/3", "7/3")])
def test_a_curved_kink_takes_few_steps_at_any_precision(text, prices, monkeypatch):
    monkeypatch.setattr(limits, "CONJUGATE_CUTS", 200)
    value = Cost(text).conjugate(prices)
    enclosures = [bounds(value, bits) for bits in (40, 100, 200)]
    assert max(low for low, _ in enclosures) <= min(high for _, high in enclosures)


def test_the_tip_of_a_cone_inside_the_orthant_is_found():
    cost = Cost("exp(x) + y^4 + 5*sqrt((x - 1)^2 + (y - 1/3)^2)", assume=["convex"])
    assert cost.conjugate([3, 3]) == 4 - exp(1) - Fraction(1, 81)
