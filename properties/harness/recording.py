"""How a property reports a case to the scoreboard."""

from hashlib import blake2b

from hypothesis import currently_in_test_context, reject

from convex_profit import Instance
from properties.support.running import run

_cases = []


def record(subject, *rest, nontrivial, tightness=None):
    """Report a case that has passed. It is a property's last line.

    Parameters
    ----------
    subject, rest
        What was drawn; cases with the same repr count once. The subject is the instance, or what
        holds it as `.instance`, and then all its cases are one of the row's `instances`. In a
        statement without items it is the cost.
    nontrivial
        Whether the case could have refuted the statement, as the property's docstring defines it.
        A trivial case does not use up the property's budget.
    tightness
        How close the case came to the statement's bound, where 1 is equality. Most bounds are
        equalities on trivial cases, so these count only where a row has no others.
    """
    instance = getattr(subject, "instance", subject)
    if run.cost is not None:
        _confirm_yours(instance)
    if run.version.kind != "control":
        name = "yours" if instance is run.instance else repr(subject)
        case = _digest((name, rest))
        source = _digest(name) if isinstance(instance, Instance) else case
        _cases.append([case, source, bool(nontrivial), tightness])
    # The user's input, or one case built by hand, may leave no other case to turn to.
    has_others = run.cost is None and run.version.kind == "stated"
    if not nontrivial and has_others and currently_in_test_context():
        reject()


def drain():
    """Hand over [case, instance, nontrivial, tightness] for each case since the last call."""
    drained = list(_cases)
    _cases.clear()
    return drained


def _digest(thing):
    return blake2b(repr(thing).encode(), digest_size=8).hexdigest()


def _confirm_yours(subject):
    """No case of our own may pass for one of the user's."""
    if isinstance(subject, Instance) and run.instance is not None:
        theirs = subject is run.instance
    else:
        theirs = getattr(subject, "cost", subject) == run.cost
    if not theirs:
        raise RuntimeError("this property ran on an input that is not the one given")
