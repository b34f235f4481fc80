"""What the site adds to each statement: its property's source, and its row of the scoreboard."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from docs.site.notes import HEADING, Note, controls_source, notes, property_sources, scoreboard

_COLUMNS = {
    "status": "status",
    "cases": "cases",
    "nontrivial": "non-trivial",
    "instances": "instances",
    "tightest": "tightest",
    "searched": "searched",
    "controls": "controls",
}


def _fold(summary: str, body: str) -> str:
    return f"\n<details>\n<summary>{summary}</summary>\n\n{body}\n\n</details>\n"


def _property(number: str, note: Note) -> str:
    blocks = (
        f"{function}\n\n\n{controls_source(file, function)}".rstrip()
        for file in note.tested_in
        for function in property_sources(file.read_text(encoding="utf-8"), number)
    )
    body = "\n\n".join(f"````python\n{block}\n````" for block in blocks)
    return _fold("Its property, with the false versions that it must refute", body)


def _row(number: str, run: dict[str, Any]) -> str:
    if (row := run["statements"].get(number)) is None:
        return _fold("Its row of the scoreboard: not run", "The last run left it out.")
    cells = ("–" if row[key] is None else row[key] for key in _COLUMNS)
    figures = [f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells]
    table = (_COLUMNS.values(), ["---"] * len(_COLUMNS), figures)
    body = "".join(f"| {' | '.join(line)} |\n" for line in table)
    body += f"\nThe reason: `` {row['reason']} ``\n" if row["reason"] else ""
    body += (
        f"\nThis is from the last run, a {'full' if run['full'] else 'partial'} one. A pass means "
        "tested, not proved. [Testing](../docs/testing.md) explains the columns."
    )
    return _fold(f"Its row of the scoreboard: {row['status']}", body)


def _on_page(app: Sphinx, name: str) -> dict[str, Note]:
    return {number: note for number, note in notes().items() if note.page == app.env.doc2path(name)}


def add_folds(app: Sphinx, name: str, source: list[str]) -> None:
    for number, note in _on_page(app, name).items():
        folds = _property(number, note) + _row(number, scoreboard())
        source[0] = source[0].replace(note.text, note.text + folds)
    # Anchors are made from the headings, so the names wait until that is done.
    source[0] = re.sub(f"(?m)^## {HEADING.pattern}", r"## \g<title>", source[0])


def add_names(app: Sphinx, page: nodes.document) -> None:
    by_title = {note.title: note for note in _on_page(app, app.env.docname).values()}
    for section in page.findall(nodes.section):
        if note := by_title.get(section[0].astext()):
            section[0] += nodes.Text(f": {note.name}")
            if note.anchor not in section["ids"]:
                section["ids"].append(note.anchor)


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_folds)
    # After the links to code are found, at 400, and before the contents are, at 500.
    app.connect("doctree-read", add_names, priority=450)
