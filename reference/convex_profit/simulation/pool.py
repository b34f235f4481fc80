"""A pool of local processes that can be stopped in the middle of its tasks."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait
from multiprocessing.context import BaseContext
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
    Unlike the standard pool, loky's does not run the user's script again in each worker, and it
    can send a function that was defined at the prompt.
    """
    from joblib.externals.loky import ProcessPoolExecutor

    class Pool(ProcessPoolExecutor):  # type: ignore[misc]
        def submit(self, function: Callable[..., T], /, *args: Any, **kwargs: Any) -> Any:
            return super().submit(_stoppable, function, *args, **kwargs)

    stopped, stop = multiprocessing.Pipe(duplex=False)
    pool = Pool(workers, context=_fork_if_usual(), initializer=_watch, initargs=(stopped,))
    with stopped, stop, pool:
        try:
            with sigint_blocked():
                pool.submit(int)  # The first task starts the workers.
            yield pool
        except BaseException:
            stop.send(None)  # loky's own `kill_workers` can fail while tasks are waiting.
            raise


def _fork_if_usual() -> BaseContext | None:
    """Fork is quickest, but safe only where it is the process's own choice. None is loky's way."""
    chosen = multiprocessing.get_start_method(allow_none=True)
    if (chosen or multiprocessing.get_all_start_methods()[0]) == "fork":
        return multiprocessing.get_context("fork")
    start_resource_tracker()
    return None


def start_resource_tracker() -> None:
    """Start this helper process now. Started inside `sigint_blocked`, it would lift the block."""
    multiprocessing.get_context("spawn").Lock()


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
    # A forked worker holds both ends of the pipe, so only the sentinel shows the parent's death.
    sentinel = getattr(multiprocessing.parent_process(), "sentinel", None)

    def exit_when_told() -> None:
        if stopped in wait([stopped] if sentinel is None else [stopped, sentinel]):
            # The parent would wait for ever for the rest of a half-sent result.
            _between_tasks.acquire(timeout=_GRACE_SECONDS)
        os._exit(1)

    _between_tasks.acquire()
    threading.Thread(target=exit_when_told, daemon=True).start()
