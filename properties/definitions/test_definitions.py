"""The slow reference computes the paper's definitions, which are written out again here.

The statements are tested against that reference, and most are inequalities with room to spare. So
a slip in a definition could pass them all. These tests belong to no row of the scoreboard.
"""

from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from convex_profit import (
    AssumptionError,
    InputError,
    Instance,
    Item,
    fractional_profit,
    is_exceptional,
    load,
    naive,
    picked,
    profit,
    surplus,
)
from convex_profit.model.instance import value
from convex_profit.testing import QUADRATIC, costs, instances, loads, subsets
from convex_profit.testing.strategies.costs import cost_of
from convex_profit.testing.strategies.numbers import grid, shares
from properties.cases.builders.examples import Q, on
from properties.harness import cases
from properties.harness.sets import family, times

# Every number is then rational.
RATIONAL = instances(costs(QUADRATIC), max_items=5)


def charge(prices, size):
    return sum(price * amount for price, amount in zip(prices, size, strict=True))


def slopes(instance, items):
    """∇g(s(A))."""
    return instance.cost.gradient(load(items, instance.dimension))


@st.composite
def priced(draw):
    """An instance, and prices at or near the slopes of one of its sets, so that ties are common."""
    instance = draw(RATIONAL)
    near = slopes(instance, draw(subsets(instance.items)))
    return instance, [slope * draw(grid("1 1 1 1/2 2")) for slope in near]


@cases(40)
@given(RATIONAL, st.data())
def test_profit(instance, data):
    """π(x) = ⟨v, x⟩ − g(Sx), and a set is its own 0–1 vector."""
    g, chosen = instance.cost, data.draw(subsets(instance.items))
    x = {e.id: data.draw(shares) for e in chosen}
    used = [sum(x[e.id] * e.size[i] for e in chosen) for i in range(g.dimension)]

    assert fractional_profit(g, instance.items, x) == sum(x[e.id] * e.value for e in chosen) - g(
        used
    )
    assert profit(g, chosen) == fractional_profit(g, instance.items, dict.fromkeys(x, 1))
    # Not int, which a division would turn into a float.
    assert {type(each) for each in (value(chosen), *load(chosen, g.dimension))} == {Fraction}


@cases(60)
@given(RATIONAL)
def test_definition_2_1_exceptional_items(instance):
    """The best fraction θ of the item lies strictly between 0 and 1."""
    g = instance.cost
    for e in instance.items:
        # The profit of θ is the parabola aθ − bθ².
        one, two = (theta * e.value - g(times(theta, e.size)) for theta in (1, 2))
        b = one - two / 2
        a = one + b
        assert is_exceptional(g, e) == (b > 0 and 0 < a / (2 * b) < 1)


@cases(60)
@given(priced())
def test_definition_3_2_picked_items(case):
    """U_λ has the items with v ≥ ⟨λ, s⟩, and U°_λ those with v > ⟨λ, s⟩."""
    items, prices = case[0].items, case[1]

    assert [surplus(e, prices) for e in items] == [e.value - charge(prices, e.size) for e in items]
    assert picked(items, prices) == [e for e in items if e.value >= charge(prices, e.size)]
    assert picked(items, prices, True) == [e for e in items if e.value > charge(prices, e.size)]


@cases(40)
@given(RATIONAL, st.data())
def test_opt(instance, data):
    """OPT is earned by a smallest one of the best sets that are feasible and fit."""
    g, room = instance.cost, data.draw(st.none() | loads(instance.dimension))
    sets = family(instance, instance.items)
    if room is not None:
        sets = [x for x in sets if all(map(Fraction.__le__, load(x, g.dimension), room))]
    best = naive.opt(Instance(g, instance.items, instance.constraint, room))

    assert best.items in sets
    assert best.profit == profit(g, best.items) == max(profit(g, x) for x in sets)
    assert len(best.items) == min(len(x) for x in sets if profit(g, x) == best.profit)


def test_opt_leaves_out_an_item_that_adds_nothing():
    assert naive.opt(on("z^2", (3, 1), (3, 1))).ids == ["a"]


@cases(60)
@given(RATIONAL)
def test_fopt(instance):
    """x earns FOPT, and at the prices ∇g(Sx) it has exactly the surplus of the best feasible set.

    By convexity, no point of conv(F) then earns more.
    """
    g, items, (fopt, x) = instance.cost, instance.items, naive.fopt(instance)
    used = [sum(x.get(e.id, 0) * e.size[i] for e in items) for i in range(g.dimension)]
    spare = {e.id: surplus(e, g.gradient(used)) for e in items}

    assert fopt == fractional_profit(g, items, x)
    assert all(type(share) is Fraction and 0 < share <= 1 for share in x.values())
    best = max(sum(spare[e.id] for e in each) for each in family(instance, items))
    assert sum(x[id] * spare[id] for id in x) == best


