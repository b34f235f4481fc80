"""Outside data: the 17 knapsack problems beside SCIP, and the cluster trace."""

import time

from convex_profit import offline
from tests.outside_data import DATA, NO_DATA, cluster_trace, knapsacks
from tests.peers import scip_opt


def timed(function, instance):
    start = time.process_time()
    return function(instance), time.process_time() - start


def main():
    if DATA is None:
        print(f"skipped: {NO_DATA}")
        return
    print(f"{'CPU seconds':22}{'n':>4}{'d':>4}{'published':>11}{'OPT':>12}{'ours':>8}{'SCIP':>8}")
    for problem in knapsacks():
        instance = problem.instance
        best, seconds = timed(offline.opt, instance)
        assert problem.agrees(best.profit), problem.name
        print(
            f"{problem.name:22}{len(instance.items):4}{instance.dimension:4}{problem.published:>11}"
            f"{float(best.profit):12.9g}{seconds:8.3f}{scip_opt(instance).seconds:8.3f}"
        )

    trace = cluster_trace()
    print(f"\nCluster trace, {len(trace.items):,} requests, with modelled values and cost")
    for function, describe in [
        (offline.fopt, lambda found: f"{float(found.profit):.4f}"),
        (offline.opt, lambda found: f"{float(found.profit):.4f}"),
        (offline.offline_solution, lambda found: f"{float(found.profit):.4f}"),
        (offline.classifier, lambda point: ", ".join(f"{float(x):.4f}" for x in point)),
        (offline.assumptions, lambda report: "; ".join(clause.reason for clause in report)),
    ]:
        found, seconds = timed(function, trace)
        print(f"{function.__name__:18}{seconds:7.3f}  {describe(found)}")
