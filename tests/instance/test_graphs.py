"""Graphs as NetworkX has them, and the forests that the fast greedy keeps."""

import json
import random

import networkx as nx
import numpy as np

from convex_profit import Graphic, Instance, Transversal, read_instance, write_instance
from convex_profit.offline.greedy import Ground


def test_tuples_are_vertices_in_python_and_in_json(tmp_path):
    grid = nx.grid_2d_graph(3, 4)
    edges = {str(k): edge for k, edge in enumerate(grid.edges)}
    instance = Instance("x^2", [(id, 1, [1]) for id in edges], Graphic(edges))
    assert instance.constraint.rank_of(edges) == len(grid) - 1
    write_instance(path := tmp_path / "grid.json", instance)
    assert read_instance(path) == instance
    document = json.loads(path.read_text())
    path.write_text(json.dumps(document | {"constraint": {"type": "graphic", "edges": edges}}))
    assert read_instance(path) == instance


def test_two_vertices_are_one_only_if_python_holds_them_equal():
    vertices = [(0, 1), (np.int64(0), 1.0), (1, 0), ("0", "1"), ("0, 1",), ((0,), 1), (0, 0.5), ()]
    vertices += [frozenset({0, 1}), frozenset({1.0, 0}), 1, 1.0, (1,), 2**60 + 1, 2**60]
    for u in vertices:
        for v in vertices:
            assert Graphic({"a": (u, v)}).allows(["a"]) == (len({u, v}) == 2)
            assert Transversal({"a": [u], "b": [v]}).allows(["a", "b"]) == (len({u, v}) == 2)


def test_the_forest_on_arrays_is_that_of_union_find():
    rng = random.Random(0)
    for vertices in (1, 2, 10, 60, 200, 1_000):
        edges = {str(k): (rng.randrange(vertices), rng.randrange(vertices)) for k in range(300)}
        graph = Graphic(edges)
        order = rng.sample(range(300), 250)
        kept = Ground(Instance("x^2", [(id, 1, [1]) for id in edges], graph)).greedy(
            np.array(order)
        )
        assert list(map(str, kept)) == graph.greedy(map(str, order))
