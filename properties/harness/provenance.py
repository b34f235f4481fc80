"""Which of the two computed a case: `spec`, or the engine. This is observed, not declared.

While a statement runs, the entry points of both are wrapped, and each call leaves its name. A case
is `spec`'s if `spec` evaluated the cost as its own polynomial, and the statement reached none of
the engine's solvers or online algorithms. Any other case is the engine's.
"""

from contextlib import ExitStack, contextmanager
from functools import partial, wraps
from unittest import mock

from convex_profit import Cost, naive, offline, online, spec
from convex_profit.model.costs import Curve
from convex_profit.naive.adapter import AnyCost

_SPEC, _ENGINE, _HANDED_OVER = "spec", "engine", "handed over to the engine"
_ENTRY_POINTS = {
    _SPEC: [(spec.Polynomial, "__call__"), (spec, "separable_bound")],
    _HANDED_OVER: [(AnyCost, "__init__"), (spec.Undecided, "__init__")],
    _ENGINE: [
        (Cost, "conjugate"),
        *((Curve, name) for name in ("at", "reaching", "threshold")),
        *((offline, name) for name in offline.__all__ if name.islower()),
        (online.Player, "__init__"),
    ],
}
_ADAPTERS = ("classifier", "fopt", "general_position", "learn", "offline_solution", "run_threshold")

_called = [set()]


@contextmanager
def watching():
    """Wrap the entry points, for the time of one test."""
    with ExitStack() as stack:

        def wrap(owner, name, wrapper):
            stack.enter_context(mock.patch.object(owner, name, wrapper(getattr(owner, name))))

        for label, entry_points in _ENTRY_POINTS.items():
            for owner, name in entry_points:
                wrap(owner, name, partial(_leaving, label))
        for name in _ADAPTERS:
            wrap(naive, name, by_spec_if_it_can)
        yield


@contextmanager
def observed():
    """The names that are left inside this block. They do not count for any block around it."""
    _called.append(set())
    try:
        yield _called[-1]
    finally:
        _called.pop()


def computed_by(called):
    return _SPEC if called == {_SPEC} else _ENGINE


def by_spec_if_it_can(adapter):
    """Decorate a function that asks `spec`, and the engine only where `spec` cannot answer.

    `spec` gives bounds on an irrational answer, so an adapter returns the engine's exact number
    once it has checked it against them. Such an answer counts as `spec`'s.
    """

    @wraps(adapter)
    def wrapper(*arguments, **keywords):
        with observed() as called:
            answer = adapter(*arguments, **keywords)
        _called[-1].add(computed_by(called - {_ENGINE}))
        return answer

    return wrapper


def _leaving(label, function):
    @wraps(function)
    def wrapper(*arguments, **keywords):
        _called[-1].add(label)
        return function(*arguments, **keywords)

    return wrapper
