"""OPT and FOPT against solvers that share nothing with ours."""

import random

import pytest

from convex_profit import naive, offline
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance
from convex_profit.testing.seeded import constraint_of, coupled_cost, random_items, small_instance
from tests.peers import cvxpy_fopt, scip_opt

cvxpy = pytest.importorskip("cvxpy")
pytest.importorskip("pyscipopt")

# Each cost, with its CVXPY model where it is no quadratic.
COSTS = [
    (Cost("t^2/2"), None),
    (Cost("2*x^2 + 3*y^2 + x*y"), None),
    (Cost("(x + y)^2/2 + x"), None),
    (Cost("(x - y)^2 + (y - z)^2 + z"), None),
    (Cost("(w^2 + x^2 + y^2 + z^2 + w*x + y*z)/2"), None),
    (Cost("x^2 + y^3"), lambda z: z[0] ** 2 + z[1] ** 3),
    (Cost("(x + y)^3/8 + x^4"), lambda z: (z[0] + z[1]) ** 3 / 8 + z[0] ** 4),
]


def close(number):
    return pytest.approx(float(number), rel=1e-5, abs=1e-5)


def test_200_seeded_instances_agree_with_scip_and_cvxpy():
    gaps = 0
    for seed in range(200):
        cost, model = COSTS[seed % len(COSTS)]
        instance = small_instance(cost, seed, n=4 + seed % 5, capacity=seed % 4 == 0)
        whole, relaxed = scip_opt(instance).profit, cvxpy_fopt(instance, model).profit
        for path in (naive, offline):
            assert whole == close(path.opt(instance).profit), (seed, path)
            assert relaxed == close(path.fopt(instance).profit), (seed, path)
        gaps += relaxed > whole + 1e-3
    assert gaps >= 100


@pytest.mark.parametrize("kind", ["none", "uniform", "partition", "laminar"])
@pytest.mark.parametrize("capacity", [None, [9, 12, 10]])
def test_instances_too_large_to_enumerate_agree(kind, capacity):
    items = random_items(120, 3, seed=len(kind))
    constraint = constraint_of(kind, items.ids, random.Random(5))
    instance = Instance(coupled_cost(120, 3), items, constraint, capacity)
    best = offline.opt(instance)
    assert instance.feasible(best.items)
    assert scip_opt(instance).profit == close(best.profit)
    assert cvxpy_fopt(instance).profit == close(offline.fopt(instance).profit)


@pytest.mark.parametrize(
    ("text", "model"),
    [
        ("exp(x + y) - 1 + x^2", lambda z: cvxpy.exp(z[0] + z[1]) - 1 + z[0] ** 2),
        ("x^(3/2) + (1 + y)*log(1 + y)", lambda z: cvxpy.abs(z[0]) ** 1.5 - cvxpy.entr(1 + z[1])),
        ("3*sqrt(x^2 + y^2)", lambda z: 3 * cvxpy.norm(z)),
        (
            "Max(x, 5*x - 4) + 2*Abs(x - y)",
            lambda z: cvxpy.maximum(z[0], 5 * z[0] - 4) + 2 * cvxpy.abs(z[0] - z[1]),
        ),
        ("Max(x^2 + y, y^2 + x)", lambda z: cvxpy.maximum(z[0] ** 2 + z[1], z[1] ** 2 + z[0])),
    ],
)
def test_costs_beyond_polynomials_agree_with_cvxpy(text, model):
    cost = Cost(text)
    for seed in range(9):
        instance = small_instance(cost, seed, n=6, capacity=seed % 4 == 0)
        relaxed = cvxpy_fopt(instance, model).profit
        for path in (naive, offline):
            assert relaxed == close(path.fopt(instance).profit), (seed, path)
