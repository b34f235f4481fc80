"""Wherever a caller gives prices, a load or a size, what is no such vector is refused."""

from collections import namedtuple

import numpy as np
import pandas as pd
import pytest

import convex_profit as cp
from convex_profit import Cost, InputError, Instance, Item, naive, offline, online

COST = Cost("x^2 + y^2")
INSTANCE = Instance(COST, [("a", 9, [1, 1]), ("b", 5, [1, 0]), ("c", 4, [0, 2])])
ITEMS = INSTANCE.items
ON_PRICES = [naive.p1, naive.p2, naive.p1_prime, naive.p2_prime, naive.x_lin, naive.x_occ]


def offered(size):
    run = online.Greedy().start(online.Setting.of(INSTANCE), online.Seeded())
    return run.offer(Item("a", 9, size))


USES = {
    "value": COST,
    "gradient": COST.gradient,
    "hessian": COST.hessian,
    "conjugate": COST.conjugate,
    "truncated at": lambda v: cp.truncated(COST, v)([1, 1]),
    "truncated of": cp.truncated(COST, [1, 1]),
    "threshold": lambda v: INSTANCE.curve().threshold(3, v),
    "a point's surplus": lambda v: naive.classifier(INSTANCE).surplus(3, v),
    "size": lambda v: Instance(COST, [("a", 9, v)]).items[0],
    "capacity": lambda v: Instance(COST, ITEMS, capacity=v).capacity,
    "load": lambda v: cp.load([Item("a", 9, v)], 2),
    "profit": lambda v: cp.profit(COST, [Item("a", 9, v)]),
    "fractional_profit": lambda v: cp.fractional_profit(COST, [Item("a", 9, v)], {"a": 1}),
    "is_exceptional": lambda v: cp.is_exceptional(COST, Item("a", 9, v)),
    "truncated_profit": lambda v: cp.truncated_profit(COST, ITEMS, v),
    "surplus": lambda v: cp.surplus(ITEMS[0], v),
    "picked": lambda v: cp.picked(ITEMS, v),
    "picked_mask": lambda v: list(offline.picked_mask(ITEMS, v)),
    "offer": offered,
    "p3": lambda v: naive.p3(COST, v),
    "offline_solution": lambda v: naive.offline_solution(INSTANCE, v),
    **{f.__name__: lambda v, f=f: f(INSTANCE, v) for f in ON_PRICES},
}


@pytest.mark.parametrize("use", USES.values(), ids=USES)
def test_only_a_list_of_the_right_length_is_a_vector(use):
    assert use(np.array([1.0, 2.0])) == use(["1", 2])
    for wrong in ([], [1], [1, 2, 3], 12, "12", b"12", {1, 2}, {1: 5, 2: 5}):
        with pytest.raises(InputError, match=r"size|load|prices|capacity"):
            use(wrong)


# These are given no cost, so they cannot know which resource a label names.
NAMELESS = {"load", "surplus", "picked", "picked_mask"}
LABELLED = [
    {"y": 7, "x": 0.1},
    pd.Series({"Y": 7, "X": 0.1}, dtype="float32"),
    namedtuple("Load", "y x")(7, 0.1),
    np.array([(7, 0.1)], [("y", int), ("x", "f4")])[0],
]


@pytest.mark.parametrize("name", USES)
def test_a_labelled_vector_is_matched_or_refused(name):
    use = USES[name]
    assert use(pd.Series([0.1, 7], dtype="float32")) == use([0.1, 7])
    for labelled in LABELLED:
        if name in NAMELESS:
            with pytest.raises(InputError, match="its labels cannot be matched"):
                use(labelled)
        else:
            assert use(labelled) == use([0.1, 7])
    with pytest.raises(InputError, match="label"):
        use(pd.Series({"y": 7, "z": 1}))


def test_the_vectors_of_a_linear_matroid_are_matched_with_each_other():
    first = pd.Series({"p": 1, "q": 0})
    assert not cp.Linear({"a": first, "b": first[::-1]}).allows(["a", "b"])
    with pytest.raises(InputError, match="its labels are not those of the first"):
        cp.Linear({"a": first, "b": first.set_axis(["p", "r"])})


def test_a_set_is_no_vector_of_a_linear_matroid():
    with pytest.raises(InputError, match="no order"):
        cp.Linear({"a": {3, 1}})


def test_a_negative_size_has_no_threshold():
    with pytest.raises(InputError, match="negative"):
        INSTANCE.curve().threshold(3, [-1, 1])
