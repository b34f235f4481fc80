"""Taking an expression apart: into summands, into a linear form, or into φ(h)."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

import sympy

from convex_profit._engine.checks.inequalities.regions import nonnegative
from convex_profit._engine.checks.proofs.domain import completed, continuous
from convex_profit._engine.exact import constant, sign
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.rewriting import distributed
from convex_profit._engine.formulas.structure import is_constant, terms, variables_of
from convex_profit._engine.formulas.syntax.printing import to_text

Form = dict[sympy.Symbol, sympy.Expr]
"""The non-zero coefficients of a linear form."""

UP, DOWN = (sympy.Dummy(name, nonnegative=True) for name in ("up", "down"))
"""An outer function is written in UP, or in UP - DOWN if its argument may be negative."""


def shown(expression: sympy.Expr) -> str:
    """`expression` as a reason quotes it."""
    text = to_text(expression) if len(expression.args) < 12 else "a long sum"
    return text if len(text) <= 40 else text[:37] + "..."


def unscaled(expression: sympy.Expr) -> tuple[int, sympy.Expr]:
    """The sign of the constant factor of `expression`, and the other factor."""
    factors = sympy.Mul.make_args(expression)
    scale = sympy.Mul(*filter(is_constant, factors))
    return sign(constant(scale)), sympy.Mul(*(f for f in factors if not is_constant(f)))


@lru_cache(maxsize=2**14)
def linear_form(expression: sympy.Expr) -> Form | None:
    """The slopes of `expression`, if it is written as an affine function."""
    form: Form = {}
    for term in terms(expression):
        slope, x = term.as_independent(*variables_of(term), as_Add=False)
        if not x.is_Symbol:
            return None
        form[x] = form.get(x, 0) + slope
    return {x: slope for x, slope in form.items() if slope != 0}


def summands(expression: sympy.Expr) -> list[sympy.Expr]:
    """The `terms`, except that the monomials stay together, as one polynomial."""
    monomials, others = sympy.sift(terms(expression), _is_monomial, binary=True)
    return [sympy.Add(*monomials), *others] if monomials else list(others)


def _is_monomial(term: sympy.Expr) -> bool:
    powers = (f.as_base_exp() for f in sympy.Mul.make_args(term) if not is_constant(f))
    return all(base.is_Symbol and times.is_Integer and times > 0 for base, times in powers)


def ridge(expression: sympy.Expr) -> Form | None:
    """A linear form with rational slopes, if `expression` is written as a function of it alone."""
    forms = set(_directions(expression))
    form = dict(forms.pop()) if len(forms) == 1 else None
    return form if form and all(slope.is_Rational for slope in form.values()) else None


def _directions(node: sympy.Basic) -> Iterator[tuple[tuple[sympy.Symbol, sympy.Expr], ...]]:
    parts = node.args
    if node.is_Relational:
        parts = (node.lhs - node.rhs,)
    elif node.is_Add or node.is_Symbol:
        parts, affine = sympy.sift(terms(node), lambda t: linear_form(t) is None, binary=True)
        if form := linear_form(sympy.Add(*affine)):
            variables = variables_of(*form)
            yield tuple((x, form[x] / form[variables[0]]) for x in variables)
    for part in parts:
        yield from _directions(part)


def compositions(expression: sympy.Expr) -> Iterator[tuple[sympy.Expr, sympy.Expr]]:
    """Pairs (φ, h) with `expression` = φ(h), where h is continuous and neither one is affine."""
    nodes = islice(sympy.preorder_traversal(expression), 1, 200)
    candidates = (h for h in dict.fromkeys(nodes) if isinstance(h, sympy.Expr))
    for h in candidates:
        if linear_form(h) is None and _occurs_only_in(h, expression) and continuous(h):
            varying = sympy.Add(*terms(h))
            offset = distributed(h - varying)
            is_bounded = is_constant(offset) and nonnegative(completed(varying))
            outer = replaced(expression, {h: offset + UP if is_bounded else UP - DOWN})
            if linear_form(outer) is None:
                yield outer, h


def _occurs_only_in(h: sympy.Expr, node: sympy.Basic) -> bool:
    return node == h or (not node.is_Symbol and all(_occurs_only_in(h, x) for x in node.args))
