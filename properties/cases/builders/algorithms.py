"""The algorithms of Section 1 and Lemma C.2, and what each of their branches does."""

from fractions import Fraction
from functools import partial
from itertools import count
from typing import NamedTuple

from convex_profit import Instance, naive
from convex_profit.online import Auto, Reduction, Robust, Seeded, Setting, Threshold, outcomes
from properties.cases.builders.black_boxes import BlackBox, FixedNoise
from properties.cases.large.runs import never_passing, passed_and_declined, played
from properties.harness import run
from properties.harness.sets import below

LOG_LOG_RULE = Auto().submodms
"""The SubmodMS that the paper cites, with α = O(log log rank)."""


def composition(theorem, submodms=LOG_LOG_RULE):
    """Algorithm 5.1 inside Lemma C.2, and for Theorem 1.3 that inside Theorem 6.1."""
    direct = Robust(Threshold(submodms=submodms))
    return Reduction(direct) if theorem == "1.3" else direct


def confirm_autos_choice(theorem, setting):
    """On our own cases, `Auto` chooses the theorem's composition. On a user's it may not."""
    if run.cost is None and run.version.kind != "control":
        assert Auto().choose(setting) == composition(theorem)


def algorithm_of(theorem, setting):
    confirm_autos_choice(theorem, setting)
    return composition(theorem)


def alpha_of(instance):
    """α: the ratio of `LOG_LOG_RULE` at the rank of this instance, or 1 with no constraint."""
    if instance.constraint is None:
        return 1
    return LOG_LOG_RULE.guarantee(Setting.of(instance).rank).best_ratio


def covers(mu, h, items):
    """Whether the prices are at least the slopes that these items cause, as when μ ≥ λ*."""
    return mu is None or below(h.gradient(Instance(h, items).items.total()[1]), mu)


class Expectation(NamedTuple):
    """An algorithm's profit over all orders and coins, and its parts."""

    profit: object
    least: object
    """The profit of its worst run."""
    of_secretary: object
    """The part that comes from runs in which no item passes the filter of Algorithm 5.1."""
    of_filter: object
    """The other part."""
    on_offer: object
    """The mean of OPT(R°_μ) under h, in the runs where μ covers the slopes of R°_μ."""


def expectation(algorithm, instance, h):
    """The exact `Expectation`, where Algorithm 5.1 is run on the cost h. No run is infeasible."""
    inner = Instance(h, instance.items, instance.constraint)
    dropped, profits = never_passing(inner), []
    of_secretary = of_filter = on_offer = Fraction(0)
    for each, chance in outcomes(partial(played, FixedNoise(algorithm), instance)):
        assert instance.feasible(each.accepted)
        profits.append(each.profit)
        passed, _ = passed_and_declined(each, dropped)
        if not passed:
            of_secretary += chance * each.profit
            continue
        of_filter += chance * each.profit
        if covers(each.player.prices, h, passed):
            on_offer += chance * naive.opt(inner.restricted(passed)).profit
    return Expectation(of_secretary + of_filter, min(profits), of_secretary, of_filter, on_offer)


def inner_branch(algorithm, box, instance, seed=0):
    """The first run in which the coin chooses the black box, and not the secretary."""
    runs = (played(algorithm, instance, Seeded(f"{seed} {k}")) for k in count())
    return next(each for each in runs if box.costs)


def cleaned(instance, seed=None):
    """U′, which `Robust` gives to its inner algorithm. With no seed, the noise is the largest."""
    box = BlackBox()
    inner_branch(FixedNoise(Robust(box)) if seed is None else Robust(box), box, instance, seed)
    return instance.restricted(e for e in box.seen if e.value or any(e.size))
