"""The statements of proofs_notes/, as their pages declare them."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
TITLE = re.compile(r"(?:Theorem|Lemma|Claim|Fact|Corollary) (\w\.\d+)")


class Note(NamedTuple):
    title: str
    page: Path
    text: str

    @property
    def anchor(self) -> str:
        return self.title.lower().replace(" ", "-").replace(".", "")

    @property
    def uses(self) -> list[str]:
        """The numbers of the statements that the proof rests on."""
        return TITLE.findall(self.line("Uses"))

    def line(self, label: str) -> str:
        """What follows a bold label such as ``**Uses:**``, or nothing if it is absent."""
        found = re.search(rf"^\*\*{label}:\*\* (.*)", self.text, re.MULTILINE)
        return found[1] if found else ""


def notes() -> dict[str, Note]:
    """Each statement's section, by its number. They live on the pages named after a section."""
    found = {}
    for page in sorted(ROOT.glob("proofs_notes/?-*.md")):
        for section in page.read_text(encoding="utf-8").split("\n## ")[1:]:
            title, _, text = section.partition("\n")
            if statement := TITLE.fullmatch(title):
                found[statement[1]] = Note(title, page, text)
    return found


def definition_line(code: str, name: str) -> int | None:
    """The line at which `code` defines the last part of a dotted name."""
    last = re.escape(name.rpartition(".")[2])
    return _line(code, rf"^ *(?:def|class) {last}\b|^{last}\b.* = ")


def property_line(code: str, number: str) -> int | None:
    """The line at which `code` first marks a test with this statement."""
    return _line(code, rf'mark\.statement\([^)]*"{re.escape(number)}"')


def _line(code: str, pattern: str) -> int | None:
    found = re.search(pattern, code, re.MULTILINE)
    return code.count("\n", 0, found.start()) + 1 if found else None
