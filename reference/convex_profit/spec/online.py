"""Sections 5 and 6: the online algorithms. Items are listed in their order of arrival."""

from collections.abc import Callable
from fractions import Fraction
from math import factorial, floor

from .offline import picked, surplus, threshold
from .polynomial import Polynomial
from .problem import Cost, Feasible, Item, Items, allowed, fopt, profit
from .reals import Number, Vector

Coin = Callable[[Fraction], bool]  # The only source of chance: True with the given probability.
E = sum(Fraction(1, factorial(k)) for k in range(40))  # Euler's number, to 47 digits.


def binomial(n: int, coin: Coin) -> int:
    """A draw of Binomial(n, ½)."""
    return sum(coin(Fraction(1, 2)) for _ in range(n))


def learn(g: Cost, sample: Items, feasible: Feasible = None, factor: Number = 12) -> Vector | None:
    """μ of line 2: the largest point of the curve with FOPT(L_μ) ≥ FOPT(L)/(12d).

    L_μ changes only at the items' thresholds, so those are tried, largest first. If the items of
    size zero reach the target alone, every point does: that is μ = ∞, given as None. Another
    `factor`, of at least 1, may replace the 12.
    """
    whole = fopt(g, sample, feasible)

    def reaches_target(part: Items) -> bool:
        return bool(factor * g.d * fopt(g, part, feasible) >= whole)

    if reaches_target([e for e in sample if not any(e.size)]):
        return None
    thresholds = [prices for e in sample if (prices := threshold(g, e))]
    thresholds.sort(key=lambda prices: len(picked(sample, prices)))  # The largest picks fewest.
    return next(prices for prices in thresholds if reaches_target(picked(sample, prices)))


def without_losses(g: Cost, offered: Items, feasible: Feasible = None) -> list[Item]:
    """Take each item in turn, if the set stays feasible and its profit does not fall."""
    taken: list[Item] = []
    for e in offered:
        if allowed([*taken, e], feasible) and profit(g, [*taken, e]) >= profit(g, taken):
            taken.append(e)
    return taken


def algorithm_5_1(
    g: Cost,
    items: Items,
    sample_size: int,
    feasible: Feasible = None,
    submodms: Callable[[Items], Items] = list,
) -> list[Item]:
    """The items that Algorithm 5.1 accepts. The paper draws `sample_size` as `binomial` does.

    `submodms` maps the filtered items to those it selects, and must itself be online (Assumption
    5.1). By default it selects all. Under a constraint that is first fit, which has no guarantee.
    """
    if not 0 <= sample_size <= len(items):
        raise ValueError(f"a sample of {sample_size} cannot come from {len(items)} items")
    sample = items[:sample_size]  # Line 1: L
    mu = learn(g, sample, feasible)  # Line 2: μ
    rest = items[sample_size:]  # Line 3: R
    if mu is None:  # Line 4: the strictly filtered items of R. At μ = ∞ they have size zero.
        filtered = [e for e in rest if e.value > 0 and not any(e.size)]
    else:
        filtered = [e for e in rest if surplus(e, mu) > 0]
    return without_losses(g, submodms(filtered), feasible)  # Line 5, in both of its cases


def secretary(g: Cost, items: Items, feasible: Feasible = None) -> list[Item]:
    """Watch ⌊n/e⌋ items, then take the first whose own profit is the best so far, and positive."""
    scores = [(profit(g, [e]) if allowed([e], feasible) else 0, e.id) for e in items]
    for k in range(floor(len(items) / E), len(items)):
        if scores[k] == max(scores[: k + 1]) and scores[k][0] > 0:  # The larger id wins a tie.
            return [items[k]]
    return []


def separable_bound(g: Polynomial) -> Polynomial:
    """ḡ of the reduction and of Lemma 6.2: the mean of gᵢ(d·zᵢ) over the resources i."""
    on_axes = {k: c * g.d ** sum(k) / g.d for k, c in g.terms.items() if max(k) == sum(k)}
    return Polynomial({(0,) * g.d: 0, **on_axes})


def reduction(
    g: Polynomial,
    items: Items,
    separable: Callable[[Polynomial, Items, Feasible], list[Item]],
    beta: Fraction,
    coin: Coin,
    feasible: Feasible = None,
) -> list[Item]:
    """Theorem 6.1: run an algorithm of ratio β for separable costs on ḡ, or else the secretary.

    The paper prints the two probabilities the other way round, which its proof does not support.
    """
    if coin(beta / (beta + 2 * E * g.d)):
        return separable(separable_bound(g), items, feasible)
    return secretary(g, items, feasible)
