"""Two derivatives of an expression at a point, by the chain rule, in any arithmetic.

One walk of the tree stands for d² symbolic derivatives, and multiplies nothing out.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import sympy

from convex_profit._engine.formulas.calculus import Variables, derivative
from convex_profit._engine.formulas.nodes import rebuilt
from convex_profit._engine.formulas.structure import is_constant, variables_of

Arithmetic = Callable[[sympy.Expr, Sequence[sympy.Symbol]], Callable[[Any], Any]]
"""`evaluator`, `ball_evaluator` or `scalar_evaluator`."""

_Slopes = dict[int, Any]
# An outer function gives its value, its partial derivatives, and its second ones as (a, b, entry).
_Outer = Callable[[list[Any]], tuple[Any, list[Any], list[tuple[int, int, Any]]]]


class Jet(NamedTuple):
    """A value, the gradient's entries by index, and the Hessian as a sum of terms c·abᵀ."""

    value: Any
    slopes: _Slopes
    bends: list[tuple[Any, _Slopes, _Slopes]]

    def gradient(self, size: int) -> list[Any]:
        """The gradient, with its zeros."""
        return [self.slopes.get(i, 0) for i in range(size)]

    def hessian(self, size: int) -> list[list[Any]]:
        """The Hessian, by rows."""
        rows = [[0] * size for _ in range(size)]
        for factor, left, right in self.bends:
            for i, a in left.items():
                row, scaled = rows[i], factor * a
                for j, b in right.items():
                    row[j] += scaled * b
        return rows


def jet(node: sympy.Expr, point: Mapping[sympy.Symbol, Jet], using: Arithmetic, order: int) -> Jet:
    """The jet of `node`, given those of its variables. It has no `bends` unless `order` is 2."""
    if node.is_Symbol:
        return point[node]
    inners, outer = _outermost(node, using, order)
    parts = [jet(inner, point, using, order) for inner in inners]
    value, first, second = outer([part.value for part in parts])
    slopes: _Slopes = {}
    bends = [(factor, parts[a].slopes, parts[b].slopes) for a, b, factor in second]
    for factor, part in zip(first, parts, strict=True):
        for i, slope in part.slopes.items():
            slopes[i] = slopes[i] + factor * slope if i in slopes else factor * slope
        bends += [(factor * c, left, right) for c, left, right in part.bends]
    return Jet(value, slopes, [bend for bend in bends if order == 2 and bend[1] and bend[2]])


@lru_cache(maxsize=2**14)
def _outermost(node: sympy.Expr, using: Arithmetic, order: int) -> tuple[Any, _Outer]:
    """Split off the last operation. Nodes of one shape share its derivatives."""
    if is_constant(node) or isinstance(node, sympy.Piecewise):
        used = variables_of(node)
        return used, _shape(node, used, using, order)
    if node.is_Add:
        return node.args, lambda terms: (sum(terms), [1] * len(terms), [])
    if node.is_Mul:
        return node.as_two_terms(), lambda x: (x[0] * x[1], x[::-1], [(0, 1, 1), (1, 0, 1)])
    inners = [part for part in node.args if not is_constant(part)]
    slots = {part: sympy.Symbol(f"#{k}", real=True) for k, part in enumerate(inners)}
    shape = rebuilt(node.func, [slots.get(part, part) for part in node.args])
    flat = isinstance(node, sympy.Max | sympy.Min | sympy.Abs)
    return list(slots), _shape(shape, tuple(slots.values()), using, 1 if flat else order)


@lru_cache(maxsize=4096)
def _shape(shape: sympy.Expr, slots: Variables, using: Arithmetic, order: int) -> _Outer:
    partials = [derivative(shape, slot) for slot in slots]
    value, *first = (using(each, slots) for each in (shape, *partials))
    second = [
        (a, b, using(entry, slots))
        for a, partial in enumerate(partials if order == 2 else ())
        for b, slot in enumerate(slots)
        if (entry := derivative(partial, slot)) != 0
    ]
    return lambda at: (value(at), [f(at) for f in first], [(a, b, f(at)) for a, b, f in second])
