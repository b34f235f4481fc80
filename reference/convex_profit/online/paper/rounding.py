"""The two tools of Theorem 6.1's proof: the Lovász extension, and rounding at a fixed load."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from flint import fmpq, fmpq_mat

from convex_profit._engine.exact import Number, dot, rational
from convex_profit.errors import InputError
from convex_profit.model.instance import Item
from convex_profit.online.interface import SetFunction


def lovasz_extension(values: SetFunction, x: Mapping[str, Fraction]) -> Number:
    """Return v̂(x): the mean of v({e : x_e > t}) for t uniform in [0, 1].

    It equals v on sets, and is convex exactly if v is submodular. An id not in `x` is at 0.

    Examples
    --------
    >>> x = {"a": Fraction(1, 2), "b": Fraction(1, 3)}
    >>> print(lovasz_extension(lambda ids: min(len(ids), 1), x))
    1/2
    """
    x = _in_cube(x)
    slopes = _subgradient(values, x)
    return dot(slopes.values(), (x[id] for id in slopes))


def round_at_fixed_load(
    items: Sequence[Item], x: Mapping[str, Fraction], values: SetFunction | None = None
) -> dict[str, Fraction]:
    """Round `x` until at most d entries are fractional. The load stays, and v̂ does not fall.

    No zero entry of `x` is raised. Theorem 6.1 rounds x*/d, whose support is a feasible set, so
    the result is feasible under any down-closed constraint. The paper moves in the whole matroid
    polytope instead, and gets 2d.

    Parameters
    ----------
    items : sequence of Item
    x : mapping from id to a rational in [0, 1]
    values : callable, optional
        A submodular v(ids). By default, the sum of the items' values.

    Returns
    -------
    dict
        The non-zero entries.

    Examples
    --------
    >>> items = [Item(id, Fraction(v), (Fraction(1),)) for id, v in zip("abc", [3, 2, 1])]
    >>> round_at_fixed_load(items, dict.fromkeys("abc", Fraction(1, 2)))
    {'a': Fraction(1, 1), 'c': Fraction(1, 2)}
    """
    by_id = {item.id: item for item in items}
    y = _in_cube(x)
    if unknown := y.keys() - by_id.keys():
        raise InputError(f"x mentions {min(unknown)!r}, which is not an item")
    slopes = {id: by_id[id].value for id in y} if values is None else _subgradient(values, y)
    fractional: list[str] = []
    for id in y:
        fractional = [each for each in [*fractional, id] if 0 < y[each] < 1]
        if len(fractional) <= len(by_id[id].size):
            continue
        # d + 1 sizes are dependent. Move along the dependence, uphill, until an entry is 0 or 1.
        direction = _dependence([by_id[each].size for each in fractional])
        if dot(direction, (slopes[each] for each in fractional)) < 0:
            direction = [-step for step in direction]
        moves = [(each, step) for each, step in zip(fractional, direction, strict=True) if step]
        distance = min(((step > 0) - y[each]) / step for each, step in moves)
        for each, step in moves:
            y[each] += distance * step
    return {id: share for id, share in y.items() if share}


def _in_cube(x: Mapping[str, Fraction]) -> dict[str, Fraction]:
    exact = {id: rational(share) for id, share in x.items()}
    for id, share in exact.items():
        if not 0 <= share <= 1:
            raise InputError(f"x[{id!r}] must lie between 0 and 1, not at {share}")
    return {id: share for id, share in exact.items() if share}


def _subgradient(values: SetFunction, x: Mapping[str, Fraction]) -> dict[str, Number]:
    """Each id's marginal value when ids are added by falling x: a subgradient of v̂ at x."""
    slopes: dict[str, Number] = {}
    before = values(frozenset())
    for id in sorted(x, key=x.__getitem__, reverse=True):
        after = values(frozenset([*slopes, id]))
        slopes[id], before = after - before, after
    return slopes


def _dependence(vectors: Sequence[Sequence[Fraction]]) -> list[Fraction]:
    """Weights, not all zero, that combine these vectors to zero."""
    rows = [[fmpq(a.numerator, a.denominator) for a in row] for row in zip(*vectors, strict=True)]
    kernel, _ = fmpq_mat(rows).numer_denom()[0].nullspace()
    return [Fraction(int(kernel[k, 0])) for k in range(len(vectors))]
