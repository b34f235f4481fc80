"""Small constraints whose rank changes if their definition is misread in one natural way.

Every item is well worth taking, so each operation that reads a constraint feels the change.
"""

from functools import partial
from typing import Any

from convex_profit.conformance.cases.draws import Draw
from convex_profit.conformance.cases.plan import scenario
from convex_profit.conformance.cases.scenarios.arrivals import RUN_OPS, after_a_cheap_sample
from convex_profit.conformance.cases.scenarios.learning import beside_the_target
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.constraint_data import constraint, group


def _lists(**words: str) -> dict[str, list[str]]:
    return {id: list(letters) for id, letters in words.items()}


# fmt: off
_MISREADINGS: list[tuple[str, str, str, Any, str]] = [
    # type, name, ids, definition, the misreading
    ("uniform", "rank-zero", "ab", 0, "a rank of 0 taken for no constraint"),
    ("uniform", "rank-binds", "abc", 2, "a rank off by one"),
    ("uniform", "rank-to-spare", "ab", 3, "sets of exactly the rank required"),
    ("partition", "capacities", "abcde", [group("abc", 2), group("de", 1)],
     "a capacity off by one or always 1, or only one group read"),
    ("partition", "free-items", "abcd", [group("ab", 1)],
     "items in no group forbidden, or pooled as one group"),
    ("partition", "capacity-zero", "abc", [group("a", 0), group("bc", 3)],
     "a capacity of 0 taken for none"),
    ("laminar", "inner-binds", "abcd", [group("abcd", 3), group("abc", 1)],
     "only the outer, or the first, group of an item read"),
    ("laminar", "outer-binds", "abcde", [group("abcd", 2), group("ab", 2), group("cd", 1)],
     "only the inner, or the last, group of an item read"),
    ("laminar", "middle-binds", "abcde", [group("ab", 2), group("abc", 1), group("abcd", 3)],
     "only two levels of groups read, or items in no group forbidden"),
    ("graphic", "self-loop", "abc", _lists(a="pp", b="pq", c="rs"), "a self-loop allowed"),
    ("graphic", "parallel-edges", "abcd", _lists(a="pq", b="qp", c="qr", d="qr"),
     "parallel edges merged, or edges given a direction"),
    ("graphic", "triangle", "abc", _lists(a="pq", b="pr", c="qr"),
     "only directed cycles found, or a union made without its roots"),
    ("graphic", "long-cycle", "abcde", _lists(a="pq", b="rs", c="qs", d="pt", e="tr"),
     "only short cycles found, or roots followed for one step"),
    ("graphic", "cycle-and-edge", "abcd", _lists(a="pq", b="qr", c="rp", d="st"),
     "edges counted against vertices, in place of a search for a cycle"),
    ("graphic", "tree", "abcd", _lists(a="pq", b="rs", c="qr", d="qt"),
     "an edge refused because both its ends are in use"),
    ("transversal", "no-slot", "ab", _lists(a="", b="pq"), "an item with no slot allowed"),
    ("transversal", "reassign", "abcd", _lists(a="pq", b="p", c="s", d="sr"),
     "slots given out greedily, or only an item's first slot read"),
    ("transversal", "any-first-choice", "abcd", _lists(a="pq", b="q", c="rs", d="r"),
     "an item held to the slot that it was given first, by any rule"),
    ("transversal", "long-reassign", "abcd", _lists(a="pq", b="qr", c="rs", d="p"),
     "only one item moved to make room"),
    ("transversal", "crowded-slots", "abcd", _lists(a="pq", b="qp", c="pq", d="rst"),
     "slots counted in total, in place of a matching"),
    ("linear", "zero-vector", "ab", {"a": [0, 0], "b": [0, 2]}, "the zero vector allowed"),
    ("linear", "multiples", "abc", {"a": [1, 2, 0], "b": [-0.5, -1, 0], "c": [0, 0, 3]},
     "distinct vectors, or no more than the dimension, taken for independent"),
    ("linear", "dependent-triple", "abc", {"a": [1, 1, 0], "b": [0, 1, 1], "c": [1, 0, -1]},
     "only pairs tested, or signs dropped"),
    ("linear", "odd-cycle", "abc", {"a": [0, 1, 1], "b": [1, 0, 1], "c": [1, 1, 0]},
     "elimination modulo 2, or with no search for a pivot"),
    ("linear", "fractions", "ab", {"a": [0.5, 0.25, 1], "b": [0.25, 0.5, 1]},
     "entries cut to integers, or only their pattern of zeros read"),
    ("family", "no-matroid", "abcd", [["b", "c", "d"], ["a", "b"]],
     "the union of the sets allowed, or only the last one"),
    ("family", "pairs-only", "abc", [["a", "b"], ["b", "c"], ["a", "c"]],
     "a set allowed because each of its pairs is"),
    ("family", "unlisted-item", "abcd", [["a"], ["b", "c"]],
     "an item in no set taken for free, or only the first set read"),
]
# fmt: on


def _misread(use: str, kind: str, ids: str, definition: Any, draw: Draw) -> Case:
    cost, allowed = draw.cost(), constraint(kind, definition)
    # A case lists its items as the trap does, since some misreadings depend on the order.
    items = draw.valuable_items(cost, ids, most=2 if use == "learn" else 1)
    if use == RUN_OPS:
        # A run meets only the sets along its order, so it takes other orders too.
        order = [items, items[::-1], draw.shuffled(items)][draw.index % 3]
        return after_a_cheap_sample(draw, cost, order, allowed)
    if use == "learn" and definition != 0:
        return beside_the_target(draw, cost, items, allowed, above=draw.index % 2 == 0)
    return draw.case(cost, items, constraint=allowed)


for _kind, _name, _ids, _definition, _misreading in _MISREADINGS:
    for _ops, _count in (("opt fopt classifier offline", 1), ("learn", 2), (RUN_OPS, 3)):
        _builder = partial(_misread, _ops, _kind, _ids, _definition)
        scenario(_ops, _misreading, _count, [_kind], f"{_kind}-{_name}")(_builder)
