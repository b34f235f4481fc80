"""`make proofs` fails on a gap, and the example in Coq has the reference's numbers."""

import re
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest

from convex_profit import Instance, Uniform, naive, picked
from proofs_notes.formal.check import HERE, TRUSTED, ProofError, check

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")


DEFINITIONS = "Definition small (n : nat) := n < 2."
FALSE_CLAIM = "forall n, small n"
TRUE_CLAIM = "forall n, small n -> n < 3"
PROOF = "Proof. intros n H. now apply le_S. Qed."
IMPORT = "From ConvexProfit Require Import Definitions.\n"
MISMATCH = "a theorem is not the claim of Statements.v"


def checked(folder, claim, proof, **other_files):
    """Audit a small project, whose one claim is called `claim`."""
    files = {
        "Definitions": DEFINITIONS,
        "Statements": f"{IMPORT}Definition claim := {claim}.",
        "Sample": IMPORT + proof,
        **other_files,
    }
    (folder / "source" / "tools").mkdir(parents=True)
    for name, text in files.items():
        (folder / "source" / f"{name}.v").write_text(text + "\n", encoding="utf-8")
    return check(folder / "source", folder / "build")


@needs_coq
def test_a_classical_proof_passes_and_names_its_axiom(tmp_path):
    claim = "forall n, small n \\/ ~ small n"
    proof = f"Require Import Classical.\nTheorem claim : {claim}. Proof. intro. apply classic. Qed."
    assert checked(tmp_path, claim, proof) == (["claim"], {"Classical_Prop.classic"})


# Each of these files compiles, and its theorem has the very text of the false claim.
DISGUISES = {
    "notation": "Local Notation small := (fun _ : nat => True).",
    "shadowing name": "Definition small (_ : nat) := True.",
    "hidden hypothesis": "Section Hidden. Hypothesis all_small : forall n, small n.",
    "imitation of Statements.v": """Definition small (_ : nat) := True.
        Module ConvexProfit. Module Statements. Definition claim := forall n, small n.
        End Statements. End ConvexProfit.""",
    "scope": """Declare Scope easy. Notation "'small' n" := (n = n :> nat) (at level 10) : easy.
        Global Open Scope easy.""",
}


@needs_coq
@pytest.mark.parametrize("trick", DISGUISES)
def test_the_same_words_with_another_meaning_fail(tmp_path, trick):
    proof = f"{DISGUISES[trick]}\nTheorem claim : {FALSE_CLAIM}. Proof. easy. Qed."
    end = " End Hidden." if "Section" in proof else ""
    with pytest.raises(ProofError, match=MISMATCH):
        checked(tmp_path, FALSE_CLAIM, proof + end)


@needs_coq
@pytest.mark.parametrize("weaker", ["forall n, small n -> n < 4", "forall n, n < 1 -> n < 3"])
def test_a_weakened_statement_fails(tmp_path, weaker):
    proof = f"Theorem claim : {weaker}. Proof. intros n H. now apply le_S, le_S. Qed."
    with pytest.raises(ProofError, match=MISMATCH):
        checked(tmp_path, TRUE_CLAIM, proof)


@needs_coq
def test_a_second_file_of_definitions_does_not_reach_the_statements(tmp_path):
    proof = (
        f"Require Import ConvexProfit.tools.Definitions.\nTheorem claim : {FALSE_CLAIM}. easy. Qed."
    )
    other = {"tools/Definitions": "Definition small (_ : nat) := True."}
    with pytest.raises(ProofError, match=MISMATCH):
        checked(tmp_path, FALSE_CLAIM, proof, **other)


@needs_coq
def test_the_statements_cannot_import_a_proof_file(tmp_path):
    statements = (
        f"From ConvexProfit Require Import Definitions Sample.\nDefinition claim := {TRUE_CLAIM}."
    )
    with pytest.raises(ProofError, match=r"(?s)Statements.v.*Sample"):
        checked(tmp_path, "", f"Theorem claim : {TRUE_CLAIM}. {PROOF}", Statements=statements)


