"""The names and limits of the wire protocol."""

from fractions import Fraction
from typing import Any, Literal

Json = dict[str, Any]

VERSION = 1

FIELDS = {
    "profit": ("items",),
    "gradient": ("load",),
    "conjugate": ("prices",),
    "curve": ("level",),
    "picked": ("items", "prices", "strict"),
    "opt": ("items", "constraint"),
    "fopt": ("items", "constraint"),
    "classifier": ("items", "constraint"),
    "offline": ("items", "constraint"),
    "truncated_profit": ("items", "prices"),
    "separable_cost": ("load",),
    "learn": ("items", "constraint"),
    "online": ("items", "constraint", "seed", "sample_size"),
    "run": ("constraint", "items", "sample_size"),
}
"""What a case of each operation holds, beside its cost."""

OPS = tuple(FIELDS)
"""The operations that an implementation may declare. `online` is `start` and `offer`."""

RUNS = ("online", "run")
"""The operations that are a whole run of Algorithm 5.1: item by item, and in one request."""

ANSWERS = {
    **dict.fromkeys(["profit", "conjugate", "fopt", "truncated_profit", "separable_cost"], "value"),
    **dict.fromkeys(["gradient", "curve", "classifier", "learn"], "prices"),
    **dict.fromkeys(["picked", "opt", "offline", "run"], "items"),
    "start": "sample_size",
    "offer": "accept",
}
"""The one field of the reply to each request."""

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

TIMEOUT = 20.0
"""Seconds to wait for one reply, by default."""

FAILURES = "convex-profit-failures"
"""The folder for failure files, by default."""

Kind = Literal["wrong answer", "error", "bad reply", "crash", "hang"]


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
