"""Answering requests with the methods of a Python object."""

import inspect
import json
import numbers
import traceback
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from convex_profit.conformance.wire.implementation import Implementation
from convex_profit.conformance.wire.operations import OPS, REQUESTS
from convex_profit.conformance.wire.protocol import VERSION, Json
from convex_profit.errors import InputError

_DECLARED = ("costs", "constraints", "tolerance")
_LIMITS = ("max_items", "max_resources")


def as_implementation(target: Any) -> object:
    """Return the object that answers for a class, a function on arrays, or such an object."""
    found = target() if isinstance(target, type) else target
    missing = [name for name in _DECLARED if not hasattr(found, name)]
    if not missing:
        return found
    if callable(found) and len(missing) == len(_DECLARED):
        from convex_profit.conformance.wire.functions import from_function  # It loads SymPy.

        limits: Json = {name: getattr(found, name, None) for name in _LIMITS}
        return from_function(found, **limits)
    raise InputError(
        f"{_name(found)} has no attribute {missing[0]!r}: verify takes a function on arrays, or an "
        "object with costs, constraints, tolerance and a method for each operation that it offers"
    )


def answer_line(implementation: object, line: str | bytes) -> str:
    """Return an object's reply to one request. An exception becomes an `error` with its trace."""
    request = json.loads(line)
    op = request["op"]
    try:
        if op == "hello":
            return json.dumps(_hello(implementation), default=_plain)
        method, fields = (
            getattr(implementation, op),
            {k: request[k] for k in REQUESTS[op].arguments},
        )
        result = method(**fields) if op == "run" else method(*fields.values())
        return json.dumps({REQUESTS[op].reply: result}, default=_plain)
    except Exception as error:
        return error_line(error)


def error_line(error: BaseException) -> str:
    below = error.__traceback__ and error.__traceback__.tb_next
    trace = "".join(traceback.format_exception(type(error), error, below, limit=-8))
    return json.dumps({"error": f"{type(error).__name__}: {error}"[:1000], "trace": trace[-4000:]})


def _hello(implementation: Any) -> Json:
    # `run` and `inner` are everyday names, which an object may use for something of its own.
    inner = getattr(implementation, "inner", None)
    return {
        "protocol": VERSION,
        "name": _name(implementation),
        "ops": [op for op in OPS if _defines(implementation, "start" if op == "online" else op)],
        **{name: getattr(implementation, name) for name in _DECLARED},
        "inner": inner if isinstance(inner, str) else None,
        **{name: getattr(implementation, name, None) for name in ("line_2_factor", *_LIMITS)},
    }


def _defines(implementation: object, name: str) -> bool:
    method = getattr(implementation, name, None)
    if not callable(method) or getattr(method, "__func__", 0) is vars(Implementation)[name]:
        return False
    try:
        return name != "run" or set(REQUESTS[name].arguments) <= set(
            inspect.signature(method).parameters
        )
    except ValueError:  # Compiled code may have no signature.
        return False


def _name(implementation: object) -> str:
    return str(getattr(implementation, "__name__", type(implementation).__name__))


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, numbers.Rational):
        return str(Fraction(value))
    return list(value) if isinstance(value, Iterable) else float(value)
