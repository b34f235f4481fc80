"""FOPT under many capacities: HiGHS proposes a basis, and only the exact search decides."""

import numpy as np
import pytest
from scipy.optimize import linprog

from convex_profit import Cost, Instance, Laminar, Uniform, bounds, fractional_profit, offline
from convex_profit._engine.maximizing import Search
from convex_profit.offline import simplex

N, D = 300, 8
IDS, NAMES = [str(k + 1) for k in range(N)], [f"z{i}" for i in range(D)]
GROUPS = [(range(k, N, 6), 10) for k in range(6)] + [(range(0, N, 2), 22)]
CONSTRAINTS = {"none": [], "uniform": [(range(N), 50)], "laminar": GROUPS}
COSTS = {
    "linear": " + ".join(f"{z}/{70 + i}" for i, z in enumerate(NAMES)),
    "quadratic": " + ".join(f"{z}^2/100000" for z in NAMES) + f" + ({' + '.join(NAMES)})^2/1e7",
    "cubic": " + ".join(f"{z}^3/1e9" for z in NAMES),
}


def build(cost, constraint="none", top=1000):
    generator = np.random.RandomState(top)
    sizes = generator.randint(0, top, (N, D))
    values = sizes.sum(axis=1) // D + generator.randint(1, top + 1, N)
    groups = [([IDS[k] for k in members], quota) for members, quota in CONSTRAINTS[constraint]]
    allowed = {"none": None, "uniform": Uniform(50), "laminar": Laminar(groups)}[constraint]
    capacity = sizes.sum(axis=0) // 7
    return Instance.from_arrays(
        Cost(COSTS[cost], NAMES), values, sizes, capacity=capacity, constraint=allowed
    )


@pytest.fixture
def steps(monkeypatch):
    taken, own = [], Search.step
    monkeypatch.setattr(Search, "step", lambda *arguments: taken.append(own(*arguments)))
    return taken


@pytest.mark.parametrize("top", [1000, 2])
@pytest.mark.parametrize("constraint", CONSTRAINTS)
@pytest.mark.parametrize("cost", COSTS)
def test_the_answer_is_feasible_and_no_direction_gains(cost, constraint, top, steps):
    instance = build(cost, constraint, top)
    best = offline.fopt(instance)
    assert len(steps) <= (3 if top > 2 else 60)
    lower, upper = bounds(best.profit)
    assert lower * (1 - 1e-10) <= fractional_profit(instance.cost, instance.items, best.x) <= upper

    x = np.array([best.x.get(id, 0) for id in IDS], dtype=object)
    rows = [list(row) for row in zip(*(item.size for item in instance.items), strict=True)]
    rows += [[int(k in members) for k in range(N)] for members, _ in CONSTRAINTS[constraint]]
    rooms = [*instance.capacity, *(quota for _, quota in CONSTRAINTS[constraint])]
    assert all(np.array(rows, dtype=object) @ x <= rooms)
    sizes, shares = instance.items.float_sizes, x.astype(float)
    gains = instance.items.float_values - sizes @ instance.cost.float_gradient(shares @ sizes)
    peer = linprog(-gains, np.array(rows, float), np.array(rooms, float), bounds=(0, 1))
    assert -peer.fun == pytest.approx(gains @ shares, rel=1e-6)


@pytest.mark.parametrize("share", [0.0, 0.37, 1.0])
def test_a_wrong_proposal_changes_nothing(share, monkeypatch):
    instance = build("linear")
    wanted = offline.fopt(instance).profit

    def wrong(gains, rows, _):
        return np.where(np.arange(len(gains)) < 12, share, share // 1), np.zeros(len(rows))

    monkeypatch.setattr(simplex, "_basic_solution", wrong)
    assert offline.fopt(instance).profit == wanted
