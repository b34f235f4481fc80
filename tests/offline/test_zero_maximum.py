"""Bounds around 0 never agree to a relative precision, so a maximum of 0 needs another end."""

from fractions import Fraction as F

import pytest

from convex_profit import Graphic, Instance, Partition, bounds, naive, offline
from convex_profit._engine.exact import power

CURVED_KINK = "Max(x^2 + y, y^2 + x)"
# That cost is above y wherever the load is not 0, and no item here pays more than its y.
LOSERS = [("a", 1, [0, 1]), ("b", 2, [1, 2]), ("c", 2, [0, 2])]


@pytest.mark.parametrize("path", [naive, offline])
@pytest.mark.parametrize(
    ("cost", "items"),
    [
        (CURVED_KINK, LOSERS),
        (CURVED_KINK, [("a", 0, [1, 0]), ("b", 1, [0, 1])]),
        ("Max(x^3 + y, y^3 + x) + x^2", LOSERS),
        ("log(exp(x) + exp(y)) - log(2)", [("a", 1, [1, 1]), ("b", F(1, 2), [1, 0])]),
        ("exp(x + 1) - exp(1)", [("a", 2, [1])]),
        ("exp(x + 1) - exp(1)", []),
    ],
)
def test_where_nothing_pays_fopt_is_exactly_zero(path, cost, items):
    best = path.fopt(Instance(cost, items))
    assert (best.profit, best.x) == (0, {})


@pytest.mark.parametrize("path", [naive, offline])
def test_a_maximum_of_zero_may_take_an_item(path):
    # The item earns 5x − 3 − Max(x² + x, x³ + x), which rises to 0 at x = 1.
    best = path.fopt(Instance("3 + Max(t^2 + t, t^3 + t)", [("a", 5, [1])]))
    assert (best.profit, best.x) == (0, {"a": 1})


@pytest.mark.parametrize("path", [naive, offline])
@pytest.mark.parametrize("digits", [20, 100, 300])
def test_a_tiny_maximum_is_not_taken_for_zero(path, digits):
    # The item earns hair·x − x³, which peaks at x = √(hair/3).
    hair = F(1, 10**digits)
    best = path.fopt(Instance("t + t^3", [("a", 1 + hair, [1])]))
    expected, share = 2 * power(hair / 3, F(3, 2)), best.x["a"]
    low, high = bounds(best.profit)
    assert 0 < low <= expected <= high
    assert hair * share - share**3 >= expected * (1 - F(1, 10**11))


@pytest.mark.parametrize(
    "instance",
    [
        Instance(CURVED_KINK, LOSERS),
        Instance(
            CURVED_KINK,
            [*LOSERS, ("d", 3, [0, 2])],
            Graphic({"a": (1, 2), "b": (2, 3), "c": (1, 3), "d": (1, 2)}),
            [F(3, 2), 1],
        ),
        # The slope at the only feasible load is infinite.
        Instance("x*log(x)", []),
        Instance("x*log(x) + y^2", [("a", 3, [1, 1])], Partition([(["a"], 0)])),
        Instance("x*log(x) + y^2", [("a", 7, [3, 0]), ("b", 2, [1, 1])], capacity=[1, 0]),
    ],
)
def test_opt_does_not_wait_for_a_relaxation_that_earns_zero(instance):
    assert offline.opt(instance).profit == naive.opt(instance).profit == 0


@pytest.mark.parametrize("digits", [27, 30, 200])
def test_opt_does_not_take_a_profit_that_is_tiny_beside_the_values_for_zero(digits):
    # The best ten items earn 30·(11 + ... + 20) − 10³. Nine earn 3,591, and eleven 3,619.
    items = [(f"e{k}", 10**digits + 30 * k, [1]) for k in range(1, 21)]
    assert offline.opt(Instance(f"10^{digits}*t + t^3", items), node_limit=0).profit == 3650
