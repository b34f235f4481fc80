"""Maximizing ⟨λ, z⟩ − g(z) over all z ≥ 0, which is the conjugate g*(λ)."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from convex_profit import limits
from convex_profit._engine.exact import Number, dot
from convex_profit._engine.maximizing.guess import guess_among
from convex_profit._engine.maximizing.points import ZERO, Vector, Vertex
from convex_profit._engine.maximizing.rounding import as_float, enclose, round_down
from convex_profit._engine.maximizing.search import Search
from convex_profit._engine.maximizing.tangents import Tangents
from convex_profit.errors import LimitError

_FIRST_RADIUS_BITS = 8


class Estimate(NamedTuple):
    """`load` earns at least `lower`, and none more than `upper`. None means no bound so far."""

    load: Vector
    lower: Fraction
    upper: Fraction | None


def estimates(
    tangents: Tangents, prices: Sequence[Number], bits: int, start: Vector | None = None
) -> Iterator[Estimate]:
    """Search ever wider simplices. The last estimate, if there is one, is good to about `bits`.

    The search runs at slightly raised prices, so that it ends with a cut whose slope is at least
    λ. Since g* is nondecreasing, that cut's offset bounds g*(λ) on the whole orthant.
    """
    scale = max(abs(enclose(price, 8)[1]) for price in prices) or Fraction(1)
    unit, steps, radius_bits = min(scale, Fraction(1)), 0, _FIRST_RADIUS_BITS
    while radius_bits <= limits.LOAD_BITS:
        radius = 2**radius_bits
        if start is None or 4 * sum(start) <= radius:
            precision = bits + radius_bits + int(scale).bit_length()
            highs = [enclose(price, 2 * precision)[1] for price in prices]
            margin = unit / (2**bits * radius)
            raised = tuple(-round_down(-high - margin, precision + 32) for high in highs)
            search = _on_simplex(tangents, raised, radius, start)
            while True:
                start, (slope, offset) = search.best.load, search.certificate
                lower = search.lower - search.best.value
                lower += enclose(dot(prices, start), 2 * precision)[0]
                terms = abs(lower) + unit * (sum(start) + Fraction(1, 2**bits))
                if (offset - lower) * 2**bits <= terms and all(map(Fraction.__ge__, slope, highs)):
                    yield Estimate(start, lower, offset)
                    return
                if 4 * sum(start) > radius:
                    yield Estimate(start, lower, None)
                    break
                if (steps := steps + 1) > limits.CONJUGATE_CUTS:
                    raise LimitError(
                        f"the conjugate needs, for {bits} bits, more than the limit of "
                        f"{limits.CONJUGATE_CUTS} cuts"
                    )
                search.step(precision)
        radius_bits *= 2
    raise LimitError(
        f"the conjugate is not settled by loads within the limit of 2^{limits.LOAD_BITS}"
    )


def _on_simplex(
    tangents: Tangents, prices: Vector, radius: int, start: Vector | None
) -> Search[int]:
    """A search over the loads that add up to at most `radius`."""
    size = len(prices)
    loads = [tuple(Fraction(radius * (i == k)) for i in range(size)) for k in range(-1, size)]
    values = [ZERO, *(price * radius for price in prices)]
    corners = list(map(Vertex, values, loads, range(size + 1)))

    def best(slope: Vector) -> Vertex[int]:
        return max(corners, key=lambda corner: corner.surplus(slope))

    if start is None:
        points = np.array([[*map(as_float, (each.value, *each.load))] for each in corners])
        weights = {corners[k]: w for k, w in guess_among(tangents, points).items()}
    else:
        weights = {corner: z / radius for corner, z in zip(corners[1:], start, strict=True)}
        weights[corners[0]] = 1 - sum(weights.values(), ZERO)
    return Search(tangents, best, corners[0], known=corners, guess=weights)
