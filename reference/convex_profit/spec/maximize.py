"""The maximum of value − g(load) over a convex hull. Only `_bounds` need be trusted."""

from collections.abc import Callable
from fractions import Fraction

from .polynomial import Polynomial
from .reals import Number, Undecided, Vector, between, dot

Point = tuple[Number, ...]  # A value, followed by a load.
Mixture = dict[Point, Fraction]  # Points, with weights that add up to 1.
Oracle = Callable[[Vector], Point]  # From prices to a corner with the most value − ⟨prices, load⟩.


def maximize(g: Polynomial, best_at: Oracle) -> tuple[Number, Mixture]:
    """The maximum, and a mixture of corners that earns it (the lower bound, if it is a `Real`)."""
    mixture = {best_at(g.gradient([0] * g.d)): Fraction(1)}
    for _ in range(1000):
        lower, upper, corner = _bounds(g, mixture, best_at)
        if (upper - lower) * 10**30 <= abs(lower):
            simple = _normalized({p: w.limit_denominator(10**9) for p, w in mixture.items()})
            exact, ceiling, _ = _bounds(g, simple, best_at)
            return (exact, simple) if exact == ceiling else (between(lower, upper), mixture)
        mixture = _improved(g, {**mixture, corner: mixture.get(corner, Fraction(0))})
    raise Undecided("the bounds on a maximum did not meet")


def _bounds(g: Polynomial, mixture: Mixture, best_at: Oracle) -> tuple[Fraction, Fraction, Point]:
    """Bound the maximum by this mixture, and by the corner that is best under g's tangent here."""
    value, *z = _mix(mixture)
    slopes = g.gradient(z)
    corner = best_at(slopes)
    tangent = g(z) + dot(slopes, corner[1:]) - dot(slopes, z)
    return value - g(z), corner[0] - tangent, corner


def _improved(g: Polynomial, mixture: Mixture) -> Mixture:
    """Newton's method, as one step along each of some conjugate directions (Wolfe's method)."""
    first, *others = mixture
    earlier: list[tuple[Mixture, Vector]] = []
    for point in others:
        _, *z = _mix(mixture)
        move = dict.fromkeys(mixture, Fraction(0)) | {first: Fraction(-1), point: Fraction(1)}
        for old, dual in earlier:
            move = _plus(move, -_rounded(dot(dual, _mix(move)[1:])), old)
        d_value, *d_load = _mix(move)
        d_gradient = [dot(partial.gradient(z), d_load) for partial in g.partials]
        slope, curvature = d_value - dot(g.gradient(z), d_load), dot(d_gradient, d_load)
        # Go uphill, but no further than where a weight reaches 0, and halve an overshoot.
        t_max = min((-mixture[p] / w for p, w in move.items() if w * (slope or 1) < 0), key=abs)
        t = min(t_max, _rounded(slope / curvature), key=abs) if curvature else t_max
        while _earns(g, _plus(mixture, t / 2, move)) > _earns(g, _plus(mixture, t, move)):
            t /= 2
        mixture = _plus(mixture, t, move)
        if t == t_max:
            break
        if curvature:
            earlier.append((move, [b / curvature for b in d_gradient]))
    return _normalized({p: _rounded(w) for p, w in mixture.items()})


def _mix(weights: Mixture) -> Point:
    return tuple(dot(column, list(weights.values())) for column in zip(*weights, strict=True))


def _earns(g: Polynomial, mixture: Mixture) -> Number:
    value, *z = _mix(mixture)
    return value - g(z)


def _plus(weights: Mixture, t: Fraction, move: Mixture) -> Mixture:
    return {p: w + t * move[p] for p, w in weights.items()}


def _normalized(weights: Mixture) -> Mixture:
    return {p: w / sum(weights.values()) for p, w in weights.items() if w}


def _rounded(x: Fraction) -> Fraction:
    """A long fraction, cut to 160 binary digits. Short ones stay, so quadratics come out exact."""
    unit = Fraction(2) ** (x.numerator.bit_length() - x.denominator.bit_length() - 160)
    return x if x.denominator < 2**160 else round(x / unit) * unit
