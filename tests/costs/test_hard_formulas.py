"""Costs on which SymPy rounds, skips a case or stalls, and costs as they are published."""

import copy
import pickle
import re
import signal
import threading
from fractions import Fraction as F
from pathlib import Path

import pytest
import sympy
import z3

from convex_profit import (
    AssumptionError,
    Cost,
    InputError,
    Instance,
    balanced_curve,
    bounds,
    naive,
    offline,
    separable_bound,
    truncated,
)
from convex_profit._engine.exact import exp, log, power
from convex_profit._engine.formulas import gruntz
from convex_profit.model.costs import CHECKS

MARKS = {"proved": "+", "refuted": "-", "unknown": "?"}
TIERED = "Piecewise((y^2, y < 1), (2*y - 1, True))"


@pytest.mark.parametrize(
    "row",
    [
        # Nearly equal constants.
        "--+-++-+  t^2 - 1e13*Max(0, log(1.000000000001) - 1e-13)*t^3",
        "++++++++  Abs(acosh(1.000000001) - 1e-5)*t^2",
        "++++++++  sqrt((1e-12 - log(1.000000000001))^2)*t*(1 + t^3)",
        "--+-++-+  Piecewise((-t^2, log(1 + 1e-30) > 1e-31), (t^2, True))",
        # Extreme scales.
        "++++++++  0.01*t^1.001",
        "++++-+++  (t+1e-100)^50",
        "+--++-+-  Max(1e30*x, 1e-30*y)^2",
        "+++---++  t^2+Abs(t-exp(-100))",
        "+++--+-+  -log(1-exp(-exp(x)))",
        "--+-+-++  2*x^2/(1e12 + x) + 1e30*Piecewise((x^2, x <= 2), (x^1.001, True))",
        # Delays on roads.
        "++++++++  x*(1+x^16.83)",
        "++++++++  2*x+5.7063921808743E-19*x^5.734",
        "++++++++  x*(1+x^4.734)",
        "++++++++  x*(1+0.15*(x/1000)^4.734)",
        "++++++++  x*(1+x^4.4683)",
        "++++++++  6*x*(1+0.15*(x/25900.20064)^4.4683)",
        "+++++++-  (x+y)*(1+0.15*((x+y)/4958.18)^3.5038)+x^2",
        # Removable singularities.
        "++++-+++  (exp(x)-1)/x",
        "++++++-+  log((exp(x)-1)/x)",
        "++++-+++  sinh(x)/x",
        "++++-+++  (x^3-1)/(x-1)",
        "+-++-++-  (exp(x+y)-1)/(x+y)",
        "++++++-+  x*exp(-1/x)",
        "--------  (exp(x)-2)/x",
    ],
)
def test_verdicts(row):
    label, text = row.split("  ")
    assert "".join(MARKS[Cost(text).check(name).status] for name in CHECKS) == label


def test_a_jump_is_not_filled():
    g = Cost("1/(1 + x) + Piecewise((-5, x <= 0), (x, True))")
    assert g.check("convex").status == "refuted"


def test_a_constant_keeps_its_sign():
    gap = log(F("1.000000000001")) - F("1e-13")
    assert Cost("t^2 - 1e13*Max(0, log(1.000000000001) - 1e-13)*t^3")([1]) == 1 - 10**13 * gap
    t, tiny = sympy.Symbol("t"), sympy.Rational(1, 10**13)
    given = sympy.Max(0, sympy.log(1 + 10 * tiny) - tiny, evaluate=False) * t
    assert Cost(given).gradient([1]) == (gap,)


@pytest.mark.parametrize(
    ("text", "marginal"),
    [
        (f"x*log(x) + {TIERED}", TIERED),
        (f"(1 + x*log(x))*{TIERED}", TIERED),
        (f"(exp(x) - 1)/x*{TIERED}", TIERED),
        ("x*log(x) + Max(0, x + y - 1)^2", "Max(0, y - 1)^2"),
        ("x*log(x)*Max(x, y) + y^2", "y^2"),
        ("Max(x*log(x), y - 1)", "Max(0, y - 1)"),
        ("x*log(x) + Piecewise((y, x <= 0), (2*y, True))", "y"),
        ("(exp(x*Max(y, 1)) - 1)/x", "Max(y, 1)"),
    ],
)
def test_a_marginal_keeps_its_kinks(text, marginal):
    loads = [[0], [F(1, 2)], [1], [3]]
    assert list(map(Cost(text).marginal(1), loads)) == list(map(Cost(marginal), loads))


def test_what_is_made_of_such_a_marginal():
    g, load = Cost(f"x*log(x) + {TIERED}"), [0, F(1, 4)]
    assert (separable_bound(g)(load), truncated(g, [1, 1])(load)) == (F(1, 8), F(1, 16))
    cost = "x^2 + x^3*log(x) + Piecewise((y^2, y < 1), ((y^4 + 2*y)/3, True))"
    items = [(str(k), F(3 + k, 200), [0, F(1, 20)]) for k in range(6)]
    assert naive.classifier(Instance(cost, items))[1] == F(2, 5)


@pytest.mark.parametrize(
    ("text", "load", "value", "slope"),
    [
        ("x*exp(tanh(1/x))", [0], 0, exp(1)),
        ("x*exp(tanh(-1/x))", [0], 0, exp(-1)),
        ("(exp(x)-1)/x", [0], 1, F(1, 2)),
        ("log(3)*x/(1 - exp(-2*x)) + (exp(x) - 1)/x", [0], log(3) / 2 + 1, log(3) / 2 + F(1, 2)),
        ("(x-1)/log(x)", [1], 1, F(1, 2)),
        ("x^2*log(x) + Piecewise((1, y <= 0), (y, True))", [0, 0], 1, 0),
    ],
)
def test_limits(text, load, value, slope):
    assert (Cost(text)(load), Cost(text).gradient(load)[0]) == (value, slope)


