"""A table gives the same items however it was saved."""

import codecs
import re
import unicodedata
from fractions import Fraction as F

import pytest

from tests.files.helpers import refused, rows

CLEAN = "id,value,x\ncafé,1234.5,0.25\nb,8,2\nc,0.5,1.5\n"
ITEMS = [("café", F(2469, 2), F(1, 4)), ("b", 8, 2), ("c", F(1, 2), F(3, 2))]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def each_line(change):
    return "".join(change(line) + "\n" for line in CLEAN.splitlines())


def quote(text):
    return re.sub(r"[^;\n]+", r'"\g<0>"', text).replace(";", ",")


FORMS = {
    "clean": CLEAN,
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "two marks": ("\ufeff" + CLEAN).encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "utf-16 big-endian without a mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "decomposed accents": unicodedata.normalize("NFD", CLEAN),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "cr cr lf": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.rstrip(),
    "dos end of file": CLEAN + "\x1a",
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "decimal commas": GERMAN,
    "decimal commas and tabs": GERMAN.replace(";", "\t"),
    "decimal commas in quotes": quote(GERMAN),
    "all quoted": quote(CLEAN.replace(",", ";")),
    "sep line": "sep=;\n" + GERMAN,
    "sep line with a rare delimiter": "sep=:\r\n" + CLEAN.replace(",", ":"),
    "header case and spaces": CLEAN.replace("id,value,x", " ID ,Value\u00a0,  X"),
    "spaces around cells": CLEAN.replace(",", " , "),
    "title": "Requests, March\n\n" + CLEAN,
    "padded title": "Requests;;\n;;\n" + GERMAN,
    "title with quotes": '"Q3" requests\n' + CLEAN,
    "title that lists the columns": "Columns: id, value, x\n" + GERMAN,
    "title that lists the columns alike": "Columns: id, value, x\n" + CLEAN,
    "empty lines": "\n" + CLEAN.replace("\n", "\n\n"),
    "empty rows": CLEAN.replace("\nb", "\n,,\n \nb") + ",,\n",
    "comments": "# exported\n" + CLEAN.replace("\nb", "\n# small ones\nb"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "repeated header": CLEAN.replace("\nb", "\n\ufeffID,value,x\nb"),
    "totals": CLEAN + "Total,1243,3.75\n",
    "total of one column": GERMAN + "\nSumme:;1.243;\n",
    "total added in floats": CLEAN + "TOTAL,1243.0000000000002,3.75\n",
    "delimiter ends each line": each_line(lambda line: line + ","),
    "delimiter ends the header": CLEAN.replace("x\n", "x,\n"),
    "delimiter ends one row": CLEAN.replace("2\n", "2,\n"),
    "empty first column": each_line(lambda line: "," + line),
    "columns reversed": each_line(lambda line: ",".join(line.split(",")[::-1])),
    "other columns": each_line(lambda line: line + ',"two\nlines, and ""more""",n/a'),
    "scientific": CLEAN.replace("1234.5", "1.2345E+03").replace("0.25", "25e-2"),
    "long zeros": CLEAN.replace("0.25", "0.25" + "0" * 40).replace("8", "0" * 40 + "8"),
    "signs and bare marks": CLEAN.replace("0.25", ".25").replace("8", "+8."),
    "fractions": CLEAN.replace("0.25", "1/4"),
    "thousands": CLEAN.replace("1234.5", '"1,234.5"'),
    "thousands by points": GERMAN.replace("1234", "1.234"),
    "thousands by spaces": GERMAN.replace("1234", "1\u202f234"),
    "thousands by apostrophes": CLEAN.replace("1234", "1’234"),
    "dollars": CLEAN.replace("1234.5", '"$1,234.50"').replace("8", "$8.00"),
    "euros": GERMAN.replace("1234,5", "1.234,50 €"),
    "full-width digits": CLEAN.replace("0.25", "０．２５"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_saved_form_gives_the_same_items(read, form):
    assert rows(read(FORMS[form])) == ITEMS


def test_a_western_code_page_is_read_with_a_warning(read):
    with pytest.warns(UnicodeWarning, match="'café' in row 2 .* --encoding"):
        assert rows(read(CLEAN.encode("cp1252"))) == ITEMS


@pytest.mark.filterwarnings("error")
def test_a_code_page_does_not_matter_outside_the_ids(read):
    assert rows(read("id,value,x,note\na,1,2,заметка\n".encode("cp1251"))) == [("a", 1, 2)]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("id", "encoding"),
    [
        ("поиск", "cp1251"),
        ("Łódź", "cp1250"),
        ("検索", "cp932"),
        ("café", "gbk"),
        ("검색", "cp949"),
    ],
)
def test_another_code_page_must_be_named(read, id, encoding):
    data = f"id,value,x\n{id},1,2\n".encode(encoding)
    with refused("row 2: the file is not UTF-8"):
        read(data)
    assert rows(read(data, encoding=encoding)) == [(id, 1, 2)]


def test_damaged_utf8_is_not_taken_for_a_code_page(read):
    with refused("row 2: the file is not UTF-8"):
        read(CLEAN.encode().replace(b"\nb", b"\n\xe9"))


@pytest.mark.parametrize("cost", ["`CPU cores`^2", "CPU_cores^2", "cpu_cores^2"])
def test_a_heading_with_spaces_can_be_used_in_a_cost(read, cost):
    text = 'Name,Price (EUR),"CPU\ncores",value\na,3,2,9\n'
    instance = read(text, cost=cost, value_column="price (eur)", id_column="name")
    assert rows(instance) == [("a", 3, 2)]


def test_exact_spelling_tells_similar_headings_apart(read):
    assert rows(read("value,X,x\n1,2,3\n")) == [("1", 1, 3)]


def test_options_shape_the_instance(read):
    text = "value,x,y\n1,2,3\n"
    instance = read(text, cost="0", resources=["y", "x"], rank=1, capacity=[4, "1/2"])
    assert rows(instance) == [("1", 1, 3, 2)]
    assert (instance.constraint.rank, instance.capacity) == (1, (4, F(1, 2)))


def test_ids_stay_as_they_are_written(read):
    ids = ["007", "7", "1e3", "=A1", "[red]", "#5", "NaN", "value"]
    text = "id,value,x\n" + "".join(f"{id},1,1\n" for id in ids)
    assert list(read(text).items.ids) == ids


def test_a_header_alone_is_an_instance_without_items(read):
    assert rows(read("id,value,x\n")) == []
