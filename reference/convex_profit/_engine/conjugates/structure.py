"""A cost's independent blocks, and its marginals."""

import sympy

from convex_profit._engine.formulas.faces import face
from convex_profit._engine.formulas.pieces import is_smooth
from convex_profit._engine.formulas.rewriting import expanded
from convex_profit._engine.formulas.structure import (
    Variables,
    groups,
    is_constant,
    terms,
    variables_of,
)


def blocks(expression: sympy.Expr, variables: Variables) -> list[tuple[sympy.Expr, Variables]]:
    """Summands with no variable in common. The first holds the constant term."""
    found = _blocks(expression, variables)
    if len(found) == len(variables) or not is_smooth(expression):
        return found
    # Terms that couple resources may cancel, as in (x + y)^2 + (x - y)^2.
    return max(found, _blocks(expanded(expression), variables), key=len)


def _blocks(expression: sympy.Expr, variables: Variables) -> list[tuple[sympy.Expr, Variables]]:
    parts = groups(expression)
    found = [(part, tuple(x for x in variables if x in part.free_symbols)) for part in parts]
    found += [(sympy.S.Zero, (x,)) for x in set(variables) - set(variables_of(*parts))]
    (head, own), *rest = sorted((b for b in found if b[1]), key=lambda b: variables.index(b[1][0]))
    return [(sympy.Add(head, *filter(is_constant, terms(expression, constants=True))), own), *rest]


def marginals(expression: sympy.Expr, variables: Variables) -> list[sympy.Expr]:
    """The cost of each resource when the others are unused."""
    return [face(expression, [y for y in variables if y != x]) for x in variables]
