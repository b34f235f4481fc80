"""An output never destroys an input, and a stream that fails is no internal error."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from convex_profit.conformance import vectors

COMMAND = [sys.executable, "-m", "convex_profit"]
PROGRAM = "open('started', 'w')\n"
needs_dev_full = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, examples):
    monkeypatch.chdir(tmp_path)
    Path("package").mkdir()
    for name in ("c.py", "c.js", "package/__init__.py", "package/inner.py"):
        Path(name).write_text(PROGRAM)
    shutil.copy(Path(__file__).with_name("failure-format-1.json"), "r.json")
    shutil.copy(examples / "five-items.json", "items.svg")
    os.symlink("c.py", "soft.svg")
    os.symlink("loop", "loop")
    os.symlink("nodir/j.xml", "dangling")
    os.link("c.py", "hard.xml")


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def is_refused(cli, *arguments):
    """Whether the command ends with one line, having started and changed nothing."""
    before, result = contents(), cli(*arguments)
    return (result.status, result.out, result.err.count("\n"), contents()) == (2, "", 1, before)


@pytest.mark.parametrize(
    "arguments",
    [
        "--replay r.json --junit r.json -- python c.py",
        "--replay r.json --junit package/../r.json -- python c.py",
        "--junit c.py -- python c.py",
        "--junit soft.svg -- python c.py",
        "--junit c.py -- python soft.svg",
        "--junit hard.xml -- python c.py",
        "--junit r.json -- python c.py --settings=r.json",
        "--junit r.json -- python c.py -fr.json",
        "--junit c.py -- python -m c",
        "--junit c.js -- node c",
        "--junit c.py --python c:Mine",
        "--junit package/inner.py --python package.inner:Mine",
        "--junit package/__init__.py --python package.inner:Mine",
        "--junit nodir/j.xml -- python c.py",
        "--junit dangling -- python c.py",
        "--junit loop -- python c.py",
        "--junit package -- python c.py",
        "--junit r.json/j.xml -- python c.py",
        "--junit out --failures out -- python c.py",
        "--junit out --failures out/deeper -- python c.py",
        "--failures c.py -- python c.py",
        "--failures r.json/deeper -- python c.py",
    ],
)
def test_verify_checks_its_outputs_first(cli, arguments):
    assert is_refused(cli, "verify", *arguments.split())


def test_a_file_inside_a_line_for_the_shell_is_an_input(cli):
    assert is_refused(cli, "verify", "--junit", "c.py", "--", "sh", "-c", "cd .;python 'c.py'|cat")


@pytest.mark.parametrize(
    "arguments", ["--plot items.svg", "--plot nodir/p.svg", "--plot soft.svg --algorithm c:rule"]
)
def test_simulate_checks_its_plot_first(cli, arguments):
    assert is_refused(cli, "simulate", "items.svg", *arguments.split())


def test_vectors_replace_earlier_vectors_and_nothing_else(cli, monkeypatch):
    monkeypatch.setattr(vectors, "vectors_of", lambda *_: [])
    assert cli("vectors", "out").status == cli("vectors", "out", "--seed", "1").status == 0
    assert '"seed": 1' in Path("out/run.json").read_text()
    for replace in (os.link, shutil.copy, lambda old, new: os.symlink(f"../{old}", new)):
        os.remove("out/run.json")
        replace("r.json", "out/run.json")
        assert is_refused(cli, "vectors", "out")
    os.remove("out/run.json")
    os.symlink("opt.json", "out/run.json")
    assert is_refused(cli, "vectors", "out")
    assert is_refused(cli, "vectors", "c.py")


def in_a_shell(redirection, *arguments):
    command = ["sh", "-c", f'exec "$@" {redirection}', "sh", *COMMAND, *arguments]
    done = subprocess.run(command, input='{"op": "hello"}\n', capture_output=True, text=True)
    return done.returncode, done.stderr


def test_standard_output_is_not_appended_to_an_input():
    before = contents()
    status, err = in_a_shell(">> items.svg", "solve", "items.svg")
    assert (status, "standard output goes to" in err, contents()) == (2, True, before)


@pytest.mark.parametrize("redirection", [">&-", pytest.param("> /dev/full", marks=needs_dev_full)])
@pytest.mark.parametrize("arguments", ["--version", "--help", "serve", "solve items.svg"])
def test_standard_output_that_cannot_be_written_gets_one_line(redirection, arguments):
    status, err = in_a_shell(redirection, *arguments.split())
    assert (status, err.count("\n"), "cannot write to standard output" in err) == (2, 1, True), err


@needs_dev_full
@pytest.mark.parametrize("redirection", [">&- 2>&- <&-", "> /dev/full 2> /dev/full"])
def test_junit_is_written_when_nothing_else_can_be(redirection):
    status, _ = in_a_shell(redirection, "verify", "--junit", "j.xml", "--", sys.executable, "c.py")
    assert (status, ElementTree.parse("j.xml").find("testsuite").get("failures")) == (2, "1")


@pytest.mark.parametrize("stop", [signal.SIGQUIT, signal.SIGTERM])
def test_a_signal_stops_the_candidate_too(stop):
    os.mkfifo("alive")
    candidate = "import time; input(); alive = open('alive', 'w'); time.sleep(100)"
    process = subprocess.Popen([*COMMAND, "verify", "--", sys.executable, "-c", candidate])
    with open("alive") as alive:
        process.send_signal(stop)
        assert process.wait(60) == 128 + stop
        os.set_blocking(alive.fileno(), False)
        assert os.read(alive.fileno(), 1) == b""  # While the candidate lives, this would raise.


def test_the_help_has_no_escapes(cli):
    out = cli("verify", "--help").out
    assert "[default: 20.0]" in out
    assert "\\" not in out
