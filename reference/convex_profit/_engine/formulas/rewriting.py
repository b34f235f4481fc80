"""Equal forms of an expression. One that is too large to rewrite comes back as it is."""

import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx
from sympy.functions.elementary.hyperbolic import HyperbolicFunction, InverseHyperbolicFunction

from convex_profit._engine.formulas.nodes import guarded
from convex_profit._engine.formulas.sizes import is_modest


def _if_modest(rewrite: Callable[[sympy.Expr], sympy.Expr]) -> Callable[[sympy.Expr], sympy.Expr]:
    return lambda expression: guarded(rewrite(expression)) if is_modest(expression) else expression


expanded = _if_modest(sympy.expand)
"""With products and powers multiplied out, and exponentials and logarithms split."""

multiplied = _if_modest(partial(sympy.expand, power_exp=False, power_base=False, log=False))
"""With products and powers multiplied out."""

distributed = _if_modest(sympy.expand_mul)
"""With products multiplied out, and powers kept."""

together = _if_modest(sympy.together)
"""Over one denominator."""

joined = _if_modest(partial(sympy.powsimp, combine="exp"))
"""With the powers of one base joined."""


def polynomial(node: sympy.Expr, atoms: Sequence[sympy.Expr]) -> fmpq_mpoly | None:
    """`node` multiplied out, if it is written as a rational polynomial in `atoms`."""
    ring = fmpq_mpoly_ctx.get(("v", len(atoms)), "lex")
    if node.is_Rational:
        return ring.constant(fmpq(node.p, node.q))
    if not _is_arithmetic(node):
        return ring.gen(atoms.index(node)) if node in atoms else None
    parts = [polynomial(part, atoms) for part in node.args[: 1 if node.is_Pow else None]]
    known = [part for part in parts if part is not None]
    if len(known) < len(parts):
        return None
    whole: fmpq_mpoly = reduce(operator.add if node.is_Add else operator.mul, known)
    return whole ** int(node.exp) if node.is_Pow else whole


def factored(expression: sympy.Expr) -> sympy.Expr:
    """As a product of powers of irreducible factors. SymPy's own can stall on exp(-100)."""
    if not is_modest(expression):
        return expression
    factors = []
    for half, side in zip(map(guarded, expression.as_numer_denom()), (1, -1), strict=True):
        atoms = sorted(_atoms(half), key=lambda atom: (not atom.free_symbols, atom.sort_key()))
        if not atoms or (whole := polynomial(half, atoms)) is None:
            factors.append(half**side)
            continue
        scale, pairs = whole.factor()
        factors.append(_rational(scale) ** side)
        for factor, times in pairs:
            terms = (
                _rational(c) * sympy.prod(map(pow, atoms, map(int, m))) for m, c in factor.terms()
            )
            factors.append(guarded(sympy.Add(*terms)) ** (side * int(times)))
    numbers, others = sympy.sift(factors, lambda factor: factor.is_Rational, binary=True)
    number, rest = sympy.Mul(*numbers), sympy.Mul(*others)
    return sympy.Mul(number, rest, evaluate=not rest.is_Add or abs(number) in (0, 1))


def _is_arithmetic(node: sympy.Expr) -> bool:
    return bool(
        node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer and node.exp > 0)
    )


def _atoms(node: sympy.Expr) -> set[sympy.Expr]:
    if _is_arithmetic(node):
        return set().union(*map(_atoms, node.args))
    return set() if node.is_Rational else {node}


def _rational(number: fmpq) -> sympy.Rational:
    return sympy.Rational(int(number.p), int(number.q))


def exponential_form(expression: sympy.Expr) -> sympy.Expr:
    """With exp and log for the hyperbolic functions and their inverses."""
    rewritten = expression.replace(
        lambda part: isinstance(part, HyperbolicFunction), lambda part: part.rewrite(sympy.exp)
    ).replace(
        lambda part: isinstance(part, InverseHyperbolicFunction),
        lambda part: part.rewrite(sympy.log),
    )
    return guarded(rewritten)
