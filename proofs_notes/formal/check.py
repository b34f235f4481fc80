"""Have Coq check that each claim of Statements.v is proved, and list what the proofs assume.

The proof files are not trusted. Their text is read only to find a theorem by its name.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
TRUSTED = ("Definitions.v", "Statements.v")

AXIOMS = {
    # The standard library builds its real numbers on these three.
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",
}

_LIBRARY = ("-Q", ".", "ConvexProfit")
_CLAIM = re.compile(r"\bDefinition\s+([^\W\d][\w']*)")
_THEOREM = re.compile(r"^(?:Theorem|Example)\s+([\w']+)", re.MULTILINE)

# The lines of coqchk's report, when no check is switched off and every axiom is the library's.
_CLEAN_LINE = re.compile(
    r"|CONTEXT SUMMARY|=+|\* Theory: Set is predicative|\* Axioms:|Coq\.\S+|\* .*: <none>"
)

_NO_COQ = """Coq is not installed. Only `make proofs` and `make certify` need it.
On Debian or Ubuntu: sudo apt-get install coq
With opam: opam install coq.8.16.1"""


class ProofError(Exception):
    """Coq refused a file, or a proof is missing or assumes too much."""


def check(source: Path, build: Path) -> tuple[list[str], set[str]]:
    """Compile `source` afresh in `build`. Return the claims, and the axioms that they rest on."""
    paths = [*source.glob("*.v"), *source.glob("tools/*.v")]
    files = {path.relative_to(source).as_posix(): path for path in sorted(paths)}
    shutil.rmtree(build, ignore_errors=True)
    # The trusted files come first and alone, so that they cannot import a proof file.
    compile_coq({name: files[name] for name in TRUSTED}, build)
    compile_coq(files, build)

    proofs = _proofs_of_claims(files)
    (build / "Audit.v").write_text(_audit(proofs), encoding="utf-8")
    try:
        run(build, "coqc", *_LIBRARY, "Audit.v")
    except ProofError as error:
        raise ProofError(f"a theorem is not the claim of Statements.v. {error}") from None
    return list(proofs), assumptions(build, [*map(_module, files), "Audit"])


def _proofs_of_claims(files: dict[str, Path]) -> dict[str, str]:
    """For each claim, the module that has a theorem of its name."""
    theorems = {_module(name): _theorems(path) for name, path in files.items()}
    proofs = {}
    for claim in _CLAIM.findall(files["Statements.v"].read_text(encoding="utf-8")):
        modules = [module for module, names in theorems.items() if claim in names]
        if len(modules) != 1:
            found = " and ".join(modules) or "no file"
            raise ProofError(f"{claim} needs a Theorem in one file, and has it in {found}")
        proofs[claim] = modules[0]
    return proofs


def _audit(proofs: dict[str, str]) -> str:
    """A Coq file that compiles only if each theorem proves the claim of its name.

    The signature is fixed before any proof is loaded, so no notation, name, scope or flag of a
    proof file can reach it. The kernel matches a module to a signature, and inserts no coercion.
    """
    lines = [
        "Require ConvexProfit.Statements.",
        "Module Type Claims.",
        *(f"Parameter {claim} : ConvexProfit.Statements.{claim}." for claim in proofs),
        "End Claims.",
        *(f"Require ConvexProfit.{module}." for module in sorted(set(proofs.values()))),
        "Module Proofs <: Claims.",
        *(f"Definition {name} := @ConvexProfit.{where}.{name}." for name, where in proofs.items()),
        "End Proofs.",
    ]
    return "\n".join(lines) + "\n"


def assumptions(build: Path, modules: list[str]) -> set[str]:
    """Return the axioms that the theorems of these compiled modules use, if all are allowed."""
    _recheck(build, modules)
    theorems = [
        f"ConvexProfit.{module}.{name}"
        for module in modules
        for name in _theorems(build / f"{module.replace('.', '/')}.v")
    ]
    lines = [
        *(f"Require ConvexProfit.{module}." for module in modules),
        # One term that holds every theorem, so that Coq walks what they share only once.
        "Definition everything :=",
        *(f"let _ := @{theorem} in" for theorem in theorems),
        "Coq.Init.Datatypes.tt.",
        # A proof file could have set these so that the list is cut short.
        "Set Printing Depth 1000000. Set Printing Width 78.",
        "Print Assumptions everything.",
    ]
    (build / "Assumptions.v").write_text("\n".join(lines) + "\n", encoding="utf-8")
    report = run(build, "coqc", *_LIBRARY, "Assumptions.v")
    entries = set(re.findall(r"^\S.*?(?= :|$)", report, re.MULTILINE))
    axioms = entries - {"Axioms:", "Closed under the global context"}
    if extra := axioms - AXIOMS:
        raise ProofError(f"the proofs assume {', '.join(sorted(extra))}")
    return axioms


def _recheck(build: Path, modules: list[str]) -> None:
    """Have coqchk, which reads no notation or option, check the compiled modules again.

    It names in full each axiom, unfinished proof and skipped check, whether used or not. The
    standard library is taken on trust here; `assumptions` asks which of its axioms are used.
    """
    ours = [word for module in modules for word in ("-norec", f"ConvexProfit.{module}")]
    report = run(build, "coqchk", "-silent", "--output-context", *_LIBRARY, *ours)
    lines = map(str.strip, report.splitlines())
    if gaps := [line for line in lines if not _CLEAN_LINE.fullmatch(line)]:
        raise ProofError("\n  ".join(["these are assumed without proof:", *gaps]))


def compile_coq(files: dict[str, Path], build: Path) -> None:
    """Copy each file to its name in `build`, and compile those that changed, on all cores."""
    for name, path in files.items():
        copy, text = build / name, path.read_bytes()
        if not copy.exists() or copy.read_bytes() != text:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(text)
    # make would keep the dependencies of the last list of files.
    (build / ".Makefile.d").unlink(missing_ok=True)
    run(build, "coq_makefile", *_LIBRARY, *files, "-o", "Makefile")
    run(build, "make", "--silent", f"--jobs={os.cpu_count() or 1}")


def run(folder: Path, *command: str) -> str:
    """Return what the command prints on both streams, or raise if it fails."""
    done = subprocess.run(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    )
    if done.returncode:
        raise ProofError(f"{command[0]} failed:\n{done.stdout}")
    return done.stdout


def require_coq() -> None:
    """Exit with advice if Coq is not installed."""
    if not shutil.which("coqc"):
        sys.exit(_NO_COQ)


def _module(name: str) -> str:
    return name.removesuffix(".v").replace("/", ".")


def _theorems(path: Path) -> list[str]:
    return _THEOREM.findall(path.read_text(encoding="utf-8"))


def main() -> None:
    require_coq()
    try:
        claims, axioms = check(HERE, HERE.parents[1] / "build" / "proofs")
    except ProofError as error:
        sys.exit(f"error: {error}")
    print(f"Coq checked {len(claims)} claims. They assume only:", *sorted(axioms), sep="\n  ")


if __name__ == "__main__":
    main()
