"""`--algorithm module:object` and `--exact`."""

import sys

import pytest

from convex_profit import Cost, Instance, Uniform, write_instance
from convex_profit.model.costs import Verdict

MODULE = """\
def fits(item, state):
    print("thinking")
    return state.fits(item)

def everything(item):
    return True

def crashes(item):
    return item.value / 0 > 1

def exits(item):
    raise SystemExit(0)

number = 3
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    items = [("a", 9, [1]), ("b", 8, [1]), ("c", 7, [1])]
    write_instance(tmp_path / "three.json", Instance("z^2", items, Uniform(1)))
    write_instance(tmp_path / "free.json", Instance("z^2", items[:2]))
    (tmp_path / "own_rules.py").write_text(MODULE)
    (tmp_path / "own_typo.py").write_text("\ndef f(:\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    yield
    sys.modules.pop("own_rules", None)


def test_a_function_runs_and_its_prints_stay_out_of_the_document(cli):
    done = cli("run", "three.json", "--algorithm", "own_rules:fits", "--order", "given", "--json")
    assert (done.json["accepted"], done.err) == (["a"], "thinking\n" * 3)
    reasons = [each["reason"] for each in done.json["decisions"]]
    assert reasons == ["the algorithm said yes", *["the algorithm said no"] * 2]


def test_an_exact_simulation(cli):
    command = ["simulate", "three.json", "--exact", "--algorithm", "own_rules:fits,secretary"]
    found = cli(*command, "--json").json["algorithms"]
    assert found["own_rules:fits"]["mean_profit"]["exact"] == "7"
    assert found["own_rules:fits"]["interval"] == pytest.approx([7 / 8] * 2)
    assert found["secretary"]["mean_profit"]["exact"] == "31/6"
    assert "31/6" in cli(*command).out


def test_exact_auto_needs_coarse_noise(cli):
    refused = cli("simulate", "free.json", "--exact", "--algorithm", "auto")
    assert (refused.status, "--noise-steps 2" in refused.err) == (3, True)
    usual = cli("simulate", "free.json", "--exact", "--json")
    assert "auto" not in usual.json["algorithms"]
    assert "auto is left out" in usual.err
    coarse = cli("simulate", "free.json", "--exact", "--noise-steps", 2, "--json")
    assert coarse.json["algorithms"]["auto"]["share"] > 0


@pytest.mark.parametrize("command", [["run"], ["simulate", "--trials", 2, "--workers", 2]])
@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("own_rules:everything", "which the constraint does not allow"),
        ("own_rules:crashes", "(own_rules.py, line 9)"),
        ("own_rules:exits", "raised SystemExit"),
        ("own_rules:number", "3 is no algorithm"),
        ("own_rules:absent", "has no 'absent'"),
        ("own_rules.py:fits", "not of the form module:object"),
        ("own_rules:", "not of the form module:object"),
        ("own_rules", "or name your own as module:object"),
        ("own_absent:f", "No module named 'own_absent'"),
        ("own_typo:f", "SyntaxError"),
    ],
)
def test_a_fault_gets_one_line(cli, command, name, message):
    done = cli(*command, "three.json", "--algorithm", name)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


@pytest.mark.parametrize(
    "command", [["run"], ["simulate", "--trials", 1, "--algorithm", "auto,threshold"], ["solve"]]
)
def test_an_assumed_check_is_printed_with_each_guarantee(cli, command, monkeypatch):
    real, unknown = Cost.check, Verdict("unknown", "No method applies.")
    monkeypatch.setattr(
        Cost, "check", lambda g, c: unknown if c == "differentiable" else real(g, c)
    )
    text = " ".join(cli(*command, "free.json", "--assume", "differentiable").out.split())
    assert text.count("profit at least") == text.count("differentiable, which was assumed") > 0


def test_run_points_to_hedged(cli):
    assert "--algorithm hedged" in " ".join(cli("run", "free.json").out.split())
    assert "hedged" not in cli("run", "free.json", "--algorithm", "greedy").out
