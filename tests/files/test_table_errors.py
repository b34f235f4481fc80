"""A table that is wrong or ambiguous is refused, with the place and the cause."""

from fractions import Fraction as F

import pytest

from convex_profit.model.files import read_instance
from tests.files.helpers import refused, rows

WORDS = ["NaN", "inf", "n/a", "#DIV/0!", ".", "$"]
NEAR_MISSES = ["(5)", "1 1/2", "1 2", "10²", "½", "1_000", "0x10", "1e", "1,23,4", "5k"]
NEAR_MISSES += ["1,23,45", "123,45,678", "1,23 456", "1.23.456", "1,23,456,789"]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("", "the cell is empty"),
        ("-2", "must not be negative"),
        ("−2", "must not be negative"),
        ("$-2", "must not be negative"),
        ("1/0", "'1/0' divides by zero"),
        ("50%", "'50%' is not a number; write a percentage"),
        ("2024-03-01", "'2024-03-01' is not a number but a date"),
        ("01.02.2024", "'01.02.2024' is not a number but a date"),
        ("3-Feb", "'3-Feb' is not a number but a date"),
        ("=A1*2", "'=A1*2' is not a number but a formula"),
        ("\x1b[31m1", r"'\x1b[31m1' is not a number"),
        *((cell, f"{cell!r} is not a number") for cell in WORDS + NEAR_MISSES),
    ],
)
def test_a_bad_cell_is_named(read, cell, cause):
    with refused(f"items.csv: row 5, column 'X': {cause}"):
        read(f"Title\nid;value;X\na;1;1\n\nb;1;{cell}\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,value,x\na,1,2\na,3,4", "row 3, column 'id': 'a' is already the id of row 2"),
        ("id,value,x\na,1,2\n,3,4", "row 3, column 'id': the cell is empty"),
        ("id,value,x\na,1", "row 2 has 2 cells, but the header has 3"),
        ("id,value,x\na,1,5,2", "row 2 has 4 cells, but the header has 3"),
        ("id,value,x,\na,1,5,2,", "row 2 has 5 cells"),
        ("id,value,x,note\na,1,2,\nb,1,5,2,", "row 3 has 5 cells"),
        ("id,value,x,year\na,1,2,2024\nb,2,2024", "row 3 has 3 cells"),
        ("id,value,x\na,1,2\nSource: ours", "row 3 has 1 cell, but"),
        ("id,value,x\n-,EUR,cores\na,1,2", "row 2, column 'value': 'EUR' is not a number"),
        ('value,x,note\n1,2,"open\n3,4,\n', "row 2: a quoted cell is not closed"),
        ('value,x,note\n1,2,"open\n3,4,"b"\n', "row 2: a quoted cell is not closed"),
        ("id,value,x\na,1,2\nid,x,value\nb,1,2", "row 3, column 'value': 'x' is not a number"),
        ("id,price,x\na,1,2\nid,value,x\nb,1,2", "row 2 looks like an item, but stands above"),
        ("id,value,x\na,1,2\nTotal,5,2", "row 3 is labelled 'Total', but is not a last row"),
        ("id,value,x\na,1,2\nSubtotal,1,2\nb,0,0", "row 3 is labelled 'Subtotal'"),
        ("value,x\n1,2\n3,4\n5,6\n9,12", "row 5 is the sum of the rows above it"),
        ("value,x\n$1,2\n€3,4", "row 3, column 'value': '€3' is not in $"),
        ("id,price,x\na,1,2", "no column 'value' (row 1 has 'id', 'price', 'x'); name the column"),
        ("Title\nid;value;y\na;1;2", "no column 'x' (row 2 has 'id', 'value', 'y')"),
        ("value,x,x\n1,2,3", "'x' could be column 2 ('x') or column 3 ('x')"),
        ("value,x,Value\n1,2,3", "'value' could be column 1 ('value') or column 3 ('Value')"),
        ("", "the file is empty"),
        ("\ufeff", "there is no header"),
        ("value,x\n" + "1,2\n" * 9 + "1\x002,3", "line 11 holds a zero byte"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "an old .xls"),
        (b"\x1f\x8b\x08", "compressed"),
        (b"\xff\xfev\x00a", "not valid in the encoding utf-16"),
    ],
)
def test_a_bad_table_is_explained(read, text, message):
    with refused(message):
        read(text)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cost": None}, "needs a cost, as in --cost"),
        ({"cost": "x^"}, "--cost: column 3"),
        ({"cost": "x^2 + X^2"}, "'X' and 'x' both mean column 'x'"),
        ({"resources": ["y"]}, "unknown variable 'x'"),
        ({"id_column": "name"}, "no column 'name'"),
        ({"decimal": ";"}, "--decimal must be point or comma"),
        ({"encoding": "klingon"}, "'klingon' is not a known encoding"),
        ({"encoding": "hex"}, "'hex' is not a known encoding"),
        ({"encoding": "ascii"}, "not valid in the encoding ascii"),
        ({"sheet": "Data"}, "--sheet applies only to a workbook"),
        ({"rank": -1}, "the rank must not be negative"),
    ],
)
def test_a_bad_option_is_named(read, options, message):
    with refused(message):
        read("id,value,x\né,1,2\n", **options)


