"""Random formulas against mpmath, and two spellings of one cost against each other.

To run both for half an hour, from the seed 1000 on:

    python -m tests.costs.test_random_formulas 1800 1000
"""

import itertools
import random
import sys
import time
import traceback
from collections import Counter
from contextlib import suppress
from fractions import Fraction as F
from functools import cache

import pytest

from convex_profit import Cost, Instance, Undecided, bounds, naive, separable_bound, truncated
from convex_profit.model.costs import CHECKS
from tests.costs.random_formulas import POWERS, SCALES, formula, function, mp, nearly_zero, real

LOADS = [F(0), F(0), F(1), F(2), F(1, 2), F(3), F(7, 8), F(41, 4), F(1, 2**40), F(1, 2**100)]
TOWARDS = [F(1), F(137, 100), F(173, 100)]
NOISE = real("1e-130")


class Reference:
    """A formula in mpmath. Where it may have no value, the load is moved a hair inwards."""

    def __init__(self, text, names):
        self.function, self.names = function(text), names
        self._value = cache(self._evaluate)

    def beside(self, load, digits, towards=TOWARDS):
        steps = zip(self.names, load, towards, strict=False)
        return {x: real(z) + real(w) / mp.mpf(10) ** digits for x, z, w in steps}

    def __call__(self, load):
        return self._value(tuple(load))

    def _evaluate(self, load):
        exact = dict(zip(self.names, map(real, load), strict=True))
        with suppress(ZeroDivisionError):
            if all(load) and mp.isfinite(value := self.function(exact, exact)):
                return value
        return self.function(self.beside(load, 600), exact)

    def slope(self, load, i, towards=TOWARDS, digits=300):
        near, step = self.beside(load, digits, towards), mp.mpf(10) ** -(digits + 250)
        further = near | {self.names[i]: near[self.names[i]] + step}
        return (self.function(further, further) - self.function(near, near)) / step

    def settled_slope(self, load, i, towards=TOWARDS):
        """None where it still moves as the hair gets thinner, as that of x·log(x) does at 0."""
        one, other = (self.slope(load, i, towards, digits) for digits in (200, 300))
        return other if close(one, other, "1e-60") else None


def close(a, b, share="1e-25"):
    return abs(a - b) <= real(share) * abs(b) + NOISE


def agrees(ours, theirs):
    # The shift is below the noise. No fraction could hold exp(-2^100).
    return close(real(bounds(ours + F(1, 10**200), 100)[0]), theirs)


def on_axis(load, i, amount):
    return [amount if j == i else F(0) for j in range(len(load))]


def compare_values(cost, g, load, seen):
    d = len(load)
    assert agrees(cost(load), g(load)), ("value", load)
    for i in range(d):
        assert agrees(cost.marginal(i)([load[i]]), g(on_axis(load, i, load[i]))), (i, load)
    mean = sum(g(on_axis(load, i, d * load[i])) for i in range(d)) / d
    assert agrees(separable_bound(cost)(load), mean), ("separable bound", load)
    slopes = [g.settled_slope(load, i) for i in range(d)]
    if None not in slopes:
        assert all(map(agrees, cost.gradient(load, TOWARDS[:d]), slopes)), ("gradient", load)
        seen["gradient"] += 1


def compare_truncation(cost, g, load, prices):
    """g⁺(z) is the least g(w) + ⟨λ, z − w⟩ over 0 ≤ w ≤ z."""
    turns = []
    for i, (z, price) in enumerate(zip(load, prices, strict=True)):
        low, high = F(0), z
        for _ in range(90):
            middle = (low + high) / 2
            is_below = g.slope(on_axis(load, i, middle), i) <= real(price)
            low, high = (middle, high) if is_below else (low, middle)
        turns.append(z if high == z else low)
    tangents = sum(real(p * (z - w)) for p, z, w in zip(prices, load, turns, strict=True))
    error = real(bounds(truncated(cost, prices)(load), 200)[0]) - g(turns) - tangents
    assert abs(error) <= (abs(g(turns)) + tangents) * real("1e-20") + NOISE, ("g⁺", load, prices)


def margin(name, g, a, b):
    """How far two loads are from breaking a check's definition. It is negative if they do."""
    meet, join = list(map(min, a, b)), list(map(max, a, b))
    match name:
        case "convex" | "strictly_convex":
            return g(a) + g(b) - 2 * g([(x + y) / 2 for x, y in zip(a, b, strict=True)])
        case "supermodular":
            return g(meet) + g(join) - g(a) - g(b)
        case "separable":
            return -abs(margin("supermodular", g, a, b))
        case "nondecreasing":
            return g(join) - g(meet)
        case "zero_at_origin":
            return -abs(g([0] * len(a)))
        case "differentiable":
            sides = (TOWARDS, [-1 if z else 2 for z in a])
            i = b.index(max(b))
            pair = [g.settled_slope(a, i, w) for w in sides]
            return -(None not in pair and not close(*pair))
    ray = [F(z >= 1) for z in a] if max(a) >= 1 else [1] * len(a)
    near, far = (g([t * z for z in ray]) / t for t in (10**70, 10**140))
    return far - near - real("1e-80")


def compare_verdicts(cost, g, loads, seen):
    for name in CHECKS:
        verdict = cost.check(name)
        seen[name, verdict.status] += 1
        if verdict.status == "proved":
            for a, b in itertools.combinations(loads, 2):
                assert margin(name, g, a, b) >= -NOISE, (name, a, b)
                if name == "strictly_convex" and all(z > 0.1 for z in (*a, *b)) and a != b:
                    assert margin(name, g, a, b) > NOISE, (name, a, b)
        elif verdict.status == "refuted":
            assert set(verdict.witness) != {"point"}, "every formula is finite"
            if ends := [v for k, v in verdict.witness.items() if k in ("a", "b", "lower", "upper")]:
                assert margin(name, g, *([F(z) for z in end] for end in ends)) < NOISE, name


