"""Proving that a cost is convex: by rules of composition, and else by its Hessian and kinks."""

from collections.abc import Iterator

import sympy

from convex_profit._engine.checks.inequalities.regions import nonnegative, positive
from convex_profit._engine.checks.outcome import Outcome, attempt, every, first, walls
from convex_profit._engine.checks.proofs.cells import cells, facets
from convex_profit._engine.checks.proofs.domain import completed, continuous, restricted
from convex_profit._engine.checks.proofs.hessians import derivatives
from convex_profit._engine.checks.proofs.monotonicity import rises_with
from convex_profit._engine.checks.proofs.structure import (
    UP,
    Form,
    compositions,
    linear_form,
    ridge,
    shown,
    summands,
    unscaled,
)
from convex_profit._engine.formulas.pieces import is_smooth
from convex_profit._engine.formulas.structure import groups, is_constant, variables_of


@attempt
def convex(cost: sympy.Expr) -> Outcome:
    """Prove that `cost` is continuous and convex on the closed orthant."""
    if not (outcome := continuous(cost)):
        return outcome
    return Outcome("it is affine") if linear_form(cost) is not None else first(_attempts(cost))


def _attempts(cost: sympy.Expr) -> Iterator[Outcome]:
    if len(independent := groups(cost)) > 1:
        yield _as_sum(independent)
        return
    parts = summands(cost)
    if len(parts) > 1:
        yield _as_sum(parts)
        # A term that is not convex may be made up for by those in the same variables.
        troubled = set(variables_of(*(part for part in parts if not convex(part))))
        core, others = sympy.sift(parts, lambda p: set(variables_of(p)) <= troubled, binary=True)
        if others:
            yield _as_sum([sympy.Add(*core), *others])
    else:
        yield from _by_shape(*unscaled(parts[0]))
    form = None if walls(">", cost) else ridge(cost)
    if form and (section := profile(cost, form)) != cost:
        outcome = convex(section)
        yield Outcome(outcome.proof and "it is a convex function of one linear form")
    for outer, h in compositions(cost):
        if rises_with(outer, UP) and _by_derivatives(outer) and convex(h):
            yield Outcome(f"it is a convex, nondecreasing function of the convex {shown(h)}")
        elif rises_with(-outer, UP) and _by_derivatives(outer) and convex(-h):
            yield Outcome(f"it is a convex, nonincreasing function of the concave {shown(h)}")
    yield _by_derivatives(cost)


def profile(cost: sympy.Expr, form: Form) -> sympy.Expr:
    """A function of `form`, on a face of one or two variables where `form` takes all its values."""
    kept = {bool(slope > 0): x for x, slope in form.items()}.values()
    return restricted(cost, {x: sympy.S.Zero for x in variables_of(cost) if x not in kept})


def _as_sum(parts: list[sympy.Expr]) -> Outcome:
    if not (outcome := every(map(convex, parts))):
        return outcome
    curved = [part for part in parts if linear_form(part) is None]
    details = "; ".join(f"for {shown(part)}, {convex(part).proof}" for part in curved[:4])
    is_short = len(curved) <= 3 and len(details) < 200 and ":" not in details
    return Outcome("it is a sum of convex parts" + (f": {details}" if is_short else ""))


def _by_shape(side: int, body: sympy.Expr) -> Iterator[Outcome]:
    if isinstance(body, sympy.Max if side > 0 else sympy.Min):
        pieces = (convex(side * piece) for piece in body.args)
        yield every(pieces, "it is a maximum of convex functions")
    if side > 0 and isinstance(body, sympy.log) and _is_log_convex(body.args[0]):
        yield Outcome("it is the logarithm of a sum of exponentials of convex functions")
    if side > 0 and body.is_Pow and body.base.is_Add and 0 < body.exp < 1:
        yield _as_norm(body.base, body.exp)


def _is_log_convex(node: sympy.Expr) -> bool:
    """Positive with a convex logarithm; sums, products and powers of such functions are such."""
    if is_constant(node):
        return bool(positive(node))
    if isinstance(node, sympy.exp):
        return bool(convex(node.args[0]))
    if isinstance(node, sympy.cosh):
        return _is_convex_in_size(node.args[0])
    if node.is_Pow and node.exp < 0:
        return bool(convex(-node.base) and positive(completed(node.base)))
    parts = node.args if node.is_Add or node.is_Mul or isinstance(node, sympy.Max) else ()
    return all(map(_is_log_convex, parts)) if parts else node.is_Pow and _is_log_convex(node.base)


def _is_convex_in_size(h: sympy.Expr) -> bool:
    """Whether |h| is convex, because h is affine, or convex and never negative."""
    return linear_form(h) is not None or bool(convex(h) and nonnegative(completed(h)))


def _as_norm(base: sympy.Expr, exponent: sympy.Rational) -> Outcome:
    """With p = 1/exponent > 1, (Σ hᵢᵖ)^(1/p) is convex if each hᵢ ≥ 0 is."""

    def has_convex_root(term: sympy.Expr) -> bool:
        side, body = unscaled(term)
        h, power = body.as_base_exp()
        if side <= 0 or is_constant(body) or isinstance(body, sympy.exp):
            return side > 0 and _is_log_convex(body)
        is_size = power.is_even or nonnegative(completed(h))
        return bool(power * exponent >= 1 and is_size and _is_convex_in_size(h))

    if all(map(has_convex_root, base.args)):
        return Outcome("it is a norm of convex, non-negative functions")
    if exponent >= sympy.S.Half and _is_sum_of_affine_squares(base):
        return Outcome("it is a Euclidean norm of affine functions, to a power of at least 1")
    return Outcome()


def _is_sum_of_affine_squares(base: sympy.Expr) -> bool:
    """A quadratic is one exactly if its homogenized form is convex."""
    variables = variables_of(base)
    polynomial = base.as_poly(*variables) if is_smooth(base) else None
    if polynomial is None or polynomial.total_degree() != 2:
        return False
    return bool(convex(polynomial.homogenize(sympy.Dummy("unit", nonnegative=True)).as_expr()))


@attempt
def _by_derivatives(cost: sympy.Expr) -> Outcome:
    if not (outcome := continuous(cost)):
        return outcome
    inside = [derivatives(piece, region).semidefinite for region, piece in cells(cost)]
    if len(inside) == 1:
        return inside[0]()
    across = (
        nonnegative(sympy.Add(*(jump[x] * normal[x] for x in jump)), region)
        for region, normal, jump in facets(cost)
    )
    return every(prove() for prove in inside) and every(
        across, "it is continuous, each piece is convex, and the slope never drops at a kink"
    )
