from fractions import Fraction

import pytest

from convex_profit.cli.algorithms import NAMES
from convex_profit.model.files import read_instance, write_instance
from convex_profit.model.instance import Instance, profit
from convex_profit.online import ALGORITHMS
from tests.online.cases import untidy


@pytest.fixture
def saved(tmp_path):
    def save(instance):
        write_instance(tmp_path / "instance.json", instance)
        return tmp_path / "instance.json"

    return save


@pytest.fixture
def three(saved):
    return saved(Instance("z^2", [("a", 6, [1]), ("b", 3, ["1/2"]), ("c", 7, [1])]))


def test_algorithm_5_1_on_a_given_order(cli, three):
    found = cli(
        "run", three, "--algorithm", "threshold", "--order", "given", "--sample-size", 1, "--json"
    ).json
    assert found["accepted"] == ["c"]
    assert found["profit"] == {"approx": 6, "lower": "6", "upper": "6", "exact": "6"}
    assert [price["exact"] for price in found["prices"]] == ["6"]
    assert [(each["id"], each["accept"], each["code"]) for each in found["decisions"]] == [
        ("a", False, "sampled"),
        ("b", False, "below_price"),
        ("c", True, "accepted"),
    ]


def test_a_sample_size_alone_means_algorithm_5_1(cli, three):
    found = cli("run", three, "--sample-size", 0, "--json").json
    assert (found["algorithm"], found["prices"], found["accepted"]) == ("threshold", None, [])


def test_each_decision_is_explained(cli, three):
    lines = cli("run", three, "--order", "given", "--sample-size", 1).out.splitlines()
    assert "b     3      3      reject  worth no more than its price" in lines
    assert "Profit: 6" in lines


@pytest.mark.parametrize("name", ALGORITHMS)
def test_every_algorithm_reports_a_feasible_set_and_its_profit(cli, examples, name):
    path = examples / "five-items.json"
    instance = read_instance(path)
    for seed in range(3):
        done = cli("run", path, "--algorithm", name, "--seed", seed, "--json")
        assert (done.status, done.err) == (0, "")
        chosen = [item for item in instance.items if item.id in done.json["accepted"]]
        assert instance.feasible(chosen)
        assert Fraction(done.json["profit"]["exact"]) == profit(instance.cost, chosen) >= 0
        assert sorted(each["id"] for each in done.json["decisions"]) == list("abcde")


def test_the_help_names_every_algorithm():
    assert NAMES.split(", ") == list(ALGORITHMS)


def test_the_seed_decides_the_run(cli, saved):
    path = saved(untidy("x^2 + y^3", 20, 0))
    outputs = [cli("run", path, "--seed", seed, "--json").json for seed in (1, 1, 2)]
    assert outputs[0] == outputs[1]
    assert outputs[0]["decisions"] != outputs[2]["decisions"]


@pytest.mark.parametrize(
    ("options", "text"),
    [
        (
            [],
            "expected profit at least OPT/372 (Theorem 1.1; the paper's constants give OPT/54,372)",
        ),
        (["--order", "given"], "none: the theorems need a random order"),
        (["--algorithm", "threshold"], "none: Assumption 3.1 fails, as some items tie and one"),
    ],
)
def test_the_guarantee_fits_the_run(cli, three, options, text):
    assert cli("run", three, *options, "--json").json["guarantee"]["text"].startswith(text)


@pytest.mark.parametrize(
    ("name", "hinted"), [("threshold", True), ("auto", True), ("hedged", False)]
)
def test_the_papers_algorithm_says_why_it_accepts_little(cli, examples, name, hinted):
    printed = cli("run", examples / "five-items.json", "--algorithm", name).out
    assert ("built for the worst case" in " ".join(printed.split())) is hinted


def test_a_long_list_is_summed_up_unless_asked_for(cli, saved):
    path = saved(untidy("z^2", 200, 0))
    short, long = (cli("run", path, *flag).out for flag in ([], ["--all"]))
    assert len(short.splitlines()) < 25
    assert "--all" in short
    assert all(f"\ne{k} " in long for k in range(200))


def test_ids_stay_plain_text(cli, saved):
    ids = ["[red]", "=A1", "a\x1b[2Jb\nc"]
    path = saved(Instance("z", [(id, 5, [1]) for id in ids]))
    out = cli("run", path, "--algorithm", "greedy", "--order", "given").out
    assert "\x1b" not in out
    assert r"Accepted: [red], =A1, a\x1b[2Jb\nc" in out
    assert sorted(cli("run", path, "--json").json["accepted"]) == sorted(ids)


def test_no_items_and_huge_numbers(cli, saved):
    assert "Profit: 0" in cli("run", saved(Instance("z^2", []))).out
    huge = saved(Instance("z^2", [("a", "1e900", [1]), ("b", "2e900", [1])]))
    assert "2e+900" in cli("run", huge, "--order", "given", "--sample-size", 1).out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--algorithm", "best"], "unknown algorithm 'best'"),
        (["--sample-size", 4], "from 0 to 3"),
        (["--sample-size", -1], "from 0 to 3"),
        (["--algorithm", "auto", "--sample-size", 1], "--sample-size is for threshold"),
    ],
)
def test_bad_options_get_one_line(cli, three, options, message):
    done = cli("run", three, *options)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


def test_a_knapsack_runs_a_baseline_and_says_why(cli, saved):
    path = saved(Instance("z", [("a", 5, [1])], capacity=[1]))
    assert "do not cover a capacity" in cli("run", path).out
    assert cli("run", path, "--algorithm", "threshold").status == 2