def assert_finding(found, holds, witnesses):
    """The verdict is right, and it names one of these (set, resource) pairs if there are any."""
    assert bool(found) is holds
    named = [(x, (i,)) for x, i in witnesses] or [((), ())]
    assert (found.items, found.resources) in named


@cases(100)
@given(priced())
def test_p1_and_p2(case):
    """(P1): ∇g(occ_λ) ≤ λ. (P2): some coordinate has equality."""
    instance, prices = case
    x = tuple(picked(instance.items, prices))
    over = [(x, i) for i, slope in enumerate(slopes(instance, x)) if slope > prices[i]]
    equal = [(x, i) for i, slope in enumerate(slopes(instance, x)) if slope == prices[i]]

    assert_finding(naive.p1(instance, prices), not over, over)
    assert_finding(naive.p2(instance, prices), bool(equal), equal)


@cases(100)
@given(priced())
def test_p1_prime_and_p2_prime(case):
    """(P1′): no feasible set of open items has a slope over λ. (P2′): a picked one reaches λ."""
    instance, prices = case
    opened, closed = (family(instance, picked(instance.items, prices, s)) for s in (True, False))
    over = [(x, i) for x in opened for i, a in enumerate(slopes(instance, x)) if a > prices[i]]
    reach = [(x, i) for x in closed for i, a in enumerate(slopes(instance, x)) if a >= prices[i]]

    assert_finding(naive.p1_prime(instance, prices), not over, over)
    assert_finding(naive.p2_prime(instance, prices), bool(reach), reach)


@cases(40)
@given(st.lists(grid("1 1 1 2 0"), min_size=3, max_size=3))
def test_p3(at):
    """All gᵢ*(λᵢ) are equal. These prices put resource i at the level at[i]²."""
    prices = [2 * at[0], 4 * at[1], 1 + 2 * at[2]]
    found = naive.p3(cost_of("x^2 + 4*y^2 + z^2 + z + x*y"), prices)

    assert bool(found) is (len(set(at)) == 1)
    assert found or len({at[i] for i in found.resources}) == 2


@cases(60)
@given(st.lists(st.tuples(grid("2 1 0 3 4"), st.tuples(*[grid("1 0 0 2")] * 2)), max_size=4))
def test_general_position(rows):
    """No two items tie at one point of the curve, which for this cost is (1 + t, t) for t ≥ 0."""
    instance = on("x^2 + y^2 + x", *rows)
    crossings = [(e.value - e.size[0]) / sum(e.size) for e in instance.items if any(e.size)]
    points = [(1 + t, t) for t in (0, *crossings) if t >= 0]
    ties = [
        pair
        for pair in combinations(instance.items, 2)
        if any(all(e.value == charge(point, e.size) for e in pair) for point in points)
    ]
    found = naive.general_position(instance)

    assert bool(found) is (not ties)
    assert found.items in (ties or [()])


@cases(80)
@given(priced())
def test_the_solutions_of_theorem_4_2(case):
    """x^lin, x^occ, and the better of the best open set and the best single picked item."""
    instance, prices = case
    g, better = instance.cost, naive.offline_solution(instance, prices)
    opened, closed = (family(instance, picked(instance.items, prices, s)) for s in (True, False))
    spare = {x: sum(surplus(e, prices) for e in x) for x in opened}
    occupying = [x for x in closed if any(map(Fraction.__ge__, slopes(instance, x), prices))]
    candidates = opened + [x for x in closed if len(x) == 1]

    assert spare[naive.x_lin(instance, prices)] == max(spare.values())
    if occupying:
        assert naive.x_occ(instance, prices) in [
            x for x in occupying if len(x) == len(occupying[0])
        ]
    assert better.items in candidates
    assert better.profit == profit(g, better.items) == max(profit(g, x) for x in candidates)


def test_x_occ_needs_p2_prime():
    with pytest.raises(AssumptionError) as refusal:
        naive.x_occ(on(Q, (1, 1)), [Fraction(2)])
    assert str(refusal.value) == "(P2′) fails at these prices, so there is no x^occ"


@pytest.mark.parametrize(
    "use",
    [
        lambda pair: naive.p1(on(Q), pair),
        lambda pair: naive.p3(on(Q).cost, pair),
        lambda pair: surplus(Item("a", 1, [1]), pair),
        lambda pair: load([Item("a", 1, pair)], 1),
    ],
)
def test_a_vector_of_another_dimension_gets_no_verdict(use):
    with pytest.raises(InputError, match="expected 1 numbers, got 2"):
        use([1, 1])
