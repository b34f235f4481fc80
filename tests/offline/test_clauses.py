"""The clauses of Assumption 3.1 on the items, against their definitions item by item."""

from fractions import Fraction
from itertools import groupby

import pytest

from convex_profit import limits, offline
from convex_profit._engine.exact import bounds, dot
from convex_profit.model.constraints import Partition, Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, is_exceptional, profit
from convex_profit.offline import position
from convex_profit.offline.singles import exceptional_mask
from convex_profit.testing.seeded import coupled_cost, random_items, small_instance

CURVES = [
    "t^2 + t^3",
    "x^2 + 4*y^2 + x",
    "2*x^2 + 3*y^2 + x*y",
    "x^2 + y^3",
    "x^2 + sqrt(2)*x + y^2",
    "x^2 + exp(y) - 1",
]


@pytest.mark.parametrize("text", CURVES)
def test_ties_are_the_runs_of_equal_thresholds(text):
    instance = small_instance(text, 1, n=60, kind="none")
    instance = instance.restricted(e for e in instance.items if e.value or any(e.size))
    curve = instance.curve()
    points = [(curve.threshold(e.value, e.size), k) for k, e in enumerate(instance.items)]
    ordered = sorted(pair for pair in points if pair[0] is not None)
    runs = [[k for _, k in run] for _, run in groupby(ordered, key=lambda pair: pair[0])]
    expected = sorted(run for run in runs if len(run) > 1)
    assert expected
    assert position.ties(instance.items, curve) == (expected, True)


@pytest.mark.parametrize("scale", [1, Fraction(10) ** 400, Fraction(10) ** -400], ids=range(3))
@pytest.mark.parametrize(("nudge", "status"), [(0, "unmet"), (Fraction(1, 10**30), "met")])
def test_one_tie_between_unlike_items_is_found_among_many(nudge, status, scale):
    # The curve passes through (16, 48), at level 128.
    cost = Cost("x^2/2 + y^3")
    assert cost.conjugate([16, 0]) == cost.conjugate([0, 48])
    pair = [("a", 16 * scale, [scale, 0]), ("b", (64 + nudge) * scale, [scale, scale])]
    others = random_items(300 if scale == 1 else 10, 2)
    clause = offline.assumptions(Instance(cost, [*pair, *others])).general_position
    assert clause.status == status
    assert (clause.witness, clause.items) == ((("a", "b"), 2) if status == "unmet" else ((), 0))


def test_a_near_tie_at_irrational_prices_is_no_tie():
    cost = Cost("2*x^2 + 3*y^2")
    point = Instance(cost, []).curve().threshold(Fraction(5), [Fraction(1), Fraction(1)])
    near = bounds(dot(point, [1, 2]), 150)[0]
    report = offline.assumptions(Instance(cost, [("a", 5, [1, 1]), ("b", near, [1, 2])]))
    assert report.general_position.status == "met"


@pytest.mark.parametrize(
    ("items", "count"),
    [
        ([("null", 0, [0])], 0),
        ([("null", 0, [0]), ("free", 1, [0]), ("never", 1, [2])], 0),
        ([("null", 0, [0]), ("a", 3, [1]), ("b", 4, [1])], 3),
        ([("a", 1, [1]), ("b", 2, [2]), ("never", 0, [1]), ("twin", 0, [1])], 2),
    ],
)
def test_ties_at_the_origin_and_everywhere(items, count):
    clause = offline.assumptions(Instance("t + t^2", items)).general_position
    assert (clause.status, clause.items) == ("unmet" if count else "met", count)


def test_past_its_limit_general_position_is_unknown_or_a_lower_count(monkeypatch):
    monkeypatch.setattr(limits, "EXACT_THRESHOLDS", 5)
    items = list(random_items(20, 2))
    cost = Cost("x^2 + y^2 + y^3")
    assert offline.assumptions(Instance(cost, items)).general_position.status == "unknown"
    clause = offline.assumptions(Instance(cost, [*items, ("copy", *items[3][1:])])).general_position
    assert clause == ("unmet", "at least 2 items tie with another item", ("e3", "copy"), 2)


@pytest.mark.parametrize("text", [*CURVES[1:], "x^2 - x*y + y^2"])
def test_exceptional_items_and_the_best_item_match_their_definitions(text):
    cost = Cost(text)
    coarse = small_instance(cost, 2, n=100, kind="graphic", capacity=False)
    for instance in (coarse, Instance(cost, random_items(150, 2), capacity=[0.3, 0.9])):
        expected = [is_exceptional(cost, item) for item in instance.items]
        assert 0 < sum(expected) < len(expected)
        assert exceptional_mask(instance).tolist() == expected
        feasible = [item for item in instance.items if instance.feasible([item])]
        best = max(feasible, key=lambda item: profit(cost, [item]))
        assert offline.best_single(instance) == (profit(cost, [best]), (best,))


def test_the_best_item_is_never_a_loop():
    items = [("loop", 9, [1]), ("a", 0, [1])]
    assert offline.best_single(Instance("t^2", items, Partition([(["loop"], 0)]))).ids == ["a"]
    assert offline.best_single(Instance("t^2", items, Uniform(0))) is None


@pytest.mark.parametrize(("n", "status"), [(9_999, "unmet"), (10_000, "met")])
def test_small_items_holds_from_exactly_10000_equal_items_on(n, status):
    instance = Instance("t^2", [(f"e{k}", 1, [0]) for k in range(n)])
    assert offline.assumptions(instance).small_items.status == status


@pytest.mark.parametrize(("extra", "status"), [("0.49", "unmet"), ("0.5", "met")])
def test_small_items_is_about_opt_and_not_fopt(extra, status):
    # Items a and b add 1/2 at best, but 1.21 in the relaxation.
    items = [(f"e{k}", 1, [0]) for k in range(9_999)]
    items += [("rest", extra, [0]), ("a", "1.5", [1]), ("b", "4.4", [2])]
    instance = Instance("t^2", items)
    assert offline.fopt(instance).profit > 10_000
    assert offline.assumptions(instance).small_items.status == status


def test_a_large_random_instance_meets_all_three():
    items = random_items(60_000, 2)
    report = offline.assumptions(Instance(coupled_cost(10**9, 2), items))
    assert [clause.status for clause in report] == ["met"] * 3


def test_clauses_that_need_a_smooth_cost_are_unknown_without_one():
    for instance in (
        Instance("Max(t, 3*t - 4)", [("a", 2, [1])]),
        Instance("t^2", [("a", 2, [1])], capacity=[1]),
    ):
        report = offline.assumptions(instance)
        assert [clause.status for clause in report] == ["unknown", "unknown", "unmet"]
