"""Costs that meet Assumption 3.1 by construction.

Each is a sum of convex, supermodular terms that rise from 0 at the origin, with a strictly convex
term of unbounded slope for every resource. Coefficients and powers are short binary fractions.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from random import Random

from convex_profit.conformance.wire.case import cost_of
from convex_profit.model.costs import Cost

SEPARABLE = ("squares", "powers", "cubes")
COUPLED = ("coupled", "forms", "general")
QUADRATIC = ("squares", "coupled")

_CLASSES = {
    "squares": {"quadratic", "polynomial", "power"},
    "coupled": {"quadratic", "polynomial"},
    "powers": {"power"},
    "forms": {"polynomial"},
    "cubes": {"polynomial", "power"},
    "general": set(),
}

# Neither list is in alphabetical order, nor is any start of it with two or more names.
_NAMES = (("y", "x", "z", "w"), ("mem", "cpu", "net", "disk"))


def families(declared: Sequence[str]) -> list[str]:
    """The families whose every cost is in one of the declared classes."""
    return [name for name, classes in _CLASSES.items() if {"any", *classes} & set(declared)]


@lru_cache(maxsize=256)
def cost_family(family: str, dimension: int, linear: bool, seed: int) -> Cost:
    """One cost of a family, with or without linear terms. A run shares these few."""
    random = Random(f"{seed} {family} {dimension} {linear}")
    names = random.choice(_NAMES)[:dimension]
    terms = _terms(family, names, random)
    if linear:
        slopes = random.sample(["1/2", "3/2", "2", "3"], dimension)
        terms += [f"{slope}*{x}" for slope, x in zip(slopes, names, strict=True)][:3]
    return cost_of(" + ".join(terms), names)


def _terms(family: str, names: Sequence[str], random: Random) -> list[str]:
    def each(form: str, *choices: Sequence[str]) -> list[str]:
        columns = [random.sample(options, len(names)) for options in choices]
        return [form.format(*row, x=x) for x, *row in zip(names, *columns, strict=True)]

    # Perfect squares keep the curve rational, and none is 1, so a dropped coefficient shows.
    squares = each("{0}*{x}^2", ["25/16", "9/4", "4", "49/16"])
    pairs = list(combinations(names, 2))
    match family:
        case "squares":
            return squares
        case "coupled":
            # Positive definite: no row's cross terms reach 2·25/16, the least diagonal entry.
            crosses = ["3/2", "2", "5/2"] if len(names) == 2 else ["1/2", "3/4", "1"]
            return squares + [f"{random.choice(crosses)}*{x}*{y}" for x, y in pairs]
        case "powers":
            powers = [random.choice(["3/2", "5/2"]), *random.sample(["7/4", "9/4", "3"], 3)]
            scales = each("{0}*{x}", ["3/4", "3/2", "2", "3"])
            return [f"{term}^({p})" for term, p in zip(scales, powers, strict=False)]
        case "cubes":
            higher = each("{0}*{x}^{1}", ["1/8", "1/4", "3/8", "1/2"], ["3", "3", "3", "4"])
            return higher + squares[:2]
        case "forms":
            weights = zip(["1", "2", "1"], names, strict=False)
            form = " + ".join(f"{weight}*{x}" for weight, x in weights)
            return [f"({form})^3/16", *each("{0}*{x}^2", ["1/2", "3/4", "3/2", "2"])]
    growth = f"{random.choice([2, 3, 4])}*(exp({names[0]}/4) - 1 - {names[0]}/4)"
    return [growth, *squares, *(f"({x} + {y})^(5/2)/4" for x, y in pairs[:1])]


@lru_cache(maxsize=256)
def wide_cost(family: str, dimension: int, seed: int) -> Cost:
    """The cost of a large case, from the families squares, coupled, powers and cubes."""
    random = Random(f"{seed} wide {family} {dimension}")
    # As text r10 comes before r2, and r1 is a part of r10. The order is neither of the two.
    names = random.sample([f"r{k + 1}" for k in range(dimension)], dimension)
    scales = ["25/16", "9/4", "49/16", "4", "81/16", "25/4"]
    powers = ["7/4", "2", "9/4"] if family == "powers" else ["2"]
    terms = [f"{random.choice(scales)}*{x}^({random.choice(powers)})" for x in names]
    terms += [f"{random.choice(['1/2', '3/2', '2', '3'])}*{x}" for x in names[::-2]]
    if family == "coupled":
        # Positive definite: 15 cross terms stay below 2·25/16, the least diagonal entry.
        crosses = ["1/16", "1/8", "3/16"]
        terms += [f"{random.choice(crosses)}*{x}*{y}" for x, y in combinations(names, 2)]
    if family == "cubes":
        terms += [f"{x}^3/{random.choice([1024, 2048])}" for x in names]
    return cost_of(" + ".join(terms), tuple(names))
