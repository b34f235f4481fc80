"""What `Robust` and `Reduction` promise for a given inner algorithm, and what they refuse."""

from fractions import Fraction
from types import SimpleNamespace

import pytest

from convex_profit import AssumptionError, InputError, LimitError
from convex_profit._engine.exact import exp
from convex_profit.online import (
    Guarantee,
    Reduction,
    Robust,
    Seeded,
    Setting,
    Threshold,
    distribution,
)
from convex_profit.online.guarantee import NICE_ITEMS
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR, cost_of
from properties.cases.builders.black_boxes import BlackBox
from properties.cases.builders.examples import on
from properties.harness import enclosed

PLANE = Setting(cost_of("x^2 + x*y + y^2"), 4)


def promising(ratio, best=None, conditions=()):
    promise = Guarantee(ratio, "a box", "FOPT", conditions, "a remark").sharpened(best)
    return SimpleNamespace(start=BlackBox().start, guarantee=lambda setting: promise)


def words(promise):
    return promise.source, promise.benchmark, promise.conditions, promise.remark


@pytest.mark.parametrize(("beta", "best"), [(3, 2), (10**6, 2), (10**6, 10**5)])
@pytest.mark.parametrize(("steps", "untied"), [(8, Fraction(1, 4)), (7, Fraction(1, 7)), (6, 1)])
def test_robust_promises_twice_the_larger_term(beta, best, steps, untied):
    """Four items have six pairs, and each may tie once in `steps` times."""
    inner = promising(Fraction(beta), Fraction(best), ("it rains", NICE_ITEMS))
    promise, k = Robust(inner, steps).guarantee(PLANE), exp(1) * (20_002 + Fraction(1, 100))
    conditions = ["it rains", "blanks among the items do not harm the inner algorithm"]
    conditions += ["no draw of the coarse noise leaves a tie"] * (steps == 6)

    assert enclosed(promise.ratio) == 2 * max(Fraction(beta) / untied, k)
    assert enclosed(promise.best_ratio) == 2 * max(Fraction(best) / untied, k)
    assert words(promise) == ("Lemma C.2 over a box", "OPT", tuple(conditions), "a remark")


def test_robust_chooses_eta_for_algorithm_5_1_only():
    promise = Robust(Threshold(), 8).guarantee(PLANE)
    assert enclosed(promise.best_ratio) == 2 * (4 * 192 + exp(1) * (66 + Fraction(1, 100)))
    assert promise.conditions == Robust(promising(Fraction(1))).guarantee(PLANE).conditions == ()


@pytest.mark.parametrize(("beta", "best"), [(1000, 1000), (1000, 900), (1000, 3)])
def test_the_reduction_promises_by_its_coin(beta, best):
    inner, e = promising(Fraction(beta), Fraction(best), ("it rains",)), exp(1)
    promise, retuned = (Reduction(inner, each).guarantee(PLANE) for each in (False, True))
    by_the_coin = (beta + 4 * e) * max(Fraction(2 * best, beta), Fraction(3, 2))

    assert all(enclosed(each.ratio) == 2 * (beta + 4 * e) for each in (promise, retuned))
    assert abs(promise.best_ratio / by_the_coin - 1) < Fraction(1, 2**30)
    assert enclosed(retuned.best_ratio) == 2 * (best + 4 * e)
    conditions = ("under the separable bound, it rains",)
    assert words(promise) == ("Theorem 6.1 over a box", "OPT", conditions, "a remark")


@pytest.mark.parametrize("wrapper", [Robust, Reduction])
def test_a_promise_needs_its_hypotheses(wrapper):
    box = BlackBox()
    assert wrapper(promising(None)).guarantee(PLANE) == promising(None).guarantee(PLANE)
    refusal = wrapper(box).guarantee(Setting(cost_of(NOT_SUPERMODULAR), 4))
    assert refusal.ratio is None
    assert "supermodular" in refusal.source


def test_what_the_wrappers_refuse():
    valued, capped = Setting(PLANE.cost, 4, values=len), Setting(PLANE.cost, 4, capacity=(1, 1))
    additive = "the wrapper of Lemma C.2 needs additive values"
    capacity = "the paper's theorems do not cover a capacity"
    assert Robust(BlackBox()).guarantee(valued) == Guarantee(None, additive)
    assert Reduction(BlackBox()).guarantee(capped) == Guarantee(None, capacity)
    with pytest.raises(AssumptionError, match=f"^{additive}$"):
        Robust(BlackBox()).start(valued, Seeded())
    with pytest.raises(AssumptionError, match=f"^the reduction of .* does not apply: {capacity}$"):
        Reduction(BlackBox()).start(capped, Seeded())
    with pytest.raises(InputError, match=r"^noise_steps must be at least 1, not 0$"):
        Robust(BlackBox(), 0)
    with pytest.raises(LimitError, match="noise that breaks ties has"):
        distribution(Robust(Threshold()), on("z^2", (3, 1)))
