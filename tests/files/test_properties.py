"""Any input gives an instance or our own error, and what is written reads back equal."""

import csv
import io
import json
import re
import unicodedata
from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from convex_profit._io.tables.cells import read_cell
from convex_profit._io.tables.decimals import scan
from convex_profit.errors import ConvexProfitError
from convex_profit.model.files import read_instance, write_instance
from convex_profit.model.instance import Instance
from tests.constraints.definitions import CONSTRAINTS, IDS
from tests.files.helpers import EXAMPLES, rows, seeded

pytestmark = pytest.mark.filterwarnings("ignore::UnicodeWarning")

amounts = st.one_of(
    st.fractions(0, 100),
    st.floats(0, allow_infinity=False).map(lambda x: F(repr(x))),
    st.builds(lambda m, e: m * F(10) ** e, st.integers(0, 9), st.integers(-1000, 1000)),
)
ids = st.text(min_size=1).map(lambda id: unicodedata.normalize("NFC", id))


def outcome(read, content, name="items.csv"):
    try:
        return rows(read(content, name))
    except ConvexProfitError as error:
        message = str(error)
    assert message.isprintable()
    return message


@seeded(60)
@given(
    st.lists(st.tuples(ids, amounts, st.tuples(amounts, amounts)), unique_by=lambda item: item[0]),
    st.none() | st.tuples(amounts, amounts),
)
@example([("a", F(1, 10**1000), (10**1000, 2**53 + 1))], None)
def test_items_read_back_equal(tmp_path, items, capacity):
    instance = Instance("`CPU cores`^2 + y^3/3", items, capacity=capacity)
    write_instance(tmp_path / "a.json", instance)
    assert read_instance(tmp_path / "a.json") == instance


@pytest.mark.parametrize("kind", CONSTRAINTS)
@seeded(10)
@given(data=st.data())
def test_constraints_read_back_equal(tmp_path, kind, data):
    instance = Instance("x^2", [(id, 1, [1]) for id in IDS], data.draw(kind())[0])
    write_instance(tmp_path / "a.json", instance)
    assert read_instance(tmp_path / "a.json") == instance


spellings = st.one_of(
    st.integers(0, 2**65).map(str),
    st.floats(0, allow_infinity=False).map(repr),
    st.floats(0, 1e6).map("{:.18e}".format),
    st.floats(0, 1e6).map("{:.20f}".format),
    st.floats(0, 100).map("{:.2f}".format),
    st.fractions(0, 100).map(str),
)


@seeded(120)
@given(
    st.lists(st.tuples(spellings, spellings), max_size=8),
    st.sampled_from([",", ";", "\t"]),
    st.sampled_from(["point", "comma"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from(["utf-8", "utf-16"]),
)
@example([("9223372036854775807", "9223372036854775808")], ",", "point", csv.QUOTE_ALL, "utf-8")
@example([("922337203685477581", "0"), ("0.1", "0e30")], ",", "point", csv.QUOTE_ALL, "utf-8")
def test_a_written_table_reads_back_exactly(read, table, delimiter, decimal, quoting, encoding):
    table = [*table, ("0", "1")]  # so that the last row is no total
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting)
    writer.writerow(["value", "x"])
    for row in table:
        writer.writerow(cell.replace(".", "," if decimal == "comma" else ".") for cell in row)
    instance = read(text.getvalue().encode(encoding), decimal=decimal)
    assert rows(instance) == [(str(k), F(v), F(x)) for k, (v, x) in enumerate(table, 1)]


def test_the_array_reader_agrees_with_python_on_every_short_cell():
    cells = ["".join(cell) for n in range(7) for cell in product("07.,e-", repeat=n)]
    cells += ["1E+5", "+1", "1 ", "é", "1/2", "1:", "100.000", "1000.000"]
    cells += [head + "9" * n for n in range(17, 35) for head in ("", "1", "0.", "0.0000000000")]
    plain = re.compile(r"(?=[.,]?\d)(\d*)[.,]?(\d*)([eE][+-]?\d\d?)?")
    for cell, is_plain, digits, exponent, mark, ambiguous in zip(
        cells, *(part.tolist() for part in scan(cells)), strict=True
    ):
        match = plain.fullmatch(cell)
        assert is_plain == bool(match and len(cell) < 32 and int(match[1] + match[2]) < 10**19)
        if is_plain:
            reading = read_cell(cell)
            assert digits * F(10) ** exponent == F(cell.replace(",", ".")) == reading.number
            assert (chr(mark).strip("\0"), ambiguous) == (reading.mark, reading.ambiguous)


cells = st.sampled_from(
    ["1", "2", "0.5", "3 ", " 4", "1.234", "1,5", "", "x", "5€", "5£", "Total", "#", "1" * 40]
)


@seeded(200)
@given(
    st.sampled_from(["id;value;x", "value;x;note", "note;x;value"]),
    st.lists(
        st.sampled_from(["1;2;3", "4;5;6", "7;8;9", ""])
        | st.lists(cells, min_size=3, max_size=3).map(";".join)
        | st.lists(cells, max_size=4).map(";".join),
        max_size=3,
    ),
)
def test_the_shortcut_changes_neither_result_nor_message(read, header, lines):
    body = "\n".join([header, *lines])
    # One quote anywhere, even in a title, sends a file the long way.
    assert outcome(read, "Title\n" + body) == outcome(read, '"Title"\n' + body)


@seeded(200)
@given(
    st.sampled_from([b"", b"value,x\n", b"id;value;x\n", b"sep=", b"\xff\xfe", b"PK\x03\x04"]),
    st.binary() | st.text('01,;.e-/ \t\r\n"#é\x1b\ufeff\u2028').map(str.encode),
    st.sampled_from(["a.csv", "a.json"]),
)
def test_any_bytes_give_items_or_our_error(read, start, rest, name):
    assert isinstance(outcome(read, start + rest, name), list | str)


documents = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=4,
)


@seeded(200)
@given(st.sampled_from(["five-items.json", "links.json"]), st.data())
def test_any_change_to_a_document_gives_items_or_our_error(read, name, data):
    node = document = json.loads((EXAMPLES / name).read_bytes())
    while True:
        key = data.draw(st.sampled_from(list(node) if isinstance(node, dict) else range(len(node))))
        if not isinstance(node[key], dict | list) or data.draw(st.integers(0, 3)) == 3:
            break
        node = node[key]
    node[key] = data.draw(documents)
    assert isinstance(outcome(read, json.dumps(document), "a.json"), list | str)
