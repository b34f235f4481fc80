"""One seeded run on a large instance, with the quantities that the proofs speak of."""

from functools import cached_property
from unittest import mock

import numpy as np

from convex_profit import offline
from convex_profit.model.constraints import Matroid
from convex_profit.offline.singles import exceptional_mask
from convex_profit.online import Decision, Run, Seeded, Setting, Threshold
from properties.cases.builders.black_boxes import SUBMODMS, FixedPicks, Watched

LEARNING = "convex_profit.online.paper.algorithm_5_1.learn_prices"
"""Line 2 of Algorithm 5.1, by the name that the player calls it."""

_MOST_FOR_SUBMODMS = 50_000
"""Its time is quadratic, so past this many items a stand-in that picks nothing takes its place."""

_DECLINED = (Decision.INFEASIBLE, Decision.LOSES_MONEY, Decision.LOSES_UNDER_BOUND)


def played(algorithm, instance, source, setting=None):
    """`play` without the referee, which is slow here and would refuse an infeasible pick."""
    offered = instance.items.take(source.permutation(len(instance.items)))
    player = algorithm.start(setting or Setting.of(instance), source)
    decisions = player.offer_all(offered)
    accepted = offered.take([k for k, decision in enumerate(decisions) if decision])
    value, load = accepted.total()
    return Run(offered, decisions, accepted, value - instance.cost(load), player)


def never_passing(instance):
    """The ids that no filter passes: loops, exceptional items, and those below every price."""
    items, constraint = instance.items, instance.constraint
    opened = offline.picked_mask(items, instance.curve().origin, strict=True)
    possible = items.take(opened & ~exceptional_mask(instance)).ids
    if constraint is not None:
        possible = filter(constraint.builder().can_add, possible)
    return frozenset(items.ids).difference(possible)


def passed_and_declined(run, dropped):
    """R°_μ and its declined picks, as the answers show them; none if the secretary has played.

    An id in `dropped` gets a declined pick's answer from Lemma C.2, without having been picked.
    """
    filtering = any(line.startswith("Algorithm 5.1") for line in run.player.strategy)
    answers = list(enumerate(run.decisions)) if filtering else []
    declined = [k for k, each in answers if each in _DECLINED and run.offered.ids[k] not in dropped]
    offered = [k for k, each in answers if each in (Decision.ACCEPTED, Decision.NOT_CHOSEN)]
    return run.offered.take(sorted(offered + declined)), run.offered.take(declined)


class Trial:
    """A run of `algorithm(submodms)`, which is Algorithm 5.1 or has it inside.

    Attributes
    ----------
    mu : CurvePoint or None
        None for ∞, and where the coins chose the secretary algorithm.
    passed, accepted, declined : Items
        R°_μ; the items taken; and the picks that were infeasible or would have lost money.
    objective : callable or None
        What SubmodMS was asked to maximize, if it was asked.
    whole : bool
        False where SubmodMS is too slow or does not apply, and a stand-in picks nothing.
    """

    def __init__(self, large, seed, algorithm):
        self.large, self.seed, self._algorithm = large, seed, algorithm
        instance, few = large.instance, len(large.instance.items) <= _MOST_FOR_SUBMODMS
        real = few and isinstance(instance.constraint, Matroid)
        self.whole = real or instance.constraint is None
        submodms = Watched(SUBMODMS if real else FixedPicks())
        run = played(algorithm(submodms), instance, Seeded(seed), large.setting)
        self.mu, self.profit, self.accepted = run.player.prices, run.profit, run.accepted
        self.passed, self.declined = passed_and_declined(run, large.never_passing)
        self.objective, self._run = submodms.f, run

    @property
    def constraint_binds(self):
        """Whether the constraint forbids taking all of R°_μ."""
        constraint = self.large.instance.constraint
        return constraint is not None and not constraint.allows(self.passed.ids)

    @property
    def secretary_took_the_best(self):
        return not self.passed and self.profit >= self.large.best_of_all

    @cached_property
    def fopt_passed(self):
        """FOPT(R°_μ)."""
        return self.large.fopt_of(self.passed)

    @cached_property
    def best(self):
        """An optimal set within R°_μ."""
        return offline.opt(self.large.core.restricted(self.passed))

    @cached_property
    def ideal_profit(self):
        """The profit with the same order and coins, had SubmodMS picked `best`, as with α = 1."""
        if self.objective is None:
            return self.profit
        algorithm = self._algorithm(FixedPicks(self.best.ids))
        # The sample is the same, so learning its prices again would only take time.
        with mock.patch(LEARNING, return_value=self.mu):
            run = played(algorithm, self.large.instance, Seeded(self.seed), self.large.setting)
        return run.profit

    def __repr__(self):
        return f"the run with the seed {self.seed!r}"


class ThresholdTrial(Trial):
    """A run of Algorithm 5.1 alone. `filtered` is R°_μ again, worked out from μ."""

    def __init__(self, large, seed):
        super().__init__(large, seed, lambda submodms: Threshold(submodms=submodms))
        size = self._run.player.sample_size
        self.sample = self._run.offered[:size]
        self.filtered = self.picked(self._run.offered[size:], strict=True)

    def picked(self, items, strict=False):
        if self.mu is not None:
            return items.take(offline.picked_mask(items, self.mu, strict))
        worthless, *unused = (column.numerators == 0 for column in items.columns)
        return items.take(np.logical_and.reduce([*unused, ~(worthless & strict)]))

    @cached_property
    def mu_reaches_lambda(self):
        """μ ≥ λ*, which is Lemma 5.3 (a)."""
        return self.mu is None or self.mu >= self.large.classifier

    @cached_property
    def fopt_picked(self):
        """FOPT(U_μ)."""
        return self.large.fopt_of(self.picked(self.large.instance.items))

    @property
    def good_event(self):
        """Both parts of Lemma 5.3."""
        return self.mu_reaches_lambda and self.fopt_picked >= self.large.fopt / (48 * self.large.d)
