"""A fault in any part of the engine shows in a comparison with `spec`."""

import inspect
import multiprocessing
import sys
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
    """Answers from before the fault would hide it."""
    for name, module in list(sys.modules.items()):
        for each in vars(module).values() if name.startswith("convex_profit.") else ():
            if isinstance(each, _lru_cache_wrapper):
                each.cache_clear()


def seed_fault(function, old, new):
    function = getattr(function, "func", function)  # a cached property
    source = textwrap.dedent(inspect.getsource(function))
    assert source.count(old) == 1, f"{function.__name__} has changed: seed this fault anew"
    body = source[source.index("def ") :].replace(old, new)
    module = compile(f"from __future__ import annotations\n{body}", "<fault>", "exec")
    (function.__code__,) = (each for each in module.co_consts if inspect.iscode(each))
    forget_results()


def must_be_caught(function, old, new, operation, cases):
    seed_fault(function, old, new)
    with pytest.raises(AssertionError, match="spec has"):  # noqa: PT012
        for case in reversed(cases):
            compared(operation, *case)


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
@pytest.mark.parametrize(
    "fault", [pytest.param(fault, id=f"{part}-{k}") for k, (part, *fault) in enumerate(FAULTS)]
)
def test_the_fault_is_caught(fault, generated):
    # In a process of its own, so that no wrong result can stay in a cache for a later test.
    child = multiprocessing.get_context("fork").Process(
        target=must_be_caught, args=(*fault, generated)
    )
    child.start()
    child.join()
    assert child.exitcode == 0
