"""Tables in .xlsx workbooks."""

import datetime
import io
import random
import re
import sys
import zipfile
from fractions import Fraction as F
from functools import partial

import openpyxl
import pytest
import xlsxwriter

from tests.files.helpers import refused, rows

HEADER = ["id", "value", "x"]


def workbook(hidden=(), **sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, table in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in table:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def edited(data, old, new, part="sheet1.xml"):
    """Change the first sheet's XML, to get what other programs write."""
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(saved, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name.endswith(part):
                assert old in content
                content = content.replace(old, new)
            target.writestr(name, content)
    return saved.getvalue()


def test_stored_numbers_are_the_decimals_that_were_typed(read):
    table = [["Requests"], [], HEADER, [7, 1.234, 0.1], [], [2.5, 1e-7, 1e22], ["c", "0,5", 3]]
    assert rows(read(workbook(Data=table), "items.xlsx")) == [
        ("7", F(1234, 1000), F(1, 10)),
        ("2.5", F(1, 10**7), 10**22),
        ("c", F(1, 2), 3),
    ]


def test_seventeen_stored_digits_are_read_as_the_shortest_decimal(read):
    data = edited(workbook(Data=[HEADER, ["a", 1.1, 2]]), b">1.1<", b">1.1000000000000001<")
    assert rows(read(data)) == [("a", F(11, 10), 2)]


def test_a_formula_gives_its_saved_value(read):
    data = workbook(Data=[HEADER, ["a", "=2*3", 1]])
    assert rows(read(edited(data, b"</f><v />", b"</f><v>6</v>"))) == [("a", 6, 1)]


def uncalculated(write, mode="auto"):
    """Two items, as XlsxWriter saves them after `write` has changed the sheet."""
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet("Data")
        for k, row in enumerate([["note", *HEADER], ["", "a", 0, 2], ["", "b", 3, 4]]):
            sheet.write_row(k, 0, row)
        write(sheet)
    return saved.getvalue()


@pytest.mark.parametrize("mode", ["auto", "manual", "auto_except_tables"])
@pytest.mark.parametrize(
    ("write", "place"),
    [
        (lambda sheet: sheet.write("C3", "=2*3"), "row 3, column 'value'"),
        (lambda sheet: sheet.write("B3", '=B2&"x"'), "row 3, column 'id'"),
        (lambda sheet: sheet.write_row("B4", ["Total", "=C2+C3", 6]), "row 4, column 'value'"),
        (lambda sheet: sheet.write_array_formula("D2:D3", "{=C2:C3}"), "row 2, column 'x'"),
        (lambda sheet: sheet.write_array_formula("A3:C3", "{=F1:H1}"), "row 3, column 'id'"),
        (
            lambda sheet: sheet.write_dynamic_array_formula("D2:D3", "=C2:C3+1", None, 1),
            "row 3, column 'x'",
        ),
    ],
)
def test_a_formula_that_was_never_calculated_is_refused(read, write, place, mode):
    with refused(f"{place}: the formula was never calculated"):
        read(uncalculated(write, mode))


def test_other_zeros_are_zeros(read):
    items = [("a", 0, 2), ("b", 3, 4)]
    assert rows(read(uncalculated(lambda sheet: sheet.write("A2", "=1+1")))) == items
    assert rows(read(uncalculated(lambda sheet: sheet.write("C3", "=1+2", None, 3)))) == items
    data = uncalculated(lambda sheet: sheet.write("C2", "=1-1"))
    assert rows(read(edited(data, b' fullCalcOnLoad="1"', b"", "workbook.xml"))) == items


def test_a_header_of_two_rows_is_named(read):
    with refused("the header is spread over more than one row"):
        read(workbook(Data=[["id", "value", "size"], [None, None, "x"], ["a", 1, 2]]))


def test_a_wrongly_stated_range_loses_no_rows(read):
    data = workbook(Data=[HEADER, ["a", 1, 2], ["b", 3, 4]])
    assert len(read(edited(data, b'ref="A1:C3"', b'ref="A1:C2"')).items) == 2


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (["b", "=2*3", 1], "column 'value': the formula has no saved value"),
        (["=A2", "=B2", "=C2"], "column 'id': the formula has no saved value"),
        (["#N/A", 1, 1], "column 'id': the cell holds the error '#N/A'"),
        (["b", datetime.date(2024, 1, 2), 1], "column 'value': '2024-01-02 00:00:00' is not a"),
        (["b", True, 1], "column 'value': 'True' is not a number"),
        (["b", -1.5, 1], "column 'value': must not be negative, but is '-1.5'"),
        (["b", "1,234", 1], "column 'value': '1,234' is ambiguous"),
        (["b", 1], "column 'x': the cell is empty"),
    ],
)
def test_a_bad_cell_is_named(read, row, message):
    with refused(f"sheet 'Data': row 4, {message}"):
        read(workbook(Data=[HEADER, ["a", 1.5, 2], [], row]))


