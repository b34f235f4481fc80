"""The axiom check against the axioms as printed, and the limits of enumeration."""

from itertools import islice

import pytest

from convex_profit import limits
from convex_profit.errors import LimitError
from convex_profit.model.constraints import (
    Family,
    OracleMatroid,
    Uniform,
    check_matroid,
    feasible_sets,
)
from tests.constraints.definitions import subsets


def all_families(ids):
    return [set(sets) for sets in subsets([frozenset(chosen) for chosen in subsets(ids)])]


def down_closed_families(ids):
    if not ids:
        return [set(), {frozenset()}]
    smaller = down_closed_families(ids[1:])
    return [
        without | {chosen | {ids[0]} for chosen in with_first}
        for without in smaller
        for with_first in smaller
        if with_first <= without
    ]


def is_confirmed_matroid(sets, ids):
    """Return the verdict, having checked its witness, or else the axioms themselves."""
    failure = check_matroid(OracleMatroid(sets.__contains__), ids)
    if failure is None:
        assert frozenset() in sets
        assert all(a - {id} in sets for a in sets for id in a)
        assert all(
            any(a | {id} in sets for id in b - a) for a in sets for b in sets if len(a) < len(b)
        )
    elif failure.axiom == "empty":
        assert frozenset() not in sets
    else:
        small, large = map(frozenset, failure.witness)
        assert large in sets
        if failure.axiom == "down-closed":
            assert small < large
            assert small not in sets
        else:
            assert small in sets
            assert len(small) < len(large)
            assert not any(small | {id} in sets for id in large - small)
    return failure is None


def test_every_family_on_three_items():
    assert sum(is_confirmed_matroid(sets, list("abc")) for sets in all_families("abc")) == 16


def test_every_down_closed_family_on_five_items():
    # There are 7,581 such families, and 406 matroids on five labelled elements.
    families = down_closed_families("abcde")
    assert len(families) == 7_581
    assert sum(is_confirmed_matroid(sets, list("abcde")) for sets in families) == 406


def test_a_failure_reads_as_a_sentence():
    assert str(check_matroid(Family([["a", "b"], ["c"]]), ["a", "b", "c"])) == (
        "{'c'} and {'a', 'b'} are feasible, but no item of the second extends the first"
    )


def names(n):
    return [str(i) for i in range(n)]


def test_no_constraint_allows_every_set():
    assert list(feasible_sets(None, ["a", "b", "c"])) == subsets("abc")
    assert check_matroid(None, ["a"]) is None


def test_enumeration_stops_exactly_at_its_limit(monkeypatch):
    monkeypatch.setattr(limits, "ENUMERATED_SETS", 16)
    assert len(list(feasible_sets(None, names(4)))) == 16
    assert len(list(feasible_sets(Uniform(1), names(15)))) == 16
    for constraint, n in [(None, 5), (Uniform(1), 16)]:
        with pytest.raises(LimitError, match="limit is 16 feasible sets"):
            list(feasible_sets(constraint, names(n)))
    with pytest.raises(LimitError, match="limit is 16 sets"):
        check_matroid(Uniform(1), names(5))


def test_enumeration_also_counts_the_sets_that_it_rejects(monkeypatch):
    monkeypatch.setattr(limits, "ENUMERATED_SETS", 1_000)
    sets = feasible_sets(Uniform(1), names(900))
    assert len(list(islice(sets, 901))) == 901
    with pytest.raises(LimitError):
        next(sets)
