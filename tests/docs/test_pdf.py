"""The PDF's build stops at what a reader would miss. These need the programs of `make pdf`."""

import shutil

import pytest

from docs.pdf.typesetting import TypesettingError, typeset

needs_programs = pytest.mark.skipif(
    not (shutil.which("pandoc") and shutil.which("typst")), reason="needs pandoc and typst"
)


def build(folder, text):
    first, second = folder / "first.md", folder / "second.md"
    first.write_text(f"# First\n\n{text}\n", encoding="utf-8")
    second.write_text('# Second\n\n## Lemma 1.1: Short <a id="lemma-11"></a>\n', encoding="utf-8")
    typeset([first, second], folder / "notes.pdf")
    return (folder / "notes.pdf").read_bytes()


@needs_programs
def test_sound_pages_give_a_pdf(tmp_path):
    text = r"By [Lemma 1.1](second.md#lemma-11) of [the next page](second.md), $\lambda^\ast$ is λ."
    assert build(tmp_path, text).startswith(b"%PDF")


@needs_programs
@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("[Lemma 1.2](second.md#lemma-12)", "lemma-12.* does not exist"),
        ("[Lemma 1.1](#lemma-11)", "lemma-11.* does not exist"),
        ("[A page](third.md)", "third.md, which does not exist"),
        ("![A picture](missing.svg)", "not found"),
        ("A sign that no font has: 漢", "could not be displayed"),
        ("`漢`", "could not be displayed"),
        (r"$\nosuchcommand x$", "nosuchcommand"),
    ],
)
def test_a_fault_stops_the_build(tmp_path, text, complaint):
    with pytest.raises(TypesettingError, match=complaint):
        build(tmp_path, text)


def test_a_missing_program_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(TypesettingError, match="pandoc is not installed"):
        build(tmp_path, "")
