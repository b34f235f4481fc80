"""The faster way through an instance file changes neither a result nor a message."""

import gc
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from convex_profit.errors import ConvexProfitError
from convex_profit.model.files import instance_from_json, loads, read_instance
from convex_profit.model.files.bulk_json import load_instance
from convex_profit.model.instance import Items
from tests.files.helpers import rows, seeded

NUMBERS = ["0", "-0", "7", "0.50", "1.234", "1E2", "2.5e-7", "1e-400", "0.30000000000000004"]
NUMBERS += [str(2**63), "9" * 40, '"7/2"', '"0.5/4"', '"1/0.5"', '"1/2e1"', '" 3 "', '"+.5"']
NUMBERS += [f'"1/{10**18 + k}"' for k in range(5)] + [f'"{"1" * 20}/{"3" * 20}"']
FAULTS = ["-1", "-0.5", "NaN", "true", "null", "[1]", "{}", "1e1001", "9" * 1001, '""', '"1,5"']
FAULTS += ['"1/0"', '"1/"', '"/2"', '"1/2/3"', '"1/-2"', '"1/2,0"', '"é"', r'"1\u0000"', '"1_0"']
IDS = ["7", '"7"', "-7", "7.0", "-0", '"é"', r'"e\u0301"', r'"\ud800"', '""', "9" * 1001, "null"]


def item(id='"b"', value="1", size="[1]"):
    return f'{{"id": {id}, "value": {value}, "size": {size}}}'


def document(*items, before="", after=""):
    return f'{{{before}"cost": "x^2", "items": [{", ".join(items)}]{after}}}'


def outcome(load, text):
    try:
        return rows(instance_from_json(load(text)))
    except ConvexProfitError as error:
        return type(error), str(error)


@seeded(150)
@given(st.lists(st.tuples(*[st.sampled_from(NUMBERS)] * 2), min_size=1, max_size=7))
def test_every_spelling_takes_the_faster_way(numbers):
    text = document(*(item(k, value, f"[{size}]") for k, (value, size) in enumerate(numbers)))
    assert isinstance(load_instance(text)["items"], Items)
    assert outcome(load_instance, text) == outcome(loads, text)


def test_every_fault_keeps_its_message():
    first = item('"a"')
    faulty = [item(value=x) for x in FAULTS] + [item(size=f"[{x}]") for x in FAULTS if x != "true"]
    faulty += [item(size=x) for x in ("null", "[]", "[1, 2]", '"a"', '{"x": 1}')]
    faulty += [first, "1", '[["id", "b"], ["value", 1], ["size", [1]]]', item(value='1, "id": 2')]
    faulty += [item().replace("value", key) for key in ("id", "Value")]
    texts = [document(first, each) for each in faulty]
    texts += [document(item(size=x)) for x in ("[]", "[1, 2]", str([1] * 65))]
    texts += [document(first, before=x) for x in ('"items": [], ', '"format": 2, ', '"a", 1: ')]
    texts += [document(first, after=x) for x in (', "items": []', ', "description": NaN', ",")]
    texts += [document(first, before=f'"description": {"[" * 70}{"]" * 70}, '), document(first)[1:]]
    for text in texts:
        assert isinstance(outcome(loads, text), tuple), text
        assert outcome(load_instance, text) == outcome(loads, text)


def test_ids_and_layouts():
    texts = [document(item(a), item(b)) for a in IDS for b in IDS]
    texts += [document(), document(item(), '{"size": [2], "value": 3, "id": "c"}')]
    texts += [document(item(), before=f'"description": {x}, ') for x in ('"items"', document())]
    for text in texts:
        assert outcome(load_instance, text) == outcome(loads, text)


@pytest.mark.parametrize("value", ["1", "true"])
def test_the_garbage_collector_is_left_running(value, tmp_path):
    (path := tmp_path / "instance.json").write_text(document(item(value=value)))
    with suppress(ConvexProfitError):
        read_instance(path)
    assert gc.isenabled()