def compare(text, names, rng, seen, read=Cost):
    cost, g = read(text, names), Reference(text, names)
    loads = [[rng.choice(LOADS) for _ in names] for _ in range(4)]
    compare_verdicts(cost, g, loads, seen)
    for load in loads:
        compare_values(cost, g, load, seen)
    if cost.holds("convex"):
        cost.conjugate_formula()
        if cost.holds("separable"):
            load, prices = ([F(rng.randint(1, 40), 8) for _ in names] for _ in range(2))
            compare_truncation(cost, g, load, prices)
            seen["truncation"] += 1


def against_mpmath(seed, seen):
    rng = random.Random(seed)
    text, names = formula(rng)
    try:
        compare(text, names, rng, seen)
    except BaseException as error:
        error.add_note(f"seed {seed}: {text}")
        raise


# Each row spells one strictly convex, differentiable function of {x} that outgrows every line.
SPELLINGS = [
    ["{x}^2", "Abs({x})*{x}", "({x} + 1)^2 - 2*{x} - 1", "{x}^3/{x}", "Max({x}^2, {x}^2 - {x})"],
    ["{x}*(1 + ({x}/{k})^{p})", "{x} + {x}^({p} + 1)/{k}^{p}", "{x} + {k}*({x}/{k})^({p} + 1)"],
    ["cosh({x}) - 1", "(exp({x}) + exp(-{x}))/2 - 1", "2*sinh({x}/2)^2"],
    ["{x}^2 + {x}^3*log({x})", "{x}^2*(1 + {x}*log({x}))", "{x}^2 + {x}^3*log({x}^2)/2"],
    ["(exp({x}) - 1)/{x} - 1", "(exp({x}) - 1 - {x})/{x}"],
    [
        "Piecewise(({x}^2, {x} < 1), (({x}^4 + 2*{x})/3, True))",
        "Piecewise((({x}^4 + 2*{x})/3, {x} >= 1), ({x}^2, True))",
        "{x}^2 + Max(0, {x} - 1)^2*({x}^2 + 2*{x})/3",
    ],
    [
        "{x}^2 + Abs({c})*{x}^3",
        "{x}^2 + Max({c}, -{c})*{x}^3",
        "{x}^2 + sqrt({c}^2)*{x}^3",
        "Piecewise(({x}^2 + {c}*{x}^3, {c} > 0), ({x}^2 - {c}*{x}^3, True))",
    ],
]


def two_spellings(seed, seen):
    rng = random.Random(seed)
    names, scale, terms = rng.choice(["x", "xy", "xy"]), rng.choice(SCALES), []
    for x in names:
        numbers = {"p": rng.choice(POWERS), "k": rng.choice(["3", "1000"]), "c": nearly_zero(rng)}
        terms.append([each.format(x=x, **numbers) for each in rng.sample(rng.choice(SPELLINGS), 2)])
    coupling = rng.choice([("0", "0"), ("(x + y)^2", "x^2 + 2*x*y + y^2")][: len(names)])
    texts = [f"{scale}*({' + '.join(parts)})" for parts in zip(*terms, coupling, strict=True)]
    items = [
        (str(i), F(scale) * rng.randint(1, 400) / 97, [F(rng.randint(1, 30), 23) for _ in names])
        for i in range(4)
    ]
    try:
        one, other = (naive.classifier(Instance(text, items)) for text in texts)
        assert all(agrees(a, real(bounds(b, 100)[0])) for a, b in zip(one, other, strict=True))
    except BaseException as error:
        error.add_note(f"seed {seed}: {texts}")
        raise
    seen["prices"] += one.level > 0


def test_random_formulas_agree_with_mpmath():
    seen = Counter()
    for seed in range(10):
        against_mpmath(seed, seen)
    assert min(seen["gradient"], seen["truncation"]) >= 3, seen
    assert all(seen[name, "proved"] for name in CHECKS), seen


@pytest.mark.parametrize(
    ("text", "misread"),
    [
        ("x^2 - 1e13*Max(0, log(1.000000000001) - 1e-13)*x^3", "x^2"),
        ("x*exp(tanh(1/x))", "x*exp(1)"),
        ("x^2 + 1e-20*x", "x^2"),
    ],
)
def test_a_misread_formula_is_found(text, misread):
    with pytest.raises(AssertionError):
        compare(text, ["x"], random.Random(0), Counter(), lambda *_: Cost(misread))


def test_two_spellings_have_the_same_prices():
    seen = Counter()
    for seed in range(12):
        two_spellings(seed, seen)
    assert seen["prices"] >= 10


def main(seconds, first):
    seen, end = Counter(), time.monotonic() + seconds
    for seed in itertools.takewhile(lambda _: time.monotonic() < end, itertools.count(first)):
        for run in (against_mpmath, two_spellings)[: 1 + (seed % 3 == 0)]:
            start = time.process_time()
            seen[run.__name__] += 1
            try:
                run(seed, seen)
            except Undecided as error:
                seen["undecided"] += 1
                print(error, *error.__notes__, flush=True)
            except Exception:
                seen["failures"] += 1
                traceback.print_exc(limit=-3)
            if (spent := time.process_time() - start) > 5:
                print(f"{run.__name__}, seed {seed}: {spent:.0f} s", flush=True)
    print(dict(seen))
    return bool(seen["failures"])


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
