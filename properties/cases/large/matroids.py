"""Large matroids that bind on the densest items, which are all that Algorithm 5.1 lets through."""

from convex_profit import Graphic, Laminar, Linear, Partition, Transversal, Uniform

_BLOCK = 8
"""Half of a block comes after the sample, and that is still twice what a block may hold."""


def binding_matroid(kind, dense, others, rng):
    """A matroid that allows at most about two of eight `dense` ids in a row, and all others.

    A uniform one can leave nothing free. Its rank is the number of the others.
    """
    blocks = [dense[k : k + _BLOCK] for k in range(0, len(dense), _BLOCK)]
    return _BUILDERS[kind](blocks, others, rng)


def _partition(blocks, others, rng):
    return Partition([(block, 2) for block in blocks])


def _laminar(blocks, others, rng):
    halves = [half for block in blocks for half in (block[::2], block[1::2]) if half]
    pairs = [first + second for first, second in zip(blocks[::2], blocks[1::2], strict=False)]
    return Laminar([*((half, 1) for half in halves), *((pair, 3) for pair in pairs)])


def _graphic(blocks, others, rng):
    """A chain of triangles with parallel edges."""
    edges = {id: (0, id) for id in others}
    for k, block in enumerate(blocks):
        edges |= {id: (2 * k + rng.permutation(3)[:2]).tolist() for id in block}
    return Graphic(edges)


def _transversal(blocks, others, rng):
    """Neighbouring blocks share a slot."""
    slots = {id: [id] for id in others}
    for k, block in enumerate(blocks):
        slots |= {id: (2 * k + rng.permutation(3)[: rng.integers(1, 3)]).tolist() for id in block}
    return Transversal(slots)


def _linear(blocks, others, rng):
    """Each two blocks lie in a plane of their own."""
    blocks = [[id for block in blocks[k : k + 2] for id in block] for k in range(0, len(blocks), 2)]
    length = 2 * len(blocks) + len(others)

    def vector(start, *entries):
        return [*[0] * start, *entries, *[0] * (length - start - len(entries))]

    vectors = {id: vector(2 * len(blocks) + k, 1) for k, id in enumerate(others)}
    for k, block in enumerate(blocks):
        vectors |= {id: vector(2 * k, 1, int(rng.integers(-2, 3))) for id in block}
    return Linear(vectors)


_BUILDERS = {
    "none": lambda blocks, others, rng: None,
    "uniform": lambda blocks, others, rng: Uniform(len(others)),
    "partition": _partition,
    "laminar": _laminar,
    "graphic": _graphic,
    "transversal": _transversal,
    "linear": _linear,
}
