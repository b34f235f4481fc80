"""Whether the user's input meets a hypothesis, by its name in proofs_notes/notation.md."""

from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement

from convex_profit import ConvexProfitError
from convex_profit.model.constraints import Matroid
from convex_profit.testing.strategies.costs import stock
from properties.support import enclosed
from properties.support.sets import plus, times, unit

_GROUPS = {
    "regular": ("differentiable", "supermodular", "steep"),
    "curve": ("differentiable", "steep", "strictly convex marginals"),
    "nice": ("general position", "no exceptional item", "small profits"),
}
_CHECKS = {
    "convex": "convex",
    "nondecreasing": "nondecreasing",
    "zero at the origin": "zero_at_origin",
    "differentiable": "differentiable",
    "supermodular": "supermodular",
    "separable": "separable",
    "steep": "gradient_unbounded",
}
_CLAUSES = {
    "general position": "general_position",
    "no exceptional item": "no_exceptional_items",
    "small profits": "small_items",
}
_SHAPES = {
    "no capacity": ("capacity", type(None), "the cost is infinite beyond it"),
    "unconstrained": ("constraint", type(None), "the instance has a constraint"),
    "matroid": ("constraint", Matroid | None, "the constraint is not given as one"),
}


def unmet(names, run):
    """The first of these hypotheses that is not known to hold, with the cause; else None.

    Those on items bind --instance only. For --cost, the items are built to meet them.
    """
    for name in (each for group in names for each in _GROUPS.get(group, [group])):
        try:
            fault = _fault(name, run)
        except ConvexProfitError as error:
            fault = f"undecided: {name} ({error})"
        if fault is not None:
            return fault
    return None


def _fault(name, run):
    g, instance = run.cost, run.instance
    if name in _CHECKS:
        return _check(name, g, _CHECKS[name])
    if name == "superadditive":
        return _superadditive(g)
    if name == "strictly convex marginals":
        faults = (_check(name, g.marginal(i), "strictly_convex") for i in range(g.dimension))
        return next(filter(None, faults), None)
    if name in _SHAPES:
        part, kind, cause = _SHAPES[name]
        met = instance is None or isinstance(getattr(instance, part), kind)
        return None if met else f"unmet: {name} ({cause})"
    field = _CLAUSES[name]
    if instance is None or (clause := getattr(run.clauses, field)).status == "met":
        return None
    return f"{'unmet' if clause.status == 'unmet' else 'undecided'}: {name} ({clause.reason})"


def _check(name, g, check):
    if g.holds(check):
        return None
    verdict = g.check(check)
    word = "unmet" if verdict.status == "refuted" else "undecided"
    return f"{word}: {name} ({verdict.reason.rstrip('.')})"


@cache
def _superadditive(g):
    """Proved by Lemma 2.5 or by the proof beside our own such costs, or refuted on a few loads."""
    ours = g in stock(("superadditive",))
    if ours or all(map(g.holds, ("convex", "supermodular", "zero_at_origin"))):
        return None
    axes = [unit(g.dimension, i) for i in range(g.dimension)]
    loads = [times(Fraction(a), x) for a in ("1", "1/8", "8") for x in [*axes, [1] * g.dimension]]
    for x, y in combinations_with_replacement(loads, 2):
        if enclosed(g(x) + g(y)) > g(plus(x, y)):
            x, y = (", ".join(map(str, each)) for each in (x, y))
            return f"unmet: superadditive (the loads ({x}) and ({y}) cost less together than apart)"
    return "undecided: superadditive (the cost is not known to be supermodular)"
