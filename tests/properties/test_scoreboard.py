"""The scoreboard fails a run that shows too little. It is tried on made-up statements."""

import pytest

from properties.statements import STATEMENTS

SIXTY = 'listed(lambda: [{"k": k} for k in range(60)], nontrivial=lambda k: k < 50)'
FALSE = 'control("false", replace={"k >= 0": "k < 0"})'


def made_up(number, body="assert k >= 0", cases=SIXTY, controls=FALSE, name=None):
    """The statement, the cases and the controls of a function of a number k."""
    name = name or f"claim_{number.replace('.', '_')}"
    lines = ["requires(holds(k != 1000, 'moderate'))", *body.split("; ")]
    function = f'@statement("{number}")\ndef {name}(k):\n' + "".join(f"    {x}\n" for x in lines)
    return function, f"{name} = [{cases}]\n", f"{name} = [{controls}]\n"


def files(*statements):
    return ["\n".join(parts) for parts in zip(*statements, strict=True)]


def sound(but_for=""):
    measuring = "assert k >= 0; assert measured(k) <= 100"
    numbers = [n for n in [*STATEMENTS, "S.1"] if n[0] not in but_for]
    return [made_up(n) if n == "B.1" else made_up(n, measuring) for n in numbers]


DRAWN = made_up(
    "4.2",
    "half = k / Fraction(2); assert measured(half) <= 100",
    """generated(5, most=st.just(100), k=lambda most: st.integers(60, most),
                 nontrivial=lambda half: half > 0),
       also("searched", k=lambda: 101), by_hand("built", k=150)""",
    'control("too tight", replace={"100": "45"})',
    name="drawn",
)
DRAWN = ("from fractions import Fraction\n" + DRAWN[0], *DRAWN[1:])


@pytest.mark.parametrize(
    "options", [[], ["-n", "2", "--hypothesis-seed=5"]], ids=["alone", "xdist"]
)
def test_a_full_run_counts_every_statement(run, options):
    status, out, _, rows, additions = run(files(*sound(), DRAWN), *options)
    assert (status, len(rows), list(additions)) == (0, 37, ["S.1"])
    assert "37 of 37 statements passed and 1 of 1 additions passed" in out
    assert out.index("Claim C.3") < out.index("not in the paper") < out.index("Lemma S.1")
    wanted = {"passed": True, "status": "passed", "reason": None, "cases": 60, "nontrivial": 50}
    wanted |= {"instances": 60, "tightest": 0.49, "searched": 0.49, "controls": 1}
    assert wanted.items() <= rows["4.1"].items()
    assert wanted.items() <= additions["S.1"].items()
    assert (rows["B.1"]["tightest"], rows["B.1"]["searched"]) == (None, None)
    assert [rows["4.2"][key] for key in ("tightest", "searched", "controls")] == [0.75, 0.505, 2]


def listing(cases):
    return f"listed(lambda: [{cases}], nontrivial=lambda: True)"


RERUNS = '{"k": k, "instance": Instance("z^2", [("a", k % 29, [1])])} for k in range(60)'
ELSEWHERE = """exec(compile("assert False", "/elsewhere/library.py", "exec"))"""
FAULTY = [
    made_up("3.4", cases=SIXTY.replace("k < 50", "k < 49")),
    made_up("3.5", cases=listing('{"k": k % 49} for k in range(98)')),
    made_up("3.6", "assert k >= 0; pytest.skip()"),
    made_up("3.7", cases=listing(RERUNS)),
    made_up("3.8", controls=""),
    made_up("5.2", "assert k >= 0; assert k < 59"),
    made_up("5.3", controls='control("true after all", replace={"k >= 0": "k >= -1"})'),
    made_up("5.4", controls='control("crashes", replace={"k >= 0": "1 / 0"})'),
    made_up("5.5", controls=f"control('trips a library', replace={{'k >= 0': {ELSEWHERE!r}}})"),
    made_up("5.6", controls='control("breaks a hypothesis", replace={"1000": "0"})'),
    made_up("6.1", cases=listing('{"k": 0}, {"k": 1000}')),
    made_up(
        "6.2",
        "import convex_profit; assert convex_profit.Instance",
        controls='control("broken", patch={"convex_profit.Instance": None})',
    ),
    made_up("C.1", controls='control("outdated", replace={"k >= 1": "False"})'),
    made_up(
        "C.2",
        "assert k < 999",
        'listed(lambda ks: [{"k": k} for k in ks], nontrivial=lambda: True, ks=range(60))',
        'control("dropped", without="moderate", ks=[1000])',
    ),
]


