"""The index that static/search.js reads: the text of every section, under its anchor.

Sphinx's own search drops numbers, finds only whole pages, and has no excerpts in a local folder.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from docs.site.notes import ROOT, additions, notes

_Part = nodes.section | addnodes.desc
_SKIPPED = _Part | nodes.literal_block | nodes.raw | nodes.Invisible | nodes.system_message


def _text(node: nodes.Node) -> str:
    """A formula stays whole, between the marks that MathJax looks for."""
    if isinstance(node, nodes.Text):
        return node.astext()
    if isinstance(node, nodes.math | nodes.math_block):
        return rf"\({node.astext().strip()}\)"
    if isinstance(node, _SKIPPED) or "evidence" in node["classes"]:
        return ""
    text = "".join(map(_text, node.children))
    return text if isinstance(node, nodes.Inline) else f"{text} "


def _words(*parts: nodes.Node) -> str:
    return " ".join(" ".join(map(_text, parts)).split())


def _owner(node: nodes.Node) -> _Part:
    return node if isinstance(node, _Part) else _owner(node.parent)


def _entries(app: Sphinx, name: str) -> Iterator[dict[str, Any]]:
    page = app.env.get_doctree(name)
    for part in page.findall(lambda node: isinstance(node, _Part)):
        heading, *body = part.children
        documented = isinstance(part, addnodes.desc)
        if anchors := (heading if documented else part)["ids"]:
            code = (each for each in part.findall(nodes.literal_block) if _owner(each) is part)
            yield {
                "address": f"{name}.html#{anchors[0]}",
                "page": _words(app.env.titles[name]),
                "title": anchors[0] if documented else _words(heading),
                "text": _words(*body),
                "code": " ".join(" ".join(each.astext() for each in code).split()),
            }


def write_index(app: Sphinx, error: Exception | None) -> None:
    if error is not None:
        return
    numbers = {
        f"{note.page.relative_to(ROOT).with_suffix('.html').as_posix()}#{note.anchor}": number
        for number, note in (notes() | additions()).items()
    }
    entries = [
        entry | {"number": numbers.get(entry["address"])}
        for name in app.env.collect_relations()  # in the order of the sidebar
        for entry in _entries(app, name)
    ]
    script = f"const SECTIONS = {json.dumps(entries, ensure_ascii=False)};\n"
    Path(app.outdir, "_static/sections.js").write_text(script, encoding="utf-8")


def add_mathjax(app: Sphinx, name: str, template: str, context: dict[str, Any], _: object) -> None:
    if name == "search":
        context["has_maths_elements"] = True


def setup(app: Sphinx) -> None:
    # Before Sphinx decides whether the page needs MathJax, at 500.
    app.connect("html-page-context", add_mathjax, priority=400)
    app.connect("build-finished", write_index)
