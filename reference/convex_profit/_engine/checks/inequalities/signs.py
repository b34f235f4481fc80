"""The signs of polynomials in a field's generators, as far as inspection shows them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

import sympy
from flint import arb, fmpq, fmpq_mpoly

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities.field import Field, used
from convex_profit._engine.checks.inequalities.ratios import Ratio, midpoint, product
from convex_profit._engine.exact import ball_evaluator, cached_property, workprec
from convex_profit._engine.formulas.pieces import Relation
from convex_profit._engine.formulas.sizes import nodes_in
from convex_profit._engine.formulas.structure import is_constant, variables_of

Constraint = tuple[fmpq_mpoly, Relation]

BITS = 320
_FACTORED_TERMS = 2_000
_SHIFTED_TERMS = 500_000


class Signs:
    """What is plain about the field of `expressions`, where those in `positive` are positive."""

    def __init__(self, expressions: Sequence[sympy.Expr], positive: set[sympy.Expr]) -> None:
        self.field = Field(expressions)
        self.variables = variables_of(*expressions)
        self.floors: dict[int, fmpq] = {}
        """Lower bounds, for the generators that have one that is not negative."""
        self.positive: set[int] = set()
        self._above: set[int] = set()
        self._constants: dict[int, arb] = {}
        for index, (kind, argument, _) in reversed(list(enumerate(self.field.generators))):
            floor = self._floor(index)
            if floor is not None and floor >= 0:
                self.floors[index] = floor
            is_power = kind in ("variable", "root", "power")
            if is_power and (argument in positive or self.of_ratio(argument) == {1}):
                self.positive.add(index)
            if kind == "exp" or self.floors.get(index):
                self.positive.add(index)
            if self._exceeds_floor(index):
                self._above.add(index)

    def _exceeds_floor(self, index: int) -> bool:
        kind, argument, _ = self.field.generators[index]
        if not self.floors.get(index):
            return index in self.positive
        return not is_constant(argument) and self.of_ratio(argument, less=int(kind != "exp")) == {1}

    def _floor(self, index: int) -> fmpq | None:
        kind, argument, _ = generator = self.field.generators[index]
        if kind == "variable":
            return fmpq(0)
        if is_constant(argument):
            with workprec(BITS):
                self._constants[index] = ball_evaluator(generator.meaning, ())(())
            with workprec(64):
                return midpoint(self._constants[index].lower())
        # exp(u) ≥ 1 where u ≥ 0. Where u ≥ 1, a root is at least 1 and a logarithm at least 0.
        is_past = -1 not in self.of_ratio(argument, less=int(kind != "exp"))
        return fmpq(is_past - (kind == "log"))

    def of_ratio(self, expression: sympy.Expr, less: int = 0) -> set[int]:
        """The signs that `expression` - `less` may take, as far as its coefficients show."""
        above, below = self.field.ratio(expression)
        return _times(self.by_coefficients(above - less * below), self.by_coefficients(below) - {0})

    def by_coefficients(self, polynomial: fmpq_mpoly) -> set[int]:
        """The signs that `polynomial` may take, as far as its coefficients show."""
        if polynomial.is_zero():
            return {0}
        spend(len(polynomial) * (1 + len(self.field.generators) // 2 + 4 * len(self._constants)))
        signs = self._by_terms(polynomial, self.positive)
        # Constants count with their values, so they must not be shifted.
        lifted = [i for i in used(polynomial) if self.floors.get(i) and i not in self._constants]
        if len(signs) == 3 and lifted:
            (shifted,) = self.shifted([polynomial], lifted)
            return signs if shifted is polynomial else self._by_terms(shifted, self._above)
        return signs

    def _by_terms(self, polynomial: fmpq_mpoly, positive: set[int]) -> set[int]:
        indices = [index for index in used(polynomial) if index not in self._constants]
        gathered = self._gathered(polynomial) if self._constants else {}
        values: Iterable[arb | fmpq] = gathered.values() if gathered else polynomial.coeffs()
        signs = {1 if c > 0 else -1 if c < 0 else 0 for c in values}
        if signs not in ({1}, {-1}):
            return {-1, 0, 1}
        monomials = list(gathered or polynomial.monoms())
        if any(m[i] % 2 for i in indices if i not in self.floors for m in monomials):
            return {-1, 0, 1}
        may_vanish = [index for index in indices if index not in positive]
        return signs | {0} if all(any(m[i] for i in may_vanish) for m in monomials) else signs

    def _gathered(self, polynomial: fmpq_mpoly) -> dict[tuple[int, ...], arb]:
        """The terms, with the constants among the generators multiplied into the coefficients."""
        terms: dict[tuple[int, ...], arb] = defaultdict(arb)
        with workprec(BITS):
            for monomial, coefficient in polynomial.terms():
                powers = (x ** int(monomial[i]) for i, x in self._constants.items() if monomial[i])
                rest = tuple(0 if i in self._constants else k for i, k in enumerate(monomial))
                terms[rest] += math.prod(powers, start=arb(coefficient))
        return terms

    def by_factors(self, polynomial: fmpq_mpoly) -> set[int]:
        """The signs that `polynomial` may take, as far as its factors' coefficients show."""
        signs = self.by_coefficients(polynomial)
        if len(signs) == 3:
            signs = {1}
            for factor, times in factors(polynomial):
                signs = _times(signs, {sign**times for sign in self.by_coefficients(factor)})
        return signs

    def shifted(self, polynomials: list[fmpq_mpoly], lifted: list[int]) -> list[fmpq_mpoly]:
        """In terms of these generators' excess over their floors; unchanged if that is costly."""
        growths = [math.prod(max(1, p.degrees()[i] + 1) for i in lifted) for p in polynomials]
        if not lifted or max(growths) * sum(map(len, polynomials)) > _SHIFTED_TERMS:
            return polynomials
        symbols = [
            x + self.floors[i] if i in lifted else x for i, x in enumerate(self.field.symbols)
        ]
        return [polynomial.compose(*symbols) for polynomial in polynomials]

    def numerator(self, ratio: Ratio) -> fmpq_mpoly:
        """A polynomial with the sign of `ratio`."""
        result = ratio.above
        if -1 in self.by_coefficients(ratio.below):
            for factor, times in factors(ratio.below):
                if times % 2 and -1 in self.by_coefficients(factor):
                    result = product(result, factor)
        return result

    def without_positive_factors(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """A polynomial of the same sign, with whole coefficients."""
        result = polynomial**0
        for factor, times in factors(polynomial):
            signs = {sign**times for sign in self.by_coefficients(factor)}
            result *= signs.pop() if len(signs) == 1 else factor ** (2 - times % 2)
        return result * math.lcm(*(int(coefficient.q) for coefficient in result.coeffs()))

    def generators_on(self, coordinates: Sequence[arb]) -> list[arb]:
        """Enclosures of the generators, given enclosures of the variables."""
        spend(sum(3 + nodes_in(each.argument) for each in self.field.generators))
        with workprec(BITS):
            return [evaluate(coordinates) for evaluate in self._evaluators]

    def enclose(self, polynomial: fmpq_mpoly, balls: Sequence[arb]) -> arb:
        """An enclosure of `polynomial`, given enclosures of the generators."""
        spend(len(polynomial) * (1 + len(balls) // 2))
        total = arb(0)
        with workprec(BITS):
            for monomial, coefficient in polynomial.terms():
                powers = (x ** int(k) for x, k in zip(balls, monomial, strict=False) if k)
                total += math.prod(powers, start=arb(coefficient))
        return total

    @cached_property
    def _evaluators(self) -> list[Callable[[Sequence[arb]], arb]]:
        return [ball_evaluator(each.meaning, self.variables) for each in self.field.generators]


def factors(polynomial: fmpq_mpoly) -> list[tuple[fmpq_mpoly, int]]:
    """Factors and their multiplicities, a constant first. A large polynomial is left whole."""
    if len(polynomial) > _FACTORED_TERMS or not 0 < polynomial.total_degree() < 1000:
        return [(polynomial, 1)]
    spend(len(polynomial) * polynomial.context().nvars())
    constant, pairs = polynomial.factor()
    return [(polynomial**0 * constant, 1), *((factor, int(times)) for factor, times in pairs)]


def _times(left: set[int], right: set[int]) -> set[int]:
    return {a * b for a in left for b in right}
