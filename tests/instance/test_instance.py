import pickle
from fractions import Fraction as F

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from convex_profit import (
    Cost,
    InputError,
    Instance,
    Item,
    Linear,
    Uniform,
    fractional_profit,
    is_exceptional,
    naive,
    offline,
    picked,
    profit,
    read_instance,
    truncated_profit,
    write_instance,
)
from convex_profit.model.instance import Items

numbers = st.fractions(min_value=0) | st.integers(2**62, 2**63 + 5).map(F)


@given(st.lists(st.tuples(numbers, numbers), max_size=12), st.data())
def test_columns_hold_their_items_exactly(rows, data):
    triples = [(str(i), value, (size,)) for i, (value, size) in enumerate(rows)]
    items = pickle.loads(pickle.dumps(Items.of(triples, 1)))
    mask = np.array([data.draw(st.booleans()) for _ in rows], dtype=bool)
    kept = [triple for triple, keep in zip(triples, mask, strict=True) if keep]
    assert [items[i] for i in range(len(rows))] == triples
    assert list(items.take(mask)) == kept
    assert items.total(mask) == (sum(e[1] for e in kept), (sum(e[2][0] for e in kept),))
    for estimate, (value, _) in zip(items.float_values, rows, strict=True):
        assert abs(F(estimate) - value) <= value / 2**51


def test_feasibility_needs_the_constraint_and_the_capacity():
    items = [("a", 1, [1]), ("b", 1, [2]), ("c", 1, [3]), ("d", 1, [0])]
    instance = Instance("z", items, Uniform(2), capacity=[3])
    a, b, c, d = instance.items
    assert instance.feasible([a, b])
    assert not instance.feasible([a, c])
    assert not instance.feasible([a, b, d])


@pytest.mark.parametrize(
    ("cost", "items", "message"),
    [
        ("z^2", [("a", 1, [-1])], "item 'a': its size in 'z' is negative"),
        ("z^2", [("a", -1, [1])], "item 'a': its value is negative"),
        ("z^2", [("a", 1, [1, 2])], "item 'a': size: expected 1 numbers, got 2"),
        ("z^2", [("a", 1, [1]), ("a", 2, [1])], "the id 'a' is repeated"),
        ("z^2", [("a", "much", [1])], "item 'a': 'much' is not a number"),
        ("z^2", [("a", 1)], "an item is"),
        ("x*y", [], "the cost is not convex"),
    ],
)
def test_bad_input_names_its_place(cost, items, message):
    with pytest.raises(InputError, match=message):
        Instance(cost, items)


def test_a_float_counts_as_the_decimal_that_it_spells():
    """In floats 0.1 * 3 is above 0.3, and the tie would be lost."""
    g, item = Cost("t^2/20"), Item("a", 0.3, (3.0,))
    instance = Instance(g, [item])
    assert picked([item], [0.1]) == [item]
    assert not is_exceptional(Cost("t^2/60"), item)
    assert offline.picked_mask(instance.items, [0.1]).all()
    assert naive.p2(Instance(g, [("a", 1, [3])]), [0.3])
    assert instance.curve().threshold(0.3, [3.0]).prices == (F(1, 10),)
    assert instance.curve().at(F(1, 20)).surplus(0.3, [3.0]) == 0
    assert profit(g, [item]) == F(-3, 20)
    assert fractional_profit(g, [item], {"a": 0.1}) == F(51, 2000)
    assert truncated_profit(g, [item], [0.1]) == F(1, 20)


@pytest.mark.parametrize("others", [[], [("c", 99, [10]), ("d", 99, [12]), ("e", 1, [9])]])
def test_a_cost_need_be_convex_within_the_capacity_only(others, tmp_path):
    instance = Instance("x/(10-x)", [("a", 5, [1]), ("b", 3, [1]), *others], capacity=[9])
    assert naive.opt(instance) == (F(31, 4), tuple(instance.items[:2]))
    write_instance(tmp_path / "a.json", instance)
    assert read_instance(tmp_path / "a.json") == instance
    assert pickle.loads(pickle.dumps(instance)) == eval(repr(instance)) == instance
    for capacity in (None, [10], [11]):
        with pytest.raises(InputError, match="convex"):
            Instance(instance.cost, instance.items, capacity=capacity)


def test_numpy_integers_inside_fractions_do_not_overflow():
    large = F(np.int64(4 * 10**9))
    item = Item("a", large, (large,))
    assert profit("t^2", [item]) == 4 * 10**9 - 16 * 10**18
    assert fractional_profit("0*t", [item], {"a": large}) == 16 * 10**18
    assert picked([item], [large]) == []
    for instance in (
        Instance("t^2", [item], capacity=[large]),
        Instance.from_arrays("t^2", [large], [[large]]),
        Instance.from_table("t^2", {"value": [large], "t": [large]}),
    ):
        assert naive.opt(instance).ids == offline.opt(instance).ids == []
        assert instance.items[0].value ** 2 == 16 * 10**18
    # The determinant is 2^64, which is 0 in 64 bits.
    wide = F(np.int64(2**32))
    assert Linear({"a": [wide, 1], "b": [0, wide]}).allows(["a", "b"])
    assert type(Uniform(wide).rank) is int
