"""Large formulas get their right answers, or a plain refusal, within the counted budgets."""

from fractions import Fraction as F

import pytest

from convex_profit import AssumptionError, Cost, Instance, LimitError, bounds, closed_form, offline
from convex_profit._engine.checks import budget
from convex_profit.model.costs import CHECKS
from tests.costs import large

ITEMS = [("a", 90, [1]), ("b", 7, [2]), ("c", 20, [3])]


def marks(cost):
    return "".join({"proved": "+", "refuted": "-"}.get(cost.check(n).status, "?") for n in CHECKS)


def test_a_deep_horner_polynomial():
    instance = Instance(large.HORNER, ITEMS)
    assert marks(instance.cost) == "++++++++"
    assert offline.opt(instance).profit == 90 - 46
    assert instance.cost.hessian([1]) == ((sum(k * (k - 1) for k in range(47)),),)


def test_nested_roots():
    with pytest.raises(AssumptionError, match="not convex"):
        Instance(large.ROOTS, ITEMS)
    assert offline.opt(Instance(f"x^2 - {large.ROOTS}", ITEMS)).ids == ["a", "c"]


def test_a_deeply_nested_constant():
    cost, wanted = Cost(large.nested("({})^1.3/3 + 1", 22, "2") + " + x"), 2
    for _ in range(22):
        wanted = wanted**1.3 / 3 + 1
    assert float(cost([0])) == pytest.approx(wanted)
    assert Cost(cost.text) == cost
    assert "Sealed" not in cost._repr_latex_()
    assert closed_form(cost([0])) is None


def test_a_high_power_of_extreme_numbers():
    best = offline.opt(Instance("x^200", large.EXTREME_ITEMS))
    assert best.ids == ["a", "b"]
    assert best.profit == F("9e999") + F("7e-999") - F("21e-1000") ** 200
    with pytest.raises(LimitError, match="a cost or price is past the limit"):
        offline.offline_solution(
            Instance("x^200", [("a", "9e999", ["1e999"]), ("b", "7e999", ["2e999"])])
        )


def test_a_high_power_of_a_sum():
    instance = Instance(large.POWER, [("a", 9, [F(1, 4)] * 4), ("b", 7, [1, 0, 0, 0])])
    assert marks(instance.cost) == "+-+++++-"
    assert offline.opt(instance).profit == 8
    lower, upper = bounds(offline.fopt(instance).profit)
    assert lower <= 9 * F(79, 80) * F(9 / 80) ** F(1, 79) * (1 + 1e-12)
    assert upper >= 9 * F(79, 80) * F(9 / 80) ** F(1, 79) * (1 - 1e-12)


@pytest.mark.parametrize("write", [large.tariff, large.tiers, large.hinges])
def test_a_tariff_of_100_lines(write):
    cost = Cost(write(100))
    assert (cost([F(101, 2)]), cost.gradient([F(101, 2)])) == (F(2601, 2), (51,))
    statuses = [cost.check(name).status for name in ("convex", "differentiable")]
    assert statuses == ["proved", "refuted"]
    assert offline.opt(Instance(cost, ITEMS)).profit == 110 - 10


def test_one_wrong_tier_among_100_is_found():
    text = large.tiers(100).replace("(60*x - 1770,", "(60*x - 1769,")
    assert Cost(text).check("convex").status != "proved"
    dented = large.tariff(30).replace("Max(", "Min(", 1)
    assert Cost(dented).check("convex").status == "refuted"


def test_lines_that_never_lead_make_no_kink():
    idle = ", ".join(f"{k}*x/20 - {k}" for k in range(1, 20))
    assert Cost(f"Max(x^2 + x, {idle})").check("differentiable").status != "refuted"
    assert Cost(f"x^2 + Max(2*x, {idle})").check("differentiable").status == "proved"


def test_a_proof_that_runs_out_of_budget_is_unknown(monkeypatch):
    monkeypatch.setattr(budget, "STEPS", 10)
    verdict = Cost("x^4 - 4*x^3 + 6.125*x^2").check("convex")
    assert (verdict.status, "budget" in verdict.reason) == ("unknown", True)
