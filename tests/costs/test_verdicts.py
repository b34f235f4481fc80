"""No verdict is wrong: on the corpus, and on costs whose status is known by construction."""

from collections import Counter

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from convex_profit import Cost
from convex_profit.model.costs import CHECKS
from tests.costs.corpus import ROWS, read
from tests.costs.witnesses import confirm

OPPOSITE = {"+": "refuted", "-": "proved", ".": None}


def assert_sound(cost, marks):
    """`marks` maps checks to "+", "-" or ".". A refutation must stand on its witness as well."""
    for name, mark in marks.items():
        verdict = cost.check(name)
        assert verdict.status != OPPOSITE[mark], (cost, name, verdict)
        assert verdict.reason.endswith(".")
        assert (verdict.witness is not None) == (verdict.status == "refuted")
        if verdict.witness:
            confirm(cost, name, verdict.witness)


@pytest.mark.parametrize(("label", "text"), [row[1:] for row in ROWS])
def test_the_corpus(label, text):
    cost = read(text)
    assert_sound(cost, dict(zip(CHECKS, label, strict=True)))
    assert "unknown" not in {cost.check("convex").status, cost.check("supermodular").status}


def test_a_false_witness_is_not_confirmed():
    with pytest.raises(AssertionError):
        confirm(Cost("t^2"), "convex", Cost("Min(t, 2)").check("convex").witness)


# Each is convex on the whole line, or with RISING on the half line, where it does not fall.
ANYWHERE = ["({})^2", "({})^4", "exp({})", "cosh({})", "Abs({})", "Max(0, {})^2", "Max(1, {})"]
RISING = ["({})^3", "({})^(3/2)", "(1 + {0})*log(1 + {0})", "sinh({})", "({0})^2/(1 + {0})"]
WEIGHTS = st.sampled_from(["1", "2", "1/3", "1e-12", "1e10"])


def forms(names, lowest):
    coefficients = st.tuples(*[st.integers(lowest, 3)] * len(names)).filter(any)
    return coefficients.map(lambda a: " + ".join(map("({})*{}".format, a, names)))


@st.composite
def convex_sums(draw, names, supermodular):
    """Convex functions of linear forms. Where no form mixes signs, the sum is supermodular."""
    terms = []
    for shape in draw(st.lists(st.sampled_from(ANYWHERE + RISING), min_size=1, max_size=3)):
        form = draw(forms(names, 0 if supermodular or shape in RISING else -2))
        shift = 0 if shape in RISING else draw(st.integers(0, 2))
        terms.append(f"{draw(WEIGHTS)}*{shape.format(f'{form} - {shift}')}")
    return " + ".join(terms)


@st.composite
def known_costs(draw):
    """A cost in x, y and z, and what is known of it."""
    kind = draw(st.sampled_from(["both", "convex", "dented", "twisted"]))
    weight = draw(WEIGHTS)
    if kind in ("both", "convex"):
        text = draw(convex_sums(draw(st.sampled_from(["xy", "xyz"])), kind == "both"))
        return text, {"convex": "+", "supermodular": "+" if kind == "both" else "."}
    # In u = x + y and z the sum is constant along (1, −1, 0), so any dent that way shows.
    flat = draw(convex_sums("uz", supermodular=True)).replace("*u", "*(x + y)")
    if kind == "dented":
        dent = draw(st.sampled_from(["x*y", "log(1 + x)", "Min(y, 3)", "sqrt(x)"]))
        return f"{flat} + {weight}*{dent}", {"convex": "-", "supermodular": "+"}
    # Without y, the twist is all that couples x to y.
    twist = draw(st.sampled_from(["(x - y)^2", "Max(x, y)", "x^2/(1 + y)", "exp(x - y)"]))
    rest = draw(convex_sums("xz", supermodular=True))
    return f"{rest} + {weight}*{twist}", {"convex": "+", "supermodular": "-"}


DISGUISES = {
    "as built": lambda e: e,
    "expanded": sympy.expand,
    "over one denominator": lambda e: sympy.together(sympy.expand(e)),
    "in exponentials": lambda e: sympy.expand(e.rewrite([sympy.sinh, sympy.cosh], sympy.exp)),
    "collected": lambda e: sympy.collect(sympy.expand(e), sorted(e.free_symbols, key=str)[0]),
}


def test_costs_that_are_known_by_construction():
    seen = Counter()

    @settings(max_examples=150)
    @given(known_costs(), st.sampled_from(list(DISGUISES)))
    def run(known, disguise):
        text, marks = known
        cost = Cost(DISGUISES[disguise](Cost(text).expression), "xyz")
        assert_sound(cost, marks)
        seen.update((name, cost.check(name).status) for name in marks)

    run()
    for name in ("convex", "supermodular"):
        assert min(seen[name, "proved"], seen[name, "refuted"]) >= 20, seen
