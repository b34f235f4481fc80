"""Every constraint agrees with its definition, however it is asked."""

import pickle
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, maximum_bipartite_matching

from convex_profit.errors import InputError
from convex_profit.model.constraints import (
    Graphic,
    Linear,
    OracleMatroid,
    Transversal,
    Uniform,
    check_matroid,
    feasible_sets,
)
from tests.constraints.definitions import CONSTRAINTS, IDS, MATROIDS, subsets

seeded = settings(max_examples=40, derandomize=True, deadline=None, database=None)
some_items = st.tuples(st.permutations(IDS), st.integers(0, 3)).map(lambda p: p[0][p[1] :])


@pytest.mark.parametrize("kind", CONSTRAINTS)
@seeded
@given(data=st.data())
def test_feasible_sets_are_those_of_the_definition(kind, data):
    constraint, feasible = data.draw(kind())
    expected = [chosen for chosen in subsets(IDS) if feasible(chosen)]
    assert [chosen for chosen in subsets(IDS) if constraint.allows(chosen)] == expected
    assert list(feasible_sets(constraint, IDS)) == expected
    copy = pickle.loads(pickle.dumps(constraint))
    assert copy == constraint
    assert hash(copy) == hash(constraint)
    assert list(feasible_sets(copy, IDS)) == expected


@pytest.mark.parametrize("kind", CONSTRAINTS)
@seeded
@given(data=st.data(), order=some_items)
def test_a_builder_is_not_disturbed_by_questions_or_refusals(kind, data, order):
    constraint, feasible = data.draw(kind())
    builder, chosen = constraint.builder(), []
    for id in order:
        for other in IDS:
            assert builder.can_add(other) == (other not in chosen and feasible([*chosen, other]))
        if feasible([*chosen, id]):
            builder.add(id)
            chosen.append(id)
        with pytest.raises(InputError, match="cannot be added"):
            builder.add(id)


@pytest.mark.parametrize("kind", MATROIDS)
@seeded
@given(data=st.data(), order=some_items)
def test_greedy_finds_the_heaviest_basis(kind, data, order):
    matroid, feasible = data.draw(kind())
    candidates = [chosen for chosen in subsets(order) if feasible(chosen)]
    heaviest = max(candidates, key=lambda chosen: sum(2 ** -order.index(id) for id in chosen))
    assert matroid.greedy(iter(order + order)) == list(heaviest)
    assert OracleMatroid(lambda ids: feasible(sorted(ids))).greedy(order) == list(heaviest)
    assert matroid.rank_of(order) == max(map(len, candidates))
    assert check_matroid(matroid, IDS) is None


@pytest.mark.parametrize(
    "matroid",
    [
        Uniform(1),
        Graphic({"a": (0, 1), "b": (0, 1)}),
        Transversal({"a": ["s"], "b": ["s"]}),
        Linear({"a": [1], "b": [2]}),
    ],
)
def test_greedy_stops_reading_at_full_rank(matroid):
    ids = iter("ab")
    assert matroid.greedy(ids) == ["a"]
    assert list(ids) == ["b"]


def incidence(pairs, shape):
    rows, columns = np.array(pairs, dtype=np.int32).T
    return csr_array((np.ones(len(pairs)), (rows, columns)), shape=shape)


def test_large_ranks_agree_with_scipy():
    rng, n = random.Random(1), 10_000
    edges = {str(i): (rng.randrange(n), rng.randrange(n)) for i in range(n)}
    components, _ = connected_components(incidence(list(edges.values()), (n, n)), directed=False)
    assert Graphic(edges).rank_of(edges) == n - components

    slots = {str(i): rng.sample(range(n), 3) for i in range(n)}
    graph = incidence([(int(id), slot) for id in slots for slot in slots[id]], (n, n))
    assert Transversal(slots).rank_of(slots) == (maximum_bipartite_matching(graph) >= 0).sum()


def test_an_augmenting_path_may_be_longer_than_the_recursion_limit():
    slots = {str(i): [i, i + 1] for i in range(5_000)} | {"last": [0]}
    assert Transversal(slots).allows(slots)


def test_independence_is_exact_where_floats_fail():
    hilbert = {str(i): [f"1/{i + j + 1}" for j in range(25)] for i in range(25)}
    assert Linear(hilbert).allows(hilbert)
    assert not Linear({"a": [0.1, 0.3], "b": [1, 3]}).allows("ab")
