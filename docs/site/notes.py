"""The statements of proofs_notes/, as their pages declare them, and their properties."""

import ast
import json
import re
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).parents[2]
NOTES = ROOT / "proofs_notes"
PAPER = "https://arxiv.org/abs/1804.08172v1"
TITLE = re.compile(r"(?:Theorem|Lemma|Claim|Fact|Corollary) (\w\.\d+)")
# A tag gives a heading a short anchor, which outlives a change of its words.
ANCHOR = re.compile(r'<a id="([^"]*)"></a>')
HEADING = re.compile(rf"(?P<title>{TITLE.pattern}): (?P<name>.*) {ANCHOR.pattern}")
LINK = re.compile(r"\[([^]]*)\]\(([^)#]+)(?:#[^)]*)?\)")


class Note(NamedTuple):
    title: str
    name: str
    anchor: str
    page: Path
    text: str

    @property
    def uses(self) -> list[str]:
        """The numbers of the statements that the proof rests on."""
        return TITLE.findall(self.line("Uses"))

    @property
    def tested_in(self) -> list[Path]:
        return [self.page.parent / target for _, target in LINK.findall(self.line("Tested in"))]

    def paragraph(self, label: str) -> str:
        """The paragraph that a bold label such as ``**Idea.**`` opens, or nothing."""
        found = re.search(rf"^\*\*{label}\.\*\* (.*)", self.text, re.MULTILINE)
        return found[1] if found else ""

    def line(self, label: str) -> str:
        """What follows a bold label such as ``**Uses:**``, or nothing if it is absent."""
        found = re.search(rf"^\*\*{label}:\*\* (.*)", self.text, re.MULTILINE)
        return found[1] if found else ""


def notes() -> dict[str, Note]:
    """The paper's statements, by number. They live on the pages named after its sections."""
    return _statements("?-*.md")


def additions() -> dict[str, Note]:
    """The project's own numbered statements."""
    return _statements("slices.md")


def contents(page: Path) -> list[Path]:
    """The pages whose links start the rows of this page's tables, in that order."""
    targets = re.findall(r"(?m)^\| \[[^]]*\]\(([\w/-]+\.md)\)", page.read_text(encoding="utf-8"))
    return [page.parent / target for target in dict.fromkeys(targets)]


def _statements(pages: str) -> dict[str, Note]:
    found = {}
    for page in sorted(NOTES.glob(pages)):
        for section in page.read_text(encoding="utf-8").split("\n## ")[1:]:
            first, _, text = section.partition("\n")
            if heading := HEADING.fullmatch(first):
                found[heading[2]] = Note(*heading.group("title", "name", 4), page, text)
    return found


def scoreboard() -> dict[str, Any]:
    """The last run of the properties. A statement that passed with no case was not run."""
    run = json.loads((ROOT / "build/scoreboard.json").read_text(encoding="utf-8"))
    rows = (run["statements"] | run.get("additions", {})).items()
    return run | {"statements": {n: row for n, row in rows if row["cases"] or not row["passed"]}}


def definition_line(code: str, name: str) -> int | None:
    """The line at which `code` defines the last part of a dotted name."""
    last = re.escape(name.rpartition(".")[2])
    return _line(code, rf"^ *(?:def|class|Theorem) {last}\b|^{last}\b.* = ")


def property_line(code: str, number: str) -> int | None:
    """The line at which `code` first states this statement."""
    return _line(code, _mark(number))


def property_sources(code: str, number: str) -> list[str]:
    """The functions in `code` that state this statement."""
    lines = code.splitlines()
    decorated = (node for node in ast.parse(code).body if getattr(node, "decorator_list", None))
    tests = ("\n".join(lines[f.decorator_list[0].lineno - 1 : f.end_lineno]) for f in decorated)
    return [test for test in tests if re.search(_mark(number), test)]


def controls_source(file: Path, function: str) -> str:
    """The list of this function's controls, after the shared controls that it names."""
    code = (file.parents[1] / "controls" / file.name).read_text(encoding="utf-8")
    found = (node for node in ast.parse(code).body if isinstance(node, ast.Assign))
    assigned = {ast.unparse(node.targets[0]): node for node in found}
    if (listed := assigned.get(re.findall(r"(?m)^def (\w+)", function)[0])) is None:
        return ""
    shared = [assigned[each.id] for each in listed.value.elts if isinstance(each, ast.Name)]
    sources = (ast.get_source_segment(code, node) for node in [*shared, listed])
    return "\n".join([f"# controls/{file.name}", *sources])


def _mark(number: str) -> str:
    return rf'@statement\("{re.escape(number)}"\)'


def _line(code: str, pattern: str) -> int | None:
    found = re.search(pattern, code, re.MULTILINE)
    return code.count("\n", 0, found.start()) + 1 if found else None