@pytest.mark.parametrize(
    ("text", "load"), [("x/(x + y)", [0, 0]), ("Abs(t - 1)/(t - 1)", [1]), ("t*sqrt(t - 1)", [0])]
)
def test_without_a_limit_there_is_no_value(text, load):
    with pytest.raises(InputError, match="no finite value"):
        Cost(text)(load)


def test_a_direction_may_run_along_a_kink():
    assert Cost("y^2 + Max(2*x, x^2)").gradient([0, 1], towards=[0, 1]) in [(0, 2), (2, 2)]


def test_a_published_delay_has_its_curve():
    g = Cost("x*(1+0.15*(x/1000)^4.4683)")
    slope = 1 + F("0.15") * F("5.4683") * power(2, F("4.4683"))
    assert g.gradient([2000]) == (slope,)
    low, high = bounds(balanced_curve(g).reaching(0, slope).level, 80)
    assert low < 2000 * slope - g([2000]) < high


@pytest.mark.parametrize(
    "text", ["0.01*t^1.001", "1e-300*t^1.0001", "(t+1e-100)^50", "(1+t)^1.000001"]
)
def test_a_formula_too_long_to_read_is_left_out(text):
    assert Cost(text).conjugate_formula() is None


def test_a_level_just_above_the_origin():
    curve = balanced_curve(Cost("2*x + y + 8*exp(x) + 2*exp(y) - 10"))
    # To first order the prices rise by 4√τ and 2√τ.
    level = curve.threshold(27 + F(1, 10**30), [F(3, 2), 4]).level
    assert float(level) == pytest.approx(1e-60 / 14**2, rel=1e-12, abs=0)


def test_float_prices_do_not_follow_an_overflow():
    curve = balanced_curve(Cost("x^4/10 + x^2/10"))
    assert curve.float_prices(1)[0] == pytest.approx(float(curve.at(1)[0]))


@pytest.mark.parametrize(
    ("text", "capacity", "status"),
    [
        ("x/(10-x)", [9], "proved"),
        ("x/(10-x)", [10], "refuted"),
        ("x/(10-x)", [11], "refuted"),
        ("-log(1 - x/10)", ["9.99"], "proved"),
        ("(1 - x)*log(1 - x)", [1], "proved"),
        ("1 - sqrt(1 - x^2)", [1], "proved"),
        ("x^2 - x^3", ["1/3"], "proved"),
        ("x^2 - x^3", ["0.333334"], "refuted"),
        ("Min(x, 2)", [2], "proved"),
        ("Min(x, 2)", ["2.001"], "refuted"),
        ("x/(10-x) + y/(5-y)", [9, 4], "proved"),
        ("(x+y)/(10-x-y)", [5, 4], "proved"),
        ("(x+y)/(10-x-y)", [6, 6], "refuted"),
        ("(x+y+z)^2 - (x+y+z)^3/6", [1, 1, 1], "refuted"),
        ("x^2 - y^2", [1, 0], "proved"),
        ("y^2 - x^2", [1, 0], "refuted"),
        ("x^2 + 1/y", [1, 0], "refuted"),
    ],
)
def test_convexity_within_a_capacity(text, capacity, status):
    verdict = Cost(text).within(capacity).check("convex")
    assert verdict.status == status
    for load in (verdict.witness or {}).values():
        assert all(F(z) <= F(room) for z, room in zip(load, capacity, strict=True))


@pytest.mark.parametrize("more", [[], [("c", 9, [8]), ("d", 99, [10]), ("e", 99, [12])]])
@pytest.mark.parametrize("path", [naive, offline])
def test_the_delay_of_a_queue(path, more):
    instance = Instance("x/(10-x)", [("a", 5, [1]), ("b", 3, [1]), *more], capacity=[9])
    assert path.opt(instance).profit == F(31, 4)


def test_a_cost_means_nothing_beyond_its_capacity():
    g = Cost("Min(x, 2)").within([2])
    assert g.gradient([2]) == (1,)
    assert pickle.loads(pickle.dumps(g)) == copy.copy(g) == g != g.within(None)
    with pytest.raises(InputError, match="within its capacity"):
        g([3])
    with pytest.raises(AssumptionError, match="not convex"):
        g.conjugate([1])
    with pytest.raises(AssumptionError, match="not convex"):
        Instance(g, [])


def test_an_interrupt_during_z3_is_heard_and_leaves_no_verdict(monkeypatch):
    own = z3.Solver.check

    def interrupted(solver):
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        return own(solver)

    g = Cost("x^4 - 4*x^3 + 6.0625*x^2")
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch:
            patch.setattr(z3.Solver, "check", interrupted)
            with pytest.raises(KeyboardInterrupt):
                g.check("convex")
    finally:
        signal.signal(signal.SIGINT, before)
    assert g.check("convex").status != "unknown"


def test_only_formulas_let_sympy_simplify():
    package = Path(gruntz.__file__).parents[1]
    calls = re.compile(r"sympy\.(expand\w*|factor|together|cancel|\w*simp\w*|limit|solve\w*|N)\(")
    sources = {path.relative_to(package): path.read_text("utf-8") for path in package.rglob("*.py")}
    users = {path.parts[0] for path, source in sources.items() if calls.search(source)}
    assert users <= {"formulas", "exact"}
