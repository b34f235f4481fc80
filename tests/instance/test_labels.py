"""Whatever carries labels is matched by them, or refused."""

from collections import namedtuple
from fractions import Fraction as F

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import convex_profit as cp
from convex_profit import Instance, offline
from tests.files.helpers import refused, rows

COST = "x^2 + 2*y^2"
VALUES = pd.Series({"a": 10, "b": 1})
X, Y = pd.Series({"b": 3, "a": 1}), pd.Series({"a": 2, "b": 4})
ITEMS = [("1", 10, 1, 2), ("2", 1, 3, 4)]
Size = namedtuple("Size", "y x")


@pytest.mark.parametrize("sizes", [X, X.to_frame("x"), {"x": X}, X.apply(lambda x: [x])])
def test_sizes_follow_the_labels_of_the_values(sizes):
    assert offline.opt(Instance.from_arrays("x^2", VALUES, sizes)).profit == 9


@pytest.mark.parametrize(
    "sizes",
    [
        {"y": Y, "x": X},
        pd.DataFrame({"Y": [4, 2], "X": [3, 1]}, index=["b", "a"]),
        pd.DataFrame([[3, 4], [1, 2]], index=["b", "a"]),
        pd.DataFrame({"y": [2, 4], "x": [1, 3]}),
        pd.DataFrame({"cpu": [1, 3], "memory": [2, 4]}),
        pl.DataFrame({"y": [2, 4], "x": [1, 3]}),
        pl.Series([{"y": 2, "x": 1}, {"y": 4, "x": 3}]),
        pa.array([{"y": 2, "x": 1}, {"y": 4, "x": 3}]),
        np.array([(2, 1), (4, 3)], [("y", int), ("x", int)]),
        [Size(2, 1), {"y": 4, "x": 3}],
        [pd.Series({"y": 2, "x": 1}), pd.Series({"x": 3, "y": 4})],
    ],
)
def test_rows_and_columns_are_matched(sizes):
    assert rows(Instance.from_arrays(COST, VALUES, sizes)) == ITEMS


@pytest.mark.parametrize(
    "index", [[5, 3], [("p", 2), ("p", 1)], pd.to_datetime(["2024-02-01", "2024-01-01"])]
)
def test_labels_of_other_types(index):
    values, sizes = VALUES.set_axis(pd.Index(index)), X.set_axis(pd.Index(index)[::-1])
    assert rows(Instance.from_arrays("x^2", values, sizes)) == [("1", 10, 1), ("2", 1, 3)]


def test_an_index_that_the_columns_share_changes_nothing():
    for index in ([1, 0], [7, 7], ["b", "a"]):
        frame = pd.DataFrame({"id": ["p", "q"], "value": [10, 1], "x": [1, 3]}, index)
        instance = Instance.from_arrays("x^2", frame.value, frame[["x"]], ids=frame.id)
        assert rows(instance) == rows(Instance.from_table("x^2", frame))
        assert rows(instance) == [("p", 10, 1), ("q", 1, 3)]
        by_position = Instance.from_arrays("x^2", frame.value, frame.x, ids=range(2))
        assert rows(by_position) == [("0", 10, 1), ("1", 1, 3)]


def test_ids_are_matched_too():
    for ids in (["b", "a"], X.index, pd.Series(["b", "a"])):
        assert rows(Instance.from_arrays("x^2", VALUES, X, ids=ids)) == [("a", 10, 1), ("b", 1, 3)]
        table = {"id": ids, "value": VALUES, "x": X}
        assert rows(Instance.from_table("x^2", table)) == [("a", 10, 1), ("b", 1, 3)]
    with refused("values has none, so it could follow either"):
        Instance.from_arrays("x^2", [10, 1], X, ids=["a", "b"])
    for ids in (["p", "q"], pd.Series({"b": "q", "a": "p"})):
        assert rows(Instance.from_arrays("x^2", VALUES, X, ids=ids)) == [("p", 10, 1), ("q", 1, 3)]


def test_a_mapping_of_series_is_matched():
    assert rows(Instance.from_table(COST, {"value": VALUES, "x": X, "y": Y})) == ITEMS
    for ids in (["p", "q"], pd.Series({"b": "q", "a": "p"})):
        table = {"id": ids, "value": VALUES, "x": X.sort_index()}
        assert rows(Instance.from_table("x^2", table)) == [("p", 10, 1), ("q", 1, 3)]


@pytest.mark.parametrize(
    ("values", "sizes", "message"),
    [
        (VALUES, {"x": X.set_axis(["a", "c"]), "y": Y}, "has the label 'b', but sizes for 'x' has"),
        (VALUES, {"x": X.set_axis(["a", "a"]), "y": Y}, "as sizes for 'x' repeats 'a'"),
        ([10, 1], {"x": X, "y": Y}, "values has none, so it could follow either"),
        (VALUES.set_axis([1, 0]), pd.DataFrame([[1, 2], [3, 4]]), "pass .sort_index()"),
        (VALUES, pd.DataFrame({"y": [1, 2], "z": [3, 4]}), "'y' stands in the place of the"),
        (VALUES, pd.DataFrame({1: [1, 2], 0: [3, 4]}), "its labels [1, 0] are out of order"),
        (VALUES, {"a": [1, 2], "b": [3, 4]}, "a column for each item"),
        ([10, 1], pd.DataFrame([[1, 3], [2, 4]], index=["x", "y"]), "a column for each item"),
    ],
)
def test_labels_that_do_not_match_are_refused(values, sizes, message):
    with refused(message):
        Instance.from_arrays(COST, values, sizes)


def test_shares_go_by_id():
    items = [("1", 10, [1]), ("2", 1, [3])]
    shares = pd.Series({"2": 0, "1": 0.1}, dtype="float32")
    assert cp.fractional_profit("x^2", items, shares) == F(99, 100)
    with refused("its index only counts from 0"):
        cp.fractional_profit("x^2", items, pd.Series([1, 0]))
    for twice in (pd.Series([1, 0], ["1", "1"]), {1: 1, "1": 0}):
        with refused("the id '1' is repeated"):
            cp.fractional_profit("x^2", items, twice)


def test_an_item_may_be_the_row_of_a_frame():
    frame = pd.DataFrame({"value": [10], "id": [7], "x": [2]})
    for items in (frame.itertuples(index=False), [row for _, row in frame.iterrows()]):
        assert rows(Instance("x^2", items)) == [("7", 10, 2)]


def test_the_capacity_beside_a_file(tmp_path):
    (tmp_path / "a.csv").write_text("value,x,y\n1,1,1\n")
    cp.write_instance(tmp_path / "a.json", Instance(COST, []))
    for name in ("a.csv", "a.json"):
        capacity = pd.Series({"y": 5, "x": 0.1}, dtype="float32")
        found = cp.read_instance(tmp_path / name, cost=COST, capacity=capacity).capacity
        assert found == (F(1, 10), 5)
