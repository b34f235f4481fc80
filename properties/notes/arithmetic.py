"""Claims about real numbers, decided by z3 for all d ≥ 1. M is the best single profit P."""

import z3
from z3 import And, Q

d, eta, alpha, beta, delta, e = z3.Reals("d eta alpha beta delta e")
FOPT, OPT, M, part, mean = z3.Reals("FOPT OPT M part mean")
ALWAYS = And(d >= 1, eta > 0, alpha >= 1, beta >= 1, e > Q(2718, 1000), e < Q(2719, 1000))
SMALL_AT_ETA = And(M > 0, M * eta * d <= OPT, OPT <= FOPT)
SMALL_ITEMS = And(SMALL_AT_ETA, eta >= 10**4)


def satisfiable(*conditions):
    solver = z3.SolverFor("QF_NRA")
    solver.set("rlimit", 10**8)
    solver.add(ALWAYS, *conditions)
    verdict = solver.check()
    assert verdict != z3.unknown
    return verdict == z3.sat


def proved(claim, *hypotheses):
    assert satisfiable(*hypotheses), "the hypotheses contradict each other"
    return not satisfiable(z3.Not(claim), *hypotheses)


def refuted(claim, *hypotheses):
    return satisfiable(z3.Not(claim), *hypotheses)


def chebyshev(mean, deviation, factor=2):
    """Fact A.9's bound; the factor is 1 for a monotone function."""
    return factor * M * mean / (deviation * deviation)


def halving(worth, factor):
    """A bound on Pr[π(y_L) < π(y)/4]."""
    return 8 * factor * M / worth
