"""Instances from arrays."""

import pickle
import sys
from decimal import Decimal
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import from_dtype

from convex_profit import Cost, Instance, Partition, Uniform, naive, offline
from tests.files.helpers import refused, rows, seeded

COST = "x^2 + y^2"
ELEVEN = [f"x{k}" for k in range(1, 12)]
WEIGHTED = " + ".join(f"{k}*x{k}^2" for k in range(1, 12))


def values_of(array):
    return [e.value for e in Instance.from_arrays("t^2", array, np.ones((len(array), 1))).items]


@pytest.mark.parametrize("kind", ["float16", "float32", "float64", ">f8"])
@seeded(60)
@given(data=st.data())
def test_a_float_is_the_decimal_that_it_prints_as(kind, data):
    any_float = from_dtype(np.dtype(kind), min_value=0, allow_infinity=False)
    short = st.builds("{}e-{}".format, st.integers(0, 60_000), st.integers(0, 17))
    for elements in (any_float, short):
        array = np.array(data.draw(st.lists(elements, max_size=4))).astype(kind)
        assert values_of(array) == [F(str(x)) for x in array]


@pytest.mark.parametrize("kind", [np.float32, np.float64, np.longdouble])
def test_floats_at_the_edge_of_their_digits(kind):
    rng = np.random.default_rng(0)
    for digits in range(1, 20):
        for places in (0, 3, digits):
            texts = [f"{k}e-{places}" for k in rng.integers(10**digits, size=5, dtype=np.uint64)]
            array = np.array([*map(kind, texts), -0.0], kind)
            assert values_of(array) == [F(str(x)) for x in array]


@pytest.mark.parametrize("kind", ["int8", "uint8", "int32", "int64", "uint64"])
def test_the_largest_integers_do_not_overflow(kind):
    top = int(np.iinfo(kind).max)
    instance = Instance.from_arrays("t", np.full(3, top, kind), np.ones((3, 1), kind))
    assert offline.opt(instance).profit == naive.opt(instance).profit == 3 * (top - 1)


def test_lists_and_frames_keep_each_number_as_it_is():
    mixed = [2**63 + 1, 0.1, "1/3", Decimal("0.25"), np.float32(0.1), F(np.int64(7))]
    assert values_of(mixed) == [2**63 + 1, F(1, 10), F(1, 3), F(1, 4), F(1, 10), 7]
    expected = [("1", 1, F(1, 10), 2**62 + 1)]
    frame = pd.DataFrame({"x": np.float32([0.1]), "y": [2**62 + 1]})
    assert rows(Instance.from_arrays(COST, pd.Series([1]), frame)) == expected
    assert rows(Instance.from_arrays(COST, [1], [np.float32([0.1, 2])]))[0][2] == F(1, 10)


def test_one_resource_needs_no_second_axis_and_no_items_need_no_shape():
    for sizes in ([3, 4], np.array([3, 4]), [[3], [4]]):
        assert rows(Instance.from_arrays("t^2", [1, 2], sizes)) == [("1", 1, 3), ("2", 2, 4)]
    for sizes in ([], np.array([]), np.empty((0, 2))):
        assert offline.opt(Instance.from_arrays(COST, [], sizes)).profit == 0


def test_the_arrays_are_copied():
    values, sizes, ids = np.array([1, 2]), np.asfortranarray([[3, 4], [5, 6]]), np.array([7, 8])
    instance = Instance.from_arrays(COST, values, sizes, ids=ids)
    values[:], sizes[:], ids[:] = 0, 0, 0
    assert rows(instance) == [("7", 1, 3, 4), ("8", 2, 5, 6)]


@pytest.mark.parametrize("ids", [None, range(10**5)])
@pytest.mark.parametrize("unit", [1, 0.25])
def test_no_python_object_is_kept_for_an_item(ids, unit):
    numbers, cost = np.arange(3 * 10**5).reshape(-1, 3) * unit, Cost(COST)
    cost.require("convex")
    before = sys.getallocatedblocks()
    instance = Instance.from_arrays(
        cost, numbers[:, 0], numbers[:, 1:], ids=ids, constraint=Uniform(3)
    )
    half = pickle.loads(pickle.dumps(instance.items[::2]))
    assert half[2].id == ("5" if ids is None else "4")
    assert sys.getallocatedblocks() - before < 10**4


