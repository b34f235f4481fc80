"""What an attempt at a proof returns, and the regions that it speaks of."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, wraps
from typing import NamedTuple, ParamSpec

import sympy

from convex_profit._engine.checks.budget import Exhausted, budget
from convex_profit._engine.exact import symbolic
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.pieces import Condition, Region, Relation
from convex_profit._engine.formulas.structure import variables_of
from convex_profit.errors import LimitError

Point = dict[sympy.Symbol, Fraction]
_Arguments = ParamSpec("_Arguments")


class Capped(sympy.Symbol):  # type: ignore[misc]
    """A variable that ranges from 0 to its positive `capacity`. Every region lies within that."""

    capacity: Fraction

    def __new__(cls, name: str, capacity: Fraction) -> "Capped":
        symbol: Capped = sympy.Symbol.__xnew__(cls, name, nonnegative=True)
        symbol.capacity = capacity
        return symbol

    def _hashable_content(self) -> tuple[object, ...]:
        return (*super()._hashable_content(), self.capacity)


class Lead(NamedTuple):
    """A place to look for a counterexample. It is a hint, and nothing relies on it."""

    point: Point
    direction: Point | None = None


@dataclass(frozen=True)
class Outcome:
    """True if there is a `proof`, which is a clause that gives the reason. Otherwise, `leads`."""

    proof: str = ""
    leads: tuple[Lead, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.proof)


class TooHard(LimitError):
    """A method does not apply or is over its budget. This ends the attempt, without a proof."""


def attempt(method: Callable[_Arguments, Outcome]) -> Callable[_Arguments, Outcome]:
    """Remember a method's outcomes, and turn a limit that it reaches into "no proof"."""

    @lru_cache(maxsize=4096)
    def remembered(*arguments: Hashable, **options: Hashable) -> Outcome:
        try:
            return method(*arguments, **options)  # type: ignore[arg-type]
        except LimitError:
            return Outcome()

    return wraps(method)(remembered)  # type: ignore[return-value]


@lru_cache(maxsize=4096)
def within_budget(prove: Callable[..., Outcome], *arguments: Hashable) -> Outcome:
    """The outcome of a whole attempt at a proof. If its budget runs out, there is no proof."""
    with budget(), suppress(Exhausted):
        return prove(*arguments)
    return Outcome()


def every(outcomes: Iterable[Outcome], proof: str = "each part holds") -> Outcome:
    """`proof` if all of `outcomes` are proofs, and otherwise the first that is not."""
    return next((outcome for outcome in outcomes if not outcome), Outcome(proof))


def first(outcomes: Iterable[Outcome]) -> Outcome:
    """The first proof among `outcomes`, or else all their leads, the latest first."""
    leads: tuple[Lead, ...] = ()
    for outcome in outcomes:
        if outcome:
            return outcome
        leads = outcome.leads + leads
    return Outcome(leads=leads)


def walls(relation: Relation, *expressions: sympy.Basic) -> Region:
    """The room that each capped variable of `expressions` leaves, in `relation` to zero."""
    capped = (x for x in variables_of(*expressions) if isinstance(x, Capped))
    return tuple(Condition(symbolic(x.capacity) - x, relation) for x in capped)


def interior(*expressions: sympy.Basic) -> Region:
    """The open orthant of the variables of `expressions`, or their open box."""
    return (*(Condition(x, ">") for x in variables_of(*expressions)), *walls(">", *expressions))


def relaxed(region: Region) -> Region:
    """A closed region that contains `region`, if its expressions are continuous."""
    closed = (condition for condition in region if condition.relation != "!=")
    return tuple(Condition(h, ">=" if relation == ">" else relation) for h, relation in closed)


def substitute(expression: sympy.Expr, values: dict[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    """`expression` with `values` in place of its variables."""
    try:
        return replaced(expression, values)
    except (TypeError, ValueError):  # SymPy met an undefined value in a Max or a condition
        raise TooHard from None
