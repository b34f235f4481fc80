"""The statements that Coq checks. ``python -m docs.site.formal`` copies them into the notes."""

import re
from pathlib import Path
from typing import NamedTuple

from docs.site.notes import ROOT, Note, notes

_SUMMARY = "<details>\n<summary>The statement that Coq checks</summary>\n"
_CLAIM = re.compile(
    r"^(Definition ((?:theorem|lemma|claim|fact|corollary)_\w+) :=.*?\.)$", re.DOTALL | re.MULTILINE
)
_NUMBERED = re.compile(r"[a-z]+_(\w)_(\d+)")


class Theorem(NamedTuple):
    name: str
    file: Path
    statement: str


def theorems(folder: Path = ROOT / "proofs_notes/formal") -> dict[str, Theorem]:
    """The claims of Statements.v that carry a number of the paper, and where each is proved.

    `make proofs` fails unless Coq accepts a proof of every one.
    """
    proved_in = {
        name: file
        for file in folder.glob("*.v")
        for name in re.findall(r"(?m)^Theorem (\w+)", file.read_text(encoding="utf-8"))
    }
    claims = _CLAIM.findall((folder / "Statements.v").read_text(encoding="utf-8"))
    return {
        ".".join(number.groups()): Theorem(name, proved_in[name], statement)
        for statement, name in claims
        if (number := _NUMBERED.fullmatch(name)) and name in proved_in
    }


def with_theorem(note: Note, theorem: Theorem | None) -> str:
    """The note's text, with this formal statement, or none, between its statement and its idea."""
    text = re.sub(rf"(?s){_SUMMARY}.*?</details>\n\n", "", note.text)
    if theorem is None:
        return text
    fold = (
        f"{_SUMMARY}\n```coq\n{theorem.statement}\n```\n\n"
        "This is the text of [Statements.v](formal/Statements.v). "
        f"[`{theorem.name}`](formal/{theorem.file.name}) has the proof, and "
        "[Definitions.v](formal/Definitions.v) defines the terms.\n\n</details>\n\n"
    )
    return text.replace("**Idea.**", fold + "**Idea.**", 1)


def refresh() -> None:
    checked = theorems()
    for number, note in notes().items():
        text = note.page.read_text(encoding="utf-8")
        text = text.replace(note.text, with_theorem(note, checked.get(number)))
        note.page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    refresh()
