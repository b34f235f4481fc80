"""A fault in any part of the engine shows in a comparison with `spec`."""

import gc
import inspect
import textwrap
from functools import _lru_cache_wrapper

import pytest

from convex_profit._engine.conjugates import methods
from convex_profit._engine.maximizing import Search, optimum
from convex_profit.model.costs import axes, curve
from convex_profit.offline import bisection, classifiers, greedy, learning, occupancy
from properties.agreement.by_engine import compared

# The part, its function, the text that is changed, and the operation that should notice.
FAULTS = [
    (
        "conjugate",
        methods._quadratic,
        "dot(excess, load) / 2",
        "dot(prices, load) / 2",
        "conjugate",
    ),
    ("conjugate", methods.solve, "total = total + (", "total = (", "conjugate"),
    (
        "conjugate",
        methods._method,
        "degree(expression) <= 2",
        "degree(expression) <= 3",
        "conjugate",
    ),
    ("curve", curve.CurvePoint.prices, "price + link.shift", "price", "curve"),
    ("curve", curve.Curve.threshold, "+ scale * amount", "+ amount", "classifier"),
    ("curve", axes.Axis.price, "self._load_at(level)", "self._load_at(2 * level)", "curve"),
    (
        "maximizer",
        Search._ask,
        "return found.surplus(certificate.slope) + certificate.offset",
        "return self.lower",
        "fopt",
    ),
    (
        "maximizer",
        optimum.exact_maximum,
        "plausible and is_maximizer(search.tangents, guess.load, ascent)",
        "True",
        "fopt",
    ),
    ("classifier", classifiers.classifier, "return max(", "return min(", "classifier"),
    (
        "classifier",
        classifiers.classifier,
        "exceeds(split.picked,",
        "exceeds(split.open,",
        "classifier",
    ),
    ("classifier", occupancy.Occupancy._heaviest, "-w for w", "Fraction(-1) for w", "classifier"),
    (
        "matroid greedy",
        greedy.Ground.greedy,
        "in order.tolist()",
        "in order[::-1].tolist()",
        "fopt",
    ),
    (
        "matroid greedy",
        greedy.Ground.heaviest,
        "rank - len(forced)",
        "rank + 1 - len(forced)",
        "fopt",
    ),
    ("learning", learning.learn, "times * sample.dimension", "times", "learn"),
    (
        "learning",
        learning.learn,
        "reaches_target(split.picked)",
        "reaches_target(split.open)",
        "learn",
    ),
    (
        "learning",
        bisection.bisect_thresholds,
        "rows[signs < 0], split.picked",
        "rows[signs < 0], above",
        "learn",
    ),
]


def forget_results():
    for each in gc.get_objects():
        if type(each) is _lru_cache_wrapper and each.__module__.startswith("convex_profit"):
            each.cache_clear()


@pytest.fixture
def seed_fault(monkeypatch):
    def seed(function, old, new):
        function = getattr(function, "func", function)  # a cached property
        source = textwrap.dedent(inspect.getsource(function))
        assert source.count(old) == 1, f"{function.__name__} has changed: seed this fault anew"
        body = source[source.index("def ") :].replace(old, new)
        module = compile(f"from __future__ import annotations\n{body}", "<fault>", "exec")
        (code,) = (each for each in module.co_consts if inspect.iscode(each))
        monkeypatch.setattr(function, "__code__", code)
        forget_results()

    yield seed
    forget_results()


@pytest.mark.parametrize(
    ("function", "old", "new", "operation"),
    [pytest.param(*fault, id=f"{part}-{k}") for k, (part, *fault) in enumerate(FAULTS)],
)
def test_the_fault_is_caught(function, old, new, operation, seed_fault, generated):
    seed_fault(function, old, new)
    with pytest.raises(AssertionError, match="spec has"):  # noqa: PT012
        for case in reversed(generated):
            compared(operation, *case)
