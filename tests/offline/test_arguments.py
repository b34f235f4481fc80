"""Slips get one line, large results print briefly, and a capacity fences the cost's formula."""

from fractions import Fraction as F

import pytest

from convex_profit import naive, offline
from convex_profit._engine.exact import bounds
from convex_profit.errors import InputError
from convex_profit.model.constraints import Partition, Uniform
from convex_profit.model.instance import Instance
from convex_profit.testing.seeded import coupled_cost, random_items, small_instance

INSTANCE = Instance("t^2", [("a", 9, [1]), ("b", 2, [1])])
ON_INSTANCE = [name for name in offline.__all__ if name.islower() and name != "picked_mask"]


@pytest.mark.parametrize("name", ON_INSTANCE)
@pytest.mark.parametrize("wrong", ["a.json", INSTANCE.items, INSTANCE.cost, [], None])
def test_in_place_of_an_instance(name, wrong):
    with pytest.raises(InputError, match=r"^expected an Instance, got \w+[^\n]*$"):
        getattr(offline, name)(wrong)


@pytest.mark.parametrize("option", [{"node_limit": "5"}, {"node_limit": [5]}, {"progress": True}])
def test_wrong_options(option):
    with pytest.raises(InputError, match=r"node limit|progress"):
        offline.opt(INSTANCE, **option)


def test_a_mask_of_items_in_a_list():
    assert offline.picked_mask(list(INSTANCE.items), [3]).tolist() == [True, False]
    with pytest.raises(InputError, match="not its id"):
        offline.picked_mask(["a"], [3])
    with pytest.raises(InputError, match=r"pass its \.items"):
        offline.picked_mask(INSTANCE, [3])


def test_large_results_print_briefly():
    instance, steps = Instance(coupled_cost(3000, 3), random_items(3000, 3)), []
    with pytest.raises(offline.NodeLimitError) as stopped:
        offline.opt(instance, node_limit=0, progress=steps.append)
    results = [getattr(offline, name)(instance) for name in ON_INSTANCE]
    assert max(len(repr(each)) for each in (*results, stopped.value, steps[0])) < 600


@pytest.mark.parametrize("extra", [[], [("c", 99, [10])], [("c", 99, [12])], [("c", 1, [9])]])
def test_a_pole_beyond_the_capacity_is_never_met(extra):
    instance = Instance("x/(10 - x)", [("a", 5, [1]), ("b", 3, [1]), *extra], capacity=[9])
    assert offline.opt(instance).profit == F(31, 4)
    assert offline.best_single(instance).ids == ["a"]


@pytest.mark.parametrize(
    "cost",
    [
        "x/(3 - x) + y^2/(3 - y)",
        "3*Min(x, 2) + y^2",
        "-sqrt(2 - x) - log(5 - x - y)",
        "6*x^2 - x^3 + y",
    ],
)
def test_a_cost_that_is_convex_within_the_capacity_only(cost):
    for seed in range(3):
        items = small_instance("x + y", seed, n=7, kind="none").items
        constraint = [None, Uniform(2), Partition([(items.ids[:4], 1)])][seed % 3]
        instance = Instance(cost, items, constraint, capacity=[2, 2])
        best = naive.opt(instance).profit
        assert offline.opt(instance).profit == best
        found, expected = (bounds(path.fopt(instance).profit) for path in (offline, naive))
        assert best <= found[1]
        assert max(found[0], expected[0]) <= min(found[1], expected[1])


def test_a_slope_beyond_the_capacity_is_not_used():
    # Past 2 the formula is flat, which would make every item look free.
    instance = Instance("3*Min(x, 2)", [("a", 8, [2]), ("b", 5, [1])], capacity=[2])
    assert offline.fopt(instance) == (3, {"a": F(1, 2), "b": 1})
