"""False versions of the statements of Section 6."""

from fractions import Fraction

from properties.cases.builders.draws import NOT_SUPERADDITIVE, one_of
from properties.cases.builders.examples import E1, on
from properties.controls import faults
from properties.harness import control
from properties.harness.sets import times, unit


def stretched(g, z, k):
    """(1/k)·Σ gᵢ(k·zᵢ)."""
    return sum(g(times(k * amount, unit(g.dimension, i))) for i, amount in enumerate(z)) / k


theorem_6_1 = [
    control("with the reduction on g", patch=faults.REDUCTION_ON_G),
    control(
        "with a black box that takes nothing",
        replace={"frozenset(e.id for e in best)": "frozenset()"},
    ),
    control(
        "without the factor d",
        replace={"d * opt_bar": "opt_bar", "d * (beta + 2 * E * d)": "beta + 2 * E * d"},
        g=one_of("x^2 + y^2", "2*x^2 + 3*y^2 + x*y"),
    ),
]

theorem_6_1_over_all_orders = [
    control("without the secretary", patch=faults.IDLE_SECRETARY),
    # This item earns under g only, so all rests on the secretary, which this coin seldom chooses.
    control(
        "with the retuned ratio for the other coin",
        replace={"algorithm.guarantee": "Reduction(box, retuned=True).guarantee"},
        instance=lambda: on("x^2 + x*y + y^2", ("3/2", E1)),
        v=None,
        beta=Fraction(100),
        slack=100,
        retuned=False,
    ),
]

theorem_6_1_the_rounding = [
    control("with d − 1 fractional entries", replace={"fractional <= d": "fractional <= d - 1"})
]

lemma_6_2_the_lower_bound = [
    control("without superadditivity", without="superadditive", g=NOT_SUPERADDITIVE)
]

lemma_6_2_the_upper_bound = [
    control("without convexity", without="convex", g=one_of("x*y", "x*y + x + y + z")),
    control(
        "with d − 1/2 in place of d",
        replace={
            "measured(g(z)) <= upper": "measured(g(z)) <= stretched(g, z, d - Fraction(1, 2))"
        },
    ),
]
