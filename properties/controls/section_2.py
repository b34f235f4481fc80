"""False versions of the statements of Section 2."""

from convex_profit.testing import costs, subsets
from properties.cases.builders.draws import NOT_CONVEX, NOT_SUPERADDITIVE
from properties.harness import control

ONLY_SUPERADDITIVE = control(
    "for a cost that is only superadditive", without="supermodular", g=costs("superadditive")
)
WITHOUT_SUPERMODULARITY = control(
    "without supermodularity", without="supermodular", g=NOT_SUPERADDITIVE
)
WITHOUT_CONVEXITY = control("without convexity", without="convex", g=NOT_CONVEX)

lemma_2_4 = [ONLY_SUPERADDITIVE, WITHOUT_CONVEXITY]

lemma_2_4_is_an_equivalence = [
    control("with a positive Hessian", replace={"entry >= 0": "entry > 0"})
]

lemma_2_5 = [
    WITHOUT_SUPERMODULARITY,
    WITHOUT_CONVEXITY,
    control(
        "with a hundredth to spare",
        replace={"f(plus(x, y)) - f(x)": "(f(plus(x, y)) - f(x)) * 99 / 100"},
    ),
]

corollary_2_6 = [
    control("without superadditivity", without="superadditive", g=NOT_SUPERADDITIVE),
    control("for sets that overlap", b=lambda items: subsets(items)),
]

fact_2_7 = [WITHOUT_SUPERMODULARITY, ONLY_SUPERADDITIVE]
