"""The limit of a smooth formula as one variable grows, by Gruntz's algorithm.

Among the parts of the formula, those that vary most rapidly are written as powers of one small
quantity w. The formula is expanded in w. Its first term gives the limit, or a slower formula with
the same limit. Signs are exact, and the effort is counted in operations on terms.

D. Gruntz, On Computing Limits in a Symbolic Manipulation System, PhD thesis, ETH Zürich, 1996.
"""

from collections.abc import Callable, Iterable
from functools import cache, cmp_to_key, reduce
from typing import NamedTuple

import sympy

from convex_profit._engine.exact.sealing import applied, product, raised
from convex_profit._engine.formulas.rewriting import (
    expanded,
    exponential_form,
    multiplied,
    together,
)
from convex_profit._engine.formulas.signs import ZERO, difference_signs, signs, symbols_of
from convex_profit.errors import Undecided

STEPS = 4_000
"""Operations on terms in the search for one limit."""

_LENGTHS = (2, 4, 8, 16)
_ZERO, _ONE = sympy.S.Zero, sympy.S.One
_Term = tuple[sympy.Expr, sympy.Expr]


class _Series(NamedTuple):
    """Σ c·wᵉ over the `terms` (e, c), by rising e, up to an error of about w to the `order`."""

    terms: list[_Term]
    order: sympy.Expr = sympy.oo

    @property
    def start(self) -> sympy.Expr:
        """No lower power of w occurs."""
        return self.terms[0][0] if self.terms else self.order


class _TooShort(Exception):
    """All the known terms of a series have cancelled."""


def limit(expression: sympy.Expr, x: sympy.Symbol) -> sympy.Expr:
    """The limit as the positive `x` grows, or `Undecided`. Other symbols are parameters."""
    try:
        return _Search(x).limit(exponential_form(expression))
    except RecursionError:
        raise Undecided("a limit of the cost was not found") from None


class _Search:
    """One search, with its budget."""

    def __init__(self, x: sympy.Symbol) -> None:
        self.x, self._steps = x, 0
        self._fastest, self._first = cache(self._find_fastest), cache(self._find_first)

    def spend(self, steps: int) -> None:
        """Count `steps` against the budget."""
        self._steps += steps
        if self._steps > STEPS:
            raise Undecided(f"a limit of the cost was not found within {STEPS} steps")

    def limit(self, node: sympy.Expr) -> sympy.Expr:
        """The limit of `node`."""
        if self.x not in symbols_of(node):
            return node
        if node == self.x:
            return sympy.oo
        exponent, coefficient = self._first(node)
        if (side := _compare(exponent, _ZERO)) < 0:
            return self.sign(coefficient) * sympy.oo
        return _ZERO if side else self.limit(coefficient)

    def sign(self, node: sympy.Expr) -> int:
        """The sign that `node` has in the end."""
        if len(known := signs(node)) == 1:
            return min(known)
        if self.x not in symbols_of(node):
            return _compare(node, _ZERO)
        return self.sign(self._first(node)[1])

    def vanishes(self, node: sympy.Expr) -> bool:
        """Whether `node` is zero in the end, whatever the parameters are."""
        if 0 not in signs(node) or signs(node) == ZERO:
            return 0 in signs(node)
        if not symbols_of(node):
            return not self.sign(node)
        if expanded(sympy.numer(together(node))) == 0:
            return True
        return self.x in symbols_of(node) and self._first(node)[1] == 0

    def _find_fastest(self, node: sympy.Expr) -> tuple[sympy.Expr, ...]:
        """The parts that vary most rapidly. A part comes after those inside it."""
        if node == self.x or self.x not in symbols_of(node):
            return (node,) if node == self.x else ()
        if (exponent := _exponent(node, self.x)) is None:
            return reduce(self._faster, map(self._fastest, node.args))
        grows = self.limit(exponent) in (sympy.oo, -sympy.oo)
        return self._faster(self._fastest(exponent), (node,) * grows)

    def _faster(
        self, one: tuple[sympy.Expr, ...], other: tuple[sympy.Expr, ...]
    ) -> tuple[sympy.Expr, ...]:
        if one and other and not set(one) & set(other):
            ratio = self.limit(self._logarithm(one[0]) / self._logarithm(other[0]))
            if ratio in (0, sympy.oo, -sympy.oo):
                return other if ratio == 0 else one
        return tuple(dict.fromkeys(one + other))

    def _logarithm(self, part: sympy.Expr) -> sympy.Expr:
        return _exponent(part, self.x) or sympy.log(self.x)

    def _find_first(self, node: sympy.Expr) -> _Term:
        """The first term of the series that is not zero; (∞, 0) if `node` is zero."""
        self.spend(20)
        fastest = self._fastest(node)
        if not fastest:
            return (sympy.oo, _ZERO) if self.vanishes(node) else (_ZERO, node)
        logarithms = {part: self._logarithm(part) for part in fastest}
        chosen = logarithms[self.x if self.x in fastest else fastest[0]]
        log_w = -chosen if self.x in fastest else -self.sign(chosen) * chosen
        powers = {part: self.limit(each / log_w) for part, each in logarithms.items()}
        if self.x in fastest:
            # The coefficients hold only log(x). Writing x for that changes no limit and no sign.
            log_w = -self.x
        for length in _LENGTHS:
            expansion = _Expansion(self, powers, log_w, length)
            try:
                series = expansion.trimmed(expansion.of(node))
            except _TooShort:
                continue
            return series.terms[0] if series.terms else (sympy.oo, _ZERO)
        raise Undecided("a limit of the cost was not found")


