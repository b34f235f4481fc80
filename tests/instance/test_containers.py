"""Every container of numbers gives the numbers that it shows, or a message."""

import array
import datetime
from fractions import Fraction as F

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest
from scipy import sparse

from convex_profit import Instance
from tests.files.helpers import refused, rows

SHORT = np.float32([0.1, 0, 2.7])
SHORT_FLOATS = {
    "pandas sparse": pd.Series(SHORT).astype(pd.SparseDtype("float32", 0)),
    "pandas sparse with NaN to fill": pd.Series(pd.arrays.SparseArray(SHORT)),
    "pandas sparse array": pd.arrays.SparseArray(SHORT, fill_value=0.0),
    "pandas nullable": pd.Series(SHORT, dtype="Float32"),
    "pandas categories": pd.Series(SHORT).astype("category"),
    "pandas on Arrow": pd.Series(SHORT, dtype="float32[pyarrow]"),
    "Polars": pl.Series(SHORT),
    "Arrow": pa.array(SHORT),
    "Arrow halves": pa.array(np.float16([0.1, 0, 2.7])),
    "Arrow dictionary": pa.array(SHORT).dictionary_encode(),
    "Arrow runs": pc.run_end_encode(pa.array(SHORT)),
    "Arrow chunks": pa.chunked_array([SHORT[:1], SHORT[1:]]),
    "SciPy vector": sparse.coo_array(SHORT),
    "SciPy column": sparse.csc_matrix(SHORT[:, None]),
    "array module": array.array("f", SHORT),
    "masked": np.ma.array(SHORT),
}
ENCODED = pa.array([5, None, 7]).dictionary_encode()
WITH_A_GAP = {
    "Arrow": pa.array([5, None, 7]),
    "Arrow dictionary": ENCODED,
    "Arrow dictionary in chunks": pa.chunked_array([ENCODED[:1], ENCODED[1:]]),
    "Arrow dictionary of text": pa.chunked_array([pa.array(["5", None, "7"]).dictionary_encode()]),
    "null in the dictionary": pa.array([5, None, 7]).dictionary_encode(null_encoding="encode"),
    "Arrow runs": pc.run_end_encode(pa.array([5, None, 7])),
    "pandas on a dictionary": pd.Series(pd.arrays.ArrowExtensionArray(ENCODED)),
    "pandas nullable": pd.Series([5, None, 7], dtype="Int64"),
    "pandas categories": pd.Series([5, None, 7], dtype="category"),
    "pandas sparse": pd.Series([5, None, 7], dtype="Sparse[float32]"),
    "pandas truths": pd.Series([True, None, True], dtype="boolean").astype("Int8"),
    "Polars": pl.Series([5, None, 7]),
    "Polars long": pl.Series([5, None, 7], dtype=pl.Int128),
    "Polars categories": pl.Series(["5", None, "7"], dtype=pl.Categorical),
    "masked": np.ma.array([5, 6, 7], mask=[0, 1, 0]),
}
SECONDS = [datetime.timedelta(seconds=k) for k in (1, 2, 3)]
DURATIONS = [
    np.array([1, 2, 3], "m8[ns]"),
    np.array([1, 2, 3], "m8[s]"),
    list(np.array([1, 2, 3], "m8[ns]")),
    pd.Series(SECONDS),
    pl.Series(SECONDS),
    pa.array(SECONDS),
]
ONES = [1, 1, 1]
USES = {
    "values": lambda x: [e.value for e in Instance.from_arrays("t", x, ONES).items],
    "sizes": lambda x: [e.size[0] for e in Instance.from_arrays("t", ONES, x).items],
    "column": lambda x: [
        e.size[0] for e in Instance.from_table("t", {"value": ONES, "t": x}).items
    ],
    "one size": lambda x: list(Instance("a + b + c", [("e", 1, x)]).items[0].size),
    "one row": lambda x: list(Instance.from_arrays("a + b + c", [1], [x]).items[0].size),
    "capacity": lambda x: list(Instance("a + b + c", [], capacity=x).capacity),
}
each_use = pytest.mark.parametrize("use", USES.values(), ids=USES)


