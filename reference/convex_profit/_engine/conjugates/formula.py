"""The conjugate as a formula that holds at all real prices."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, combinations, count

import sympy

from convex_profit._engine.conjugates.line import line
from convex_profit._engine.conjugates.line_formula import Partial, line_formula
from convex_profit._engine.conjugates.polyhedral import Polyhedral
from convex_profit._engine.conjugates.ridge import Ridge, ridge
from convex_profit._engine.conjugates.structure import blocks, marginals
from convex_profit._engine.exact import constant, simplest, symbolic
from convex_profit._engine.exact.sealing import ordinary
from convex_profit._engine.formulas.nodes import Max, guarded, replaced
from convex_profit._engine.formulas.pieces import KINKS
from convex_profit._engine.formulas.rewriting import expanded, factored
from convex_profit._engine.formulas.structure import Variables, degree
from convex_profit._engine.formulas.syntax.printing import to_latex, to_text
from convex_profit._engine.maximizing import Tangents
from convex_profit.errors import LimitError

FACES = 32
"""Faces of the orthant that the formula of one quadratic block may list."""


@dataclass(frozen=True)
class Formula:
    """g* as an `expression` in `prices`, one real symbol for each resource in order.

    In a `Piecewise` the first case that holds applies. +∞ is `sympy.oo`, written ``inf``.
    """

    expression: sympy.Expr
    prices: tuple[sympy.Symbol, ...]

    @property
    def text(self) -> str:
        """The expression as plain text."""
        return to_text(self.expression)

    @property
    def latex(self) -> str:
        """The expression as LaTeX mathematics."""
        return to_latex(self.expression)

    def __repr__(self) -> str:
        return f"g*({', '.join(map(to_text, self.prices))}) = {self.text}"

    def _repr_latex_(self) -> str:
        return f"$g^*({', '.join(map(to_latex, self.prices))}) = {self.latex}$"


def formula(expression: sympy.Expr, variables: Variables) -> Formula | None:
    """The formula for a convex expression, if each of its blocks has one."""
    prices = dict(zip(variables, _price_symbols(variables), strict=True))
    parts = []
    for block, own in blocks(expression, variables):
        try:
            part = _block_formula(block, own, [prices[x] for x in own])
        except LimitError:
            return None
        if part is None:
            return None
        parts.append(part)
    value = sympy.Add(*(part.value for part in parts))
    domain = sympy.And(*(condition for part in parts for condition in part.conditions))
    return Formula(ordinary(guarded(_on_domain(value, domain))), tuple(prices.values()))


def _on_domain(value: sympy.Expr, domain: sympy.Basic) -> sympy.Expr:
    if domain is sympy.true:
        return value
    if isinstance(value, sympy.Piecewise) and len(value.free_symbols | domain.free_symbols) == 1:
        # The cases of one price are in rising order, so the domain can end the last.
        *cases, (last, _) = value.args
        return sympy.Piecewise(*cases, (last, domain), (sympy.oo, True), evaluate=False)
    return sympy.Piecewise((value, domain), (sympy.oo, True), evaluate=False)


def _price_symbols(variables: Variables) -> list[sympy.Symbol]:
    """p, or p1, p2, …; another letter if a resource has such a name."""
    taken = {x.name.rstrip("0123456789").removesuffix("_") for x in variables}
    stems = chain("pqrs", ("p" * length for length in count(2)))
    stem = next(stem for stem in stems if stem not in taken)
    suffixes = [""] if len(variables) == 1 else range(1, len(variables) + 1)
    return [sympy.Symbol(f"{stem}{suffix}", real=True) for suffix in suffixes]


def _block_formula(
    expression: sympy.Expr, variables: Variables, prices: Sequence[sympy.Symbol]
) -> Partial | None:
    if degree(expression) <= 1:
        return _over_corners(Polyhedral(expression, variables), prices)
    if len(variables) == 1:
        found = line(expression, variables[0])
        return line_formula(found, prices[0]) if found else None
    if shape := ridge(expression, variables):
        return _of_one_form(marginals(expression, variables), variables, shape, prices)
    if degree(expression) <= 2 and not expression.has(*KINKS):
        return _over_faces(Tangents(expression, variables), prices)
    return None


def _over_corners(cost: Polyhedral, prices: Sequence[sympy.Symbol]) -> Partial | None:
    """The best vertex, provided that no ray gains."""
    if (corners := cost.corners()) is None:
        return None
    values, conditions = [], []
    for corner in corners:
        revenue = sum(p * symbolic(z) for p, z in zip(prices, corner.load, strict=True))
        if corner.weight:
            values.append(revenue - symbolic(corner.height))
        else:
            conditions.append(_nonnegative(symbolic(corner.height) - revenue))
    return Partial(Max(*values, evaluate=False), tuple(conditions))


def _over_faces(cost: Tangents, prices: Sequence[sympy.Symbol]) -> Partial | None:
    """One case for each face on which the Hessian is definite; some such face holds a maximizer."""
    size = len(prices)
    if 2**size > FACES:
        return None
    start, slope, curvature = cost.taylor
    excess = [price - symbolic(b) for price, b in zip(prices, slope, strict=True)]
    hessian = sympy.Matrix([list(map(symbolic, row)) for row in curvature])
    cases = []
    for face in chain.from_iterable(combinations(range(size), k) for k in range(size + 1)):
        block = hessian[face, face]
        if not (volume := constant(block.det("berkowitz"))):
            continue
        chosen = sympy.eye(size)[:, face]
        inverse = chosen * block.adjugate() * chosen.T / symbolic(volume)
        slacks = hessian * inverse - sympy.eye(size)
        # Row i gives zᵢ on the face, and the slack of resource i off it.
        rates = ((inverse if i in face else slacks)[i, :] for i in range(size))
        rows = [
            sum(symbolic(simplest(constant(rate))) * x for rate, x in zip(row, excess, strict=True))
            for row in rates
        ]
        value = factored(expanded(sum(rows[i] * excess[i] for i in face) / sympy.S(2)))
        cases.append((value - symbolic(start), sympy.And(*map(_nonnegative, rows))))
    # If the cost outgrows every revenue, the last case is all that the others leave.
    rising = all(row[i] > 0 and min(row) >= 0 for i, row in enumerate(curvature))
    last = cases.pop()[0] if rising or volume else sympy.oo
    cases.append((last, sympy.true))
    return Partial(sympy.Piecewise(*cases, evaluate=False))


def _of_one_form(
    axes: list[sympy.Expr], variables: Variables, shape: Ridge, prices: Sequence[sympy.Symbol]
) -> Partial | None:
    """On each side of the form's zero, a marginal's conjugate at the best of the scaled prices."""
    weights, linear = ([symbolic(x) for x in part] for part in (map(abs, shape.form), shape.linear))
    rates = [(p - b) / a for p, a, b in zip(prices, weights, linear, strict=True)]
    values = []
    conditions = [_nonnegative(-rates[i] - rates[j]) for i in shape.side(1) for j in shape.side(-1)]
    for side in filter(None, (shape.side(1), shape.side(-1))):
        k = side[0]
        if (part := _block_formula(axes[k], (variables[k],), [prices[k]])) is None:
            return None
        scaled = [expanded(linear[k] + weights[k] * rates[i]) for i in side]
        values.append(_at_best(part.value, prices[k], scaled))
        conditions += [replaced(each, {prices[k]: p}) for each in part.conditions for p in scaled]
    return Partial(Max(*values, evaluate=False), tuple(conditions))


def _at_best(value: sympy.Expr, price: sympy.Symbol, options: list[sympy.Expr]) -> sympy.Expr:
    """`value` at the largest option. A Max that rises with the price takes them all in."""
    merged = {
        part: Max(*(replaced(each, {price: p}) for each in part.args for p in options))
        for part in value.atoms(sympy.Max)
    }
    return replaced(value, merged | {price: Max(*options)})


def _nonnegative(form: sympy.Expr) -> sympy.Basic:
    """`form` ≥ 0, with whole coefficients and no minus signs on the prices."""
    shift, form = expanded(form).as_independent(*form.free_symbols, as_Add=True)
    content, form = form.as_content_primitive()
    terms = sympy.Add.make_args(form)
    losses = -sympy.Add(*(term for term in terms if term.could_extract_minus_sign()))
    gains = form + losses
    return losses <= gains + shift / content if losses else gains >= -shift / content
