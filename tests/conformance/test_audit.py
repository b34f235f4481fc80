"""An audit passes the log of a right run, and finds the first decision that is not."""

import random
from fractions import Fraction as F

import pytest

from convex_profit import InputError, Instance, Partition, Uniform, naive
from convex_profit.conformance import audit


def random_log(seed, constraint=None):
    """Six sampled items, and thirty of which many pass the filter and some then lose money."""
    draw = random.Random(seed)
    sizes = [[F(draw.randint(0, 99), 50), F(draw.randint(1, 99), 50)] for _ in range(36)]
    values = [sum(s) * F(draw.randint(50, 999 if k < 6 else 3999), 97) for k, s in enumerate(sizes)]
    items = [(f"e{k}", *row) for k, row in enumerate(zip(values, sizes, strict=True))]
    return Instance("x^2 + x*y + 2*y^2 + x", items, constraint)


@pytest.mark.parametrize(
    "constraint", [None, Uniform(4), Partition([([f"e{k}" for k in range(0, 36, 2)], 2)])]
)
@pytest.mark.parametrize("seed", range(2))
def test_any_one_flipped_decision_is_the_first_difference(seed, constraint):
    log = random_log(seed, constraint)
    right = set(naive.run_threshold(log, 6).ids)
    assert 3 < len(right) < 20
    found = audit(log, right, 6, inner="first-fit")
    assert (found.passed, found.first_difference, found.near_ties) == (True, None, [])
    for id in log.items.ids:
        found = audit(log, right ^ {id}, 6, inner="first-fit")
        assert (found.passed, found.first_difference) == (False, id)


def unit_items(*values, constraint=None):
    """Items of size 1 under z², named a, b, c and so on."""
    return Instance(
        "z^2", [(id, v, [1]) for id, v in zip("abcde", values, strict=False)], constraint
    )


def test_a_mistake_comes_with_its_prices_threshold_and_marginal_profit():
    """μ is 2. Beside b, the item c adds 3 to the cost."""
    found = audit(unit_items(2, 5, "5/2"), ["b", "c"], 1)
    mistake = found.mistake
    assert (list(found.prices), mistake.position, mistake.accepted) == ([2], 3, True)
    assert (mistake.threshold, mistake.marginal_profit) == (2, F(-1, 2))
    assert "lowers the profit by 0.5" in mistake.reason


@pytest.mark.parametrize(
    ("values", "accepted", "tie"),
    [
        ((2, "1.999999999999", "2.5"), ["b"], "b"),  # Had b been rejected, c would pay.
        ((2, "2.000000000001", "2.5"), ["c"], "b"),
        ((2, 5, "2.999999999999", 4), ["b", "c"], "c"),
        ((2, 5, 3, 4), ["b", "d"], "c"),
    ],
)
def test_a_near_tie_is_no_mistake_and_the_audit_follows_the_log(values, accepted, tie):
    log = unit_items(*values)
    found = audit(log, accepted, 1)
    assert (found.passed, [each.item.id for each in found.near_ties]) == (True, [tie])
    assert audit(log, accepted, 1, tolerance=0).first_difference == tie
    last = log.items.ids[-1]
    assert audit(log, set(accepted) ^ {last}, 1).first_difference == last


def test_a_small_loss_late_in_a_long_log_is_no_near_tie():
    """The k-th accepted item adds 2k − 1 to the cost. The last loses 1, of a total of 4·10⁸."""
    values = [1, *(2 * k for k in range(1, 20_000)), 2 * 20_000 - 2]
    log = Instance.from_arrays("z^2", values, [[1]] * len(values))
    assert audit(log, log.items.ids[1:], 1).first_difference == "20001"


def test_a_near_tie_in_line_2_allows_either_prices():
    """b earns 1 − 10⁻¹² alone, and FOPT(L) is 12 − 10⁻¹². So μ is a's 7.7, and not b's 10.1."""
    sample = [("a", "15.4", [2]), ("b", "1.009999999999", ["0.1"])]
    log = Instance("z^2", [*sample, ("c", 9, [1]), ("d", 99, [1])])
    exact, other = audit(log, ["c", "d"], 2), audit(log, ["d"], 2)
    assert (exact.passed, exact.near_tie_in_line_2, list(exact.prices)) == (True, False, [F("7.7")])
    assert (other.passed, other.near_tie_in_line_2, other.prices[0] > 10) == (True, True, True)
    assert audit(log, ["d"], 2, tolerance=0).first_difference == "c"
    assert audit(log, [], 2).first_difference == "d"
    assert audit(log, ["d"], 2, line_2_factor=11).first_difference == "c"
    assert audit(log, ["d"], 2, line_2_factor=13, tolerance=0).passed


def test_without_an_inner_algorithm_only_safety_is_checked():
    log = unit_items(2, 5, 9, constraint=Uniform(1))
    found = audit(log, ["c"], 1)
    assert (found.passed, found.safety_only, found.near_ties) == (True, True, [])
    assert audit(log, ["c"], 1, inner="first-fit").first_difference == "b"
    assert audit(log, ["b", "c"], 1).mistake.marginal_profit is None


def test_with_no_sample_only_items_of_size_zero_pass():
    log = Instance("z^2", [("a", 9, [1]), ("b", 1, [0])])
    assert audit(log, ["b"], 0).passed
    assert audit(log, ["a", "b"], 0).mistake.threshold is None


@pytest.mark.parametrize(
    ("ids", "size", "options", "words"),
    [
        (["z"], 1, {}, "no item has this id"),
        ("bc", 1, {}, "a list of the accepted ids"),
        ([False, True, True], 1, {}, "id"),
        ([], 4, {}, "from 0 to 3"),
        ([], -1, {}, "from 0 to 3"),
        ([], 1.5, {}, "from 0 to 3"),
        ([], 1, {"tolerance": 0.5}, "tolerance"),
        ([], 1, {"tolerance": "nan"}, "tolerance"),
        ([], 1, {"inner": "best-fit"}, "inner"),
    ],
)
def test_bad_arguments_are_refused(ids, size, options, words):
    with pytest.raises(InputError, match=words):
        audit(unit_items(2, 5, 9), ids, size, **options)
