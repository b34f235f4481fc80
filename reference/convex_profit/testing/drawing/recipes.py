"""Costs that meet Assumption 3.1 by construction."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from convex_profit.model.costs import Cost
from convex_profit.testing.drawing.numbers import Choose, fractions

POWER = "{z}^({p})"
SHAPES = {
    "quadratic": (POWER,),
    "power": (POWER,),
    "mixed": ("({z}^2 + {z}^({p}))", POWER),
    "transcendental": ("(exp({z}) - 1)", POWER, "(cosh({z}) - 1)", "(1 + {z})*log(1 + {z})"),
}
"""By family, the strictly convex and steep functions of one resource z, for any degree p > 1."""

_DEGREES = {
    "quadratic": "2",
    "power": "3 2 4 3/2 6 5/2 8 12 5/4",
    "mixed": "3 4 3/2",
    "transcendental": "2",
}
_WEIGHTS = "1 2 1/2 3 1 1/10 8"

cost_of = lru_cache(maxsize=1024)(Cost)


class Term(NamedTuple):
    """What one resource costs alone: weight·shape(z) + slope·z."""

    shape: str = POWER
    degree: Fraction = Fraction(2)
    weight: Fraction = Fraction(1)
    slope: Fraction = Fraction(0)
    coupled: bool = False


class Recipe(NamedTuple):
    """A term for each resource, plus `coupling` times a power of the coupled resources' sum."""

    terms: tuple[Term, ...]
    coupling: Fraction = Fraction(1)

    def cost(self) -> Cost:
        """The cost. Coupled resources take the degree of the first, so powers stay powers."""
        return _cost(self)


@lru_cache(maxsize=1024)
def _cost(recipe: Recipe) -> Cost:
    d = len(recipe.terms)
    names = "xyz"[:d] if d < 4 else "wxyz" if d == 4 else [f"z{i:02}" for i in range(1, d + 1)]
    terms = dict(zip(names, recipe.terms, strict=True))
    coupled = [z for z, term in terms.items() if term.coupled]
    parts = []
    if len(coupled) > 1:
        degree = terms[coupled[0]].degree
        terms.update({z: terms[z]._replace(degree=degree) for z in coupled})
        parts.append(f"{recipe.coupling}*({' + '.join(coupled)})^({degree})")
    for z, term in terms.items():
        rising = term.shape.format(z=z, p=term.degree)
        parts.append(f"{term.weight}*{rising} + {term.slope}*{z}")
    return cost_of(" + ".join(parts))


def draw_recipe(choose: Choose, family: str, dimension: int, separable: bool | None) -> Recipe:
    """A cost of one of the families in `SHAPES`. If `separable` is None, it is chosen too."""
    apart = choose((True, False)) if separable is None else separable
    first_coupled = dimension if apart or dimension == 1 else choose(range(dimension - 1))
    terms: list[Term] = []
    for i in range(dimension):
        alike = bool(terms) and choose((True, False))
        term = terms[0] if alike else _draw_term(choose, family, SHAPES[family][: None if i else 1])
        terms.append(term._replace(coupled=i >= first_coupled))
    return Recipe(tuple(terms), choose(fractions(_WEIGHTS)))


def _draw_term(choose: Choose, family: str, shapes: Sequence[str]) -> Term:
    grids = (_DEGREES[family], _WEIGHTS, "0 0 0 1 2")
    degree, weight, slope = (choose(fractions(text)) for text in grids)
    return Term(choose(shapes), degree, weight, slope)
