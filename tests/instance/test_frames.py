"""Instances from data frames and mappings of columns."""

import subprocess
import sys
from fractions import Fraction as F

import numpy as np
import pandas as pd
import pytest

from convex_profit import Instance, Uniform, read_instance
from tests.files.helpers import EXAMPLES, refused, rows

COLUMNS = {"Y": [2, 0], "note": [None, "?"], "ID": [7, 8], "value": [1.234, 5], "x": [0.1, 3]}
FRAME = pd.DataFrame(COLUMNS)
FORMS = {
    "lists": COLUMNS,
    "arrays": {name: np.array(column) for name, column in COLUMNS.items()},
    "frame": FRAME,
    "short floats": FRAME.astype({"value": "float32", "x": "float32"}),
    "short floats beside text": FRAME.astype({"value": "float32", "x": "float32", "Y": str}),
    "nullable": FRAME.convert_dtypes(),
    "categories": FRAME.astype("category"),
    "text": FRAME.astype(str),
    "ids as floats": FRAME.astype({"ID": float}),
    "ids as the index": FRAME.set_index("ID"),
    "ids twice": FRAME.set_index("ID", drop=False),
    "another index": FRAME.set_axis([5, 5]),
    "records": FRAME.to_records(),
    "spelled": COLUMNS | {"x": ["0,1", "6/2"], "Y": [F(2), "0 €"]},
    "a last row of sums": pd.concat([FRAME, FRAME.drop(columns="note").sum().to_frame().T]).assign(
        ID=["7", "8", "Total"]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_items(form):
    expected = [("7", F(1234, 1000), F(1, 10), 2), ("8", 5, 3, 0)]
    assert rows(Instance.from_table("x^2 + y^2", FORMS[form])) == expected


def test_a_frame_and_its_file_are_one_instance():
    path, cost = EXAMPLES / "requests.csv", "cpu^2 + cpu*memory + memory^2"
    table = Instance.from_table(cost, pd.read_csv(path), constraint=Uniform(2), capacity=[3, 4])
    assert table == read_instance(path, cost=cost, rank=2, capacity=[3, 4])


def test_other_headings_and_no_ids():
    table = {"Price (EUR)": [3], "name": ["a"], "CPU cores": [2]}
    options = {"cost": "cpu_cores^2", "table": table, "value_column": "price (eur)"}
    assert rows(Instance.from_table(**options)) == [("1", 3, 2)]
    assert rows(Instance.from_table(**options, id_column="name")) == [("a", 3, 2)]
    assert rows(Instance.from_table("x^2", pd.DataFrame(columns=["id", "value", "x"]))) == []


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (FRAME.assign(x=[1, np.nan]), "row 1, column 'x': 'nan' is not a number"),
        (FRAME.assign(x=[-1, 1]), "row 0, column 'x': must not be negative, but is '-1'"),
        (FRAME.assign(value=[True, False]), "row 0, column 'value': 'True' is not a number"),
        ({"value": [1, None], "x": [1, None]}, "row 1, column 'value': 'None' is not a number"),
        (FRAME.assign(ID=[1, np.nan]), "row 1, column 'ID': the cell is empty"),
        (FRAME.assign(ID=["a", None]), "row 1, column 'ID': the cell is empty"),
        (FRAME.assign(ID=[1, 1]), "row 1, column 'ID': '1' is already the id of row 0"),
        (COLUMNS | {"x": [1]}, "column 'x' has 1 rows, but 'value' has 2"),
        (COLUMNS | {"x": 1}, "column 'x': expected a list or an array, got int"),
        (COLUMNS | {"x": ["1,234", 1]}, "is ambiguous; give decimal='comma'"),
        (COLUMNS | {"x": ["1\x002", 1]}, "row 0, column 'x': '1\\x002' is not a number"),
        ({"x": [1]}, "(the header has 'x'); name the column of values with value_column"),
        (FRAME.rename(columns={"Y": "x"}), "the header: 'x' could be column 1 ('x') or column 5"),
        (FRAME.groupby("ID").agg({"value": ["sum"], "x": ["sum"]}), "the header has several rows"),
        ([[1, 2]], "a table is a data frame, or maps each heading to its column; this list"),
        ("items.csv", "this str has no columns"),
    ],
)
def test_a_fault_is_named(table, message):
    with refused(message):
        Instance.from_table("x^2", table)


def test_pandas_is_not_imported():
    program = (
        "import sys, convex_profit as cp; cp.Instance.from_table('x', {'value': [1], 'x': [1]}); "
        "sys.exit('pandas' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
