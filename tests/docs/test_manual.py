"""The pages that restate the code agree with it."""

import inspect
import re
import textwrap
import tomllib
from types import ModuleType

import convex_profit
from convex_profit import limits
from docs.site.notes import ROOT
from tests.docs.test_examples import PAGES


def rows(page, heading):
    """The cells of each table row under a heading."""
    section = (ROOT / page).read_text(encoding="utf-8").split(f"# {heading}\n")[1].split("\n## ")[0]
    return [line.split(" | ") for line in re.findall(r"^\| (.*) \|$", section, re.MULTILINE)]


def names(cell):
    return re.findall(r"`(\w+)`", cell)


def test_the_architecture_page_has_the_enforced_layers():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    contract, *_ = settings["tool"]["importlinter"]["contracts"]
    shown = [" | ".join(names(row[0])) for row in rows("docs/architecture.md", "Layers")[1:]]
    assert shown == contract["layers"]


def test_the_api_page_lists_the_public_names():
    shown = [name for row in rows("docs/api.md", "Python API")[1:] for name in names(row[0])]
    assert sorted(shown) == sorted(convex_profit.__all__)


def test_examples_import_public_names_only():
    members = (getattr(convex_profit, name) for name in convex_profit.__all__)
    modules = [convex_profit, *(each for each in members if isinstance(each, ModuleType))]
    public = {f"{module.__name__}.{name}" for module in modules for name in module.__all__}
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    imports = re.findall(r"from (convex_profit\S*) import (\w+(?:, \w+)*)", text)
    used = {f"{module}.{name}" for module, listed in imports for name in listed.split(", ")}
    assert used
    assert used - public == set()


def test_the_limits_page_has_every_limit():
    tables = rows("docs/limits.md", "Input") + rows("docs/limits.md", "Effort")
    shown = {name: int(row[1].replace(",", "")) for row in tables for name in names(row[-1])}
    assert shown == {name: value for name, value in vars(limits).items() if name.isupper()}


def test_the_readme_quotes_spec_as_it_is():
    (quoted,) = re.findall(
        r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL
    )
    assert textwrap.indent(quoted, "    ") in inspect.getsource(convex_profit.spec.algorithm_5_1)
