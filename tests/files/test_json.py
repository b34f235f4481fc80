"""Instance files, and numbers on their way out."""

import json
import math
import re
import unicodedata
from fractions import Fraction as F

import flint
import pytest

from convex_profit._engine.exact import Real, power
from convex_profit.model.constraints import OracleMatroid, Uniform
from convex_profit.model.costs import Cost
from convex_profit.model.files import (
    constraint_to_json,
    instance_from_json,
    loads,
    read_instance,
    real_to_json,
)
from tests.files.helpers import EXAMPLES, refused, rows

FIVE = (EXAMPLES / "five-items.json").read_text()
UNIFORM = '{"type": "uniform", "rank": 3}'


def test_the_five_item_example():
    instance = read_instance(EXAMPLES / "five-items.json")
    assert instance.cost == Cost("x^2 + x*y + y^2")
    assert instance.constraint == Uniform(3)
    half = F(1, 2)
    assert rows(instance) == [
        ("a", 9, 1, 0),
        ("b", F(15, 2), half, 1),
        ("c", 6, 0, 1),
        ("d", F(9, 2), 1, 0),
        ("e", 3, half, half),
    ]
    assert instance_from_json(json.loads(FIVE)) == instance


def test_the_sample_requests_are_in_general_position_and_none_is_exceptional():
    items = read_instance(EXAMPLES / "requests.csv", cost="cpu^2 + cpu*memory + memory^2").items
    # The cost is symmetric, so both prices are equal all along the curve.
    assert len({item.value / sum(item.size) for item in items}) == len(items) == 14
    assert all(value >= 2 * (x * x + x * y + y * y) for _, value, (x, y) in items)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_any_unicode_form_gives_the_same_instance(read, encoding):
    text = (EXAMPLES / "links.json").read_text("utf-8")
    mixed = text.replace("ü", unicodedata.normalize("NFD", "ü"), 2).replace("\n", "\r\n")
    assert read(mixed.encode(encoding), "a.json") == read_instance(EXAMPLES / "links.json")


def test_a_western_code_page_is_read_with_a_warning(read):
    data = (EXAMPLES / "links.json").read_text("utf-8").encode("cp1252")
    with pytest.warns(UnicodeWarning, match="'Aarau-Zürich' in line 10"):
        assert read(data, "a.json") == read_instance(EXAMPLES / "links.json")


def test_json_is_recognized_without_its_suffix(read):
    assert len(read(FIVE, "instance", cost=None).items) == 5


def test_numbers_are_read_as_written():
    text = "[0.1, -0.05, 1E2, 1.5e-400, 0.30000000000000000001, 12345678901234567890123]"
    assert loads(text) == [
        F(1, 10),
        F(-1, 20),
        100,
        F(15, 10**401),
        F(3 * 10**19 + 1, 10**20),
        12345678901234567890123,
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 2, "new": 0', "format: this version of convex-profit reads"),
        ('"format": 1', '"format": true', "format: expected a number, but found true"),
        ('"constraint"', '"constraints"', "unknown key 'constraints'; did you mean 'constraint'?"),
        ('"value": 6', '"Value": 6', "items[2]: unknown key 'Value'; did you mean 'value'?"),
        ('"value": 6, ', "", "items[2]: the key 'value' is missing"),
        ('"value": 6', '"value": 6, "value": 7', "items[2]: the key 'value' is given twice"),
        ('"value": 6', '"value": NaN', "items[2].value: NaN is not a number"),
        ('"value": 6', '"value": null', "items[2].value: expected a number, but found null"),
        ('"value": 6', '"value": "1,5"', "items[2].value: '1,5' is not a number"),
        ('"value": 6', '"value": -6', "items[2].value: must not be negative"),
        ("[0, 1]", "[0, -0.5]", "items[2].size[1]: must not be negative"),
        ("[0, 1]", "[0]", "items[2].size: expected one number for each resource, 2 in all"),
        ("[0, 1]", '"01"', "items[2].size: expected a list, but found the text '01'"),
        ('"id": "c"', '"id": "a"', "items[2].id: 'a' is already the id of items[0]"),
        ('"id": "c"', '"id": 1.5', "items[2].id: expected text, but found a number"),
        ('"id": "c"', r'"id": "\ud800"', r"items[2].id: '\ud800' holds half"),
        ("+ y^2", "+ z^2", "cost: unknown variable 'z'"),
        ("x*y", "3*x*y", "the cost is not convex"),
        ('"format": 1', '"capacity": [1]', "capacity: expected one number for each resource"),
        ('"uniform"', '"Uniform"', "constraint.type: unknown type 'Uniform'; did you mean"),
        ('"rank": 3', '"rank": 2.5', "constraint.rank: must be a whole number"),
        ('"rank": 3', '"rank": 3, "edges": {}', "constraint: unknown key 'edges'"),
        (UNIFORM, '{"type": "family", "maximal_sets": [["z"]]}', "the constraint mentions 'z'"),
        (UNIFORM, '{"type": "graphic", "edges": {"a": [1, 2]}}', "the constraint gives item 'b'"),
        (UNIFORM, '{"type": "linear", "vectors": {"a b": [[]]}}', "constraint.vectors['a b'][0]"),
        (
            UNIFORM,
            '{"type": "partition", "groups": [{"items": ["a"], "capacity": -1}]}',
            "constraint.groups[0].capacity: must not be negative",
        ),
        ('"rank": 3', '"rank": 3,', "not valid JSON: a comma must not follow the last entry"),
        ('"format": 1,', "// note", "line 2, column 3: not valid JSON: comments are not allowed"),
        ('"format"', "“format”", "line 2, column 3: not valid JSON: text needs straight double"),
        ("3}\n}", "3}", "not valid JSON: the text ends too early"),
        (FIVE, "[]", "the document: expected an object, but found a list"),
    ],
    ids=lambda text: text[:25],
)
def test_a_fault_is_named_by_its_path(read, old, new, message):
    assert old in FIVE
    with refused(message):
        read(FIVE.replace(old, new), "a.json")


