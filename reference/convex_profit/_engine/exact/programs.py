"""A SymPy expression as a function of a point, in any arithmetic, without generating code."""

import operator
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import sympy
from flint import arb, ctx, fmpq

from convex_profit import limits
from convex_profit._engine.exact.balls import BALL_FUNCTIONS, ball_power, workprec
from convex_profit.errors import InputError

Program = Callable[[Any], Any]


class Unknown(sympy.Dummy):  # type: ignore[misc]
    """Stands in an expression for a `number` that has no closed form.

    `enclose` gives its ball at a precision, and `equations` gives expressions that are zero.
    """

    number: Any
    enclose: Callable[[int], arb]
    equations: Callable[[], list[sympy.Expr]]


class Sealed(sympy.AtomicExpr):  # type: ignore[misc]
    """A constant `formula` that SymPy treats as a symbol. Its sign comes from ball arithmetic."""

    is_commutative = True
    is_number = False
    formula: sympy.Expr

    def __new__(cls, formula: sympy.Expr) -> "Sealed":
        sealed: Sealed = super().__new__(cls)
        sealed.formula = formula
        return sealed

    def __getnewargs__(self) -> tuple[sympy.Expr]:
        return (self.formula,)

    def _hashable_content(self) -> tuple[sympy.Expr]:
        return (self.formula,)

    def sort_key(self, order: Any = None) -> Any:
        return self.formula.sort_key(order)

    def _sympystr(self, printer: Any) -> str:
        return f"({printer._print(self.formula)})"

    def _latex(self, printer: Any) -> str:
        return rf"\left({printer._print(self.formula)}\right)"

    def _eval_is_real(self) -> bool | None:
        return ball_sign(self.formula) is not None or None

    def _eval_is_extended_positive(self) -> bool | None:
        return None if (side := ball_sign(self.formula)) is None else side > 0

    def _eval_is_extended_negative(self) -> bool | None:
        return None if (side := ball_sign(self.formula)) is None else side < 0


class Arithmetic(NamedTuple):
    """What differs between kinds of number. A truth value is 1 or 0, or a ball that holds both."""

    constant: Callable[[Fraction | Unknown], Program]
    power: Callable[[Any, Fraction], Any]
    function: Callable[[str, Any], Any]
    positive: Callable[[Any, bool], Any]  # The flag says whether zero counts.
    choose: Callable[[Any, Callable[[], Any], Callable[[], Any]], Any]


def ball_evaluator(
    expression: sympy.Expr, symbols: Sequence[sympy.Symbol]
) -> Callable[[Sequence[arb]], arb]:
    """An enclosure at Arb's current precision. At a kink it covers the pieces on both sides."""
    return compiled(expression, symbols, BALLS)


@lru_cache(maxsize=2**14)
def ball_sign(number: sympy.Expr) -> int | None:
    """1 or -1, if an enclosure shows the sign of this constant. It never tries to prove a zero."""
    for bits in (64, 512, limits.PRECISION):
        with workprec(bits), suppress(InputError):
            enclosure = ball_evaluator(number, ())(())
            if enclosure.is_finite() and enclosure != 0:
                return 1 if enclosure > 0 else -1
    return None


def compiled(node: sympy.Basic, symbols: Sequence[sympy.Symbol], using: Arithmetic) -> Program:
    """`node` as a function of the values of `symbols`.

    A part that occurs more than once, as in a derivative, is evaluated once. Its value is kept in
    a further slot of the point.
    """
    slots = {part: k for k, part in enumerate(_repeated(node), start=len(symbols))}
    programs: dict[sympy.Basic, Program] = {
        x: operator.itemgetter(k) for k, x in enumerate(symbols)
    }

    def sub(part: sympy.Basic) -> Program:
        if part not in programs:
            program = _compiled(part, sub, using)
            programs[part] = _kept(program, slots[part]) if part in slots else program
        return programs[part]

    whole, blanks = sub(node), [None] * len(slots)
    return (lambda point: whole([*point, *blanks])) if slots else whole


def _repeated(node: sympy.Basic) -> list[sympy.Basic]:
    counts: Counter[sympy.Basic] = Counter()
    pending = [node]
    while pending:
        counts[part := pending.pop()] += 1
        if counts[part] == 1:
            pending += (argument for argument in part.args if argument.args)
    return [part for part, count in counts.items() if count > 1]


