"""A simulation stops whenever it is told to. Each test forces one unlucky moment."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Executor, Future
from pathlib import Path

import pytest

from convex_profit.errors import LimitError
from convex_profit.online import Greedy
from convex_profit.simulation import dask_executor, simulate
from tests.online.cases import large, untidy


class Dies(Greedy):
    def start(self, setting, randomness):
        os._exit(9)


class Hangs(Greedy):
    def start(self, setting, randomness):
        time.sleep(600)


class Idle(Executor):
    """It runs nothing, and calls `meanwhile` in the middle of each `submit`."""

    def __init__(self, meanwhile):
        self.meanwhile, self.futures = meanwhile, []

    def submit(self, function, /, *args):
        self.meanwhile()
        self.futures.append(Future())
        return self.futures[-1]


@pytest.fixture(autouse=True)
def usual_ctrl_c():
    """A test run in the background inherits a SIGINT that is ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


def ctrl_c():
    signal.raise_signal(signal.SIGINT)


def greedy_on(executor, trials=3, **options):
    return simulate(untidy("z^2", 3, 0), ["greedy"], trials=trials, executor=executor, **options)


def test_ctrl_c_waits_until_the_executor_has_let_go_of_its_locks():
    executor = Idle(ctrl_c)
    with pytest.raises(KeyboardInterrupt):
        greedy_on(executor)
    assert [future.cancelled() for future in executor.futures] == [True]


def test_a_second_ctrl_c_does_not_wait():
    executor = Idle(lambda: (ctrl_c(), ctrl_c()))
    with pytest.raises(KeyboardInterrupt):
        greedy_on(executor)
    assert not executor.futures


def test_ctrl_c_is_seen_when_it_wakes_another_thread():
    def interrupt_then_give_up():
        time.sleep(0.5)
        ctrl_c()
        if not stopped.wait(30):
            executor.futures[0].set_exception(TimeoutError())

    stopped, thread = threading.Event(), threading.Thread(target=interrupt_then_give_up)
    executor = Idle(thread.start)
    with pytest.raises(KeyboardInterrupt):
        greedy_on(executor, trials=1)
    stopped.set()
    thread.join()
    assert executor.futures[0].cancelled()


def test_ctrl_c_after_the_last_trial_is_not_lost():
    with pytest.raises(KeyboardInterrupt):
        greedy_on(2, progress=lambda done, total: done == total and ctrl_c())


def test_a_caller_keeps_its_own_handler():
    heard = []
    signal.signal(signal.SIGINT, own := lambda *_: heard.append("ctrl-c"))
    found = greedy_on(2, progress=lambda *_: ctrl_c())
    assert signal.signal(signal.SIGINT, signal.default_int_handler) is own
    assert len(heard) == len(found.results["greedy"].profits) == 3


def test_workers_stop_in_the_middle_of_a_trial():
    instance, algorithms = untidy("z^2", 3, 0), {"quick": Greedy(), "slow": Hangs()}
    with pytest.raises(KeyboardInterrupt):
        simulate(instance, algorithms, trials=9, executor=2, progress=lambda *_: ctrl_c())
    assert not multiprocessing.active_children()


def test_a_local_dask_worker_leaves_ctrl_c_to_its_parent():
    pytest.importorskip("distributed")
    with dask_executor(workers=1) as executor:
        worker = executor.submit(os.getpid).result(60)
        os.kill(worker, signal.SIGINT)
        executor.submit(time.sleep, 0.5).result(60)
        assert executor.submit(os.getpid).result(60) == worker


def test_a_dead_worker_is_reported():
    with pytest.raises(LimitError, match="worker died"):
        simulate(untidy("z^2", 3, 0), {"dies": Dies()}, trials=2, executor=2)


def test_workers_stop_while_large_tasks_wait_to_be_sent():
    instance, algorithms = large("z^2", 20_000), {"quick": "threshold", "slow": Hangs()}
    with pytest.raises(KeyboardInterrupt):
        simulate(instance, algorithms, trials=20, executor=2, progress=lambda *_: ctrl_c())
    assert not multiprocessing.active_children()


def test_a_worker_does_not_stop_with_half_a_result_sent():
    # In a process of its own, since a pool that hangs also hangs the interpreter's exit.
    script = Path(__file__).with_name("stop_while_sending.py")
    done = subprocess.run([sys.executable, script], capture_output=True, timeout=60)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"stopped\n", b"")
