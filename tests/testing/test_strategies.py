"""The strategies keep their promises, and draw cases that can refute something."""

import random

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from convex_profit import (
    AssumptionError,
    Cost,
    InputError,
    Instance,
    check_matroid,
    is_exceptional,
    naive,
)
from convex_profit.testing import (
    CONSTRAINTS,
    FAMILIES,
    MATROIDS,
    QUADRATIC,
    constraints,
    costs,
    instances,
    loads,
)
from convex_profit.testing.drawing.recipes import draw_recipe
from convex_profit.testing.seeded import KINDS, small_instance
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR, stock

BASIC = ("convex", "nondecreasing", "zero_at_origin")
ASSUMED = (*BASIC, "differentiable", "strictly_convex", "supermodular", "gradient_unbounded")


def sample(strategy, count):
    drawn = []

    @settings(
        max_examples=count,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(strategy)
    def collect(each):
        drawn.append(each)

    collect()
    return drawn


def failing(g, names):
    return [name for name in names if g.check(name).status != "proved"]


@pytest.mark.parametrize("family", FAMILIES)
def test_default_costs_are_proved_to_meet_the_assumption(family):
    rng = random.Random(0)
    composed = [draw_recipe(rng.choice, family, d, None).cost() for d in (1, 2, 2, 3, 3, 5)]
    for g in [*stock((family,)), *composed]:
        assert not failing(g, ASSUMED), g


@pytest.mark.parametrize(
    ("family", "lacks", "keeps"),
    [
        ("kinked", "differentiable", ["supermodular"]),
        ("superadditive", "supermodular", ["differentiable", "gradient_unbounded"]),
    ],
)
def test_the_families_on_request_lack_what_they_say(family, lacks, keeps):
    for g in set(sample(costs(family), 40)):
        assert g.check(lacks).status == "refuted"
        assert not failing(g, [*BASIC, *keeps]), g


def test_the_superadditive_costs_are_superadditive():
    for g in stock(("superadditive",)):
        for a, b in sample(st.tuples(loads(g.dimension), loads(g.dimension)), 40):
            if any(a) and any(b):
                assert g([s + t for s, t in zip(a, b, strict=True)]) > g(a) + g(b)


@pytest.mark.parametrize("separable", [True, False])
def test_costs_have_the_dimensions_and_the_coupling_asked_for(separable):
    drawn = set(sample(costs(QUADRATIC, separable, (2, 6)), 30))
    assert {g.dimension for g in drawn} == {2, 6}
    assert {g.check("separable").status for g in drawn} == {"proved" if separable else "refuted"}


@pytest.mark.parametrize(
    "cost",
    [None, NOT_SUPERMODULAR, "x^2/10^9 + y^3", "10^6*x + x^2", "exp(x + 1) - exp(1)", "x^2 - x"],
)
def test_ties_and_exceptional_items_are_left_out_on_request(cost):
    for instance in sample(instances(cost, ties=False, exceptional=False), 30):
        assert naive.general_position(instance), instance
        assert not any(is_exceptional(instance.cost, e) for e in instance.items), instance


@pytest.mark.parametrize("cost", ["x^2/10^9", "10^9*(x + y)^2", "10^6*x + x^2", "Max(x, y)^2"])
def test_values_follow_the_scale_of_a_given_cost(cost):
    drawn = sample(instances(cost, kinds="none", min_items=4), 40)
    assert {each.cost for each in drawn} == {Cost(cost)}
    with_load = [[e for e in each.items if any(e.size)] for each in drawn]
    taken = [[e for e in naive.opt(each).items if any(e.size)] for each in drawn]
    assert sum(0 < len(a) < len(b) for a, b in zip(taken, with_load, strict=True)) >= 15


def test_the_default_instances_are_demanding():
    drawn = sample(instances(), 200)
    constrained = [each for each in drawn if each.constraint is not None]
    binding = [
        each
        for each in constrained
        if not each.feasible(naive.opt(Instance(each.cost, each.items)).items)
    ]
    assert len({type(each.constraint) for each in binding}) == len(CONSTRAINTS) - 1
    assert len(binding) >= len(constrained) / 2
    assert sum(each.dimension > 1 for each in drawn) >= 120
    assert sum((each.cost.degree or 0) >= 6 for each in drawn) >= 8
    assert sum(any(is_exceptional(each.cost, e) for e in each.items) for each in drawn) >= 30


@pytest.mark.parametrize("kind", MATROIDS)
def test_matroids_are_matroids(kind):
    for matroid in sample(constraints(list("abcde"), kind), 10):
        assert type(matroid).__name__.lower() == kind
        assert check_matroid(matroid, list("abcde")) is None


@pytest.mark.parametrize("most", [0, 1, 30])
def test_any_number_of_items(most):
    drawn = sample(instances("x^2", min_items=most, max_items=most), 16)
    assert {len(each.items) for each in drawn} == {most}


def test_seeded_instances_repeat_and_take_the_kinds_in_turn():
    drawn = [small_instance("x^2 + y^2", seed, n=5) for seed in range(len(KINDS))]
    assert len({type(each.constraint) for each in drawn}) == len(KINDS)
    assert drawn[3] == small_instance("x^2 + y^2", 3, n=5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: instances(kinds=["matroid"]), "kinds: 'matroid' is unknown; choose from none, "),
        (lambda: instances(kinds=[]), "kinds: none is given"),
        (lambda: instances(kinds=None), "kinds: None is unknown"),
        (lambda: instances(min_items=4, max_items=3), "max_items: .* at least 4, got 3"),
        (lambda: instances(max_items=2.5), "max_items: expected a whole number"),
        (lambda: instances(ties="no"), "ties: expected True or False"),
        (lambda: instances(2), "cost: expected a Cost or its text, got 2"),
        (lambda: costs("cubic"), "families: 'cubic' is unknown"),
        (lambda: costs(separable=False, dimensions=1), "no .* cost has separable=False"),
        (lambda: costs("superadditive", separable=True), "no superadditive cost"),
        (lambda: costs(dimensions=[0]), "dimensions: expected a whole number from 1"),
        (lambda: constraints("aba"), "ids lists item 'a' twice"),
        (lambda: loads(0), "dimension: expected a whole number"),
    ],
)
def test_bad_arguments_are_refused_at_once(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_cost_that_cannot_serve_is_refused_at_once():
    with pytest.raises(AssumptionError, match="not convex"):
        instances("sqrt(x)")
    with pytest.raises(AssumptionError, match="ties=False speaks of thresholds"):
        instances("2*x", ties=False)
