"""The best online policy against a known prior, and the priors of the two lower bounds."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product
from math import factorial, prod

from convex_profit import Item, profit
from convex_profit.testing.strategies.costs import cost_of


def best_policy(g, prior):
    """The most that any policy earns, summed over the prior's pairs (items, weight).

    The instances have equally many items and no constraint, and equal items cannot be told apart.
    A randomized policy is a mixture of deterministic ones, so it earns no more.
    """
    kinds = sorted({e for items, _ in prior for e in items})
    # The weight of each single order in which an instance can arrive, by its count of each kind.
    complete = Counter()
    for items, weight in prior:
        counts = tuple(map(items.count, kinds))
        complete[counts] += weight * Fraction(prod(map(factorial, counts)), factorial(len(items)))
    possible = {part for counts in complete for part in product(*(range(k + 1) for k in counts))}

    @cache
    def earned(held):
        return profit(g, [e for e, count in zip(kinds, held, strict=True) for _ in range(count)])

    @cache
    def value(seen, held):
        if seen in complete:
            return complete[seen] * earned(held)
        following = ((i, _one_more(seen, i)) for i in range(len(kinds)))
        return sum(
            max(value(more, held), value(more, _one_more(held, i)))
            for i, more in following
            if more in possible
        )

    return value((0,) * len(kinds), (0,) * len(kinds))


def _one_more(counts, i):
    return (*counts[:i], counts[i] + 1, *counts[i + 1 :])


def teams(d, m, p, base):
    """The cost and the prior of Theorem S.7."""
    g = cost_of(" + ".join(f"z{i}^2" for i in range(d)))
    blank, members = Item("blank", Fraction(0), (Fraction(0),) * d), []
    for a, i in product(range(1, m + 1), range(d)):
        size = tuple(Fraction(base) ** (a if j == i else -a - 1) for j in range(d))
        members.append(Item(f"{a}.{i}", g(size) + 1, size))
    choices = product(*([(e, p), (blank, 1 - p)] for e in members))
    return g, [([e for e, _ in each], prod(chance for _, chance in each)) for each in choices]


def plain_and_spiked(n, prize):
    """The cost and the two instances of Theorem S.8. The large item stands first."""
    small, size = Item("small", Fraction(1, n), (Fraction(1, n * n),)), Fraction(prize * n * n)
    return (
        cost_of("z^2"),
        [small] * n,
        [Item("large", size * size + prize, (size,)), *[small] * (n - 1)],
    )
