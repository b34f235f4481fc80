"""What the site adds to each statement: a row of links, its property's source and its results."""

import re
from typing import Any

from sphinx.application import Sphinx

from docs.site.formal import Theorem, theorems
from docs.site.notes import Note, additions, controls_source, notes, property_sources, scoreboard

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
    sources = " and ".join(f"`{name}` ({n})" for name, n in row.get("computed_by", {}).items())
    body += f"\nThe cases were computed by {sources}.\n" if sources else ""
    if row["reason"]:
        body += f"\nThe reason: `` {row['reason']} ``. `pytest properties/` prints the details.\n"
    body += (
        f"\nThis is from the last run, a {'full' if run['full'] else 'partial'} one. A pass means "
        "tested, not proved. [Testing](../docs/testing.md#the-scoreboard) explains the columns."
    )
    return _fold(f"Its row of the scoreboard: {row['status']}", body)


def _links(note: Note, theorem: Theorem | None) -> str:
    """sources.py opens each of these at the right line, which it finds by name."""
    links = [
        f"**Tested in** {note.line('Tested in')}",
        f"**Its terms in spec** {note.line('In spec')}",
    ]
    proved = f"[`{theorem.name}`](formal/{theorem.file.name})" if theorem else note.line("In Coq")
    links.append(f"**Proved in Coq** {proved}" if proved else "**No theorem of its own in Coq**")
    return "\n```{container} evidence\n" + "\n\n".join(links) + "\n```\n"


def extend(app: Sphinx, name: str, source: list[str]) -> None:
    page = app.env.doc2path(name)
    here = {n: note for n, note in (notes() | additions()).items() if note.page == page}
    if not here:
        return
    run, checked = scoreboard(), theorems()
    for number, note in here.items():
        text = re.sub(r"(?m)^\*\*(Tested in|In spec|In Coq):\*\* .*\n", "", note.text)
        text = _links(note, checked.get(number)) + text
        source[0] = source[0].replace(note.text, text + _property(number, note) + _row(number, run))


def setup(app: Sphinx) -> None:
    app.connect("source-read", extend)
