"""Using the package changes nothing in SymPy, in another library or in the interpreter."""

import json
import pickle
import subprocess
import sys

import pytest
import sympy

from convex_profit import Cost, balanced_curve, closed_form

USE = """
from convex_profit import Cost, Instance, balanced_curve, closed_form, offline
from convex_profit.model.costs import CHECKS
for text in ("x*log(x) + Max(0, x - 1)^2", "(exp(x) - 1)/x", "x*(1 + (x/12)^4.4683)"):
    cost = Cost(text)
    [cost.check(name) for name in CHECKS], cost([0]), cost.conjugate([3]), cost.conjugate_formula()
    offline.opt(Instance(cost, [("a", 5, [1]), ("b", 3, [2])], capacity=[2]))
Cost("x^4 - 4*x^3 + 6.0625*x^2").check("convex")
closed_form(balanced_curve(Cost("2*x^2 + 3*y^2")).at(1)[0])
"""

# It takes its pictures before, during and after the use, so a passing patch shows too.
WATCH = """
import json, sys, warnings
import flint, mpmath, numpy, scipy.optimize, sympy, z3

def attributes():
    found = {}
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("sympy", "mpmath"):
            for key, value in list(vars(module).items()):
                found[name, key] = value
                if isinstance(value, type) and value.__module__ == name:
                    found.update(((name, key, k), v) for k, v in vars(value).items())
    found.pop(("sympy.core.symbol", "Dummy", "_count"))  # SymPy numbers its own symbols.
    return found

def settings():
    return {
        "trace": sys.gettrace(), "profile": sys.getprofile(),
        "recursion": sys.getrecursionlimit(), "digits": sys.get_int_max_str_digits(),
        "warnings": list(warnings.filters), "mpmath": mpmath.mp.prec, "flint": flint.ctx.prec,
        "numpy": numpy.geterr(), "z3": z3.get_param("rlimit"),
    }

def replaced():
    now = attributes()
    return {".".join(key) for key, value in before.items() if now.get(key) is not value}

def trace(frame, *_):
    module = frame.f_globals.get("__name__", "")
    if module.startswith("convex_profit._engine") and module not in traced:
        traced.add(module)
        changed.update(replaced() if "formulas" in module else ())

traced, changed = set(), set()
set_trace, sys.settrace = sys.settrace, lambda _: changed.add("sys.settrace")
set_trace(trace)
before, old = attributes(), settings()
exec(sys.argv[1])
changed |= replaced() | {name for name, value in settings().items() if value != old[name]}
print(json.dumps({"changed": sorted(changed), "traced": sorted(traced)}))
"""

ASK = """
import sys
exec(sys.argv[1])
from sympy import DiracDelta, Pow, Symbol, exp, integrate, root
x = Symbol("x")
print(integrate(DiracDelta(x)**2, (x, -1, 1)), exp(DiracDelta(0)), bool(exp(exp(10**4)) > 2))
print(Pow(-3, 10**8, evaluate=False) > 0, root(48, 4))
"""


def run(script, argument):
    command = [sys.executable, "-c", script, argument]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_no_attribute_and_no_setting_is_changed():
    found = json.loads(run(WATCH, USE))
    assert found["changed"] == []
    assert "convex_profit._engine.formulas.gruntz" in found["traced"]


def test_the_watch_sees_a_patch():
    patch = "sympy.Expr._eval_is_comparable = None; mpmath.mp.prec = 9"
    assert {"mpmath", "sympy.core.expr.Expr._eval_is_comparable"} <= set(
        json.loads(run(WATCH, patch))["changed"]
    )


def test_sympy_answers_as_it_does_without_us():
    assert run(ASK, USE) == run(ASK, "")


def is_ordinary(expression):
    nodes = sympy.preorder_traversal(expression)
    return all(type(node).__module__.startswith("sympy.") for node in nodes)


@pytest.mark.parametrize(
    "text",
    [
        "Max(t, 3*t - 4) - Min(t, 1)",
        "t^2*Max(0, log(1.000000000001) - 1e-13)",
        "1.0001^t",
        "t*(1 + 0.15*(t/12)^4.4683)",
        "1719074838755613233*t^3",
    ],
)
def test_public_expressions_are_ordinary(text):
    cost = Cost(text)
    assert is_ordinary(cost.expression)
    assert Cost(cost.expression) == pickle.loads(pickle.dumps(cost)) == cost
    if formula := cost.conjugate_formula():
        assert is_ordinary(formula.expression)
    assert is_ordinary(closed_form(cost([2])))


def test_public_expressions_equal_those_of_sympy():
    (t,) = (cost := Cost("Max(t, 3*t - 4) + 1.0001^t")).variables
    rate = sympy.log(sympy.Rational(10001, 10000))
    assert cost.expression == sympy.Max(t, 3 * t - 4) + sympy.exp(t * rate)
    assert closed_form(balanced_curve(Cost("10000000019*t^2")).at(1)[0]) == 2 * sympy.sqrt(
        10000000019
    )
