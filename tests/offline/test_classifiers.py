"""λ* and μ on instances too large for the slow reference, checked by their definitions."""

import random
from fractions import Fraction

import numpy as np
import pytest

from convex_profit import naive, offline
from convex_profit.errors import AssumptionError, InputError, LimitError
from convex_profit.model.constraints import Constraint, Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance, load, picked
from convex_profit.testing.seeded import (
    KINDS,
    constraint_of,
    coupled_cost,
    random_items,
    small_instance,
)


def large(kind, cost=None, n=400):
    items = random_items(n, 2, seed=1)
    constraint = constraint_of(kind, items.ids, random.Random(5))
    return Instance(cost or coupled_cost(n, 2), items, constraint)


@pytest.mark.parametrize("kind", KINDS[:-1])
def test_the_classifier_has_p1_and_p2_under_every_matroid(kind):
    instance = large(kind, Cost("(2*x^2 + x*y + 3*y^2)/100"))
    prices = offline.classifier(instance)

    def peak(items, i):
        row = instance.cost.hessian([0, 0])[i]
        items = sorted(items, key=lambda e: -row[0] * e.size[0] - row[1] * e.size[1])
        if instance.constraint is not None:
            kept = set(instance.constraint.greedy(e.id for e in items))
            items = [e for e in items if e.id in kept]
        return instance.cost.gradient(load(items, 2))[i]

    open_items, closed = picked(instance.items, prices, True), picked(instance.items, prices)
    assert all(peak(open_items, i) <= prices[i] for i in range(2))
    assert any(peak(closed, i) >= prices[i] for i in range(2))


@pytest.mark.parametrize("kind", KINDS)
def test_mu_is_the_last_point_that_reaches_the_target(kind):
    sample = large(kind)
    point, target = offline.learn(sample), offline.fopt(sample).profit / 24
    assert offline.fopt(sample.restricted(picked(sample.items, point))).profit >= target
    assert offline.fopt(sample.restricted(picked(sample.items, point, True))).profit < target


def test_another_factor_moves_the_target():
    sample = large("none")
    point, target = offline.learn(sample, 3), offline.fopt(sample).profit / 6
    assert offline.fopt(sample.restricted(picked(sample.items, point))).profit >= target
    assert offline.fopt(sample.restricted(picked(sample.items, point, True))).profit < target
    with pytest.raises(InputError, match="at least 1, got 1/2"):
        offline.learn(sample, Fraction(1, 2))


@pytest.mark.parametrize("nudge", [0, Fraction(1, 10**40)])
def test_a_target_that_is_met_exactly_counts(nudge):
    # Item a alone earns 1, and both together earn 12 + nudge.
    items = [("a", "1.01", ["0.1"]), ("b", Fraction("15.4") + nudge, [2])]
    expected = (Fraction("15.4") + nudge) / 2 if nudge else Fraction("10.1")
    assert offline.learn(Instance("t^2", items)).prices == (expected,)


@pytest.mark.parametrize("items", [[], [("a", 0, [1])], [("a", 1, [0]), ("b", 5, [1])]])
def test_mu_is_infinite_where_no_point_is_the_largest(items):
    assert offline.learn(Instance("t^2", items)) is None


def test_a_coupled_cubic_is_refused_at_scale_under_a_matroid_only():
    cost = Cost("((x + y)^3 + x^3 + y^3)/10000")
    free = large("none", cost)
    prices = offline.classifier(free)
    gradient = cost.gradient(load(picked(free.items, prices, strict=True), 2))
    assert all(slope <= price for slope, price in zip(gradient, prices, strict=True))
    with pytest.raises(LimitError, match=r"above degree 2.* limit of 65,536 feasible sets"):
        offline.classifier(Instance(cost, free.items, Uniform(30)))


@pytest.mark.parametrize("text", ["(x^3 + y^2)/1000", "(x + 2*y)^3/10000"])
def test_cubics_whose_slopes_follow_one_linear_form_are_not_refused(text):
    instance = Instance(text, random_items(400, 2), Uniform(30))
    prices = offline.classifier(instance)
    items = instance.items.take(offline.picked_mask(instance.items, prices, strict=True))
    for weights in ([1, 0], [0, 1], [1, 2]):
        _, heaviest = items.total(np.argsort(-items.float_sizes @ weights)[:30])
        assert all(a <= b for a, b in zip(instance.cost.gradient(heaviest), prices, strict=True))


@pytest.mark.parametrize("function", [offline.classifier, offline.learn, offline.offline_solution])
@pytest.mark.parametrize(("cost", "capacity"), [("2*t", None), ("t^2", [1])])
def test_without_a_curve_there_is_no_classifier(function, cost, capacity):
    with pytest.raises(AssumptionError):
        function(Instance(cost, [("a", 3, [1])], capacity=capacity))


class OwnFamily(Constraint):
    """A user's down-closed family, known only through its builder."""

    _definition = None

    def __init__(self, hidden):
        self.hidden = hidden

    def builder(self):
        return self.hidden.builder()


@pytest.mark.parametrize("text", ["x^2 + x*y + y^2", "x^2 - x*y + y^2"])
def test_a_constraint_that_is_no_matroid_and_lists_no_sets(text):
    for seed in range(6):
        listed = small_instance(text, seed, n=6, kind="family")
        instance = Instance(text, listed.items, OwnFamily(listed.constraint))
        assert offline.fopt(instance).profit == naive.fopt(listed).profit
        assert offline.opt(instance).profit == naive.opt(listed).profit
        assert offline.classifier(instance) == naive.classifier(listed)
