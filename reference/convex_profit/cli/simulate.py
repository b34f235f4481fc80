"""`convex-profit simulate`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from convex_profit.cli.algorithms import NAMES, find, guarantee_to_json, users_code
from convex_profit.cli.options import Json, Seed, names, reads_instance
from convex_profit.cli.output import note, print_json, print_table, say, show
from convex_profit.errors import AssumptionError, InputError

if TYPE_CHECKING:
    from convex_profit.model.instance import Instance
    from convex_profit.online import Algorithm
    from convex_profit.simulation import Simulation


@reads_instance
def simulate(
    instance: "Instance",
    algorithm: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help=f"Any of {NAMES}, or your own module:object; may be repeated."
        ),
    ] = None,
    trials: Annotated[int, typer.Option(min=1, metavar="N", help="How many random orders.")] = 100,
    seed: Seed = 0,
    exact: Annotated[
        bool, typer.Option("--exact", help="Go through every order and draw, for a few items.")
    ] = False,
    noise_steps: Annotated[
        int | None,
        typer.Option(
            min=1,
            metavar="N",
            help="Give the noise of auto only N values. hedged then hedges auto.",
        ),
    ] = None,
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
    from convex_profit.simulation.plotting import plot_format

    wanted = names(*algorithm or ()) or _usual(instance, exact and noise_steps is None)
    algorithms = {name: _with_noise(find(name), noise_steps) for name in wanted}
    if exact and dask is not None:
        raise InputError("--exact runs in one process, and cannot use --dask")
    if plot is not None:
        plot_format(plot)
    with ExitStack() as stack:
        cluster = None
        if dask is not None:
            address = None if dask == "local" else dask
            cluster = stack.enter_context(simulation.dask_executor(address, workers))
        shown = not exact and sys.stderr.isatty()
        progress = stack.enter_context(_progress_bar()) if shown else None
        stack.enter_context(users_code(wanted))
        found = simulation.simulate(
            instance,
            algorithms,
            trials=trials,
            seed=seed,
            executor=cluster or workers,
            progress=progress,
            exact=exact,
        )
    try:
        if json:
            print_json(_document(found))
        else:
            _print(found, instance)
    finally:  # A closed standard output is no reason to lose the plot.
        if plot is not None:
            simulation.plot(found, plot)


def _with_noise(algorithm: "Algorithm", steps: int | None) -> "Algorithm":
    from convex_profit.online import Auto

    if steps is None or not isinstance(algorithm, Auto):
        return algorithm
    return replace(algorithm, noise_steps=steps)


def _usual(instance: "Instance", too_noisy: bool) -> list[str]:
    """The algorithms with a guarantee, where they are defined, and the baselines."""
    from convex_profit.online import ALGORITHMS, Auto, Seeded, Setting

    setting, usual = Setting.of(instance), []
    if Auto().guarantee(setting).ratio is not None:
        if too_noisy:
            note("auto is left out, as its noise has too many values: try --noise-steps 2")
        else:
            usual.append("auto")
    for name in ["threshold"] if instance.constraint is None else ["threshold", "threshold-singla"]:
        try:
            ALGORITHMS[name].start(setting, Seeded())
        except AssumptionError:
            continue
        usual.append(name)
    if ALGORITHMS["slices"].guarantee(setting).ratio is not None:
        usual.append("slices")
    return [*usual, "greedy", "adaptive"]


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    # No refreshing thread and no redirection, since the workers may be forked from this process.
    with Progress(
        *columns,
        console=Console(stderr=True),
        transient=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task("simulating", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)


def _document(found: "Simulation") -> dict[str, Any]:
    from convex_profit.model.files import real_to_json

    return {
        "exact": not found.trials,
        "trials": found.trials,
        "seed": found.seed,
        "fopt": real_to_json(found.fopt),
        "assumptions": {k: each._asdict() for k, each in found.assumptions._asdict().items()},
        "algorithms": {
            name: {
                "share": result.share,
                "interval": result.interval,
                "mean_profit": real_to_json(result.mean_profit),
                "mean_accepted": result.mean_accepted,
                "guarantee": guarantee_to_json(result.guarantee),
                "shares": result.shares,
                "chances": list(map(str, result.chances)) or None,
            }
            for name, result in found.results.items()
        },
    }


def _print(found: "Simulation", instance: "Instance") -> None:
    from convex_profit.simulation.results import HEADINGS, row

    seed = f" (seed {found.seed})" if found.trials else ""
    say(f"{len(instance.items):,} items, {found.orders}{seed}.")
    say(f"With all items known and fractions allowed, the best profit (FOPT): {show(found.fopt)}")
    say()
    table = [HEADINGS, *map(row, found.results.values())]
    if not found.trials:
        profits = ["expected profit", *(show(each.mean_profit) for each in found.results.values())]
        table = [(*line[:2], cell, *line[3:]) for line, cell in zip(table, profits, strict=True)]
    print_table(table[0], table[1:])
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