@pytest.mark.parametrize(
    ("header", "cost"),
    [
        ("id,value,size,\n,,x,y", "x + y"),
        (",,x,y\nid,value,,", "x + y"),
        ("id,value,x,size\n,,,y", "x + y"),
        ("Title\n\nid,value,size,\n,,per unit,\n,,x,y", "x + y"),
        ("id,value,x,y\n,,cores,GB", "x_cores + y_GB"),
        ("id,value,x,y\n,EUR,cores,GB", "x + y"),
        ("id,value,x,y\n,,(1000 cores),m3", "x + y"),
        (",value,x,y\nid,,,", "x + y"),
    ],
)
def test_a_header_of_several_rows_is_named(read, header, cost):
    with refused("put all headings in one row"):
        read(f"{header}\na,1,2,3\nb,4,5,6\n", cost=cost)


def test_a_path_that_cannot_be_read(tmp_path):
    with refused("absent.json: cannot be read: No such file"):
        read_instance(tmp_path / "absent.json")
    with refused("cannot be read"):
        read_instance(tmp_path)


@pytest.mark.parametrize(
    ("text", "with_point", "with_comma"),
    [
        ("value;x\n1,234;2", 1234, F(1234, 1000)),
        ("value;x\n1.234;2", F(1234, 1000), 1234),
        ("value\tx\n1.234\t2", F(1234, 1000), 1234),
        ('value,x\n"1,234",2', 1234, F(1234, 1000)),
        ("value;x\n$1,234;2", 1234, F(1234, 1000)),
    ],
)
def test_an_ambiguous_number_needs_the_decimal_mark(read, text, with_point, with_comma):
    with pytest.raises(ValueError, match=r"row 2, column 'value': .* is ambiguous; give --decimal"):
        read(text)
    assert rows(read(text, decimal="point")) == [("1", with_point, 2)]
    assert rows(read(text, decimal=",")) == [("1", with_comma, 2)]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("value,x\n1.234,2", F(1234, 1000)),
        ("value;x\n1,234;0,5", F(1234, 1000)),
        ("value;x\n1.234;0.125", F(1234, 1000)),
        ("value;x\n1234,567;2", F(1234567, 1000)),
        ("value;x\n1.234;1.000,5", 1234),
        ("value;x\n1,234;1,000,000", 1234),
        ("value;x\n1,234;1,00,000", 1234),
        ('value,x\n"1,23,456.50",1', F(246913, 2)),
        ("value;x\n₹12,34,56,789;1", 123456789),
        ("value;x\n1 23 456,5;1", F(246913, 2)),
        ("value;x\n1,234;1.000.000", F(1234, 1000)),
    ],
)
def test_other_cells_can_settle_the_decimal_mark(read, text, value):
    assert read(text).items[0].value == value


def test_thousands_are_not_inferred_from_the_other_mark_alone(read):
    with refused("'1.234' is ambiguous"):
        read("value;x\n1.234;0,5")


def test_decimal_marks_must_agree(read):
    with refused("row 3, column 'value': '2,5' needs a decimal comma, but row 2, column 'value'"):
        read("value;x\n1.5;1\n2,5;1")
    with refused("row 2, column 'value': '1.5' does not fit --decimal comma"):
        read("value;x\n1.5;1", decimal="comma")


@pytest.mark.parametrize("id", ["a", '"a"'], ids=["plain", "quoted"])
def test_rows_are_counted_through_a_long_file(read, id):
    lines = [f"{'r' * 60}{k},1,2\n" for k in range(20_000)]
    with refused("row 20004, column 'x': '2x' is not a number"):
        read(f"id,value,x\n{id},1,2\n\n{''.join(lines)}z,1,2x\n")
