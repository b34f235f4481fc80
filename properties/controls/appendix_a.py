"""False versions of the statements of Appendix A."""

from fractions import Fraction

from hypothesis import strategies as st

from convex_profit.testing.strategies.numbers import grid
from properties.cases.builders.draws import NOT_MONOTONE, NOT_SUPERADDITIVE, one_of
from properties.harness import control, enclosed


def as_if_separable(g, prices):
    """Σ gᵢ*(λᵢ)."""
    return sum(g.marginal(i).conjugate([price]) for i, price in enumerate(prices))


def at_absolute_prices(g, prices):
    """The conjugate of an even function over the whole space."""
    return g.conjugate([p if enclosed(p) >= 0 else -p for p in prices])


def at_most(number, cap):
    return number if enclosed(number) <= cap else Fraction(cap)


def all_but_the_first(ids):
    """Nothing for the first element, and 1 for each further one: monotone, and supermodular."""
    return Fraction(max(0, len(ids) - 1))


IGNORING_THE_COUPLING = control(
    "with a conjugate that ignores the coupling", replace={"conjugate": "as_if_separable"}
)
WITHOUT_SUPERADDITIVITY = control(
    "without superadditivity", without="superadditive", g=NOT_SUPERADDITIVE
)

claim_a_2 = [
    control(
        "with one subgradient at a kink",
        replace={"one_sided_gradients(g, x, i)": "[g.gradient(x)] * 2"},
    ),
    IGNORING_THE_COUPLING,
]

claim_a_3 = [
    control(
        "over the prices up to 4 only",
        replace={"g.gradient(x)": "[at_most(slope, 4) for slope in g.gradient(x)]"},
    ),
    IGNORING_THE_COUPLING,
]

claim_a_4 = [
    control("with a hundredth to spare", replace={"measured(gain)": "measured(gain * 101 / 100)"})
]

claim_a_5 = [
    control(
        "(a) with a fixed cost",
        without="zero at the origin",
        g=one_of("x^2 + 2", "x^2 + x*y + y^2 + 1"),
    ),
    control(
        "(b) over negative loads too",
        replace={"conjugate": "at_absolute_prices"},
        g=one_of("x^2"),
        u=st.tuples(grid("1 -1 -3")),
    ),
    control(
        "(c) for a conjugate that levels off",
        replace={"conjugate": "lambda g, prices: at_most(conjugate(g, prices), 2)"},
    ),
]

claim_a_6 = [control("for a cost that falls somewhere", without="nondecreasing", g=NOT_MONOTONE)]

claim_a_7 = [
    WITHOUT_SUPERADDITIVITY,
    control("with the largest term in place of the sum", replace={"sum(parts)": "max(parts)"}),
]

fact_a_8 = [
    WITHOUT_SUPERADDITIVITY,
    control("with 51 in 100", replace={"whole / 2": "whole * 51 / 100"}),
]

fact_a_9 = [
    control("without submodularity", without="submodular", function=st.just(all_but_the_first)),
    control("with 4/5 of the bound", replace={"bound": "bound * 4 / 5"}),
]
