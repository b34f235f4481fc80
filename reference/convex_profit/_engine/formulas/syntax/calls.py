"""The functions that a cost may call, under the names that common tools give them."""

import difflib
import re
from collections.abc import Callable
from typing import NamedTuple

import sympy

from convex_profit import limits
from convex_profit._engine.formulas.syntax.building import FUNCTIONS, add, call, multiply, power

_Needs = list[sympy.Expr]
_ONE, _TWO, _TEN = map(sympy.Integer, (1, 2, 10))


class Call(NamedTuple):
    """`build` takes the list of what must not be negative, and from `least` to `most` arguments."""

    build: Callable[..., sympy.Expr]
    least: int = 1
    most: int = 1


def _plain(function: type, most: int = 1) -> Call:
    return Call(lambda needs, *arguments: call(function, list(arguments), needs), most=most)


def _root(exponent: sympy.Rational) -> Call:
    return Call(lambda needs, x: power(x, exponent, needs))


def _log(needs: _Needs, x: sympy.Expr, base: sympy.Expr | None = None) -> sympy.Expr:
    natural = call(sympy.log, [x], needs)
    return natural if base is None else multiply([natural, power(_log(needs, base), -_ONE, needs)])


_MANY = limits.EXPRESSION_LENGTH  # `call` enforces the limit on pieces, and names it.
_RESERVED = {
    **{function.__name__.lower(): _plain(function) for function in FUNCTIONS},
    **{f.__name__.lower(): _plain(f, _MANY) for f in (sympy.Max, sympy.Min, sympy.Piecewise)},
    **dict.fromkeys(["log", "ln"], Call(_log, most=2)),
    "sqrt": _root(sympy.S.Half),
}
# Without a bracket after it, each of these is an ordinary name: `power` may be a resource.
_OTHERS = {
    **dict.fromkeys(["maximum", "fmax", "pmax"], _RESERVED["max"]),
    **dict.fromkeys(["minimum", "fmin", "pmin"], _RESERVED["min"]),
    **dict.fromkeys(["absolute", "fabs"], _RESERVED["abs"]),
    **{f"arc{name}": _RESERVED[f"a{name}"] for name in ("sinh", "cosh", "tanh")},
    **dict.fromkeys(["power", "pow"], Call(lambda needs, x, y: power(x, y, needs), 2, 2)),
    "square": _root(_TWO),
    "cbrt": _root(sympy.Rational(1, 3)),
    "log10": Call(lambda needs, x: _log(needs, x, _TEN)),
    "log2": Call(lambda needs, x: _log(needs, x, _TWO)),
    "log1p": Call(lambda needs, x: _log(needs, add([_ONE, x]))),
    "exp2": Call(lambda needs, x: power(_TWO, x, needs)),
    "exp10": Call(lambda needs, x: power(_TEN, x, needs)),
    "expm1": Call(lambda needs, x: add([call(sympy.exp, [x], needs), -_ONE])),
}
CALLS = _RESERVED | _OTHERS
"""By name, in lower case."""

_HINTS = {
    r"log\d+|lg|ld|logb": "write the base as in log(x, 3)",
    r"if|ifs|ifelse|where": "write tiers as Piecewise((value, condition), (value, True))",
    r"(a|arc)?(sin|cos|tan|cot)|pi|erf|gamma": "a cost cannot hold it",
    r"floor|ceil|ceiling|round|int|mod|sign": "it jumps, so a cost cannot hold it",
    r"sum|sumsq|sumproduct|product": "write it out with + and *",
}


def is_reserved(name: str) -> bool:
    """Whether `name` needs backticks to be a variable."""
    return name.lower() in _RESERVED or name == "True"


def advice(name: str) -> str:
    """What to write in place of a call of this unknown function."""
    for pattern, hint in _HINTS.items():
        if re.fullmatch(pattern, name):
            return hint
    close = difflib.get_close_matches(name, CALLS, n=1, cutoff=0.7)
    return f"did you mean {close[0]}?" if close else "to multiply, write * before '('"
