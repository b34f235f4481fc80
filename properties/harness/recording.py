"""Run a statement on one case, and keep what the scoreboard needs to know about it."""

from hashlib import blake2b
from typing import NamedTuple

from properties.harness.comparison import ratio
from properties.harness.drawing import parameters
from properties.harness.provenance import computed_by, observed
from properties.harness.running import run


class Record(NamedTuple):
    case: str
    """A digest of the arguments, so that equal cases count once."""
    instance: str
    """A digest of the instance. In a statement without items, each case is an input of its own."""
    nontrivial: bool
    tightness: float | None
    """How close the case came to the statement's bound, where 1 is equality."""
    computed_by: str | None
    """Either "spec" or "engine"; None for a case without a cost, which needs neither."""


_records = []


def run_case(function, case, nontrivial, runs=None):
    """Call the statement, and record the case if it passes. Returns whether it was non-trivial."""
    __tracebackhide__ = True
    _confirm_user_input(case)
    run.frame, run.inequalities = None, []
    try:
        with observed() as called:
            function(**{name: case[name] for name in parameters(function)})
    except AssertionError as error:
        error.add_note("\n".join(f"{name}: {text}" for name, text in _described(case).items()))
        raise
    if run.version.kind == "control":
        return True
    if run.frame is None:
        raise SyntaxError(f"{function.__name__} must call requires(..)")
    variables = case | dict(run.frame.f_locals)
    if runs is None:
        ratios = (ratio(*sides) for sides in run.inequalities)
        tightness = max((each for each in ratios if each is not None), default=None)
        outcomes = [(None, _call(nontrivial, variables), tightness)]
    else:
        outcomes = list(_call(runs, variables))
    described = _described(case)
    source = computed_by(called) if "g" in case or called else None
    instance = described.get("name", described.get("instance"))
    for each, counts, tightness in outcomes:
        digest = _digest((described, each))
        inputs = digest if instance is None else _digest(instance)
        _records.append(Record(digest, inputs, bool(counts), tightness, source))
    return any(counts for _, counts, _ in outcomes)


def drain():
    """Hand over the records since the last call, as lists, which xdist can send."""
    drained = [list(each) for each in _records]
    _records.clear()
    return drained


def _call(function, variables):
    return function(*(variables[name] for name in parameters(function)))


def _described(case):
    if "name" in case:
        return {"name": case["name"]}
    given = run.instance
    return {
        k: "your instance" if given is not None and v is given else repr(v) for k, v in case.items()
    }


def _digest(thing):
    return blake2b(repr(thing).encode(), digest_size=8).hexdigest()


def _confirm_user_input(case):
    """No case of our own may pass for one of the user's."""
    other_cost = run.cost is not None and case.get("g") != run.cost
    other_items = (
        run.instance is not None and case.get("instance", run.instance) is not run.instance
    )
    if other_cost or other_items:
        raise RuntimeError("this statement was about to run on an input that is not the one given")
