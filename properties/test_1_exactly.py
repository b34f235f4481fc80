"""Section 1 on two or three items, exactly over all orders and coins.

h is the cost that Algorithm 5.1 is run on: g, or ḡ in Theorem 1.3.
"""

from fractions import Fraction
from functools import partial

import pytest

from convex_profit import Instance, naive, separable_bound
from convex_profit._engine.exact import exp
from convex_profit.online import (
    ALGORITHMS,
    Adaptive,
    Auto,
    Reduction,
    Robust,
    Setting,
    Threshold,
    expected_profit,
    outcomes,
)
from convex_profit.testing import MATROIDS, QUADRATIC, costs, instances
from properties.support import also, control, enclosed, for_all, ratio, record, yours
from properties.support.sets import best_single
from properties.trials import faults
from properties.trials.doubles import FixedNoise
from properties.trials.runs import answered, hopeless, played
from properties.trials.theorems import BRANCH, LOG_LOG_RULE, algorithm_of, covers


def assert_exactly(instance, h, algorithm, promised=None):
    """E[π] ≥ OPT/best_ratio over all orders and coins, with the O(log log rank) SubmodMS.

    The secretary earns P/e. Where μ covers the slopes of R°_μ, SubmodMS earns OPT(R°_μ)/α.

    Non-trivial: there is such a run, in which OPT(R°_μ) > 0.
    """
    setting, constraint = Setting.of(instance), instance.constraint
    inner = Instance(h, instance.items, constraint)
    alpha = 1 if constraint is None else LOG_LOG_RULE.guarantee(setting.rank).best_ratio
    dropped = hopeless(inner)
    alone = filtering = competed = Fraction(0)
    for each, chance in outcomes(partial(played, FixedNoise(algorithm), instance)):
        assert instance.feasible(each.accepted)
        if not (items := answered(each, dropped)[0]):
            alone += chance * each.profit
            continue
        filtering += chance * each.profit
        if covers(each.player.prices, h, items):
            competed += chance * naive.opt(inner.restricted(items)).profit
    bound = naive.opt(instance).profit / (promised or algorithm).guarantee(setting).best_ratio

    assert enclosed(alone) >= BRANCH * best_single(inner) / exp(1)
    assert enclosed(alpha * filtering) >= competed
    assert enclosed(alone + filtering) >= bound
    record(instance, nontrivial=enclosed(competed) > 0, tightness=ratio(bound, alone + filtering))


def pairs(g):
    return instances(g, kinds=MATROIDS, max_items=2)


def singles(g):
    return instances(g, kinds=MATROIDS, max_items=1)


def pairs_for_the_bound(g):
    return pairs(separable_bound(g)).map(lambda each: Instance(g, each.items, each.constraint))


@pytest.mark.statement("1.1")
@yours("curve", max_items=4)
@control("without the secretary", patch=faults.IDLE_SECRETARY)
@for_all(15, g=costs(QUADRATIC), instance=lambda g: instances(g, kinds="none", max_items=3))
def test_theorem_1_1_exactly(instance):
    assert_exactly(instance, instance.cost, algorithm_of("1.1", Setting.of(instance)))


@pytest.mark.statement("1.2")
@yours("curve", max_items=3)
@control("with a log log rule that accepts nothing", patch=faults.IDLE_LOG_LOG_RULE)
@for_all(10, g=costs(QUADRATIC, separable=True), instance=pairs)
def test_theorem_1_2_exactly(instance):
    assert_exactly(instance, instance.cost, algorithm_of("1.2", Setting.of(instance)))


RETUNED = Reduction(Robust(Threshold()), retuned=True)


@pytest.mark.statement("1.3")
@yours("curve", max_items=3)
@control("with a log log rule that accepts nothing", patch=faults.IDLE_LOG_LOG_RULE)
@control("with the ratio of the retuned coin", promised=RETUNED, instance=singles)
@also("with the coin retuned", algorithm=RETUNED, instance=pairs)
@for_all(10, g=costs(QUADRATIC, separable=False), instance=pairs_for_the_bound)
def test_theorem_1_3_exactly(instance, algorithm=None, promised=None):
    algorithm = algorithm or algorithm_of("1.3", Setting.of(instance))
    assert_exactly(instance, separable_bound(instance.cost), algorithm, promised)


@pytest.mark.sharper
@pytest.mark.statement("1.1")
@control("with Auto in one run of five", runs=5)
@for_all(10, g=costs(QUADRATIC), instance=lambda g: instances(g, kinds="none", max_items=3))
def test_hedged_has_ten_times_the_ratio(instance, runs=10):
    """It plays `Auto` in one run of ten, and else `Adaptive`, which never loses money.

    Non-trivial: these two differ in expected profit.
    """
    hedged, opt = ALGORITHMS["hedged"], naive.opt(instance).profit
    expected = partial(expected_profit, instance=instance, replay=False)
    mixed, auto, adaptive = map(expected, map(FixedNoise, (hedged, Auto(), Adaptive())))

    assert all(each.profit >= 0 for each, _ in outcomes(partial(played, Adaptive(), instance)))
    assert enclosed(mixed) == (auto + (runs - 1) * adaptive) / runs
    assert enclosed(mixed) >= opt / hedged.guarantee(Setting.of(instance)).best_ratio
    record(instance, nontrivial=auto != adaptive)
