"""Certificates of convexity that need only linear algebra on a polynomial's coefficients.

They cover sums of powers of linear forms in any disguise, which are hard for z3 in many variables.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations_with_replacement
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpq_mpoly

from convex_profit._engine.checks.budget import spend
from convex_profit._engine.checks.inequalities.field import used
from convex_profit._engine.checks.inequalities.matrices import is_semidefinite, negative_direction

Entries = dict[tuple[int, int], fmpq_mpoly]
"""A symmetric matrix of polynomials, by its entries (i, j) with i ≤ j."""

_GRAM_SIZE = 220
_DEGREES = 10


class Band(NamedTuple):
    """A convex run of a polynomial's homogeneous parts.

    It is convex `everywhere`, or else its Hessian has semidefinite coefficients.
    """

    polynomial: fmpq_mpoly
    everywhere: bool


def has_semidefinite_coefficients(matrix: Entries, nonnegative: set[int]) -> bool:
    """Whether `matrix` = Σ m·A, with monomials m ≥ 0 and positive semidefinite matrices A."""
    spend(4 * sum(map(len, matrix.values())))
    blocks: dict[tuple[int, ...], dict[tuple[int, int], fmpq]] = defaultdict(dict)
    for pair, entry in matrix.items():
        for monomial, coefficient in entry.terms():
            blocks[monomial][pair] = coefficient
    for monomial, block in blocks.items():
        if any(power % 2 and index not in nonnegative for index, power in enumerate(monomial)):
            return False
        rows = sorted({i for pair in block for i in pair})
        dense = [[block.get((min(i, j), max(i, j)), fmpq(0)) for j in rows] for i in rows]
        if not is_semidefinite(dense):
            return False
    return True


def homogeneous_parts(polynomial: fmpq_mpoly) -> list[fmpq_mpoly]:
    """The parts of degree 2 and more, highest first."""
    spend(4 * len(polynomial))
    parts: dict[int, dict[tuple[int, ...], fmpq]] = defaultdict(dict)
    for monomial, coefficient in polynomial.terms():
        parts[int(sum(monomial))][monomial] = coefficient
    ring = polynomial.context()
    return [ring.from_dict(parts[degree]) for degree in sorted(parts, reverse=True) if degree > 1]


def hessian(polynomial: fmpq_mpoly, indices: list[int]) -> Entries:
    """The second derivatives by the generators at `indices`."""
    gradient = [polynomial.derivative(index) for index in indices]
    pairs = combinations_with_replacement(range(len(indices)), 2)
    return {(i, j): gradient[i].derivative(indices[j]) for i, j in pairs}


def common_kernel(matrix: Entries, size: int) -> fmpq_mat:
    """A semidefinite matrix whose kernel is what `matrix` sends to zero at all points at once."""
    spend(4 * size * sum(map(len, matrix.values())))
    rows: dict[tuple[int, tuple[int, ...]], list[fmpq]] = defaultdict(lambda: [fmpq(0)] * size)
    for (i, j), entry in matrix.items():
        for monomial, coefficient in entry.terms():
            rows[i, monomial][j] = rows[j, monomial][i] = coefficient
    stacked = fmpq_mat(len(rows), size, [entry for row in rows.values() for entry in row])
    return stacked.transpose() * stacked


def convex_bands(polynomial: fmpq_mpoly) -> list[Band] | None:
    """Bands that sum to `polynomial`, but for an affine function; None if none are found."""
    parts, indices = homogeneous_parts(polynomial), used(polynomial)
    tails: dict[int, list[Band]] = {len(parts): []}
    for start in reversed(range(len(parts))):
        entries = hessian(parts[start], indices)
        if start + 1 in tails and has_semidefinite_coefficients(entries, set(indices)):
            tails[start] = [Band(parts[start], everywhere=False), *tails[start + 1]]
            continue
        for end in sorted(end for end in tails if end - start <= _DEGREES):
            band = sum(parts[start + 1 : end], parts[start])
            if _has_semidefinite_tensor(band):
                tails[start] = [Band(band, everywhere=True), *tails[end]]
                break
    return tails.get(0)


def flat_direction(bands: list[Band], face: list[int], *, at_origin: bool) -> list[fmpq] | None:
    """A direction in the open face of these generators along which every band is affine.

    A polynomial that is convex everywhere and affine on a segment is so on all parallel lines.
    For the other bands, the Hessian's kernel is the same all over the face, and lies in
    its kernel `at_origin`.
    """
    size = len(face)
    total = fmpq_mat(size, size)
    for polynomial, everywhere in bands:
        entries = hessian(polynomial, face)
        if everywhere:
            total += common_kernel(entries, size)
        else:
            count = polynomial.context().nvars()
            corner = [fmpq(index in face and not at_origin) for index in range(count)]
            for (i, j), entry in entries.items():
                total[i, j] = total[j, i] = total[i, j] + entry(*corner)
    return negative_direction(total.tolist(), or_flat=True)


def _has_semidefinite_tensor(polynomial: fmpq_mpoly) -> bool:
    """Whether the symmetric tensor T of a polynomial of degree 2m is semidefinite as a matrix.

    With w = (z, 1), the polynomial is T(w, …, w). Its second derivative along u is a multiple of
    T(u, w, …, w; u, w, …, w), which is that matrix's quadratic form. So it is convex everywhere.
    """
    degree, indices = int(polynomial.total_degree()), used(polynomial)
    half, lowest = degree // 2, min(int(sum(monomial)) for monomial in polynomial.monoms())
    sizes = range(max(1, lowest - half), half + 1)
    if degree % 2 or sum(math.comb(len(indices) + k - 1, k) for k in sizes) > _GRAM_SIZE:
        return False
    tensor = {
        _spelled(monomial): coefficient / _arrangements([*monomial, degree - sum(monomial)])
        for monomial, coefficient in polynomial.terms()
    }
    basis = [word for k in reversed(sizes) for word in combinations_with_replacement(indices, k)]
    zero = fmpq(0)
    return is_semidefinite([[tensor.get(tuple(sorted(a + b)), zero) for b in basis] for a in basis])


def _spelled(monomial: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(index for index, power in enumerate(monomial) for _ in range(power))


def _arrangements(counts: Iterable[int]) -> int:
    counts = [int(count) for count in counts]
    return math.factorial(sum(counts)) // math.prod(map(math.factorial, counts))
