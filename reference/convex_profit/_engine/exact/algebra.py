"""Proving that an expression is exactly zero, which no enclosure can show.

Each radical and each implicitly defined number becomes a variable with a polynomial equation,
and so does the expression itself. Resultants remove the variables one at a time. After each step
we factor, and drop the factors that an enclosure shows to be non-zero. Every polynomial kept thus
vanishes at the true point, and if one is the expression's own variable, the expression is zero.
Exponentials, logarithms and roots of very high order become variables with no equation.
"""

import math

import sympy
from flint import arb, fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from convex_profit._engine.exact.balls import ball_power, workprec
from convex_profit._engine.exact.programs import Sealed, Unknown, ball_evaluator
from convex_profit._engine.exact.radicals import rational_factors
from convex_profit._engine.exact.sealing import sealed

_BITS = 512
_ROOT = 1_000


def proves_zero(expression: sympy.Expr, effort: int) -> bool:
    """True only if `expression` is zero.

    It gives up at a resultant whose estimated size is more than `effort` bits.
    """
    if expression.is_Rational:
        return bool(expression == 0)
    expression = _normal_form(expression)
    atoms, equations = _system(expression)
    ring = fmpq_mpoly_ctx.get(("w", len(atoms) + 1), "lex")
    own, *others = ring.gens()
    variables = dict(zip(atoms, others, strict=True))

    def quotient(part: sympy.Expr) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        return _quotient(part, variables, ring)

    polynomials = [quotient(equation)[0] for equation in equations]
    for atom, variable in variables.items():
        if _is_radical(atom):
            above, below = quotient(atom.base)
            polynomials.append(variable**atom.exp.q * below - above)
    above, below = quotient(expression)
    polynomials.append(own * below - above)
    with workprec(_BITS):
        point = [ball_evaluator(part, ())(()) for part in (expression, *atoms)]
        return point[0].contains(0) and _eliminates_to(own, polynomials, point, effort)


def _normal_form(expression: sympy.Expr) -> sympy.Expr:
    """Make equal transcendental parts look alike, such as log(6) and log(2) + log(3)."""

    def split(logarithm: sympy.Expr) -> sympy.Expr:
        factors = rational_factors(_opened(logarithm).args[0])
        return sympy.Add(*(times * sympy.log(factor) for factor, times in factors))

    def is_rational_logarithm(part: sympy.Expr) -> bool:
        return isinstance(part := _opened(part), sympy.log) and bool(part.args[0].is_Rational)

    if not expression.has(sympy.Function, Sealed):
        return expression
    plain = expression.replace(
        lambda part: isinstance(part, sympy.Function),
        lambda part: part.rewrite(sympy.log if part.func.__name__[0] == "a" else sympy.exp),
    )
    if any(
        isinstance(_opened(part), sympy.Function) for part in plain.atoms(sympy.Function, Sealed)
    ):
        plain = sympy.expand(sympy.expand(sealed(plain)).replace(is_rational_logarithm, split))
    return sealed(plain)


def _opened(part: sympy.Expr) -> sympy.Expr:
    return part.formula if isinstance(part, Sealed) else part


def _is_radical(part: sympy.Expr) -> bool:
    return bool(part.is_Pow and part.exp.is_Rational and 1 < part.exp.q <= _ROOT)


def _root(radical: sympy.Expr) -> sympy.Expr:
    return sympy.Pow(radical.base, sympy.Rational(1, radical.exp.q), evaluate=False)


def _system(expression: sympy.Expr) -> tuple[list[sympy.Expr], list[sympy.Expr]]:
    """The parts that need a variable, and the equations that their unknowns bring."""
    atoms: dict[sympy.Expr, None] = {}
    equations: list[sympy.Expr] = []
    pending = [expression]
    while pending:
        part = _opened(pending.pop())
        if part.is_Rational or part in atoms:
            continue
        if _is_radical(part):
            atoms[_root(part)] = None
            pending.append(part.base)
        elif part.is_Add or part.is_Mul or (part.is_Pow and part.exp.is_Integer):
            pending.extend(part.args)
        else:
            atoms[part] = None
            if isinstance(part, Unknown):
                found = [_normal_form(equation) for equation in part.equations()]
                equations += found
                pending += found
            else:
                pending += sympy.ordered(part.atoms(Unknown))
    return list(atoms), equations


def _quotient(
    part: sympy.Expr, variables: dict[sympy.Expr, fmpq_mpoly], ring: fmpq_mpoly_ctx
) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    """`part` as a numerator and a denominator."""
    one, part = ring.constant(1), _opened(part)
    if part.is_Rational:
        return ring.constant(fmpq(part.p, part.q)), one
    if part.is_Pow and (part.exp.is_Integer or _is_radical(part)):
        if _is_radical(part):
            above, below = variables[_root(part)], one
        else:
            above, below = _quotient(part.base, variables, ring)
        times = part.exp.p
        return (above**times, below**times) if times > 0 else (below**-times, above**-times)
    if not (part.is_Add or part.is_Mul):
        return variables[part], one
    above, below = _quotient(part.args[0], variables, ring)
    for argument in part.args[1:]:
        top, bottom = _quotient(argument, variables, ring)
        above = above * bottom + top * below if part.is_Add else above * top
        below = below * bottom
        common = above.gcd(below)
        above, below = above / common, below / common
    return above, below


def _eliminates_to(
    goal: fmpq_mpoly, polynomials: list[fmpq_mpoly], point: list[arb], effort: int
) -> bool:
    system = [_vanishing_part(each, point) for each in polynomials if not each.is_zero()]
    while goal not in system:
        users = {i: [each for each in system if each.degrees()[i]] for i in range(1, len(point))}
        present = [i for i in users if users[i]]
        if not present:
            return False
        index = min(present, key=lambda i: (len(users[i]), _degree_product(users[i], i)))
        pivot, *rest = sorted(users[index], key=lambda each: (each.degrees()[index], len(each)))
        system = [each for each in system if not each.degrees()[index]]
        for other in rest:
            if _resultant_size(pivot, other, index) > effort:
                return False
            resultant = pivot.resultant(other, index)
            if not resultant.is_zero():
                system.append(_vanishing_part(resultant, point))
    return True


def _degree_product(polynomials: list[fmpq_mpoly], index: int) -> int:
    return math.prod(int(each.degrees()[index]) for each in polynomials)


def _resultant_size(first: fmpq_mpoly, second: fmpq_mpoly, index: int) -> int:
    """Terms times bits, if the resultant were dense."""
    m, n = int(first.degrees()[index]), int(second.degrees()[index])
    degrees = [int(n * a + m * b) for a, b in zip(first.degrees(), second.degrees(), strict=True)]
    dense = math.prod(degree + 1 for i, degree in enumerate(degrees) if i != index)
    a, b = (max(int(c.height_bits()) for c in each.coeffs()) for each in (first, second))
    return min(dense, len(first) ** n * len(second) ** m) * (n * a + m * b)


def _vanishing_part(polynomial: fmpq_mpoly, point: list[arb]) -> fmpq_mpoly:
    """The product of the factors that may vanish at `point`."""
    kept = polynomial.context().constant(1)
    for factor, _ in polynomial.factor()[1]:
        value = arb(0)
        for powers, coefficient in factor.terms():
            balls = (ball_power(x, int(k)) for x, k in zip(point, powers, strict=True) if k)
            value += math.prod(balls, start=arb(coefficient))
        if not (value > 0 or value < 0):
            kept *= factor
    return kept
