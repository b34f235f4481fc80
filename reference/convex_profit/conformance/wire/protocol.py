"""The names and limits of the wire protocol."""

from fractions import Fraction
from typing import Any, Literal, NamedTuple

Json = dict[str, Any]

VERSION = 1

COSTS = ("quadratic", "polynomial", "power", "any")
CONSTRAINTS = (
    "none",
    "uniform",
    "partition",
    "laminar",
    "graphic",
    "transversal",
    "linear",
    "family",
)


class Shape(NamedTuple):
    """How large a case is."""

    items: int
    resources: int

    def __str__(self) -> str:
        items = f"{self.items:,} item{'s' * (self.items != 1)}"
        return f"{items} and {self.resources} resource{'s' * (self.resources != 1)}"


SMALL = Shape(12, 4)
"""What any request may hold, unless a program declares less."""

LARGEST = Shape(2000, 16)
"""The largest cases, for a program that declares at least as much."""

TIMEOUT = 20.0
"""Seconds to wait for one reply, by default."""

FAILURES = "convex-profit-failures"
"""The folder for failure files, by default."""

Kind = Literal["wrong answer", "error", "bad reply", "crash", "hang", "not offered"]


class Fault(Exception):
    """The implementation did something wrong. The message says what, in one sentence."""

    def __init__(self, kind: Kind, message: str) -> None:
        super().__init__(message)
        self.kind = kind


def read_number(node: object, what: str) -> Fraction:
    """Return a JSON number, or a "p/q" string, of a reply."""
    from convex_profit._engine.exact import rational
    from convex_profit.errors import ConvexProfitError

    try:
        return rational(node)
    except ConvexProfitError as error:
        raise Fault("bad reply", f"{what}: {error}") from None


def brief(node: object, length: int = 120) -> str:
    """Return the start of something that a program sent, to quote in a message."""
    text = f"{float(node):g}" if isinstance(node, Fraction) and abs(node) < 1e300 else repr(node)
    return text if len(text) <= length else text[: length - 3] + "..."
