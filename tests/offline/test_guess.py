"""A guess in floats may save time, and may never change an answer."""

import random
from collections import Counter
from fractions import Fraction as F
from itertools import combinations

import numpy as np
import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

from convex_profit import naive, offline
from convex_profit._engine.exact import bounds
from convex_profit._engine.maximizing import Guess, lemke
from convex_profit.model.constraints import Partition
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Instance
from convex_profit.offline import fractional, guessing
from convex_profit.offline.greedy import NOTHING, Ground
from convex_profit.offline.guessing import likely_optimum
from convex_profit.offline.surpluses import Table
from convex_profit.testing.seeded import constraint_of, coupled_cost, random_items, small_instance

# Each cost is |Az|²/2, so that the check needs no derivative of ours.
ROOTS = [
    [[1, 0], [0, 1], [1, 1]],
    [[1, 1]],
    [[1, -1]],
    [[1, 1], [0, F(1, 10**12)]],
    [[10**15, 0], [0, F(1, 10**15)]],
    [[0, 0]],
]


@st.composite
def treacherous(draw):
    """Copies and multiples of a few items, apart by less than a float can see, at wild scales."""
    root = draw(st.sampled_from(ROOTS))
    scale = st.sampled_from([0, 0, 0, 0, 9, -9, 40, -40, 170, -400]).map(lambda k: F(10) ** k)
    hair = st.builds(
        lambda k, e: 1 + F(k, 10**e), st.integers(-2, 2), st.sampled_from([14, 17, 60])
    )
    shape = st.tuples(st.integers(1, 6), st.integers(0, 2), st.integers(1, 2))
    shapes, unit, items = draw(st.lists(shape, min_size=1, max_size=2)), draw(scale), []
    for k in range(draw(st.integers(3, 6))):
        times = unit * draw(st.sampled_from([1, 1, 1, 2, F(1, 10**18)]))
        value, *size = (x * times * draw(hair) for x in draw(st.sampled_from(shapes)))
        items.append((f"e{k}", value * unit, size))
    kind = draw(st.sampled_from(["none", "uniform", "partition", "graphic"]))
    constraint = constraint_of(kind, [e[0] for e in items], random.Random(draw(st.integers(0, 9))))
    capacity = draw(st.sampled_from([None, [unit * draw(hair), unit * 2]]))
    text = " + ".join(f"(({a})*x + ({b})*y)^2/2" for a, b in root)
    return np.array(root, dtype=object), Instance(Cost(text, "xy"), items, constraint, capacity)


def confirm(root, instance, profit, x):
    """By z3: x is in the hull, and no point of the hull beats it at the gradient of its load."""
    items = list(instance.items)
    rows = np.array([[e.value, *e.size] for e in items], dtype=object)
    shares = np.array([x.get(e.id, 0) for e in items], dtype=object)
    value, *load = shares @ rows
    assert profit == value - F(sum((root @ load) ** 2), 2)

    sets = [each for k in range(len(items) + 1) for each in combinations(range(len(items)), k)]
    if instance.constraint is not None:
        sets = [s for s in sets if instance.constraint.allows([items[i].id for i in s])]
    weights, hull = z3.RealVector("w", len(sets)), z3.Solver()
    point = [
        z3.Sum(z3.RealVal(0), *(w for w, s in zip(weights, sets, strict=True) if i in s))
        for i in range(len(items))
    ]

    def total(column):
        return z3.Sum([y * z3.RealVal(a) for y, a in zip(point, column, strict=True)])

    hull.add(z3.Sum(list(weights)) == 1, *(w >= 0 for w in weights))
    for column, room in zip(rows.T[1:], instance.capacity or (), strict=False):
        hull.add(total(column) <= z3.RealVal(room))
    assert hull.check([y == z3.RealVal(a) for y, a in zip(point, shares, strict=True)]) == z3.sat
    surpluses = rows[:, 0] - rows[:, 1:] @ (root.T @ (root @ load))
    assert hull.check(total(surpluses) > z3.RealVal(shares @ surpluses)) == z3.unsat


