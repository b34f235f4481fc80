"""Algorithm 5.1 does what its five lines say, in `spec` and in the online player.

Its guarantees are in statements/section_5.py. These tests belong to no row of the scoreboard.
"""

from fractions import Fraction
from math import comb

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from convex_profit import InputError, Instance, Uniform, naive, picked, profit, spec
from convex_profit.naive.adapter import spec_cost
from convex_profit.online import Decision, Seeded, Setting, Threshold, outcomes, play
from convex_profit.online.ledger import Ledger
from convex_profit.online.paper.algorithm_5_1 import ThresholdPlayer
from convex_profit.testing import MATROIDS, QUADRATIC, costs, instances, loads, subsets
from convex_profit.testing.strategies.costs import cost_of
from convex_profit.testing.strategies.numbers import grid
from convex_profit.testing.strategies.set_functions import submodular_functions
from properties.cases.builders.black_boxes import FixedPicks
from properties.cases.builders.examples import Q, on
from properties.harness import cases
from properties.harness.sets import family


def streams(kinds, most=6):
    return instances(costs(QUADRATIC, dimensions=(1, 2, 3)), kinds=kinds, max_items=most)


def run(instance, size, submodms=None):
    """The line-by-line player after the last item, and its answers."""
    player = ThresholdPlayer(Setting.of(instance), Seeded(), submodms, size)
    return player, [player.offer(item) for item in instance.items]


def learned(sample):
    """μ, on which the slow reference and the player agree."""
    mu = naive.learn(sample)
    assert run(sample, len(sample.items), FixedPicks())[0].prices == mu
    return mu


@pytest.mark.parametrize("n", [0, 1, 5])
def test_line_1_samples_a_binomial_number_of_items(n):
    setting = Setting(cost_of(Q), n)
    law = dict(outcomes(lambda source: Threshold().start(setting, source).sample_size))
    assert law == {k: Fraction(comb(n, k), 2**n) for k in range(n + 1)}


@cases(60)
@given(streams(("none", *MATROIDS)))
# Without the constraint, item a would miss the target. Only the shorter sample is cached.
@example(on("z^2", (3, "1/100"), *[(30 - k, 1) for k in range(8)], constraint=Uniform(1)))
@example(on("z^2", (3, "1/100"), (30, 1), (29, 1), constraint=Uniform(1)))
def test_line_2_learns_the_largest_prices_that_keep_a_share(sample):
    """FOPT(L_μ) ≥ FOPT(L)/12d, and just past μ that fails. If it never fails, μ = ∞."""
    mu, target = learned(sample), naive.fopt(sample).profit / (12 * sample.dimension)

    def worth(items):
        return naive.fopt(sample.restricted(items)).profit

    if mu is None:
        assert worth(e for e in sample.items if not any(e.size)) >= target
    else:
        assert worth(picked(sample.items, mu)) >= target > worth(picked(sample.items, mu, True))


@pytest.mark.parametrize("d", [1, 2, 3])
@pytest.mark.parametrize("size", [0, Fraction(1, 100)], ids=["free", "dense"])
@pytest.mark.parametrize("short", [0, Fraction(1, 10**9)], ids=["reached", "missed"])
def test_line_2_at_its_target(d, size, short):
    """Item a earns exactly a 12d-th of FOPT(L), or a little less. Item b earns the rest."""
    cost, unused = " + ".join(f"{name}^2" for name in "xyz"[:d]), (0,) * (d - 1)
    a, b = (1 + size**2 - short, (size, *unused)), (12 * d + 2 * size, (1, *unused))
    mu = learned(on(cost, a, b))

    assert (mu and mu[0]) == (b[0] if short else a[0] / size if size else None)


def by_spec(instance, size, wanted):
    """R°_μ and the accepted items, from `spec`, where SubmodMS picks the ids of `wanted`."""
    passed = []

    def submodms(filtered):
        passed.extend(filtered)
        return [e for e in filtered if e.id in wanted]

    g, items = spec_cost(instance.cost), list(instance.items)
    return passed, spec.algorithm_5_1(g, items, size, instance.feasible, submodms)


def answers(instance, size, wanted):
    """The decisions of `spec`, each with the reason that the player must give for it."""
    passed, accepted = by_spec(instance, size, wanted)
    has_prices = naive.learn(instance.restricted(instance.items[:size])) is not None
    yield from [Decision.SAMPLED] * size
    for k, e in enumerate(instance.items[size:], start=size):
        earlier = [each for each in instance.items[:k] if each in accepted]
        if e in accepted:
            yield Decision.ACCEPTED
        elif e not in passed:
            yield Decision.BELOW_PRICE if has_prices else Decision.NO_PRICES
        elif e.id not in wanted:
            yield Decision.NOT_CHOSEN
        else:
            yield Decision.LOSES_MONEY if instance.feasible([*earlier, e]) else Decision.INFEASIBLE


