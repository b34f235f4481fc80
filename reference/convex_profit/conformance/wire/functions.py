"""A plain function on NumPy arrays as an implementation of `run`."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from types import SimpleNamespace
from typing import Any, cast

import numpy as np

from convex_profit.conformance.wire.case import cost_from_json
from convex_profit.conformance.wire.constraint_data import renamed
from convex_profit.conformance.wire.implementation import (
    ConstraintData,
    CostData,
    Implementation,
    ItemData,
)
from convex_profit.conformance.wire.protocol import CONSTRAINTS, COSTS, brief
from convex_profit.errors import InputError
from convex_profit.model.constraints import Constraint
from convex_profit.model.files import constraint_from_json

_FORMS = {
    **dict.fromkeys(["Q", "b"], COSTS[:1]),
    **dict.fromkeys(["coefficients", "powers"], COSTS[:3]),
}
"""The arrays that can stand for a cost, with the classes of costs that have them."""

_NAMES = ("values", "sizes", "sample_size", "cost", *_FORMS, "feasible", "constraint")
_VARIADIC = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)


def from_function(
    function: Callable[..., Iterable[Any]],
    *,
    costs: Sequence[str] = ("quadratic",),
    constraints: Sequence[str] | None = None,
    tolerance: float = 1e-9,
    inner: str | None = None,
    line_2_factor: float | Fraction = 12,
    max_items: int | None = None,
    max_resources: int | None = None,
) -> Implementation:
    """Return what `verify` takes, for a function that runs Algorithm 5.1 on arrays.

    Parameters
    ----------
    function : callable
        It returns the indices of the accepted items, or a boolean mask. It is given those of these
        that its parameters name: `values` and `sizes`, of shapes (n,) and (n, d), in the order of
        arrival; `sample_size`; `cost`, a `Cost`; `Q` and `b`, with g(z) = z·Qz + b·z;
        `coefficients` and `powers`, with one row for each monomial of g; `feasible`, which tests a
        list of indices; and `constraint`, which is None or has the indices as its ids.
    constraints : sequence of str, optional
        By default every type if the function takes `feasible` or `constraint`, and otherwise none.
    costs, tolerance, inner, line_2_factor, max_items, max_resources
        As in the reply to `hello`. The last two ask for large cases.

    Examples
    --------
    >>> from convex_profit.conformance import verify
    >>> def takes_all(values, sizes, sample_size):
    ...     return range(len(values))
    >>> print(verify(from_function(takes_all)).failures[0].problem)
    it accepts item 'a', which is not worth more than its price at μ = ∞ (lines 2 and 4)
    """
    name = getattr(function, "__name__", type(function).__name__)
    signature = _signature(function, name)
    wanted = [each for each in signature.parameters if each in _NAMES]
    constrained = "feasible" in wanted or "constraint" in wanted
    if constraints is None:
        constraints = CONSTRAINTS if constrained else ["none"]
    if not constrained and set(constraints) & set(CONSTRAINTS[1:]):
        raise InputError(f"{name} declares constraints, so it must take feasible or constraint")
    for each in wanted:
        if beyond := [c for c in COSTS if c in costs and c not in _FORMS.get(each, COSTS)]:
            raise InputError(f"costs of the class {beyond[0]!r} have no {each}: take cost instead")

    def run(
        cost: CostData, constraint: ConstraintData, items: list[ItemData], sample_size: int
    ) -> list[str]:
        given = _arrays(cost, constraint, items) | {"sample_size": sample_size}
        call = signature.bind_partial()
        call.arguments.update({each: given[each] for each in wanted})
        return [items[k]["id"] for k in _indices(function(*call.args, **call.kwargs), len(items))]

    declared = {"costs": costs, "constraints": constraints, "tolerance": tolerance}
    rules = {"inner": inner, "line_2_factor": line_2_factor}
    limits = {"max_items": max_items, "max_resources": max_resources}
    namespace = SimpleNamespace(__name__=name, run=run, **declared, **rules, **limits)
    return cast(Implementation, namespace)


def _signature(function: Callable[..., object], name: str) -> inspect.Signature:
    """Its signature, if each of its arguments can be told by its name."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        problem = "shows no parameters"
    else:
        named = (p for p in signature.parameters.values() if p.kind not in _VARIADIC)
        unknown = [p.name for p in named if p.default is p.empty and p.name not in _NAMES]
        if not unknown and "values" in signature.parameters:
            return signature
        problem = f"takes {unknown[0]!r}" if unknown else "does not take values"
    raise InputError(
        f"{name} {problem}. verify calls a function by the names {', '.join(_NAMES)}, and expects "
        "the indices that Algorithm 5.1 accepts. Rename its parameters, or wrap it, as in: "
        f"def run(values, sizes, Q, b, sample_size): return {name}(...)"
    )


def _arrays(cost: CostData, constraint: ConstraintData, items: list[ItemData]) -> dict[str, Any]:
    n, d, terms = len(items), len(cost["resources"]), cost["monomials"] or []
    allowed = constraint_from_json(
        renamed(constraint, {item["id"]: str(k) for k, item in enumerate(items)})
    )
    coefficients = np.array([term["coefficient"] for term in terms], dtype=float)
    powers = np.array([term["powers"] for term in terms], dtype=float).reshape(-1, d)
    # For a quadratic these are the gradient at 0, and half of the Hessian.
    linear, square = (coefficients * (powers.sum(axis=1) == degree) for degree in (1, 2))
    return {
        "values": np.array([item["value"] for item in items], dtype=float),
        "sizes": np.array([item["size"] for item in items], dtype=float).reshape(n, d),
        "cost": cost_from_json(cost),
        "Q": (powers.T * square @ powers - np.diag(square @ powers)) / 2,
        "b": linear @ powers,
        "coefficients": coefficients,
        "powers": powers,
        "constraint": allowed,
        "feasible": _feasibility(allowed, n),
    }


def _feasibility(constraint: Constraint | None, n: int) -> Callable[[Iterable[Any]], bool]:
    """Return the test of a list of indices.

    Greedy and first fit ask about one list after another, each an item longer than a feasible one.
    So the last feasible list is kept, and only what follows it is tested.
    """
    if constraint is None:
        return lambda chosen: True
    known: list[int] = []
    builder = constraint.builder()

    def feasible(chosen: Iterable[Any]) -> bool:
        nonlocal known, builder
        indices = list(dict.fromkeys(_indices(chosen, n)))
        if indices[: len(known)] != known:
            known, builder = [], constraint.builder()
        for k in indices[len(known) :]:
            if not builder.can_add(str(k)):
                return False
            builder.add(str(k))
            known.append(k)
        return True

    return feasible


def _indices(chosen: object, n: int) -> list[int]:
    listed: list[Any] = list(chosen) if isinstance(chosen, Iterable) else [None]
    if set(map(type, listed)) <= {int, np.intp} and listed and 0 <= min(listed) <= max(listed) < n:
        return list(map(int, listed))  # The usual answer, read quickly.
    if len(listed) == n and all(isinstance(each, bool | np.bool_) for each in listed):
        return [k for k in range(n) if listed[k]]
    if all(
        np.ndim(k) == 0 and not isinstance(k, bool | np.bool_) and k in range(n) for k in listed
    ):
        return [int(k) for k in listed]
    raise InputError(f"expected indices of the {n} items, or a mask of them, not {brief(chosen)}")