@each_use
@pytest.mark.parametrize("kind", SHORT_FLOATS)
def test_a_short_float_is_never_widened(use, kind):
    assert use(SHORT_FLOATS[kind]) == [F(1, 10), 0, F(27, 10)]


@each_use
@pytest.mark.parametrize("kind", WITH_A_GAP)
def test_a_missing_number_is_never_filled_in(use, kind):
    with pytest.raises(ValueError, match=r"(?i)(nan|None|<NA>)' is not a|got (None|<NA>)|masked"):
        use(WITH_A_GAP[kind])


def test_a_missing_cell_of_an_arrow_table():
    with refused("row 1, column 'value': 'None' is not a number"):
        Instance.from_table("x^2", pa.table({"value": ENCODED, "x": ONES}))
    ids = pa.array(["a", None, "c"]).dictionary_encode()
    with refused("row 1, column 'id': the cell is empty"):
        Instance.from_table("x^2", pa.table({"id": ids, "value": ONES, "x": ONES}))


@each_use
@pytest.mark.parametrize("durations", DURATIONS)
def test_a_duration_needs_a_unit(use, durations):
    with refused("a duration; divide it by a unit"):
        use(durations)


@each_use
def test_long_integers_stay_whole(use):
    assert use(pl.Series([2**100 + 1, 0, 1], dtype=pl.Int128)) == [2**100 + 1, 0, 1]
    assert use(pd.Series([2**60 + 1, 0, 1], dtype=pd.SparseDtype(int, 0))) == [2**60 + 1, 0, 1]


@pytest.mark.parametrize("use", ["sizes", "column", "one size", "one row"])
def test_true_and_false_are_sizes(use):
    truths = [True, False, True]
    for kind in (list, np.array, pl.Series, pa.array, lambda x: pd.Series(x, dtype="boolean")):
        assert USES[use](kind(truths)) == [1, 0, 1]


@pytest.mark.parametrize(
    "unused",
    [
        pl.Series([2**100, 1], dtype=pl.Int128),
        pl.Series([[2**100], [1]], dtype=pl.List(pl.Int128)),
        pl.Series([{"a": 1, "b": 2}] * 2),
        pl.Series([[1, 2]] * 2, dtype=pl.Array(pl.Int8, 2)),
        pl.Series([None, None]),
        pl.Series([b"\xff", b""]),
        pl.Series(SECONDS[:2]),
    ],
)
def test_an_unused_column_may_hold_anything(unused):
    frame = pl.DataFrame({"other": unused, "value": [9, 7], "x": [1, 2]})
    for table in (frame, frame.lazy()):
        assert rows(Instance.from_table("x^2", table)) == [("1", 9, 1), ("2", 7, 2)]


def test_the_categories_of_polars_as_arrow_has_them():
    frame = pl.DataFrame({"id": pl.Series(["a"], dtype=pl.Categorical), "value": [9], "x": [1]})
    table = frame.to_arrow(compat_level=pl.CompatLevel.newest())
    assert rows(Instance.from_table("x^2", table)) == [("a", 9, 1)]


def test_a_lazy_table_that_fails():
    with refused("this LazyFrame fails: ColumnNotFoundError"):
        Instance.from_table("x^2", pl.LazyFrame({"x": [1]}).select("value"))


def test_a_sparse_matrix_of_the_wrong_shape_is_not_made_dense():
    with refused("got shape (1000000, 1000000)"):
        Instance.from_arrays("x^2", [1], sparse.eye(10**6))


def test_a_bare_number_is_a_vector_of_one():
    assert Instance("t^2", [("a", 9, 2)], capacity=3) == Instance("t^2", [("a", 9, [2])], None, [3])
    assert Instance.from_arrays("cpu^2", [9], [2], resources="cpu").cost.resources == ("cpu",)
