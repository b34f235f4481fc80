"""Whether a program's own sample size is Binomial(n, ½), as line 1 of Algorithm 5.1 asks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from math import comb
from random import Random

from convex_profit.conformance.cases.costs import cost_family
from convex_profit.conformance.cases.large_constraints import MOST_ITEMS
from convex_profit.conformance.cases.plan import Trial
from convex_profit.conformance.wire.case import Case
from convex_profit.conformance.wire.constraint_data import one_of_each
from convex_profit.conformance.wire.declaration import Declaration
from convex_profit.conformance.wire.protocol import SMALL, Shape
from convex_profit.model.instance import Item

SCENARIO = "sample-size"
CATCHES = "a sample size that is fixed, biased, uniform, one short, or not drawn from the seed"

RUNS = {0: 1, 1: 64, 3: 160, 12: 800}
"""Runs for each n. The 9,600 coins at n = 12 put a bias of 0.05 ten deviations out."""

REPEATS = 24
"""Runs at the largest n that are made twice, with the same seed."""

_LARGE_OFFERS = 14_000
"""Offers in all runs at a large n. Seven runs of 2,000 are enough to tell a fixed size."""

# A run makes fewer than 50 one-sided tests at this level, counting those of all sizes at a large n
# as two. So it accuses a fair coin less than once in 10⁶.
_LEVEL = Fraction(2, 10**8)


def batches(declaration: Declaration, seed: int) -> Iterator[list[Trial]]:
    """For each n, whole runs on items that no one wants, which differ only in their seeds."""
    random, cost = Random(f"{seed} {SCENARIO}"), cost_family("squares", 1, True, seed)
    runs = {n: count for n, count in RUNS.items() if declaration.has_room_for(Shape(n, 1))}
    if (
        most := min(declaration.max_items or 0, MOST_ITEMS[declaration.constraints[0]])
    ) > SMALL.items:
        runs[most] = min(100, _LARGE_OFFERS // most)
    for n, count in runs.items():
        items = tuple(
            Item(f"e{k}", Fraction(k % SMALL.items + 1, 64), (Fraction(1),)) for k in range(n)
        )
        free = one_of_each(declaration.constraints[0], [[item.id] for item in items])
        case = Case("online", cost, items, free, large=n > SMALL.items)
        expectation = Trial.of(case, declaration).expectation
        seeds = random.sample(range(1, 2**31), count)
        seeds += seeds[: REPEATS * (n == max(RUNS))]
        yield [Trial(replace(case, seed=each), expectation) for each in seeds]


def objection(n: int, draws: Sequence[tuple[int, int]]) -> str | None:
    """Why these (seed, sample size) pairs are no Binomial(n, ½) draws, if they clearly are not."""
    by_seed: dict[int, int] = {}
    for seed, size in draws:
        if by_seed.setdefault(seed, size) != size:
            return (
                f"with n = {n}, the seed {seed} gave the sample size {by_seed[seed]}, then {size}"
            )
    counts, runs = Counter(by_seed.values()), len(by_seed)
    sampled = sum(by_seed.values())
    if _implausible(sampled, runs * n, Fraction(1, 2)):
        return (
            f"with n = {n}, the mean of {runs} sample sizes is {sampled / runs:.3g}, not {n / 2:g}"
        )
    # A few runs at a large n cannot show that a size is too rare, only that it is too common.
    sizes, level = (sorted(counts), _LEVEL / (n + 1)) if n > SMALL.items else (range(n + 1), _LEVEL)
    for size in sizes:
        chance = Fraction(comb(n, size), 2**n)
        if _implausible(counts[size], runs, chance, level):
            return (
                f"with n = {n}, the sample size was {size} in {counts[size]} of {runs} runs, "
                f"where Binomial({n}, ½) gives it about {float(runs * chance):.3g} times"
            )
    return None


def _implausible(hits: int, trials: int, chance: Fraction, level: Fraction = _LEVEL) -> bool:
    """Whether Chernoff's bound, exp(−trials·KL), puts a count as extreme below the level."""
    bound = Fraction(1)
    for count, probability in ((hits, chance), (trials - hits, 1 - chance)):
        if count:
            bound *= (probability * trials / count) ** count
    return bound < level
