"""The `evidence` of Checker.v for each operation."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cache

from ..coq import Term
from ..translation import Request
from .numerics import Cost, Point, best_mixture, decimal, dot
from .sample import Sample
from .ties import require_clear_optimum, require_clear_run

Bracket = tuple[Fraction, list[Fraction], list[Fraction]]

# Coq's time grows with the square of these numbers of bits. A listed number is held to 52 bits.
# The comparisons that decide a listed set, or where μ lies, are clear by 16.
_FOR_AN_OPTIMUM = 100
_FOR_PRICES = 60
_FOR_COMPARISONS = 36


def evidence(request: Request) -> Term:
    cost, given, n = Cost(request.dimension, request.monomials), request.given, len(request.items)
    match request.op:
        case "conjugate":
            return Term("Checker.Load", _best_load(cost, [decimal(p) for p in given["prices"]]))
        case "curve":
            return Term("Checker.Bracket", _bracket(cost, given["level"], _FOR_PRICES))
        case "opt":
            require_clear_optimum(Sample(cost, request, n))
        case "fopt":
            sample = Sample(cost, request, n)
            return Term("Checker.Mixture", sample.mixture(sample.all, _FOR_AN_OPTIMUM))
        case "classifier":
            return Term("Checker.Brackets", *_around_classifier(Sample(cost, request, n)))
        case "learn":
            lesson, _ = _lesson(Sample(cost, request, n), _FOR_PRICES)
            return Term("Checker.Lesson", lesson)
        case "online" | "run":
            lesson, mu = _lesson(Sample(cost, request, given["sample_size"]), _FOR_COMPARISONS)
            require_clear_run(Sample(cost, request, n), given["sample_size"], mu)
            return Term("Checker.Lesson", lesson)
    return Term("Checker.Nothing")


def _best_load(cost: Cost, prices: Point) -> list[Fraction]:
    """Nearly the best load at these prices, with slopes that are no lower than they are."""
    axes = range(cost.dimension)
    origin = [Decimal(0) for _ in axes]
    if all(p <= slope for p, slope in zip(prices, cost.gradient(origin), strict=True)):
        return [Fraction(0) for _ in axes]
    raised = [p + abs(p) / 2 ** (_FOR_AN_OPTIMUM - 16) for p in prices]
    reach = Decimal(1)
    while True:
        corners = [origin, *([reach * (i == j) for j in axes] for i in axes)]
        _, weights = best_mixture(cost, [dot(raised, z) for z in corners], corners)
        if 0 in weights:
            return [_rounded(reach * weights.get(i + 1, 0), _FOR_AN_OPTIMUM) for i in axes]
        reach *= 256


def _around_classifier(sample: Sample) -> tuple[Bracket, Bracket]:
    @cache
    def steepest(items: frozenset[int]) -> Point:
        slopes = [sample.cost.gradient(sample.load(members)) for members in sample.sets_in(items)]
        return [max(column) for column in zip(*slopes, strict=True)]

    def overfull(prices: Point) -> bool:
        return any(u > p for u, p in zip(steepest(sample.open_at(prices)), prices, strict=True))

    return _around_last_level(sample.cost, overfull, _FOR_PRICES)


def _lesson(sample: Sample, bits: int) -> tuple[Term, Point | None]:
    """The `lesson` of Levels.v, and roughly μ, which is None for ∞."""
    cost, whole = sample.cost, sample.mixture(sample.all, _FOR_COMPARISONS)
    target = sample.fopt(sample.all) / (12 * cost.dimension)
    free = frozenset(e for e in sample.all if not any(sample.sizes[e]))
    if sample.fopt(free) >= target:
        return Term("Levels.AtInfinity", whole, sample.mixture(free, _FOR_COMPARISONS)), None

    def passes(prices: Point) -> bool:
        return sample.fopt(sample.open_at(prices)) >= target

    brackets = _around_last_level(cost, passes, bits)
    sides = [cost.curve(decimal(level)) for level, _, _ in brackets]
    mixtures = [sample.mixture(sample.open_at(prices), _FOR_COMPARISONS) for prices in sides]
    return Term("Levels.Between", *brackets, whole, *mixtures), sides[0]


def _around_last_level(
    cost: Cost, holds: Callable[[Point], bool], bits: int
) -> tuple[Bracket, Bracket]:
    """Levels just below and just above the one from which the prices fail a test."""
    low = high = Decimal(0)
    if holds(cost.curve(low)):
        high = Decimal(1)
        while holds(cost.curve(high)):
            low, high = high, 16 * high
        while high - low > high / 2**bits:
            middle = (low + high) / 2
            low, high = (middle, high) if holds(cost.curve(middle)) else (low, middle)
    below, above = _rounded(low, bits, -2), _rounded(high, bits, +2)
    return _bracket(cost, below, bits), _bracket(cost, above, bits)


def _bracket(cost: Cost, level: Fraction, bits: int) -> Bracket:
    loads = [cost.load_at(decimal(level), i) for i in range(cost.dimension)]
    under, over = ([_rounded(t, bits + 8, units) for t in loads] for units in (-1, +1))
    return level, under, over


def _rounded(x: Decimal, bits: int, units: int = 0) -> Fraction:
    """x to so many significant bits, and then moved by so many units in the last place."""
    if not x:
        return Fraction(0)
    exact = Fraction(x)
    unit = Fraction(2) ** (exact.numerator.bit_length() - exact.denominator.bit_length() - bits)
    return (round(exact / unit) + units) * unit
