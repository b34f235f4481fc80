"""False versions of the statements of Appendix C."""

from properties.cases.builders.draws import NOT_MONOTONE, NOT_SUPERADDITIVE
from properties.cases.builders.values import heavy_items, values
from properties.controls import faults
from properties.harness import control

lemma_c_1 = [control("without monotonicity", without="nondecreasing", g=NOT_MONOTONE)]

lemma_c_2 = [
    control("without the secretary", patch=faults.IDLE_SECRETARY),
    control(
        "with an inner algorithm that takes nothing", replace={"frozenset(best.ids)": "frozenset()"}
    ),
]

lemma_c_2_the_cleaned_items = [
    control("without the noise", patch=faults.NO_NOISE),
    control("without the filter", patch=faults.NO_FILTER),
    control(
        "with d − 1 in place of d", replace={"d + DELTA": "d - 1 + DELTA"}, instance=heavy_items
    ),
]

lemma_c_2_a_reckless_inner_algorithm = [
    control("without skipping losses", patch=faults.NO_SKIPPING)
]

claim_c_3 = [
    control("with d − 1", replace={"measured(heavy) <= d": "heavy <= d - 1"}),
    control("without supermodularity", without="supermodular", g=NOT_SUPERADDITIVE),
    control("with complements", v=lambda instance: values(instance, "-20", singles=True)),
]
