"""Recognising a convex function of one linear form plus a linear term: g(z) = h(⟨a, z⟩) + ⟨b, z⟩.

Every gradient of such a cost is b plus a multiple of a. Samples suggest a, and a change of
variables proves it.
"""

import random
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import sympy
from flint import arb

from convex_profit._engine.exact import Number, ball_evaluator, constant, workprec
from convex_profit._engine.exact.real import to_fraction
from convex_profit._engine.formulas.calculus import derivative
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.rewriting import expanded
from convex_profit._engine.formulas.structure import Variables

_BITS = 512
_SCALES = (0, 0, 1, -3, 4, 4, 10, 10, 40, 40, 400, 400)


class Ridge(NamedTuple):
    """`form` is a, which has no zero entry, and `linear` is b."""

    form: tuple[Fraction, ...]
    linear: tuple[Number, ...]

    def is_balanced(self, prices: Sequence[Number]) -> bool:
        """Whether nothing is gained by using resources whose terms in the form cancel.

        Then one resource alone does as well as any load, and g*(λ) = maxᵢ gᵢ*(λᵢ). Otherwise
        g*(λ) = +∞.
        """
        rates = [(p - b) / abs(a) for p, a, b in zip(prices, *self, strict=True)]
        return all(rates[i] + rates[j] <= 0 for i in self.side(1) for j in self.side(-1))

    def side(self, sign: int) -> list[int]:
        """The resources that raise (1) or lower (-1) the form."""
        return [i for i, a in enumerate(self.form) if a * sign > 0]


@lru_cache(maxsize=1024)
def ridge(expression: sympy.Expr, variables: Variables) -> Ridge | None:
    """The cost's form and linear term, if it has that shape."""
    form = _guess(expression, variables)
    if form is None or not all(form):
        return None
    first, *others = variables
    level = sympy.Dummy(real=True)
    solved = level - sum(sympy.Rational(a) * x for a, x in zip(form[1:], others, strict=True))
    changed = expanded(_anchored(replaced(expression, {first: solved})))
    linear = [derivative(changed, x) for x in others]
    if any(slope.free_symbols for slope in linear):
        return None
    return Ridge(form, (Fraction(0), *map(constant, linear)))


def _guess(expression: sympy.Expr, variables: Variables) -> tuple[Fraction, ...] | None:
    """The one direction in which sampled gradients differ, with first entry 1."""
    gradient = [ball_evaluator(derivative(expression, x), variables) for x in variables]
    generator, base, ratios = random.Random(0), None, None
    with workprec(_BITS):
        for scale in _SCALES:
            point = [arb(2) ** scale * 2 ** (6 * generator.random() - 5) for _ in variables]
            slopes = [entry(point) for entry in gradient]
            base = base or slopes
            change = [a - b for a, b in zip(slopes, base, strict=True)]
            if change[0].rel_accuracy_bits() < _BITS // 2 or change[0].is_zero():
                continue
            found = [entry / change[0] for entry in change]
            ratios = ratios or found
            if not all(a.overlaps(b) for a, b in zip(ratios, found, strict=True)):
                return None
    if ratios is None or not all(2.0**-100 < abs(ratio) < 2.0**100 for ratio in ratios):
        return None
    return tuple(to_fraction(ratio).limit_denominator(2**100) for ratio in ratios)


def _anchored(expression: sympy.Expr) -> sympy.Expr:
    """Write Max(u, v) as u + Max(0, v − u), so that what the arguments share can cancel."""
    return expression.replace(
        lambda part: isinstance(part, sympy.Max | sympy.Min) and not part.args[0].is_number,
        lambda part: part.args[0] + part.func(*(each - part.args[0] for each in part.args)),
    )