@pytest.fixture(scope="module")
def faulty(run):
    return run(files(*sound(but_for="356C"), *FAULTY))


@pytest.mark.parametrize(
    ("number", "reason"),
    [
        ("3.3", "no property"),
        ("3.4", "fewer than 50 non-trivial cases"),
        ("3.5", "fewer than 50 non-trivial cases"),
        ("3.6", "a test was skipped"),
        ("3.7", "fewer than 30 instances"),
        ("3.8", "no control"),
        ("5.2", "see claim_5_2[as stated]"),
        ("5.3", "a control was not refuted"),
        ("5.4", "a control was not refuted"),
        ("5.5", "a control was not refuted"),
        ("5.6", "a control was not refuted"),
        ("6.1", "see claim_6_1[as stated]"),
        ("C.1", "a control was not refuted"),
    ],
)
def test_a_statement_that_falls_short_has_failed(faulty, number, reason):
    row = faulty.rows[number]
    assert (faulty.status, row["passed"], row["status"]) == (1, False, "failed")
    assert row["reason"] == reason


def test_a_failure_shows_its_two_sides_and_its_case(faulty):
    assert "assert 59 < 59" in faulty.out
    assert "k: 59" in faulty.out
    assert "claim_C_1 has no expression 'k >= 1' to replace" in faulty.out


@pytest.mark.parametrize("number", ["6.2", "C.2"], ids=["patch", "without"])
def test_a_control_can_patch_the_package_or_drop_a_hypothesis(faulty, number):
    assert (faulty.rows[number]["status"], faulty.rows[number]["controls"]) == ("passed", 1)


def test_an_addition_that_falls_short_fails_the_run_but_not_the_paper(run):
    status, out, *_ = run(files(*sound(but_for="S")), "-m", "statement")
    assert status == 1
    assert "37 of 37 statements passed and 0 of 1 additions passed" in out


def test_a_partial_run_asks_for_no_minimum(run):
    status, _, _, rows, _ = run(files(*FAULTY), "--statement", "3.4")
    assert (status, list(rows), rows["3.4"]["controls"]) == (0, ["3.4"], 1)


@pytest.mark.parametrize(
    ("controls", "message"),
    [
        (f"{FALSE}]\nmisspelt = [{FALSE}", "has misspelt, which is not a statement"),
        ('control("misspelt", kk=1)', "its cases have no draw kk"),
    ],
)
def test_a_misspelt_control_is_not_passed_over(run, controls, message):
    status, out, *_ = run(files(made_up("3.3", controls=controls)))
    assert status == 2
    assert message in out


def test_the_profile_and_the_seed_outlast_the_collection_of_doctests(run):
    cases = "generated(10, k=st.integers(0, 999), nontrivial=lambda: True)"
    text = files(made_up("3.3", "print('drew', k)", cases, controls=""))
    options = ["-s", "--statement=3.3", "--doctest-modules", "--import-mode=importlib"]
    options += ["-o", "pythonpath=.", "--hypothesis-profile=deep"]
    outs = [run(text, *options, f"--hypothesis-seed={seed}").out for seed in (1, 2)]
    first, second = ([line.split()[0] for line in out.split("drew ")[1:]] for out in outs)
    assert len(first) == len(second) == 50
    assert first != second