def test_fopt_is_right_where_the_guess_is_wrong():
    seen = Counter()

    @settings(max_examples=150)
    @given(treacherous())
    def holds(case):
        root, instance = case
        confirm(root, instance, *offline.fopt(instance))
        ground = Ground(instance)
        search = fractional.relaxation(ground)
        if likely_optimum(ground, Table(instance.items), NOTHING) is None:
            seen["no guess"] += 1
        else:
            # Even the best mixture of the guessed sets, found exactly, may earn too little.
            seen["wrong" if search.lower < offline.fopt(instance).profit else "right"] += 1

    holds()
    assert seen["wrong"] >= 40
    assert seen["right"] >= 20
    assert seen["no guess"] >= 1


def test_the_check_refutes_a_point_that_is_a_hair_short():
    instance = Instance("x^2/2 + y^2/2", [("a", 1, [1, 1])])
    root, share = np.eye(2, dtype=object), F(1, 2) - F(1, 10**30)
    confirm(root, instance, F(1, 4), {"a": F(1, 2)})
    with pytest.raises(AssertionError):
        confirm(root, instance, share - share**2, {"a": share})


@pytest.mark.parametrize("cost", ["x^2 + x*y + y^2", "(x + y)^3 + y^4", "exp(x + y) + x*log(x)"])
def test_an_arbitrary_guess_changes_nothing(cost, monkeypatch):
    rng = np.random.RandomState(0)

    def arbitrary(ground, table, forced):
        orders = (np.concatenate([forced, rng.permutation(table.rows)[:k]]) for k in (1, 3, 9))
        weights = list(map(F, rng.dirichlet([1] * 3)))
        return Guess(list(map(ground.greedy, orders)), weights, None, None, None)

    monkeypatch.setattr(fractional, "likely_optimum", arbitrary)
    for seed in range(6):
        instance = small_instance(cost, seed, n=6, kind="partition", capacity=seed % 2)
        found, expected = (bounds(path.fopt(instance).profit) for path in (offline, naive))
        assert found[0] <= expected[1]
        assert expected[0] <= found[1]


@pytest.mark.parametrize("misleading", [False, True])
def test_a_sample_of_many_items_leads_to_the_same_fopt(misleading, monkeypatch):
    numbers = np.random.RandomState(0).randint(1, 1000, (40_000, 3))
    numbers[::16, 0] *= 1 + 2 * misleading
    instance = Instance.from_arrays("(x^2 + x*y + y^2)/10^7", numbers[:, 0], numbers[:, 1:])
    near = guessing._near_sample(Ground(instance), Table(instance.items), NOTHING)
    assert (near is None) == misleading
    found = offline.fopt(instance).profit
    monkeypatch.setattr(fractional, "likely_optimum", lambda *_: None)
    assert found == offline.fopt(instance).profit


@pytest.mark.parametrize("dimension", [4, 24])
@pytest.mark.parametrize("kind", ["quadratic", "cubic", "partition", "capacity"])
def test_on_ordinary_items_one_pass_of_greedy_and_no_exact_pivot_prove_fopt(
    kind, dimension, monkeypatch
):
    items, passes, heaviest = random_items(600, dimension), [], Ground.heaviest
    groups = Partition([(items.ids[k::50], 4) for k in range(50)]) if kind == "partition" else None
    capacity = [50] * dimension if kind == "capacity" else None
    instance = Instance(
        coupled_cost(600, dimension, 2 + (kind == "cubic")), items, groups, capacity
    )
    monkeypatch.setattr(Ground, "heaviest", lambda *given: passes.append(1) or heaviest(*given))
    monkeypatch.setattr(lemke, "_SMALL", 0)
    monkeypatch.setattr(lemke, "fmpq", None)  # Only exact pivots use it.
    search = fractional.relaxation(Ground(instance))
    assert search.within(64) if kind == "cubic" else search.lower == search.upper
    assert len(passes) == 1
