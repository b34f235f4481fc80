import itertools
import json
import re
import signal
import sys
from fractions import Fraction as F

import pytest

from convex_profit import Cost, naive, offline, profit, read_instance
from convex_profit.cli import ticker
from convex_profit.model.costs import Verdict

COST = "cpu^2 + cpu*memory + memory^2"


@pytest.fixture
def saved(tmp_path):
    def save(cost="x^2", items=(("a", 3, [1]),), **more):
        rows = [dict(zip(("id", "value", "size"), item, strict=True)) for item in items]
        document = {"format": 1, "resources": ["x"], "cost": cost, "items": rows, **more}
        (tmp_path / "instance.json").write_text(json.dumps(document))
        return tmp_path / "instance.json"

    return save


def test_five_items(cli, examples):
    result = cli("solve", examples / "five-items.json", "--json")
    found = result.json
    assert (result.status, result.err) == (0, "")
    assert (found["opt"]["profit"]["exact"], found["opt"]["items"]) == ("53/4", ["a", "b", "c"])
    assert found["fopt"] == {
        "profit": {"approx": 93 / 7, "lower": "93/7", "upper": "93/7", "exact": "93/7"},
        "x": {"a": "1", "b": "6/7", "c": "1"},
    }
    point = found["classifier"]
    assert [each["exact"] for each in (*point["prices"], point["level"])] == ["5", "5", "25/4"]
    assert (point["open_items"], point["threshold_items"]) == (["a", "c"], ["b"])
    assert (found["offline"]["profit"]["exact"], found["offline"]["items"]) == ("12", ["a", "c"])
    unmet = [name for name, each in found["assumptions"].items() if each["status"] != "met"]
    assert unmet == ["small_items"]
    assert "FOPT/5" in found["guarantees"]["offline"]
    assert found["guarantees"]["threshold"].startswith("none")


def test_fourteen_items_from_a_table(cli, examples):
    found = cli("solve", examples / "requests.csv", "--cost", COST, "--rank", 4, "--json").json
    instance = read_instance(examples / "requests.csv", cost=COST, rank=4)
    assert len(instance.items) == 14
    assert F(found["opt"]["profit"]["exact"]) == naive.opt(instance).profit
    assert F(found["fopt"]["profit"]["exact"]) == naive.fopt(instance).profit
    assert F(found["offline"]["profit"]["exact"]) == naive.offline_solution(instance).profit


def test_only_the_parts_asked_for(cli, saved):
    found = cli("solve", saved(), "--only", "fopt,opt", "--json").json
    assert set(found) == {"assumptions", "guarantees", "opt", "fopt"}


@pytest.mark.parametrize(
    "outside", [{"cost": "2*x"}, {"cost": "Max(2*x, 5*x - 6)"}, {"cost": "0", "capacity": [2]}]
)
def test_a_convex_cost_outside_the_paper(cli, saved, outside):
    result = cli("solve", saved(**outside), "--json")
    assert result.status == 0
    assert result.json["opt"]["items"] == ["a"]
    assert result.json["classifier"] is result.json["offline"] is None
    assert result.json["classifier_reason"]
    assert all(text.startswith("none") for text in result.json["guarantees"].values())
    assert "does not apply" in cli("solve", saved(**outside)).out


def test_ties_are_reported_and_void_the_guarantee(cli, saved):
    found = cli("solve", saved(items=[("a", 6, [1]), ("b", 3, [0.5])]), "--json").json
    assert found["assumptions"]["general_position"]["witness"] == ["a", "b"]
    assert found["guarantees"]["offline"].startswith("none")


def test_an_undecided_cost_is_used_only_when_assumed(cli, saved, monkeypatch):
    check, unknown = Cost.check, Verdict("unknown", "No method applies.")
    monkeypatch.setattr(Cost, "check", lambda g, c: unknown if c == "convex" else check(g, c))
    refused = cli("solve", saved())
    assert refused.status == 2
    assert "--assume convex" in refused.err
    found = cli("solve", saved(), "--assume", "convex", "--json").json
    assert found["assumptions"]["convex"]["status"] == "assumed"


