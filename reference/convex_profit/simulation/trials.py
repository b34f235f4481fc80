"""Running algorithms on many seeded random orders."""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from decimal import Context
from fractions import Fraction
from typing import NamedTuple

from convex_profit import limits
from convex_profit._engine.exact import Number, Real, bounds, dot
from convex_profit.errors import AlgorithmError, InputError, LimitError
from convex_profit.model.instance import Instance
from convex_profit.model.values import SetFunction, exact_values
from convex_profit.offline import assumptions, fopt
from convex_profit.online import Algorithm, Seeded, distribution, play
from convex_profit.online.referee.expectations import set_profit
from convex_profit.online.referee.rules import Referee
from convex_profit.simulation.executors import run_all
from convex_profit.simulation.naming import Algorithms, by_name
from convex_profit.simulation.results import Result, Simulation

# Each task carries the instance. This many keep a cluster busy and a progress bar moving.
_TASKS_PER_ALGORITHM = 64


class _Task(NamedTuple):
    name: str
    algorithm: Algorithm
    instance: Instance
    values: SetFunction | None
    seed: int
    trials: range


_Outcomes = list[tuple[Fraction, int]]


class _Found(NamedTuple):
    outcomes: _Outcomes
    chances: tuple[Fraction, ...] = ()
    expected: Number | None = None


def simulate(
    instance: Instance,
    algorithms: Algorithms,
    *,
    trials: int = 100,
    seed: int = 0,
    executor: Executor | int | None = None,
    progress: Callable[[int, int], object] | None = None,
    exact: bool = False,
    values: SetFunction | None = None,
) -> Simulation:
    """Estimate each algorithm's share of FOPT. One seed gives one result, wherever the trials run.

    Parameters
    ----------
    instance : Instance
    algorithms : list, mapping from names, or just one
        Each is anything that `online.play` takes: a name, an algorithm or a function.
    trials : int
        Random orders. All algorithms meet the same ones.
    seed : int
        Trial k is ``play(algorithm, instance, Seeded(f"{seed}/{k}"))``.
    executor : concurrent.futures.Executor or int, optional
        Any executor, or a number of local processes; by default, one for each core. With 1, or
        with an instance or algorithm that cannot be pickled, the trials run in this process.
    progress : callable, optional
        It is called with the runs done and the runs in all.
    exact : bool
        Go through every order and every draw, in this process, as `online.distribution` does.
    values : callable, optional
        A submodular value v(ids) in place of the sum of the items' values. FOPT is then that of
        items which are each worth v({id}). No set earns more, as v is at most the sum of those.

    Examples
    --------
    >>> instance = Instance("z^2/2", [(str(k), 10, [1]) for k in range(20)])
    >>> simulate(instance, ["greedy"], trials=5, executor=1).results["greedy"].share
    1.0
    """
    if not isinstance(instance, Instance):
        raise InputError("simulate takes an Instance, and then the algorithms")
    named = by_name(algorithms)
    if trials < 1 or (isinstance(executor, int) and executor < 1):
        raise InputError("a simulation needs at least one trial and one worker")
    if trials > limits.TRIALS:
        raise LimitError(f"{trials:,} trials are past the limit of {limits.TRIALS:,}")
    additive = _with_additive_values(instance, values)
    clauses, best = assumptions(additive), fopt(additive).profit
    promised = {name: Referee(each, instance, values).guarantee() for name, each in named.items()}
    if exact:
        found = {name: _enumerated(name, each, instance, values) for name, each in named.items()}
    else:
        found = _sampled(named, instance, values, trials, seed, executor, progress)
    results, whole = {}, _rounded(best)
    for name, (outcomes, chances, expected) in found.items():
        profits, accepted = zip(*outcomes, strict=True)
        shares = tuple(_share(profit, whole) for profit in profits) if whole > 0 else ()
        guarantee = promised[name].given(clauses)
        results[name] = Result(name, guarantee, profits, accepted, shares, chances, expected)
    return Simulation(best, clauses, 0 if exact else trials, seed, results)


def _with_additive_values(instance: Instance, values: SetFunction | None) -> Instance:
    if (function := exact_values(values)) is None:
        return instance
    alone = (bounds(function(frozenset([id])))[1] for id in instance.items.ids)
    items = [
        e._replace(value=max(v, Fraction(0))) for e, v in zip(instance.items, alone, strict=True)
    ]
    return Instance(instance.cost, items, instance.constraint, instance.capacity)


def _sampled(
    algorithms: dict[str, Algorithm],
    instance: Instance,
    values: SetFunction | None,
    trials: int,
    seed: int,
    executor: Executor | int | None,
    progress: Callable[[int, int], object] | None,
) -> dict[str, _Found]:
    step = math.ceil(trials / _TASKS_PER_ALGORITHM)
    tasks = [
        _Task(name, algorithm, instance, values, seed, range(trials)[first : first + step])
        for first in range(0, trials, step)
        for name, algorithm in algorithms.items()
    ]
    outcomes: dict[tuple[str, int], tuple[Fraction, int]] = {}

    def record(task: _Task, found: _Outcomes) -> None:
        outcomes.update(zip(((task.name, k) for k in task.trials), found, strict=True))
        if progress is not None:
            progress(len(outcomes), trials * len(algorithms))

    run_all(_run, tasks, executor, record)
    return {name: _Found([outcomes[name, k] for k in range(trials)]) for name in algorithms}


def _run(task: _Task) -> _Outcomes:
    sources = (Seeded(f"{task.seed}/{k}") for k in task.trials)
    runs = (play(task.algorithm, task.instance, each, values=task.values) for each in sources)
    with _naming(task.name):
        return [(_rounded(run.profit), len(run.accepted)) for run in runs]


def _enumerated(
    name: str, algorithm: Algorithm, instance: Instance, values: SetFunction | None
) -> _Found:
    with _naming(name):
        chances = distribution(algorithm, instance, values=values)
    profits = [set_profit(instance, ids, values) for ids in chances]
    outcomes = list(zip(map(_rounded, profits), map(len, chances), strict=True))
    return _Found(outcomes, tuple(chances.values()), dot(chances.values(), profits))


@contextmanager
def _naming(name: str) -> Iterator[None]:
    """Say which of several algorithms an error is about."""
    try:
        yield
    except (AlgorithmError, LimitError) as error:
        error.args = (f"{name}: {error}",)
        raise


def _share(profit: Fraction, whole: Fraction) -> float:
    """A loss can be any multiple of FOPT, but sums and squares of shares must stay floats."""
    return float(max(profit / whole, Fraction(-(10**100))))


def _rounded(number: Number) -> Fraction:
    """The last bits of a Real's enclosure depend on the process's caches, so they are cut off."""
    if not isinstance(number, Real):
        return number
    lower = bounds(number, 100)[0]
    return Fraction(Context(prec=15).divide(lower.numerator, lower.denominator))
