"""Write a polynomial as a sum of terms c·⟨a, z⟩ᵏ, which shows that it is convex."""

from collections import Counter, defaultdict
from fractions import Fraction
from itertools import combinations_with_replacement
from math import factorial, prod

from ..translation import Monomial, NotCovered

Form = tuple[Fraction, list[Fraction], int]


def forms(dimension: int, monomials: list[Monomial]) -> list[Form]:
    """Each (c, a, k) has c > 0, and a ≥ 0 unless k = 2.

    This completes the square, or the cube and so on, in one variable after another. It succeeds on
    every convex quadratic, and on a power of one linear form plus powers of single variables.
    """
    rest: defaultdict[tuple[int, ...], Fraction] = defaultdict(Fraction)
    for coefficient, factors in monomials:
        rest[tuple(factors)] += coefficient

    found = []
    for k in sorted({len(factors) for factors in rest} - {0}):
        for i in range(dimension):
            if c := rest[(i,) * k]:
                a = [Fraction(j == i) for j in range(dimension)]
                for j in range(i + 1, dimension if k > 1 else 0):
                    a[j] = rest[(*[i] * (k - 1), j)] / (k * c)
                found.append((c, a, k))
                _subtract(rest, c, a, k)

    convex = all(c > 0 and (k == 2 or min(a) >= 0) for c, a, k in found) and not any(rest.values())
    rising = all(c >= 0 for c, _ in monomials)
    steep = {m[0] for c, m in monomials if c > 0 and len(m) > 1 and len(set(m)) == 1}
    if not (convex and rising and len(steep) == dimension):
        raise NotCovered("the checker cannot tell that the cost is convex, rising and steep")
    return found


def _subtract(
    rest: dict[tuple[int, ...], Fraction], c: Fraction, a: list[Fraction], k: int
) -> None:
    for factors in combinations_with_replacement([j for j, x in enumerate(a) if x], k):
        orders = factorial(k) // prod(map(factorial, Counter(factors).values()))
        rest[factors] -= c * orders * prod(a[j] for j in factors)
