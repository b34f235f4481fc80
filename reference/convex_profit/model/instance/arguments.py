"""A caller's arguments in their normal form, or else an error that says what was expected."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import sympy

from convex_profit.errors import InputError
from convex_profit.model.costs import Cost


def as_cost(cost: object, resources: Sequence[str] | None = None) -> Cost:
    """Return a `Cost`, with its resources in this order if one is given."""
    if isinstance(cost, Cost):
        return cost if resources is None else Cost(cost.text, resources, assume=cost.assume)
    if not isinstance(cost, str | sympy.Basic):
        advice = "; pass its .cost" if hasattr(cost, "cost") else ""
        raise InputError(f"cost: expected a Cost or its text, got {type(cost).__name__}{advice}")
    return Cost(cost, resources)


def entries(items: Any) -> Iterable[Any]:
    """Return what is meant as a list of items, unless it is clearly something else."""
    if type(items) in (list, tuple):
        return items  # type: ignore[no-any-return]
    if isinstance(items, Mapping) or (hasattr(items, "iloc") and items.ndim == 2):
        advice = "; for columns, use Instance.from_table"
    elif hasattr(items, "size") and hasattr(items, "id"):
        advice = "; put it in a list"
    elif hasattr(items, "items") and not callable(items.items):
        advice = "; pass its .items"
    elif isinstance(items, str | bytes) or not isinstance(items, Iterable):
        advice = ""
    else:
        return items
    raise InputError(f"items: expected a list of items, got {type(items).__name__}{advice}")
