"""The list of scenarios, and the test cases that one run of the verifier builds from it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from random import Random

from convex_profit.conformance.cases.draws import Draw
from convex_profit.conformance.cases.large_constraints import MOST_ITEMS
from convex_profit.conformance.judges.expectations import Expectation
from convex_profit.conformance.judges.judging import expect
from convex_profit.conformance.wire.case import Case, UnusableCase
from convex_profit.conformance.wire.declaration import Declaration
from convex_profit.conformance.wire.operations import RUNS, takes
from convex_profit.conformance.wire.protocol import CONSTRAINTS, SMALL, Shape
from convex_profit.errors import LimitError

Builder = Callable[[Draw], Case]

CONSTRAINED = CONSTRAINTS[1:]
WITH_LOOPS = CONSTRAINTS[2:]
_ATTEMPTS = 400
_LARGE_ATTEMPTS = 6


@dataclass(frozen=True)
class Scenario:
    """A way to build test cases that show one kind of mistake.

    Attributes
    ----------
    op, name, catches, builder
        The operation, the scenario's name, the mistake in words, and what builds one case.
    count, kinds
        There are `count` cases for each declared type of constraint among `kinds`. Without `kinds`
        they have no constraint, or one that allows every set if `none` is not declared.
    exact_only
        The mistake shows only at an exact tie, so a tolerance above 0 excuses it.
    first_fit
        The mistake is a wrong rejection, which shows only if the inner algorithm is declared.
    shapes
        For large cases, the shape of each in place of a count. It is cut to what is declared.
    """

    op: str
    name: str
    catches: str
    builder: Builder
    count: int
    kinds: tuple[str, ...]
    exact_only: bool
    first_fit: bool
    shapes: tuple[Shape, ...]


SCENARIOS: list[Scenario] = []


def scenario(
    ops: str,
    catches: str,
    count: int = 4,
    kinds: Sequence[str] = (),
    name: str | None = None,
    exact_only: bool = False,
    first_fit: bool = False,
    shapes: Sequence[tuple[int, int]] = (),
) -> Callable[[Builder], Builder]:
    """Register a builder for these operations. It raises `UnusableCase` to get another attempt."""

    def register(builder: Builder) -> Builder:
        called = name or builder.__name__.replace("_", "-")
        options = (tuple(kinds), exact_only, first_fit, tuple(Shape(*each) for each in shapes))
        SCENARIOS.extend(
            Scenario(op, called, catches, builder, count, *options) for op in ops.split()
        )
        return builder

    return register


@dataclass(frozen=True)
class PlannedCase:
    """A case that is yet to be built: its type of constraint, number and shape, if large."""

    scenario: Scenario
    kind: str
    index: int
    shape: Shape | None = None


@dataclass(frozen=True)
class Trial:
    """A case that is fair to send, with its right answers."""

    case: Case
    expectation: Expectation

    @classmethod
    def of(cls, case: Case, declaration: Declaration) -> "Trial":
        """The case as it is judged for this implementation; `UnusableCase` if that is not fair."""
        return cls(case, expect(case, declaration.tolerance, declaration.rules))


def planned_cases(op: str, declaration: Declaration, seed: int) -> Iterator[PlannedCase]:
    """The cases of an operation that the declaration allows: small before large, plain first."""
    if not declaration.costs or (takes(op, "constraint") and not declaration.constraints):
        return
    first_fit = declaration.rules.first_fit and op in RUNS
    wanted = (each for each in SCENARIOS if each.op == op and (first_fit or not each.first_fit))
    for each in sorted(wanted, key=lambda each: (bool(each.shapes), bool(each.kinds))):
        yield from _large(each, declaration) if each.shapes else _small(each, declaration, seed)


def _small(each: Scenario, declaration: Declaration, seed: int) -> Iterator[PlannedCase]:
    declared, first_fit = declaration.constraints, declaration.rules.first_fit and each.op in RUNS
    if each.kinds:
        kinds = [kind for kind in each.kinds if kind in declared for _ in range(each.count)]
    else:
        free = ["none"] if "none" in declared or not declared else declared
        kinds = [free[k % len(free)] for k in range(each.count)]
    # A multiple of 4 where the count allows, so that dimensions run from 1 to 4 in order.
    start = Random(f"{seed} {each.op} {each.name}").randrange(24) * (1 if len(kinds) < 4 else 4)
    if first_fit and not each.kinds and "none" in declared and (others := declared[1:]):
        # A program may take another path under any constraint, even one that allows every set.
        kinds += [others[(start + k) % len(others)] for k in range(each.count)]
    return (PlannedCase(each, kind, start + k) for k, kind in enumerate(kinds))


def _large(each: Scenario, declaration: Declaration) -> Iterator[PlannedCase]:
    declared = declaration.constraints if takes(each.op, "constraint") else ("none",)
    # With one resource and a factor near 1, the target of line 2 is nearly all of FOPT(L).
    least = 2 if declaration.rules.line_2_factor < 2 else 1
    for kind in [kind for kind in each.kinds if kind in declared] if each.kinds else declared[:1]:
        most_items = min(declaration.max_items or SMALL.items, MOST_ITEMS[kind])
        most_resources = declaration.max_resources or SMALL.resources
        for index, (items, resources) in enumerate(each.shapes):
            shape = Shape(min(items, most_items), min(max(resources, least), most_resources))
            if shape.items > SMALL.items or shape.resources > SMALL.resources:
                yield PlannedCase(each, kind, index, shape)


def build(planned: PlannedCase, declaration: Declaration, seed: int) -> Trial | None:
    """The case with its right answers, or None if no attempt gave a fair one."""
    each = planned.scenario
    draw = Draw(each.op, planned.kind, planned.index, declaration, seed, planned.shape)
    draw.seed(f"{seed} {each.op} {each.name} {planned.index}")
    for draw.attempt in range(_ATTEMPTS if planned.shape is None else _LARGE_ATTEMPTS):
        with suppress(UnusableCase, LimitError):
            return Trial.of(each.builder(draw), declaration)
    return None
