"""The linear matroid: items are rational vectors, and the feasible sets are independent."""

from collections.abc import Mapping, Sequence, Set
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm

from convex_profit._engine.exact import rational
from convex_profit._io.display import literal
from convex_profit._io.vectors import aligned_vectors
from convex_profit.errors import InputError, LimitError
from convex_profit.model.constraints.base import Builder
from convex_profit.model.constraints.matroid import ItemwiseMatroid
from convex_profit.model.constraints.validation import by_id


class Linear(ItemwiseMatroid):
    """Sets of vectors that are linearly independent over the rationals, decided exactly.

    Parameters
    ----------
    vectors : mapping of id to rationals
        One vector for each item, all of one length. A zero vector is a loop: it is in no
        feasible set.

    Examples
    --------
    >>> matroid = Linear({"a": [1, 3], "b": ["1/3", 1], "c": [0, 1]})
    >>> matroid.allows(["a", "b"]), matroid.allows(["a", "c"])
    (False, True)
    """

    _entry = "vector"

    def __init__(
        self, vectors: Mapping[str, Sequence[int | Fraction | Decimal | float | str]]
    ) -> None:
        vectors = aligned_vectors(vectors, "vectors")
        self.vectors = {id: _exact(id, vector) for id, vector in by_id(vectors, "vectors").items()}
        self.ids = frozenset(self.vectors)
        first = next(iter(self.vectors), "")
        self._length = self._rank_bound = len(self.vectors.get(first, ()))
        for (id, vector), given in zip(self.vectors.items(), vectors.values(), strict=True):
            if isinstance(given, Set):
                raise InputError(f"vectors[{id!r}] must be a list: a set has no order")
            if len(vector) != self._length:
                raise InputError(
                    f"vectors[{id!r}] has length {len(vector)}, "
                    f"but vectors[{first!r}] has length {self._length}"
                )
        self._scaled: dict[str, list[int]] = {}

    def _integers(self, id: str) -> list[int]:
        """Return the item's vector, scaled to integers; scaling keeps independence."""
        if id not in self._scaled:
            self._require_entry(id)
            scale = lcm(*(x.denominator for x in self.vectors[id]))
            self._scaled[id] = [x.numerator * (scale // x.denominator) for x in self.vectors[id]]
        return self._scaled[id]

    def builder(self) -> Builder:
        return _Span(self)

    @property
    def _definition(self) -> object:
        return {id: list(map(literal, vector)) for id, vector in self.vectors.items()}


class _Span(Builder):
    """The span of the vectors so far, held as a sparse integer basis of its normals.

    A vector is outside the span exactly when some normal is not orthogonal to it. So the test
    gets cheaper as the span fills up, which is when most vectors are tested.
    """

    def __init__(self, matroid: Linear) -> None:
        super().__init__()
        self._matroid = matroid
        self._normals = [{i: 1} for i in range(matroid._length)]

    def _fits(self, id: str) -> bool:
        vector = self._matroid._integers(id)
        return any(_dot(normal, vector) for normal in self._normals)

    def _insert(self, id: str) -> None:
        vector = self._matroid._integers(id)
        products = [_dot(normal, vector) for normal in self._normals]
        k = next(k for k, product in enumerate(products) if product)
        pivot, pivot_product = self._normals.pop(k), products.pop(k)
        self._normals = [
            _difference(pivot_product, normal, product, pivot) if product else normal
            for normal, product in zip(self._normals, products, strict=True)
        ]


def _dot(normal: dict[int, int], vector: list[int]) -> int:
    return sum([entry * vector[i] for i, entry in normal.items()])


def _difference(a: int, u: dict[int, int], b: int, v: dict[int, int]) -> dict[int, int]:
    """Return a·u - b·v in lowest terms, which keeps entries no larger than the input's minors."""
    entries = {i: a * u.get(i, 0) - b * v.get(i, 0) for i in u.keys() | v.keys()}
    divisor = gcd(*entries.values())
    return {i: entry // divisor for i, entry in entries.items() if entry}


def _exact(
    id: str, vector: Sequence[int | Fraction | Decimal | float | str]
) -> tuple[Fraction, ...]:
    try:
        return tuple(map(rational, vector))
    except (InputError, LimitError) as error:
        raise type(error)(f"vectors[{id!r}]: {error}") from None
