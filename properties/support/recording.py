"""How a property reports a case to the scoreboard."""

from hashlib import blake2b

from hypothesis import currently_in_test_context, reject, target

_cases = []


def record(*case, nontrivial, tightness=None):
    """Report a case that has passed. It is a property's last line.

    Parameters
    ----------
    case
        What was drawn. Cases with the same repr count once.
    nontrivial
        Whether the case could have refuted the statement, as the property's docstring defines it.
        A trivial case does not use up the property's budget.
    tightness
        How close the case came to the statement's bound, where 1 is equality. Hypothesis is told
        to push it up. It counts on non-trivial cases only, since most bounds are equalities on
        trivial ones.
    """
    digest = blake2b(repr(case).encode(), digest_size=8).hexdigest()
    _cases.append([digest, bool(nontrivial), tightness if nontrivial else None])
    if currently_in_test_context():
        if not nontrivial:
            reject()
        if tightness is not None:
            target(tightness)


def drain():
    """Hand over the [digest, nontrivial, tightness] of each case since the last call."""
    drained = list(_cases)
    _cases.clear()
    return drained
