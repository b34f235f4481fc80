"""Hypothesis's `given`, with named draws that can depend on each other and be replaced."""

from functools import cache, wraps
from inspect import Signature, isfunction, signature

from hypothesis import Phase, given, seed, settings
from hypothesis import strategies as st

from properties.harness import profiles
from properties.harness.running import run

_PATIENCE = 20
"""A control may take this many times the cases of its statement. It stops at its refutation."""


def draw_cases(count, draws, wanted, test, name):
    """Call `test` with a dictionary of the `wanted` draws, `count` times or more in a deep run.

    Each draw is a strategy, a value, or a function from other draws to one of these, as in
    ``g=costs(), x=lambda g: loads(g.dimension)``. The name is part of the seed.
    """
    __tracebackhide__ = True

    def case(data):
        __tracebackhide__ = True
        drawn = {}
        test({each: _draw(each, draws, drawn, data) for each in wanted})

    seeded = seed(f"{profiles.seed()} {name} {run.version.name}")
    seeded(_settings(count)(given(st.data())(case)))()


def for_all(count, /, *, examples=(), **draws):
    """Decorate a plain test that takes such draws. Each of `examples` fixes some of them."""

    def decorate(body):
        @wraps(body)
        def test():
            __tracebackhide__ = True
            for fixed in [{}, *examples]:
                wanted = parameters(body)
                draw_cases(count, draws | fixed, wanted, lambda case: body(**case), body.__name__)

        test.__signature__ = Signature()
        return test

    return decorate


@cache
def parameters(function):
    """The names of the arguments that a function must be given."""
    return [name for name, p in signature(function).parameters.items() if p.default is p.empty]


def _draw(name, draws, drawn, data):
    if name not in drawn:
        source = draws[name]
        if isfunction(source):
            source = source(
                **{each: _draw(each, draws, drawn, data) for each in parameters(source)}
            )
        if isinstance(source, st.SearchStrategy):
            source = data.draw(source, label=name)
        drawn[name] = source
    return drawn[name]


def _settings(count):
    ordinary = profiles.cases(count)
    # Shrinking could turn a failure on the user's input into a case that cannot be decided.
    unshrunk = settings(ordinary, phases=[Phase.generate], report_multiple_bugs=False)
    if run.version.kind == "control":
        return settings(unshrunk, max_examples=_PATIENCE * count)
    return ordinary if run.cost is None else unshrunk
