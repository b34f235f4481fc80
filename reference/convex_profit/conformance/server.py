"""The reference itself as an implementation.

It answers from `offline` and `online`, while the verifier judges small cases by `naive`: verifying
it compares the fast code with the slow.
"""

import json
from fractions import Fraction
from typing import Any, BinaryIO

from convex_profit import limits
from convex_profit._engine.exact import Number, bounds
from convex_profit.conformance.reference import FirstFit, compute
from convex_profit.conformance.wire.case import (
    case_from_requests,
    cost_from_json,
    field,
    whole_number,
)
from convex_profit.conformance.wire.declaration import Rules, read_rules
from convex_profit.conformance.wire.operations import OPS, REQUESTS
from convex_profit.conformance.wire.protocol import CONSTRAINTS, COSTS, VERSION, Json
from convex_profit.errors import ConvexProfitError, InputError, LimitError
from convex_profit.model.constraints import Matroid
from convex_profit.model.files import (
    constraint_from_json,
    item_from_json,
    loads,
    rational_text,
    rational_to_json,
)
from convex_profit.online import (
    FeldmanZenklusen,
    Player,
    Seeded,
    Setting,
    Singla,
    Threshold,
)

_BITS = 100


def serve(
    requests: BinaryIO,
    replies: BinaryIO,
    *,
    inner: str | None = None,
    line_2_factor: float | Fraction | str = 12,
) -> None:
    """Answer each line of `requests` by the wire protocol, until it ends.

    A rational answer is exact. An irrational one is a "p/q" within a relative 1e-30 of it.
    A request that cannot be answered gets an `error`, and the next one is read.
    It declares the `inner` and `line_2_factor` that it is given, and follows them. With no `inner`,
    `online` has a secretary algorithm under a matroid. `run` has no seed, and uses first fit.

    Examples
    --------
    >>> import io
    >>> cost = '{"resources": ["z"], "expression": "z^2/3"}'
    >>> request = f'{{"op": "gradient", "cost": {cost}, "load": [1]}}'
    >>> serve(io.BytesIO(request.encode()), replies := io.BytesIO())
    >>> print(replies.getvalue().decode(), end="")
    {"prices": ["2/3"]}
    """
    server = _Server(read_rules(inner, line_2_factor))
    while line := requests.readline(limits.FILE_BYTES + 1):
        try:
            if len(line.removesuffix(b"\n")) > limits.FILE_BYTES:
                raise LimitError(f"a request is past the limit of {limits.FILE_BYTES} bytes")
            reply = server.answer(loads(line))
        except (ConvexProfitError, ArithmeticError) as error:
            reply = {"error": str(error)}
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()


class _Server:
    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._player: Player | None = None

    def answer(self, request: Any) -> Json:
        match op := field(request, "op"):
            case "hello":
                declared = {"ops": OPS, "costs": COSTS, "constraints": CONSTRAINTS, "tolerance": 0}
                declared |= self._rules.declared()
                return {"protocol": VERSION, "name": "convex-profit", **declared}
            case "start":
                return {"sample_size": self._start(request)}
            case "offer":
                if self._player is None:
                    raise InputError("an offer needs a start before it")
                item = item_from_json(field(request, "item"), self._player.setting.cost.dimension)
                return {"accept": bool(self._player.offer(item))}
            case "online":
                raise InputError("the requests of online are start and offer")
        case = case_from_requests([request])
        answer = compute(case, self._rules.line_2_factor)
        return {REQUESTS[op].reply: _to_json(answer, REQUESTS[op].reply)}

    def _start(self, request: Json) -> int:
        self._player = None
        constraint = constraint_from_json(request.get("constraint"))
        n, seed = whole_number(request, "n"), whole_number(request, "seed")
        if n > limits.ITEMS:
            raise LimitError(f"{n} items are past the limit of {limits.ITEMS}")
        if seed < 0:
            raise InputError("seed: must not be negative")
        given = None if request.get("sample_size") is None else whole_number(request, "sample_size")
        secretary = isinstance(constraint, Matroid) and not self._rules.first_fit
        inner = FeldmanZenklusen(Singla()) if secretary else FirstFit()
        setting = Setting(cost_from_json(field(request, "cost")), n, constraint)
        algorithm = Threshold(given, inner, self._rules.line_2_factor)
        self._player = player = algorithm.start(setting, Seeded(seed))
        return player.sample_size


def _to_json(answer: Any, reply: str) -> Any:
    if reply == "items" or answer is None:
        return answer
    return _number(answer) if reply == "value" else list(map(_number, answer))


def _number(number: Number | float) -> int | float | str:
    if isinstance(number, float):
        return str(number)
    lower, upper = bounds(number, _BITS + 1)
    if lower == upper:
        return rational_to_json(lower)
    # A short rational that was not recognized as one is the simplest in its enclosure.
    short = Fraction(lower + upper, 2).limit_denominator(2 ** (_BITS // 3))
    return rational_text(short if lower <= short <= upper else lower)
