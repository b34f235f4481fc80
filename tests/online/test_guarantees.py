"""What is promised, and on which conditions."""

import hashlib
from dataclasses import replace
from fractions import Fraction

import pytest

from convex_profit import Cost, Instance, Uniform
from convex_profit._engine.exact import exp
from convex_profit.model.costs import COST_ASSUMPTIONS, Verdict
from convex_profit.online import (
    ALGORITHMS,
    Auto,
    Decision,
    Greedy,
    Guarantee,
    Hedged,
    Reduction,
    Robust,
    Seeded,
    Setting,
    Threshold,
    expected_profit,
    play,
)
from convex_profit.online.guarantee import NICE_ITEMS
from convex_profit.online.hypotheses import SUBADDITIVE
from tests.online.cases import untidy
from tests.online.test_robust import Tails


@pytest.mark.parametrize("check", [*COST_ASSUMPTIONS, "separable"])
def test_each_assumed_check_is_a_condition(check, monkeypatch):
    def mentions(name, cost, constraint=None):
        promise = ALGORITHMS[name].guarantee(Setting(Cost(cost, assume=[check]), 9, constraint))
        assert promise.ratio is not None
        return any(f"check {check}," in each for each in promise.conditions)

    assert not mentions("auto", "x^2 + y^2", Uniform(2))  # Proved, so not assumed.
    real, unknown = Cost.check, Verdict("unknown", "No method applies.")
    monkeypatch.setattr(Cost, "check", lambda g, name: unknown if name == check else real(g, name))
    for name in ("auto", "threshold", "auto-singla"):
        assert mentions(name, "x^2 + y^2", Uniform(2))
        assert mentions(name, "x^2 + y^2") == (check != "separable")
    for name in ("secretary", "slices", "hedged"):
        assert mentions(name, "x^2 + y^2") == (check in SUBADDITIVE)
    if check != "separable":
        assert mentions("auto", "x^2 + x*y + y^2", Uniform(2))


class Claims(Greedy):
    def guarantee(self, setting):
        return Guarantee(Fraction(5), "a claim", conditions=(NICE_ITEMS,))


def test_the_reduction_names_its_own_assumed_checks(monkeypatch):
    setting = Setting(Cost("x^2 + x*y + y^2", assume=["supermodular"]), 9)
    real, unknown = Cost.check, Verdict("unknown", "No method applies.")
    monkeypatch.setattr(
        Cost, "check", lambda g, name: unknown if name == "supermodular" else real(g, name)
    )
    own, _ = Reduction(Claims()).guarantee(setting).conditions
    assert own == "the cost passes the check supermodular, which was assumed"


def test_the_reduction_takes_a_class():
    setting = Setting(Cost("x^2 + x*y + y^2"), 9)
    assert Reduction(Claims).guarantee(setting).ratio == 2 * (5 + 4 * exp(1))


def test_robust_skips_the_losing_picks_of_any_inner_algorithm():
    instance = Instance("z^2/2", [(str(k), 10, [1]) for k in range(100)])
    algorithm = Robust(lambda item: True)
    assert play(lambda item: True, instance).profit == -4000
    run = play(algorithm, instance, Tails())
    assert (run.profit, run.decisions[10:]) == (50, [Decision.LOSES_MONEY] * 90)
    player = algorithm.start(Setting.of(instance), Tails())
    assert list(map(player.offer, run.offered)) == run.decisions


def test_robust_cannot_know_that_blanks_are_harmless():
    (condition,) = Robust(Claims()).guarantee(Setting(Cost("z^2"), 9)).conditions
    assert "blanks" in condition


def test_strict_convexity_is_asked_only_along_the_axes():
    flat, strict = (Setting(Cost(cost), 9) for cost in ("(x + y)^2", "x^2 + x*y + y^2"))
    for algorithm in (Threshold(), Robust(Threshold())):
        assert str(algorithm.guarantee(flat)) == str(algorithm.guarantee(strict))
    assert "strictly" in Threshold().guarantee(Setting(Cost("Max(x - 1, 0)^2"), 9)).source


