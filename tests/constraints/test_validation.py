"""A definition that is wrong, or does not fit the items, gets one clear line."""

import re
from fractions import Fraction

import pytest

from convex_profit.errors import InputError
from convex_profit.model.constraints import (
    Family,
    Graphic,
    Laminar,
    Linear,
    OracleMatroid,
    Partition,
    Transversal,
    Uniform,
)


@pytest.mark.parametrize(
    ("kind", "definition", "message"),
    [
        (Uniform, -1, "the rank must not be negative"),
        (Uniform, 1.5, "the rank must be a whole number"),
        (Uniform, Fraction(3, 2), "the rank must be a whole number"),
        (Uniform, True, "the rank must be a whole number"),
        (Partition, [(["a"], 1), (["b", "a"], 1)], "item 'a' is in groups[0] and groups[1]"),
        (Partition, [(["a"], -1)], "the capacity of groups[0] must not be negative"),
        (Partition, [("ab", 1)], "groups[0] must be a list, not 'ab'"),
        (Partition, [["a", "b", "c"]], "groups[0] must be a pair"),
        (Partition, [(["a", "a"], 1)], "groups[0] lists item 'a' twice"),
        (Partition, [([1.5], 1)], "groups[0]: an item id must be text or an integer, not 1.5"),
        (Laminar, [(["a", "b"], 1), (["b", "c"], 1)], "groups[0] and groups[1] share item 'b'"),
        (
            Laminar,
            [(["a", "b"], 1), (["a", "b", "c"], 2), (["c", "b"], 1)],
            "groups[0] and groups[2] share item 'b'",
        ),
        (Graphic, {"a": (1, 2, 3)}, "edges['a'] must have 2 ends, but has 3"),
        (Graphic, {"a": (1, None)}, "edges['a']: a name must be text or an integer"),
        (Graphic, [(1, 2)], "edges must map each item id to a list"),
        (Transversal, {"a": "am"}, "slots['a'] must be a list"),
        (Linear, {"a": [1], "b": [1, 2]}, "vectors['b'] has length 2, but vectors['a'] has"),
        (Linear, {"a": ["one"]}, "vectors['a']: "),
        (Family, ["a", "b"], "maximal_sets[0] must be a list"),
        (OracleMatroid, 3, "must be a function"),
    ],
)
def test_a_wrong_definition_is_refused(kind, definition, message):
    with pytest.raises(InputError, match=re.escape(message)):
        kind(definition)


ITEMWISE = [Graphic({"a": (1, 2)}), Transversal({"a": []}), Linear({"a": [1, 0]})]
GROUPED = [Partition([(["a"], 1)]), Laminar([(["a"], 1)]), Family([["a"]])]


@pytest.mark.parametrize("constraint", ITEMWISE + GROUPED)
def test_a_constraint_may_only_mention_items(constraint):
    assert constraint.ids == {"a"}
    constraint.check_items(iter(["a"]))
    with pytest.raises(InputError, match="mentions 'a', which is not an item"):
        constraint.check_items([])


@pytest.mark.parametrize("matroid", ITEMWISE)
def test_a_forgotten_entry_is_not_taken_for_a_loop(matroid):
    with pytest.raises(InputError, match="gives item 'b' no "):
        matroid.check_items(iter(["a", "b"]))
    with pytest.raises(InputError, match="gives item 'b' no "):
        matroid.allows(["b"])


def test_an_item_outside_all_groups_is_free_but_outside_all_sets_is_not():
    for constraint in GROUPED:
        constraint.check_items(["a", "b"])
    assert [constraint.allows(["b"]) for constraint in GROUPED] == [True, True, False]


def test_an_oracle_that_forgets_to_answer_is_reported():
    with pytest.raises(InputError, match="must return True or False, not None"):
        OracleMatroid(lambda ids: None).allows(["a"])
