"""Our limits, against known values and against SymPy's own on formulas that it gets right."""

import random

import pytest
import sympy

from convex_profit import Undecided
from convex_profit._engine.exact import constant
from convex_profit._engine.formulas import gruntz

t, a = sympy.symbols("t a", positive=True)


def read(text):
    return sympy.sympify(text, {"t": t, "a": a}, rational=True)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("(1 + 1/t)**t", "E"),
        ("t*(sqrt(1 + t**2) - t)", "1/2"),
        ("log(exp(t) + a) - t", "0"),
        ("log(exp(t + a) + exp(t)) - t", "log(exp(a) + 1)"),
        ("exp(t)*(exp(1/t - exp(-t)) - exp(1/t))", "-1"),
        ("(3**t + 5**t)**(1/t)", "5"),
        ("log(log(t + 1)) - log(log(t))", "0"),
        ("t**5*(sinh(1/t) - 1/t - 1/(6*t**3))", "1/120"),
        ("exp(exp(t - exp(-t))) / exp(exp(t))", "exp(-1)"),
        ("log(t)**9/t**(1/1000)", "0"),
        ("t**sqrt(2) - t**1.414213562373095", "oo"),
        ("t*exp(-t) - log(t)", "-oo"),
        ("sqrt(t**2 + 2*t + 1) - t - 1 + exp(-t)", None),
        ("(a - 1)*exp(t)", None),
    ],
)
def test_known_limits(text, wanted):
    if wanted is None:
        with pytest.raises(Undecided):
            gruntz.limit(read(text), t)
    else:
        assert gruntz.limit(read(text), t) == read(wanted)


def formula(generator, depth):
    """A formula that is positive for large t."""
    if depth == 0:
        return generator.choice([t, t, 1 / t, sympy.Integer(2), sympy.Rational(1, 3)])
    u, v = formula(generator, depth - 1), formula(generator, depth - 1)
    options = [
        u + v,
        u * v,
        u / v,
        sympy.sqrt(u),
        sympy.log(1 + u),
        sympy.exp(-u),
        sympy.exp(u) - 1,
    ]
    return generator.choice(options)


def test_random_limits_agree_with_sympy():
    generator, finite = random.Random(0), 0
    for _ in range(60):
        expression = formula(generator, 2) - generator.choice([0, 1]) * formula(generator, 2)
        expression *= generator.choice([1, t])
        ours, theirs = gruntz.limit(expression, t), sympy.limit(expression, t, sympy.oo)
        if theirs.is_finite:
            finite += 1
            assert constant(ours) == constant(theirs), expression
        else:
            assert ours == theirs, expression
    assert finite >= 15


def test_the_effort_is_counted(monkeypatch):
    monkeypatch.setattr(gruntz, "STEPS", 30)
    with pytest.raises(Undecided, match="within 30 steps"):
        gruntz.limit(read("t**5*(sinh(1/t) - 1/t - 1/(6*t**3))"), t)
