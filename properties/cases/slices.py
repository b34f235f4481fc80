"""The cases of the slices rule, of Singla's rule and of the two lower bounds."""

from fractions import Fraction
from functools import cache, partial
from itertools import product
from math import inf

from hypothesis import strategies as st

from convex_profit import Instance
from convex_profit.testing import MATROIDS, QUADRATIC, costs, instances, worst_case
from convex_profit.testing.strategies.numbers import grid
from properties.cases.builders.draws import SUPERMODULAR, some_items
from properties.cases.builders.renting import NONE_OR_MATROID, light_items, perhaps_capped
from properties.harness import also, by_hand, enclosed, generated, listed, ratio, run, scaled, seed
from properties.statements import slices as stated

RATIONAL = costs((*QUADRATIC, "kinked"), dimensions=(1, 2, 3))


def tightness(statement, **case):
    """How close the statement comes to its bound on this case; infinite if it fails."""
    run.inequalities = []
    try:
        statement(**case)
    except AssertionError:
        return inf
    return max(filter(None, (ratio(*sides) for sides in run.inequalities)), default=None)


def searched(statement, steps, space, **fixed):
    """The version of a statement on the tightest instance that a search of this space finds."""

    def score(instance):
        return tightness(statement, g=instance.cost, instance=instance, **fixed)

    @cache
    def found():
        return worst_case(score, **space, steps=scaled(steps), seed=seed()).instance

    return also("searched", instance=lambda: found(), **fixed)


def _earns(opt):
    return enclosed(opt) > 0


lemma_s_1 = [
    generated(
        55,
        g=SUPERMODULAR,
        instance=some_items,
        parts=st.lists(grid("1 2 1/4 5"), min_size=3, max_size=6),
        nontrivial=lambda chosen: sum(any(e.size) for e in chosen) >= 2,
    ),
    searched(stated.lemma_s_1, 150, {"min_items": 3, "kinds": "none"}, parts=[Fraction(1), 2, 3]),
]

lemma_s_2_the_slices = [
    generated(
        40,
        g=SUPERMODULAR,
        instance=some_items,
        nontrivial=lambda theta: any(t < 1 for t in theta),
    )
]

lemma_s_2_the_rent = [
    generated(
        40,
        g=SUPERMODULAR,
        instance=lambda g: perhaps_capped(g, max_items=5),
        nontrivial=_earns,
        max_items=12,
    ),
    searched(stated.lemma_s_2_the_rent, 200, {"dimension": 2}),
]

lemma_s_3 = [
    generated(
        60,
        g=RATIONAL,
        instance=lambda g: light_items(g, st.integers(3, 8), sizes="1/4 1/2 1/16 1"),
        share=grid("1 3/4 3/2 2 1/8"),
        nontrivial=lambda rho, single, picks: picks and enclosed(rho) > single,
        max_items=200,
    ),
    searched(stated.lemma_s_3, 40, {"cost": "z^2", "max_items": 4}, share=Fraction(3, 2)),
]

lemma_s_4 = [
    generated(
        60,
        g=RATIONAL,
        instance=lambda g: light_items(g, st.integers(2, 4), sizes="1/64 0 1/32"),
        nontrivial=lambda rho, single: enclosed(rho) > 3 * single,
        max_items=8,
    ),
    searched(stated.lemma_s_4, 40, {"cost": "z^2/1000", "min_items": 5, "max_items": 5}),
    by_hand("sixty equal items", instance=Instance("z^2", [(k, 1, [0]) for k in range(60)])),
]

theorem_s_5 = [
    generated(
        25,
        g=RATIONAL,
        instance=lambda g: perhaps_capped(g, kinds=NONE_OR_MATROID, max_items=3),
        hand_over=st.booleans(),
        nontrivial=_earns,
        max_items=5,
    ),
    searched(stated.theorem_s_5, 20, {"cost": "z^2", "max_items": 3}, hand_over=False),
]

theorem_s_5_the_rent_branch = [
    generated(
        40,
        g=RATIONAL,
        instance=lambda g: light_items(g, st.integers(12, 20), kinds=("none", "partition")),
        nontrivial=lambda rho, single: enclosed(rho) > 4 * single,
        max_items=5000,
    )
]

theorem_s_6 = [
    generated(
        62,
        g=costs(QUADRATIC, dimensions=1),
        instance=lambda g: instances(g, kinds=MATROIDS, min_items=3, max_items=4),
        # Some item of positive weight competes with the optimum.
        nontrivial=lambda best, ranked: 0 < len(best) < len(ranked),
        max_items=5,
    ),
    searched(stated.theorem_s_6, 30, {"cost": "z^2", "max_items": 4, "kinds": MATROIDS}),
]


def _combinations(statement, tightest_only, **choices):
    """Every combination of these parameters, or the one that comes closest to the bound."""
    cases = [dict(zip(choices, each, strict=True)) for each in product(*choices.values())]
    return [max(cases, key=lambda case: tightness(statement, **case))] if tightest_only else cases


def _over(statement, nontrivial, **choices):
    return listed(
        partial(_combinations, statement), nontrivial=nontrivial, tightest_only=False, **choices
    )


_EIGHTHS = [Fraction(k, 8) for k in range(1, 8)]

theorem_s_7 = [
    _over(
        stated.theorem_s_7,
        nontrivial=lambda best, opt: best < opt,
        d=[2],
        m=[2],
        p=_EIGHTHS,
        base=[5, 8, 20, 50, 100, 1000, 10**4, 10**6],
    ),
    also("three teams", m=[3], p=[Fraction(1, 2)], base=[100]),
    also("three resources", d=[3], p=[Fraction(1, 2)], base=[100]),
    also("searched", tightest_only=True, p=[Fraction(k, 20) for k in range(1, 20)], base=[10**6]),
]

theorem_s_8 = [
    _over(
        stated.theorem_s_8,
        # Each share is at most 1.
        nontrivial=lambda n, prize: Fraction(2, n) + Fraction(1, prize) < 1,
        n=range(3, 14),
        prize=[4, 10, 100, 1000, 10**6],
    ),
    also("searched", tightest_only=True, n=[10, 20, 40], prize=[2, 10**6]),
]
