"""The arithmetic of the notes' sharper bounds, decided by z3 for all real d ≥ 1 and η > 0.

Each stands beside a slightly better constant that z3 refutes. The last test holds
`Guarantee.best_ratio` to the same formulas.
"""

from fractions import Fraction

import pytest
import z3
from z3 import And, Q

from convex_profit import Uniform
from convex_profit._engine.exact import exp
from convex_profit.online import Auto, Hedged, Reduction, Robust, Setting, Threshold
from convex_profit.testing.strategies.costs import cost_of
from properties.cases.builders.black_boxes import SUBMODMS
from properties.harness import enclosed
from properties.notes.arithmetic import (
    FOPT,
    OPT,
    SMALL_AT_ETA,
    SMALL_ITEMS,
    M,
    alpha,
    beta,
    d,
    delta,
    e,
    eta,
    halving,
    mean,
    part,
    proved,
    refuted,
)

pytestmark = pytest.mark.constants

HALF = Q(1, 2)


@pytest.mark.statement("5.3", "5.4")
def test_the_failure_probabilities():
    """`part` is FOPT(U_λ*), at least FOPT/(d + 1), and FOPT/d without a constraint."""
    constrained = SMALL_AT_ETA, part >= FOPT / (d + 1)
    assert proved(part / 4 >= FOPT / (12 * d), *constrained)
    assert proved(halving(part, 1) <= 16 / eta, *constrained)
    assert refuted(halving(part, 1) <= 15 / eta, *constrained)
    assert proved(halving(part, 1) <= 8 / eta, SMALL_AT_ETA, part >= FOPT / d)
    total, known = 16 / eta + halving(FOPT, 1) + halving(part, 1), part >= FOPT / (48 * d)
    assert proved(total <= 408 / eta, SMALL_AT_ETA, known)
    assert refuted(total <= 407 / eta, SMALL_AT_ETA, known)


def left(q):
    """Lemma 5.4 (d)."""
    return (HALF - q) * FOPT / (48 * d)


@pytest.mark.statement("5.4")
def test_the_mean_on_the_good_event():
    """f(R) has a `mean` of half its maximum `part`. An event of chance q holds q·`part` of it."""
    q = z3.Real("q")
    known = SMALL_AT_ETA, part >= FOPT / (48 * d), mean >= part / 2, q >= 0, q <= HALF
    assert proved(mean - q * part >= left(q), *known)
    assert refuted(mean - q * part >= left(q / 2), *known)


@pytest.mark.statement("5.5", "5.6")
def test_theorems_5_5_and_5_6_at_any_eta():
    """Each ratio has the form A/(1 − c/η). The last one drops 2dP to make a set of fractions."""
    free, bound = left(16 / eta), left(24 / eta)
    assert proved(free == FOPT * (1 - 32 / eta) / (96 * d))
    assert proved(free >= FOPT / (97 * d), SMALL_ITEMS)
    assert refuted(free >= FOPT / (96 * d), SMALL_ITEMS)
    assert proved(bound / (2 * d + 1) == FOPT * (1 - 48 / eta) / (96 * d * (2 * d + 1)))
    assert proved(bound - 2 * d * M >= FOPT * (1 - (48 + 192 * d) / eta) / (96 * d), SMALL_AT_ETA)
    assert refuted(bound - 2 * d * M >= FOPT * (1 - (48 + 191 * d) / eta) / (96 * d), SMALL_AT_ETA)


def wrapped(a, c, d=d, e=e, delta=delta):
    """Lemma C.2's ratio, for an inner one of A/(1 − c/η) at every η > c."""
    return 2 * (a + e * ((c + 1) * d + delta))


@pytest.mark.statement("C.2")
def test_lemma_c_2_chooses_eta():
    """At η = c + A/ed the inner ratio β is below K, so the fair coin gives 2K."""
    a, c = z3.Reals("A c")
    known = a > 0, c > 0, delta > 0, e * d * (eta - c) == a, beta * (eta - c) == a * eta
    k = e * (eta * d + d + delta)
    assert proved(And(beta <= k, 2 * k == wrapped(a, c)), *known)
    assert refuted(2 * k <= wrapped(a, c - Q(1, 10)), *known)


@pytest.mark.statement("1.1", "1.2")
def test_theorems_1_1_and_1_2_at_their_best():
    ours = delta == Q(1, 100)
    assert proved(wrapped(96 * d, 32) < 372 * d, ours)
    assert refuted(wrapped(96 * d, 32) < 371 * d, ours)
    assert proved(wrapped(96 * d, 32) < 377 * d, delta < 1)
    separable = wrapped(96 * alpha * d, 48 + 192 * d)
    assert proved(separable < 192 * alpha * d + 1311 * d * d, ours)
    assert refuted(separable < 192 * alpha * d + 1310 * d * d, ours)


@pytest.mark.statement("6.1", "1.3")
def test_theorem_6_1_with_any_coin():
    """The black box runs with probability p, and `part` is the optimum under ḡ.

    The ratio is d(β + 2ed) only if p is set from that same β, and not from a larger one.
    """
    p, ratio, larger = z3.Reals("p ratio larger")
    known = part >= 0, M >= 0, OPT > 0, d * part + d * (d + 1) * M >= OPT, p > 0, p < 1
    expected = p * part / beta + (1 - p) * M / e
    enough = And(ratio * p >= d * beta, ratio * (1 - p) >= e * d * (d + 1))
    retuned = ratio == d * (beta + 2 * e * d)
    assert proved(expected * ratio >= OPT, enough, *known)
    assert proved(enough, retuned, p * (beta + 2 * e * d) == beta)
    mistuned = larger == 2 * beta, p * (larger + 2 * e * d) == larger
    assert refuted(expected * ratio >= OPT, retuned, *mistuned, *known)


@pytest.mark.statement("5.5", "5.6", "1.1", "1.2", "1.3")
@pytest.mark.parametrize("n", [1, 2, 4, 40, 64])
def test_the_package_promises_these_ratios(n):
    """From d = 52 on, the second form of Theorem 5.6 says nothing at η = 10⁴."""
    squares = " + ".join(f"z{i}^2" for i in range(n))
    numbers, a = {"d": n, "e": exp(1), "delta": Fraction(1, 100)}, 96 * 64 * n
    forms = [(a * (2 * n + 1), 48), (a, 48 + 192 * n)]
    inner, separable = Threshold(submodms=SUBMODMS), wrapped(*forms[1], **numbers)

    def best(algorithm, constraint=None):
        # With one item, no tie can survive the noise.
        return enclosed(algorithm.guarantee(Setting(cost_of(squares), 1, constraint)).best_ratio)

    assert best(inner) == 96 * n / (1 - Fraction(32, 10**4))
    assert best(inner, Uniform(1)) == min(
        a / (1 - Fraction(c, 10**4)) for a, c in forms if c < 10**4
    )
    assert best(Auto()) == wrapped(96 * n, 32, **numbers)
    assert best(Hedged(noise_steps=2**64)) == 10 * wrapped(96 * n, 32, **numbers)
    assert best(Auto(SUBMODMS), Uniform(1)) == separable
    retuned = Reduction(Robust(inner), retuned=True)
    assert best(retuned, Uniform(1)) == n * (separable + 2 * exp(1) * n)