class _Expansion:
    """Series in w of at most `length` terms. `powers` has the power of w in each fastest part."""

    def __init__(
        self, search: _Search, powers: dict[sympy.Expr, sympy.Expr], log_w: sympy.Expr, length: int
    ) -> None:
        self._search, self._powers, self._log_w, self._length = search, powers, log_w, length
        self.of = cache(self._expand)

    def trimmed(self, series: _Series) -> _Series:
        """`series` from its first term that is not zero. It has no term only if it is zero."""
        for k, (_, coefficient) in enumerate(series.terms):
            if not self._search.vanishes(coefficient):
                return series._replace(terms=series.terms[k:])
        if series.order is not sympy.oo:
            raise _TooShort
        return _Series([])

    def _expand(self, node: sympy.Expr) -> _Series:
        if not node.has(*self._powers):
            return _Series([(_ZERO, node)])
        if node == self._search.x:
            return _Series([(self._powers[node], _ONE)])
        if node.is_Add or node.is_Mul:
            return reduce(self._plus if node.is_Add else self._times, map(self.of, node.args))
        if (exponent := _exponent(node, self._search.x)) is not None:
            power = self._powers.get(node, _ZERO)
            rest = self._plus(self.of(exponent), _Series([(_ZERO, -power * self._log_w)]))
            return self._times(_Series([(power, _ONE)]), self._exp(rest))
        inner = self.trimmed(self.of(node.args[0]))
        if not inner.terms and node.is_Pow and signs(node.exp) == {1}:
            return inner
        if inner.terms and isinstance(node, sympy.Abs):
            return self._times(inner, _Series([(_ZERO, sympy.S(self._sign(inner)))]))
        if inner.terms and node.is_Pow and (node.exp.is_Integer or self._sign(inner) > 0):
            return self._power(inner, node.exp)
        if inner.terms and isinstance(node, sympy.log) and self._sign(inner) > 0:
            return self._log(inner)
        raise Undecided("a limit of the cost is not real")

    def _sign(self, series: _Series) -> int:
        return self._search.sign(series.terms[0][1])

    def _gathered(self, terms: Iterable[_Term], orders: Iterable[sympy.Expr]) -> _Series:
        """The series of these terms, with the largest of these errors."""
        order, merged = min(orders, key=cmp_to_key(_compare)), list[_Term]()
        for exponent, coefficient in sorted(terms, key=lambda t: cmp_to_key(_compare)(t[0])):
            self._search.spend(1)
            if merged and not _compare(exponent, merged[-1][0]):
                coefficient += merged.pop()[1]
            if _compare(exponent, order) < 0:
                merged.append((exponent, coefficient))
        kept = [(e, c) for e, c in ((e, multiplied(c)) for e, c in merged) if c != 0]
        self._search.spend(sum(len(sympy.Add.make_args(c)) for _, c in kept))
        if len(kept) > self._length:
            return _Series(kept[: self._length], kept[self._length][0])
        return _Series(kept, order)

    def _plus(self, a: _Series, b: _Series) -> _Series:
        return self._gathered(a.terms + b.terms, [a.order, b.order])

    def _times(self, a: _Series, b: _Series) -> _Series:
        terms = ((expanded(e + f), product(c, d)) for e, c in a.terms for f, d in b.terms)
        ends = ((a.order, b.start), (b.order, a.start))
        return self._gathered(terms, [sympy.oo if sympy.oo in e else sum(e) for e in ends])

    def _taylor(self, small: _Series, coefficient: Callable[[int], sympy.Expr]) -> _Series:
        """Σ coefficient(k)·smallᵏ, for a series that tends to zero."""
        if small.start is sympy.oo:
            return self._gathered([(_ZERO, coefficient(0))], [sympy.oo])
        total, power = _Series([], self._length * small.start), _Series([(_ZERO, _ONE)])
        for k in range(self._length):
            power = self._times(power, small) if k else power
            scaled = [(exponent, coefficient(k) * c) for exponent, c in power.terms]
            total = self._plus(total, power._replace(terms=scaled))
        return total

    def _relative_rest(self, series: _Series) -> _Series:
        """The r with `series` = (its first term)·(1 + r)."""
        (exponent, coefficient), *rest = series.terms
        inverse = _Series([(-exponent, raised(coefficient, -1))])
        return self._times(series._replace(terms=rest), inverse)

    def _power(self, series: _Series, times: sympy.Expr) -> _Series:
        exponent, coefficient = series.terms[0]
        first = _Series([(exponent * times, raised(coefficient, times))])
        if times.is_Integer and 0 < times <= self._length:  # This keeps a polynomial exact.
            return reduce(self._times, [series] * int(times))

        def binomial(k: int) -> sympy.Expr:
            return sympy.Mul(*((times - j) / (j + 1) for j in range(k)))

        return self._times(first, self._taylor(self._relative_rest(series), binomial))

    def _log(self, series: _Series) -> _Series:
        exponent, coefficient = series.terms[0]
        first = applied(sympy.log, coefficient) + exponent * self._log_w
        return self._taylor(
            self._relative_rest(series), lambda k: -sympy.Rational((-1) ** k, k) if k else first
        )

    def _exp(self, series: _Series) -> _Series:
        if _compare(series.order, _ZERO) <= 0:
            raise _TooShort
        parts = sympy.sift(series.terms, lambda term: _compare(term[0], _ZERO))
        if not all(self._search.vanishes(coefficient) for _, coefficient in parts[-1]):
            raise Undecided("a limit of the cost was not found")
        first = applied(sympy.exp, sympy.Add(*(coefficient for _, coefficient in parts[0])))
        return self._taylor(series._replace(terms=parts[1]), lambda k: first / sympy.factorial(k))


def _exponent(node: sympy.Expr, x: sympy.Symbol) -> sympy.Expr | None:
    """The u with `node` = exp(u), for an exponential or a power whose exponent varies."""
    if isinstance(node, sympy.exp):
        return node.args[0]
    if node.is_Pow and x in symbols_of(node.exp):
        return node.exp * applied(sympy.log, node.base)
    return None


def _compare(a: sympy.Expr, b: sympy.Expr) -> int:
    """The sign of a − b. Either may be +∞."""
    if a is sympy.oo or b is sympy.oo:
        return (a is sympy.oo) - (b is sympy.oo)
    if a.is_Rational and b.is_Rational:
        return int((a.p * b.q > b.p * a.q) - (a.p * b.q < b.p * a.q))
    if len(known := difference_signs(a, b)) > 1 and len(known := signs(together(a - b))) > 1:
        raise Undecided("a limit of the cost depends on a sign that is not known")
    return min(known)
