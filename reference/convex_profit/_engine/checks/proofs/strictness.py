"""Proving that a convex cost is strictly convex: it is affine on no segment of the orthant."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, product

import sympy
from flint import fmpq, fmpq_mat

from convex_profit._engine.checks.inequalities import polynomials
from convex_profit._engine.checks.inequalities.field import Field
from convex_profit._engine.checks.inequalities.matrices import negative_direction
from convex_profit._engine.checks.inequalities.ratios import from_flint
from convex_profit._engine.checks.inequalities.regions import rule_out
from convex_profit._engine.checks.outcome import (
    Lead,
    Outcome,
    Point,
    TooHard,
    attempt,
    every,
    first,
    interior,
    relaxed,
)
from convex_profit._engine.checks.proofs.cells import cells, is_rarely_zero
from convex_profit._engine.checks.proofs.convexity import convex, profile
from convex_profit._engine.checks.proofs.domain import restricted
from convex_profit._engine.checks.proofs.hessians import derivatives
from convex_profit._engine.checks.proofs.monotonicity import rises_with
from convex_profit._engine.checks.proofs.structure import (
    UP,
    Form,
    compositions,
    ridge,
    shown,
    summands,
)
from convex_profit._engine.formulas.calculus import derivative
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.pieces import Condition, Region, is_smooth
from convex_profit._engine.formulas.structure import Variables, groups, variables_of

FACES = 255
"""Faces of the orthant that are examined one by one: all of them for up to eight variables."""


@attempt
def strictly_convex(cost: sympy.Expr, variables: Variables) -> Outcome:
    """Prove that `cost`, which is convex, is strictly convex in `variables`."""
    if missing := [x for x in variables if x not in variables_of(cost)]:
        return Outcome(leads=(Lead({}, {missing[0]: Fraction(1)}),))
    if len(variables) == 1:
        return _bends(cost, variables[0])
    if len(independent := groups(cost)) > 1:
        parts = (strictly_convex(group, variables_of(group)) for group in independent)
        return every(parts, "it is a sum of strictly convex functions of different variables")
    return _straight(cost) if _straight(cost).leads else first(_attempts(cost, variables))


def _attempts(cost: sympy.Expr, variables: Variables) -> Iterator[Outcome]:
    if len(parts := summands(cost)) > 1 and all(map(convex, parts)):
        forms = [form for part in parts for form in _curved_forms(part)]
        yield _spans(forms, variables)
    if isinstance(cost, sympy.Max):
        pieces = (convex(piece) and strictly_convex(piece, variables) for piece in cost.args)
        yield every(pieces, "it is a maximum of strictly convex functions")
    for outer, h in compositions(cost):
        is_increasing = rises_with(outer, UP) and convex(outer) and _bends(outer, UP)
        if is_increasing and convex(h) and strictly_convex(h, variables):
            yield Outcome(f"it is a convex, increasing function of the strictly convex {shown(h)}")
    yield _by_bands(cost, variables)
    yield _by_faces(cost, variables)
    if len(variables) <= 3 and is_smooth(cost) and cost.is_polynomial():
        signs = product((1, -1), repeat=len(variables) - 1)
        searches = (_no_flat_segment(cost, (1, *rest)) for rest in signs)
        yield every(searches, "it is convex, and z3 finds no segment on which it is affine")


@attempt
def _straight(cost: sympy.Expr) -> Outcome:
    """Never a proof: a lead, if the whole cost is plainly affine in some direction."""
    direction = is_smooth(cost) and derivatives(cost, interior(cost)).straight_direction()
    return Outcome(leads=(Lead({}, direction),) if direction else ())


@attempt
def _by_faces(cost: sympy.Expr, variables: Variables) -> Outcome:
    proof = "on each face of the orthant, its Hessian is positive definite or it bends"
    return every((_on_face(cost, face) for face in _faces(variables)), proof)


def _faces(variables: Variables) -> Iterator[Variables]:
    yield variables
    if 2 ** len(variables) - 1 > FACES:
        raise TooHard
    for size in reversed(range(1, len(variables))):
        yield from combinations(variables, size)


@attempt
def _bends(cost: sympy.Expr, x: sympy.Symbol) -> Outcome:
    """Prove that `cost` is affine in `x` on no open set."""
    for region, piece in cells(cost):
        if not is_rarely_zero(derivative(piece, x, x), region):
            leads = (Lead(lead.point, {x: Fraction(1)}) for lead in rule_out(region).leads)
            return Outcome(leads=tuple(leads))
    return Outcome("it is convex, and its second derivative is zero on no interval")


def _curved_forms(part: sympy.Expr) -> list[Form]:
    """Forms such that the convex `part` is strictly convex on any segment where one varies."""
    variables = variables_of(part)
    if form := ridge(part):
        section = profile(part, form)
        return [form] if any(_bends(section, x) for x in variables_of(section)) else []
    if len(independent := groups(part)) > 1:
        return [form for group in independent for form in _curved_forms(group)]
    if is_smooth(part) and (polynomial := part.as_poly(*variables)) and polynomial.is_quadratic:
        rows = [{y: derivative(part, x, y) for y in variables} for x in variables]
        return [row for row in rows if all(slope.is_Rational for slope in row.values())]
    return [{x: sympy.S.One} for x in variables] if strictly_convex(part, variables) else []


def _spans(forms: list[Form], variables: Variables) -> Outcome:
    slopes = [sympy.S(form.get(x, 0)) for form in forms for x in variables]
    rows = fmpq_mat(len(forms), len(variables), [fmpq(slope.p, slope.q) for slope in slopes])
    direction = negative_direction((rows.transpose() * rows).tolist(), or_flat=True)
    if direction is None:
        return Outcome("its terms are convex, and along any segment one of them is strictly so")
    return Outcome(leads=(Lead({}, _named(variables, direction)),))


@attempt
def _by_bands(cost: sympy.Expr, variables: Variables) -> Outcome:
    field = Field([cost])
    polynomial = field.polynomial(cost)
    if polynomial is None or not (bands := polynomials.convex_bands(polynomial)):
        return Outcome()
    index = {each.argument: i for i, each in enumerate(field.generators) if each.is_plain}
    if polynomials.flat_direction(bands, [index[x] for x in variables], at_origin=True):
        for face in _faces(variables):
            indices = [index[x] for x in face]
            if direction := polynomials.flat_direction(bands, indices, at_origin=False):
                corner = {x: Fraction(x in face) for x in variables}
                return Outcome(leads=(Lead(corner, _named(face, direction)),))
    return Outcome("it is a sum of convex polynomials, and along any segment one of them bends")


def _named(variables: Variables, direction: list[fmpq]) -> Point:
    return dict(zip(variables, map(from_flint, direction), strict=True))


@attempt
def _on_face(cost: sympy.Expr, face: Variables) -> Outcome:
    """Prove that no segment inside the open `face` is flat."""
    zeros = [x for x in variables_of(cost) if x not in face]
    section = restricted(cost, dict.fromkeys(zeros, sympy.S.Zero))
    if len(face) == 1 or variables_of(section) != face:
        outcome = strictly_convex(section, face)
    else:
        outcome = every(_on_cell(region, piece, face) for region, piece in cells(section))
    corner = {x: Fraction(x in face) for x in variables_of(cost)}
    leads = tuple(Lead(corner | point, direction) for point, direction in outcome.leads)
    return Outcome(outcome.proof, leads)


def _on_cell(region: Region, piece: sympy.Expr, face: Variables) -> Outcome:
    if missing := [x for x in face if x not in variables_of(piece)]:
        leads = (Lead(lead.point, {missing[0]: Fraction(1)}) for lead in rule_out(region).leads)
        return Outcome(leads=tuple(leads))
    # A segment may run along a wall, so the walls count too.
    outcome = derivatives(piece, region).by_minors(strictly=True)
    if outcome and region != interior(piece):
        return derivatives(piece, interior(piece) + relaxed(region)).by_minors(strictly=True)
    return outcome


@attempt
def _no_flat_segment(cost: sympy.Expr, signs: tuple[int, ...]) -> Outcome:
    """Prove that a polynomial is affine on no segment whose direction has these signs, or zeros."""
    variables = variables_of(cost)
    reach = [sympy.Dummy(f"reach{i}", nonnegative=True) for i in range(len(variables))]
    s = sympy.Dummy("s")
    moves = zip(variables, signs, reach, strict=True)
    line = replaced(cost, {x: x + r + s * side * r for x, side, r in moves}).as_poly(s)
    flat = [Condition(coefficient, "=") for coefficient in line.all_coeffs()[:-2]]
    moving = Condition(sympy.Add(*reach), ">")
    outcome = rule_out((moving, *flat[:1])) or rule_out((moving, *flat))
    leads = []
    for point, _ in outcome.leads:
        steps = [point.get(r, Fraction(0)) for r in reach]
        centre = {x: point.get(x, Fraction(1)) + r for x, r in zip(variables, steps, strict=True)}
        leads.append(
            Lead(centre, {x: a * r for x, a, r in zip(variables, signs, steps, strict=True)})
        )
    return Outcome(outcome.proof, tuple(leads))
