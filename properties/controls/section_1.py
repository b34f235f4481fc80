"""False versions of the main theorems.

The first kind keeps the algorithm and falsifies the claim: a smaller ratio, every run in place of
the mean, or a hypothesis dropped. The second kind, with `patch`, breaks the algorithm.
"""

from convex_profit.testing import MATROIDS, instances
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR
from properties.cases.builders.examples import E1, E2, on
from properties.cases.large.plans import one
from properties.controls import faults
from properties.harness import control

IN_EVERY_RUN = control("in every run", replace={"expected.profit": "expected.least"})
WITH_AN_IDLE_RULE = control(
    "with a log log rule that accepts nothing", patch=faults.IDLE_LOG_LOG_RULE
)
WITHOUT_THE_NOISE = control("without the noise", patch=faults.NO_NOISE)
WITHOUT_THE_FILTER = control("without the filter", patch=faults.NO_FILTER)
IGNORING_THE_MATROID = control("with the matroid ignored", patch=faults.MATROID_IGNORED)

theorem_1_1 = [
    control("with the ratio 3d", replace={"192 * d + 2 * E * (33 * d + DELTA)": "3 * d"}),
    IN_EVERY_RUN,
    # These two items earn nothing alone, and 9 together.
    control(
        "without supermodularity",
        without="supermodular",
        instance=lambda: on(NOT_SUPERMODULAR, (14, E1), (14, E2)),
    ),
    control("without the secretary", patch=faults.IDLE_SECRETARY),
]

theorem_1_2 = [
    control("with the ratio 3d", replace={"opt / beta": "opt / (3 * d)"}),
    IN_EVERY_RUN,
    WITH_AN_IDLE_RULE,
]

theorem_1_3 = [
    control("with the ratio 10⁴d³, free of α", replace={"d * (beta + 2 * E * d)": "10**4 * d**3"}),
    IN_EVERY_RUN,
    control(
        "with the coin set from the paper's β",
        replace={"Reduction(Robust(Threshold()), retuned=True)": "Auto()"},
        instance=lambda g: instances(g, kinds=MATROIDS, max_items=1),
    ),
]

theorem_1_3_with_the_papers_coin = [WITH_AN_IDLE_RULE]

theorem_1_1_on_large_instances = [
    control("with no learning", patch=faults.NO_LEARNING),
    WITHOUT_THE_NOISE,
    WITHOUT_THE_FILTER,
    control("without the secretary", patch=faults.IDLE_SECRETARY, plans=[one("none", 0)]),
]

theorem_1_2_on_large_instances = [IGNORING_THE_MATROID, WITHOUT_THE_NOISE, WITHOUT_THE_FILTER]

theorem_1_3_on_large_instances = [
    control("with the reduction on g", patch=faults.REDUCTION_ON_G),
    IGNORING_THE_MATROID,
]

theorem_1_1_hedged = [
    control(
        "with Auto in one run of five",
        replace={"(auto + 9 * adaptive) / 10": "(auto + 4 * adaptive) / 5"},
    )
]
