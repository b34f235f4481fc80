"""A child process that is sent one line at a time, whatever it does in return."""

import os
import selectors
import signal
import subprocess
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress

from convex_profit import limits
from convex_profit.conformance.wire.protocol import Fault, brief
from convex_profit.errors import InputError

_TAIL_BYTES = 4000
_CHUNK_BYTES = 2**16
_POLL_SECONDS = 0.1
_GRACE_SECONDS = 1.0
_REAP_SECONDS = 3.0


class Process:
    """No read or write here blocks, and `close` ends the child and all that it has started."""

    def __init__(
        self, command: Sequence[str], timeout: float, environment: Mapping[str, str] | None = None
    ) -> None:
        if os.name != "posix":
            raise InputError("verify starts programs on Linux and macOS only; use WSL, or vectors")
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(
                command, 0, None, pipe, pipe, pipe, env=environment, start_new_session=True
            )
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(f"cannot start {command[0]!r}: {reason}") from None
        assert self._child.stdin and self._child.stdout and self._child.stderr  # noqa: PT018
        self._pipes = self._child.stdin, self._child.stdout, self._child.stderr
        self._input, self._output, self._errors = (each.fileno() for each in self._pipes)
        self._selector = selectors.DefaultSelector()
        for descriptor in (self._input, self._output, self._errors):
            os.set_blocking(descriptor, False)
        for descriptor in (self._output, self._errors):
            self._selector.register(descriptor, selectors.EVENT_READ)
        self._timeout, self._received, self._tail = timeout, b"", b""

    def exchange(self, line: bytes) -> bytes:
        """Send one line and return the one that comes back, or raise `Fault`."""
        deadline, unsent = time.monotonic() + self._timeout, line + b"\n"
        while unsent or b"\n" not in self._received:
            unsent = self._send(unsent)
            exited = self._child.poll() is not None
            progress = self._receive(0 if exited else _POLL_SECONDS, sending=bool(unsent))
            if len(self._received.removesuffix(b"\n")) > limits.REPLY_BYTES:
                raise Fault("bad reply", f"a reply is past the limit of {limits.REPLY_BYTES} bytes")
            if not unsent and b"\n" in self._received:
                break
            if not progress and (exited or self._output not in self._selector.get_map()):
                raise Fault("crash", self._ending())
            if time.monotonic() > deadline:
                raise Fault("hang", self._silence(bool(unsent)))
        reply, _, extra = self._received.partition(b"\n")
        self._received = b""
        if extra:
            first, then = (brief(each.decode(errors="replace"), 60) for each in (reply, extra))
            problem = f"it printed {first} and then {then}, where one line was due"
            raise Fault("bad reply", f"{problem}; send logs to standard error")
        return reply

    def errors(self) -> str:
        """The end of what it has written to standard error."""
        for _ in range(8):
            self._read(self._errors)
        return self._tail.decode(errors="replace")

    def close(self, gently: bool = False) -> None:
        """End its input, and then its whole process group; `gently` lets it leave first."""
        try:
            self._pipes[0].close()
            deadline = time.monotonic() + _GRACE_SECONDS * gently
            while time.monotonic() < deadline and self._child.poll() is None:
                self._received = b""
                self._receive(0.01)
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._child.pid, signal.SIGKILL)
            self._child.kill()
            # Ctrl-C in `poll` can leave a lock taken, for which a plain `wait` would never return.
            with suppress(subprocess.TimeoutExpired):
                self._child.wait(_REAP_SECONDS)
            self._selector.close()
            for pipe in self._pipes:
                pipe.close()

    def _send(self, data: bytes) -> bytes:
        try:
            return data and data[os.write(self._input, data) :]
        except BlockingIOError:
            return data
        except BrokenPipeError:
            return b""  # What it printed, or how it ended, will say more.

    def _receive(self, seconds: float, sending: bool = False) -> bool:
        """Take in what has arrived, and return whether any of it was output.

        While `sending` a request that is longer than the pipe, room in the pipe ends the wait too.
        """
        before = len(self._received)
        if sending:
            self._selector.register(self._input, selectors.EVENT_WRITE)
        ready = self._selector.select(seconds)
        if sending:
            self._selector.unregister(self._input)
        for key, _ in ready:
            self._read(key.fd)
        return len(self._received) > before

    def _read(self, descriptor: int) -> None:
        if descriptor not in self._selector.get_map():
            return
        with suppress(BlockingIOError):
            chunk = os.read(descriptor, _CHUNK_BYTES)
            if not chunk:
                self._selector.unregister(descriptor)
            elif descriptor == self._output:
                self._received += chunk
            else:
                self._tail = (self._tail + chunk)[-_TAIL_BYTES:]

    def _ending(self) -> str:
        deadline = time.monotonic() + _GRACE_SECONDS
        while (status := self._child.poll()) is None and time.monotonic() < deadline:
            self._receive(0.01)
        if status is None:
            return "it closed its standard output without a reply"
        if status < 0:
            return f"it was ended by signal {-status} ({signal.strsignal(-status)}) without a reply"
        return f"it exited with status {status} without a reply"

    def _silence(self, unread: bool) -> str:
        waited = f"no reply within {self._timeout:g} s"
        if unread:
            return f"{waited}: it does not read its input"
        if self._received:
            return f"{waited}: {brief(self._received.decode(errors='replace'))} has no line end"
        return f"{waited}: is it stuck, or is its output not flushed?"
