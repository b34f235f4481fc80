"""Large instances, measured exactly, and seeded runs on them that statements can share."""

import math
from fractions import Fraction
from functools import cache, cached_property
from itertools import count, islice

import numpy as np
import pytest

from convex_profit import Instance, bounds, offline, separable_bound
from convex_profit.offline.position import ties
from convex_profit.offline.singles import exceptional_mask
from convex_profit.online import Setting
from properties.cases.large.runs import never_passing
from properties.harness import listed, ratio, run, seed

ROUNDING = 1 + Fraction(1, 2**29)
"""An irrational FOPT is rounded down by less than this factor."""

_MOST_RUNS = 100


class Large:
    """An instance, with the η at which its profits are small.

    Attributes
    ----------
    core : Instance
        Its items that are not exceptional; under ḡ, if `bounded`. All below are of the core.
    single, fopt
        P and FOPT.
    attained
        The profit of one feasible set, so at most OPT.
    """

    def __init__(self, instance, name, bounded=False):
        self.instance, self.name, self.d = instance, name, instance.dimension
        g = separable_bound(instance.cost) if bounded else instance.cost
        whole = Instance(g, instance.items, instance.constraint)
        self.never_passing = never_passing(whole)
        self.core = whole.restricted(whole.items.take(~exceptional_mask(whole)))
        best, (fopt, x) = offline.best_single(self.core), offline.fopt(self.core)
        self.single = max(bounds(best.profit)[1], 0) if best else 0
        self.fopt = bounds(fopt, 30)[0]
        value, load = _rounded(self.core, x).total()
        self.attained = bounds(value - g(load))[0]
        self.eta = math.floor(self.attained / (self.d * self.single)) if self.single else 0
        self.setting, self._runs = Setting.of(instance), {}

    def fopt_of(self, items):
        return bounds(offline.fopt(self.core.restricted(items)).profit, 30)[0]

    @cached_property
    def best_of_all(self):
        """P, with the exceptional items counted too."""
        best = offline.best_single(self.core.restricted(self.instance.items))
        return bounds(best.profit)[0] if best else 0

    @cached_property
    def ordinary(self):
        """The ids of the core."""
        return frozenset(self.core.items.ids)

    @cached_property
    def classifier(self):
        return offline.classifier(self.core)

    @cached_property
    def general_position(self):
        """A user's file has been checked. For a user's cost, random values are taken to differ."""
        if run.cost is not None:
            return True
        tied_groups, decided = ties(self.instance.items, self.instance.curve())
        return decided and not tied_groups

    def runs(self, experiment):
        """The trials `experiment(self, seed)`, which properties share."""
        kept = {} if run.version.kind == "control" else self._runs  # A control's have faults.
        return kept.setdefault(experiment, Trials(self, experiment))

    def __repr__(self):
        return self.name


def _rounded(instance, x):
    """A feasible set near x: of the items with one share, it takes about that share."""
    shares = np.array([float(x.get(id, 0)) for id in instance.items.ids])
    order = np.argsort(-shares, kind="stable")
    taken = order[np.diff(np.floor(shares[order].cumsum()), prepend=0) > 0]
    return greedy(instance.constraint, instance.items.take(taken))


def greedy(constraint, items):
    """Each of these items that still fits, in their order."""
    if constraint is None:
        return items
    chosen, rows = constraint.builder(), []
    for k, id in enumerate(items.ids):
        if chosen.can_add(id):
            chosen.add(id)
            rows.append(k)
    return items.take(rows)


class Trials:
    """Endless independent trials, each played when it is first needed."""

    def __init__(self, large, experiment):
        self._large, self._experiment, self.played = large, experiment, []

    def __iter__(self):
        for k in count():
            if k == len(self.played):
                self.played.append(self._experiment(self._large, f"{seed()} {self._large} {k}"))
            yield self.played[k]

    def tightness(self, promised):
        """A promised mean over the average profit. It adds runs while the average falls short."""
        if not next(iter(self)).whole:
            return None
        for k, _ in enumerate(islice(self, max(len(self.played), _MOST_RUNS)), start=1):
            if k == len(self.played):
                found = ratio(promised, sum(t.profit for t in self.played) / k)
                if found is None or found <= 1:
                    break
        return found

    @property
    def first_two(self):
        """The runs on which a statement checks what must be true of every run."""
        return list(islice(self, 2))


def share(amount, of):
    """min(amount/of, 1). The proofs bound its mean, which says more than the mean of `amount`."""
    return min(bounds(amount)[1] / of, 1)


def largest_slopes(instance, items):
    """For each resource i, ∂ᵢg at the feasible set of these items that greedy builds to raise it.

    It is the largest without a constraint, and under a matroid for a separable or quadratic cost.
    """
    g, sizes = instance.cost, items.float_sizes
    with np.errstate(all="ignore"):
        rises = sizes @ g.float_hessian(sizes.sum(axis=0)).T
    sets = (greedy(instance.constraint, items.take(np.argsort(-each))) for each in rises.T)
    return [g.gradient(chosen.total()[1])[i] for i, chosen in enumerate(sets)]


def large_instances(*plans, runs, trial=None, bounded=False):
    """The cases of a statement about a `Large`: those of these plans, or the user's file.

    With a function `trial(large, seed)`, the statement is also given those `trials`.
    """

    def cases(plans):
        recipes = (recipe for plan in plans for recipe in plan())
        for large in map(built, recipes) if run.instance is None else [_of_user(bounded)]:
            case = {"name": large.name, "large": large, "trials": trial and large.runs(trial)}
            yield case | {"g": large.instance.cost, "instance": large.instance}

    return listed(cases, runs=runs, on_user_input=True, marks=["large"], plans=plans)


@cache
def _of_user(bounded):
    return Large(run.instance, "your instance", bounded)


@cache
def built(recipe):
    """The instance with about as few items as its η allows."""
    n = (2 * recipe.eta + 6) * recipe.cost.dimension
    for _ in range(4):
        large = Large(recipe.build(n), f"{recipe}.build({n})", recipe.bounded)
        if large.eta >= recipe.eta:
            break
        n = math.ceil(n * min(1.1 * recipe.eta / max(large.eta, 1), 8))
    if large.eta < recipe.eta:
        end = pytest.fail if run.cost is None else pytest.skip
        end(f"unmet: small profits (no such items could be built: {large} has η = {large.eta})")
    return large
