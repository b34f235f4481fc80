"""What an implementation declares in its reply to `hello`."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from convex_profit._engine.exact import rational
from convex_profit.conformance.wire.operations import OPS
from convex_profit.conformance.wire.protocol import (
    CONSTRAINTS,
    COSTS,
    VERSION,
    Fault,
    Json,
    Shape,
    brief,
    read_number,
)
from convex_profit.errors import ConvexProfitError, InputError
from convex_profit.model.files import rational_to_json

LOOSEST = Fraction(1, 1000)
"""The largest tolerance. Much past it, 12d could not be told from 12d + 1."""

FIRST_FIT = "first-fit"

_LARGEST_FACTOR = 1000


class Rules(NamedTuple):
    """Which Algorithm 5.1 is meant. By default it is the paper's, with any inner algorithm."""

    inner: str | None = None
    line_2_factor: Fraction = Fraction(12)

    @property
    def first_fit(self) -> bool:
        return self.inner == FIRST_FIT

    @property
    def variant(self) -> str | None:
        """How this algorithm differs from the paper's, if it does."""
        if self.line_2_factor == PAPER.line_2_factor:
            return None
        factor = float(self.line_2_factor)
        return f"FOPT(L)/{factor:.12g}d in line 2, where the paper has FOPT(L)/12d"

    def declared(self) -> Json:
        """The fields that say so, in a reply to `hello` or a file. A default needs none."""
        fields = {"inner": self.inner, "line_2_factor": rational_to_json(self.line_2_factor)}
        return {k: node for k, node in fields.items() if getattr(self, k) != getattr(PAPER, k)}


PAPER = Rules()


def read_rules(inner: object, line_2_factor: object) -> Rules:
    """Return the rules that these two fields name. None stands for the default of each."""
    if inner not in (None, FIRST_FIT):
        raise InputError(f"inner must be {FIRST_FIT!r} or left out, not {brief(inner)}")
    try:
        factor = PAPER.line_2_factor if line_2_factor is None else rational(line_2_factor)
    except ConvexProfitError as error:
        raise InputError(f"line_2_factor: {error}") from None
    # Below 1 no point of the curve need reach the target, and then there is no μ.
    if not 1 <= factor <= _LARGEST_FACTOR:
        raise InputError(f"line_2_factor must be from 1 to {_LARGEST_FACTOR}, not {brief(factor)}")
    return Rules(None if inner is None else FIRST_FIT, factor)


@dataclass(frozen=True)
class Declaration:
    """What an implementation offers, and how exactly."""

    name: str
    ops: tuple[str, ...]
    costs: tuple[str, ...]
    constraints: tuple[str, ...]
    tolerance: Fraction
    rules: Rules = PAPER
    max_items: int | None = None
    max_resources: int | None = None

    def has_room_for(self, shape: Shape) -> bool:
        """Whether a case is within the declared limits, which may be below the small cases'."""
        limits = (self.max_items, self.max_resources)
        return all(most is None or n <= most for n, most in zip(shape, limits, strict=True))


def read_limit(name: str, node: object) -> int | None:
    """Return `max_items` or `max_resources`, which None leaves undeclared."""
    if node is None:
        return None
    with suppress(ConvexProfitError):
        if (number := rational(node)).denominator == 1 and number >= 1:
            return int(number)
    raise InputError(f"{name} must be a whole number of at least 1, not {brief(node)}")


def read_declaration(reply: Json) -> Declaration:
    """Return what a reply to `hello` declares; `Fault` if no verdict could rest on it."""
    for field in ("protocol", "ops", "costs", "constraints", "tolerance"):
        if field not in reply:
            raise Fault("bad reply", f"the reply to hello has no {field!r}")
    if isinstance(reply["protocol"], bool) or reply["protocol"] != VERSION:
        raise Fault(
            "bad reply", f"it speaks protocol {brief(reply['protocol'])}, and we speak {VERSION}"
        )
    tolerance = read_number(reply["tolerance"], "the tolerance")
    if not 0 <= tolerance <= LOOSEST:
        raise Fault(
            "bad reply",
            f"the tolerance must be from 0 to {float(LOOSEST)}, not {brief(reply['tolerance'])}",
        )
    try:
        rules = read_rules(reply.get("inner"), reply.get("line_2_factor"))
        limits = [read_limit(name, reply.get(name)) for name in ("max_items", "max_resources")]
    except InputError as error:
        raise Fault("bad reply", str(error)) from None
    return Declaration(
        str(reply.get("name") or "the implementation")[:100],
        _choices(reply, "ops", OPS),
        _choices(reply, "costs", COSTS),
        _choices(reply, "constraints", CONSTRAINTS),
        tolerance,
        rules,
        *limits,
    )


def _choices(reply: Json, field: str, known: Sequence[str]) -> tuple[str, ...]:
    declared = reply[field]
    if not isinstance(declared, list):
        raise Fault("bad reply", f"{field!r} must be a list, not {brief(declared)}")
    # A misspelling must not turn a check into a skip.
    for name in declared:
        if name not in known:
            raise Fault(
                "bad reply", f"{field!r} holds {brief(name)}; choose from {', '.join(known)}"
            )
    return tuple(name for name in known if name in declared)
