"""Asking an implementation, whether it is a command, a named Python object or an object in hand."""

import json
import os
import sys
from collections.abc import Callable, Sequence
from typing import TypeAlias

from convex_profit.conformance.wire.case import Case, whole_number
from convex_profit.conformance.wire.declaration import Declaration, read_declaration
from convex_profit.conformance.wire.implementation import Implementation
from convex_profit.conformance.wire.objects import answer_line, as_implementation
from convex_profit.conformance.wire.operations import REQUESTS
from convex_profit.conformance.wire.process import Process
from convex_profit.conformance.wire.protocol import Fault, Json, brief
from convex_profit.errors import ConvexProfitError, InputError
from convex_profit.model.files import loads

Target: TypeAlias = Sequence[str] | str | Implementation | Callable[..., object]
"""A command as a list of words, the text ``module:object``, or an object, class or function."""


class Connection:
    """A conversation with one implementation. After `reset` the next one starts it anew."""

    def __init__(self, target: Target, timeout: float) -> None:
        if not 0 < timeout < 1e6:
            raise InputError(f"the timeout must be a positive number of seconds, not {timeout}")
        self._timeout, self._target = timeout, target
        self._command: list[str] | None = None
        self._environment: dict[str, str] | None = None
        if isinstance(target, str):
            self._command, self._environment = _hosted(target)
        elif isinstance(target, list | tuple):
            if not target:
                raise InputError("the command to verify is empty")
            self._command = [os.fspath(word) for word in target]
        self._process: Process | None = None
        self._object: object = None
        self._started, self._trace = False, ""
        self.reply: Json | None = None
        """The last answer, or as much of one as there was."""

    def hello(self) -> Declaration:
        """Start the implementation anew, and return what it declares."""
        self.reset()
        if self._command is not None:
            self._process = Process(self._command, self._timeout, self._environment)
        else:
            self._object = as_implementation(self._target)
        self._started = True
        reply = self._ask({"op": "hello"})
        if isinstance(self._target, str) and "refused" in reply:  # Our host found nothing to run.
            raise InputError(reply["refused"])
        return read_declaration(reply)

    def answer(self, case: Case) -> Json:
        """The reply to a case. That of a run is ``{"sample_size": k, "accepted": [ids]}``."""
        if not self._started:
            self.hello()
        first, *offers = case.requests()
        reply = self._ask(first)
        if case.op != "online":
            return reply
        try:
            size = whole_number(reply, "sample_size")
        except InputError as error:
            raise Fault("bad reply", str(error)) from None
        accepted = []
        for offer in offers:
            accept = self._ask(offer)["accept"]
            if not isinstance(accept, bool):
                raise Fault("bad reply", f"accept must be true or false, not {brief(accept)}")
            accepted += [offer["item"]["id"]] * accept
        self.reply = {"sample_size": size, "accepted": accepted}
        return self.reply

    def errors(self) -> str:
        """The end of its standard error, and the trace that came with an `error`."""
        return (self._process.errors() if self._process else "") + self._trace

    def reset(self, gently: bool = False) -> None:
        """Stop the implementation and all that it has started."""
        process, self._process, self._started = self._process, None, False
        if process is not None:
            process.close(gently)

    def _ask(self, request: Json) -> Json:
        self.reply, self._trace = None, ""
        line = json.dumps(request).encode()
        if self._process is not None:
            received = self._process.exchange(line)
        else:
            received = answer_line(self._object, line).encode()
        quoted = brief(received.decode(errors="replace"))
        try:
            reply = loads(received)
        except ConvexProfitError as error:
            hint = "" if received.lstrip()[:1] == b"{" else "; send logs to standard error"
            raise Fault("bad reply", f"it printed {quoted} ({error}){hint}") from None
        if not isinstance(reply, dict):
            raise Fault("bad reply", f"it printed {quoted}, which is not a JSON object")
        self._trace = str(reply.pop("trace", ""))[-4000:]
        self.reply = reply
        if reply.get("error") is not None:
            raise Fault("error", f"it reports an error: {str(reply['error'])[:300]}")
        if request["op"] != "hello" and REQUESTS[request["op"]].reply not in reply:
            raise Fault("bad reply", f"{quoted} has no {REQUESTS[request['op']].reply!r}")
        return reply


def _hosted(name: str) -> tuple[list[str], dict[str, str]]:
    """The command and environment of a child that imports as we do, and from the current folder."""
    path = [os.getcwd(), *filter(None, sys.path)]
    command = [sys.executable, "-m", "convex_profit.conformance.wire.host", name]
    return command, os.environ | {"PYTHONPATH": os.pathsep.join(path)}
