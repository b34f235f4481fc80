"""Markdown pages become one PDF: pandoc translates them, and Typst sets the result.

The build fails on a link to no heading, on a formula that pandoc cannot read, on a character that
no font has, and on any warning.
"""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

from docs.site.notes import ANCHOR

_TEMPLATE = Path(__file__).with_name("template.typ")
# With only Typst's own fonts, the result is the same everywhere. PDF/A forbids a missing glyph.
_OPTIONS = ["--ignore-system-fonts", "--pdf-standard=a-2b", "--diagnostic-format=short"]
_FORMAL = re.compile(
    r"<details>\n<summary>The statement that Coq checks.*?\[(?P<name>`\w+`)\].*?</details>\n\n"
    r"(?P<between>.*?)(?=\*\*In spec:)",
    re.DOTALL,
)
_Node = dict[str, Any]


class TypesettingError(Exception):
    pass


def typeset(pages: list[Path], output: Path) -> None:
    pages = [page.resolve() for page in pages]
    trees = [
        json.loads(_pandoc(_for_print(page), "gfm+tex_math_dollars", "json")) for page in pages
    ]
    blocks = [
        block
        for page, tree in zip(pages, trees, strict=True)
        for block in _Page(page, pages).rewritten(tree["blocks"])
    ]
    body = _pandoc(json.dumps(trees[0] | {"blocks": blocks}), "json", "typst")
    output.parent.mkdir(parents=True, exist_ok=True)
    command = ["typst", "compile", *_OPTIONS, f"--root={pages[0].anchor}", "-", str(output)]
    _run(command, _TEMPLATE.read_text(encoding="utf-8") + body)


def _for_print(page: Path) -> str:
    """Of a formal statement only the name stays, among the other links. Other folds are opened."""
    text = page.read_text(encoding="utf-8")
    text = _FORMAL.sub(r"\g<between>**In Coq:** \g<name>\n\n", text)
    text = re.sub(r"(?m)^(\*\*(Uses|Tested in|In spec|In Coq):.*)\n\n(?=\*\*)", r"\1 · ", text)
    return re.sub(r"<details>\n<summary>(.*)</summary>", r"*\1.*", text)


class _Page:
    """Rewrites pandoc's tree of one page, so that it can stand in one document with the others."""

    def __init__(self, path: Path, pages: list[Path]) -> None:
        self.path, self.pages = path, pages

    def rewritten(self, tree: Any) -> Any:
        if isinstance(tree, list):
            return [self.rewritten(each) for each in tree]
        if not isinstance(tree, dict):
            return tree
        node = {key: self.rewritten(value) for key, value in tree.items()}
        rules = {"Header": self._heading, "Link": self._link, "Image": self._image}
        return rules[node["t"]](*node["c"]) if node["t"] in rules else node

    def _label(self, page: Path, anchor: str) -> str:
        return f"{page.stem}-{self.pages.index(page)}-{anchor}"

    def _heading(self, level: int, attributes: list[Any], words: list[_Node]) -> _Node:
        named = ANCHOR.fullmatch(
            "".join(word["c"][1] for word in words if word["t"] == "RawInline")
        )
        anchor = "" if level == 1 else named[1] if named else attributes[0]
        return {"t": "Header", "c": [level, [self._label(self.path, anchor), [], []], words]}

    def _link(self, attributes: list[Any], words: list[_Node], target: list[str]) -> _Node:
        """A link to a file outside the document leaves only its words."""
        file, _, anchor = target[0].partition("#")
        if "://" not in file:
            path = (self.path.parent / file).resolve() if file else self.path
            if not path.exists():
                raise TypesettingError(f"{self.path.name} links to {file}, which does not exist")
            if path not in self.pages:
                return {"t": "Span", "c": [attributes, words]}
            target = [f"#{self._label(path, anchor)}", ""]
        return {"t": "Link", "c": [attributes, words, target]}

    def _image(self, attributes: list[Any], words: list[_Node], target: list[str]) -> _Node:
        path = json.dumps((self.path.parent / target[0]).resolve().as_posix(), ensure_ascii=False)
        return {"t": "RawInline", "c": ["typst", f"#picture({path})"]}


def _pandoc(text: str, source: str, result: str) -> str:
    return _run(["pandoc", "--fail-if-warnings", "--wrap=none", "-f", source, "-t", result], text)


def _run(command: list[str], text: str) -> str:
    try:
        done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8")
    except FileNotFoundError:
        raise TypesettingError(
            f"{command[0]} is not installed. The PDF needs pandoc and typst, both on conda-forge."
        ) from None
    if done.returncode or done.stderr:
        raise TypesettingError(f"{command[0]} reports:\n{done.stderr}")
    return done.stdout
