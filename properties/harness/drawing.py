"""`for_all`: Hypothesis's `given`, with draws that can be replaced by name."""

from functools import wraps
from inspect import isfunction, signature

from hypothesis import Phase, given, note, seed, settings
from hypothesis import strategies as st

from properties.support import profiles
from properties.support.running import run

_PATIENCE = 20
"""A control may take this many times the cases of its property. It stops at its refutation."""


def for_all(count, /, **draws):
    """Decorate a property: run it until `count` cases were non-trivial, more in a deep run.

    Each draw is a strategy, a value, or a function from other draws to one of these, as in
    ``g=costs(), x=lambda g: loads(g.dimension)``. The body takes the ones that it needs. The cost
    is named `g` and the instance `instance`, since --cost and --instance replace these two.
    """

    def decorate(body):
        parameters = signature(body).parameters

        @wraps(body)
        def test(**arguments):
            __tracebackhide__ = True
            plan = draws | {name: arguments.pop(name) for name in draws if name in arguments}
            theirs = {"g": run.cost, "instance": run.instance}
            plan |= {name: value for name, value in theirs.items() if value is not None}

            def case(data):
                __tracebackhide__ = True
                drawn = {"data": data}
                wanted = [name for name in parameters if name in draws]
                body(**arguments, **{name: _draw(name, plan, drawn) for name in wanted})

            seeded = seed(f"{profiles.seed()} {body.__name__} {run.version.name}")
            seeded(_settings(count)(given(st.data())(case)))()

        rest = [each for name, each in parameters.items() if name not in draws]
        test.__signature__ = signature(body).replace(parameters=rest)
        test.draws = draws
        return test

    return decorate


def _draw(name, plan, drawn):
    if name not in drawn:
        source = plan[name]
        if isfunction(source):
            needed = [k for k, p in signature(source).parameters.items() if p.default is p.empty]
            source = source(**{each: _draw(each, plan, drawn) for each in needed})
        if isinstance(source, st.SearchStrategy):
            source = drawn["data"].draw(source, label=name)
        elif source is not run.instance:
            note(f"{name}: {source!r}")
        drawn[name] = source
    return drawn[name]


def _settings(count):
    ordinary = profiles.cases(count)
    # Shrinking could turn a failure on the user's input into a case that cannot be decided.
    hasty = settings(ordinary, phases=[Phase.generate], report_multiple_bugs=False)
    if run.version.kind == "control":
        return settings(hasty, max_examples=_PATIENCE * count)
    return ordinary if run.cost is None else hasty
