"""What the pages say of Coq agrees with the Coq sources. Nothing here runs Coq."""

import re

import pytest

from docs.site.formal import theorems, with_theorem
from docs.site.notes import ROOT, notes

NOTES, THEOREMS = notes(), theorems()


@pytest.mark.parametrize("number", NOTES)
def test_a_note_shows_its_formal_statement(number):
    note = NOTES[number]
    assert note.text == with_theorem(note, THEOREMS.get(number)), "run python -m docs.site.formal"
    assert ("```coq" in note.text) == (number in THEOREMS)


def test_each_theorem_is_named_after_its_statement():
    for number, theorem in THEOREMS.items():
        assert theorem.name.lower() == re.sub(r"[ .]", "_", NOTES[number].title.lower())


def test_the_graph_marks_what_coq_checks():
    graph = (ROOT / "docs/figures/dependencies.svg").read_text(encoding="utf-8")
    boxes = re.findall(r'(?s)xlink:title="\w+ (\w\.\d+):(.*?)"(.*?)</a>', graph)
    assert {number for number, _, _ in boxes} == set(NOTES)
    for number, tooltip, shapes in boxes:
        assert ("checked by Coq" in tooltip) == (number in THEOREMS)
        assert shapes.count("<path") == (2 if number in THEOREMS else 1)


def test_the_readme_counts_what_coq_checks():
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    counts = re.findall(r"(\d+) of the (\d+) statements are checked by Coq", readme)
    assert set(counts) == {(str(len(THEOREMS)), str(len(NOTES)))}


@pytest.mark.parametrize("module", ["problem", "offline", "online", "slices"])
def test_the_table_of_differences_names_each_function_of_spec(module):
    guide = (ROOT / "proofs_notes/formal/README.md").read_text(encoding="utf-8")
    table = guide.split("## How Coq and Python differ")[1].split("\n## ")[0]
    source = (ROOT / f"reference/convex_profit/spec/{module}.py").read_text(encoding="utf-8")
    functions = set(re.findall(r"(?m)^def ([a-z]\w*)", source))
    assert functions
    assert functions - set(re.findall(r"`(\w+)`", table)) == set()


def test_a_statement_is_read_from_the_trusted_file_and_needs_a_theorem(tmp_path):
    claim = "Definition claim_A_2 := ∀ x : nat,\n  x = Nat.add 0 x."
    (tmp_path / "Statements.v").write_text(
        f"Definition lemma_2_4 := 1 = 2.\nDefinition lemma_3_4_in_part := 1 = 1.\n{claim}\n",
        encoding="utf-8",
    )
    proofs = tmp_path / "Some.v"
    names = ("lemma_3_4_in_part", "claim_A_2", "fact_2_7")
    proofs.write_text("".join(f"Theorem {name} : True.\nProof. easy. Qed.\n" for name in names))
    assert theorems(tmp_path) == {"A.2": ("claim_A_2", proofs, claim)}
