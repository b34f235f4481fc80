"""Algorithm 5.1's speed beside CVXPY, and what the worst-case guarantee costs in profit."""

import statistics
import time
from fractions import Fraction

import cvxpy
import numpy as np

from convex_profit.constraints import Uniform
from convex_profit.online import Seeded, Setting, Threshold, play
from convex_profit.simulation import simulate
from tests.online.cases import large

TRIALS = 10
FREE = ["threshold", "auto", "greedy", "adaptive"]
CONSTRAINED = ["threshold", "threshold-singla", "greedy", "adaptive"]
# The sizes are scaled so that the optimum takes about half of the items.
WELL_BEHAVED = [
    ("x^2", 80_000, Fraction(1, 280), None),
    ("x^2 + x*y + y^2", 160_000, Fraction(1, 750), None),
    ("x^2 + y^2", 100_000, Fraction(1, 1000), Uniform(40_000)),
]


def cpu_seconds(action, repeats):
    times = []
    for k in range(repeats):
        start = time.process_time()
        action(k)
        times.append(time.process_time() - start)
    return statistics.median(times)


def speed():
    instance = large("x^2 + x*y + y^2", 100_000, sizes=Fraction(1, 600))
    items, setting = instance.items, Setting.of(instance)

    def peer(_):
        x, load = cvxpy.Variable(len(items), bounds=[0, 1]), cvxpy.Variable(2)
        profit = items.float_values @ x - cvxpy.quad_form(load, np.array([[1, 0.5], [0.5, 1]]))
        problem = cvxpy.Problem(cvxpy.Maximize(profit), [load == items.float_sizes.T @ x])
        problem.solve(solver=cvxpy.CLARABEL)
        assert problem.status == cvxpy.OPTIMAL

    def one_by_one(seed):
        source = Seeded(seed)
        offered = items.take(source.permutation(len(items)))
        player = Threshold().start(setting, source)
        for item in offered:
            player.offer(item)

    baseline = cpu_seconds(peer, 3)
    print("n = 100,000, d = 2                  CPU seconds   against CVXPY")
    for name, seconds in [
        ("CVXPY with Clarabel, one solve", baseline),
        ("Algorithm 5.1, play", cpu_seconds(lambda seed: play(Threshold(), instance, seed), 5)),
        ("Algorithm 5.1, an offer per item", cpu_seconds(one_by_one, 3)),
    ]:
        print(f"{name:<36}{seconds:>11.3f}{seconds / baseline:>15.2f}x")


def shares():
    for cost, n, sizes, constraint in WELL_BEHAVED:
        instance = large(cost, n, constraint=constraint, sizes=sizes)
        names = FREE if constraint is None else CONSTRAINED
        simulation = simulate(instance, names, trials=TRIALS)
        assert all(clause.status == "met" for clause in simulation.assumptions)
        print(f"\n{cost}, n = {n:,}, {constraint or 'no constraint'}; Assumption 3.1 holds")
        print(f"{'algorithm':<18}{'share of FOPT':>14}{'95% interval':>20}  guarantee")
        for name, result in simulation.results.items():
            promise, interval = result.guarantee, "{:.2%} to {:.2%}".format(*result.interval)
            text = f"{promise.benchmark}/{promise.whole_ratio:,}" if promise.ratio else "none"
            print(f"{name:<18}{result.share:>14.2%}{interval:>20}  {text}", flush=True)


def main():
    speed()
    shares()


if __name__ == "__main__":
    main()
