"""Running algorithms on many seeded random orders."""

import math
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor
from decimal import Context
from fractions import Fraction
from typing import NamedTuple

from convex_profit import limits
from convex_profit.errors import InputError, LimitError
from convex_profit.exact import Number, Real, bounds
from convex_profit.instance import Instance
from convex_profit.offline import assumptions, fopt
from convex_profit.online import Algorithm, Seeded, Setting, play
from convex_profit.online.catalog import named
from convex_profit.simulation.executors import run_all
from convex_profit.simulation.results import Result, Simulation

# Each task carries the instance. This many keep a cluster busy and a progress bar moving.
_TASKS_PER_ALGORITHM = 64


class _Task(NamedTuple):
    name: str
    algorithm: Algorithm
    instance: Instance
    seed: int
    trials: range


_Outcomes = list[tuple[Fraction, int]]


def simulate(
    instance: Instance,
    algorithms: Mapping[str, Algorithm] | Iterable[str],
    *,
    trials: int = 100,
    seed: int = 0,
    executor: Executor | int | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Simulation:
    """Estimate each algorithm's share of FOPT. One seed gives one result, wherever the trials run.

    Parameters
    ----------
    instance : Instance
    algorithms : mapping from name to Algorithm, or names from `online.ALGORITHMS`
    trials : int
        Random orders. All algorithms meet the same ones.
    seed : int
        Trial k is ``play(algorithm, instance, Seeded(f"{seed}/{k}"))``.
    executor : concurrent.futures.Executor or int, optional
        Any executor, or a number of local processes; by default, one for each core. With 1, or
        with an instance or algorithm that cannot be pickled, the trials run in this process.
    progress : callable, optional
        It is called with the runs done and the runs in all.

    Examples
    --------
    >>> instance = Instance("z^2/2", [(str(k), 10, [1]) for k in range(20)])
    >>> simulate(instance, ["greedy"], trials=5, executor=1).results["greedy"].share
    1.0
    """
    if not isinstance(algorithms, Mapping):
        algorithms = {name: named(name) for name in algorithms}
    if trials < 1 or (isinstance(executor, int) and executor < 1):
        raise InputError("a simulation needs at least one trial and one worker")
    if trials > limits.TRIALS:
        raise LimitError(f"{trials:,} trials are past the limit of {limits.TRIALS:,}")
    setting, clauses = Setting.of(instance), assumptions(instance)
    guarantees = {name: each.guarantee(setting).given(clauses) for name, each in algorithms.items()}
    best = fopt(instance).profit
    step = math.ceil(trials / _TASKS_PER_ALGORITHM)
    tasks = [
        _Task(name, algorithm, instance, seed, range(trials)[first : first + step])
        for first in range(0, trials, step)
        for name, algorithm in algorithms.items()
    ]
    outcomes: dict[tuple[str, int], tuple[Fraction, int]] = {}

    def record(task: _Task, found: _Outcomes) -> None:
        outcomes.update(zip(((task.name, k) for k in task.trials), found, strict=True))
        if progress is not None:
            progress(len(outcomes), trials * len(algorithms))

    run_all(_run, tasks, executor, record)
    results, whole = {}, _rounded(best)
    for name, guarantee in guarantees.items():
        profits, accepted = zip(*(outcomes[name, k] for k in range(trials)), strict=True)
        shares = tuple(float(profit / whole) for profit in profits) if whole > 0 else ()
        results[name] = Result(name, guarantee, profits, accepted, shares)
    return Simulation(best, clauses, trials, seed, results)


def _run(task: _Task) -> _Outcomes:
    runs = (play(task.algorithm, task.instance, Seeded(f"{task.seed}/{k}")) for k in task.trials)
    return [(_rounded(run.profit), len(run.accepted)) for run in runs]


def _rounded(number: Number) -> Fraction:
    """A Real cannot be pickled, and its enclosure's last bits depend on the process's caches."""
    if not isinstance(number, Real):
        return number
    lower = bounds(number, 100)[0]
    return Fraction(Context(prec=15).divide(lower.numerator, lower.denominator))
