from collections import Counter

import pytest

from convex_profit import offline
from convex_profit.model.constraints import Uniform
from convex_profit.model.instance import load, picked, profit
from tests.outside_data import cluster_trace, knapsacks, needs_data, thirty_resources
from tests.peers import cvxpy_fopt

pytestmark = needs_data


def test_all_19_knapsack_problems_give_their_published_optima():
    problems = [*knapsacks(), *thirty_resources()]
    assert len(problems) == 19
    for problem in problems:
        best = offline.opt(problem.instance)
        assert problem.agrees(best.profit), problem.name
        assert problem.instance.feasible(best.items)
        assert profit(problem.instance.cost, best.items) == best.profit


@pytest.fixture(scope="module")
def trace():
    return cluster_trace()


@pytest.mark.parametrize("constraint", [None, Uniform(2000)])
def test_opt_on_the_trace_is_just_below_the_fopt_of_cvxpy(constraint):
    pytest.importorskip("cvxpy")
    instance = cluster_trace(constraint)
    best, relaxed = offline.opt(instance), offline.fopt(instance).profit
    assert instance.feasible(best.items)
    assert relaxed - 1 < profit(instance.cost, best.items) == best.profit <= relaxed
    assert cvxpy_fopt(instance).profit == pytest.approx(float(relaxed), rel=1e-6)


def test_the_classifier_of_the_trace_meets_its_gradient(trace):
    prices = offline.classifier(trace)
    open_items = picked(trace.items, prices, strict=True)
    gradient = trace.cost.gradient(load(open_items, 3))
    assert max(slope - price for slope, price in zip(gradient, prices, strict=True)) == 0
    assert offline.offline_solution(trace).items == tuple(open_items)


def test_mu_of_the_trace_takes_a_whole_crowd_of_ties(trace):
    point, target = offline.learn(trace), offline.fopt(trace).profit / 36
    closed, open_items = (
        offline.picked_mask(trace.items, point, strict) for strict in (False, True)
    )
    assert closed.sum() - open_items.sum() > 1
    assert offline.fopt(trace.restricted(trace.items.take(closed))).profit >= target
    assert offline.fopt(trace.restricted(trace.items.take(open_items))).profit < target


def test_the_ties_of_the_trace_are_counted(trace):
    assert len(trace.items) == 8152
    curve = trace.curve()
    copies = Counter((item.value, item.size) for item in trace.items)
    points = sorted(((curve.threshold(*row), count) for row, count in copies.items()))
    alone = sum(
        count == 1
        and all(point != other for other, _ in points[max(k - 1, 0) : k] + points[k + 1 : k + 2])
        for k, (point, count) in enumerate(points)
    )
    clause = offline.assumptions(trace).general_position
    assert (clause.status, clause.items) == ("unmet", 8152 - alone)
