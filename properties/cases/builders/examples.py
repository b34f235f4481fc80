"""Short notation for the fixed examples."""

from string import ascii_lowercase

from convex_profit import Instance
from convex_profit.testing.strategies.costs import cost_of

Q = "z^2/2"
E1, E2 = (1, 0), (0, 1)


def on(cost, *items, constraint=None):
    """An instance from (value, size) pairs, named a, b, c, … A size may be a bare number."""
    rows = [
        (id, value, size if isinstance(size, tuple) else [size])
        for id, (value, size) in zip(ascii_lowercase, items, strict=False)
    ]
    return Instance(cost_of(cost), rows, constraint)
