"""Algorithm 5.1's speed beside CVXPY, and what the worst-case guarantee costs in profit."""

import statistics
import time
from fractions import Fraction

import cvxpy
import numpy as np

from convex_profit.model.constraints import Uniform
from convex_profit.online import Seeded, Setting, Threshold, play
from convex_profit.simulation import simulate
from tests.online.cases import large
from tests.outside_data import DATA, NO_DATA, cluster_trace

# Trials for each algorithm. The baselines are slower, and vary far less from order to order.
BASELINES = {"greedy": 3, "adaptive": 3}
FREE = {"threshold": 20, "auto": 20, **BASELINES}
CONSTRAINED = {"threshold-singla": 20, **FREE}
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
        order, player = source.permutation(len(rows)), Threshold().start(setting, source)
        for k in order:
            player.offer(rows[k])

    def own(seed):
        play(lambda item: item.value > Fraction(19, 10), instance, seed)

    baseline, rows = cpu_seconds(peer, 3), list(items)
    print("n = 100,000, d = 2                  CPU seconds   against CVXPY")
    for name, seconds in [
        ("CVXPY with Clarabel, one solve", baseline),
        ("Algorithm 5.1, play", cpu_seconds(lambda seed: play(Threshold(), instance, seed), 5)),
        ("a function of one's own, refereed", cpu_seconds(own, 3)),
        ("Algorithm 5.1, one offer at a time", cpu_seconds(one_by_one, 3)),
    ]:
        print(f"{name:<36}{seconds:>11.3f}{seconds / baseline:>15.2f}x")


def shares(title, instance, trials, nice):
    print(f"\n{title}, n = {len(instance.items):,}")
    print(f"{'algorithm':<18}{'trials':>6}{'share of FOPT':>15}{'95% interval':>20}  guarantee")
    for name, count in trials.items():
        simulation = simulate(instance, [name], trials=count)
        assert all(clause.status == "met" for clause in simulation.assumptions) == nice
        result = simulation.results[name]
        show(name, count, [result.share, *result.interval], result.guarantee)


def show(name, count, figures, promise):
    share, interval = figures[0], "{:.2%} to {:.2%}".format(*figures[1:])
    text = f"{promise.benchmark}/{promise.whole_best_ratio:,}" if promise.ratio else "none"
    print(f"{name:<18}{count:>6}{share:>15.2%}{interval:>20}  {text}", flush=True)


def main():
    speed()
    for cost, n, sizes, constraint in WELL_BEHAVED:
        instance = large(cost, n, constraint=constraint, sizes=sizes)
        title = f"Assumption 3.1 holds: {cost}, {constraint or 'no constraint'}"
        shares(title, instance, FREE if constraint is None else CONSTRAINED, nice=True)
    if DATA is None:
        print(f"\nNo cluster trace: {NO_DATA}")
    else:
        shares("Cluster trace, with ties", cluster_trace(), dict.fromkeys(FREE, 20), nice=False)


if __name__ == "__main__":
    main()
