"""Smooth expressions as rational functions, with a new symbol for each exponential, log and root.

Those symbols and the variables are the field's generators. The field is closed under
differentiation, and each identity in it holds wherever the expressions are defined.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, reduce
from typing import Literal, NamedTuple

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities.ratios import Ratio, power, product
from convex_profit._engine.checks.outcome import TooHard
from convex_profit._engine.exact import rational
from convex_profit._engine.exact.programs import Sealed
from convex_profit._engine.exact.radicals import rational_factors
from convex_profit._engine.exact.sealing import applied
from convex_profit._engine.formulas.nodes import replaced
from convex_profit._engine.formulas.rewriting import multiplied
from convex_profit._engine.formulas.signs import is_nonnegative, symbols_of

Kind = Literal["variable", "root", "power", "exp", "log"]
_POWER = 400
"""The highest power by which one exponential or root is written in terms of another."""

_U = sympy.Dummy("u")
_ELEMENTARY = {
    sympy.sinh: lambda u: (sympy.exp(u) - sympy.exp(-u)) / 2,
    sympy.cosh: lambda u: (sympy.exp(u) + sympy.exp(-u)) / 2,
    sympy.tanh: lambda u: 1 - 2 / (sympy.exp(2 * u) + 1),
    sympy.asinh: lambda u: sympy.log(u + sympy.sqrt(u**2 + 1)),
    sympy.acosh: lambda u: sympy.log(u + sympy.sqrt(u**2 - 1)),
    sympy.atanh: lambda u: (sympy.log(1 + u) - sympy.log(1 - u)) / 2,
}


class Generator(NamedTuple):
    """`argument`^`step` for a variable, root or power; exp(`step`·`argument`); log(`argument`).

    A power, such as the x^0.4683 in x^4.4683, is a root whose equation would be too large to use.
    """

    kind: Kind
    argument: sympy.Expr
    step: Fraction

    @property
    def is_plain(self) -> bool:
        """Whether it is a variable itself."""
        return self.kind == "variable" and self.step == 1

    @property
    def meaning(self) -> sympy.Expr:
        step = sympy.Rational(self.step.numerator, self.step.denominator)
        if self.kind == "exp":
            return sympy.exp(step * self.argument, evaluate=False)
        if self.kind == "log":
            return sympy.log(self.argument, evaluate=False)
        return self.argument if step == 1 else sympy.Pow(self.argument, step, evaluate=False)


class Field:
    """The rational functions of what occurs in `expressions`."""

    def __init__(self, expressions: Iterable[sympy.Expr]) -> None:
        self._uses: dict[tuple[Kind, sympy.Expr], set[Fraction]] = {}
        self.exponentials: list[sympy.Expr] = []
        self._seen: set[sympy.Expr] = set()
        for expression in expressions:
            self._collect(expression)
        # Each generator comes before those that its argument uses, as `reduced` needs.
        self.generators = [
            generator
            for (kind, argument), uses in reversed(self._uses.items())
            for generator in _generators(kind, argument, uses)
        ]
        self.ring = fmpq_mpoly_ctx.get(("v", max(1, len(self.generators))), "lex")
        self.symbols = self.ring.gens()
        self.zero = Ratio.of(self.ring.constant(0))
        self._ratios: dict[sympy.Expr, Ratio] = {}
        self._slopes: dict[tuple[int, sympy.Symbol], Ratio] = {}

    def _collect(self, node: sympy.Expr) -> None:
        if node in self._seen:
            return
        spend(30)
        self._seen.add(node)
        node = _elementary(node)
        for part in node.args:
            self._collect(part)
        if node.is_Symbol:
            self._uses.setdefault(("variable", node), {Fraction(1)})
        elif node.is_Pow and node.exp.is_Rational:
            if not node.exp.is_Integer:
                kind: Kind = "variable" if node.base.is_Symbol else "root"
                self._uses.setdefault((kind, node.base), set()).add(rational(node.exp))
        elif _is_exponential(node):
            self.exponentials.append(node)
            for coefficient, term in _exponent_terms(node):
                self._collect(term)
                self._uses.setdefault(("exp", term), set()).add(abs(coefficient))
        elif isinstance(node, sympy.log):
            self._uses.setdefault(("log", node.args[0]), {Fraction(1)})
        elif not (node.is_Rational or node.is_Add or node.is_Mul):
            raise TooHard

    def ratio(self, expression: sympy.Expr) -> Ratio:
        """`expression`, which is made of parts of those that the field was built from."""
        if expression not in self._ratios:
            self._ratios[expression] = self._convert(_elementary(expression))
        return self._ratios[expression]

    def polynomial(self, expression: sympy.Expr) -> fmpq_mpoly | None:
        """`expression`, if it is a polynomial in the variables with rational coefficients."""
        above, below = self.ratio(expression)
        is_plain = all(self.generators[index].is_plain for index in used(above))
        return above if is_plain and below.is_one() else None

    def _convert(self, node: sympy.Expr) -> Ratio:
        if node.is_Rational:
            return Ratio.of(self.ring.constant(fmpq(node.p, node.q)))
        if node.is_Add or node.is_Mul:
            return reduce(Ratio.plus if node.is_Add else Ratio.times, map(self.ratio, node.args))
        if _is_exponential(node):
            factors = (self._power("exp", term, times) for times, term in _exponent_terms(node))
            return reduce(Ratio.times, factors, self.ratio(sympy.S.One))
        if isinstance(node, sympy.log):
            return self._power("log", node.args[0], Fraction(1))
        base, exponent = node.as_base_exp()
        if exponent.is_Integer and not base.is_Symbol:
            return self.ratio(base).raised(exponent.p)
        kind: Kind = "variable" if base.is_Symbol else "root"
        whole, part = divmod(rational(exponent), 1)
        if Generator("power", base, part) in self.generators:
            index = self.generators.index(Generator("power", base, part))
            return self.ratio(base).raised(whole).times(Ratio.of(self.symbols[index]))
        return self._power(kind, base, whole + part)

    def _power(self, kind: Kind, argument: sympy.Expr, times: Fraction) -> Ratio:
        for generator, symbol in zip(self.generators, self.symbols, strict=True):
            if generator[:2] == (kind, argument) and (times / generator.step).denominator == 1:
                return Ratio.of(symbol).raised(int(times / generator.step))
        raise TooHard

    def derivative(self, ratio: Ratio, variable: sympy.Symbol) -> Ratio:
        """The partial derivative, valid where no root's base, variables included, is zero."""
        slope = self._chain_rule(ratio.above, variable)
        if ratio.below.is_one():
            return slope
        correction = self._chain_rule(-ratio.below, variable).times(ratio)
        return slope.plus(correction).times(Ratio.of(ratio.below).raised(-1))

    def _chain_rule(self, polynomial: fmpq_mpoly, variable: sympy.Symbol) -> Ratio:
        total = self.zero
        for index in used(polynomial):
            if (index, variable) not in self._slopes:
                self._slopes[index, variable] = self._slope(index, variable)
            if (slope := self._slopes[index, variable]).above:
                total = total.plus(slope.times(Ratio.of(polynomial.derivative(index))))
        return total

    def _slope(self, index: int, variable: sympy.Symbol) -> Ratio:
        kind, argument, step = self.generators[index]
        if variable not in symbols_of(argument):
            return self.zero
        scaled = Ratio.of(self.symbols[index] * step.numerator / step.denominator)
        inside = self.ratio(argument)
        if kind == "variable":
            return scaled.times(inside.raised(-1))
        slope = self.derivative(inside, variable)
        if kind != "exp":
            slope = slope.times(inside.raised(-1))
        return slope if kind == "log" else slope.times(scaled)

    def needed(self, polynomials: Iterable[fmpq_mpoly]) -> set[int]:
        """The generators in `polynomials`, and those that their arguments use."""
        needed = {index for polynomial in polynomials for index in used(polynomial)}
        for index, generator in enumerate(self.generators):
            if index in needed:
                needed.update(*map(used, self.ratio(generator.argument)))
        return needed

    def relation(self, index: int) -> fmpq_mpoly:
        """The polynomial that is zero because the generator at `index` is a root."""
        _, argument, step = self.generators[index]
        above, below = self.ratio(argument)
        return self.symbols[index] ** step.denominator * below - above

    def reduced(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """A polynomial of the same sign, in which high powers of roots are multiplied out."""
        for index, (kind, argument, step) in enumerate(self.generators):
            if kind == "root" and (rounds := int(int(polynomial.degrees()[index]) * step)) > 0:
                if len(polynomial) * len(self.relation(index)) ** min(rounds, 4) > 10**7:
                    raise TooHard
                spend(len(polynomial) * len(self.relation(index)))
                square = power(self.ratio(argument).below, rounds + rounds % 2)
                polynomial = product(polynomial, square) % self.relation(index)
        return polynomial


def used(polynomial: fmpq_mpoly) -> list[int]:
    """The indices of the generators that occur in `polynomial`."""
    return [index for index, degree in enumerate(polynomial.degrees()) if degree > 0]


def _generators(kind: Kind, argument: sympy.Expr, uses: set[Fraction]) -> list[Generator]:
    """One of which all `uses` are whole powers, unless those would be huge."""
    above, below = zip(*(use.as_integer_ratio() for use in uses), strict=True)
    step = Fraction(math.gcd(*above) if kind == "exp" else 1, math.lcm(*below))
    if kind == "exp":
        steps = [step] if max(uses) <= _POWER * step else sorted(uses, reverse=True)
        return [Generator(kind, argument, each) for each in steps]
    highest = max(Fraction(1), max(uses), -min(uses)) / step
    if step >= Fraction(1, 12) or (highest <= _POWER and argument.free_symbols):
        return [Generator(kind, argument, step)]
    powers = [
        Generator("power", argument, part) for part in sorted({use % 1 for use in uses} - {0})
    ]
    return powers + [Generator(kind, argument, Fraction(1))] * (kind == "variable")


def _is_exponential(node: sympy.Expr) -> bool:
    return node is sympy.E or isinstance(node, sympy.exp)


@lru_cache(maxsize=4096)
def _exponent_terms(node: sympy.Expr) -> list[tuple[Fraction, sympy.Expr]]:
    exponent = multiplied(node.as_base_exp()[1])
    pairs = (term.as_coeff_Mul(rational=True) for term in sympy.Add.make_args(exponent))
    return [(Fraction(c.p, c.q), term) for c, term in pairs if c]


def _elementary(node: sympy.Expr) -> sympy.Expr:
    """`node` with neither a hyperbolic function nor the logarithm of a product on top."""
    if isinstance(node, Sealed):
        return _elementary(node.formula)
    if node.func in _ELEMENTARY:
        return _elementary(replaced(_ELEMENTARY[node.func](_U), {_U: node.args[0]}))
    return _split_logarithm(node) if isinstance(node, sympy.log) else node


@lru_cache(maxsize=4096)
def _split_logarithm(node: sympy.Expr) -> sympy.Expr:
    coefficient, rest = node.args[0].as_content_primitive()
    powers = [(sympy.S(factor), times) for factor, times in rational_factors(coefficient)]
    powers += [factor.as_base_exp() for factor in sympy.Mul.make_args(rest) if factor != 1]
    # Where the logarithm is defined, a factor that is never negative is positive.
    if all(is_nonnegative(base) for base, _ in powers) and powers != [(node.args[0], 1)]:
        return sympy.Add(*(times * applied(sympy.log, base) for base, times in powers))
    return node
