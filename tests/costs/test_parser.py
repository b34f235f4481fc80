"""Any text gives a cost or our own error, and what we write reads back equal."""

import contextlib
import resource
import subprocess
import sys
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from convex_profit import ConvexProfitError, Cost, InputError, limits
from tests.costs.corpus import ROWS, read

WORDS = [*"xy20+-*/^(),<&|`.", "0.5", "1e3", ">=", "exp", "log", "sqrt", "Max", "Piecewise", "True"]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-t^2", -9),
        ("2^(t^2)", 512),
        ("t^-1", F(1, 3)),
        ("t - 2 - 1", 0),
        ("t / 2 / 3", F(1, 2)),
        ("t**2 × 2 − 1", 17),
        (".5e1*t + 1.", 16),
        ("max(t, 4) + MIN(t, 1) + ln(1)", 5),
        ("Piecewise((1, 1 < t <= 2), (2, (t < 1) | (t >= 3)), (3, True))", 2),
        ("`CPU ``cores```^2", 9),
    ],
)
def test_the_value_at_3(text, value):
    assert Cost(text)([3]) == value


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x^2 +", "column 6"),
        ("2x", r"column 2.*write \* to multiply"),
        ("(x + y", "column"),
        ("x²", r"column 2.*x\^2"),
        ("sqr(x)", "column 1.*sqrt"),
        ("x/0", "column 2"),
        ("x < 1", "column"),
        ("__import__('os')", "column"),
        ("", "column 1.*the end"),
    ],
)
def test_an_error_names_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        Cost(text)


@settings(max_examples=1500)
@given(st.text() | st.lists(st.sampled_from(WORDS), max_size=12).map(" ".join))
def test_any_text_gives_a_cost_or_our_error(text):
    try:
        cost = Cost(text)
    except ConvexProfitError as error:
        message = str(error)
    else:
        assert Cost(cost.text, cost.resources) == cost
        return
    assert len(message.splitlines()) == 1


def _combined(parts):
    unary = st.sampled_from(["exp({})", "log(1 + {})", "sqrt({})", "Abs({})", "-{}", "({})^3"])
    binary = st.sampled_from(
        ["({} + {})", "({} - {})", "{}*{}", "{}/({})", "Max({}, {})", "Min({}, {})", "({})^({})"]
    )
    tiers = st.just("Piecewise(({}, x <= {}), ({}, True))")
    return st.one_of(
        st.builds(str.format, shapes, *[parts] * count)
        for count, shapes in enumerate([unary, binary, tiers], start=1)
    )


def test_what_we_write_reads_back_equal():
    accepted = set()

    @settings(max_examples=400)
    @given(st.recursive(st.sampled_from(["x", "E", "`a b`", "2", "0.1"]), _combined, max_leaves=6))
    def run(text):
        with contextlib.suppress(ConvexProfitError):
            accepted.add(Cost(text, ["x", "E", "a b"]))

    run()
    assert len(accepted) >= 200
    for cost in [*accepted, *(read(text) for *_, text in ROWS)]:
        assert Cost(cost.text, cost.resources) == cost


PAST_A_LIMIT = [
    "t+" * limits.EXPRESSION_LENGTH + "t",
    "(" * 5000 + "t" + ")" * 5000,
    "t^" * 5000 + "t",
    "t^201",
    "((t^20)^20 + 1)^20",
    "t^2.0000001",
    "t*" + "9" * (limits.DIGITS + 1),
    "1e999999999*t",
    "9^9^9^9",
    "exp(exp(exp(exp(t))))",
    "exp(1e100)*t",
    "(a + b + c + d + e + f + g + h)^100",
    "Max(" + ", ".join(f"{k}*t - {k * k}" for k in range(limits.PIECES + 1)) + ")",
    " + ".join(f"x{k}" for k in range(limits.DIMENSION + 1)),
]

REFUSE = """
import sys
from convex_profit import Cost, LimitError
for line in sys.stdin:
    try:
        print("accepted", Cost(line))
    except LimitError:
        print("refused")
"""


def test_refusals_under_a_cap_on_memory_and_time():
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    command, lines = [sys.executable, "-c", REFUSE], "\n".join(PAST_A_LIMIT)
    done = subprocess.run(command, input=lines, capture_output=True, text=True, preexec_fn=cap)
    assert done.stdout.splitlines() == ["refused"] * len(PAST_A_LIMIT), done.stderr
