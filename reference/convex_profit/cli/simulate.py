"""`convex-profit simulate`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from convex_profit.cli.options import Json, Seed, names, reads_instance
from convex_profit.cli.output import print_json, print_table, say, show
from convex_profit.cli.run import NAMES, guarantee_to_json

if TYPE_CHECKING:
    from convex_profit.instance import Instance
    from convex_profit.simulation import Result, Simulation


@reads_instance
def simulate(
    instance: "Instance",
    algorithm: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help=f"Any of {NAMES}; may be repeated.")
    ] = None,
    trials: Annotated[int, typer.Option(min=1, metavar="N", help="How many random orders.")] = 100,
    seed: Seed = 0,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the result as .png, .svg or .pdf.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Processes. By default, one per core.")
    ] = None,
    dask: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Use this Dask scheduler, or 'local' to start one."),
    ] = None,
    json: Json = False,
) -> None:
    """Compare online algorithms over many random orders."""
    from convex_profit import simulation
    from convex_profit.online.catalog import named
    from convex_profit.simulation.plotting import plot_format

    algorithms = {name: named(name) for name in names(*algorithm or ()) or _usual(instance)}
    if plot is not None:
        plot_format(plot)
    with ExitStack() as stack:
        cluster = None
        if dask is not None:
            address = None if dask == "local" else dask
            cluster = stack.enter_context(simulation.dask_executor(address, workers))
        progress = stack.enter_context(_progress_bar())
        found = simulation.simulate(
            instance,
            algorithms,
            trials=trials,
            seed=seed,
            executor=cluster or workers,
            progress=progress,
        )
    if json:
        print_json(_document(found))
    else:
        _print(found, instance)
    if plot is not None:
        simulation.plot(found, plot)


def _usual(instance: "Instance") -> list[str]:
    """The paper's algorithms, where they are defined, and the baselines."""
    from convex_profit.errors import AssumptionError
    from convex_profit.online import ALGORITHMS, Auto, Seeded, Setting

    setting, usual = Setting.of(instance), []
    if Auto().guarantee(setting).ratio is not None:
        usual.append("auto")
    for name in ["threshold"] if instance.constraint is None else ["threshold", "threshold-singla"]:
        try:
            ALGORITHMS[name].start(setting, Seeded())
        except AssumptionError:
            continue
        usual.append(name)
    return [*usual, "greedy", "adaptive"]


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    # No refreshing thread and no redirection, since the workers are forked from this process.
    with Progress(
        *columns,
        console=Console(stderr=True),
        transient=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
        disable=not sys.stderr.isatty(),
    ) as bar:
        task = bar.add_task("simulating", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)


def _document(found: "Simulation") -> dict[str, Any]:
    from convex_profit.files import real_to_json

    return {
        "trials": found.trials,
        "seed": found.seed,
        "fopt": real_to_json(found.fopt),
        "assumptions": {k: each._asdict() for k, each in found.assumptions._asdict().items()},
        "algorithms": {
            name: {
                "share": result.share,
                "interval": result.interval,
                "mean_profit": real_to_json(result.mean_profit),
                "mean_accepted": sum(result.accepted) / found.trials,
                "guarantee": guarantee_to_json(result.guarantee),
                "shares": result.shares,
            }
            for name, result in found.results.items()
        },
    }


def _print(found: "Simulation", instance: "Instance") -> None:
    say(f"{len(instance.items):,} items, {found.trials:,} random orders (seed {found.seed}).")
    say(f"With all items known and fractions allowed, the best profit (FOPT): {show(found.fopt)}")
    say()
    headings = ["algorithm", "share of FOPT", "95% interval", "items taken", "guarantee"]
    print_table(headings, map(_row, found.results.values()))
    say()
    for name, result in found.results.items():
        if name not in ("greedy", "adaptive"):
            say(f"Guarantee for {name}: {result.guarantee}")
    ties = found.assumptions.general_position
    if ties.status == "unmet":
        say(
            f"Ties: {ties.reason}. threshold rejects an item that ties with its prices; auto first "
            "breaks ties with slight noise."
        )


def _row(result: "Result") -> tuple[str, ...]:
    share = "undefined" if result.share is None else _percent(result.share)
    interval = " to ".join(map(_percent, result.interval or ()))
    promise, ratio = result.guarantee, result.guarantee.whole_ratio
    bound = "none" if ratio is None else f"{promise.benchmark}/{ratio:,}"
    taken = sum(result.accepted) / len(result.accepted)
    return (
        result.name,
        share,
        interval,
        f"{taken:,.1f}",
        bound + ", on conditions" * bool(promise.conditions),
    )


def _percent(share: float) -> str:
    return f"{100 * share:.3g}%"