@pytest.mark.parametrize("ids", [[7, 8], np.uint8([7, 8]), np.array(["7", "8"]), range(7, 9)])
def test_an_integer_id_is_its_text_here_and_in_a_constraint(ids):
    instance = Instance.from_arrays("t", [5, 6], [1, 1], ids=ids, constraint=Partition([(ids, 1)]))
    assert instance == Instance("t", [(7, 5, [1]), ("8", 6, [1])], Partition([(["7", "8"], 1)]))
    assert repr(offline.opt(instance).ids) == "['8']"


GOOD = {"values": [1, 2], "sizes": [[1, 2], [3, 4]]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"values": np.array([1, np.nan])}, "values[1]: 'nan' is not a number"),
        ({"values": [1, None]}, "values[1]: expected a number, got None"),
        ({"values": np.array([True, False])}, "values[0]: expected a number"),
        ({"values": np.array([1j, 2])}, "values[0]: expected a number"),
        ({"values": np.ones((2, 1))}, "values: expected one entry for each item, got shape (2, 1)"),
        ({"values": 3}, "values: expected a list or an array, got int"),
        ({"values": "12"}, "values: expected a list or an array, got str"),
        ({"values": np.ma.array([1, 2], mask=[0, 1])}, "values: entry 1 is masked"),
        ({"sizes": np.array([[1, 2], [np.inf, 4]])}, "sizes[1, 0]: 'inf' is not a number"),
        ({"sizes": np.array([[1, -2], [3, 4]])}, "sizes[0, 1]: must not be negative, but is -2"),
        ({"sizes": np.ma.array([[1, 2]] * 2, mask=[[0, 1], [0, 0]])}, "sizes[:, 1]: entry 0 is"),
        ({"sizes": [[1, 2], [3]]}, "sizes[1] has 1 numbers, for 2 resources"),
        ({"sizes": [1, 2]}, "sizes[0]: expected a list or an array, got int"),
        ({"sizes": [[1, 2]]}, "sizes: expected shape (2, 2), a row for each value"),
        ({"sizes": np.ones((2, 3))}, "got shape (2, 3)"),
        ({"sizes": np.ones(2)}, "got shape (2,)"),
        ({"sizes": np.ones((2, 2, 1))}, "got shape (2, 2, 1)"),
        ({"sizes": pd.DataFrame({"Y": [1, 2], "Z": [3, 4]})}, "'Y' stands in the place of the"),
        ({"ids": [1]}, "ids: there are 1, for 2 values"),
        ({"ids": np.array([5, 5])}, "the id '5' is repeated"),
        ({"ids": [5, "5"]}, "the id '5' is repeated"),
        ({"ids": ["a", None]}, "ids[1]: an item id must be text or an integer, not None"),
    ],
)
def test_a_fault_is_named(change, message):
    with refused(message):
        Instance.from_arrays(COST, **GOOD | change)


def test_numbered_resources_are_never_permuted_silently():
    sizes = np.arange(1, 12)[None]
    for cost in (WEIGHTED, Cost(WEIGHTED)):
        with refused("puts 'x10' before 'x2'; say in which order the columns of sizes are"):
            Instance.from_arrays(cost, [1], sizes)
    for instance in (
        Instance.from_arrays(WEIGHTED, [1], sizes, resources=ELEVEN),
        Instance.from_arrays(Cost(WEIGHTED), [1], sizes, resources=ELEVEN),
        Instance.from_arrays(Cost(WEIGHTED, ELEVEN), [1], sizes),
        Instance.from_arrays(Cost(WEIGHTED, sorted(ELEVEN)), [1], [[1, 10, 11, *range(2, 10)]]),
        Instance.from_table(WEIGHTED, {"value": [1]} | dict(zip(ELEVEN, sizes.T, strict=True))),
    ):
        assert instance.cost(instance.items[0].size) == sum(k**3 for k in range(1, 12))
    assert Instance(WEIGHTED, []).cost.resources[:4] == ("x1", "x10", "x11", "x2")
