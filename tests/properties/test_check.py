"""`convex-profit check`. That it works from a wheel is tested in tests/install.py."""

import os
import shutil
from pathlib import Path

import pytest

from convex_profit.cli import check

USERS_FILES = {
    "pytest.ini": "[pytest]\naddopts = --no-such-flag\n",
    "conftest.py": "raise SystemExit('the conftest of the user was read')",
    "properties.py": "raise SystemExit('a file of the user was imported')",
    "sympy.py": "raise SystemExit('a file of the user was imported')",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_it_ignores_the_users_configuration_and_leaves_nothing(cli, folder, monkeypatch, examples):
    for name, text in USERS_FILES.items():
        (folder / name).write_text(text)
    shutil.copy(examples / "five-items.json", folder)
    monkeypatch.setenv("PYTEST_ADDOPTS", "--no-such-flag")
    monkeypatch.setenv("PYTEST_PLUGINS", "no_such_plugin")

    result = cli("check", "4.1", "4.5", "--instance", "five-items.json", "--json")
    rows = result.json["statements"]

    assert (result.status, result.err) == (0, "")
    assert (rows["4.1"]["status"], list(rows["4.1"]["computed_by"])) == ("passed", ["spec"])
    assert rows["4.5"]["reason"].startswith("unmet: separable")
    assert Path(rows["4.1"]["notes"].rpartition("#")[0]).is_file()
    assert sorted(os.listdir()) == sorted([*USERS_FILES, "five-items.json"])


def test_a_false_statement_fails_with_its_case(cli, folder, monkeypatch):
    copy = folder / "copy"
    shutil.copytree(Path(__file__).parents[2] / "properties", copy / "properties")
    file = copy / "properties/statements/section_6.py"
    text = file.read_text(encoding="utf-8")
    file.write_text(text.replace("(g(z)) <= upper", "(g(z)) >= upper"), encoding="utf-8")
    monkeypatch.setattr(check, "_IN_WHEEL", copy)

    status, out, _ = cli("check", "6.2", "--cost", "x^2 + y^2")

    assert status == 1
    assert "g: Cost('x^2 + y^2')" in out
    assert "FAILED: see lemma_6_2_the_upper_bound" in out


@pytest.mark.parametrize(
    ("arguments", "start"),
    [
        (["4.9"], "error: there is no statement '4.9'; choose from 1.1, 1.2"),
        (["4.2", "--cost", "x^2 +"], "error: --cost: "),
        (["4.2", "--assume", "convex"], "error: --assume is about your own cost"),
    ],
)
def test_bad_input_gets_one_line(cli, arguments, start):
    status, out, err = cli("check", *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith(start)
