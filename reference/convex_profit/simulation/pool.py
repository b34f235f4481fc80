"""A pool of local processes that can be stopped in the middle of its tasks."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

T = TypeVar("T")

# A worker holds this whenever it may be sending a result.
_between_tasks = threading.Lock()
_GRACE_SECONDS = 5


def usable_cores() -> int:
    """Return how many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_executor(workers: int) -> Iterator[Executor]:
    """Give a pool of processes that never outlives its block.

    The workers stop in the middle of a task after an error or Ctrl-C, and if this process dies.
    """
    stopped, stop = multiprocessing.Pipe(duplex=False)
    pool = _Pool(workers, initializer=_watch, initargs=(stopped,))
    with stopped, stop, pool:
        try:
            with sigint_blocked():
                for _ in range(workers):
                    pool.submit(int)  # Workers are started on demand.
            yield pool
        except BaseException:
            stop.send(None)
            raise


class _Pool(ProcessPoolExecutor):
    def submit(self, function: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        return super().submit(_stoppable, function, *args, **kwargs)


def _stoppable(function: Callable[..., T], /, *args: Any, **kwargs: Any) -> T:
    _between_tasks.release()
    try:
        return function(*args, **kwargs)
    finally:
        _between_tasks.acquire()


@contextmanager
def sigint_blocked() -> Iterator[None]:
    """Keep Ctrl-C from the threads and processes started here, from their first instruction."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _watch(stopped: "Connection") -> None:
    """In a worker: leave Ctrl-C to the parent, and exit when it says so or is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def exit_when_told() -> None:
        if parent.sentinel not in wait([stopped, parent.sentinel]):
            # The parent would wait for ever for the rest of a half-sent result.
            _between_tasks.acquire(timeout=_GRACE_SECONDS)
        os._exit(1)

    _between_tasks.acquire()
    threading.Thread(target=exit_when_told, daemon=True).start()
