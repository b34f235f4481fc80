"""A formula from another tool keeps its meaning, or a message says how we read it."""

import pickle
import warnings
from fractions import Fraction as F

import pytest

from convex_profit import Cost, InputError

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("np.exp(x) - math.e", "exp(x) - exp(1)"),
        ("numpy.maximum(0, x - 1) + Math.min(x, 2)", "Max(0, x - 1) + Min(x, 2)"),
        ("=POWER(x, 2) + np.power(2, x) + pow(x,1.5)", "x^2 + 2^x + x^(3/2)"),
        ("log10(x) + LOG10(x) + np.log2(x)", "2*log(x)/log(10) + log(x)/log(2)"),
        ("LOG(x, 10) + LN(x)", "log(x)/log(10) + log(x)"),
        ("log1p(x) + expm1(x) + exp2(x)", "log(1 + x) + exp(x) - 1 + 2^x"),
        (
            "np.square(x) + cbrt(x) + np.arcsinh(x) + fabs(x - 1)",
            "x^2 + x^(1/3) + asinh(x) + Abs(x - 1)",
        ),
        ("xˆ2 + x＾3 ÷ 2", "x^2 + x^3/2"),
        ("power^2 + POWER(power, 3)", "`power`^2 + `power`^3"),
        ("Max(0,2*x - 1) + Max(x^2,100*x)", "Max(0, 2*x - 1) + Max(x^2, 100*x)"),
        ("Max(0.5,1.5*x,x^2) + log(x,2)", "Max(1/2, 3*x/2, x^2) + log(x)/log(2)"),
        ("Piecewise((1,0<x),(2,True))", "Piecewise((1, 0 < x), (2, True))"),
        ("=x - x^2 + exp(-(x^2))", "x - x^2 + exp(-x^2)"),
    ],
)
def test_another_spelling_of_the_same_cost(text, plain):
    assert Cost(text) == Cost(plain)


def test_logarithms_keep_their_base():
    assert Cost("log10(x) + log2(y)")([1000, F(1, 4)]) == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2*Max(0, x - 1,000)", "column 15: the comma in 1,000 is ambiguous"),
        ("Max(0,x-1,000)", "1,000 is ambiguous"),
        ("Max(x - 1,000)", "1,000 is ambiguous"),
        ("Max(0,x-2,500*y)", "2,500 is ambiguous"),
        ("Max(0, x - 12,345,678.9)", "12,345 is ambiguous"),
        ("Max(0, x - 1,00,000)", "1,00 is ambiguous"),
        ("Max(0, x - 1, 000)", "ambiguous"),
        ("Max(0, x - 1,5)", "1,5 is ambiguous"),
        ("Max(0,x-1,5)", "1,5 is ambiguous"),
        ("Min(x, 0,5*x + 1)", "0,5 is ambiguous"),
        ("Max(0, x - 1.000,5)", "1.000,5 is ambiguous"),
        ("x*log(1 + x/1,500)", "1,500 is ambiguous"),
        ("log(x + 1,5)", "1,5 is ambiguous"),
        ("exp(0,5*x)", "takes one argument; write numbers as in 1000 or 2.5"),
        ("POWER(x, 1,5)", "takes two arguments; write numbers"),
        ("Piecewise((x, x <= 1,000), (2*x, True))", "thousands with no separator"),
        ("Piecewise((0,5*x, x <= 1), (x, True))", "the comma in 0,5"),
        ("0,5*x^2", "decimals are written with a point"),
        ("(x - 1,000)^2", "thousands with no separator"),
        ("1 000*x", "thousands with no separator"),
        ("1_000*x", "thousands with no separator"),
        ("MAX(0; x - 1,5)", "comma and a space"),
        ("xⁿ", r"U\+207F.*x\^2"),
        ("xʼ + x", r"U\+02BC"),
        ("xーy", "minus sign"),
        ("x–y", "minus sign"),
        ("xǀy", r"U\+01C0"),
        ("x\u3164 + x", r"U\+3164"),
        ("x\ufe0f + x", r"U\+FE0F"),
        ("x^2 + х", r"column 7: '\\u0445' looks like 'x' in column 1"),
        ("µ^2 + μ", "looks like"),
        ("𝑥^2 + x", "looks like"),
        ("log3(x)", r"log\(x, 3\)"),
        ("sin(x)", "cannot hold"),
        ("np.pi*x", "cannot hold"),
        ("np.load", "unknown function"),
        ("IF(x < 1, x, 2*x)", "Piecewise"),
    ],
)
def test_a_refusal_names_the_cause(text, message):
    with pytest.raises(InputError, match=message) as caught:
        Cost(text)
    assert len(str(caught.value).splitlines()) == 1


@pytest.mark.parametrize(
    ("text", "plain", "message"),
    [
        ("x*LOG(x)", "x*ln(x)", "column 3: LOG is read as the natural logarithm"),
        ("x^2^3", "x^8", r"read as a\^\(b\^c\)"),
        ("EXP(-x^2)", "exp(-(x^2))", r"read as -\(a\^b\)"),
        ("=-x^2 + 3*x^2", "2*x^2", r"read as -\(a\^b\)"),
        ("Max(x,2*x-1,3*x-4)", "Max(x, 2*x - 1, 3*x - 4)", "1,3 is read as two arguments"),
        ("log(x+1,2)", "log2(x + 1)", "1,2 is read as two arguments"),
    ],
)
def test_a_warning_says_how_it_is_read_each_time(text, plain, message):
    for _ in range(2):
        with pytest.warns(UserWarning, match=message) as caught:
            cost = Cost(text)
        assert (len(caught), caught[0].filename) == (1, __file__)
    with warnings.catch_warnings(action="error"):
        assert Cost(cost.text) == cost == Cost(plain)


@pytest.mark.parametrize("name", ["größe", "λ_1", "µs", "нагрузка", "负载", "サーバー", "लोड"])
def test_words_of_any_script_are_names(name):
    assert Cost(f"{name}^2").resources == (name,)


def test_backticks_allow_any_name():
    cost = Cost("`x`^2 + `х`^3 + `xˆ2`")
    assert cost.dimension == 3
    assert pickle.loads(pickle.dumps(cost)) == cost