def test_options_amend_a_file_but_never_overrule_it_silently(read):
    free = FIVE.replace(UNIFORM, "null")
    instance = read(free, "a.json", cost="y^2", rank=2, capacity=[1, 2])
    assert instance.cost == Cost("y^2", ["x", "y"])
    assert (instance.constraint, instance.capacity) == (Uniform(2), (1, 2))
    with refused("--rank conflicts with the file's own 'constraint'"):
        read(FIVE, "a.json", rank=2)
    with refused("--resources conflicts"):
        read(FIVE, "a.json", resources=["y", "x"])
    with refused("--value-column applies only to a table"):
        read(FIVE, "a.json", value_column="price")


def test_an_oracle_cannot_be_written():
    with refused("defined by code"):
        constraint_to_json(OracleMatroid(bool))


def test_an_irrational_result_is_enclosed():
    real = real_to_json(power(F(2), F(1, 2)))
    lower, upper = F(real["lower"]), F(real["upper"])
    assert lower**2 < 2 < upper**2
    assert upper - lower < F(1, 10**9)
    assert (real["approx"], real["exact"]) == (math.sqrt(2), "sqrt(2)")


def test_a_result_may_have_no_closed_form():
    def refine(bits):
        return F(math.isqrt(3 << 2 * bits), 2**bits), F(math.isqrt(3 << 2 * bits) + 1, 2**bits)

    real = real_to_json(Real.between(refine))
    assert (real["approx"], real["exact"]) == (math.sqrt(3), None)


@pytest.mark.parametrize(
    ("number", "approx"),
    [(F(10**5000, 3), None), (F(-1, 7**6000), 0.0), (F(10**5000 + 1, 10**5000), 1.0), (0, 0.0)],
    ids=["huge", "tiny", "long", "zero"],
)
def test_a_result_beyond_floats_is_still_valid_json(number, approx):
    real = json.loads(json.dumps(real_to_json(number), allow_nan=False))
    assert real["approx"] == approx
    assert real["lower"] == real["upper"] == real["exact"]
    assert flint.fmpq(real["exact"]) == flint.fmpq(number.numerator, number.denominator)


def test_an_irrational_result_beyond_floats():
    real = real_to_json(power(F(2), F(1, 2)) * 10**5000)
    assert real["approx"] is None
    assert flint.fmpq(real["lower"]) ** 2 < 2 * 10**10000 < flint.fmpq(real["upper"]) ** 2


def test_the_only_float_result_is_infinity():
    assert real_to_json(math.inf) == "inf"
    with pytest.raises(TypeError, match="must be exact"):
        real_to_json(0.1)


@pytest.mark.parametrize(
    "constraint",
    [
        {"type": "partition", "groups": [{"items": ["a"], "capacity": 1}]},
        {"type": "transversal", "slots": {"a": ["am"]}},
        {"type": "linear", "vectors": {"a": [2]}},
        {"type": "family", "maximal_sets": [["a"], []]},
    ],
)
def test_a_list_of_one_may_be_its_bare_entry_as_r_writes_it(read, constraint):
    items = [{"id": "a", "value": 9, "size": [0.5]}]
    document = {"cost": "cpu^2", "resources": ["cpu"], "items": items, "capacity": ["7/2"]}
    text = json.dumps(document | {"constraint": constraint})
    bare = re.sub(r"\[([^][{},]+)\]", r"\1", text)
    assert bare.count("[") == text.count("[") - 4
    assert read(bare, "a.json", resources=["cpu"]) == read(text, "a.json")


def test_bare_ids_are_not_guessed_to_be_one_set_or_several(read):
    with refused("constraint.maximal_sets: these ids could be one set or one each"):
        read(FIVE.replace(UNIFORM, '{"type": "family", "maximal_sets": ["a", "b"]}'), "a.json")


def test_true_and_false_are_sizes(read):
    assert read(FIVE.replace("[0, 1]", "[false, true]"), "a.json") == read(FIVE, "a.json")
