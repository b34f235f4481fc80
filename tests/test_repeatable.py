"""The seeded tests draw the same examples, whatever else their process has run."""

import importlib
import sys

from hypothesis import given
from hypothesis import strategies as st


def examples():
    drawn = []

    @given(st.lists(st.text() | st.integers(), min_size=10))
    def draw(example):
        drawn.append(example)

    draw()
    return drawn


def test_importing_a_module_changes_no_example(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("modules")
    (folder / "latecomer.py").write_text(f"NUMBERS = {list(range(7001, 7501))}")
    monkeypatch.syspath_prepend(folder)
    before = examples()
    importlib.import_module("latecomer")
    assert examples() == before
    del sys.modules["latecomer"]
