"""Each statement has its note and its property, and links to code lead to what they name."""

import ast
import re

import pytest

from docs.site.notes import (
    ANCHOR,
    LINK,
    ROOT,
    TITLE,
    additions,
    controls_source,
    definition_line,
    notes,
    property_sources,
)
from properties.statements import ADDITIONS, STATEMENTS, TITLES
from tests.docs.test_examples import PAGES

NOTES = notes() | additions()
PARTS = [
    "Statement",
    "Changed from the paper",
    "Idea",
    "Proof",
    "Example",
    "Without the hypotheses",
    "Uses",
    "Tested in",
    "In spec",
    "Code",
]


def parts(note):
    labels = re.findall(r"(?m)^\*\*([\w ]+)[.:]\*\* \S", note.text)
    return [label for label in labels if label in PARTS]


def test_the_notes_follow_the_paper():
    assert [(note.title, note.name) for note in NOTES.values()] == [
        (f"{each.kind} {each.number}", each.name) for each in TITLES.values()
    ]
    for note in NOTES.values():
        assert note.anchor == note.title.lower().replace(" ", "-").replace(".", "")


@pytest.mark.parametrize("number", STATEMENTS)
def test_a_note_has_all_its_parts(number):
    note = NOTES[number]
    assert parts(note) == PARTS
    assert "```coq" in note.text
    assert "```pycon" in note.text
    assert set(note.uses) <= set(STATEMENTS) - {number}
    assert LINK.search(note.line("Code"))


@pytest.mark.parametrize("number", ADDITIONS)
def test_an_addition_has_the_parts_that_need_no_paper(number):
    assert {"Statement", "Idea", "Proof", "Tested in", "In spec"} <= set(parts(NOTES[number]))


@pytest.mark.parametrize("number", TITLES)
def test_an_idea_takes_at_most_two_sentences(number):
    idea = re.sub(r"\$.*?\$", "x", NOTES[number].paragraph("Idea"))
    assert len(re.findall(r"[.?!](?: |$)", idea)) in (1, 2)


@pytest.mark.parametrize("number", TITLES)
def test_a_note_names_its_definitions_in_spec(number):
    note = NOTES[number]
    links = LINK.findall(note.line("In spec"))
    assert links
    for name, target in links:
        file = (note.page.parent / target).resolve()
        assert file.parent == ROOT / "reference/convex_profit/spec"
        assert definition_line(file.read_text(encoding="utf-8"), name.strip("`"))


@pytest.mark.parametrize("number", TITLES)
def test_a_note_links_to_a_property_of_its_statement(number):
    """That is the source which the site shows, so it must be whole and have a control."""
    (file,) = NOTES[number].tested_in
    functions = property_sources(file.read_text("utf-8"), number)
    assert all(isinstance(ast.parse(each).body[0], ast.FunctionDef) for each in functions)
    assert any("control(" in controls_source(file, each) for each in functions)


@pytest.mark.parametrize("title", TITLES.values(), ids=TITLES)
def test_a_row_of_the_scoreboard_points_to_its_note(title):
    page, anchor = title.note.split("#")
    text = (ROOT / "proofs_notes" / page).read_text(encoding="utf-8")
    headings = (re.sub(r"[^\w -]", "", each) for each in re.findall(r"(?m)^#+ (.*)", text))
    assert f'<a id="{anchor}">' in text or anchor in [h.lower().replace(" ", "-") for h in headings]


def test_each_erratum_names_its_statement():
    page = (ROOT / "proofs_notes/errata.md").read_text(encoding="utf-8")
    for heading in re.findall(r"(?m)^### (?!Smaller slips)(.*)", page):
        assert ANCHOR.search(heading)
        assert set() < set(TITLE.findall(heading)) <= set(STATEMENTS), heading


def test_each_erratum_has_a_test():
    page = (ROOT / "proofs_notes/errata.md").read_text(encoding="utf-8")
    anchors = {*ANCHOR.findall(page), "smaller-slips"}
    code = "".join(file.read_text(encoding="utf-8") for file in ROOT.glob("properties/*/test_*.py"))
    marks = " ".join(re.findall(r"mark\.erratum\((.*)\)", code))
    assert set(re.findall(r'"(.*?)"', marks)) == anchors


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_no_link_is_dead(page):
    prose = re.sub(r"(?s)```.*?```|\$\$.*?\$\$", "", page.read_text(encoding="utf-8"))
    dead = []
    for text, target in LINK.findall(re.sub(r"\$[^$\n]*\$", "", prose)):
        file, name = page.parent / target, re.fullmatch(r"`([\w.]+)`", text)
        whole = name and (name[1].endswith(file.suffix) or name[1] == file.parent.name)
        names_code = name and file.suffix in (".py", ".v") and not whole
        if "://" not in target and not (
            file.exists() and (not names_code or definition_line(file.read_text("utf-8"), name[1]))
        ):
            dead.append(f"[{text}]({target})")
    assert not dead
