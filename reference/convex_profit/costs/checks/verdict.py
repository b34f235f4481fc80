"""What a check answers."""

from dataclasses import dataclass
from typing import Any, Literal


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
