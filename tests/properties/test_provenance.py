"""A row says `spec` only if `spec` did the computing."""

from fractions import Fraction

import pytest

from convex_profit import Instance, naive, offline, online, spec
from properties.harness import definitions
from properties.harness.provenance import computed_by, observed, watching

ITEMS = [("a", 6, [1, 0]), ("b", 5, [1, 2]), ("c", 3, [0, 1])]
COMPUTATIONS = {
    "opt": lambda each: naive.opt(each),
    "fopt": lambda each: naive.fopt(each),
    "classifier": lambda each: naive.classifier(each),
    "conjugate": lambda each: definitions.conjugate(each.cost, [3, 2]),
    "curve": lambda each: definitions.curve(each.cost, Fraction(2)),
    "profit": lambda each: definitions.profit(each.cost, each.items),
    "separable bound": lambda each: definitions.separable_bound(each.cost),
}


def source(cost, *computations):
    instance = Instance(cost, ITEMS)
    with watching(), observed() as called:
        for compute in computations:
            compute(instance)
    return computed_by(called)


@pytest.mark.parametrize("compute", COMPUTATIONS.values(), ids=COMPUTATIONS)
def test_spec_reaches_polynomials_only(compute):
    assert source("x^2 + x*y + y^2", compute) == source("x^3 + y^2", compute) == "spec"
    assert source("x^(3/2) + y^2", compute) == "engine"


@pytest.mark.parametrize(
    "compute",
    [
        lambda each: offline.fopt(each),
        lambda each: each.cost.conjugate([3, 2]),
        lambda each: each.curve().at(2),
        lambda each: online.play(online.Greedy(), each),
    ],
    ids=["offline", "conjugate", "curve", "online"],
)
def test_one_call_of_the_engine_shows(compute):
    assert source("x^2 + y^2", COMPUTATIONS["opt"], compute) == "engine"


def test_it_shows_where_spec_gives_up(monkeypatch):
    def too_close(g, prices):
        g([0, 0])
        raise spec.Undecided

    monkeypatch.setattr(spec, "conjugate", too_close)
    assert source("x^2 + y^2", COMPUTATIONS["conjugate"]) == "engine"
