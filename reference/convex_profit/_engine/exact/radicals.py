"""Products of roots of rationals, formed so that SymPy never factors a large integer.

SymPy would put 12^0.4683 under one root of 4,000 digits, and it fails on the square root of some
products of two close factors. So we factor, and seal the bases that it should leave alone.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

import sympy
from flint import fmpz

from convex_profit._engine.exact.programs import Sealed
from convex_profit.errors import LimitError

_SMALL_PRIME, _TRIAL_PRIMES = 2**15, 3_512  # So many primes are below it.
_LARGEST_BASE, _HIGHEST_ROOT = 2**30, 64
_LARGEST_BITS = 2**20


def is_easy_root(base: sympy.Rational, exponent: sympy.Rational) -> bool:
    """Whether SymPy forms this power quickly and safely."""
    is_small = max(abs(base.p), base.q) < _LARGEST_BASE and exponent.q <= _HIGHEST_ROOT
    return bool(exponent.is_Integer or is_small) and _fits(base, exponent)


def _fits(base: sympy.Rational, exponent: sympy.Rational) -> bool:
    bits = (max(abs(base.p), base.q) - 1).bit_length()
    return bool(bits * abs(exponent.p) <= _LARGEST_BITS * exponent.q)


def as_radical(node: sympy.Expr) -> tuple[sympy.Rational, sympy.Rational] | None:
    """The base and exponent, if `node` is a rational power of a positive rational."""
    base, exponent = node.args if node.is_Pow else (node, sympy.S.One)
    base = base.formula if isinstance(base, Sealed) else base
    return (base, exponent) if base.is_Rational and base.p > 0 and exponent.is_Rational else None


def has_sealed_base(node: sympy.Expr) -> bool:
    """Whether a factor of `node` is a power of a sealed integer."""
    bases = (factor.base if factor.is_Pow else factor for factor in sympy.Mul.make_args(node))
    return any(isinstance(base, Sealed) and base.formula.is_Integer for base in bases)


def radical_product(radicals: Iterable[tuple[sympy.Rational, sympy.Rational]]) -> sympy.Expr:
    """The product of these powers of positive rationals, with one root for each exponent."""
    whole, exponents = sympy.S.One, defaultdict[int, Fraction](Fraction)
    for base, exponent in radicals:
        if not _fits(base, exponent):
            raise LimitError(f"a constant is past the limit of 2^{_LARGEST_BITS}")
        if exponent.is_Integer:
            whole *= base**exponent
            continue
        for factor, times in rational_factors(base):
            exponents[factor] += times * Fraction(exponent.p, exponent.q)
    groups: dict[Fraction, list[int]] = defaultdict(list)
    for factor, total in _coprime(exponents).items():
        outside, inside = divmod(total, 1)
        whole *= sympy.Integer(factor) ** outside
        if inside:
            groups[inside].append(factor)
    roots = []
    for inside, factors in groups.items():
        base, exponent = sympy.Integer(math.prod(factors)), sympy.Rational(inside)
        rough = sympy.Integer(math.prod(factor for factor in factors if factor > _SMALL_PRIME))
        roots.append((base if is_easy_root(rough, exponent) else Sealed(base)) ** exponent)
    return sympy.Mul(whole, *roots)


def rational_factors(number: sympy.Rational) -> list[tuple[int, int]]:
    """The small primes of a positive rational, and what they leave, with their multiplicities."""
    return [*_factors(number.p), *((factor, -times) for factor, times in _factors(number.q))]


@lru_cache(maxsize=4096)
def _factors(number: int) -> list[tuple[int, int]]:
    found = []
    for factor, times in fmpz(number).factor(trial_limit=_TRIAL_PRIMES):
        # What trial division leaves has no factor below 2**15, so it is no very high power.
        for order in range(2, int(factor).bit_length() // 15 + 1):
            while (root := factor.root(order)) ** order == factor:
                factor, times = root, times * order
        found.append((int(factor), int(times)))
    return found


def _coprime(exponents: dict[int, Fraction]) -> dict[int, Fraction]:
    """The same product, over bases that have no factor in common."""
    done: dict[int, Fraction] = {}
    pending = list(exponents.items())
    while pending:
        base, exponent = pending.pop()
        other = next((other for other in done if math.gcd(base, other) > 1), None)
        if other is None:
            done[base] = exponent
            continue
        shared, theirs = math.gcd(base, other), done.pop(other)
        parts = [(shared, exponent + theirs), (base // shared, exponent), (other // shared, theirs)]
        pending += [part for part in parts if part[0] > 1]
    return done
