"""The operations of the protocol, in one table.

Requests, replies, the methods of a Python object, reports and vectors are all read off it. It
imports no mathematics, so `--help` can use it. `reference.compute` gives each operation's answer.
"""

from typing import NamedTuple


class Statement(NamedTuple):
    """What must be computed, in plain words, and the page that explains it."""

    name: str
    words: str
    page: str


class Operation(NamedTuple):
    """The `fields` that a case holds beside its cost, and the field of the `reply`."""

    fields: tuple[str, ...]
    reply: str
    statement: Statement


OPERATIONS = {
    "profit": Operation(
        ("items",),
        "value",
        Statement(
            "Profit",
            "A set earns its total value, less the cost of its total size. That may be negative.",
            "proofs_notes/notation.md",
        ),
    ),
    "gradient": Operation(
        ("load",),
        "prices",
        Statement(
            "The gradient",
            "∇g(z) has one partial derivative for each resource, in the order of the resources.",
            "proofs_notes/notation.md",
        ),
    ),
    "conjugate": Operation(
        ("prices",),
        "value",
        Statement(
            "The conjugate",
            "g*(λ) is the largest ⟨λ, z⟩ − g(z) over loads z ≥ 0, and over no others.",
            "proofs_notes/notation.md",
        ),
    ),
    "curve": Operation(
        ("level",),
        "prices",
        Statement(
            "Lemma 3.4",
            "At a level of the curve, the conjugate of each resource's own cost gᵢ equals that "
            "level. The curve starts at ∇g(0).",
            "proofs_notes/3-unconstrained.md#lemma-34",
        ),
    ),
    "picked": Operation(
        ("items", "prices", "strict"),
        "items",
        Statement(
            "Definition 3.2",
            "U_λ holds the items with v ≥ ⟨λ, s⟩, and U°_λ those with v > ⟨λ, s⟩.",
            "proofs_notes/3-unconstrained.md#definition-32",
        ),
    ),
    "opt": Operation(
        ("items", "constraint"),
        "items",
        Statement(
            "OPT",
            "An optimal set is feasible, and no feasible set earns more. It may be empty.",
            "proofs_notes/notation.md",
        ),
    ),
    "fopt": Operation(
        ("items", "constraint"),
        "value",
        Statement(
            "FOPT",
            "FOPT is the largest profit of a point in the convex hull of the feasible sets.",
            "proofs_notes/notation.md",
        ),
    ),
    "classifier": Operation(
        ("items", "constraint"),
        "prices",
        Statement(
            "Lemma 4.1",
            "λ* is the first point of the curve at which ∇g ≤ λ holds at the load of every "
            "feasible set of items with v > ⟨λ, s⟩.",
            "proofs_notes/4-constrained.md#lemma-41",
        ),
    ),
    "offline": Operation(
        ("items", "constraint"),
        "items",
        Statement(
            "Theorem 4.2",
            "Take the better of the best feasible set of items with v > ⟨λ*, s⟩, and the best "
            "feasible single item with v ≥ ⟨λ*, s⟩.",
            "proofs_notes/4-constrained.md#theorem-42",
        ),
    ),
    "truncated_profit": Operation(
        ("items", "prices"),
        "value",
        Statement(
            "Lemma 4.5",
            "π⁺ charges each resource its own cost until the slope reaches its price, and follows "
            "that tangent from there on.",
            "proofs_notes/4-constrained.md#lemma-45",
        ),
    ),
    "separable_cost": Operation(
        ("load",),
        "value",
        Statement(
            "Lemma 6.2",
            "ḡ(z) is the mean of the d terms gᵢ(d·zᵢ), where gᵢ is the cost of resource i alone.",
            "proofs_notes/6-reduction.md#lemma-62",
        ),
    ),
    "learn": Operation(
        ("items", "constraint"),
        "prices",
        Statement(
            "Algorithm 5.1, line 2",
            "μ is the last point of the curve at which the sampled items with v ≥ ⟨μ, s⟩ have an "
            "FOPT of at least FOPT(L)/12d. It is infinite if items of size zero reach that alone.",
            "proofs_notes/5-online.md#algorithm-51",
        ),
    ),
    "online": Operation(
        ("items", "constraint", "seed", "sample_size"),
        "accepted",
        Statement(
            "Algorithm 5.1",
            "Reject a sample of Binomial(n, ½) items and learn μ from it. Then accept the items "
            "with v > ⟨μ, s⟩ that do not lower the profit; under a constraint, a feasible part of "
            "them.",
            "proofs_notes/5-online.md#algorithm-51",
        ),
    ),
    "run": Operation(
        ("constraint", "items", "sample_size"),
        "items",
        Statement(
            "Algorithm 5.1",
            "Reject the first sample_size items and learn μ from them. Then accept, in their "
            "order, the items with v > ⟨μ, s⟩ that do not lower the profit; under a constraint, a "
            "feasible part of them, which with first fit has each one that still fits.",
            "proofs_notes/5-online.md#algorithm-51",
        ),
    ),
}

OPS = tuple(OPERATIONS)
"""The operations that an implementation may declare. `online` is `start` and `offer`."""

RUNS = ("online", "run")
"""The operations that are a whole run of Algorithm 5.1: item by item, and in one request."""

PROTOCOL = Statement(
    "The wire protocol",
    "Each request is one line of JSON, and is answered by one such line. The first is hello.",
    "docs/protocol.md",
)
"""What a program breaks if it crashes, hangs, or prints something that is no reply."""


class Request(NamedTuple):
    """The `arguments` of one request, in a method's order, and the field of its `reply`."""

    arguments: tuple[str, ...]
    reply: str


REQUESTS = {
    **{
        op: Request(("cost", *each.fields), each.reply)
        for op, each in OPERATIONS.items()
        if op != "online"
    },
    "start": Request(("cost", "constraint", "n", "seed", "sample_size"), "sample_size"),
    "offer": Request(("item",), "accept"),
}


def takes(op: str, field: str) -> bool:
    """Whether the cases of this operation have this field."""
    return field in OPERATIONS[op].fields


def statement_of(op: str) -> Statement:
    """The statement behind an operation, or behind `hello`."""
    return OPERATIONS[op].statement if op in OPERATIONS else PROTOCOL
