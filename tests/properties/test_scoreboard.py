"""The scoreboard fails a run that shows too little. It is tried on a copy with made-up tests."""

import pytest

SOUND = """
import pytest
from hypothesis import strategies as st
from convex_profit import Instance
from convex_profit.testing import instances
from properties.statements import STATEMENTS
from properties.harness import *

statement = pytest.mark.statement

@pytest.mark.parametrize(
    "number", [pytest.param(n, marks=statement(n)) for n in STATEMENTS if n[0] not in SECTIONS]
)
@control("false", holds=False)
def test_sound(number, holds=True):
    assert holds
    for k in range(60):
        record(k, nontrivial=k < 50, tightness=None if number == "B.1" else k / 100)

@statement("4.2")
@control("too tight", bound=90)
@also("searched", k=lambda: 101)
@by_hand("built", k=150)
@for_all(5, most=st.just(100), k=lambda most: st.integers(60, most))
def test_drawn(k, bound=200):
    assert k <= bound
    record(k, nontrivial=True, tightness=k / 200)
"""

FAULTY = """
def cases(count, nontrivial=60, subject=lambda k: k):
    for k in range(count):
        record(subject(k), k, nontrivial=k < nontrivial)

def refutable(body):
    @control("false", holds=False)
    def test(holds=True):
        assert holds
        body()
    return test

test_few = statement("3.4")(refutable(lambda: cases(60, nontrivial=49)))
test_repeats = statement("3.5")(refutable(lambda: [cases(49), cases(49)]))
test_skips = statement("3.6")(refutable(pytest.skip))
test_reruns = statement("3.7")(
    refutable(lambda: cases(60, subject=lambda k: Instance("z^2", [("a", k % 29, [1])])))
)

@statement("3.8")
def test_uncontrolled():
    cases(60)

@statement("5.2")
def test_false():
    cases(60)
    assert False

@statement("5.3")
@control("true after all", bound=10)
@for_all(3, k=st.integers(0, 10))
def test_survivor(k, bound=11):
    assert k <= bound

@statement("5.4")
@control("crashes", divisor=0)
def test_crash(divisor=1):
    assert 1 / divisor

@statement("5.5")
@control("trips an assertion elsewhere", code="assert False")
def test_foreign_assertion(code="pass"):
    exec(compile(code, "/elsewhere/library.py", "exec"))

@statement("5.6")
@control("breaks only a premise", met=False)
def test_premise(met=True):
    premise(met, "a premise")

@statement("6.1")
def test_a_generator_that_misses():
    premise(False, "a premise")

@statement("6.2")
@control("broken", patch={"convex_profit.Instance": None})
def test_patched():
    import convex_profit
    assert convex_profit.Instance
    cases(60)
"""


@pytest.mark.parametrize(
    "options", [[], ["-n", "2", "--hypothesis-seed=5"]], ids=["alone", "xdist"]
)
def test_a_full_run_counts_every_statement(run, options):
    status, out, _, rows = run(f"SECTIONS = ''{SOUND}", *options)
    assert (status, len(rows)) == (0, 37)
    assert "37 of 37 statements passed" in out
    wanted = {"passed": True, "status": "passed", "reason": None, "cases": 60, "nontrivial": 50}
    wanted |= {"instances": 60, "tightest": 0.49, "searched": 0.49, "controls": 1}
    assert wanted.items() <= rows["4.1"].items()
    assert (rows["B.1"]["tightest"], rows["B.1"]["searched"]) == (None, None)
    assert [rows["4.2"][key] for key in ("tightest", "searched", "controls")] == [0.75, 0.505, 2]


@pytest.fixture(scope="module")
def faulty(run):
    return run(f"SECTIONS = '356'{SOUND}{FAULTY}")


@pytest.mark.parametrize(
    ("number", "reason"),
    [
        ("3.3", "no property"),
        ("3.4", "fewer than 50 non-trivial cases"),
        ("3.5", "fewer than 50 non-trivial cases"),
        ("3.6", "a test was skipped"),
        ("3.7", "fewer than 30 instances"),
        ("3.8", "no control"),
        ("5.2", "see test_false"),
        ("5.3", "a control was not refuted"),
        ("5.4", "a control was not refuted"),
        ("5.5", "a control was not refuted"),
        ("5.6", "a control was not refuted"),
        ("6.1", "see test_a_generator_that_misses"),
    ],
)
def test_a_statement_that_falls_short_has_failed(faulty, number, reason):
    row = faulty.rows[number]
    assert (faulty.status, row["passed"], row["status"]) == (1, False, "failed")
    assert row["reason"] == reason


def test_a_control_can_patch_the_package(faulty):
    assert (faulty.rows["6.2"]["status"], faulty.rows["6.2"]["controls"]) == ("passed", 1)


def test_a_shortfall_alone_fails_the_run(run):
    status, out, _, _ = run(f"SECTIONS = 'B'{SOUND}")
    assert status == 1
    assert "36 of 37 statements passed" in out


def test_a_partial_run_asks_for_no_minimum(run):
    status, _, _, rows = run(f"SECTIONS = '356'{SOUND}{FAULTY}", "--statement", "3.4")
    assert (status, list(rows), rows["3.4"]["controls"]) == (0, ["3.4"], 1)


def test_the_profile_and_the_seed_outlast_the_collection_of_doctests(run):
    tests = (
        "from hypothesis import given, strategies\n"
        "from properties.harness import cases\n"
        "def test_it():\n"
        "    drawn = []\n"
        "    cases(10)(given(strategies.integers())(lambda n: drawn.append(n)))()\n"
        "    print('drew', len(drawn), hash(tuple(drawn)))\n"
    )
    options = ["-s", "-k", "test_it", "--doctest-modules", "--import-mode=importlib"]
    options += ["-o", "pythonpath=.", "--hypothesis-profile=deep"]
    outs = [run(tests, *options, f"--hypothesis-seed={seed}").out for seed in (1, 2)]
    assert len({out.split("drew 50 ")[1].split()[0] for out in outs}) == 2
