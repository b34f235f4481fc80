"""Items whose values are at the scale of the cost's slopes, where a choice between them matters."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from string import ascii_lowercase

from flint import arb

from convex_profit._engine.exact import Number, ball, bounds, dot, simplest
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.testing.drawing.numbers import Choose, fractions, last_place, rounded_up

Size = tuple[Fraction, ...]
Offer = tuple[Fraction, Size]
"""An item's value and size."""

_DIGITS = 3


def names(n: int) -> list[str]:
    """The ids of n items: a, b, c, …"""
    return list(ascii_lowercase[:n]) if n <= 26 else [f"e{k}" for k in range(n)]


def draw_size(choose: Choose, dimension: int) -> Size:
    """It is often sparse, and sometimes zero."""
    entries = fractions(f"1 {' 0' * dimension} 1/2 2 1/4 3/2 1/3 3/4")
    return tuple(choose(entries) for _ in range(dimension))


def draw_offers(
    choose: Choose, g: Cost, n: int, ties: bool, exceptional: bool, unit: Fraction = Fraction(1)
) -> list[Offer]:
    """n items. Most are worth what their size costs at the slopes of a part of the total load."""
    scale = unit * choose(
        fractions("1 1 1 1/2 1/2 1/4 2" + (" 10" if (g.degree or 9) <= 3 else ""))
    )
    sizes = [tuple(scale * a for a in draw_size(choose, g.dimension)) for _ in range(n)]
    total = [sum(column, Fraction(0)) for column in zip(*sizes, strict=True)]
    roles = ["ordinary"] * 8 + ["losing"] + ["exceptional"] * 2 * exceptional + ["tied"] * 2 * ties
    offers: list[Offer] = []
    for size in sizes:
        role = choose(roles)
        if role == "tied" and offers:
            # Scaling down keeps the threshold, and makes no item exceptional.
            (value, size), factor = choose(offers), choose(fractions("1 1/2"))
            offers.append((factor * value, tuple(factor * a for a in size)))
        elif not any(size):
            like = choose([value for value, _ in offers if value] or [Fraction(1)])
            offers.append((like * choose(fractions("1 1/2 3 0")), size))
        elif role == "losing":
            offers.append((break_even(g, size) * choose(fractions("1 1/2")), size))
        elif role == "exceptional":
            share = choose(fractions("1/2 3/4 1/4"))
            offers.append((price(g, size, tuple(share * a for a in size)), size))
        else:
            share_of_rest = choose(fractions("1/2 1/4 1 0 1/8 3/4 1/3 3/2"))
            load = tuple(a + share_of_rest * (z - a) for a, z in zip(size, total, strict=True))
            offers.append((price(g, size, load), size))
    return raised_as_needed(g, offers, ties, exceptional)


def raised_as_needed(
    g: Cost, offers: Iterable[Offer], ties: bool, exceptional: bool, digits: int = _DIGITS
) -> list[Offer]:
    """Raise values as far as it takes to rule out ties or exceptional items, where asked."""
    result = []
    taken: list[arb] = []
    for value, size in offers:
        if not ties and not value and not any(size):
            value = Fraction(1)  # (0; 0) ties at every point of the curve.
        while True:
            # Where g slopes down at first, even the value 0 can be exceptional.
            if not exceptional and value > _charge(g, size, (Fraction(0),) * len(size)):
                value = max(value, price(g, size, size, digits))
            level = None if ties else _level(g, value, size)
            if level is None or not any(level.overlaps(other) for other in taken):
                break
            value += last_place(value - break_even(g, size) or value or Fraction(1), digits)
        taken += [] if level is None else [level]
        result.append((value, size))
    return result


@lru_cache(maxsize=4096)
def price(g: Cost, size: Size, load: Size, digits: int = _DIGITS) -> Fraction:
    """⟨∇g(load), size⟩, rounded up to so many digits of its rise above ⟨∇g(0), size⟩."""
    upper = max(Fraction(0), bounds(_charge(g, size, load))[1])
    rise = upper - break_even(g, size)
    return rounded_up(upper, last_place(rise, digits)) if rise > 0 else upper


@lru_cache(maxsize=4096)
def break_even(g: Cost, size: Size) -> Fraction:
    """⟨∇g(0), size⟩, rounded down: no share of an item earns anything at a lower value."""
    charge = _charge(g, size, (Fraction(0),) * len(size))
    lower = (
        charge if isinstance(charge, Fraction) else Fraction(int(1000 * bounds(charge)[0]), 1000)
    )
    return max(Fraction(0), lower)


@lru_cache(maxsize=4096)
def _charge(g: Cost, size: Size, load: Size) -> Number:
    return simplest(dot(g.gradient(load), size))


@lru_cache(maxsize=4096)
def _level(g: Cost, value: Fraction, size: Size) -> arb | None:
    point = balanced_curve(g).threshold(value, size)
    return None if point is None else ball(point.level, 64)
