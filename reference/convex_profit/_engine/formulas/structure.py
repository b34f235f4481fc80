"""Reading an expression's shape: its variables, its terms, its independent groups, its degree."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

import sympy

from convex_profit._engine.exact import rational
from convex_profit._engine.formulas.pieces import KINKS
from convex_profit._engine.formulas.rewriting import expanded, polynomial
from convex_profit._engine.formulas.signs import symbols_of

Variables = tuple[sympy.Symbol, ...]
Monomials = list[tuple[Fraction, tuple[Fraction, ...]]]


def variables_of(*expressions: sympy.Basic) -> Variables:
    """The variables of `expressions`, in an order that is the same in every run."""
    return tuple(sorted(set().union(*map(symbols_of, expressions)), key=lambda x: x.name))


def is_constant(expression: sympy.Basic) -> bool:
    """Whether no variable occurs in `expression`."""
    return not symbols_of(expression)


def terms(expression: sympy.Expr, *, constants: bool = False) -> Iterator[sympy.Expr]:
    """The terms, with constant factors multiplied into sums; constant terms only on request."""
    for term in sympy.Add.make_args(expression):
        varying = [factor for factor in sympy.Mul.make_args(term) if not is_constant(factor)]
        if len(varying) == 1 and varying[0].is_Add:
            scale = sympy.Mul(*filter(is_constant, term.args))
            yield from (scale * inner for inner in terms(varying[0], constants=constants))
        elif varying or constants:
            yield term


def groups(expression: sympy.Expr) -> list[sympy.Expr]:
    """The `terms`, summed into as many groups as can be that have no variable in common."""
    found: list[tuple[set[sympy.Symbol], list[sympy.Expr]]] = []
    for term in terms(expression):
        variables, members = set(symbols_of(term)), [term]
        for group in [group for group in found if group[0] & variables]:
            found.remove(group)
            variables |= group[0]
            members += group[1]
        found.append((variables, members))
    return [sympy.Add(*members) for _, members in found]


def degree(node: sympy.Basic) -> float:
    """A bound on the degree of every piece, and of every test between pieces; or infinity."""
    if is_constant(node):
        return 0
    if node.is_Symbol:
        return 1
    if node.is_Mul:
        return sum(map(degree, node.args))
    if node.is_Pow and node.exp.is_Integer and node.exp > 0:
        return int(node.exp) * degree(node.base)
    if isinstance(node, (sympy.Add, sympy.Tuple, sympy.logic.boolalg.Boolean, *KINKS)):
        return max(map(degree, node.args))
    return math.inf


def monomials(expression: sympy.Expr, variables: Variables) -> Monomials | None:
    """Terms (coefficient, powers), all rational and highest first; None if it is no such sum."""
    whole = lru_cache(Fraction)
    if (plain := polynomial(expression, variables)) is not None:
        return [
            (Fraction(int(c.p), int(c.q)), tuple(map(whole, map(int, m)))) for m, c in plain.terms()
        ]
    found = []
    for term in sympy.Add.make_args(expanded(expression)):
        coefficient, rest = term.as_coeff_Mul()
        powers = {} if rest == 1 else dict(f.as_base_exp() for f in sympy.Mul.make_args(rest))
        if not all(base in variables and power.is_Rational for base, power in powers.items()):
            return None
        if coefficient:
            found.append(
                (rational(coefficient), tuple(rational(powers.get(x, 0)) for x in variables))
            )
    return sorted(found, key=lambda term: term[1], reverse=True)
