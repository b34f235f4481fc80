"""Where the trials run: here, on the local cores, or on a Dask cluster."""

import logging
import pickle
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import ExitStack, contextmanager, suppress
from queue import Empty, SimpleQueue
from types import ModuleType
from typing import Any, TypeVar

from convex_profit._io.extras import require
from convex_profit.errors import InputError, LimitError
from convex_profit.simulation.pool import (
    local_executor,
    sigint_blocked,
    start_resource_tracker,
    usable_cores,
)

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

# A wait with no time limit can sleep through a signal.
_POLL_SECONDS = 0.1


def run_all(
    function: Callable[[Task], Outcome],
    tasks: Sequence[Task],
    executor: Executor | int | None,
    record: Callable[[Task, Outcome], None],
) -> None:
    """Pass each task to `record` with its outcome, as it ends. An error abandons the rest."""
    borrowed = isinstance(executor, Executor)
    if not isinstance(executor, Executor):
        executor = min(executor or usable_cores(), len(tasks))
        if executor <= 1 or not _can_pickle(tasks):
            for task in tasks:
                record(task, function(task))
            return
    with _interrupt_deferred() as check, ExitStack() as stack:
        if not isinstance(executor, Executor):
            executor = stack.enter_context(local_executor(executor))
        pending: dict[Future[Outcome], Task] = {}
        finished: SimpleQueue[Future[Outcome]] = SimpleQueue()
        try:
            for task in tasks:
                check()
                pending[future := executor.submit(function, task)] = task
                future.add_done_callback(finished.put)
                # Our own pool is stopped instead, which fails after a cancel.
                if borrowed:
                    stack.callback(future.cancel)
            while pending:
                future = _next(finished, check)
                record(pending.pop(future), future.result())
        except BrokenExecutor as error:
            check()  # Ctrl-C may have ended the workers of a borrowed pool.
            raise LimitError("a worker died, perhaps for lack of memory: try fewer") from error


def _next(queue: SimpleQueue[Future[Outcome]], check: Callable[[], None]) -> Future[Outcome]:
    while True:
        check()
        with suppress(Empty):
            return queue.get(timeout=_POLL_SECONDS)


@contextmanager
def _interrupt_deferred() -> Iterator[Callable[[], None]]:
    """Hold the first Ctrl-C until the block calls the function it is given, or ends.

    Raised inside `concurrent.futures`, it can leave a lock taken, and the executor then hangs.
    """
    heard = False

    def hear(*_: object) -> None:
        nonlocal heard
        check()
        heard = True

    def check() -> None:
        if heard:
            raise KeyboardInterrupt

    main = threading.current_thread() is threading.main_thread()
    with ExitStack() as stack:
        if main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            stack.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, hear))
        yield check
    check()


def _can_pickle(tasks: object) -> bool:
    try:
        pickle.dumps(tasks)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False
    return True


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
        cluster = address
        if not cluster:
            start_resource_tracker()
            with _interrupt_deferred(), sigint_blocked():
                cluster = stack.enter_context(_local_cluster(distributed, workers))
        try:
            client = stack.enter_context(distributed.Client(cluster, set_as_default=False))
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {address!r}: {error}") from error
        yield client.get_executor(pure=False)


def _local_cluster(distributed: ModuleType, workers: int | None) -> Any:
    return distributed.LocalCluster(
        host="127.0.0.1",
        n_workers=workers or usable_cores(),
        threads_per_worker=1,
        dashboard_address=None,
        # Dask serves health pages even with no dashboard: let them have any free port.
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        # A client that leaves with tasks under way is logged as critical, with a traceback.
        silence_logs=logging.CRITICAL + 1,
    )
