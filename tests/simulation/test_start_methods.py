"""`simulate` on systems that do not fork: macOS, Windows, and Linux from Python 3.14."""

import subprocess
import sys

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


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_the_workers_end_when_their_parent_is_killed(method):
    command = [sys.executable, "-c", STUCK, method]
    parent = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    assert int(parent.stdout.readline()) != parent.pid
    parent.kill()
    # The workers hold the pipe too, so it ends only when the last of them has gone.
    parent.communicate(timeout=120)