def test_at_its_limit_the_search_gives_a_set_and_a_bound(cli, saved):
    items = [(f"e{k}", 2 * k + 7, [2 * k]) for k in range(20, 45)]
    file = saved("0", items, capacity=[601])
    stopped = cli("solve", file, "--only", "opt", "--node-limit", 1, "--json")
    best, optimum = stopped.json["opt"], cli("solve", file, "--json").json["opt"]["profit"]
    assert (stopped.status, best["optimal"]) == (3, False)
    assert F(best["profit"]["exact"]) <= F(optimum["exact"]) <= F(best["upper_bound"]["upper"])


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"items": [("a", 1, [-1])]}, "negative"),
        ({"items": [("a", 1, [1, 2])]}, "items[0].size"),
        ({"items": [("a", 1, [1]), ("a", 2, [1])]}, "'a'"),
        ({"cost": "x^2 + w"}, "unknown variable 'w'"),
        ({"cost": "Min(x, 2)"}, "not convex"),
    ],
)
def test_bad_input_gets_one_line(cli, saved, fault, message):
    result = cli("solve", saved(**fault), "--json")
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert message in result.err


def test_ids_stay_text(cli, saved):
    items = [("[red]", 90, [1]), ("=A1", 80, [1]), ("\x1b[2J\n", 70, [1])]
    out = cli("solve", saved(items=items)).out
    assert "[red], =A1, \\x1b[2J\\n" in out
    assert "\x1b" not in out


@pytest.fixture
def long_search(saved):
    """A file on which the search for OPT reports many times."""
    return saved(
        "x^2/100", [(f"e{k}", 14 * k + 200 + k * k % 7, [k + 15]) for k in range(12)], capacity=[61]
    )


@pytest.fixture
def heard():
    """A shell starts its background jobs with SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def interrupt_at(monkeypatch, count):
    report, calls = ticker.Ticker.__call__, itertools.count(1)

    def interrupted(self, progress):
        report(self, progress)
        if next(calls) == count:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(ticker.Ticker, "__call__", interrupted)


@pytest.mark.parametrize("terminal", [False, True])
def test_progress_shows_on_a_terminal_only(cli, long_search, monkeypatch, terminal):
    monkeypatch.setattr(ticker, "_PAUSE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    result = cli("solve", long_search, "--only", "opt", "--json")
    assert F(result.json["opt"]["profit"]["exact"]) == naive.opt(read_instance(long_search)).profit
    line = r"\rbest set [\d.]+, bound [\d.]+, \d+ nodes; Ctrl-C stops *"
    assert re.fullmatch(rf"({line}){{3,}}\r +\r" if terminal else "", result.err)


@pytest.mark.usefixtures("heard")
def test_ctrl_c_reports_the_best_set_and_the_bound(cli, long_search, monkeypatch):
    interrupt_at(monkeypatch, 3)
    result, instance = cli("solve", long_search, "--json"), read_instance(long_search)
    found = result.json["opt"]
    assert (result.status, result.err, found["optimal"]) == (130, "interrupted\n", False)
    assert instance.feasible(found["items"])
    earned = profit(instance.cost, [instance.items[id] for id in found["items"]])
    assert 0 < earned == F(found["profit"]["exact"]) <= naive.opt(instance).profit
    assert naive.opt(instance).profit <= F(found["upper_bound"]["upper"])
    assert (result.json["fopt"], result.json["fopt_reason"]) == (None, "interrupted")

    interrupt_at(monkeypatch, 2)
    assert re.search(r"OPT\) +at least .*at most", cli("solve", long_search).out, re.DOTALL)


@pytest.mark.usefixtures("heard")
def test_ctrl_c_keeps_the_parts_that_are_finished(cli, long_search, monkeypatch):
    monkeypatch.setattr(offline, "fopt", lambda _: signal.raise_signal(signal.SIGINT))
    result = cli("solve", long_search, "--json")
    assert (result.status, set(result.json["opt"])) == (130, {"profit", "items"})
