"""What the site adds to the plain Markdown: navigation, the API's docstrings, the live figures."""

import re
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import Any

from sphinx.application import Sphinx

import convex_profit
from docs.figures.dependencies import dependencies
from docs.figures.slider import slider
from docs.site.notes import NOTES, PAPER, ROOT, contents

_TRUSTED = ["Definitions.v", "Statements.v"]


def _sidebar(caption: str, first: str, page: Path) -> str:
    names = (each.relative_to(ROOT).with_suffix("").as_posix() for each in contents(page))
    listed = [name for name in names if page.parent == NOTES or not name.startswith(NOTES.name)]
    lines = ["```{toctree}", ":hidden:", f":caption: {caption}", first, *listed, "```"]
    return "\n".join(["", *lines, ""])


def _documented(module: ModuleType, names: list[str]) -> str:
    """A constant has no docstring, so its entry lists the names that it holds."""
    constants = [name for name in names if isinstance(getattr(module, name), tuple | Mapping)]
    members = ", ".join(name for name in names if name not in constants)
    lines = [
        f".. automodule:: {module.__name__}",
        f"   :members: {members}",
        "   :imported-members:",
    ]
    for name in constants:
        held = ", ".join(f"`{each}`" for each in getattr(module, name))
        lines += ["", f".. py:data:: {name}", "", f"   Holds {held}."]
    return "\n".join([f"\n## `{module.__name__}`\n\n```{{eval-rst}}", *lines, "```\n"])


def _reference() -> str:
    public = convex_profit.__all__
    modules = [name for name in public if isinstance(getattr(convex_profit, name), ModuleType)]
    sections = [_documented(convex_profit, [name for name in public if name not in modules])]
    for module in (getattr(convex_profit, name) for name in modules):
        sections.append(_documented(module, module.__all__))
    return "".join(sections)


def _in_place_of(image: str, markup: str, text: str) -> str:
    """Markdown ends a block of HTML at a blank line, so the markup goes on one line."""
    return re.sub(rf"!\[.*\]\([^)]*/{image}\.svg\)", lambda _: markup.replace("\n", " "), text)


def extend(app: Sphinx, name: str, source: list[str]) -> None:
    text = source[0]
    if name == "README":
        text += _sidebar("Proofs", "Overview <proofs_notes/README>", NOTES / "README.md")
        text += _sidebar("Manual", "About the project <self>", ROOT / "README.md")
    elif name == "docs/api":
        text += _reference()
    elif name == "proofs_notes/README":
        # Links inside an image are dead, and the stored image may be older than the last run.
        graph = f'<div class="graph">{dependencies("", ".html")}</div>'
        text = _in_place_of("dependencies", graph, text)
    elif name == "proofs_notes/4-constrained":
        text = _in_place_of("slopes", slider(), text)
    elif name == "proofs_notes/formal/README":
        for file in _TRUSTED:
            text += f"\n## {file}\n\n```{{literalinclude}} {file}\n:language: coq\n```\n"
    source[0] = text


def add_paper(app: Sphinx, name: str, template: str, context: dict[str, Any], _: object) -> None:
    context["paper"] = PAPER


def setup(app: Sphinx) -> None:
    app.connect("source-read", extend)
    app.connect("html-page-context", add_paper)
