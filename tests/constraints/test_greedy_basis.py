"""The greedy basis that is kept up to date, against greedy run afresh after every change."""

import random

import pytest

from convex_profit import Family, Graphic, InputError, Laminar, OracleMatroid
from convex_profit.model.constraints.greedy_basis import greedy_basis
from tests.online.cases import MATROIDS, matroid


def constraint_of(kind, ids, rng):
    if kind == "family":
        return Family([rng.sample(ids, rng.randint(0, 8)) for _ in range(6)])
    if kind == "oracle":
        return OracleMatroid(matroid("graphic", ids, rng).allows)
    if kind == "sparse graph":
        return Graphic({id: (rng.randrange(20), rng.randrange(20)) for id in ids})
    if kind == "three levels":
        groups = [ids[:4], ids[4:9], ids[:12], ids[12:17], ids[:22], ids[24:27]]
        return Laminar([(group, rng.randint(0, len(group) // 2)) for group in groups])
    return matroid(kind, ids, rng)


def greedy(constraint, entries):
    taken = []
    for _, id in sorted(entries):
        if constraint.allows([*taken, id]):
            taken.append(id)
    return set(taken)


@pytest.mark.parametrize("kind", [*MATROIDS, "family", "oracle", "sparse graph", "three levels"])
def test_a_toggle_reports_exactly_what_changes(kind):
    swaps = 0
    for seed in range(8):
        rng, ids = random.Random(seed), [f"e{k}" for k in range(30)]
        constraint = constraint_of(kind, ids, rng)
        entries = [(rng.randint(1, 12), id) for id in ids]
        kept, present, before = greedy_basis(constraint), set(), set()
        for entry in rng.choices(entries, k=120):
            present ^= {entry}
            after = greedy(constraint, present)
            assert sorted(kept.toggle(entry)) == sorted(before ^ after)
            swaps += len(before ^ after) > 1
            before = after
    assert swaps >= 30


def test_an_item_without_an_edge_is_named():
    with pytest.raises(InputError, match="'b' no edge"):
        greedy_basis(Graphic({"a": (1, 2)})).toggle((0, "b"))
