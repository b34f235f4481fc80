"""What a check answers."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from convex_profit._engine.exact import symbolic
from convex_profit._engine.formulas.syntax.printing import to_text


@dataclass(frozen=True)
class Verdict:
    """The answer to one check of a cost, on the orthant z ≥ 0.

    Attributes
    ----------
    status
        "proved", "refuted" or "unknown". Sampling never proves, and nothing is guessed.
    reason
        A sentence that says why.
    witness
        For a refutation, the exact data that break the definition, ready for JSON; else None.
    """

    status: Literal["proved", "refuted", "unknown"]
    reason: str
    witness: dict[str, Any] | None = None


def proved(clause: str) -> Verdict:
    """The verdict whose reason is `clause`, as a sentence."""
    return Verdict("proved", _sentence(clause))


def refuted(clause: str, **witness: object) -> Verdict:
    """A refutation. Its numbers are written as text, so that JSON keeps them exact."""
    texts = {
        name: list(map(written, value)) if isinstance(value, tuple | list) else written(value)
        for name, value in witness.items()
    }
    return Verdict("refuted", _sentence(clause), texts)


def unknown(clause: str) -> Verdict:
    """The verdict that says why there is none."""
    return Verdict("unknown", _sentence(clause))


def written(value: object) -> str:
    """Text as it is, and a rational of any length in full."""
    return to_text(symbolic(value)) if isinstance(value, Fraction | int) else str(value)


def _sentence(clause: str) -> str:
    clause = re.sub(r"\d{61,}", lambda n: f"{n[0][:12]}…({len(n[0])} digits)", clause)
    return (clause if clause.startswith(("g(", "g ")) else clause[0].upper() + clause[1:]) + "."
