"""Small constraints of every type, each with its textbook definition by brute force."""

from fractions import Fraction
from itertools import combinations, permutations, product
from math import prod

from hypothesis import strategies as st

from convex_profit.model.constraints import (
    Family,
    Graphic,
    Laminar,
    Linear,
    Partition,
    Transversal,
    Uniform,
)

IDS = tuple("abcdef")


def subsets(ids):
    return [chosen for size in range(len(ids) + 1) for chosen in combinations(ids, size)]


def within_capacities(groups):
    return lambda chosen: all(len(set(ids) & set(chosen)) <= room for ids, room in groups)


def determinant(rows):
    return sum(
        (-1) ** sum(a > b for a, b in combinations(order, 2))
        * prod(row[j] for row, j in zip(rows, order, strict=True))
        for order in permutations(range(len(rows)))
    )


def each_item(entries):
    return st.fixed_dictionaries(dict.fromkeys(IDS, entries))


@st.composite
def uniform(draw):
    rank = draw(st.integers(0, 7))
    return Uniform(rank), lambda chosen: len(chosen) <= rank


@st.composite
def partition(draw):
    label = draw(each_item(st.integers(0, 3)))  # 3 means free
    groups = [([id for id in IDS if label[id] == k], draw(st.integers(0, 2))) for k in range(3)]
    return Partition(groups), within_capacities(groups)


@st.composite
def laminar(draw):
    # Items whose addresses share a prefix form a group, so groups are disjoint or nested.
    address = draw(each_item(st.text("01", max_size=3)))
    prefixes = draw(st.lists(st.text("01", max_size=2), max_size=5))
    groups = [
        ([id for id in IDS if address[id].startswith(prefix)], draw(st.integers(0, 3)))
        for prefix in prefixes
    ]
    return Laminar(groups), within_capacities(groups)


@st.composite
def graphic(draw):
    vertex = st.sampled_from([0, 1, 2, "", "v"])
    edges = draw(each_item(st.tuples(vertex, vertex)))

    def is_forest(chosen):
        return all(
            len({end for id in part for end in edges[id]}) > len(part)
            for part in subsets(chosen)[1:]
        )

    return Graphic(edges), is_forest


@st.composite
def transversal(draw):
    slots = draw(each_item(st.lists(st.sampled_from([0, 1, "", "s"]), max_size=3)))

    def has_matching(chosen):
        return any(len(set(way)) == len(chosen) for way in product(*(slots[id] for id in chosen)))

    return Transversal(slots), has_matching


@st.composite
def linear(draw):
    length = draw(st.integers(0, 4))
    entry = st.sampled_from([0, 0, 1, 1, -1, 2, Fraction(1, 2), Fraction(-2, 3)])
    vectors = draw(each_item(st.lists(entry, min_size=length, max_size=length)))

    def has_nonzero_minor(chosen):
        return any(
            determinant([[vectors[id][j] for j in columns] for id in chosen])
            for columns in combinations(range(length), len(chosen))
        )

    return Linear(vectors), has_nonzero_minor


@st.composite
def family(draw):
    sets = draw(st.lists(st.sets(st.sampled_from(IDS)), max_size=4))
    return Family(sets), lambda chosen: not chosen or any(set(chosen) <= ids for ids in sets)


MATROIDS = [uniform, partition, laminar, graphic, transversal, linear]
CONSTRAINTS = [*MATROIDS, family]
