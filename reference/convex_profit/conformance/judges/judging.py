"""The right answers to each operation, from the slow reference.

An answer that jumps with a comparison is asked for only where that comparison is clear.
"""

from collections.abc import Sequence
from fractions import Fraction

from convex_profit import naive
from convex_profit._engine.exact import Number
from convex_profit.conformance.judges.expectations import (
    Expectation,
    Numbers,
    Sets,
    rough,
    shown,
    too_close,
)
from convex_profit.conformance.judges.near_ties import clear_classifier, clear_mu
from convex_profit.conformance.judges.runs import Runs
from convex_profit.conformance.wire.case import Case, Unfit, is_plain
from convex_profit.conformance.wire.declaration import PAPER, Rules
from convex_profit.errors import LimitError
from convex_profit.model.costs import balanced_curve, separable_bound
from convex_profit.model.instance import Item, Solution, picked, profit, surplus, truncated_profit


def expect(case: Case, tolerance: Fraction, rules: Rules = PAPER) -> Expectation:
    """Return what is right for this case; `Unfit` if a right program could be accused on it."""
    if not all(map(is_plain, case.numbers())):
        raise Unfit("a float would round a number of this case")
    try:
        match case.op:
            case "picked":
                return _picked(case, tolerance)
            case "opt":
                return _opt(case, tolerance)
            case "offline":
                return _offline(case, tolerance)
            case "online" | "run":
                return Runs(case, tolerance, rules)
            case "learn":
                mu = clear_mu(case.instance, tolerance, rules.line_2_factor)
                return Numbers("prices", mu, tolerance)
            case "gradient" | "curve" | "classifier":
                return Numbers("prices", _prices(case, tolerance), tolerance)
        return Numbers("value", [_value(case)], tolerance)
    except LimitError as error:
        raise Unfit(f"the reference cannot settle it: {error}") from None


def _value(case: Case) -> Number:
    cost = case.cost
    match case.op:
        case "profit":
            return profit(cost, case.items)
        case "conjugate":
            value = cost.conjugate(case.prices)
            assert not isinstance(value, float), "finite, since the gradient is unbounded"
            return value
        case "fopt":
            return naive.fopt(case.instance).profit
        case "separable_cost":
            return separable_bound(cost)(case.load)
    origin = balanced_curve(cost).origin
    if any(price < start for price, start in zip(case.prices, origin, strict=True)):
        raise Unfit("π⁺ is asked for at prices from ∇g(0) up")
    return truncated_profit(cost, case.items, case.prices)


def _prices(case: Case, tolerance: Fraction) -> Sequence[Number]:
    match case.op:
        case "gradient":
            return case.cost.gradient(case.load)
        case "curve":
            return balanced_curve(case.cost).at(case.level)
    return clear_classifier(case.instance, tolerance)


def _picked(case: Case, tolerance: Fraction) -> Sets:
    surpluses = {item.id: surplus(item, case.prices) for item in case.items}
    # The prices are given, so floats see an exact tie exactly. It is what `strict` is about.
    if any(surpluses[e.id] and too_close(surpluses[e.id], e.value, tolerance) for e in case.items):
        raise Unfit("an item is nearly, but not exactly, worth its price")
    right = [item.id for item in picked(case.items, case.prices, case.strict)]

    def objection(ids: frozenset[str]) -> str | None:
        for id, left in surpluses.items():
            if (id in ids) != (id in right):
                return (
                    f"item {id!r} has v − ⟨λ, s⟩ = {shown(left)}, so it is "
                    f"{'in' if id in right else 'not in'} {'U°_λ' if case.strict else 'U_λ'}"
                )
        return None

    return Sets(list(surpluses), right, objection, unique=True)


def _opt(case: Case, tolerance: Fraction) -> Sets:
    best = naive.opt(case.instance)

    def objection(ids: frozenset[str]) -> str | None:
        return _shortfall(case, _members(case, ids), best, tolerance)

    return Sets([item.id for item in case.items], best.ids, objection)


def _offline(case: Case, tolerance: Fraction) -> Sets:
    prices = clear_classifier(case.instance, tolerance)
    best = naive.offline_solution(case.instance, prices)
    closed, open_ = (picked(case.items, prices, strict) for strict in (False, True))
    at = f"at λ* = ({', '.join(map(shown, prices))})"

    def objection(ids: frozenset[str]) -> str | None:
        items = _members(case, ids)
        for item in items:
            if item not in closed:
                return f"item {item.id!r} is worth less than its price {at}"
            if item not in open_ and len(items) > 1:
                return f"item {item.id!r} is the threshold item {at}, so it may only stand alone"
        return _shortfall(case, items, best, tolerance)

    return Sets([item.id for item in case.items], best.ids, objection)


def _members(case: Case, ids: frozenset[str]) -> list[Item]:
    return [item for item in case.items if item.id in ids]


def _shortfall(case: Case, items: list[Item], best: Solution, tolerance: Fraction) -> str | None:
    if not case.instance.feasible(items):
        return "the constraint does not allow this set"
    if tuple(items) == best.items:
        return None
    earned = profit(case.cost, items)
    if earned >= best.profit - tolerance * rough(max(Fraction(1), best.profit)):
        return None
    return f"this set earns {shown(earned)}, but {best.ids} earns {shown(best.profit)}"