def _kept(program: Program, slot: int) -> Program:
    def remembered(point: list[Any]) -> Any:
        if point[slot] is None:
            point[slot] = program(point)
        return point[slot]

    return remembered


def _compiled(
    node: sympy.Basic, sub: Callable[[sympy.Basic], Program], using: Arithmetic
) -> Program:
    """One node, given the programs of its parts by `sub`."""

    def fold(function: Callable[[Any, Any], Any]) -> Program:
        parts = [sub(each) for each in node.args]
        return lambda point: reduce(function, [part(point) for part in parts])

    def branch(condition: Program, then: Program, otherwise: Program) -> Program:
        return lambda p: using.choose(condition(p), lambda: then(p), lambda: otherwise(p))

    def larger(a: Any, b: Any) -> Any:
        return using.choose(using.positive(a - b, True), lambda: a, lambda: b)

    name = type(node).__name__
    if node.is_Rational:
        return using.constant(Fraction(node.p, node.q))
    if isinstance(node, Unknown):
        return using.constant(node)
    if isinstance(node, Sealed):
        return sub(node.formula)
    if node.is_Add:
        return fold(operator.add)
    if node.is_Mul or name == "And":
        return fold(operator.mul)
    if node.is_Pow and node.exp.is_Rational:
        base, exponent = sub(node.base), Fraction(node.exp.p, node.exp.q)
        return lambda point: using.power(base(point), exponent)
    if node.is_Pow:
        base, times = sub(node.base), sub(node.exp)
        return lambda p: using.function("exp", times(p) * using.function("log", base(p)))
    if name in BALL_FUNCTIONS:
        argument = sub(node.args[0])
        return lambda point: using.function(name, argument(point))
    if node.is_Relational and name in ("Equality", "Unequality"):
        above, below = (sub(side(*node.args, evaluate=False)) for side in (sympy.Ge, sympy.Le))
        return lambda point: abs(above(point) * below(point) - (name == "Unequality"))
    if node.is_Relational:
        gap = sub(node.gts - node.lts)
        return lambda point: using.positive(gap(point), not name.startswith("Strict"))
    match name:
        case "Exp1":
            return sub(sympy.exp(1, evaluate=False))
        case "Max":
            return fold(larger)
        case "Min":
            return fold(lambda a, b: -larger(-a, -b))
        case "Abs":
            argument = sub(node.args[0])
            return lambda point: larger(value := argument(point), -value)
        case "Heaviside" | "sign":
            argument, low = sub(node.args[0]), -1 if name == "sign" else 0
            return lambda point: low + (1 - low) * using.positive(argument(point), True)
        case "BooleanFalse":
            return using.constant(Fraction(0))
        case "BooleanTrue":
            return using.constant(Fraction(1))
        case "Or":
            return fold(lambda a, b: a + b - a * b)
        case "Not":
            argument = sub(node.args[0])
            return lambda point: 1 - argument(point)
        case "ITE":
            return branch(*map(sub, node.args))
        case "Piecewise":
            program = sub(sympy.nan)
            for value, condition in reversed(node.args):
                program = branch(sub(condition), sub(value), program)
            return program
        case "NaN" | "ComplexInfinity" | "Infinity" | "NegativeInfinity":
            zero = using.constant(Fraction(0))
            return lambda point: using.power(zero(point), Fraction(-1))
    raise InputError(f"cannot evaluate {name}")


def _ball_positive(x: arb, _: bool) -> arb:
    return arb(1) if x > 0 else arb(0) if x < 0 else arb(0.5, 0.5)


def _ball_choose(truth: arb, then: Callable[[], arb], otherwise: Callable[[], arb]) -> arb:
    if truth.is_exact():
        return otherwise() if truth.is_zero() else then()
    return then().union(otherwise())


def _ball_constant(number: Fraction | Unknown) -> Program:
    if isinstance(number, Unknown):
        return lambda _: number.enclose(ctx.prec)
    value = fmpq(number.numerator, number.denominator)
    return lambda _: arb(value)


BALLS = Arithmetic(
    constant=_ball_constant,
    power=ball_power,
    function=lambda name, x: BALL_FUNCTIONS[name](x),
    positive=_ball_positive,
    choose=_ball_choose,
)
