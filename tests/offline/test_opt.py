import pickle
import random
from fractions import Fraction

import pytest

from convex_profit import naive, offline
from convex_profit.errors import InputError, LimitError
from convex_profit.model.constraints import Partition, Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, profit
from convex_profit.offline import integral
from convex_profit.offline.searching import sweep
from convex_profit.testing.seeded import small_instance
from tests.benchmarks.knapsack import many_capacities
from tests.peers import scip_opt

COSTS = [
    Cost("x^2 + x*y + y^2"),
    Cost("(x - y)^2 + 1"),
    Cost("0", ["x", "y"]),
    Cost("x^(3/2) + y^3"),
    Cost("exp(x + y) - 1"),
    Cost("Max(x, 4*x - 6) + 2*Abs(x - y)"),
]


def crowded(cost, seed, n=9):
    """Values near one price for the size, so that many sets are nearly optimal."""
    rng = random.Random(seed)
    sizes = [[Fraction(rng.randint(0, 20), 20) for _ in range(2)] for _ in range(n)]
    items = [
        (f"e{k}", 3 * sum(s) + Fraction(rng.randint(0, 9), 50), s) for k, s in enumerate(sizes)
    ]
    capacity = [2, "7/3"] if seed % 3 == 0 or cost.degree == 0 else None
    return Instance(cost, items, Uniform(3) if seed % 2 else None, capacity)


@pytest.fixture(params=["sweep", "narrow sweep", "branching"])
def method(request, monkeypatch):
    """Send small instances down each path, the widening passes included."""
    if request.param == "narrow sweep":
        monkeypatch.setattr(sweep, "_FIRST_WIDTH", 1)
        monkeypatch.setattr(sweep, "_WORTHWHILE", 1)
        monkeypatch.setattr(sweep, "_RELAXATION_NODES", 1)
    if request.param == "branching":
        monkeypatch.setattr(integral, "can_sweep", lambda *_: False)
    return request.param


@pytest.fixture(scope="module", params=COSTS, ids=lambda cost: cost.text)
def solved(request):
    cost = request.param
    instances = [crowded(cost, seed, n=8) for seed in range(4)]
    instances += [small_instance(cost, s, n=7, kind="uniform", capacity=s % 2) for s in range(3)]
    return [(instance, naive.opt(instance).profit) for instance in instances]


@pytest.mark.usefixtures("method")
def test_each_method_equals_enumeration(solved):
    for instance, expected in solved:
        best = offline.opt(instance)
        assert instance.feasible(best.items)
        assert profit(instance.cost, best.items) == best.profit == expected, instance


@pytest.mark.usefixtures("method")
def test_at_the_limit_the_best_set_and_the_bound_enclose_opt():
    stops = 0
    for seed in range(6):
        instance = crowded(COSTS[2 * (seed % 2)], seed)
        expected = naive.opt(instance).profit
        for limit in (0, 3, 40):
            try:
                assert offline.opt(instance, node_limit=limit).profit == expected
            except offline.NodeLimitError as error:
                stopped, stops = error, stops + 1
            else:
                continue
            assert instance.feasible(stopped.best.items)
            assert profit(instance.cost, stopped.best.items) == stopped.best.profit <= expected
            assert expected <= stopped.bound <= naive.fopt(instance).profit
    assert stops >= 10


def test_every_report_of_progress_encloses_opt(method):
    narrowed = count = 0
    for seed in range(6):
        instance, reports = crowded(COSTS[2 * (seed % 2)], seed), []
        expected = naive.opt(instance).profit
        offline.opt(instance, progress=reports.append)
        for report in reports:
            assert instance.feasible(report.best().items)
            assert profit(instance.cost, report.best().items) == report.profit
            assert report.profit <= expected <= report.bound
        narrowed += bool(reports) and reports[-1].bound < reports[0].bound
        count += len(reports)
    assert count >= 20
    assert narrowed >= 3 or method == "sweep"  # Which ends in one pass.


@pytest.mark.parametrize("seed", range(2))
def test_thirty_capacities_take_few_nodes(seed):
    pytest.importorskip("pyscipopt")
    instance = many_capacities(40, 30, seed)
    best = offline.opt(instance, node_limit=1_000_000)
    assert instance.feasible(best.items)
    assert best.profit == round(scip_opt(instance).profit)


def test_the_limit_error_is_one_line_and_crosses_processes():
    with pytest.raises(LimitError, match=r"^[^\n]*limit of 1 nodes[^\n]*$") as caught:
        offline.opt(crowded(COSTS[0], 0), node_limit=1)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.best, copy.bound) == (caught.value.best, caught.value.bound)


def test_a_negative_limit_is_bad_input():
    with pytest.raises(InputError, match="negative"):
        offline.opt(crowded(COSTS[0], 0), node_limit=-1)


@pytest.mark.parametrize("grouped", [False, True])
def test_copies_are_counted_and_not_enumerated(grouped):
    items = [(f"a{k}", 301, [3]) for k in range(300)] + [(f"b{k}", 201, [2]) for k in range(300)]
    ids = [item[0] for item in items]
    constraint = Partition([(ids[:300], 200), (ids[300:], 11)]) if grouped else None
    expected = max(
        301 * a + 201 * b - (3 * a + 2 * b) ** 2
        for a in range(40)
        for b in range(12 if grouped else 60)
    )
    assert offline.opt(Instance("t^2", items, constraint), node_limit=300).profit == expected


@pytest.mark.parametrize("digits", [15, 40, 400])
def test_a_winner_that_floats_cannot_see(digits):
    for winner in range(3):
        items = [(f"e{k}", 2 + Fraction(k == winner, 10**digits), [1]) for k in range(3)]
        instance = Instance("t^2", [*items, ("small", "0.19", ["0.1"])])
        assert offline.opt(instance).ids == [f"e{winner}"]


def test_an_item_whose_cost_cannot_be_written_down():
    instance = Instance("exp(t) - 1", [("huge", "1e40", ["1e30"]), ("plain", 3, [1])])
    assert offline.opt(instance).ids == ["plain"]