def test_the_sheet_is_found_by_its_columns_or_named(read):
    first, second = [HEADER, ["a", 1, 2]], [HEADER, ["b", 3, 4]]
    assert rows(read(workbook(Notes=[["Read me"]], Data=second))) == [("b", 3, 4)]
    assert rows(read(workbook(May=first, June=second, hidden=["June"]))) == [("a", 1, 2)]
    both = workbook(May=first, June=second)
    assert rows(read(both, sheet="june")) == [("b", 3, 4)]
    with refused("the sheets 'May', 'June' all have the columns; choose one with --sheet"):
        read(both)
    with refused("there is no sheet 'July', only 'May', 'June'"):
        read(both, sheet="July")


def test_a_damaged_workbook_is_refused(read):
    data = workbook(Data=[HEADER, ["a", 1, 2]])
    for damaged in (data[:-50], edited(data, b"</sheetData>", b"")):
        with refused("not a readable .xlsx workbook"):
            read(damaged)


def test_the_missing_extra_is_named(read, monkeypatch):
    data = workbook(Data=[HEADER])
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with refused("'xlsx' extra"):
        read(data)


THREE = [HEADER, ["a", 9, 1], ["b", 7, 2], ["c", 8, 3]]


def rewritten(data, change):
    """Apply a function to the content of every part."""
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(saved, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name)))
    return saved.getvalue()


def strict(part):
    usual = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006/"
    part = re.sub(usual, rb"purl.oclc.org/ooxml/\1/", part)
    return part.replace(b"<workbook ", b'<workbook conformance="strict" ')


def shuffled(element, seed):
    """A change that stores the rows, or the cells, of a sheet in a random order."""
    pattern = re.compile(rb"<%s r=.*?</%s>" % (element, element))

    def change(part):
        found = pattern.findall(part)
        random.Random(seed).shuffle(found)
        return pattern.sub(lambda _: found.pop(), part)

    return change


@pytest.mark.parametrize("element", [b"row", b"c"])
@pytest.mark.parametrize("seed", range(4))
def test_the_order_of_storage_does_not_matter(read, element, seed):
    data = rewritten(workbook(Data=THREE), shuffled(element, seed))
    assert rows(read(data)) == rows(read(rewritten(data, strict))) == list(map(tuple, THREE[1:]))


def test_a_row_may_be_stored_in_two_parts_but_no_cell_twice(read):
    data = workbook(Data=THREE)
    split = edited(data, b'<c r="C3"', b'</row><row r="3"><c r="C3"')
    assert rows(read(split)) == rows(read(data))
    with refused("the workbook stores its cell B2 twice"):
        read(edited(data, b'r="B3"', b'r="B2"'))


def test_rows_and_cells_need_not_state_their_positions(read):
    data = workbook(Data=THREE)
    for unstated in (rb' r="\w+"', rb' r="\d+"', rb' r="[A-Z]\d+"'):
        assert rows(read(rewritten(data, partial(re.sub, unstated, b"")))) == rows(read(data))


def formatted(number):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        sheet = book.add_worksheet("Data")
        sheet.write_row(0, 0, ["value", "x"])
        sheet.write_row(1, 0, [45000, 1], book.add_format({"num_format": 14}))
    return edited(saved.getvalue(), b'numFmtId="14"', b'numFmtId="%d"' % number, "styles.xml")


@pytest.mark.parametrize("number", [14, 22, 27, 31, 36, 46, 50, 58, 71, 81])
def test_a_date_in_a_built_in_format_is_no_number(read, number):
    with pytest.raises(ValueError, match=r"row 2, column 'value': .* but a (date|duration)"):
        read(formatted(number))


@pytest.mark.parametrize("number", [0, 4, 9, 37, 44, 48, 49, 59, 62, 67, 70])
def test_the_other_built_in_formats_show_numbers(read, number):
    assert rows(read(formatted(number))) == [("1", 45000, 1)]
