import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

PROPERTIES = Path(__file__).parents[2] / "properties"
HEADER = """
import pytest
from hypothesis import strategies as st
from convex_profit import *
from convex_profit.testing import costs, instances
from properties.harness import *
from properties.harness.hypotheses import *
"""
TITLES = """
ADDITIONS = {"S.1": Title("S.1", "Lemma", "Ours", "additions.md#ours")}
TITLES = STATEMENTS | ADDITIONS
"""


class Ran(NamedTuple):
    status: int
    out: str
    err: str
    rows: dict
    additions: dict


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Run `pytest properties/` on the harness alone, with made-up statements, cases and controls.

    `text` has the three files, in that order.
    """

    def run(text, *options):
        root = tmp_path_factory.mktemp("copy")
        copy = root / "properties"
        shutil.copytree(PROPERTIES / "harness", copy / "harness")
        for name in ("__init__.py", "conftest.py"):
            shutil.copy(PROPERTIES / name, copy)
        for folder, part in zip(("statements", "cases", "controls"), text, strict=True):
            (copy / folder).mkdir()
            shutil.copy(PROPERTIES / folder / "__init__.py", copy / folder)
            (copy / folder / "made_up.py").write_text(HEADER + part, encoding="utf-8")
        with (copy / "statements/__init__.py").open("a") as titles:
            titles.write(TITLES)

        command = [sys.executable, "-m", "pytest", "properties/", "--scoreboard=new/board.json"]
        done = subprocess.run([*command, *options], cwd=root, capture_output=True, encoding="utf-8")
        file = root / "new/board.json"
        board = json.loads(file.read_text()) if file.exists() else {}
        rows = board.get("statements", {}), board.get("additions", {})
        return Ran(done.returncode, done.stdout, done.stderr, *rows)

    return run
