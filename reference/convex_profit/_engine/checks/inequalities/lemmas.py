"""True inequalities between a number u and exp(u), written for z3.

A logarithm is the same relation read backwards. Nearly all come from one fact: exp(u) is at
least each of its Taylor polynomials of odd degree.
"""

import math
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from flint import arb, fmpq, fmpq_mpoly

from convex_profit._engine.checks.inequalities.field import Field, used
from convex_profit._engine.checks.inequalities.ratios import Ratio, midpoint, to_flint
from convex_profit._engine.exact import ball_evaluator, workprec
from convex_profit._engine.formulas.structure import is_constant

_LARGEST_EXPONENT = 40


class Pair(NamedTuple):
    """`value` = exp(`exponent`). One of them may be the generator `symbol`."""

    exponent: Ratio
    value: Ratio
    symbol: fmpq_mpoly | None = None
    is_constant: bool = False


def constants(field: Field, needed: set[int], bits: int) -> list[str]:
    """Enclosures of the constants that have no equation."""
    formulas = []
    for index in sorted(needed):
        kind, argument, _ = generator = field.generators[index]
        if kind != "root" and is_constant(argument):
            with workprec(bits):
                ends = _ends(ball_evaluator(generator.meaning, ())(()), bits)
            formulas += [f"(<= {ends[0]} v{index} {ends[1]})"] if ends else []
    return formulas


def exponential_pairs(field: Field, needed: set[int]) -> list[Pair]:
    """The exponential relations among the generators `needed`."""
    pairs = []
    for index in sorted(needed):
        kind, argument, step = field.generators[index]
        if kind in ("exp", "log"):
            above, below = field.ratio(argument)
            own, other = Ratio.of(field.symbols[index]), Ratio(above * to_flint(step), below)
            sides = (other, own) if kind == "exp" else (own, other)
            pairs.append(Pair(*sides, own.above, is_constant(argument)))
    # exp(x - y) is a quotient of two generators, whose own bounds say little about it.
    for node in dict.fromkeys(field.exponentials):
        value = field.ratio(node)
        involved = {*used(value.above), *used(value.below)}
        if len(involved) > 1 and involved <= needed:
            pairs.append(Pair(field.ratio(node.args[0]), value))
    return pairs


def first_bounds(pairs: list[Pair]) -> list[str]:
    """Bounds that are tight at u = 0, and monotonicity."""
    formulas = []
    for pair in pairs:
        u, value = _quotient(pair.exponent), _quotient(pair.value)
        formulas.append(f"(> {value} 0)")
        if not pair.is_constant:
            formulas += _taylor_bounds(pair, fmpq(0), 1)
            # 2·tanh(u/2) lies between 0 and u.
            formulas.append(f"(= (>= {u} 0) (>= {value} 1))")
            formulas.append(f"(= (>= {u} 0) (<= (* {value} (- 2 {u})) (+ 2 {u})))")
    for one, other in combinations(pairs[:4], 2):
        us = f"{_quotient(one.exponent)} {_quotient(other.exponent)}"
        values = f"{_quotient(one.value)} {_quotient(other.value)}"
        formulas += [f"(= ({order} {us}) ({order} {values}))" for order in "<>"]
    return formulas


def tighter_bounds(pairs: list[Pair], model: list[Fraction], round_number: int) -> list[str]:
    """Bounds that are tight near `model`, and in the first round tighter ones at 0."""
    formulas = []
    values = [to_flint(value) for value in model]
    for pair in pairs:
        if pair.is_constant or not all(side.below(*values) for side in pair[:2]):
            continue
        u, value = (arb(side.above(*values) / side.below(*values)) for side in pair[:2])
        guess = float(value.log() if pair.exponent.above == pair.symbol else u)
        if not abs(guess) < _LARGEST_EXPONENT:
            guess = 0.0
        if abs(guess) > 0.1:
            centre = fmpq(round(guess * 4**round_number), 4**round_number)
            formulas += _taylor_bounds(pair, centre, 1)
        if round_number == 0:
            formulas += _taylor_bounds(pair, fmpq(0), 3)
    return formulas


def _taylor_bounds(pair: Pair, centre: fmpq, degree: int) -> list[str]:
    """exp(u) ≥ exp(c)·T(u - c) and exp(u)·T(c - u) ≤ exp(c), for the Taylor polynomial T."""
    with workprec(16):  # long coefficients slow z3 down
        ends = _ends(arb(centre).exp())
    if ends is None:
        return []
    u, value, c = _quotient(pair.exponent), _quotient(pair.value), _number(centre)
    terms = (f"(* (/ 1 {math.factorial(k)}){' w' * k})" for k in range(1, degree + 1))
    taylor = f"(+ 1 {' '.join(terms)})"
    return [
        f"(let ((w (- {u} {c}))) (>= {value} (* {ends[0]} {taylor})))",
        f"(let ((w (- {c} {u}))) (<= (* {value} {taylor}) {ends[1]}))",
    ]


def to_smt(polynomial: fmpq_mpoly) -> str:
    """`polynomial` in SMT-LIB. Only generators' numbers appear in it, never a user's names."""
    terms = (
        f"(* {_number(coefficient)} 1{''.join(f' v{i}' * int(k) for i, k in enumerate(monomial))})"
        for monomial, coefficient in polynomial.terms()
    )
    return f"(+ 0.0 0 {' '.join(terms)})"


def _quotient(ratio: Ratio) -> str:
    above = to_smt(ratio.above)
    return above if ratio.below.is_one() else f"(/ {above} {to_smt(ratio.below)})"


def _number(value: fmpq) -> str:
    text = f"(/ {abs(value.p)} {value.q})"
    return text if value >= 0 else f"(- {text})"


def _ends(enclosure: arb, bits: int = 64) -> tuple[str, str] | None:
    with workprec(bits):
        lower, upper = midpoint(enclosure.lower()), midpoint(enclosure.upper())
    return None if lower is None or upper is None else (_number(lower), _number(upper))