@cases(80)
@given(streams(("none",), most=8), st.integers(0, 2))
# After the sample: a tie, a gain, a marginal profit of exactly 0, a loss, and a small surplus.
@example(on("z^2", (3, 1), (6, 2), (4, 1), ("21/4", "3/2"), (4, 1), ("1/10", "1/100")), 1)
@example(on("z^2", (9, 1), ("1/2", 0), (0, 0)), 0)
def test_lines_3_to_5_take_the_open_items_that_lose_no_money(instance, size):
    expected = list(answers(instance, size, wanted=instance.items.ids))
    taken = tuple(e for e, answer in zip(instance.items, expected, strict=True) if answer)

    assert run(instance, size)[1] == expected
    assert play(Threshold(size), instance, shuffle=False).decisions == expected
    assert naive.run_threshold(instance, size) == (profit(instance.cost, taken), taken)


@pytest.mark.erratum("the-length-of-the-filtered-stream")
@cases(80)
@given(streams(MATROIDS), st.integers(0, 2), st.data())
def test_line_5_asks_submodms_under_a_constraint(instance, size, data):
    """SubmodMS is offered all of R, with the objective π(A ∩ R°_μ). Its picks are checked."""
    refused, rest = data.draw(subsets(instance.items.ids)), instance.items[size:]
    submodms = FixedPicks(set(instance.items.ids) - set(refused))
    expected = list(answers(instance, size, submodms.wanted))
    passing, _ = by_spec(instance, size, submodms.wanted)

    assert run(instance, size, submodms)[1] == expected
    assert (submodms.n, submodms.offered) == (len(rest), list(rest.ids))
    assert submodms.constraint is instance.constraint
    assert isinstance(submodms.randomness, Seeded)
    for x in family(instance, rest):
        assert submodms.f(e.id for e in x) == profit(instance.cost, [e for e in x if e in passing])
    assert play(Threshold(size, submodms), instance, shuffle=False).decisions == expected


@cases(80)
@given(streams(("none", "uniform", "graphic")), st.booleans(), st.booleans(), st.data())
def test_line_5_keeps_exact_accounts(instance, strict, submodular, data):
    """The rule is shared by all algorithms, so it also meets capacities and submodular values."""
    g, room = instance.cost, data.draw(st.none() | loads(instance.dimension))
    instance = Instance(g, instance.items, instance.constraint, room)
    bonus, scale = data.draw(submodular_functions(instance.items.ids)), data.draw(grid("1 1/4 0"))

    def v(ids):
        own = sum(e.value for e in instance.items if e.id in ids)
        return scale * own + bonus(ids) if submodular else own

    def earned(items):
        return v({e.id for e in items}) + profit(g, items) - sum(e.value for e in items)

    ledger, taken = Ledger(Setting.of(instance, v if submodular else None)), []
    for e in instance.items:
        gain = earned([*taken, e]) - earned(taken)
        if not instance.feasible([*taken, e]):
            allowed = (*taken, e) in family(instance, [*taken, e])
            gain = expected = Decision.OVER_CAPACITY if allowed else Decision.INFEASIBLE
        elif gain < 0:
            expected = Decision.LOSES_MONEY
        else:
            expected = Decision.NO_GAIN if strict and gain == 0 else Decision.ACCEPTED
        assert ledger.gain(e) == gain
        assert ledger.take(e, strict) is expected
        taken += [e] * bool(expected)
    assert ledger.ids == [e.id for e in taken]


@pytest.mark.parametrize(("value", "answer"), [(1, Decision.NO_GAIN), (2, Decision.ACCEPTED)])
def test_a_strict_ledger_declines_a_gain_of_exactly_zero(value, answer):
    instance = on("z^2", (value, 1))
    assert Ledger(Setting.of(instance)).take(instance.items[0], strict=True) is answer


@pytest.mark.parametrize("size", [-1, 3])
def test_the_slow_reference_refuses_an_impossible_sample(size):
    with pytest.raises(InputError, match=f"^a sample of {size} cannot come from 2 items$"):
        naive.run_threshold(on(Q, (1, 1), (2, 1)), size)
