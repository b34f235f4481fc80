"""Each limit on input allows exactly what it states, and names itself one step further."""

import io
import zipfile
from fractions import Fraction as F

import pytest

from convex_profit import Cost, Instance, limits
from convex_profit.errors import LimitError
from convex_profit.model.files import loads
from tests.files.helpers import refused
from tests.files.test_workbooks import workbook


def names(count):
    return [f"x{k}" for k in range(count)]


COSTS = {
    "EXPRESSION_LENGTH": lambda n: "x".ljust(n - 2) + "^2",
    "EXPRESSION_DEPTH": lambda n: "(" * n + "x" + ")" * n,
    "DEGREE": lambda n: f"x^{n - 1}*y",
    "ROOT": lambda n: f"x^({n + 1}/{n})",
    "EXPONENTIAL_DEPTH": lambda n: "exp(" * n + "x" + ")" * n,
    "PIECES": lambda n: f"Max({', '.join(['x'] * n)})",
    "DIGITS": lambda n: "9" * n + "*x",
    "EXPONENT": lambda n: f"1e{n}*x + 1e-{n}*y",
    "DIMENSION": lambda n: " + ".join(names(n)),
}
NUMBERS = [
    lambda n: "9" * n,
    lambda n: "9" * (n - 3) + ".999",
    lambda n: "0." + "9" * (n - 1),
    lambda n: "9" * n + "e-7",
]


def check_boundary(name, use):
    limit = getattr(limits, name)
    use(limit)
    with pytest.raises(LimitError, match=rf"\b({limit}|{limit:,})\b"):
        use(limit + 1)


@pytest.mark.parametrize("name", COSTS)
def test_a_cost(name):
    check_boundary(name, lambda n: Cost(COSTS[name](n)))


def test_the_terms_of_a_cost(monkeypatch):
    monkeypatch.setattr(limits, "TERMS", 30)
    check_boundary("TERMS", lambda n: Cost(f"(p + q)^{n - 1}"))


@pytest.mark.parametrize("spell", NUMBERS)
def test_the_digits_of_a_number(read, spell):
    def use(reader):
        return lambda n: reader(spell(n)) == F(spell(n)) or pytest.fail("misread")

    item = '{"cost": "x", "items": [{"id": "a", "value": %s, "size": [1]}]}'
    for reader in [
        lambda text: read(f"value,x\n{text},1").items[0].value,
        lambda text: read(item % text, "a.json").items[0].value,
        lambda text: Instance("x", [("a", "+" + text, [1])]).items[0].value,
    ]:
        check_boundary("DIGITS", use(reader))


@pytest.mark.parametrize("sign", "+-")
def test_the_exponent_of_a_number(read, sign):
    check_boundary("EXPONENT", lambda n: read(f"value,x\n1e{sign}{n},1"))


def test_the_resources():
    check_boundary("DIMENSION", lambda n: Cost("x0", names(n)))


@pytest.mark.parametrize("end", ["", "\n", "\r\n"])
@pytest.mark.parametrize("start", ["9,1,", '"9",1,'])
def test_the_length_of_a_line(read, start, end):
    check_boundary("LINE_LENGTH", lambda n: read("value,x,note\n" + start.ljust(n, "é") + end))


@pytest.mark.parametrize("title", ["", "A title"])
def test_the_row_of_the_header(read, title):
    for delimiter in ",; ":
        table = "value,x\n9,1\n".replace(",", delimiter)
        check_boundary("HEADER_ROWS", lambda n, t=table: read(f"{title}\n" * (n - 1) + t))
    table = [["value", "x"], [9, 1]]
    check_boundary("HEADER_ROWS", lambda n: read(workbook(Data=[[title]] * (n - 1) + table)))
    with refused("the header is in row 101, past the limit of 100 rows", LimitError):
        read(f"{title}\n" * 100 + "value,x\n9,1\n")


def test_the_depth_of_json():
    check_boundary("JSON_DEPTH", lambda n: loads("[" * n + "]" * n))
    check_boundary("JSON_DEPTH", lambda n: loads('{"a": ' * n + "1" + "}" * n))


def test_the_number_of_items(read, monkeypatch):
    monkeypatch.setattr(limits, "ITEMS", 3)
    check_boundary("ITEMS", lambda n: read("value,x\n" + "1,1\n" * n))
    check_boundary("ITEMS", lambda n: Instance.from_arrays("x", [1] * n, [1] * n))
    check_boundary("ITEMS", lambda n: Instance.from_table("x", {"value": [1] * n, "x": [1] * n}))


def test_the_size_of_a_file(read, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 50_000)
    check_boundary("FILE_BYTES", lambda n: read("value,x\n9,1".ljust(n, "\n")))

    def unpacking_to(n):
        saved = io.BytesIO(workbook(Data=[["value", "x"]]))
        with zipfile.ZipFile(saved, "a", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("padding", bytes(n - sum(x.file_size for x in archive.infolist())))
        return saved.getvalue()

    check_boundary("FILE_BYTES", lambda n: read(unpacking_to(n)))
