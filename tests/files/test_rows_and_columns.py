"""No column shifts and no row vanishes: R's row names, spaces as delimiters, stray quotes."""

from fractions import Fraction as F

import pytest

from convex_profit.model.files import read_marked
from tests.files.helpers import refused, rows
from tests.files.test_workbooks import workbook

NUMBERS = [(9, 1), (7, 2)]


@pytest.mark.parametrize(
    "text",
    [
        '"value","x","note"\n"1",9,1,\n"2",7,2,\n',
        '"value","x","note"\n"3",9,1,\n"8",7,2,\n',
        '"value","x","note"\n"a",9,1,\n"b",7,2,\n',
        '"value","x","note"\n"1",9,1,NA\n"2",7,2,"ok"\n',
        '"value","x"\n"1",9,1\n"2",7,2\n',
        '"x";"value"\n"1";1;9,0\n"2";2;7\n',
        '"id","value","x","note"\n"1","a",9,1,\n"2","b",7,2,\n',
        '"id","value","x"\n"1",101,9,1\n"2",102,7,2\n',
        '"","value","x"\n"1",9,1\n"2",7,2\n',
        "value\tx\n1\t9\t1\n2\t7\t2\n",
        "value,x\na,9,1\nb,7,2\n",
        '"value" "x"\n"1" 9 1\n"2" 7 2\n',
        '"value" "x"\n9 1\n7 2\n',
        '"value" "note" "x"\n"1" 9  1\n"2" 7  2\n',
        '"id" "value" "x"\n"1" "a \\"b\\", c" 9 1\n"2" "d" 7 2\n',
        "value x\n1 9 1\n2 7 2\n",
        "value note x\n1 9  1\n2 7  2\n",
        "id value x\na 9 1\nb 7 2\n",
        "id  value  x\na       9  1\nb       7  2\n",
        "   value  x\n0      9  1\n1      7  2\n",
        # These have a spare delimiter at the end of each row, and no row names.
        "value,x,year\n9,1,2020,\n7,2,2021,\n",
        "id,value,x,year\na,9,1,2020,\nb,7,2,2021,\n",
        "id,value,x\n1,9,1,\n2,7,2,\n",
        '"value","x","year"\n"9","1","2020",\n"7","2","2021",\n',
    ],
)
def test_the_columns_are_those_that_were_written(read, text):
    assert [row[1:] for row in rows(read(text))] == NUMBERS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("value,x,note\n1,9,1,\n2,7,2,\n", "if these start with row names, put ',' before"),
        ('"id","value","x","note"\n"1",5,9,1,\n"2",6,7,2,\n', "if these start with row names"),
        ('"id","value","x","note"\n"a",5,9,1,\n"b",6,7,2,\n', "if these start with row names"),
        ("id,value,x\n1,9,5,1\n2,7,5,2\n", "row 2 has 4 cells, but the header has 3"),
        ('"value" "x"\n"1" 9 NA\n"2" 7 2\n', "row 2, column 'x': 'NA' is not a number"),
        ('"value","x","note"\n"1",9,1,\n"2",7,,\n', "row 3, column 'x': the cell is empty"),
        ("value,x,year\n9,1,2020,\nn/a,2,2021,\n", "row 3, column 'value': 'n/a' is not a"),
        ("value,x,year\n9k,1,2020,\n7k,2,2021,\n", "row 2, column 'value': '9k' is not a"),
        ('"value","x","note"\n"1",9,1,\n' * 2, "row 3 has 3 cells"),
        ('"price" "x"\n"1" 9 1\n', "no column 'value' (row 1 has 'price', 'x')"),
        ('"Title\nvalue,x\n1,2\n', "a quoted cell is not closed"),
    ],
)
def test_a_doubtful_table_is_refused(read, text, message):
    with refused(message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        'id,value,x,note\na,9,1,"12 inch\nb,7,1,ok\nc,8,1,14 inch"\n',
        'id,value,x,note\na,9,1,"\nb,7,1,"\nc,8,1,ok\n',
        'id,value,x,note\na,9,1,"12\nb,NA,1,14"\n',
        'id,value,x,note\na,9,1,"12, or so\nb,7,1,14"\n',
        'id,value,x\n"a,9,1\nb",7,1\nc,8,1\n',
        'id,note,value,x\na,"12,9,1\nb,14",7,1\n',
        'id;value;x;note\r\na;9,5;1;"12\r\n\r\nb;7,5;1;14"\r\n',
        'id;value;x;note\na;9;1;"12\nb;1 234,50 €;1;14"\n',
        'id,value,x,note\na,9,1,"12 inch\nb,7,1\nc,8,1,14 inch"\n',
        'id,value,x,"note\na,9,1,12"\nb,7,1,ok\n',
    ],
)
def test_stray_quotes_swallow_no_row(read, text):
    with refused("lines, which look like items; remove the stray quotes"):
        read(text)


@pytest.mark.parametrize(
    "note",
    ["two\nlines", "a, b, c, d\ne, f, g, h", "sizes:\n1,2", "12\n14\n16", "Main St 1,\n2, Rome\n"],
)
@pytest.mark.parametrize("column", range(4))
def test_a_note_of_several_lines_is_a_note(read, note, column):
    table = [["id", "value", "x"], ["a", "9", "1"], ["b", "7", "2"]]
    for row, cell in zip(table, ['"long\nnote"', f'"{note}"', "ok"], strict=True):
        row.insert(column, cell)
    assert rows(read("\n".join(map(",".join, table)))) == [("a", 9, 1), ("b", 7, 2)]


@pytest.mark.parametrize("cell", ["$-", " $ -   ", "- €", "€ –", "-$", "0,-", "FALSE", "false"])
def test_other_spellings_of_zero(read, cell):
    assert rows(read(f"value;x\n5,-;{cell}\n2,5;True\n")) == [("1", 5, 0), ("2", F(5, 2), 1)]


def test_quotes_that_a_number_needs_are_no_sign_of_row_names(read):
    assert rows(read('value,x,year\n"1,234.5",1,2020,\n')) == [("1", F(2469, 2), 1)]


def test_what_is_no_zero(read):
    with refused("'-' is not a number but a dash; write 0 if it means zero"):
        read("value,x\n1,-\n")
    with refused("column 'value': 'FALSE' is not a number"):
        read("value,x\nFALSE,1\n")


def test_a_column_of_yes_or_no(tmp_path):
    def marks(content):
        (tmp_path / "a").write_bytes(content if isinstance(content, bytes) else content.encode())
        instance, flags = read_marked(tmp_path / "a", cost="x^2")
        assert [row[1:] for row in rows(instance)] == NUMBERS
        return flags

    for yes, no in [("1", "0"), ("TRUE", "f"), (" Yes", '"no"'), ("1.0", "rejected")]:
        assert marks(f"Accepted,value,x\n{yes},9,1\n{no},7,2\n") == [True, False]
    assert marks("id,value,x,accepted\na,9,1,n\nb,7,2,y\nTotal,16,3,\n") == [False, True]
    table = [["value", "x", "accepted"], [9, 1, True], [7, 2, 0.0]]
    assert marks(workbook(Data=table)) == [True, False]
    assert marks("value,x\n9,1\n7,2\n") is None
    with refused("row 3, column 'accepted': expected 1 or 0, true or false, or yes or no"):
        marks("value,x,accepted\n9,1,1\n7,2,\n")