# Each of these files compiles, and ends with a term `absurd` of type False.
GAPS = {
    "Sample.absurd": "Lemma absurd : False. Admitted.",
    "Sample.Classical_Prop.classic": """Module Classical_Prop. Axiom classic : False.
        End Classical_Prop. Definition absurd := Classical_Prop.classic.""",
    "unsafe .co.fixpoints:.*ConvexProfit.Sample.loop": """Global Unset Guard Checking.
        Fixpoint loop (n : nat) : False := loop n. Definition absurd := loop 0.""",
    "positivity is assumed:.*ConvexProfit.Sample.liar": """#[bypass_check(positivity)]
        Inductive liar := Liar (refute : liar -> False).
        Definition no (l : liar) := let (f) := l in f l. Definition absurd := no (Liar no).""",
}


@needs_coq
@pytest.mark.parametrize("cause", GAPS)
def test_a_gap_fails_and_is_named(tmp_path, cause):
    proof = f"{GAPS[cause]}\nTheorem claim : {FALSE_CLAIM}. Proof. destruct absurd. Qed."
    with pytest.raises(ProofError, match=f"(?s)assumed without proof:.*{cause}"):
        checked(tmp_path, FALSE_CLAIM, proof)


@needs_coq
def test_unchecked_universes_fail(tmp_path):
    proof = f"Unset Universe Checking.\nTheorem claim : {TRUE_CLAIM}. {PROOF}"
    with pytest.raises(ProofError, match=r"type-in-type:\s+ConvexProfit.Sample.claim"):
        checked(tmp_path, TRUE_CLAIM, proof)


@needs_coq
def test_another_axiom_of_the_library_fails_even_if_printing_is_cut_short(tmp_path):
    claim = "forall n (p q : small n), p = q"
    proof = f"""Require Import ProofIrrelevance. Global Set Printing Depth 1.
Theorem claim : {claim}. Proof. intro. apply proof_irrelevance. Qed."""
    with pytest.raises(ProofError, match=r"assume ProofIrrelevance\.proof_irrelevance"):
        checked(tmp_path, claim, proof)


@needs_coq
def test_a_claim_without_a_theorem_fails(tmp_path):
    with pytest.raises(
        ProofError, match="claim needs a Theorem in one file, and has it in no file"
    ):
        checked(tmp_path, TRUE_CLAIM, f"Theorem another : {TRUE_CLAIM}. {PROOF}")


def test_without_coq_it_says_how_to_get_it(tmp_path):
    command = [sys.executable, HERE / "check.py"]
    done = subprocess.run(command, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert done.returncode == 1
    assert "apt-get install coq" in done.stderr


def test_the_example_has_the_prices_and_the_profit_of_the_reference():
    trusted = "".join((HERE / name).read_text(encoding="utf-8") for name in TRUSTED)
    text = " ".join(trusted.split()).replace(" / ", "/").replace("vector2", "")
    values, sizes = re.findall(r"nth e \((.*?) :: nil\)", text.split("Definition running ")[1])[:2]
    items = [
        (str(e), value, re.findall(r"[\d/]+", size))
        for e, (value, size) in enumerate(zip(values.split("::"), sizes.split("::"), strict=True))
    ]
    example = text.split("Definition theorem_4_2_applies")[1].split("Definition")[0]
    cases = re.findall(r"\((\d)%nat, ([\d/]+)\)", example)
    assert len(cases) == 2
    for rank, price in cases:
        instance = Instance("x^2 + x*y + y^2", items, Uniform(int(rank)))
        star = naive.classifier(instance)
        assert list(star) == [Fraction(price)] * 2
        passing = Instance(
            instance.cost, picked(instance.items, star, strict=True), Uniform(int(rank))
        )
        assert f"B = {naive.opt(passing).profit} " in example
