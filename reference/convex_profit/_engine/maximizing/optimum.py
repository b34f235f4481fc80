"""The maximum as a number: exact where that can be proved, and otherwise an enclosure."""

from collections.abc import Callable
from contextlib import suppress

from convex_profit import limits
from convex_profit._engine.exact import Number, Real
from convex_profit._engine.maximizing.model import solve_model
from convex_profit._engine.maximizing.points import (
    Cut,
    Mixture,
    Vector,
    Witness,
    inner,
    mix,
    shortened,
)
from convex_profit._engine.maximizing.rounding import enclose
from convex_profit._engine.maximizing.search import CLOSE, Search
from convex_profit._engine.maximizing.tangents import Tangents
from convex_profit.errors import InputError, LimitError, Undecided

Slope = tuple[Number, ...]

_SIMPLE = 10**5  # The largest denominator of a weight that is guessed.


def maximum(search: Search[Witness]) -> tuple[Number, Mixture[Witness]]:
    """Finish a search, and return the maximum with a mixture that earns it.

    The maximum is exact, and the mixture optimal, for a quadratic or piecewise-linear cost with
    rational coefficients, and for any cost whose optimum is proved to lie at simple rational
    weights. Otherwise the maximum is a `Real` that goes on searching when asked for more digits,
    and the mixture earns it to within a relative 1e-11.

    Examples
    --------
    >>> from fractions import Fraction
    >>> from convex_profit.model.costs import Cost
    >>> from convex_profit._engine.maximizing import Vertex, tangents
    >>> empty = Vertex(Fraction(0), (Fraction(0),), "")
    >>> item = Vertex(Fraction(3), (Fraction(2),), "a")
    >>> oracle = lambda prices: max(empty, item, key=lambda vertex: vertex.surplus(prices))
    >>> cost = Cost("2*t^3")
    >>> profit, mixture = maximum(Search(tangents(cost.expression, cost.variables), oracle, empty))
    >>> profit, mixture.weights[item]
    (Fraction(1, 2), Fraction(1, 4))
    """
    if found := exact_maximum(search):
        return found
    if not search.within(CLOSE):
        effort = f"{search.limit:,} steps or {limits.PRECISION:,} bits"
        raise Undecided(f"the bounds on FOPT are still apart at the limit of {effort}")
    near = shortened(search.best.weights, search.base, search.capacity, 64)
    return Real.between(search.refine), near


def exact_maximum(search: Search[Witness]) -> tuple[Number, Mixture[Witness]] | None:
    """Return the maximum and a mixture that is proved optimal, or None if none is found."""
    search.approach()
    if search.tangents.finite or search.lower == search.upper:
        return search.refine(None)[0], search.best
    simple = {vertex: w.limit_denominator(_SIMPLE) for vertex, w in search.best.weights.items()}
    guess = mix(simple, search.best.heaviest)

    def ascent(slopes: list[Slope]) -> Vector | None:
        # If no direction gains at any corner, then none does at a slope between the corners.
        *older, corners = map(_simplex_around, slopes)
        rational = [each[0] for each in older if len(each) == 1]
        return next(filter(None, (_ascent(search, guess, [*rational, c]) for c in corners)), None)

    if guess.fits(search.capacity) and min(guess.weights.values()) > 0:
        # The guess may lie where the cost has no gradient; then there is just no proof.
        with suppress(InputError, LimitError):
            cost = search.tangents.value(search.tangents.lazy(guess.load))
            plausible = enclose(guess.value - cost, 256)[1] >= search.lower
            if plausible and is_maximizer(search.tangents, guess.load, ascent):
                return guess.value - search.tangents.value(guess.load), guess
    return None


def is_maximizer(
    tangents: Tangents, load: Vector, ascent: Callable[[list[Slope]], Vector | None]
) -> bool:
    """True only if no direction from the load gains, to first order.

    `ascent` finds a direction that gains if the cost rises by the largest of some slopes, or None.
    """
    if tangents.may_jump and not _equal(tangents.value(load), tangents.value(load, closed=True)):
        return False  # Any step inside saves the jump, which no slope shows.
    # At a kink one subgradient may not do. Each direction that seems to gain brings another.
    slopes = [tangents.slopes(tangents.lazy(load))]
    while (direction := ascent(slopes)) is not None:
        # Tilted a little, since a ray that runs inside a kink singles out no gradient.
        tilt = max(map(abs, direction)) / 2**64
        slope = tangents.slopes(load, [step + tilt / (97 + i) for i, step in enumerate(direction)])
        if len(slopes) > 8 * len(load) or any(all(map(_equal, slope, old)) for old in slopes):
            return False
        slopes.append(slope)
    return True


def _simplex_around(prices: Slope) -> list[Vector]:
    """Rational corners whose hull holds the prices; the prices alone if they are rational.

    Equal prices stay equal at every corner, so that ties which come from symmetry survive.
    """
    lows, highs = zip(*(enclose(price, 128) for price in prices), strict=True)
    firsts = [next(j for j, other in enumerate(prices) if _equal(price, other)) for price in prices]
    wide = sorted({j for j in firsts if lows[j] < highs[j]})
    return [
        tuple(lows[j] + (highs[j] - lows[j]) * len(wide) * (j == k) for j in firsts)
        for k in (None, *wide)
    ]


def _equal(a: Number, b: Number) -> bool:
    try:
        return a == b
    except Undecided:
        return False


def _ascent(
    search: Search[Witness], guess: Mixture[Witness], slopes: list[Vector]
) -> Vector | None:
    """A change of load that gains if the cost rises by the largest of these slopes; or None."""
    cuts = [Cut(slope, inner(slope, guess.load)) for slope in slopes]
    vertices = list(search.vertices)
    for _ in range(search.limit):
        plan = solve_model(vertices, guess, cuts, None, search.capacity)
        change = tuple(a - b for a, b in zip(plan.goal.load, guess.load, strict=True))
        if plan.goal.value - guess.value > max(inner(slope, change) for slope in slopes):
            return change
        certificate = search.certify(plan.mean_cut, plan.shadow_prices)
        vertices.append(search.oracle(certificate.slope))
        if vertices[-1].surplus(certificate.slope) + certificate.offset <= guess.value:
            return None
    raise Undecided(f"no proof of optimality within the limit of {search.limit:,} steps")
