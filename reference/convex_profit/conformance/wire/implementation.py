"""The operations of the wire protocol as methods of a Python object."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, NoReturn, Protocol, SupportsFloat, TypedDict


class _Monomial(TypedDict):
    coefficient: float
    powers: list[float]


class CostData(TypedDict):
    """A cost as it is sent. `monomials` is None where it is no sum of monomials."""

    resources: list[str]
    expression: str
    monomials: list[_Monomial] | None


class ItemData(TypedDict):
    """An item as it is sent."""

    id: str
    value: float
    size: list[float]


ConstraintData = dict[str, Any] | None
"""A constraint as in an instance file, or None."""

_Items = list[ItemData]
_Prices = Iterable[SupportsFloat]


def _not_offered() -> NoReturn:
    raise NotImplementedError


class Implementation(Protocol):
    """What `verify` checks in Python: three attributes, and any of the methods.

    An object offers the operations whose methods it defines; `online` is `start` and `offer`.
    It need not inherit from this class, but then a type checker compares the signatures.
    Arguments are the fields of a request, in this order. An answer may hold floats, Fractions
    and NumPy values. It may also declare `inner`, `line_2_factor`, `max_items` and `max_resources`,
    as a program does in `hello`.

    Examples
    --------
    >>> from convex_profit.conformance import verify
    >>> class Mine(Implementation):
    ...     costs, constraints, tolerance = ["quadratic"], ["none"], 1e-9
    ...
    ...     def picked(self, cost, items, prices, strict):
    ...         charge = {e["id"]: sum(map(lambda p, s: p * s, prices, e["size"])) for e in items}
    ...         return [e["id"] for e in items if e["value"] >= charge[e["id"]]]
    >>> print(verify(Mine()).failures[0].problem)
    item 'a' has v − ⟨λ, s⟩ = 0, so it is not in U°_λ
    """

    costs: Sequence[str]
    constraints: Sequence[str]
    tolerance: float

    def profit(self, cost: CostData, items: _Items) -> SupportsFloat:
        """π of all these items."""
        _not_offered()

    def gradient(self, cost: CostData, load: list[float]) -> _Prices:
        """∇g(load)."""
        _not_offered()

    def conjugate(self, cost: CostData, prices: list[float]) -> SupportsFloat:
        """g*(prices), the supremum over z ≥ 0."""
        _not_offered()

    def curve(self, cost: CostData, level: float) -> _Prices:
        """The λ with every gᵢ*(λᵢ) = level; ∇g(0) at level 0."""
        _not_offered()

    def picked(
        self, cost: CostData, items: _Items, prices: list[float], strict: bool
    ) -> Collection[str]:
        """The ids in U_λ, or in U°_λ if strict."""
        _not_offered()

    def opt(self, cost: CostData, items: _Items, constraint: ConstraintData) -> Collection[str]:
        """The ids of an optimal set."""
        _not_offered()

    def fopt(self, cost: CostData, items: _Items, constraint: ConstraintData) -> SupportsFloat:
        """FOPT."""
        _not_offered()

    def classifier(self, cost: CostData, items: _Items, constraint: ConstraintData) -> _Prices:
        """λ* of Lemma 4.1."""
        _not_offered()

    def offline(self, cost: CostData, items: _Items, constraint: ConstraintData) -> Collection[str]:
        """The ids of the better of Theorem 4.2's two solutions."""
        _not_offered()

    def truncated_profit(self, cost: CostData, items: _Items, prices: list[float]) -> SupportsFloat:
        """π⁺ of Lemma 4.5."""
        _not_offered()

    def separable_cost(self, cost: CostData, load: list[float]) -> SupportsFloat:
        """ḡ(load) of Lemma 6.2."""
        _not_offered()

    def learn(self, cost: CostData, items: _Items, constraint: ConstraintData) -> _Prices | None:
        """μ of Algorithm 5.1 for this sample; None where it is infinite."""
        _not_offered()

    def start(
        self, cost: CostData, constraint: ConstraintData, n: int, seed: int, sample_size: int | None
    ) -> int:
        """Begin a run of Algorithm 5.1, and return the sample size: given, or drawn from `seed`."""
        _not_offered()

    def offer(self, item: ItemData) -> bool:
        """Whether the run accepts its next item."""
        _not_offered()

    def run(
        self, cost: CostData, constraint: ConstraintData, items: _Items, sample_size: int
    ) -> Collection[str]:
        """The ids that Algorithm 5.1 accepts, if the items arrive in this order.

        Its arguments are passed by name. A method `run` without these four is not this operation.
        """
        _not_offered()
