"""Figures of the example of Section 5, which is large enough to meet Assumption 3.1."""

import random
from bisect import bisect_left
from fractions import Fraction

from matplotlib.axes import Axes

from convex_profit import Instance, offline, simulation
from docs.figures.style import BLUE, GREEN, GREY, ORANGE, canvas, steps

WHOLE = Instance("z^2/2", [(str(k), k, [1]) for k in range(1, 50_001)])
TRIALS = 6
NAMES = {
    "adaptive": "prices re-solved\nas items arrive",
    "greedy": "whatever is\nprofitable now",
    "slices": "the slices rule",
    "threshold": "Algorithm 5.1",
    "auto": "Theorem 1.1",
}


def learning_mu() -> Axes:
    """Line 2 of Algorithm 5.1."""
    coin = random.Random(1)
    sample = WHOLE.restricted([item for item in WHOLE.items if coin.random() >= 0.5])
    best = offline.fopt(sample).profit
    prices, values = steps(50_000, 50), [item.value for item in sample.items]
    # Sizes are 1 and values rise, so a price picks a tail of the list.
    kept = (sample.restricted(sample.items[bisect_left(values, price) :]) for price in prices)
    shares = [offline.fopt(part).profit / best for part in kept]
    target = Fraction(1, 12 * WHOLE.dimension)
    star, mu = offline.classifier(WHOLE)[0], offline.learn(sample)[0]
    axes = canvas(r"price $\lambda$", r"FOPT$(L_\lambda)$ / FOPT$(L)$")
    axes.plot(prices, shares, color=BLUE)
    axes.axhline(float(target), color=GREY, linestyle="--", linewidth=1)
    axes.text(700, target + 0.02, "the target $1/(12d)$", color=GREY)
    for price, name, colour in [(star, r"\lambda^*", GREEN), (mu, r"\mu", ORANGE)]:
        axes.axvline(float(price), color=colour, linewidth=1.5)
        axes.text(price - 700, 1.04, f"${name}$ = {int(price):,}", color=colour, ha="right")
    axes.plot(mu, target, "o", color=ORANGE)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.set(xlim=(0, float(prices[-1])), ylim=(0, 1.12))
    return axes


def profit_by_algorithm() -> Axes:
    """What the two baselines earn, and what the algorithms with a guarantee do."""
    results = simulation.simulate(WHOLE, list(NAMES), trials=TRIALS, executor=1).results
    axes = canvas(f"share of FOPT: {TRIALS} random orders and their mean", "", height=4.6)
    for row, result in enumerate(results.values()):
        ratio = result.guarantee.whole_best_ratio
        promise = f"guaranteed: 1/{ratio:,}" if ratio else "no guarantee"
        axes.barh(row, result.share, height=0.4, color=BLUE if ratio else ORANGE)
        axes.plot(result.shares, [row] * TRIALS, "|", color="black", markersize=9, clip_on=False)
        axes.text(0.01, row - 0.27, f"{result.share:.1%}, {promise}")
    axes.set_yticks(range(len(NAMES)), NAMES.values())
    axes.xaxis.set_major_formatter("{x:.0%}")
    axes.set(xlim=(0, 1), ylim=(len(NAMES) - 0.6, -0.6))
    return axes
