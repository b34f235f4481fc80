"""False versions of the statements about the slices rule, Singla's rule and the lower bounds."""

from fractions import Fraction

from hypothesis import strategies as st

from convex_profit import Family, Instance
from convex_profit.offline.renting.iteration import highest_rent
from properties.cases.builders.draws import NOT_SUPERADDITIVE, one_of
from properties.cases.builders.renting import light_items
from properties.harness import control


def ten_times_the_rent(machine, items, constraint):
    dearer = [e._replace(value=10 * e.value) for e in items]
    return highest_rent(machine, dearer, constraint)


def without_the_veto(self, basis, entry):
    return entry[1] in basis.toggle(entry)


lemma_s_1 = [
    control("with slices that add up to 5/4", replace={"sum(parts)": "(sum(parts) * 4 / 5)"})
]

lemma_s_2_the_slices = [
    control("with d − 1/2 machines", replace={"sum(theta) <= d": "sum(theta) <= d - 0.5"}),
    control("without supermodularity", without="supermodular", g=NOT_SUPERADDITIVE),
]

lemma_s_2_the_rent = [
    control("with d in place of d + 1", replace={"d + 1": "d"}),
    control(
        "without supermodularity",
        without="supermodular",
        instance=Instance("Max(x, y)", [("a", 1, [1, 0]), ("b", 1, [0, 1])]),
    ),
]

lemma_s_3 = [
    control(
        "with no pick skipped",
        replace={"without_losses(instance, picks)": "picks"},
        instance=Instance("z^2", [(k, 5, [1]) for k in range(8)]),
        share=Fraction(1),
    ),
    control(
        "without the limit ρ − P",
        replace={"rho - single": "10**9"},
        share=0,
    ),
]

lemma_s_4 = [
    control("without the 3P", replace={"Fraction(9, 8)": "0"}),
    control(
        "with 1/2 in place of 3/8",
        replace={"Fraction(3, 8)": "Fraction(1, 2)"},
        instance=Instance("z^2", [(k, 1, [0]) for k in range(60)]),
    ),
]

theorem_s_5 = [
    control(
        "with a fifth of T",
        replace={"offline.rent(instance) / odds": "5 * offline.rent(instance) / odds"},
        instance=Instance("z^2", [(k, 1, [0]) for k in range(3)]),
        hand_over=False,
    )
]

theorem_s_5_the_rent_branch = [
    control(
        "with a rent for ten times the values",
        patch={"convex_profit.online.slices.highest_rent": ten_times_the_rent},
        g=one_of("x^2"),
        instance=lambda g: light_items(g, st.just(20), sizes="1/8", kinds=("none",)),
    )
]

theorem_s_6 = [
    control("with 1/3", replace={"Fraction(1, 4)": "Fraction(1, 3)"}),
    control(
        "with no change refused",
        patch={"convex_profit.online.secretaries.singla.SinglaRun._take_turn": without_the_veto},
    ),
    control(
        "without a matroid",
        without="matroid",
        instance=Instance(
            "z",
            [("a", 3, [0]), ("b", 3, [0]), ("c", 2, [0]), ("d", 2, [0])],
            Family([["a"], ["b"], ["c", "d"]]),
        ),
    ),
]

theorem_s_7 = [control("with nothing after the first pick", replace={"1 + (d - 1) * p": "1"})]

theorem_s_8 = [control("without the 2/n", replace={"Fraction(2, n)": "0"})]
