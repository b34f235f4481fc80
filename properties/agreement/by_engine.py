"""Generated questions, the engine's answers to them, and the comparison with those of `spec`."""

from fractions import Fraction
from itertools import combinations

from hypothesis import strategies as st

from convex_profit import (
    Cost,
    Instance,
    balanced_curve,
    bounds,
    is_exceptional,
    offline,
    profit,
    separable_bound,
    spec,
    truncated,
)
from convex_profit.conformance.reference import FirstFit
from convex_profit.online import Threshold, play
from convex_profit.testing import CONSTRAINTS, instances
from properties.agreement import by_spec

COSTS = [
    Cost(text)
    for text in (
        "x^2 + x*y + y^2",
        "2*x^2 + 3*y^2 + x*y + y",
        "x^2/2 + x",
        "x^3",
        "x^2 + y^3",
        "x^3 + 8*y^3 + x",
        "(x + y)^3 + x^2 + y^4",
        "x^2 + 4*y^2 + 2*z^2 + y*z",
    )
]
MATROIDS = [kind for kind in CONSTRAINTS if kind not in ("none", "family")]
_NUMBERS = st.sampled_from([Fraction(k, 2) for k in (5, 1, 14, 3, 0, 8, 25)])


@st.composite
def questions(draw, kinds):
    """An instance with a polynomial cost, and the same in plain data with further arguments."""
    instance = draw(instances(st.sampled_from(COSTS), kinds=kinds, min_items=4, max_items=7))
    vectors = st.tuples(*[_NUMBERS] * instance.dimension)
    items = draw(st.permutations(list(instance.items)))
    instance = Instance(instance.cost, items, instance.constraint)
    ids = [e.id for e in items]
    sets = (each for k in range(len(ids) + 1) for each in combinations(ids, k))
    return instance, {
        "terms": {tuple(map(int, powers)): c for c, powers in instance.cost.monomials},
        "items": [tuple(e) for e in items],
        "sets": instance.constraint and set(map(frozenset, filter(instance.feasible, sets))),
        "prices": draw(vectors),
        "load": draw(vectors),
        "level": draw(_NUMBERS),
        # On a few items the paper's 12 is nearly always met by the first threshold.
        "factor": draw(st.sampled_from([Fraction(5, 4), 2, 12])),
        "sample_size": draw(st.sampled_from([1, 2, 3, 0])),
    }


def answer(operation, instance, question):
    cost = instance.cost
    match operation:
        case "profit":
            return _bounds([profit(cost, instance.items)])
        case "exceptional":
            return [e.id for e in instance.items if is_exceptional(cost, e)]
        case "conjugate":
            return _bounds([cost.conjugate(question["prices"])])
        case "curve":
            return _bounds(balanced_curve(cost).at(question["level"]))
        case "opt" | "fopt" | "offline_solution":
            return _bounds([getattr(offline, operation)(instance).profit])
        case "classifier":
            return _bounds(offline.classifier(instance))
        case "truncated":
            capped = truncated(separable_bound(cost), question["prices"])
            return _bounds([capped(question["load"])])
        case "separable_bound":
            return _bounds([separable_bound(cost)(question["load"])])
        case "learn":
            prices = offline.learn(instance, question["factor"])
            return prices and _bounds(prices)
        case "algorithm_5_1":
            run = play(Threshold(question["sample_size"], FirstFit()), instance, shuffle=False)
            return list(run.accepted.ids)


def _bounds(numbers):
    return [(x, x) if isinstance(x, float) else bounds(x, 80) for x in numbers]


def agree(ours, theirs):
    """Ids must be equal. Bounds must overlap, and be so tight that this means 20 equal digits."""
    if not ours or not theirs or isinstance(ours[0], str):
        return ours == theirs
    return all(
        a <= d and c <= b and (b - a + d - c) * 10**20 <= abs(a)
        for (a, b), (c, d) in zip(ours, theirs, strict=True)
    )


def compared(operation, instance, question):
    """Return the answer of `spec`, after asserting that it is the engine's too."""
    slow, fast = by_spec.answer(spec, operation, question), answer(operation, instance, question)
    assert agree(slow, fast), f"{operation}: spec has {slow}, and the engine {fast}"
    return slow
