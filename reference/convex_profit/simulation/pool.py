"""A pool of local processes that can be stopped in the middle of its tasks."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from multiprocessing.context import BaseContext

_POLL_SECONDS = 0.2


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

    pool = ProcessPoolExecutor(
        workers, context=_fork_if_usual(), initializer=_watch, initargs=(os.getpid(),)
    )
    try:
        with sigint_blocked():
            pool.submit(int)  # The first task starts the workers.
        yield pool
    except BaseException:
        pool.shutdown(kill_workers=True)
        raise
    pool.shutdown()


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


def _watch(parent: int) -> None:
    """In a worker: leave Ctrl-C to the parent, and exit when the parent is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def exit_when_orphaned() -> None:
        while os.getppid() == parent:
            time.sleep(_POLL_SECONDS)
        os._exit(1)

    if os.name == "posix":  # On Windows a launcher may stand between, and the id never changes.
        threading.Thread(target=exit_when_orphaned, daemon=True).start()
