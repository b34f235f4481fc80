"""`simulate` on systems that do not fork: macOS, Windows, and Linux from Python 3.14."""

import subprocess
import sys

import psutil
import pytest

# It has no guard for __main__, and its algorithm can be imported from nowhere.
SCRIPT = """
import multiprocessing, os, sys
multiprocessing.set_start_method(sys.argv[1])
from convex_profit import Instance
from convex_profit.simulation import simulate

BAR, HOME = 6, os.getpid()

def picky(item, state):
    return os.getpid() != HOME and item.value > BAR and state.gain(item) > 0

print("started")
instance = Instance("z^2", [("a", 9, [1]), ("b", 5, [1]), ("c", 8, [1])])
print(*simulate(instance, [picky], trials=4, executor=2).results["picky"].profits)
"""

STUCK = """
import multiprocessing, os, sys, time
multiprocessing.set_start_method(sys.argv[1])
from convex_profit import Instance
from convex_profit.simulation import simulate

def stuck(item):
    os.write(1, b"%d\\n" % os.getpid())
    time.sleep(600)

simulate(Instance("z^2", [("a", 9, [1])]), [stuck], trials=2, executor=2)
"""


@pytest.mark.parametrize(("method", "from_file"), [("spawn", True), ("forkserver", False)])
def test_a_plain_script_and_the_prompt_work_in_other_processes(method, from_file, tmp_path):
    (script := tmp_path / "plain.py").write_text(SCRIPT)
    source = [script] if from_file else ["-c", SCRIPT]
    done = subprocess.run([sys.executable, *source, method], capture_output=True, timeout=300)
    assert (done.stdout, done.stderr) == (b"started\n13 13 13 13\n", b"")


def test_a_worker_ends_when_its_parent_is_killed():
    with subprocess.Popen([sys.executable, "-c", STUCK, "fork"], stdout=subprocess.PIPE) as parent:
        worker = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
        parent.wait()
        parent.stdout.read()  # This ends only when every worker has closed its output.
    assert not worker.is_running() or worker.status() != psutil.STATUS_SLEEPING
