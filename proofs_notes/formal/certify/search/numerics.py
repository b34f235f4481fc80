"""A polynomial cost in long decimals, and Newton's method on it."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import prod

from ..translation import Monomial

DIGITS = 120

Point = Sequence[Decimal]
Terms = list[tuple[Decimal, list[int]]]

_ZERO = Decimal(0)
_MOST_STEPS = 2000


def decimal(x: Fraction) -> Decimal:
    return Decimal(x.numerator) / x.denominator


def dot(y: Point, z: Point) -> Decimal:
    return sum((a * b for a, b in zip(y, z, strict=True)), _ZERO)


class Cost:
    def __init__(self, dimension: int, monomials: list[Monomial]) -> None:
        self.dimension = dimension
        self._terms = [(decimal(c), factors) for c, factors in monomials]
        self._slopes = [_derivative(self._terms, i) for i in range(dimension)]
        self._curvatures = [[_derivative(s, j) for j in range(dimension)] for s in self._slopes]
        self._marginals = [
            [(c, len(factors)) for c, factors in self._terms if c and set(factors) == {i}]
            for i in range(dimension)
        ]

    def __call__(self, z: Point) -> Decimal:
        return _evaluate(self._terms, z)

    def gradient(self, z: Point) -> list[Decimal]:
        return [_evaluate(terms, z) for terms in self._slopes]

    def hessian(self, z: Point) -> list[list[Decimal]]:
        return [[_evaluate(terms, z) for terms in row] for row in self._curvatures]

    def load_at(self, level: Decimal, i: int) -> Decimal:
        """The t at which t·gᵢ′(t) − gᵢ(t) is the level, to about 40 digits."""
        if not level:
            return _ZERO
        terms = [((k - 1) * c, k) for c, k in self._marginals[i] if k > 1]
        t = min(Decimal(float(level / c) ** (1 / k)) for c, k in terms)
        for _ in range(_MOST_STEPS):
            excess = sum(c * t**k for c, k in terms) - level
            step = excess / sum(k * c * t ** (k - 1) for c, k in terms)
            t -= step
            if abs(step) <= t.scaleb(-20):
                return t
        raise ArithmeticError("Newton's method did not settle")

    def curve(self, level: Decimal) -> list[Decimal]:
        loads = [self.load_at(level, i) for i in range(self.dimension)]
        return [
            sum((k * c * (t ** (k - 1) if k > 1 else 1) for c, k in terms), _ZERO)
            for t, terms in zip(loads, self._marginals, strict=True)
        ]


def _evaluate(terms: Terms, z: Point) -> Decimal:
    return sum((prod((z[i] for i in factors), start=c) for c, factors in terms), _ZERO)


def _derivative(terms: Terms, i: int) -> Terms:
    return [(c * m.count(i), m[: m.index(i)] + m[m.index(i) + 1 :]) for c, m in terms if i in m]


def best_mixture(
    cost: Cost, values: Point, loads: Sequence[Point]
) -> tuple[Decimal, dict[int, Decimal]]:
    """The most that a mixture of these corners earns, and its weights. Corner 0 is the origin.

    Newton's method finds the best mixture of the corners in use. Then the corner with the largest
    surplus at its prices joins them, until none is better.
    """

    def load(weights: dict[int, Decimal]) -> list[Decimal]:
        axes = range(cost.dimension)
        return [sum((w * loads[j][i] for j, w in weights.items()), _ZERO) for i in axes]

    def profit(weights: dict[int, Decimal]) -> Decimal:
        return sum(w * values[j] for j, w in weights.items()) - cost(load(weights))

    scale, weights = max(values), {0: Decimal(1)}
    for _ in range(_MOST_STEPS):
        z = load(weights)
        prices = cost.gradient(z)
        surplus = {j: values[j] - dot(prices, loads[j]) for j in weights}
        if max(surplus.values()) - min(surplus.values()) <= scale.scaleb(-50):
            others = [v - dot(prices, s) for v, s in zip(values, loads, strict=True)]
            best = max(range(len(others)), key=others.__getitem__)
            if others[best] - max(surplus.values()) <= scale.scaleb(-40):
                return profit(weights), weights
            weights[best], surplus[best] = _ZERO, others[best]

        direction = _newton_direction(cost.hessian(z), loads, surplus, scale.scaleb(-45))
        step = min([Decimal(1), *(weights[j] / -x for j, x in direction.items() if x < 0)])
        before = profit(weights)
        while profit(moved := {j: w + step * direction[j] for j, w in weights.items()}) < before:
            step /= 2
        weights = {j: w for j, w in moved.items() if w > Decimal("1e-100")}
    raise ArithmeticError("Newton's method did not settle")


def _newton_direction(
    hessian: Sequence[Point], loads: Sequence[Point], surplus: dict[int, Decimal], damping: Decimal
) -> dict[int, Decimal]:
    """A change of the weights that keeps their sum. Where the profit is linear it is huge."""
    first, *rest = surplus
    edges = [[a - b for a, b in zip(loads[j], loads[first], strict=True)] for j in rest]
    bent = [[dot(row, edge) for row in hessian] for edge in edges]
    rows = [
        [*(dot(edge, other) for other in bent), surplus[j] - surplus[first]]
        for j, edge in zip(rest, edges, strict=True)
    ]
    for k, pivot in enumerate(rows):
        pivot[k] += damping
        pivot[:] = [x / pivot[k] for x in pivot]
        for row in rows:
            if row is not pivot:
                row[:] = [x - row[k] * p for x, p in zip(row, pivot, strict=True)]
    direction = {j: row[-1] for j, row in zip(rest, rows, strict=True)}
    return {first: -sum(direction.values(), _ZERO), **direction}
