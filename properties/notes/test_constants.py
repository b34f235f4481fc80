"""The arithmetic of Sections 5 and 6 and Lemma C.2, decided by z3 for all real d ≥ 1 and η ≥ 10⁴.

These are proofs of the arithmetic alone. The steps that it joins are tested in statements/.
The sharper constants of the notes are in test_best_ratios.py.
"""

from fractions import Fraction

import pytest
import z3
from z3 import And, Q

from convex_profit import Uniform
from convex_profit._engine.exact import exp
from convex_profit.online import Auto, Setting
from convex_profit.testing.strategies.costs import cost_of
from properties.cases.builders.black_boxes import SUBMODMS
from properties.harness import enclosed
from properties.notes.arithmetic import (
    FOPT,
    OPT,
    SMALL_ITEMS,
    M,
    alpha,
    beta,
    chebyshev,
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


@pytest.mark.statement("5.3", "5.4")
@pytest.mark.parametrize("factor", [1, 2])
def test_the_halving_bound(factor):
    """Fact A.8 gives only mean ≥ π(y)/2, where the paper writes "=". That is the worst case."""
    bound = chebyshev(mean, mean - part / 4, factor)
    assert proved(bound <= halving(part, factor), M > 0, part > 0, mean >= part / 2)


@pytest.mark.erratum("chebyshev-in-the-goldilocks-lemma")
@pytest.mark.statement("5.3")
def test_lemma_5_3_a_as_printed_fails_from_d_4():
    """Deviating by FOPT/12d gives up to 144d/η."""
    step = chebyshev(part / 2, FOPT / (12 * d))
    known = SMALL_ITEMS, part >= FOPT / (3 * d), part <= FOPT
    assert proved(step <= 144 * d / eta, *known)
    assert proved(step <= Q(1, 20), d <= 3, *known)
    assert refuted(step <= Q(1, 20), d == 4, eta == 10**4, *known)


@pytest.mark.statement("5.3")
def test_lemma_5_3_repaired():
    """Deviate by half the mean. `part` is FOPT(U_λ*), which Theorem 4.2 bounds."""
    known = SMALL_ITEMS, part >= FOPT / (2 * d + 1)
    assert proved(part / 4 >= FOPT / (12 * d), *known)
    assert proved(And(halving(part, 2) <= 48 / eta, 48 / eta <= Q(1, 20)), *known)
    assert proved(halving(part, 1) <= 24 / eta, *known)
    assert proved(halving(FOPT, 2) <= 1 / (20 * d), SMALL_ITEMS)  # (b), right as printed.
    assert proved(halving(FOPT, 1) <= 8 / (eta * d), SMALL_ITEMS)


@pytest.mark.erratum("the-probability-of-the-good-event")
@pytest.mark.statement("5.4")
def test_lemma_5_4_as_printed_does_not_add_up():
    """The step for (c) gives 768/η; three events of 1/20 leave 17/20; and 196 is 192."""
    known = SMALL_ITEMS, part >= FOPT / (48 * d)
    assert proved(halving(part, 2) <= 768 / eta, *known)
    assert refuted(halving(part, 2) <= Q(1, 20), d == 1, eta == 10**4, *known)
    failures = z3.Reals("first second third")
    assert refuted(1 - sum(failures) >= Q(19, 20), *(each <= Q(1, 20) for each in failures))
    assert proved(1 - sum(failures) >= Q(17, 20), *(each <= Q(1, 20) for each in failures))
    assert refuted(FOPT / (48 * d) / 4 == FOPT / (196 * d), SMALL_ITEMS)


@pytest.mark.statement("5.4")
def test_lemma_5_4_repaired():
    """With Var ≤ M·E, all three events together fail with probability at most 416/η < 1/20."""
    total = 24 / eta + 8 / (eta * d) + halving(part, 1)
    assert proved(
        And(total <= 416 / eta, 416 / eta < Q(1, 20)), SMALL_ITEMS, part >= FOPT / (48 * d)
    )
    assert proved(FOPT / (192 * d) - M >= FOPT / (200 * d), SMALL_ITEMS)


@pytest.mark.statement("5.5", "5.6")
def test_theorems_5_5_and_5_6():
    """The ratios are 4000d/17 and α(2d + 1) times that. The repaired proof even gives 201d."""
    earned = (1 - 416 / eta) * FOPT / (192 * d)
    assert proved(earned >= FOPT / (201 * d), SMALL_ITEMS)
    assert proved(earned >= FOPT / (4000 * d / 17), SMALL_ITEMS)
    assert refuted(earned >= FOPT / (200 * d), SMALL_ITEMS)
    constrained = earned / (alpha * (2 * d + 1))
    assert proved(constrained >= FOPT / (4000 * alpha * d * (2 * d + 1) / 17), SMALL_ITEMS)
    assert proved(constrained >= FOPT / (603 * alpha * d * d), SMALL_ITEMS)


def reduction_holds(box_probability):
    """Theorem 6.1's last line, where `part` is the optimum under ḡ; and what is known there."""
    expected = box_probability * part / beta + (1 - box_probability) * M / e
    known = And(part >= 0, M >= 0, M <= OPT, part <= OPT, d * part + d * (d + 1) * M >= OPT)
    return expected >= OPT / (d * (beta + 2 * e * d)), known


@pytest.mark.erratum("the-coin-of-the-reduction")
@pytest.mark.statement("6.1")
def test_theorem_6_1_as_printed_has_the_wrong_coin():
    secretary, box = beta / (beta + 2 * e * d), 2 * e * d / (beta + e * d)
    assert proved(secretary + box > 1)
    assert proved(
        And(secretary + box > Q(1617, 1000), secretary + box < Q(1618, 1000)),
        d == 1,
        beta == 1,
        e < Q(27183, 10**4),
    )
    assert refuted(*reduction_holds(1 - secretary), d == 1)


@pytest.mark.statement("6.1")
def test_theorem_6_1_repaired():
    assert proved(*reduction_holds(beta / (beta + 2 * e * d)))


@pytest.mark.statement("C.2")
def test_lemma_c_2_repaired():
    """`part` is OPT(I′). The inner algorithm earns part/β if I′ has small items, and else ≥ 0."""
    k = e * (eta * d + d + delta)
    known = And(delta > 0, delta < 1, M > 0, part >= 0, OPT > 0, part + (d + delta) * M >= OPT)
    assert proved(M / e / 2 >= OPT / (2 * k), known, M * eta * d > part)
    expected = (part / beta + M / e) / 2
    assert proved(expected >= OPT / (2 * beta), known, beta >= k)
    assert proved(expected >= OPT / (2 * k), known, beta <= k)


@pytest.mark.statement("1.1", "1.2", "1.3")
def test_the_main_theorems_have_their_orders():
    """At η = 10⁴ and δ = 1/100, the ratios are at most 54,400 times d, αd² and αd³."""
    k, fixed = e * (eta * d + d + delta), And(eta == 10**4, delta == Q(1, 100))

    def wrapped(ratio):
        return 2 * z3.If(ratio > k, ratio, k)

    separable = wrapped(4000 * alpha * d * (2 * d + 1) / 17)
    assert proved(wrapped(4000 * d / 17) <= 54_400 * d, fixed)
    assert proved(separable <= 54_400 * alpha * d * d, fixed)
    assert proved(d * (separable + 2 * e * d) <= 54_400 * alpha * d * d * d, fixed)


@pytest.mark.statement("1.1", "1.2", "1.3")
@pytest.mark.parametrize("names", ["xy", "wxyz"])
def test_the_package_promises_these_ratios(names):
    squares, n = " + ".join(f"{name}^2" for name in names), len(names)
    k = exp(1) * (10**4 * n + n + Fraction(1, 100))
    separable = 2 * max(Fraction(4000, 17) * 64 * n * (2 * n + 1), k)

    def promised(cost, constraint):
        # With one item, no tie can survive the noise.
        return enclosed(Auto(SUBMODMS).guarantee(Setting(cost_of(cost), 1, constraint)).ratio)

    assert promised(squares, None) == 2 * k
    assert promised(squares, Uniform(1)) == separable
    assert promised(f"{squares} + x*y", Uniform(1)) == n * (separable + 2 * exp(1) * n)
