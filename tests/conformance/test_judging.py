"""Answers are judged by the paper, and not by our own ways of breaking ties."""

from fractions import Fraction as F

import pytest

from convex_profit import Cost, Item
from convex_profit.conformance.judges.judging import expect
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.declaration import Rules
from convex_profit.conformance.wire.protocol import Fault

TOLERANCE = F(1, 10**6)


def case(op, *values, **fields):
    """Items of size 1 under z², named a, b, c."""
    items = tuple(Item(id, F(value), (F(1),)) for id, value in zip("abc", values, strict=False))
    return Case(op, Cost("z^2"), items, **fields)


def is_right(case, tolerance=TOLERANCE, **answer):
    try:
        expect(case, tolerance).judge(answer)
    except Fault:
        return False
    return True


def test_every_optimal_set_is_right():
    """Each item earns 2 alone, and so do both together."""
    answers = [[], ["a"], ["b"], ["b", "a"]]
    assert [is_right(case("opt", 3, 3), items=ids) for ids in answers] == [False, True, True, True]


def test_a_set_within_the_tolerance_of_the_optimum_is_right():
    close = case("opt", 2, 2 + F(1, 2**12))
    assert is_right(close, F(1, 1000), items=["a"])
    assert not is_right(close, F(0), items=["a"])


@pytest.mark.parametrize(
    ("value", "error", "right"),
    [(1001, "1/1000", True), (1001, "1/999", False), (1, "1e-6", True), (1, "2e-6", False)],
)
def test_the_tolerance_is_relative_above_one_and_absolute_below(value, error, right):
    assert is_right(case("profit", value), value=value - 1 + F(error)) == right


def test_either_decision_is_right_at_a_marginal_profit_of_zero():
    """μ is 2, and c adds 3 to both the value and the cost of b."""
    run = case("online", 2, 5, 3, sample_size=1)
    assert is_right(run, sample_size=1, accepted=["b"])
    assert is_right(run, sample_size=1, accepted=["b", "c"])
    assert not is_right(run, F(0), sample_size=1, accepted=["b"])
    assert not is_right(run, sample_size=1, accepted=["c"])
    assert not is_right(run, sample_size=1, accepted=["a", "b"])


FIRST_FIT = Rules("first-fit")
ONE = {"type": "uniform", "rank": 1}


def right_runs(run, rules):
    return [answer["items"] for answer in expect(run, TOLERANCE, rules).every()]


def test_first_fit_leaves_one_right_run():
    """μ is 2, and both b and c pass it."""
    run = case("run", 2, 5, 9, constraint=ONE, sample_size=1)
    assert right_runs(run, Rules()) == [["b"], ["c"], []]
    assert right_runs(run, FIRST_FIT) == [["b"]]


def test_a_losing_item_leaves_its_room_to_the_next():
    """μ is 1/2, so b passes the filter, but it costs 1."""
    run = case("run", "1/2", "3/4", 2, constraint=ONE, sample_size=1)
    assert right_runs(run, FIRST_FIT) == [["c"]]


@pytest.mark.parametrize(("factor", "mu"), [(12, 16), (8, 8)])
def test_the_factor_of_line_2_moves_mu(factor, mu):
    """b alone earns 1.49, which is between a twelfth and an eighth of FOPT(L) = 13.1."""
    items = (Item("a", F(16), (F(2),)), Item("b", F(3, 2), (F(3, 32),)))
    sample = Case("learn", Cost("z^2"), items)
    assert expect(sample, TOLERANCE, Rules(None, F(factor))).example() == {"prices": [mu]}


@pytest.mark.parametrize(
    ("items", "words"),
    [(["b", "b"], "twice"), ([1], "not the id"), ("b", "must be a list"), (["a"], "in the sample")],
)
def test_what_a_run_may_not_answer(items, words):
    with pytest.raises(Fault, match=words):
        expect(case("run", 2, 5, sample_size=1), TOLERANCE).judge({"items": items})


@pytest.mark.parametrize(
    ("prices", "tolerance", "words"),
    [
        (
            ["0.333333", "66.6667"],
            F(1, 10**9),
            "right to about 6 digits, which looks like rounding",
        ),
        ([1 / 3, 200 / 3], F(0), "rounding: a tolerance of 0 allows none"),
        (["0.333", "66.7"], F(1, 10**9), None),
        (["0.333333", 33], F(1, 10**9), None),
    ],
)
def test_rounding_is_named_only_if_it_explains_every_number(prices, tolerance, words):
    gradient = Case("gradient", Cost("x^2/6 + 100*y^2/3"), load=(F(1), F(1)))
    with pytest.raises(Fault) as caught:
        expect(gradient, tolerance).judge({"prices": prices})
    assert words in str(caught.value) if words else "rounding" not in str(caught.value)


@pytest.mark.parametrize("op", ["online", "run"])
def test_what_is_expected_is_the_references_own_answer(op):
    """b has no value, so it fails the filter. Accepting it is within the tolerance, though."""
    items = (Item("a", F(1), (F(0),)), Item("b", F(0), (F(0),)))
    expected = expect(Case(op, Cost("z^2"), items, sample_size=0), TOLERANCE).example()
    assert expected == ({"items": ["a"]} if op == "run" else {"sample_size": 0, "accepted": ["a"]})


def test_what_is_expected_uses_the_sample_size_that_was_drawn():
    expected = expect(case("online", 9, 2, 10), TOLERANCE).example({"sample_size": 2})
    assert expected == {"sample_size": 2, "accepted": ["c"]}
