"""Where the cases of a statement come from: they are `generated`, or `listed`.

Both take a function `nontrivial`, which tells whether a case could have refuted the statement.
It is called once the case has passed, and its parameters may name any of the statement's arguments
and local variables.
"""

from collections.abc import Callable
from dataclasses import dataclass

from hypothesis import reject

from properties.harness.drawing import draw_cases, parameters
from properties.harness.recording import run_case
from properties.harness.running import run


@dataclass(frozen=True)
class Cases:
    test: Callable
    """Takes the statement's function, and runs it on each case."""
    draws: dict
    on_user_input: bool
    """Whether the statement also runs on the input of --cost and --instance."""
    has_items: bool
    max_items: int | None = None
    """The largest file of a user that the statement can take."""
    min_items: int = 0
    """A smaller file is left to another part of the statement."""
    marks: tuple = ()


def generated(count, /, *, nontrivial, max_items=None, min_items=0, on_user_input=True, **draws):
    """Cases that Hypothesis draws until `count` were non-trivial. See `draw_cases` for the draws.

    The cost is named `g` and the instance `instance`, since --cost and --instance replace these.
    """

    def test(function):
        __tracebackhide__ = True
        given = {"g": run.cost, "instance": run.instance if "instance" in draws else None}
        plan = draws | run.version.draws | {k: v for k, v in given.items() if v is not None}
        wanted = dict.fromkeys(parameters(function))
        if "instance" in plan:  # An instance that is fixed brings its own cost.
            wanted = {"instance": None} | {name: None for name in wanted if name != "g"}

        def test_case(case):
            __tracebackhide__ = True
            if "instance" in case:
                case["g"] = case["instance"].cost
            counts = run_case(function, case, nontrivial)
            # The user's input, or one case built by hand, may leave no other case to turn to.
            if not counts and run.cost is None and run.version.kind == "stated":
                reject()

        draw_cases(count, plan, wanted, test_case, function.__name__)

    takes_input, has_items = on_user_input and "g" in draws, "instance" in draws
    return Cases(test, draws, takes_input, has_items, max_items, min_items)


def listed(cases, /, *, nontrivial=None, runs=None, on_user_input=False, marks=(), **options):
    """The cases that `cases(**options)` yields, each a dictionary of the statement's arguments.

    A version can replace the options. A case with the key "name" is known by that, and not by the
    repr of its arguments. Where a statement plays several runs on one instance, give `runs` in
    place of `nontrivial`: it yields (run, whether it was non-trivial, its tightness) for each.
    """

    def test(function):
        __tracebackhide__ = True
        for case in cases(**options | run.version.draws):
            run_case(function, case, nontrivial, runs)

    return Cases(test, options, on_user_input, has_items=True, marks=marks)
