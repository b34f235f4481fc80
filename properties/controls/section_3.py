"""False versions of the statements of Section 3."""

from fractions import Fraction

from convex_profit import bounds, naive, picked
from convex_profit.testing import CLOSED_FORM, costs
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR
from properties.cases.builders.draws import one_of
from properties.cases.builders.prices import Part, overpriced_pair, paying_pair
from properties.cases.builders.worst_cases import searched_for_theorem_3_5
from properties.harness import control

WITHOUT_SUPERADDITIVITY = control(
    "without superadditivity", without="superadditive", g=one_of(NOT_SUPERMODULAR)
)


def whole_items_at(instance, prices):
    """(λ, U_λ), which need not be a good pair."""
    return prices, Part.of(instance.dimension, (1, picked(instance.items, prices)))


def moved(instance, factor):
    """The point of the curve at this multiple of the level of λ*."""
    return instance.curve().at(factor * bounds(naive.classifier(instance).level)[1])


def tilted(prices):
    """These prices with the last one raised, so that they leave the curve."""
    *others, last = prices
    return [*others, 10 * last]


def _at(prices):
    return {"good_pair(instance, uneven)": f"whole_items_at(instance, {prices})"}


def _prices_below_the_slopes(share):
    return control(
        "with prices below the slopes",
        without="∇g(Sx) ≤ λ",
        markup=lambda g: [-share] * g.dimension,
    )


claim_3_3 = [
    control("with prices above the slopes", replace={"enclosed(a) == b": "enclosed(a) <= b"})
]

lemma_3_4 = [
    control(
        "with whole items",
        replace={"good_pair(instance)": "whole_items_at(instance, naive.classifier(instance))"},
    ),
    control(
        "with a curve that stands still",
        replace={"curve(g, bounds(prices.level)[1] + rise)": "prices"},
    ),
]

theorem_3_5 = [
    control(
        "with d − 1/4",
        replace={"fopt / d": "fopt / (d - Fraction(1, 4))"},
        instance=lambda: searched_for_theorem_3_5(2),
    ),
    control(
        "with 9/10 of d",
        replace={"fopt / d": "fopt / d * 10 / 9"},
        instance=lambda: searched_for_theorem_3_5(2),
    ),
    control("without (P1)", replace=_at("moved(instance, Fraction(1, 4))")),
    control("without (P2)", replace=_at("moved(instance, 2)")),
    control(
        "without (P3)",
        replace=_at("tilted(naive.classifier(instance))"),
        g=costs(CLOSED_FORM, separable=True, dimensions=(2, 3)),
    ),
    WITHOUT_SUPERADDITIVITY,
]

lemma_3_6 = [
    _prices_below_the_slopes(Fraction(1, 8)),
    control("for every y", replace={"rivals": "solutions"}),
    control("with nine tenths of the gap", replace={"sigma + gap": "sigma + gap * 9 / 10"}),
]

lemma_3_7 = [
    control(
        "with d − 1/4",
        replace={
            "d * marginal_conjugate(g, i, prices[i])": (
                "(d - Fraction(1, 4)) * marginal_conjugate(g, i, prices[i])"
            )
        },
    ),
    control("without (P3)", replace={"curve(g, level)": "tilted(curve(g, level))"}),
    WITHOUT_SUPERADDITIVITY,
]

lemma_3_8 = [
    control("without equality", without="equality at i", pair=overpriced_pair),
    _prices_below_the_slopes(Fraction(1, 2)),
    control(
        "with any items",
        without="x uses picked items",
        pair=lambda instance, shares, markup, i: paying_pair(instance, shares, markup, i, False),
    ),
]
