"""The hypotheses that several statements share, under their names in proofs_notes/notation.md.

Each function returns a list of hypotheses for `requires`, which examines them in order. Before any
items are built for the user's cost, the instance is None, and no hypothesis on it fails.
"""

from fractions import Fraction
from functools import cache, partial
from itertools import combinations_with_replacement

from convex_profit.model.constraints import Matroid
from convex_profit.offline.singles import exceptional_mask
from convex_profit.testing.strategies.costs import stock
from properties.harness.comparison import enclosed
from properties.harness.running import run
from properties.harness.sets import plus, times, unit
from properties.harness.stating import Hypothesis, Objection


def convex(g):
    return _checked("convex", g, "convex")


def nondecreasing(g):
    return _checked("nondecreasing", g, "nondecreasing")


def zero_at_origin(g):
    return _checked("zero at the origin", g, "zero_at_origin")


def differentiable(g):
    return _checked("differentiable", g, "differentiable")


def supermodular(g):
    return _checked("supermodular", g, "supermodular")


def separable(g):
    return _checked("separable", g, "separable")


def steep(g):
    """Each slope grows without bound along its axis."""
    return _checked("steep", g, "gradient_unbounded")


def superadditive(g):
    return [Hypothesis("superadditive", partial(_superadditive, g))]


def cost_function(g):
    """What the paper assumes of every cost."""
    return convex(g) + nondecreasing(g) + zero_at_origin(g)


def regular(g):
    """The part of Assumption 3.1 that concerns the cost."""
    return cost_function(g) + differentiable(g) + supermodular(g) + steep(g)


def has_curve(g):
    """What the package needs to build the balanced curve, with one point at each level."""

    def strictly_convex_marginals():
        verdicts = (_check(g.marginal(i), "strictly_convex") for i in range(g.dimension))
        return next(filter(None, verdicts), None)

    strict = Hypothesis("strictly convex marginals", strictly_convex_marginals)
    return [*cost_function(g), *differentiable(g), *steep(g), strict]


def no_capacity(instance):
    met = instance is None or instance.capacity is None
    return _shape("no capacity", met, "the cost is infinite beyond it")


def unconstrained(instance):
    met = instance is None or instance.constraint is None
    return _shape("unconstrained", met, "the instance has a constraint")


def matroid(instance):
    met = instance is None or isinstance(instance.constraint, Matroid | None)
    return _shape("matroid", met, "the constraint is not given as one")


def no_exceptional_item(instance):
    def met():
        return instance is None or not exceptional_mask(instance).any()

    return _clause("no exceptional item", "no_exceptional_items", met)


def small_profits(large):
    """No item earns more than OPT/ηd. The user's file is held to the paper's η = 10⁴."""
    earns = _shape("a profitable item", large is None or large.eta > 0)
    return _clause("small profits", "small_items", lambda: True) + earns


def nice(large):
    """The part of Assumption 3.1 that concerns the items, for an instance of cases/large/."""

    def untied():
        return large is None or large.general_position

    position = _clause("general position", "general_position", untied)
    return position + no_exceptional_item(large and large.instance) + small_profits(large)


def _checked(name, g, check):
    return [Hypothesis(name, partial(_check, g, check))]


def _check(g, check):
    if g.holds(check):
        return None
    verdict = g.check(check)
    status = "unmet" if verdict.status == "refuted" else "undecided"
    return Objection(status, verdict.reason.rstrip("."))


def _shape(name, met, cause=""):
    return [Hypothesis(name, lambda: None if met else Objection("unmet", cause))]


def _clause(name, field, met_by_our_items):
    """The user's file has a report with witnesses, which is made only once."""

    def examine():
        if run.instance is None:
            return None if met_by_our_items() else Objection("unmet")
        clause = getattr(run.clauses, field)
        if clause.status == "met":
            return None
        return Objection("unmet" if clause.status == "unmet" else "undecided", clause.reason)

    return [Hypothesis(name, examine)]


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
            return Objection("unmet", f"the loads ({x}) and ({y}) cost less together than apart")
    return Objection("undecided", "the cost is not known to be supermodular")
