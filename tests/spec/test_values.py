"""Answers of `spec` that were worked out on paper, and the edges of its arithmetic."""

from fractions import Fraction as F
from math import inf

import pytest

from convex_profit import Cost, Instance, Uniform, bounds, naive, offline, online, spec
from convex_profit.online.referee.enumeration import outcomes
from convex_profit.spec.offline import picked, threshold
from convex_profit.spec.online import secretary
from convex_profit.spec.reals import between

SQUARE = spec.Polynomial({(2,): 1})


def items_of(*pairs):
    return [spec.Item(id, value, size) for id, (value, size) in zip("abcdefg", pairs, strict=False)]


def test_an_irrational_answer_has_tight_bounds():
    # The maximum of z − z³ is 2/√27.
    found = spec.conjugate(spec.Polynomial({(3,): 1}), [1])
    assert found.lower**2 < F(4, 27) < found.upper**2
    assert found.upper - found.lower < found.lower / 10**29


def test_a_linear_resource_is_free_or_boundless():
    g = spec.Polynomial({(2, 0): 1, (0, 1): 3})
    assert [spec.conjugate(g, (2, price)) for price in (0, 3, F(301, 100))] == [1, 1, inf]
    with pytest.raises(ValueError, match="strictly convex"):
        spec.curve(g, 1)


@pytest.mark.parametrize("scale", [F(1, 10**150), 10**150])
def test_the_scale_of_the_numbers_does_not_matter(scale):
    items = items_of((3 * scale, [1]), (F(5, 2) * scale, [1]))
    g = spec.Polynomial({(2,): scale})
    assert spec.fopt(g, items) == F(33, 16) * scale
    assert spec.classifier(g, items) == (F(5, 2) * scale,)


@pytest.mark.parametrize(
    ("terms", "tied"),
    [
        ({(2, 0, 0): 1, (0, 3, 0): 1, (0, 0, 2): 2}, (14, [2, 0, 2])),
        ({(2, 0, 0): 1, (0, 2, 0): 1, (0, 0, 3): 1}, (7, [0, 1, 1])),
        ({(3, 0, 0): 1, (0, 3, 0): 8, (0, 0, 2): 1}, (7, [0, F(1, 2), 1])),
    ],
)
def test_a_tie_at_irrational_prices_is_exact(terms, tied):
    value, size = tied
    items = items_of((7, [1, 0, 1]), tied, (value + F(1, 10**20), size))
    prices = threshold(spec.Polynomial(terms), items[0])
    assert (picked(items, prices), picked(items, prices, strict=True)) == (items, items[2:])


def test_rational_prices_on_a_bent_curve_are_recognized():
    g = spec.Polynomial({(2, 0): 1, (0, 3): 1})
    assert threshold(g, spec.Item("a", 1, [1, 0])) == (1, F(3, 4))


def test_what_cannot_be_settled_is_not_guessed():
    with pytest.raises(spec.Undecided):
        assert between(F(1), F(2)) < between(F(1), F(3))


def test_naive_settles_a_tie_that_is_too_close_for_spec():
    items = [("a", 7, [1, 1]), ("b", 30, [2, 2])]
    prices = offline.classifier(Instance("x^2 + y^3", items))
    close = bounds(prices[0] + 2 * prices[1], 300)[0]
    items.append(("c", close, [1, 2]))
    with pytest.raises(spec.Undecided):
        spec.classifier(spec.Polynomial({(2, 0): 1, (0, 3): 1}), [spec.Item(*e) for e in items])
    instance = Instance("x^2 + y^3", items)
    assert naive.classifier(instance) == offline.classifier(instance)


def test_line_2_is_met_by_equality():
    # Alone, a earns 1. With b it earns 12.
    a, b = spec.Item("a", F(101, 100), [F(1, 10)]), spec.Item("b", F(271, 20), [F(3, 2)])
    assert spec.fopt(SQUARE, [a, b]) == 12
    assert spec.learn(SQUARE, [a, b]) == (F(101, 10),)
    assert spec.learn(SQUARE, [a, b._replace(value=b.value + F(1, 10**30))]) < (10,)


def test_first_fit_under_a_constraint():
    listed = [("a", 3, [1]), ("b", 9, [1]), ("c", 3, [1]), ("d", 4, [1]), ("e", 20, [1])]
    assert naive.run_threshold(Instance("z^2", listed), 1).ids == ["b", "d", "e"]
    assert naive.run_threshold(Instance("z^2", listed, Uniform(2)), 1).ids == ["b", "d"]


def test_the_secretary_waits_for_a_profit():
    items = items_of((1, [1]), (1, [1]), (6, [1]))
    assert secretary(SQUARE, items) == items[2:]


def test_the_reduction_is_the_engines():
    def separable(g, items, feasible):
        return spec.algorithm_5_1(g, items, 1, feasible)

    class Claimed:
        start = online.Threshold(sample_size=1).start

        def guarantee(self, setting):
            return online.Guarantee(F(7), "a claim")

    g, cost = spec.Polynomial({(2, 0): 1, (1, 1): 1, (0, 2): 1}), Cost("x^2 + x*y + y^2")
    items = items_of((4, [1, 0]), (5, [1, 0]), (6, [1, 0]), (20, [0, 1]))
    instance, algorithm = Instance(cost, items), online.Reduction(Claimed())
    slow = {
        "".join(e.id for e in taken): chance
        for taken, chance in outcomes(lambda s: spec.reduction(g, items, separable, F(7), s.coin))
    }
    runs = outcomes(lambda source: online.play(algorithm, instance, source, shuffle=False))
    fast = {"".join(run.accepted.ids): chance for run, chance in runs}
    assert slow.keys() == fast.keys() == {"b", "bcd"}
    assert all(abs(slow[ids] - fast[ids]) < F(1, 2**32) for ids in slow)


def test_the_zero_cost_is_its_own_separable_bound():
    assert spec.separable_bound(spec.Polynomial({(1, 0): 0}))([3, 4]) == 0


def test_the_reduction_passes_on_the_constraint():
    items = items_of((10, [1]), (10, [1]))
    taken = spec.reduction(SQUARE, items, spec.opt, F(1), lambda p: True, lambda ids: len(ids) < 2)
    assert taken == items[:1]


@pytest.mark.parametrize("value", [0.1, "1"])
def test_a_bad_number_is_refused(value):
    with pytest.raises(TypeError, match="ints or Fractions"):
        spec.Item("a", value, (1,))


def test_a_size_must_have_every_resource_and_no_more():
    with pytest.raises(ValueError, match="longer"):
        spec.profit(SQUARE, items_of((5, [1, 100])))
