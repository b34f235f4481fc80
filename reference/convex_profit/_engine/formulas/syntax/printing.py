"""Writing costs and formulas as text and as LaTeX."""

import re

import sympy
from flint import fmpq
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from convex_profit import limits
from convex_profit._engine.exact.sealing import is_too_deep, ordinary
from convex_profit._engine.formulas.syntax.calls import is_reserved
from convex_profit._engine.formulas.syntax.names import is_bare_name, look_alike

_LATEX_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}"}
)


def to_text(expression: sympy.Basic) -> str:
    """Write an expression in the syntax of `parse`, which reads a cost back equal.

    Examples
    --------
    >>> from convex_profit._engine.formulas.syntax.parser import parse
    >>> to_text(parse("0.5*`CPU cores`**2 + exp(1)"))
    '`CPU cores`^2/2 + exp(1)'
    """
    twins = look_alike(x.name for x in expression.free_symbols)
    return str(_TextPrinter(twins).doprint(_printable(expression)))


def to_latex(expression: sympy.Basic) -> str:
    r"""Write an expression as LaTeX mathematics. Names stay text, whatever they hold.

    Examples
    --------
    >>> from convex_profit._engine.formulas.syntax.parser import parse
    >>> print(to_latex(parse("lambda^2 + `50% load`")))
    \text{50\% load} + \lambda^{2}
    """
    return str(_LatexPrinter().doprint(_printable(expression)))


def _printable(expression: sympy.Basic) -> sympy.Basic:
    return expression if is_too_deep(expression) else ordinary(expression)


# SymPy finds these methods by the names of its classes, hence their capitals.
class _TextPrinter(StrPrinter):  # type: ignore[misc]
    def __init__(self, twins: set[str]) -> None:
        super().__init__()
        self._twins = twins

    def _print_Symbol(self, symbol: sympy.Symbol) -> str:  # noqa: N802
        name = str(symbol.name)
        is_plain = is_bare_name(name) and not is_reserved(name) and name not in self._twins
        return name if is_plain else "`" + name.replace("`", "``") + "`"

    def _print_Exp1(self, _: sympy.Expr) -> str:  # noqa: N802
        return "exp(1)"

    def _print_Infinity(self, _: sympy.Expr) -> str:  # noqa: N802
        return "inf"

    def _print_Rational(self, value: sympy.Rational) -> str:  # noqa: N802
        text = str(fmpq(value.p, value.q))  # Python refuses to write more than 4,300 digits.
        # The largest constant has one digit more than a written number may.
        return re.sub(rf"\b10{{{limits.DIGITS}}}\b", f"1e{limits.DIGITS}", text)

    _print_Integer = _print_Rational  # noqa: N815

    def _print_Pow(self, power: sympy.Pow) -> str:  # noqa: N802
        if power.exp.is_Rational and power.exp < 0:
            return self._print_Mul(power)
        return self._raised(power.base, power.exp)

    def _print_Mul(self, product: sympy.Expr) -> str:  # noqa: N802
        coefficient, rest = product.as_coeff_Mul(rational=True)
        above = [self._print(sympy.Integer(abs(coefficient.p)))] if abs(coefficient.p) != 1 else []
        below = [self._print(sympy.Integer(coefficient.q))] if coefficient.q != 1 else []
        for factor in rest.as_ordered_factors():
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(self._raised(factor.base, -factor.exp))
            else:
                above.append(self.parenthesize(factor, PRECEDENCE["Mul"], strict=True))
        # Read back, 2*(x + y) would be multiplied out; so divide by such factors one by one.
        if len(below) > 1 and not any(text.startswith("(") for text in below):
            below = ["(" + "*".join(below) + ")"]
        return "-" * bool(coefficient.p < 0) + "/".join(["*".join(above) or "1", *below])

    def _raised(self, base: sympy.Expr, exponent: sympy.Expr) -> str:
        if exponent == sympy.S.Half:
            return f"sqrt({self._print(base)})"
        parts = [base] if exponent == 1 else [base, exponent]
        return "^".join(self.parenthesize(part, PRECEDENCE["Pow"]) for part in parts)


class _LatexPrinter(LatexPrinter):  # type: ignore[misc]
    def _print_Symbol(self, symbol: sympy.Symbol, style: str = "plain") -> str:  # noqa: N802
        name = str(symbol.name)
        stem = name.rstrip("0123456789").removesuffix("_")
        typeset = str(super()._print_Symbol(symbol, style)) if stem.isalpha() else ""
        if typeset and (len(stem) == 1 or typeset.startswith("\\" + stem)):
            return typeset
        return r"\text{" + name.translate(_LATEX_ESCAPES) + "}"
