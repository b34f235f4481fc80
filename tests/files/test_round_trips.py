"""One generated instance, written to each container and file form, reads back the same."""

import csv
import io
import json
from decimal import Decimal
from fractions import Fraction as F

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from convex_profit import Instance
from tests.files.helpers import seeded
from tests.files.test_workbooks import rewritten, shuffled, strict, workbook

COST = "x^2 + 2*y^2"
NUMBERS = ["value", "x", "y"]

# Of at most six digits, so that a float32 can stand for each.
hundredths = st.just(0) | st.integers(0, 999_999)
notes = st.sampled_from(["", "ok", "12", '14"', "a, b; c", "two\nlines"])


@st.composite
def cases(draw):
    """An instance, its table with the columns in any order, and a second order of the rows."""
    ids = draw(
        st.lists(
            st.text("bcdé 7", min_size=1).map("r{}.".format), min_size=1, max_size=6, unique=True
        )
    )
    cents = {name: [draw(hundredths) for _ in ids] for name in NUMBERS}
    cents["value"][-1] = min(cents["value"])  # so that the last row is no total
    items = [
        (id, F(v, 100), [F(x, 100), F(y, 100)])
        for id, v, x, y in zip(ids, *cents.values(), strict=True)
    ]
    frame = (pd.DataFrame(cents) / 100).assign(id=ids, note=[draw(notes) for _ in ids])
    frame = frame[draw(st.permutations(list(frame)))]
    return Instance(COST, items), frame, draw(st.permutations(range(len(ids))))


def arrow(frame):
    return pa.Table.from_pandas(frame, preserve_index=False)


def typed(kind):
    return lambda frame: frame.astype(dict.fromkeys(NUMBERS, kind))


def short(frame):
    return typed("float32")(frame)


TABLES = {
    "lists": lambda frame: frame.to_dict("list"),
    "pandas": lambda frame: frame,
    "pandas index": lambda frame: frame.set_index("id"),
    "float32": short,
    "nullable": typed("Float32"),
    "text": typed(str),
    "sparse": typed(pd.SparseDtype("float32", 0)),
    "categories": lambda frame: short(frame).astype("category"),
    "pandas on Arrow": lambda frame: arrow(short(frame)).to_pandas(types_mapper=pd.ArrowDtype),
    "decimals": lambda frame: frame.assign(x=frame.x.map(str).map(Decimal)),
    "records": lambda frame: short(frame).to_records(index=False),
    "Arrow": lambda frame: arrow(short(frame)),
    "Arrow dictionaries": lambda frame: arrow(short(frame).astype("category")),
    "Arrow stream": lambda frame: arrow(frame).to_reader(max_chunksize=2),
    "Arrow structs": lambda frame: arrow(short(frame)).to_struct_array(),
    "Polars": lambda frame: pl.from_arrow(arrow(short(frame))),
    "Polars lazy": lambda frame: pl.from_arrow(arrow(frame)).lazy(),
}
MATRICES = {
    "NumPy": lambda sizes: sizes,
    "rows": list,
    "tuples": lambda sizes: [tuple(row) for row in sizes],
    "Polars arrays": pl.Series,
    "Polars lists": lambda sizes: pl.Series(list(sizes)).cast(pl.List(pl.Float32)),
    "Polars lazy": lambda sizes: pl.LazyFrame({"y": sizes[:, 1], "x": sizes[:, 0]}),
    "Arrow lists": lambda sizes: pa.array(list(sizes)),
    "pandas sparse": lambda sizes: pd.DataFrame.sparse.from_spmatrix(
        sparse.csr_array(sizes + 0)
    ).fillna(0),
    **{
        name: getattr(sparse, name)
        for kind in ("csr", "csc", "coo", "lil", "dok", "dia", "bsr")
        for name in (f"{kind}_matrix", f"{kind}_array")
    },
}


def as_r_writes(delimiter):
    """What `write.table` gives: text and row names in quotes, and no heading for the latter."""

    def write(frame):
        text = io.StringIO()
        writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(frame)
        writer.writerows([str(k + 1), *row] for k, *row in frame.assign(note="n").itertuples())
        return text.getvalue()

    return write


def sheet(frame):
    return workbook(Data=[list(frame), *frame.itertuples(index=False, name=None)])


def document(frame):
    items = [{"id": e.id, "value": e.value, "size": [e.x, e.y]} for e in frame.itertuples()]
    return json.dumps({"cost": COST, "items": items})


FILES = {
    "CSV": lambda frame: frame.to_csv(index=False),
    "CSV without quotes": lambda frame: frame.drop(columns="note").to_csv(),
    "all quoted": lambda frame: frame.to_csv(quoting=csv.QUOTE_ALL, lineterminator="\r\n"),
    "decimal commas": lambda frame: frame.to_csv(sep=";", decimal=","),
    "tabs in UTF-16": lambda frame: frame.to_csv(sep="\t").encode("utf-16"),
    "spaces": lambda frame: frame.to_csv(sep=" ", index=False),
    "row names": as_r_writes(","),
    "row names and tabs": as_r_writes("\t"),
    "row names and spaces": as_r_writes(" "),
    "workbook": sheet,
    "strict workbook": lambda frame: rewritten(sheet(frame), strict),
    "workbook out of order": lambda frame: rewritten(sheet(frame), shuffled(b"row", 1)),
    "JSON": document,
}


@seeded(25)
@given(cases())
def test_every_table_in_memory(case):
    instance, frame, _ = case
    for name, convert in TABLES.items():
        assert Instance.from_table(COST, convert(frame)) == instance, name


@seeded(25)
@given(cases())
def test_every_matrix_of_sizes(case):
    instance, frame, _ = case
    sizes = frame[["x", "y"]].to_numpy(np.float32)
    for name, convert in MATRICES.items():
        assert Instance.from_arrays(COST, frame.value, convert(sizes), ids=frame.id) == instance, (
            name
        )


@seeded(40)
@given(cases())
def test_labelled_columns_in_any_order(case):
    instance, frame, order = case
    frame = frame.set_index("id", drop=False)
    moved = frame.iloc[order]
    assert Instance.from_arrays(COST, frame.value, moved[["y", "x"]], ids=frame.index) == instance
    assert (
        Instance.from_arrays(COST, frame.value, moved[["x", "y"]], ids=list(moved.id)) == instance
    )
    assert Instance.from_table(COST, dict(moved.items()) | {"value": frame.value}) == instance


@pytest.mark.parametrize("form", FILES)
@seeded(20)
@given(case=cases())
def test_every_file(read, form, case):
    instance, frame, _ = case
    assert read(FILES[form](frame), "items", cost=COST) == instance
