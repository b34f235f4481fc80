"""Where the trials run: here, on the local cores, or on a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from multiprocessing.connection import Connection, wait

from convex_profit.errors import InputError
from convex_profit.extras import require


def usable_cores() -> int:
    """Return how many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_executor(workers: int) -> Iterator[Executor]:
    """Give a pool of processes that never outlives its block.

    The workers stop in the middle of a trial after an error or Ctrl-C, and if this process dies.
    """
    stopped, stop = multiprocessing.Pipe(duplex=False)
    pool = ProcessPoolExecutor(workers, initializer=_watch, initargs=(stopped,))
    with stopped, stop, pool:
        try:
            with _interrupts_held():
                pool.submit(int)  # This starts the workers, which cannot ignore Ctrl-C at once.
            yield pool
        except BaseException:
            stop.send(None)
            raise


@contextmanager
def _interrupts_held() -> Iterator[None]:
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
        wait([stopped, parent.sentinel])
        os._exit(1)

    threading.Thread(target=exit_when_told, daemon=True).start()


@contextmanager
def dask_executor(address: str | None = None, workers: int | None = None) -> Iterator[Executor]:
    """Give an executor on a Dask cluster. This needs the extra `dask`.

    Parameters
    ----------
    address : str, optional
        The scheduler of a running cluster, whose workers have this package installed. By default
        a cluster is started on the loopback interface, with no dashboard.
    workers : int, optional
        The processes of that local cluster; by default, one for each core.
    """
    distributed = require("distributed", "dask")
    with ExitStack() as stack:
        cluster = address or stack.enter_context(
            distributed.LocalCluster(
                host="127.0.0.1",
                n_workers=workers or usable_cores(),
                threads_per_worker=1,
                dashboard_address=None,
                # Dask serves health pages even with no dashboard: let them have any free port.
                scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
                silence_logs=logging.CRITICAL,
            )
        )
        try:
            client = stack.enter_context(distributed.Client(cluster, set_as_default=False))
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {address!r}: {error}") from error
        yield client.get_executor(pure=False)
