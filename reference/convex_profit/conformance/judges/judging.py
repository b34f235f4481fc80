"""What counts as right for a case: the reference's answer, and any other that the paper allows.

An answer that jumps with a comparison is asked for only where that comparison is clear.
"""

from collections.abc import Callable
from fractions import Fraction

from convex_profit import naive
from convex_profit.conformance.judges.expectations import Expectation, Numbers, Sets, shown
from convex_profit.conformance.judges.near_ties import Margin, clear_classifier, clear_mu, rough
from convex_profit.conformance.judges.runs import Runs
from convex_profit.conformance.reference import compute
from convex_profit.conformance.wire.case import Case, UnusableCase, is_plain
from convex_profit.conformance.wire.declaration import PAPER, Rules
from convex_profit.conformance.wire.operations import OPERATIONS
from convex_profit.errors import LimitError
from convex_profit.model.costs import balanced_curve
from convex_profit.model.instance import Item, Solution, picked, profit, surplus


def expect(case: Case, tolerance: Fraction, rules: Rules = PAPER) -> Expectation:
    """Return what is right for this case; `UnusableCase` if a right program could be accused."""
    if not all(map(is_plain, case.numbers())):
        raise UnusableCase("a float would round a number of this case")
    try:
        return _JUDGES.get(case.op, _numbers)(case, Margin(tolerance, case.large), rules)
    except LimitError as error:
        raise UnusableCase(f"the reference cannot settle it: {error}") from None


def _numbers(case: Case, margin: Margin, rules: Rules) -> Numbers:
    right, reply = (
        compute(case, rules.line_2_factor, slow=not case.large),
        OPERATIONS[case.op].reply,
    )
    return Numbers(reply, [right] if reply == "value" else right, margin.tolerance)


def _truncated_profit(case: Case, margin: Margin, rules: Rules) -> Numbers:
    origin = balanced_curve(case.cost).origin
    if any(price < start for price, start in zip(case.prices, origin, strict=True)):
        raise UnusableCase("π⁺ is asked for at prices from ∇g(0) up")
    return _numbers(case, margin, rules)


def _classifier(case: Case, margin: Margin, rules: Rules) -> Numbers:
    return Numbers("prices", clear_classifier(case.instance, margin), margin.tolerance)


def _learn(case: Case, margin: Margin, rules: Rules) -> Numbers:
    mu = clear_mu(case.instance, margin, rules.line_2_factor, slow=not case.large)
    return Numbers("prices", mu, margin.tolerance)


def _picked(case: Case, margin: Margin, rules: Rules) -> Sets:
    surpluses = {item.id: surplus(item, case.prices) for item in case.items}
    # The prices are given, so floats see an exact tie exactly. It is what `strict` is about.
    if any(surpluses[e.id] and margin.too_close(surpluses[e.id], e.value) for e in case.items):
        raise UnusableCase("an item is nearly, but not exactly, worth its price")
    right = compute(case, rules.line_2_factor, slow=not case.large)

    def objection(ids: frozenset[str]) -> str | None:
        wrong = ids.symmetric_difference(right)
        if (id := next((id for id in surpluses if id in wrong), None)) is None:
            return None
        return (
            f"item {id!r} has v − ⟨λ, s⟩ = {shown(surpluses[id])}, so it is "
            f"{'in' if id in right else 'not in'} {'U°_λ' if case.strict else 'U_λ'}"
        )

    return Sets(list(surpluses), right, objection, unique=True)


def _opt(case: Case, margin: Margin, rules: Rules) -> Sets:
    best = naive.opt(case.instance)

    def objection(ids: frozenset[str]) -> str | None:
        return _shortfall(case, _members(case, ids), best, margin.tolerance)

    return Sets([item.id for item in case.items], best.ids, objection)


def _offline(case: Case, margin: Margin, rules: Rules) -> Sets:
    prices = clear_classifier(case.instance, margin)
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
        return _shortfall(case, items, best, margin.tolerance)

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


_JUDGES: dict[str, Callable[[Case, Margin, Rules], Expectation]] = {
    "picked": _picked,
    "opt": _opt,
    "classifier": _classifier,
    "offline": _offline,
    "truncated_profit": _truncated_profit,
    "learn": _learn,
    "online": Runs,
    "run": Runs,
}
"""The operations that need more than a comparison of numbers with the reference's."""
