"""Costs that meet Assumption 3.1 by construction, and convex costs that do not."""

from collections.abc import Iterable, Sequence
from functools import cache

from hypothesis import strategies as st

from convex_profit import limits
from convex_profit.errors import InputError
from convex_profit.model.costs import Cost
from convex_profit.testing.arguments import flag, some_of, whole
from convex_profit.testing.drawing.recipes import SHAPES, cost_of, draw_recipe
from convex_profit.testing.strategies.numbers import chooser

QUADRATIC = ("quadratic",)
CLOSED_FORM = ("quadratic", "power")
"""Every marginal is b·z + c·zᵖ, so the curve has a formula."""
FAMILIES = ("quadratic", "power", "mixed", "transcendental")
"""The families that meet Assumption 3.1."""

# A new cost must be parsed, checked and differentiated, which takes longer than most cases do.
# So most draws come from this list, of (separable, coupled) costs, and the rest are composed anew.
_STOCK = {
    "quadratic": (
        "x^2; x^2/2 + x; 3*x^2 + x/2; x^2 + y^2; 2*x^2 + 3*y^2 + y; x^2/2 + 2*y^2 + x + 2*y;"
        "x^2/100 + 25*y^2; x^2 + 2*y^2 + 4*z^2 + x; x^2 + y^2 + z^2;"
        "w^2 + x^2 + 2*y^2 + z^2/2 + z",
        "x^2 + x*y + y^2; 2*x^2 + 3*y^2 + x*y; (x + y)^2 + y^2/8 + x; x^2 + y^2 + z^2 + x*y + y*z;"
        "(x + y + z)^2 + x^2 + 2*y^2 + z; (w + x + y + z)^2 + (w^2 + x^2 + y^2 + z^2)/8;"
        "w^2 + 2*x^2 + y^2 + 3*z^2 + w*x + 2*y*z + w",
    ),
    "power": (
        "x^3; x^(3/2) + x; x^6; x^2 + y^3; x^(3/2) + 2*y^(5/2) + y; x^3 + y^3 + 2*z^3 + z;"
        "w^2 + x^3 + y^4 + z^(3/2); x^12; x^8 + y^8; x^4/100 + 10*y^4",
        "(x + y)^3 + x^3 + y^3; (x + y)^(3/2) + x^(3/2) + y^(3/2) + x; x^2 + x*y + y^2 + z^3 + z;"
        "(w + x)^3 + w^3 + x^3 + y^2 + y*z + z^2; (x + y)^6/8 + x^6 + y^6",
    ),
    "mixed": (
        "x^2 + x^3; x^2 + x^4 + y^2 + y; x^2 + x^(5/2) + y^2 + z^3",
        "(x + y)^3 + x^2 + y^2; (x + z)^4/4 + x^2 + y^2 + z^2 + y",
    ),
    "transcendental": (
        "exp(x) - 1; (1 + x)*log(1 + x); cosh(x) - 1 + y^2",
        "exp((x + y)/2) - 1 + x^2 + y^2",
    ),
    "kinked": (
        "x^2 + Max(0, 2*x - 2); Max(x, 3*x - 2); Max(x^2, 2*x) + y^2;Max(x, 4*x - 3) + Max(y, y^3)",
        "Max(x + y, 2*x + 3*y - 2); x^2 + y^2 + 3*Max(0, x + y - 1); Max(x + y, (x + y)^2);"
        "x^2 + y^2 + z^2 + Max(0, x + 2*z - 2); Max(0, w + x - 1) + Max(0, x + y + z - 2) + w^2",
    ),
    # N² + (Σz)²/2, for a monotone norm N ≤ Σz. Joining loads a and b loses at most N(a)·N(b) in
    # the first term, and gains Σa·Σb in the second.
    "superadditive": (
        "",
        "sqrt(x^4 + y^4) + (x + y)^2/2; sqrt(x^4 + y^4) + (x + y)^2/2 + y^2 + x;"
        "(x^6 + y^6)^(1/3) + (x + y)^2/2; sqrt(x^4 + y^4) + (x + y + z)^2/2 + z^2",
    ),
}

