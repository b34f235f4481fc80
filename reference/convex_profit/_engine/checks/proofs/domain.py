"""Where a formula is defined, continuous and analytic.

A removable singularity, as in t·log(t), x²/(x + y) or (exp(t) − 1)/t, is filled with its limit once
that is proved.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import combinations
from typing import Literal

import sympy

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities.regions import positive, possible, rule_out, zero
from convex_profit._engine.checks.outcome import (
    Outcome,
    TooHard,
    attempt,
    every,
    interior,
    relaxed,
    substitute,
)
from convex_profit._engine.exact import constant, symbolic
from convex_profit._engine.exact.programs import Sealed
from convex_profit._engine.formulas.derivatives import derivative
from convex_profit._engine.formulas.faces import at, face
from convex_profit._engine.formulas.nodes import rebuilt, replaced
from convex_profit._engine.formulas.pieces import (
    Condition,
    Filled,
    Region,
    are_apart,
    branches,
    is_smooth,
)
from convex_profit._engine.formulas.rewriting import expanded, together
from convex_profit._engine.formulas.signs import is_nonnegative
from convex_profit._engine.formulas.sizes import nodes_in
from convex_profit._engine.formulas.structure import degree, is_constant, variables_of
from convex_profit.errors import InputError, Undecided

Quality = Literal["defined", "continuous", "analytic"]
_U = sympy.Dummy("u", real=True)


def defined(expression: sympy.Expr) -> Outcome:
    """Prove that `expression` has a finite real value on the whole closed orthant."""
    return continuous(expression) or _regular(completed(expression), (), "defined")


def continuous(expression: sympy.Expr, region: Region = ()) -> Outcome:
    """Prove that `expression` is defined and continuous on `region`."""
    return _regular(completed(expression), region, "continuous")


def analytic(expression: sympy.Expr, region: Region) -> Outcome:
    """Prove that the smooth `expression` is analytic around each point of `region`."""
    return _regular(expression, region, "analytic")


@attempt
def _regular(node: sympy.Expr, region: Region, quality: Quality) -> Outcome:
    if node.is_Symbol or node.is_Rational or node is sympy.E or isinstance(node, Filled):
        return Outcome("it is continuous")
    if isinstance(node, Sealed):
        return _regular(node.formula, region, quality)
    if not node.args:
        return Outcome()
    if isinstance(node, sympy.Piecewise):
        return every(_piecewise(node, region, quality))
    return every(_regular(part, region, quality) for part in node.args) and every(
        rule_out((fault, *region)) for fault in _faults(node, quality)
    )


def _faults(node: sympy.Expr, quality: Quality) -> list[Condition]:
    """The conditions on its argument under which `node` lacks `quality`."""
    u = node.args[0]
    edge: Literal[">", ">="] = ">=" if quality == "analytic" else ">"
    if node.is_Pow and node.exp.is_Integer:
        return [Condition(u, "=")] if node.exp < 0 else []
    if node.is_Pow:
        return [Condition(-u, edge if node.exp.is_positive else ">=")]
    if isinstance(node, sympy.atanh):
        return [Condition(u**2 - 1, ">=")]
    if isinstance(node, sympy.acosh):
        return [Condition(1 - u, edge)]
    return [Condition(-u, ">=")] if isinstance(node, sympy.log) else []


def _piecewise(node: sympy.Piecewise, region: Region, quality: Quality) -> Iterator[Outcome]:
    """Finitely many continuous pieces on closed sets, which agree where the sets meet."""
    pieces = branches(node, possible(region))
    for test in sympy.ordered(set().union(*(test.atoms(sympy.Rel) for _, test in node.args))):
        yield _regular(test.lhs - test.rhs, region, quality)
    if quality == "continuous":
        pieces = [(relaxed(part), value) for part, value in pieces]
    for part, value in pieces:
        yield _regular(value, region + part, quality)
    if quality == "continuous":
        for (one, value), (other, rival) in combinations(pieces, 2):
            if not are_apart(one + other):
                yield zero(value - rival, tuple(dict.fromkeys(region + one + other)))


@lru_cache(maxsize=2**14)
def completed(expression: sympy.Basic) -> sympy.Basic:
    """`expression`, with `Filled` around each part that has only a limit somewhere."""
    spend(3 * nodes_in(expression))
    if expression.is_Mul and (limit := _vanishing(expression)) is not None:
        return limit
    arguments = tuple(map(completed, expression.args))
    if isinstance(expression, sympy.Max | sympy.Min | sympy.Abs):
        return expression.func(*arguments, evaluate=False)
    whole = expression if arguments == expression.args else rebuilt(expression.func, arguments)
    is_suspect = isinstance(whole, sympy.Expr) and any(p.exp < 0 for p in whole.atoms(sympy.Pow))
    if is_suspect and not _regular(whole, (), "continuous"):
        fillings = (_filled(whole, u) for u in _borders(expression))
        return next((each for each in fillings if each is not None), whole)
    return whole


def restricted(expression: sympy.Expr, values: dict[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    """`expression` with non-negative `values` for its variables, and limits on the boundary."""
    try:
        return substitute(face(expression, [x for x in values if values[x] == 0]), values)
    except InputError:
        raise TooHard from None


def _borders(node: sympy.Expr) -> list[sympy.Expr]:
    """Affine functions at whose zeros `node` may be singular."""
    inner = (part for part in sympy.preorder_traversal(node) if part.is_Add and degree(part) == 1)
    found = [*variables_of(node), *filter(is_smooth, inner)]
    for point, _ in _regular(node, (), "continuous").leads:
        found += [
            x - symbolic(z) for x, z in point.items() if len(point) == 1 and z.denominator < 10**9
        ]
    return list(dict.fromkeys(found))[:8]


def _filled(node: sympy.Expr, u: sympy.Expr) -> sympy.Expr | None:
    """`node` in terms of `Filled`, if its singular part is a function of u with a limit at 0."""
    own, x = set(variables_of(u)), variables_of(u)[0]
    parts = node.args if node.is_Add or node.is_Mul else (node,)
    # A Piecewise may jump, and then its value at u = 0 is no limit.
    inner = [p for p in parts if own >= set(variables_of(p)) and not p.has(sympy.Piecewise)]
    join = sympy.Add if node.is_Add else sympy.Mul
    core, slope = join(*inner), derivative(u, x)
    if not (slope.is_Rational and slope) or _regular(core, (), "continuous"):
        return None
    profile = replaced(core.replace(Filled, lambda *a: a[1]), {x: x + (_U - u) / slope})
    sides = [side for side in (1, -1) if not rule_out((Condition(side * u, ">"),))]
    if variables_of(profile) != (_U,) or not _regular(core, (Condition(u, "!="),), "continuous"):
        return None
    with suppress(ArithmeticError, Undecided):
        limit, *other = (at(profile, {_U: (sympy.S.Zero, side)}) for side in sides)
        if all(constant(each) == constant(limit) for each in (limit, *other)):
            return join(Filled(u, core, limit), *(p for p in parts if p not in inner))
    return None


def _vanishing(product: sympy.Expr) -> sympy.Expr | None:
    """`product` in terms of `Filled`, if one factor is infinite on the boundary and loses."""
    # Only logarithms and negative powers can be infinite, so most products stop here.
    suspects = [f for f in product.args if f.has(sympy.log) or f.as_base_exp()[1].is_negative]
    singular = [factor for factor in suspects if not _regular(factor, (), "continuous")]
    if len(singular) != 1:
        return None
    (factor,) = singular
    rest = sympy.Mul(*(other for other in product.args if other != factor))
    if factor.is_Add:
        spread = sympy.Add(*(completed(rest * term) for term in factor.args))
        return spread if _regular(spread, (), "continuous") else None
    base, exponent = factor.as_base_exp()
    is_logarithm = isinstance(base, sympy.log) and exponent.is_Integer and exponent > 0
    parts = sympy.fraction(together(base.args[0])) if is_logarithm else (base,)
    u = sympy.Mul(*parts)
    if not (
        exponent.is_Rational
        and all(_regular(part, (), "continuous") for part in (rest, *parts))
        and all(positive(part, interior(part)) for part in parts)
        and _regular(factor, (Condition(u, ">"),), "continuous")
    ):
        return None
    # By Łojasiewicz's inequality, if rest is 0 wherever u is, then |rest| ≤ C·u^ε locally.
    if zero(rest, (Condition(u, "="),)) if is_logarithm else _order(rest, u) > -exponent:
        return Filled(u, product, 0)
    return None


def _order(node: sympy.Expr, u: sympy.Expr) -> sympy.Rational:
    """Some k ≥ 0 such that |node| ≤ C·u^k on each bounded part of the orthant."""
    if node == u:
        return sympy.S.One
    if node.is_Symbol:
        terms = sympy.Add.make_args(expanded(u))
        powers = (term.as_coeff_exponent(node) for term in terms)
        orders = [1 / k for c, k in powers if is_constant(c) and c != 0 and k.is_Rational and k > 0]
        return max(orders, default=0) if all(map(is_nonnegative, terms)) else 0
    if node.is_Mul:
        return sum(_order(factor, u) for factor in node.args)
    if node.is_Pow and node.exp > 0:
        return _order(node.base, u) * node.exp
    if node.is_Add or isinstance(node, sympy.Max | sympy.Min | sympy.Abs | sympy.sinh | sympy.tanh):
        return min(_order(part, u) for part in node.args)
    return sympy.S.Zero
