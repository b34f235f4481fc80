"""Questions put to `spec`. This file needs only the standard library, so that it also runs alone.

A question is a dict of plain data. An answer is None, or a list of ids or of (lower, upper) pairs.
"""

from fractions import Fraction

OPERATIONS = (
    "profit",
    "exceptional",
    "conjugate",
    "curve",
    "opt",
    "fopt",
    "classifier",
    "offline_solution",
    "truncated",
    "separable_bound",
    "learn",
    "algorithm_5_1",
)


def answer(spec, operation, question):
    g = spec.Polynomial(question["terms"])
    items = [spec.Item(*item) for item in question["items"]]
    feasible = question["sets"] and question["sets"].__contains__
    match operation:
        case "profit":
            return _bounds([spec.profit(g, items)])
        case "exceptional":
            return [e.id for e in items if spec.problem.exceptional(g, e)]
        case "conjugate":
            return _bounds([spec.conjugate(g, question["prices"])])
        case "curve":
            return _bounds(spec.curve(g, question["level"]))
        case "opt":
            return _bounds([spec.profit(g, spec.opt(g, items, feasible))])
        case "fopt":
            return _bounds([spec.fopt(g, items, feasible)])
        case "classifier":
            return _bounds(spec.classifier(g, items, feasible))
        case "offline_solution":
            return _bounds([spec.profit(g, spec.offline_solution(g, items, feasible))])
        case "truncated":
            separable = spec.separable_bound(g)
            return _bounds([spec.truncated(separable, question["prices"])(question["load"])])
        case "separable_bound":
            return _bounds([spec.separable_bound(g)(question["load"])])
        case "learn":
            prices = spec.learn(g, items, feasible, question["factor"])
            return prices and _bounds(prices)
        case "algorithm_5_1":
            return [e.id for e in spec.algorithm_5_1(g, items, question["sample_size"], feasible)]


def _bounds(numbers):
    return [(x, x) if isinstance(x, Fraction) else (x.lower, x.upper) for x in numbers]
