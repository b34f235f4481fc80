import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from convex_profit.model.files import write_instance
from convex_profit.model.instance import Instance
from tests.outside_data import cluster_trace, needs_data

QUICK = ["--trials", 4, "--workers", 1]


def saved(folder, instance):
    write_instance(folder / "instance.json", instance)
    return folder / "instance.json"


def test_the_usual_algorithms_are_compared(cli, examples):
    done = cli("simulate", examples / "five-items.json", *QUICK, "--json")
    assert (done.status, done.err, done.json["fopt"]["exact"]) == (0, "", "93/7")
    algorithms = done.json["algorithms"]
    assert list(algorithms) == [
        "auto",
        "threshold",
        "threshold-singla",
        "slices",
        "greedy",
        "adaptive",
    ]
    for result in algorithms.values():
        low, high = result["interval"]
        assert 0 <= low <= result["share"] <= high <= 1
        assert result["share"] == pytest.approx(result["mean_profit"]["approx"] * 7 / 93)
    assert algorithms["auto"]["guarantee"]["benchmark"] == "OPT"
    assert algorithms["greedy"]["guarantee"]["ratio"] is None


def test_workers_do_not_change_the_output(cli, examples):
    command = ["simulate", examples / "links.json", "--algorithm", "greedy", "--algorithm", "auto"]
    one, two = (cli(*command, "--trials", 9, "--workers", count).out for count in (1, 2))
    assert one == two != cli(*command, "--trials", 9, "--workers", 1, "--seed", 1).out
    assert "adaptive" not in one


def test_ties_are_reported(cli, tmp_path):
    path = saved(tmp_path, Instance("z^2", [(str(k), 9, [1]) for k in range(5)]))
    assert "Ties: " in cli("simulate", path, *QUICK).out
    assert cli("simulate", path, *QUICK, "--json").json["assumptions"]["general_position"]["items"]


def test_undefined_algorithms_are_left_out_unless_asked_for(cli, tmp_path):
    path = saved(tmp_path, Instance("z", [("a", 5, [1])], capacity=[1]))
    assert list(cli("simulate", path, *QUICK, "--json").json["algorithms"]) == [
        "slices",
        "greedy",
        "adaptive",
    ]
    assert cli("simulate", path, *QUICK, "--algorithm", "threshold").status == 2


def test_no_profit_is_no_error(cli, tmp_path):
    done = cli("simulate", saved(tmp_path, Instance("z^2", [])), *QUICK)
    assert done.status == 0
    assert "undefined" in done.out


def test_a_plot_is_written(cli, examples, tmp_path):
    pytest.importorskip("matplotlib")
    cli("simulate", examples / "five-items.json", *QUICK, "--plot", tmp_path / "a.png")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "status"),
    [(["--algorithm", "best"], 2), (["--plot", "a.txt"], 2), (["--trials", 10**7], 3)],
)
def test_bad_options_stop_before_any_trial(cli, examples, options, status):
    done = cli("simulate", examples / "five-items.json", *options)
    assert (done.status, done.out, done.err.count("\n")) == (status, "", 1)


@needs_data
def test_the_cluster_trace(cli, tmp_path):
    done = cli("simulate", saved(tmp_path, cluster_trace()), "--trials", 1, "--workers", 1)
    assert done.status == 0
    assert "8,152 items" in done.out
    assert "Ties: " in done.out


def children(pid):
    return Path(f"/proc/{pid}/task/{pid}/children").read_text().split()


@pytest.mark.skipif(
    not Path(f"/proc/self/task/{os.getpid()}/children").exists(), reason="needs Linux's /proc"
)
@pytest.mark.parametrize("ending", ["ctrl-c", "kill"])
def test_no_worker_outlives_the_command(examples, ending):
    arguments = ["simulate", examples / "five-items.json", "--trials", "1000000", "--workers", "2"]
    process = subprocess.Popen(
        [sys.executable, "-m", "convex_profit", *arguments],
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A test run in the background inherits a SIGINT that is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        while process.poll() is None and len(children(process.pid)) < 2:
            time.sleep(0.05)
        assert process.poll() is None
        if ending == "kill":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGINT)  # A terminal signals the whole group.
        # The workers hold the pipe too, so it ends only when the last of them has gone.
        _, err = process.communicate(timeout=60)
        assert ending == "kill" or (process.returncode, err) == (130, b"")
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
