"""False versions of the statements of Section 5."""

from convex_profit.testing import MATROIDS, instances
from properties.cases.large.plans import Plan, one, tight
from properties.controls import faults
from properties.harness import control

WITHOUT_LEARNING = control("with no learning", patch=faults.NO_LEARNING)
WITH_2D = control("with 2d in place of 48d", replace={"48 * d": "2 * d"}, plans=[one("none", 500)])

claim_5_2 = [
    control(
        "with exceptional items",
        without="no exceptional item",
        instance=lambda g: instances(g, max_items=3),
    ),
    control("with 9P/10", replace={"single": "single * 9 / 10"}),
]

lemma_5_3 = [
    WITHOUT_LEARNING,
    control("with 12 in place of 48d", replace={"48 * d": "12"}, plans=[tight("none")]),
    control(
        "with FOPT/(d − 1/10) at λ*",
        replace={"factor": "factor - Fraction(1, 10)"},
        plans=[tight("none")],
    ),
]

lemma_5_4 = [
    WITHOUT_LEARNING,
    control(
        "with ties",
        without="general position",
        plans=[Plan(separable=None, constrained=False, not_nice=True)],
    ),
    WITH_2D,
]

theorem_5_5 = [WITHOUT_LEARNING, WITH_2D]

theorem_5_6 = [
    control("with the matroid ignored", patch=faults.MATROID_IGNORED),
    control(
        "with d/10 in place of 48d",
        replace={"48 * d": "Fraction(d, 10)"},
        plans=[one("partition", 500)],
    ),
]

theorem_5_6_fractions_add_little = [
    control(
        "with exceptional items",
        without="no exceptional item",
        instance=lambda g: instances(g, kinds=MATROIDS, max_items=3),
    )
]