def test_theorem_1_3_says_which_rank_its_coin_was_told():
    instance = Instance("x^2 + x*y + y^2", [(id, 1, [1, 1]) for id in "abcde"], Uniform(3))
    assert "bound on the rank, here 3" in str(Auto().guarantee(Setting.of(instance)))
    assert "here 5" in str(Hedged(noise_steps=2).guarantee(Setting(instance.cost, 5, Uniform(3))))
    assert "rank" not in str(ALGORITHMS["auto-singla"].guarantee(Setting.of(instance)))


@pytest.mark.parametrize("d", [1, 2, 7])
def test_the_best_ratios_are_those_of_the_notes(d):
    cost, e, delta = Cost(" + ".join(f"x{i}^2" for i in range(d))), exp(1), Fraction(1, 100)
    free, matroid = Setting(cost, 1), Setting(cost, 1, Uniform(1))
    assert Threshold().guarantee(free).best_ratio == 96 * d / (1 - Fraction(32, 10**4))
    assert Auto().guarantee(free).best_ratio == 192 * d + 2 * e * (33 * d + delta) < 372 * d
    assert (
        Hedged(noise_steps=9).guarantee(free).best_ratio == 10 * Auto().guarantee(free).best_ratio
    )
    found = ALGORITHMS["auto-singla"].guarantee(matroid).best_ratio
    assert found == 192 * 64 * d + 2 * e * (192 * d * d + 49 * d + delta)


class Sharp(Greedy):
    def guarantee(self, setting):
        return Guarantee(Fraction(1000), "a claim").sharpened(Fraction(1))


@pytest.mark.parametrize("retuned", [False, True])
def test_the_best_ratio_of_the_reduction_allows_for_its_coin(retuned):
    """Nothing is profitable under ḡ, so any β is true, and only the secretary earns."""
    instance = Instance("x^2 + x*y + y^2", [("a", 2, [1, 0])])
    algorithm, naive_ratio = Reduction(Sharp(), retuned), 2 * (1 + 4 * exp(1))
    promise = algorithm.guarantee(Setting.of(instance))
    earned = expected_profit(algorithm, instance, replay=False)
    assert earned * promise.best_ratio >= 1
    assert promise.best_ratio < promise.ratio
    assert (earned * naive_ratio >= 1) == (promise.best_ratio == naive_ratio) == retuned


def test_a_best_ratio_does_not_outlive_its_ratio():
    sharp = Guarantee(Fraction(100), "a theorem").sharpened(Fraction(200), None, Fraction(7))
    assert str(sharp).startswith("expected profit at least OPT/7 (a theorem; the paper's")
    assert replace(sharp, ratio=Fraction(300)).best_ratio == 300
    assert replace(sharp, ratio=None).best_ratio is None


def test_hedged_over_auto_is_one_part_auto_and_nine_parts_adaptive():
    instance = Instance("z^2", [("a", 9, [1]), ("b", 4, [1])])
    auto, adaptive = (expected_profit(each, instance) for each in (Auto(noise_steps=2), "adaptive"))
    assert auto != adaptive
    assert expected_profit(Hedged(noise_steps=2), instance) == (auto + 9 * adaptive) / 10
    assert Hedged(noise_steps=2).guarantee(Setting(instance.cost, 2, capacity=[1])).ratio is None


def test_seeded_runs_are_those_of_the_first_release():
    log = []
    for name in [each for each in ALGORITHMS if each not in ("hedged", "slices")]:
        for cost, kind in [
            ("x^2/9", None),
            ("(x + y)^2/9", None),
            ("(x^2 + x*y + y^2)/7", "uniform"),
        ]:
            for seed in range(3):
                run = play(ALGORITHMS[name], untidy(cost, 30, 0, kind), Seeded(seed))
                log.append([list(run.offered.ids), [each.name for each in run.decisions]])
    assert hashlib.sha256(repr(log).encode()).hexdigest()[:16] == "bbd8fa97e55f34d1"
