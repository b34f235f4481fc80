"""Proving that a region is empty. Every inequality that the checks need is put in this form."""

from fractions import Fraction
from itertools import islice

import sympy

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities.samples import sample_points
from convex_profit._engine.checks.inequalities.space import Space
from convex_profit._engine.checks.outcome import (
    Lead,
    Outcome,
    TooHard,
    attempt,
    every,
    first,
    substitute,
    walls,
)
from convex_profit._engine.exact import bounds, constant, evaluator, sign
from convex_profit._engine.exact.programs import Sealed
from convex_profit._engine.exact.sealing import applied, raised
from convex_profit._engine.formulas import pieces
from convex_profit._engine.formulas.lines import End, as_line, interval, is_empty
from convex_profit._engine.formulas.pieces import (
    SIGNS,
    Case,
    Condition,
    Possible,
    Region,
    Relation,
    is_smooth,
)
from convex_profit._engine.formulas.signs import is_nonnegative
from convex_profit._engine.formulas.structure import is_constant, variables_of

CASES = 128
"""Cases that one expression may split into."""

_SIDES: tuple[Relation, ...] = ("=", ">")


@attempt
def rule_out(region: Region) -> Outcome:
    """Prove that `region` has no point at which all of its expressions are defined."""
    spend(10 * len(region))
    if (shorter := pieces.tightened(region)) is None:
        return Outcome("the conditions contradict each other")
    region = shorter
    spend(200)
    if not all(is_smooth(condition.expression) for condition in region):
        return every(map(rule_out, pieces.parts(region, (), possible())))
    signs: dict[sympy.Expr, set[int]] = {}
    for h, relation in region:
        key, allowed = (-h, {-s for s in SIGNS[relation]}) if -h in signs else (h, SIGNS[relation])
        known = {int(sympy.sign(key))} if key.is_Rational else {-1, 0, 1}
        signs[key] = signs.get(key, known) & allowed
        if not signs[key]:
            return Outcome("the conditions contradict each other")
    for h in (h for h in signs if signs[h] == {0}):
        if solution := _solve(h):
            return _eliminate(region, *solution)
    if (linear := _on_a_line(region)) is not None:
        return linear
    outcome = Space((), region).rule_out()
    variables = variables_of(*signs)
    if outcome or len(variables) != 1 or signs.get(t := variables[0]) == {1}:
        return outcome
    if not any(h.has(sympy.Function, Sealed) for h in signs):
        return outcome
    # Bisection needs an open half-line.
    return first([outcome, every(rule_out((*region, Condition(t, side))) for side in _SIDES)])


def nonnegative(expression: sympy.Expr, region: Region = ()) -> Outcome:
    """Prove that `expression` ≥ 0 wherever it is defined on `region`."""
    return rule_out((Condition(-expression, ">"), *region))


def positive(expression: sympy.Expr, region: Region = ()) -> Outcome:
    """Prove that `expression` > 0 wherever it is defined on `region`."""
    return rule_out((Condition(-expression, ">="), *region))


def zero(expression: sympy.Expr, region: Region = ()) -> Outcome:
    """Prove that `expression` = 0 wherever it is defined on `region`."""
    return rule_out((Condition(expression, "!="), *region))


def cases(expression: sympy.Expr, region: Region) -> list[Case]:
    """Disjoint parts that cover the smooth `region`, each with the one formula valid there."""
    found = list(islice(pieces.cases(expression, region, possible()), CASES + 1))
    if len(found) > CASES:
        raise TooHard
    return found


def possible(within: Region = ()) -> Possible:
    """A test for the parts of one expression, which ends the attempt if they are too many."""
    asked: set[Region] = set()

    def may_hold(region: Region) -> bool:
        spend(100)
        asked.add(region)
        if len(asked) > 4 * CASES:
            raise TooHard
        return not rule_out(within + region)

    return may_hold


def _on_a_line(region: Region) -> Outcome | None:
    """Decide a region of linear inequalities in one variable; None for any other region."""
    variables = variables_of(*(h for h, _ in region))
    if len(variables) != 1:
        return None
    x, inequalities = variables[0], []
    for h, relation in (Condition(x, ">="), *region, *walls(">=", x)):
        if relation not in (">", ">=") or not ((line := as_line(h)) and line.slope):
            return None
        inequalities.append((0, line, relation == ">"))
    low, high = interval(inequalities)
    assert low is not None, "x is at least 0"
    if is_empty(low, high):
        return Outcome("the conditions contradict each other")
    for point in sample_points(variables):
        if not (is_empty(low, end := End(point[x], False, 0)) or is_empty(end, high)):
            return Outcome(leads=(Lead(point),))
    return Outcome(leads=(Lead({x: (low.point + high.point) / 2 if high else low.point + 1}),))


def _solve(h: sympy.Expr) -> tuple[sympy.Symbol, sympy.Expr] | None:
    """A variable and its one possible value where h = 0, if it can be isolated."""
    for x in variables_of(h):
        rest, term = h.as_independent(x, as_Add=True)
        slope, factor = term.as_independent(x, as_Add=False)
        if not is_constant(slope) or not sign(constant(slope)):
            continue
        value = -rest / slope
        if factor == x:
            return x, value
        if is_constant(value) and isinstance(factor, sympy.log):
            is_moderate = -1000 < constant(value) < 1000
            return _solve(factor.args[0] - applied(sympy.exp, value)) if is_moderate else None
        if is_constant(value) and constant(value) > 0:
            if isinstance(factor, sympy.exp):
                return _solve(factor.args[0] - applied(sympy.log, value))
            if factor.is_Pow and is_nonnegative(factor.base):
                return _solve(factor.base - raised(value, 1 / factor.exp))
    return None


def _eliminate(region: Region, x: sympy.Symbol, value: sympy.Expr) -> Outcome:
    """Substituting keeps identities that stand-ins lose, such as exp(2·t) = exp(2) at t = 1."""
    rest = tuple(
        Condition(substitute(h, {x: value}), relation) for h, relation in region + walls(">=", x)
    )
    outcome = rule_out((*rest, Condition(value, ">=")))
    leads = []
    for point, _ in outcome.leads:
        try:
            variables = variables_of(value)
            exact = evaluator(value, variables)([point.get(y, Fraction(1)) for y in variables])
            leads.append(Lead({**point, x: max(Fraction(0), bounds(exact, 512)[0])}))
        except ArithmeticError:
            continue
    return Outcome(outcome.proof, tuple(leads))
