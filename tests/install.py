"""Install the package in an empty environment, away from the checkout, and use it as a user would.

``python tests/install.py`` installs a built wheel; with ``--git`` it installs the last commit
from this repository's URL. With ``--all`` it also tests all statements there, which takes minutes.
It needs only the standard library.
"""

import contextlib
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# What a user would write to refute a conjecture. Each prints its score and its instance.
WITH_2D = """
from convex_profit import naive, testing

def score(instance):
    earned = naive.offline_solution(instance).profit
    return naive.fopt(instance).profit / (2 * instance.dimension * earned) if earned > 0 else None

found = testing.worst_case(score, dimension=2, ties=False, exceptional=False)
"""
GREEDY_EARNS_HALF = """
from convex_profit import naive, profit, testing

def score(instance):
    g, taken = instance.cost, []
    for item in instance.items:
        if instance.feasible([*taken, item]) and profit(g, [*taken, item]) > profit(g, taken):
            taken.append(item)
    return naive.opt(instance).profit / (2 * profit(g, taken)) if taken else None
found = testing.worst_case(score)
"""
PASTED_AGAIN = """
from convex_profit import *
assert score(eval(repr(found.instance))) > 1
print(found.instance, float(found.score))
"""


def run(*command, status=0):
    print("$", *command, flush=True)
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == status, f"exit status {done.returncode}\n{done.stdout}{done.stderr}"
    return done


def answer(*arguments):
    return json.loads(run("convex-profit", arguments[0], "--json", *arguments[1:]).stdout)


def install(from_git):
    venv.create("environment", with_pip=True)
    os.environ["PATH"] = f"{Path('environment/bin').resolve()}{os.pathsep}{os.environ['PATH']}"
    os.environ.pop("PYTHONPATH", None)
    if not from_git:
        run("pip", "wheel", "--no-deps", str(ROOT))
    run("pip", "install", f"git+{ROOT.as_uri()}" if from_git else next(Path().glob("*.whl")).name)
    (package,) = Path("environment").glob("lib/*/site-packages/convex_profit")
    assert (package / "py.typed").exists()
    assert not (package.parent / "properties").exists()


def use():
    shutil.copytree(ROOT / "docs/examples", ".", dirs_exist_ok=True)
    five = "five-items.json"
    assert answer("cost", "t^3", "--conjugate-at", "12")["conjugate_at"]["exact"] == "16"
    assert answer("solve", five)["fopt"]["profit"]["exact"] == "93/7"
    assert len(answer("run", five, "--seed", "1")["decisions"]) == 5
    assert "greedy" in run("convex-profit", "simulate", five, "--algorithm", "greedy").stdout
    assert answer("verify", "--", "python", "numpy_implementation.py")["passed"]
    refusal = run("convex-profit", "simulate", five, "--plot", "shares.png", status=2)
    assert "'plot' extra" in refusal.stderr


def check(everything):
    """The paper's statements, in an empty folder, which must stay empty."""
    (line,) = run("convex-profit", "check", status=2).stderr.splitlines()
    assert "'properties' extra" in line
    run("pip", "install", "convex-profit[properties]")
    instance = Path("five-items.json").resolve()
    Path("empty").mkdir()
    with contextlib.chdir("empty"):
        rows = answer("check", "4.2", "--cost", "x^2 + x*y + y^2")["statements"]
        assert rows["4.2"]["status"] == "passed"
        note = Path(rows["4.2"]["notes"].rpartition("#")[0])
        assert "site-packages" in note.parts
        assert "## Theorem 4.2" in note.read_text(encoding="utf-8")
        rows = answer("check", "4", "--instance", str(instance))["statements"]
        assert rows["4.2"]["status"] == "passed"
        assert answer("check", "2.5")["statements"]["2.5"]["controls"] > 0
        if everything:
            board = run("convex-profit", "check").stdout
            print(board)
            assert "37 of 37 statements passed" in board
        assert not os.listdir()


def refute():
    for name, program in [("with_2d.py", WITH_2D), ("greedy_earns_half.py", GREEDY_EARNS_HALF)]:
        Path(name).write_text(program + PASTED_AGAIN)
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        print(run("python", name).stdout, end="")
        print(f"{resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before:.0f} s of CPU")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        install(from_git="--git" in sys.argv[1:])
        use()
        check(everything="--all" in sys.argv[1:])
        refute()
