"""Points in the space of (value, load), and the affine functions that bound a cost there."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from typing import Any, Generic, NamedTuple, TypeVar

from flint import fmpq, fmpq_mat

from convex_profit._engine.maximizing.rounding import round_down

Vector = tuple[Fraction, ...]
Witness = TypeVar("Witness")
ZERO = Fraction(0)


def inner(a: Iterable[Fraction], b: Iterable[Fraction]) -> Fraction:
    """Return ⟨a, b⟩."""
    top, bottom = 0, 1  # Reduced once, at the end.
    for x, y in zip(a, b, strict=True):
        if above := x.numerator * y.numerator:
            below = x.denominator * y.denominator
            shared = gcd(below, bottom)
            top = top * (below // shared) + above * (bottom // shared)
            bottom *= below // shared
    return Fraction(top, bottom)


def matrix(rows: Iterable[Iterable[Any]]) -> fmpq_mat:
    """Return rationals as FLINT's matrix."""
    return fmpq_mat([[fmpq(x.numerator, x.denominator) for x in row] for row in rows])


def fractions(entries: fmpq_mat) -> Vector:
    """Return the entries of FLINT's matrix, row by row."""
    return tuple(Fraction(int(x.p), int(x.q)) for x in entries.entries())


@dataclass(frozen=True, eq=False)
class Vertex(Generic[Witness]):
    """The total value and load of one feasible set, which `witness` names."""

    value: Fraction
    load: Vector
    witness: Witness

    def surplus(self, prices: Sequence[Fraction]) -> Fraction:
        """Return value − ⟨prices, load⟩."""
        return self.value - inner(prices, self.load)


class Cut(NamedTuple):
    """An affine function with g(z) ≥ ⟨slope, z⟩ − offset at every load that is allowed."""

    slope: Vector
    offset: Fraction


@dataclass(frozen=True, eq=False)
class Mixture(Generic[Witness]):
    """A convex combination of vertices, with its value and load."""

    weights: dict[Vertex[Witness], Fraction]
    value: Fraction
    load: Vector

    @property
    def heaviest(self) -> Vertex[Witness]:
        """The vertex of the largest weight."""
        return max(self.weights, key=self.weights.__getitem__)

    def fits(self, capacity: Vector | None) -> bool:
        """Tell whether the load is within the capacity, if there is one."""
        return capacity is None or all(z <= c for z, c in zip(self.load, capacity, strict=True))


def mix(weights: dict[Vertex[Witness], Fraction], rest: Vertex[Witness]) -> Mixture[Witness]:
    """Combine vertices; `rest` takes whatever weight the others leave."""
    weights = {vertex: w for vertex, w in weights.items() if w and vertex is not rest}
    if left := 1 - sum(weights.values(), ZERO):
        weights[rest] = left
    columns = zip(*((vertex.value, *vertex.load) for vertex in weights), strict=True)
    value, *load = (inner(weights.values(), column) for column in columns)
    return Mixture(weights, value, tuple(load))


def shortened(
    weights: dict[Vertex[Witness], Fraction],
    base: Vertex[Witness],
    capacity: Vector | None,
    bits: int,
) -> Mixture[Witness]:
    """Round the weights, and move towards the base as far as the capacity needs."""
    rounded = {vertex: round_down(w, bits) for vertex, w in weights.items()}
    mixture = mix(rounded, max(weights, key=weights.__getitem__))
    if capacity is None or mixture.fits(capacity):
        return mixture
    triples = zip(base.load, capacity, mixture.load, strict=True)
    share = min((room - least) / (z - least) for least, room, z in triples if z > room)
    # No vertex has less load than the base, so weight moved there never breaks a capacity.
    return mix({vertex: round_down(w * share, bits) for vertex, w in mixture.weights.items()}, base)
