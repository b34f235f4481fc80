"""Each check as a proof attempt followed, if that fails, by a search for a witness."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, partial

import sympy

from convex_profit._engine.checks.budget import Exhausted, budget
from convex_profit._engine.checks.outcome import Capped, Outcome, within_budget
from convex_profit._engine.checks.proofs.convexity import convex
from convex_profit._engine.checks.proofs.domain import defined
from convex_profit._engine.checks.proofs.forms import plain_proofs
from convex_profit._engine.checks.proofs.growth import gradient_unbounded, slope_bound
from convex_profit._engine.checks.proofs.monotonicity import nondecreasing
from convex_profit._engine.checks.proofs.smoothness import differentiable
from convex_profit._engine.checks.proofs.strictness import strictly_convex
from convex_profit._engine.checks.proofs.supermodularity import separable, supermodular
from convex_profit._engine.checks.refutations import holes, witnesses
from convex_profit._engine.checks.refutations.corners import corner
from convex_profit._engine.checks.refutations.kinks import kinks
from convex_profit._engine.checks.refutations.probe import Probe, Vector
from convex_profit._engine.checks.verdict import Verdict, proved, refuted, unknown
from convex_profit._engine.exact import symbolic
from convex_profit._engine.formulas.faces import face
from convex_profit._engine.formulas.nodes import guarded, replaced
from convex_profit._engine.formulas.sizes import is_large
from convex_profit._engine.formulas.structure import Variables
from convex_profit._engine.formulas.syntax.printing import to_text
from convex_profit.errors import InputError, LimitError, Undecided


@lru_cache(maxsize=2**14)
def check(
    expression: sympy.Expr, variables: Variables, name: str, capacity: Vector | None = None
) -> Verdict:
    """Decide one of `CHECKS` for a cost on the orthant z ≥ 0.

    A verdict is never wrong. What the methods and their budgets cannot settle is "unknown".

    Parameters
    ----------
    expression
        The cost g, from `parse` or `normalize`.
    variables
        The resources, in the order of a witness's coordinates. The cost need not use them all.
    capacity
        For "convex", "supermodular" and "nondecreasing": decide it for the loads up to this one.
    """
    if name not in _METHODS:
        raise InputError(f"unknown check {name!r}; the checks are {', '.join(CHECKS)}")
    expression = guarded(expression)
    if capacity is not None:
        return _within(expression, variables, name, capacity)
    if proof := plain_proofs(expression, variables).get(name):
        return proved(proof)
    try:
        with budget():
            is_defined = bool(
                plain_proofs(expression, variables) or within_budget(defined, expression)
            )
            needs_values = not is_defined and name != "zero_at_origin"
            if needs_values and (hole := holes.hole(expression, variables)):
                return hole
            verdict = _METHODS[name](expression, variables)
    except (LimitError, ArithmeticError, Exhausted):
        return unknown(_NEITHER)
    if verdict and (verdict.status == "refuted" or is_defined or name == "zero_at_origin"):
        return verdict
    return unknown(_NEITHER if is_defined else "it is not proved to have a value at every load")


_FIRST_VALUES = 40
_NEITHER = "neither a proof nor a counterexample was found within the budget"


def _within(cost: sympy.Expr, variables: Variables, name: str, capacity: Vector) -> Verdict:
    rooms = dict(zip(variables, capacity, strict=True))
    capped = {x: Capped(x.name, room) for x, room in rooms.items()}
    try:
        section = face(cost, [x for x in variables if not rooms[x]])
    except (InputError, Undecided):
        return holes.hole_at(cost, variables, capacity) or unknown(_NEITHER)
    return check(replaced(section, capped), tuple(capped.values()), name)


def _convex(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    return _prove_or_refute(cost, variables, partial(within_budget, convex, cost), witnesses.bulge)


def _strictly_convex(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    convexity = check(cost, variables, "convex")
    if convexity.status == "refuted":
        return convexity

    def prove() -> Outcome:
        outcome = within_budget(strictly_convex, cost, variables)
        return outcome if convexity.status == "proved" else Outcome(leads=outcome.leads)

    return _prove_or_refute(cost, variables, prove, witnesses.flat)


def _supermodular(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    prove = partial(within_budget, supermodular, cost)
    return _prove_or_refute(cost, variables, prove, witnesses.twist({-1}), _planes)


def _separable(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    # Most costs that look coupled are, and one rectangle shows it sooner than any derivative.
    probe, test = Probe(cost, variables), witnesses.twist({-1, 1})
    for plane in _planes(probe)[:6]:
        if verdict := test(probe, plane, plane, Fraction(1)):
            return verdict
    return _prove_or_refute(cost, variables, partial(within_budget, separable, cost), test, _planes)


def _nondecreasing(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    prove = partial(within_budget, nondecreasing, cost)
    return _prove_or_refute(cost, variables, prove, witnesses.drop, lambda p: list(p.axes()))


_planes = partial(witnesses.directions, with_differences=False)
_all_directions = partial(witnesses.directions, with_differences=True)


def _prove_or_refute(
    cost: sympy.Expr,
    variables: Variables,
    prove: Callable[[], Outcome],
    test: witnesses.Test,
    directions: Callable[[Probe], list[Vector]] = _all_directions,
) -> Verdict | None:
    """Try `prove`, and then `test` at its leads and at samples, along these directions."""
    # On a large formula a proof that fails takes far longer than a few samples.
    if is_large(cost):
        with suppress(LimitError):
            probe = Probe(cost, variables, values=_FIRST_VALUES)
            if verdict := witnesses.search(probe, test, (), directions(probe)):
                return verdict
    if outcome := prove():
        return proved(outcome.proof)
    probe = Probe(cost, variables)
    return witnesses.search(probe, test, outcome.leads, directions(probe))


def _zero_at_origin(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    origin = (Fraction(0),) * len(variables)
    try:
        value = Probe(cost, variables)(origin)
    except ArithmeticError:
        hole = holes.hole(cost, variables)
        is_origin = hole and hole.witness and set(hole.witness["point"]) <= {"0"}
        return hole if is_origin else None
    if value == 0:
        return proved("g(0) = 0")
    text = to_text(symbolic(value))
    return refuted(f"g(0) = {text}", point=origin, value=text)


def _differentiable(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    is_defined = within_budget(defined, cost)
    if is_defined and is_large(cost) and (leads := kinks(cost)):
        with budget(), suppress(LimitError, Exhausted):
            if verdict := corner(Probe(cost, variables), leads):
                return verdict
    if outcome := within_budget(differentiable, cost):
        return proved(outcome.proof)
    return corner(Probe(cost, variables), outcome.leads) if is_defined else None


def _gradient_unbounded(cost: sympy.Expr, variables: Variables) -> Verdict | None:
    if outcome := within_budget(gradient_unbounded, cost, variables):
        return proved(outcome.proof)
    probe = Probe(cost, variables)
    rays = [probe.direction(lead.point) for lead in outcome.leads[:3]]
    rays += [*probe.axes(), probe.point({}), *witnesses.directions(probe, with_differences=False)]
    for ray in list(dict.fromkeys(filter(any, rays)))[:12]:
        if found := slope_bound(cost, dict(zip(variables, ray, strict=True))):
            beyond, bound = found
            reason = f"the slope of t ↦ g(t·{probe.show(ray)}) is at most {bound} for t > {beyond}"
            return refuted(reason, direction=ray, beyond=beyond, bound=bound)
    return None


_METHODS: dict[str, Callable[[sympy.Expr, Variables], Verdict | None]] = {
    "convex": _convex,
    "strictly_convex": _strictly_convex,
    "supermodular": _supermodular,
    "nondecreasing": _nondecreasing,
    "zero_at_origin": _zero_at_origin,
    "differentiable": _differentiable,
    "gradient_unbounded": _gradient_unbounded,
    "separable": _separable,
}
CHECKS = tuple(_METHODS)
"""The names of the checks. Assumption 3.1 asks for all but the last."""
