"""`offline` gives the answers of `naive`, also for costs and constraints that `spec` lacks."""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from convex_profit import Instance, naive, offline
from convex_profit.model.constraints import Matroid, OracleMatroid
from convex_profit.model.instance import (
    Item,
    fractional_profit,
    is_exceptional,
    picked,
    profit,
)
from convex_profit.testing import convex_costs, costs, instances, loads
from convex_profit.testing.strategies.numbers import levels
from properties.harness import cases, enclosed


@st.composite
def varied(draw, cost, capacity=False):
    """Instances that also reach a user's oracle, a capacity, and numbers too long for int64."""
    instance = draw(instances(cost, max_items=7))
    items, constraint, room = list(instance.items), instance.constraint, None
    if isinstance(constraint, Matroid) and draw(st.integers(0, 4)) == 4:
        constraint = OracleMatroid(constraint.allows)
    if draw(st.integers(0, 4)) == 4:
        id, value, size = items[-1]
        items[-1] = Item(id, value + Fraction(1, 10**20), size)
    if capacity and draw(st.booleans()):
        room = draw(loads(instance.dimension))
    return Instance(instance.cost, items, constraint, room)


ANY = varied(convex_costs(), capacity=True)
WITH_CURVE = varied(costs())


@cases(60)
@given(ANY)
def test_opt(instance):
    best = offline.opt(instance)
    assert instance.feasible(best.items)
    assert profit(instance.cost, best.items) == best.profit == naive.opt(instance).profit


@cases(60)
@given(ANY)
def test_fopt(instance):
    fast, slow = offline.fopt(instance), naive.fopt(instance)
    assert enclosed(fast.profit) == slow.profit
    assert enclosed(fast.profit) >= naive.opt(instance).profit

    earned = fractional_profit(instance.cost, instance.items, fast.x)
    assert enclosed(earned) >= slow.profit * (1 - Fraction(1, 10**11))
    assert all(0 < share <= 1 for share in fast.x.values())
    parts = [e._replace(size=[fast.x.get(e.id, 0) * a for a in e.size]) for e in instance.items]
    assert instance.fits(parts)
    if isinstance(instance.constraint, Matroid):
        # Edmonds: x is in the polytope if no set holds more of it than the set's rank.
        for subset in naive.feasible_subsets(
            Instance(instance.cost, instance.items), instance.items
        ):
            ids = [item.id for item in subset]
            assert sum(fast.x.get(id, 0) for id in ids) <= instance.constraint.rank_of(ids)


@cases(60)
@given(WITH_CURVE)
def test_classifier(instance):
    assert offline.classifier(instance) == naive.classifier(instance)


@cases(40)
@given(WITH_CURVE)
def test_offline_solution(instance):
    fast, prices = offline.offline_solution(instance), naive.classifier(instance)
    assert fast.profit == naive.offline_solution(instance, prices).profit
    assert profit(instance.cost, fast.items) == fast.profit
    assert instance.feasible(fast.items)
    assert picked(fast.items, prices, strict=len(fast.items) > 1) == list(fast.items)


@cases(40)
@given(WITH_CURVE)
def test_learn(sample):
    assert offline.learn(sample) == naive.learn(sample)


@cases(40)
@given(WITH_CURVE, levels, st.booleans())
def test_picked_mask(instance, level, strict):
    curve, first = instance.curve(), instance.items[0]
    for point in (curve.at(level), curve.threshold(first.value, first.size) or curve.origin):
        mask = offline.picked_mask(instance.items, point, strict)
        assert list(instance.items.take(mask)) == picked(instance.items, point, strict)


@cases(60)
@given(WITH_CURVE)
def test_assumptions(instance):
    cost, report = instance.cost, offline.assumptions(instance)
    singles = [profit(cost, [e]) for e in instance.items if instance.feasible([e])]
    share = naive.opt(instance).profit / (10**4 * instance.dimension)
    exceptional = [item.id for item in instance.items if is_exceptional(cost, item)]
    holds = (naive.general_position(instance), not exceptional, all(x <= share for x in singles))
    assert [clause.status for clause in report] == ["met" if x else "unmet" for x in holds]

    assert report.no_exceptional_items.items == len(exceptional)
    assert report.no_exceptional_items.witness == tuple(exceptional[:1])
    if pair := [item for item in instance.items if item.id in report.general_position.witness]:
        assert not naive.general_position(instance.restricted(pair))


def test_a_tie_at_prices_without_a_closed_form_is_decided():
    instance = Instance("x^12 + y^(5/2)", [("a", 3, [1, 1]), ("b", "3/2", ["1/2", "1/2"])])
    prices = naive.classifier(instance)
    assert prices == offline.classifier(instance)
    assert naive.p1_prime(instance, prices)
    assert naive.p2_prime(instance, prices)
    assert naive.x_lin(instance, prices) == ()
    assert naive.offline_solution(instance).ids == ["b"]
