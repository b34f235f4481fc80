"""Past a limit, a file is refused quickly and in little memory."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

from convex_profit import limits
from convex_profit.errors import LimitError
from tests.files.helpers import refused

CAPPED_READER = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from convex_profit.errors import LimitError
from convex_profit.model.files import read_instance
for path in sys.argv[1:]:
    try:
        print(len(read_instance(path, cost=None if path.endswith("json") else "x^2").items))
    except LimitError as error:
        print(error)
"""


def instance_with(value="1", cost="x^2", resources=("x",)):
    item = f'{{"id": "a", "value": {value}, "size": [1]}}'
    return f'{{"cost": "{cost}", "resources": {json.dumps(resources)}, "items": [{item}]}}'


PAST_A_LIMIT = {
    "exponent.json": (instance_with("1e999999999"), "items[0].value: the exponent"),
    "exponent-text.json": (instance_with('"1e-999999999"'), "items[0].value: the exponent"),
    "integer.json": (instance_with("9" * 10**6), "limit of 1000 digits"),
    "decimal.json": (instance_with("0." + "9" * 10**6), "limit of 1000 digits"),
    "deep.json": (instance_with("[" * 100 + "]" * 100), "nested more than 64 deep"),
    "deeper.json": ("[" * 10**6, "nested more than 64 deep"),
    "long-cost.json": (instance_with(cost="x+" * 10**5 + "x"), "cost: the cost is longer"),
    "dimension.json": (instance_with(resources=["x", *map(str, range(10**5))]), "limit of 64"),
    "exponent.csv": ("value,x\n1,1e999999999", "row 2, column 'x': the exponent"),
    "digits.csv": ("value,x\n1," + "9" * 10**5, "limit of 1000 digits"),
    "groups.csv": ("value;x\n1;1" + ",000" * 10**4, "limit of 1000 digits"),
    "wide.csv": ("value,x\n" + "," * 10**7, "line 2 is longer than"),
    "open-quote.csv": ('value,x\n1,"2\n' + "1,2\n" * 10**5, "row 2: a cell is longer than"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are set as on Linux")
def test_refusals_under_a_cap_on_memory_and_time(tmp_path):
    expected = {}
    for name, (text, message) in PAST_A_LIMIT.items():
        (tmp_path / name).write_text(text)
        expected[name] = message

    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(2**31)  # a hole, which takes no space on disk
    expected["huge.csv"] = "the file is longer than"

    with zipfile.ZipFile(tmp_path / "huge.xlsx", "w") as archive:
        archive.writestr("xl/sharedStrings.xml", "")
        archive.getinfo("xl/sharedStrings.xml").file_size = 2**31 - 1
    expected["huge.xlsx"] = "the workbook unpacks to more than"

    # Within the limits, but over one denominator these rows would need gigabytes.
    unlike = "".join(f"1/{10**9 + k},1e-1000\n" for k in range(5_000))
    (tmp_path / "denominators.csv").write_text("value,x\n" + unlike + "1,2\n" * 100_000)
    expected["denominators.csv"] = "105000"

    run = subprocess.run(
        [sys.executable, "-c", CAPPED_READER, *expected],
        cwd=tmp_path,
        env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    for line, message in zip(run.stdout.splitlines(), expected.values(), strict=True):
        assert message in line
        assert len(line) < 200


def test_the_number_of_items_is_limited(read, monkeypatch):
    monkeypatch.setattr(limits, "ITEMS", 2)
    assert len(read("value,x\n1,1\n1,1").items) == 2
    with refused("more than 2 items", LimitError):
        read("value,x\n1,1\n1,1\n1,1")
    with refused("items: there are more than 2", LimitError):
        read('{"cost": "x^2", "items": [1, 2, 3]}', "a.json")