_HUBER = "Piecewise(((x - y)^2/2, Abs(x - y) <= 1), (Abs(x - y) - 1/2, True))"
NOT_SUPERMODULAR = f"(x^2 + y^2)/2 + 9*(x + y) + 9*{_HUBER}"
"""Strictly convex, differentiable and increasing, but not supermodular."""

# Convex, nondecreasing and zero at the origin, but kinked, flat, or not supermodular.
_IRREGULAR = (
    "2*x; Max(x, 3*x - 2); Max(x - 1, 0)^2; x^2 + Max(0, 2*x - 2); (x + y)^2; Max(x, y);"
    f"x^2 + y; Max(x + y, 2*x + 3*y - 2); {NOT_SUPERMODULAR}"
)


def costs(
    families: str | Iterable[str] = FAMILIES,
    separable: bool | None = None,
    dimensions: int | Iterable[int] = (1, 2, 3, 4),
) -> st.SearchStrategy[Cost]:
    """A convex, nondecreasing cost with g(0) = 0. By default it meets Assumption 3.1.

    Parameters
    ----------
    families
        Some of `FAMILIES`, or of two more that each lack a part of the assumption. A "kinked" cost
        is supermodular but not differentiable. A "superadditive" one is not supermodular.
    separable
        True for sums of marginals, False for coupled costs, and None for both.
    dimensions
        The numbers of resources.
    """
    words = some_of("families", families, list(_STOCK))
    apart = None if separable is None else flag("separable", separable)
    counts = [d for d in _dimensions(dimensions) if d > 1 or apart is not False]
    composable = [family for family in words if family in SHAPES]
    listed = stock(words, apart, tuple(counts))
    if not listed and not (composable and counts):
        raise InputError(
            f"no {' or '.join(words)} cost has separable={separable} and dimensions={dimensions}"
        )
    return _costs(listed, composable, apart, counts)


def convex_costs(
    families: str | Iterable[str] = FAMILIES, dimensions: int | Iterable[int] = (1, 2, 3, 4)
) -> st.SearchStrategy[Cost]:
    """As `costs`, but every third one is kinked, flat, or not even superadditive."""
    counts = _dimensions(dimensions)
    regular = costs(families, None, counts)
    irregular = [g for g in _parsed(_IRREGULAR) if g.dimension in counts]
    if not irregular:
        return regular
    return st.sampled_from([regular, regular, st.sampled_from(irregular)]).flatmap(lambda s: s)


@cache
def stock(
    families: tuple[str, ...] = FAMILIES,
    separable: bool | None = None,
    dimensions: tuple[int, ...] = (1, 2, 3, 4),
) -> list[Cost]:
    """The listed costs of these kinds, lower dimensions first."""
    columns = {None: (0, 1), True: (0,), False: (1,)}[separable]
    listed = [g for family in families for k in columns for g in _parsed(_STOCK[family][k])]
    return sorted((g for g in listed if g.dimension in dimensions), key=lambda g: g.dimension)


@st.composite
def _costs(
    draw: st.DrawFn,
    listed: Sequence[Cost],
    families: Sequence[str],
    separable: bool | None,
    dimensions: Sequence[int],
) -> Cost:
    choose = chooser(draw)
    unlisted = set(dimensions) - {g.dimension for g in listed}
    if listed and (not families or choose(range(2 if unlisted else 12)) != 1):
        return choose(listed)
    return draw_recipe(choose, choose(families), choose(dimensions), separable).cost()


def _dimensions(given: int | Iterable[int]) -> tuple[int, ...]:
    counts = given if isinstance(given, Iterable) else [given]
    return tuple(sorted(whole("dimensions", d, 1, limits.DIMENSION) for d in counts))


def _parsed(texts: str) -> list[Cost]:
    return [cost_of(text.strip()) for text in texts.split(";") if text]
